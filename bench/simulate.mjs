// Seeded draws for the benchmarks.

let state = 20_261_218;
export const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
export const sequence = (length, value) => Array.from({ length }, (_, index) => value(index));

export const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
export const exponential = () => -Math.log(uniform());

function poisson(mean) {
  let count = 0;
  for (let time = exponential(); time < mean; time += exponential()) count++;
  return count;
}

const BINOMIAL_TRIALS = 20;
const probability = (eta) => 1 / (1 + Math.exp(-eta));

/** For each model: the true mean (of the first category) and a draw at a linear predictor, and how to fit it. */
export const MODELS = {
  linear: { mean: (eta) => eta, draw: (eta) => eta + normal(), call: (formula) => ["MLM.FIT", formula] },
  SUR: {
    mean: (eta) => eta,
    draw: (eta) => eta + normal(),
    columns: ["other"],
    observe: (y, eta) => [y, 0.6 * (y - eta) + 0.8 * normal()],
    call: (formula) => ["SYSTEM.FIT", `${formula}; other ~ 1`, "SUR"],
  },
  "meta-regression": {
    mean: (eta) => eta,
    draw: (eta) => eta + 0.5 * normal(),
    columns: ["variance"],
    observe(effect) {
      const variance = 0.02 + 0.18 * uniform();
      return [effect + Math.sqrt(variance) * normal(), variance];
    },
    call: (formula) => ["META.FIT", formula, "variance"],
  },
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
  gamma2: { mean: Math.exp, draw: (eta) => (Math.exp(eta) * (exponential() + exponential())) / 2 },
  lognormal: { mean: (eta) => Math.exp(eta + 1 / 8), draw: (eta) => Math.exp(eta + normal() / 2) },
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

/** The FIT function and its arguments after the data. */
export function fitCall(name, predictorCount) {
  const right = sequence(predictorCount, (j) => `x${j + 1}`).join(" + ");
  const { left = "y", call = (formula) => ["VGLM.FIT", formula, name] } = MODELS[name];
  return call(`${left} ~ ${right}`);
}

/** Rows under a header, with each row's linear predictor and the value that a prediction interval should hold. */
export function simulate(name, rowCount, predictorCount) {
  const predictors = sequence(rowCount, () => sequence(predictorCount, () => 2 * uniform() - 1));
  const etas = predictors.map(([first, second]) => 0.5 * first - 0.3 * second);
  const { draw, columns = [], observe = (truth) => [truth] } = MODELS[name];
  const truths = etas.map(draw);
  const header = ["y", ...columns, ...sequence(predictorCount, (j) => `x${j + 1}`)];
  return {
    rows: [header, ...predictors.map((values, row) => [...observe(truths[row], etas[row]), ...values])],
    etas,
    truths,
  };
}
