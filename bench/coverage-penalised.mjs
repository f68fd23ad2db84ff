// How often 90% intervals of models with a smooth or groups hold the truth: node bench/coverage-penalised.mjs [MODEL...]
import { functions } from "../dist/index.mjs";
import { MODELS, normal, sequence, uniform } from "./simulate.mjs";

const [FITS, NEW_ROWS, LEVEL] = [400, 10, 0.9];
const [SMOOTH_ROWS, GROUPS, GROUP_ROWS, GROUP_SD] = [150, 15, 6, 0.6];

const fit = (name, rows, formula) =>
  name === "linear" ? functions["MLM.FIT"](rows, formula) : functions["VGLM.FIT"](rows, formula, name);

/** For each case, whether its interval holds the mean at its linear predictor, or a new draw from there. */
async function held(name, model, interval, cases) {
  const newdata = [["x", "g"], ...cases.map(({ x, g }) => [x, g])];
  const [, ...rows] = await functions["PREDICT.INTERVAL"](model, newdata, interval, LEVEL);
  return rows.map(([, lower, upper], row) => {
    const truth = MODELS[name][interval === "confidence" ? "mean" : "draw"](cases[row].eta);
    return truth >= lower && truth <= upper;
  });
}

const observed = (name, cases) => [
  ["x", "g", "y"],
  ...cases.map(({ x, g, eta }) => [x, g, MODELS[name].draw(eta)]),
];

function onCurve() {
  const x = uniform();
  return { x, g: "", eta: Math.sin(6 * x) };
}

function inGroup(g, effect) {
  const x = 2 * uniform() - 1;
  return { x, g, eta: 0.5 * x + effect };
}

/** A list of outcomes for each column of the table. An interval that is withheld counts as a miss. */
async function trial(name) {
  const curve = await fit(name, observed(name, sequence(SMOOTH_ROWS, onCurve)), "y ~ s(x)");
  const effects = sequence(GROUPS, () => GROUP_SD * normal());
  const known = (row) => inGroup(`g${row % GROUPS}`, effects[row % GROUPS]);
  const mixed = await fit(name, observed(name, sequence(GROUPS * GROUP_ROWS, known)), "y ~ x + (1 | g)");
  const fresh = () => inGroup("new", GROUP_SD * normal());
  return [
    await held(name, curve, "confidence", sequence(NEW_ROWS, onCurve)),
    await held(name, curve, "prediction", sequence(NEW_ROWS, onCurve)),
    await held(name, mixed, "confidence", sequence(NEW_ROWS, known)),
    await held(name, mixed, "prediction", sequence(NEW_ROWS, known)),
    await held(name, mixed, "prediction", sequence(NEW_ROWS, fresh)),
  ];
}

console.log(
  "| Model | Smooth: mean | Smooth: new row | Known group: mean | Known group: new row | New group: new row |",
);
console.log("| --- | --- | --- | --- | --- | --- |");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : ["linear", "poissonff"]) {
  const trials = [];
  while (trials.length < FITS) trials.push(await trial(name));
  const shares = trials[0].map((_, column) => {
    const outcomes = trials.flatMap((lists) => lists[column]);
    return ((100 * outcomes.filter(Boolean).length) / outcomes.length).toFixed(1);
  });
  console.log(`| ${name} | ${shares.join(" | ")} |`);
}
