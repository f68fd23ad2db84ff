// The playground's times in Chromium: to its first numbers, and from an edit to the finished spill. It needs a build.
// The first numbers are also timed for any other built folders that are given as arguments.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { launchBrowser } from "../scripts/browser.mjs";
import { ROOT } from "../scripts/project.mjs";
import { firstNumbers, median, serve } from "./first-numbers.mjs";

const ROWS = 1000;
const EDITS = 11;
const DATA = `A1:F${ROWS + 1}`;
const MODELS = {
  "MLM.FIT, 2 responses": `=MLM.FIT(${DATA}, "count + y ~ x1 + x2 + x3 + group")`,
  "VGLM.FIT, Poisson": `=VGLM.FIT(${DATA}, "count ~ x1 + x2 + x3 + group", "poissonff")`,
  "VGLM.FIT, negative binomial": `=VGLM.FIT(${DATA}, "count ~ x1 + x2 + x3 + group", "negbinomial")`,
};

function data() {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const rows = Array.from({ length: ROWS }, (_, row) => {
    const [x1, x2, x3] = [uniform(), uniform(), uniform()];
    const count = Math.floor(-Math.log(uniform()) * Math.exp(1 + x1 - x2 / 2));
    return [count, x1 + x3 + uniform(), x1, x2, x3, "abcd"[row % 4]];
  });
  return [["count", "y", "x1", "x2", "x3", "group"], ...rows];
}

/** Runs in the page. Our own time is that of the playground's "spillfit" measures: see playground/calculation/host.ts. */
async function timeEdits({ rows, formula, edits }) {
  const { api, read } = globalThis.spillfit;
  const sheet = api
    .getActiveWorkbook()
    .insertSheet(undefined, { sheet: { rowCount: 2000, columnCount: 26 } });
  const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  async function change(action) {
    const [[before]] = read("J2");
    let own = 0;
    const add = (entries) =>
      entries.forEach(({ name, duration }) => name === "spillfit" && (own += duration));
    const observer = new PerformanceObserver((list) => add(list.getEntries()));
    observer.observe({ type: "measure" });
    const start = performance.now();
    action();
    while (typeof read("J2")[0][0] !== "number" || read("J2")[0][0] === before) {
      if (performance.now() - start > 30_000) throw new Error(`${formula} shows ${read("H1")}.`);
      await pause(2);
    }
    const whole = performance.now() - start;
    // The grid may call the function again, and that counts too.
    await pause(500);
    add(observer.takeRecords());
    observer.disconnect();
    return { own, whole };
  }
  sheet.getRange(0, 0, rows.length, rows[0].length).setValues(rows);
  await change(() => sheet.getRange("H1").setFormula(formula));
  const times = [];
  for (let edit = 1; edit <= edits; edit++) {
    times.push(await change(() => sheet.getRange(edit, 0).setValue(rows[edit][0] + 1)));
  }
  return times;
}

/**
 * For each model, medians over several edits. `milliseconds` is our own time: reading the arguments, the trip to
 * the worker, the fit and building the spill. `withGrid` adds the spreadsheet's own delay and bookkeeping.
 */
export async function editToSpill() {
  const browser = await launchBrowser();
  const server = await serve(join(ROOT, "dist"));
  try {
    // The task pane starts closed at this width.
    const page = await browser.newPage({ viewport: { width: 1100, height: 800 } });
    await page.goto(`${server.url}?example=Trees`);
    await page.waitForFunction(() => typeof globalThis.spillfit?.read("G28")[0][0] === "number");
    await page.waitForFunction(() => globalThis.spillfit.restartPane);
    const results = [];
    for (const [model, formula] of Object.entries(MODELS)) {
      const times = await page.evaluate(timeEdits, { rows: data(), formula, edits: EDITS });
      const [milliseconds, withGrid] = ["own", "whole"].map((part) =>
        median(times.map((time) => time[part])),
      );
      results.push({ model, milliseconds, withGrid });
    }
    return results;
  } finally {
    server.stop();
    await browser.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const dists = [join(ROOT, "dist"), ...process.argv.slice(2)];
  for (const { connection, dist, ...times } of await firstNumbers(dists)) {
    const [numbers, processor, pane] = [times.numbers, times.processor, times.pane].map(Math.round);
    console.log(
      `${dist}, ${connection}: numbers in ${numbers} ms (${processor} ms of processor time), the pane in ${pane} ms`,
    );
  }
  for (const { model, milliseconds, withGrid } of await editToSpill()) {
    console.log(
      `${model}: ${milliseconds.toFixed(0)} ms of our own, ${withGrid.toFixed(0)} ms with the grid's`,
    );
  }
}
