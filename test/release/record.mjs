// Records what a released build gives, from the project's root: node test/release/record.mjs BUILD/index.mjs NAME
// An existing record is never replaced, since it stands for users' workbooks.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { CASES, cellsOf, labelOf } from "./calls.mjs";

/** Of a result with a row for each row of data, only so many are kept. */
const KEPT_ROWS = 4;

const [build, name] = process.argv.slice(2);
const library = await import(pathToFileURL(build).href);
const run = (call, table, report) => library.functions[call[0]](...cellsOf(call, table, report));
const rounded = (cell) =>
  typeof cell === "number" ? Number(cell.toPrecision(11)) : cell.code ? { code: cell.code } : cell;

const cases = [];
for (const { table, fit, calls } of CASES) {
  const report = fit && (await run(fit, table));
  const results = {};
  for (const call of calls) {
    // A refusal is not recorded, because a later release may answer it.
    const rows = await run(call, table, report).catch(() => undefined);
    const kept = rows?.length > 24 && !call[0].match(/STATS|FIT/) ? rows.slice(0, KEPT_ROWS) : rows;
    if (kept) results[labelOf(call)] = { rowCount: rows.length, rows: kept.map((row) => row.map(rounded)) };
  }
  cases.push({ label: fit ? labelOf(fit) : "without a model", report, results });
}
const head = JSON.stringify({ exports: Object.keys(library), functions: Object.keys(library.functions) });
const text = `${head.slice(0, -1)},"cases":[\n${cases.map((entry) => JSON.stringify(entry)).join(",\n")}\n]}\n`;
writeFileSync(`test/fixtures/release-${name}.json`, text, { flag: "wx" });
