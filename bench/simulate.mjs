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

/** For each family: the formula's left side, and the true mean (of the first category) and a draw at a linear predictor. */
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
  zinegbinomial: {
    mean: (eta) => 0.75 * Math.exp(2 + eta),
    draw: (eta) => (uniform() < 0.25 ? 0 : MODELS.negbinomial.draw(eta)),
  },
  weibullR: {
    mean: (eta) => (Math.exp(eta) * Math.sqrt(Math.PI)) / 2,
    draw: (eta) => Math.exp(eta) * Math.sqrt(exponential()),
  },
  dagum: {
    mean: (eta) => (Math.exp(eta) * Math.PI) / 4 / Math.SQRT1_2,
    draw: (eta) => Math.exp(eta) * (exponential() / exponential()) ** (1 / 4),
  },
  kumar: {
    mean: (eta) => [1, 2, 3].reduce((product, k) => (product * k) / (k + Math.exp(-1 - eta)), 1),
    draw: (eta) => (1 - uniform() ** (1 / 3)) ** Math.exp(-1 - eta),
  },
  propodds: {
    categories: 4,
    mean: (eta) => probability(-1.5 - 3 * eta),
    draw(eta) {
      const latent = 3 * eta + Math.log(exponential() / exponential());
      return 1 + [-1.5, 0, 1.5].filter((cut) => latent > cut).length;
    },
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
