import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { ROOT, startServer } from "./command";

/** A browser and the built site, for the tests of one file. `npm test` has recorded how to launch the browser. */
export function useBrowser() {
  const session = {};
  beforeAll(async () => {
    const { env, ...options } = JSON.parse(readFileSync(join(ROOT, ".cache", "browser.json"), "utf8"));
    session.server = await startServer();
    session.browser = await chromium.launch({ ...options, env: { ...process.env, ...env } });
  });
  afterAll(async () => {
    session.server?.stop();
    await session.browser?.close();
  });

  /** Requests to any other host are stopped. They and uncaught errors are listed in `problems`. */
  return async (viewport = { width: 1600, height: 1000 }, options = {}) => {
    const { url } = session.server;
    const page = await session.browser.newPage({ viewport, ...options });
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    await page.route(
      (address) => !address.href.startsWith(url),
      (route) => {
        problems.push(`request to ${route.request().url()}`);
        return route.abort();
      },
    );
    return { page, url, problems };
  };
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
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}
