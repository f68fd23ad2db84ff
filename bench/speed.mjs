// The tables of docs/speed.md: npm run bench [-- WORKLOAD...]. R is timed too, where it is installed.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { editToSpill } from "./browser.mjs";
import { rowsOf, WORKLOADS } from "./workloads.mjs";

const beside = (file) => fileURLToPath(new URL(file, import.meta.url));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in WORKLOADS));
if (unknown) throw new Error(`There is no workload ${unknown}. Use: ${Object.keys(WORKLOADS).join(", ")}.`);
const chosen = asked.length > 0 ? asked : Object.keys(WORKLOADS);

const measure = (name, task) =>
  JSON.parse(
    execFileSync(process.execPath, ["--max-old-space-size=4096", beside("measure.mjs"), name, task]),
  );
const seconds = (value) => value.toFixed(value < 1 ? 3 : 1);

const twoDigits = (ratio) =>
  ratio.toLocaleString("en", { minimumSignificantDigits: 2, maximumSignificantDigits: 2 });

function peer(name) {
  const workload = WORKLOADS[name];
  const folder = mkdtempSync(join(tmpdir(), "spillfit-bench-"));
  const file = join(folder, "rows.csv");
  writeFileSync(file, `${rowsOf(workload, workload.rowCount).join("\n")}\n`);
  const { stdout } = spawnSync("Rscript", [beside("peers.R"), name, file, workload.call[1]], {
    encoding: "utf8",
  });
  rmSync(folder, { recursive: true });
  const [source, time] = stdout?.trim().split(" ") ?? [];
  return time ? { source, time: Number(time) } : undefined;
}

function printTable(header, rows, cellsOf) {
  const line = (cells) => console.log(`| ${cells.join(" | ")} |`);
  line(header);
  line(header.map(() => "---"));
  for (const row of rows) line(cellsOf(row));
  console.log();
}

printTable(["Model", "Rows", "First fit", "After an edit", "R", "Lead"], chosen, (name) => {
  const [ours, theirs] = [measure(name, "usual"), peer(name)];
  const inR = theirs
    ? [`${seconds(theirs.time)} (${theirs.source})`, `${twoDigits(theirs.time / ours.seconds)}×`]
    : ["not run", ""];
  return [
    name,
    WORKLOADS[name].rowCount.toLocaleString("en"),
    seconds(ours.first),
    seconds(ours.seconds),
    ...inR,
  ];
});

printTable(
  ["Model", "Fit, ten times the rows", "Peak MB (before the fit)", "Predict 100,000", "Intervals, 10,000"],
  chosen,
  (name) => {
    const [large, { plain, intervals }] = [measure(name, "tenfold"), measure(name, "predict")];
    const memory = `${large.peak.toFixed(0)} (${large.cells.toFixed(0)})`;
    return [name, seconds(large.seconds), memory, seconds(plain), seconds(intervals)];
  },
);

if (asked.length === 0) {
  printTable(["Model, 1,000 rows", "Our own ms", "With the grid's"], await editToSpill(), (each) => [
    each.model,
    each.milliseconds.toFixed(0),
    each.withGrid.toFixed(0),
  ]);
}
