// How often MODEL.CHECK finds a planted fault, and how often it faults a sound model: node bench/checks.mjs faults|sound|large
import { checkModel, functions, loadModel } from "../dist/index.mjs";
import { drawsFrom, FAULTS, SOUND } from "./planted-faults.mjs";
import { uniform } from "./simulate.mjs";

const SMALL = { rows: 200, runs: 100 };
const LARGE = { rows: 50_000, runs: Number(process.argv[3] ?? 5) };
/** Remedies cost fits, so they are tried on only the first runs. */
const REMEDY_RUNS = 10;

const draw = drawsFrom(uniform);
const percent = (list, holds) => `${Math.round((100 * list.filter(holds).length) / list.length)}%`;

/** The results of the checks on each of several fresh data sets. */
async function runsOf({ rows, call: [fitter, ...given] }, size, trials = 0) {
  const results = [];
  for (let run = 0; run < size.runs; run++) {
    const data = rows(size.rows, draw);
    const report = await functions[fitter](data, ...given);
    const model = loadModel(report.filter(([label]) => label === "Saved model").map(([, text]) => text));
    results.push(checkModel(model, data, { trial: run < trials }));
  }
  return results;
}

const has = (verdict) => (results) => results.some((result) => result.verdict === verdict);
const part = process.argv[2] ?? "faults";

if (part === "faults") {
  console.log(
    "| Check | Planted fault | `problem` | `problem` or `look` | Remedy clears it |\n|---|---|---|---|---|",
  );
  for (const [check, fault, planted] of FAULTS) {
    const own = (await runsOf(planted, SMALL, REMEDY_RUNS)).map((results) =>
      results.find((each) => each.check === check),
    );
    const tried = own.slice(0, REMEDY_RUNS).filter(({ verdict }) => verdict === "problem");
    const cleared = tried.some(({ remedy }) => remedy.change)
      ? `${tried.filter(({ remedy }) => remedy.clears).length} of ${tried.length}`
      : "advice only";
    const shares = [({ verdict }) => verdict === "problem", ({ verdict }) => verdict !== "fine"].map(
      (holds) => percent(own, holds),
    );
    console.log(`| ${[check, fault, ...shares, cleared].join(" | ")} |`);
  }
}
if (part === "sound") {
  console.log("| Sound model | Any `problem` | Any `look` |\n|---|---|---|");
  for (const [name, sound] of Object.entries(SOUND)) {
    const runs = await runsOf(sound, SMALL);
    console.log(`| ${name} | ${percent(runs, has("problem"))} | ${percent(runs, has("look"))} |`);
  }
}
if (part === "large") {
  console.log(`| Sound model, ${LARGE.rows} rows | Any \`problem\` | Any \`look\` |\n|---|---|---|`);
  // The models take turns, so that a longer study begins with the runs of a shorter one.
  const results = new Map(Object.keys(SOUND).map((name) => [name, []]));
  for (let run = 0; run < LARGE.runs; run++) {
    for (const [name, runs] of results) runs.push(...(await runsOf(SOUND[name], { ...LARGE, runs: 1 })));
  }
  for (const [name, runs] of results) {
    const counts = ["problem", "look"].map(
      (verdict) => `${runs.filter(has(verdict)).length} of ${runs.length}`,
    );
    console.log(`| ${name} | ${counts.join(" | ")} |`);
  }
}
