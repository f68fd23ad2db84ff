import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { ROOT, startServer } from "./command";

/**
 * The browser finds no host but the site's, and starts none of the pages that draw its own toolbar. A test's page is
 * too short-lived to repay V8's middle compiler.
 */
const FLAGS = [
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost",
  "--js-flags=--no-maglev --no-flush-bytecode",
  "--disable-back-forward-cache",
  "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI,PaintHolding,OptimizationHints",
];
const MEDIA = { colorScheme: "light", contrast: "no-preference", reducedMotion: "reduce" };

/**
 * A browser and the built site, for the tests of one file. `npm test` has recorded how to launch the browser.
 * The tests take turns in one tab, which keeps the scripts that it has compiled. It is cleared each time that it is
 * opened. A test fails on an uncaught error or a request to another host.
 */
export function useBrowser() {
  let server;
  let browser;
  let page;
  const problems = [];
  let mocked;
  beforeAll(async () => {
    const { env, args, ...options } = JSON.parse(readFileSync(join(ROOT, ".cache", "browser.json"), "utf8"));
    server = await startServer();
    browser = await chromium.launch({
      ...options,
      args: [...args, ...FLAGS],
      env: { ...process.env, ...env },
    });
  });
  afterAll(async () => {
    server?.stop();
    await browser?.close();
  });
  afterEach(() => expect(problems.splice(0)).toEqual([]));

  /** `mocks` gives the text of scripts from other hosts, by their file names. */
  return async (viewport = { width: 1600, height: 1000 }, media = {}, mocks = {}) => {
    const { url } = server;
    mocked = Object.keys(mocks);
    // A tab that cannot be cleared, perhaps because it has crashed, is replaced.
    if (page) await clear(page, url).catch(() => page.close());
    if (!page || page.isClosed()) {
      page = await browser.newPage({ viewport });
      page.on("pageerror", (error) => problems.push(error.message));
      page.on("request", (request) => {
        const address = request.url();
        const isOurs = address.replace(/^blob:/, "").startsWith(url) || address.startsWith("data:");
        if (!isOurs && !mocked.includes(address.split("/").pop())) problems.push(`request to ${address}`);
      });
    }
    await page.setViewportSize(viewport);
    await page.emulateMedia({ ...MEDIA, ...media });
    for (const [name, body] of Object.entries(mocks)) {
      await page.route(`**/${name}`, (route) => route.fulfill({ contentType: "text/javascript", body }));
    }
    return { page, url, problems };
  };
}

/** Undoes what a test may have done to the tab. A page of the same site keeps the tab in its process. */
async function clear(page, url) {
  const context = page.context();
  await Promise.all([context.setOffline(false), context.clearPermissions(), page.unrouteAll()]);
  await page.goto(`${url}assets/icon-32.png`);
  const devTools = await context.newCDPSession(page);
  await devTools.send("Storage.clearDataForOrigin", {
    origin: new URL(url).origin,
    storageTypes: "indexeddb,local_storage",
  });
  await devTools.detach();
}

/** Waits for the pane's work to end. Until then Insert is off, and a result that arrives moves the controls. */
export async function whenSettled(control) {
  await control.waitFor();
  await control.page().waitForFunction(() => !document.querySelector("[data-running]"));
  return control;
}

export const check = async (control) => (await whenSettled(control)).check();
export const click = async (control) => (await whenSettled(control)).click();

/** Repeats an assertion until it holds, for results that arrive after a calculation. */
export async function eventually(assertion) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await assertion();
    } catch (error) {
      if (attempt === 300) throw error;
      await new Promise((resolve) => setTimeout(resolve, Math.min(20 * attempt, 100)));
    }
  }
}
