// How often 90% intervals hold a new observation, and the true mean: node bench/coverage.mjs [MODEL...]
import { fitLinear, fitVglm, predictInterval } from "../dist/index.mjs";
import { MODELS, sequence, simulate } from "./simulate.mjs";

const [FITS, NEW_ROWS, PREDICTORS] = [1000, 10, 2];

function holds(family, interval, { rows, texts }, fresh, row) {
  const { mean, trials = 1, categories } = MODELS[family];
  const [, lower, upper] = rows[row];
  if (typeof lower !== "number" || typeof upper !== "number") return undefined;
  const [y] = fresh.rows[row + 1];
  if (categories && interval === "prediction") return texts[row][1].split(", ").includes(String(y));
  const truth = interval === "prediction" ? y / trials : mean(fresh.etas[row]);
  return truth >= lower && truth <= upper;
}

/** Of the intervals that were given. The share of rows without one follows in brackets, from 1%. */
function coverage(family, rowCount) {
  const outcomes = { prediction: [], confidence: [] };
  for (let fit = 0; fit < FITS; fit++) {
    const { rows, formula } = simulate(family, rowCount, PREDICTORS);
    const model = family === "linear" ? fitLinear(rows, formula) : fitVglm(rows, formula, family);
    const fresh = simulate(family, NEW_ROWS, PREDICTORS);
    for (const [interval, list] of Object.entries(outcomes)) {
      const result =
        model.status === "failed" ? undefined : predictInterval(model, fresh.rows, { interval, level: 0.9 });
      list.push(...sequence(NEW_ROWS, (row) => result && holds(family, interval, result, fresh, row)));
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
for (const family of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MODELS)) {
  console.log(`| ${family} | ${[15, 60, 1000].map((count) => coverage(family, count)).join(" | ")} |`);
}
