// Seconds from rows of cells to the finished spill, as the median of five runs: node bench/speed.mjs
import { functions } from "../dist/index.mjs";
import { MODELS, simulate } from "./simulate.mjs";

async function seconds(work) {
  const times = [];
  for (let run = 0; run < 5; run++) {
    const start = performance.now();
    await work();
    times.push((performance.now() - start) / 1000);
  }
  return times.sort((a, b) => a - b)[2].toFixed(3);
}

console.log(
  "| Model | Fit, 1,000 rows | Fit, 20,000 rows | Intervals, 1,000 rows |\n| --- | --- | --- | --- |",
);
for (const family of Object.keys(MODELS)) {
  const [small, large] = [1000, 20_000].map((rowCount) => simulate(family, rowCount, 5));
  const fit = ({ rows, formula }) =>
    family === "linear" ? functions["MLM.FIT"](rows, formula) : functions["VGLM.FIT"](rows, formula, family);
  const model = await fit(small);
  const times = [
    await seconds(() => fit(small)),
    await seconds(() => fit(large)),
    await seconds(() => functions["PREDICT.INTERVAL"](model, small.rows)),
  ];
  console.log(`| ${family} | ${times.join(" | ")} |`);
}
