// How often 90% intervals hold a new observation, and the true mean: node bench/coverage.mjs [MODEL...]
import { functions, loadModel, predictInterval } from "../dist/index.mjs";
import { fitCall, MODELS, sequence, simulate } from "./simulate.mjs";

const [FITS, NEW_ROWS, PREDICTORS] = [1000, 10, 2];

/** Of the first response. */
function holds(name, interval, { rows, texts }, fresh, row) {
  const { mean, trials = 1, categories } = MODELS[name];
  const [, lower, upper] = rows[row];
  if (typeof lower !== "number" || typeof upper !== "number") return undefined;
  const y = fresh.truths[row];
  if (categories && interval === "prediction") return texts[row][1].split(", ").includes(String(y));
  const truth = interval === "prediction" ? y / trials : mean(fresh.etas[row]);
  return truth >= lower && truth <= upper;
}

/** Of the intervals that were given. The share of rows without one follows in brackets, from 1%. */
async function coverage(name, rowCount) {
  const outcomes = { prediction: [], confidence: [] };
  const [fitter, ...given] = fitCall(name, PREDICTORS);
  for (let fit = 0; fit < FITS; fit++) {
    const report = await functions[fitter](simulate(name, rowCount, PREDICTORS).rows, ...given);
    const model = loadModel(report.filter(([label]) => label === "Saved model").map(([, text]) => text));
    const fresh = simulate(name, NEW_ROWS, PREDICTORS);
    for (const [interval, list] of Object.entries(outcomes)) {
      const result =
        model.status === "failed" ? undefined : predictInterval(model, fresh.rows, { interval, level: 0.9 });
      list.push(...sequence(NEW_ROWS, (row) => result && holds(name, interval, result, fresh, row)));
    }
  }
  const count = (list, outcome) => list.filter((each) => each === outcome).length;
  const shares = Object.values(outcomes).map(
    (list) => (100 * count(list, true)) / (list.length - count(list, undefined)),
  );
  const withheld = Math.round((100 * count(outcomes.prediction, undefined)) / (FITS * NEW_ROWS));
  return shares.map((share) => share.toFixed(1)).join(" / ") + (withheld > 0 ? ` (${withheld}%)` : "");
}

console.log("| Model | 15 rows | 60 rows | 1,000 rows |\n| --- | --- | --- | --- |");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MODELS)) {
  console.log(
    `| ${name} | ${await coverage(name, 15)} | ${await coverage(name, 60)} | ${await coverage(name, 1000)} |`,
  );
}
