const Sequencer = require("@jest/test-sequencer").default;

const inBrowser = ({ path }) => /test.browser./.test(path);

/** The browser tests take longest, and one that started last would leave the other cores idle. */
module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((first, second) => inBrowser(second) - inBrowser(first));
  }
};
