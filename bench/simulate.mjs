// Seeded draws for the benchmarks.

let state = 20_261_218;
export const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
export const sequence = (length, value) => Array.from({ length }, (_, index) => value(index));

const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
const exponential = () => -Math.log(uniform());

function poisson(mean) {
  let count = 0;
  for (let time = exponential(); time < mean; time += exponential()) count++;
  return count;
}

const BINOMIAL_TRIALS = 20;
const probability = (eta) => 1 / (1 + Math.exp(-eta));

/** For each family: the formula's left side, and the true mean and a draw at a linear predictor. */
export const MODELS = {
  linear: { mean: (eta) => eta, draw: (eta) => eta + normal() },
  uninormal: { mean: (eta) => eta, draw: (eta) => eta + normal() },
  poissonff: { mean: (eta) => Math.exp(2 + eta), draw: (eta) => poisson(Math.exp(2 + eta)) },
  binomialff: {
    left: `cbind(y, ${BINOMIAL_TRIALS} - y)`,
    trials: BINOMIAL_TRIALS,
    mean: probability,
    draw: (eta) => sequence(BINOMIAL_TRIALS, uniform).filter((value) => value < probability(eta)).length,
  },
  negbinomial: {
    mean: (eta) => Math.exp(2 + eta),
    draw: (eta) => poisson((Math.exp(2 + eta) * (exponential() + exponential())) / 2),
  },
};

/** Rows of y and the predictors under a header, with each row's linear predictor and the formula to fit. */
export function simulate(family, rowCount, predictorCount) {
  const names = sequence(predictorCount, (j) => `x${j + 1}`);
  const predictors = sequence(rowCount, () => names.map(() => 2 * uniform() - 1));
  const etas = predictors.map(([first, second]) => 0.5 * first - 0.3 * second);
  const { draw, left = "y" } = MODELS[family];
  const rows = [["y", ...names], ...predictors.map((values, row) => [draw(etas[row]), ...values])];
  return { rows, etas, formula: `${left} ~ ${names.join(" + ")}` };
}
