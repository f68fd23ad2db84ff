// The time from opening the playground, with an empty cache, to its first calculated numbers on the screen.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { launchBrowser } from "../scripts/browser.mjs";

const VISITS = 3;
const BYTES_PER_MEGABIT = 125_000;
const CONNECTIONS = {
  localhost: { latency: 0, downloadThroughput: -1 },
  "10 Mbit/s, 40 ms": { latency: 40, downloadThroughput: 10 * BYTES_PER_MEGABIT },
};

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Starts the `spillfit serve` of a built folder. */
export async function serve(dist) {
  const server = spawn(process.execPath, [join(dist, "cli.js"), "serve", "--port", "0"]);
  const [greeting] = await once(server.stdout, "data");
  return { url: /http:\S+/.exec(greeting)[0], stop: () => server.kill() };
}

/** Runs in the page, before its own scripts. A prediction counts once Univer's placeholder has gone and a frame is drawn. */
function watch() {
  const { document, requestAnimationFrame } = globalThis;
  const when = (holds) =>
    new Promise((resolve) => {
      const timer = setInterval(() => {
        if (!holds()) return;
        clearInterval(timer);
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
      }, 10);
    });
  globalThis.numbersShown = when(() => {
    if (!globalThis.spillfit || document.querySelector("#grid [aria-busy=true]")) return false;
    const { api, read } = globalThis.spillfit;
    // Version 0.1.0 opens on Trees.
    const cell = api.getActiveWorkbook().getActiveSheet().getSheetName() === "Trees" ? "G28" : "E8";
    return typeof read(cell)[0][0] === "number";
  });
  globalThis.paneShown = when(() => document.querySelector("#pane [role=tab]"));
}

async function visit(browser, url, connection) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Network.enable");
  await devTools.send("Network.emulateNetworkConditions", {
    offline: false,
    uploadThroughput: -1,
    ...connection,
  });
  await devTools.send("Performance.enable");
  await page.addInitScript(watch);
  await page.goto(url, { waitUntil: "commit" });
  const numbers = await page.evaluate(() => globalThis.numbersShown);
  // The processor time of the page's main thread hardly depends on what else the machine is doing.
  const { metrics } = await devTools.send("Performance.getMetrics");
  const processor = 1000 * metrics.find(({ name }) => name === "ThreadTime").value;
  const pane = await page.evaluate(() => globalThis.paneShown);
  await page.close();
  return { numbers, processor, pane };
}

/** Medians in milliseconds, for each connection and built folder. The builds take turns, so that they share the machine's moods. */
export async function firstNumbers(dists) {
  const browser = await launchBrowser();
  const servers = await Promise.all(dists.map(serve));
  try {
    const results = [];
    for (const [connection, conditions] of Object.entries(CONNECTIONS)) {
      const times = servers.map(() => []);
      for (let round = 0; round < VISITS; round++) {
        for (const [index, { url }] of servers.entries()) {
          times[index].push(await visit(browser, url, conditions));
        }
      }
      times.forEach((visits, index) => {
        const medians = Object.keys(visits[0]).map((part) => [
          part,
          median(visits.map((time) => time[part])),
        ]);
        results.push({ connection, dist: dists[index], ...Object.fromEntries(medians) });
      });
    }
    return results;
  } finally {
    for (const { stop } of servers) stop();
    await browser.close();
  }
}
