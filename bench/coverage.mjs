// How often 90% intervals hold a new observation, and the true mean: node bench/coverage.mjs
import { fitLinear, fitVglm, predictInterval } from "../dist/index.mjs";
import { MODELS, simulate } from "./simulate.mjs";

const [FITS, NEW_ROWS, PREDICTORS] = [1000, 10, 2];

function coverage(family, rowCount) {
  const { mean, trials = 1 } = MODELS[family];
  const hits = { prediction: 0, confidence: 0 };
  for (let fit = 0; fit < FITS; fit++) {
    const { rows, formula } = simulate(family, rowCount, PREDICTORS);
    const model = family === "linear" ? fitLinear(rows, formula) : fitVglm(rows, formula, family);
    const fresh = simulate(family, NEW_ROWS, PREDICTORS);
    for (const interval of Object.keys(hits)) {
      predictInterval(model, fresh.rows, { interval, level: 0.9 }).rows.forEach(([, lower, upper], row) => {
        const truth = interval === "prediction" ? fresh.rows[row + 1][0] / trials : mean(fresh.etas[row]);
        if (truth >= lower && truth <= upper) hits[interval]++;
      });
    }
  }
  return Object.values(hits)
    .map((count) => ((100 * count) / (FITS * NEW_ROWS)).toFixed(1))
    .join(" / ");
}

console.log("| Model | 15 rows | 60 rows | 1,000 rows |\n| --- | --- | --- | --- |");
for (const family of Object.keys(MODELS)) {
  console.log(`| ${family} | ${[15, 60, 1000].map((count) => coverage(family, count)).join(" | ")} |`);
}
