// How often the 95% limits of a quantile regression hold the truth: node bench/coverage-quantiles.mjs [FAMILY]
// The response is (0.5 + x + g) times a lognormal variable, so it is skewed and its spread grows. One row in six has g = 1.
import { functions } from "../dist/index.mjs";
import { normal, sequence, uniform } from "./simulate.mjs";

const [FITS, FAMILY = "alaplace1"] = [400, process.argv[2]];
/** Each tau, with the lognormal's quantile there. */
const LEVELS = [
  [0.1, Math.exp(-1.2815516)],
  [0.5, 1],
  [0.9, Math.exp(1.2815516)],
];

async function coverage(rowCount) {
  const held = LEVELS.map(() => [0, 0]);
  for (let fit = 0; fit < FITS; fit++) {
    const rows = sequence(rowCount, (row) => [2 * uniform(), Number(row % 6 === 0)]).map(([x, g]) => [
      x,
      g,
      (0.5 + x + g) * Math.exp(normal()),
    ]);
    const family = `${FAMILY}(tau=c(${LEVELS.map(([tau]) => tau)}))`;
    const report = await functions["VGLM.FIT"]([["x", "g", "y"], ...rows], "y ~ x + g", family);
    for (const [equation, term, , , , , lower, upper] of report.filter(
      ([, term]) => term === "x" || term === "g",
    )) {
      const level = Number(equation.at(-1)) - 1;
      held[level][Number(term === "g")] += Number(lower <= LEVELS[level][1] && LEVELS[level][1] <= upper);
    }
  }
  return held.map((counts) => counts.map((count) => Math.round((100 * count) / FITS)).join(" / "));
}

console.log(`| Rows | ${LEVELS.map(([tau]) => `tau = ${tau}`).join(" | ")} |\n| --- | --- | --- | --- |`);
for (const rowCount of [120, 500]) console.log(`| ${rowCount} | ${(await coverage(rowCount)).join(" | ")} |`);
