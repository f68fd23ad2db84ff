const LicensePlugin = require("webpack-license-plugin");

const PERMISSIVE = ["MIT", "ISC", "0BSD", "BSD-2-Clause", "BSD-3-Clause", "Apache-2.0", "BSL-1.0"];

/** Writes the licences of all bundled packages beside the bundles, and fails the build on one that is not permissive. */
function noticesPlugin() {
  return new LicensePlugin({
    outputFilename: "third-party-licenses.json",
    unacceptableLicenseTest: (licence) =>
      !licence
        .replace(/[()]/g, "")
        .split(" AND ")
        .every((name) => PERMISSIVE.includes(name)),
  });
}

module.exports = { noticesPlugin };
