// Sound models, and models with one fault planted in their data. The benchmark of the checks and their tests share them.

/** The draws that the cases need, from one stream of uniform numbers. */
export function drawsFrom(uniform) {
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const exponential = () => -Math.log(uniform());
  const gamma = (shape) => Array.from({ length: shape }, exponential).reduce((a, b) => a + b) / shape;
  function poisson(mean) {
    let count = 0;
    for (let time = exponential(); time < mean; time += exponential()) count++;
    return count;
  }
  const binomial = (trials, chance) =>
    Array.from({ length: trials }, uniform).filter((u) => u < chance).length;
  const student = () => normal() / Math.sqrt((normal() ** 2 + normal() ** 2 + normal() ** 2) / 3);
  return { uniform, normal, exponential, gamma, poisson, binomial, student };
}

const chance = (eta) => 1 / (1 + Math.exp(-eta));

/**
 * Data with the predictors x, z and g, and the columns that `more` makes from them. Its second argument keeps values
 * from one row to the next.
 */
const rowsOf = (more) => (count, draw) => {
  const kept = {};
  const records = Array.from({ length: count }, (_, t) => {
    const [x, z, g] = [draw.normal(), 2 * draw.uniform(), "abc"[Math.floor(3 * draw.uniform())]];
    const eta = 0.5 * x + 0.3 * z + (g === "b" ? 0.4 : 0);
    return { x, z, g, ...more({ ...draw, x, z, g, eta, t }, kept) };
  });
  return [Object.keys(records[0]), ...records.map(Object.values)];
};

const FORMULA = "y ~ x + z + g";
const linear = (more, formula = FORMULA) => ({ rows: rowsOf(more), call: ["MLM.FIT", formula] });
const vglm = (family, more, formula = FORMULA, options = []) => ({
  rows: rowsOf(more),
  call: ["VGLM.FIT", formula, family, ...options],
});

/** A price that shares its error with the quantity. The instruments a, b and c move it by `strength`. */
const market = (strength, direct) => ({
  rows: rowsOf(({ normal, x }) => {
    const [a, b, c, error] = [normal(), normal(), normal(), normal()];
    const price = strength * (a + b + c) + 0.6 * error + 0.8 * normal();
    return { a, b, c, price, y: x - price + direct * c + error };
  }),
  call: ["SYSTEM.FIT", "demand: y ~ price + x", "2SLS", "inst=~ x + a + b + c"],
});

const studies = (each, ...options) => ({
  rows: rowsOf(({ normal, uniform, x, t }, kept) => {
    if (t % each === 0) kept.effect = 0.3 * normal();
    const variance = 0.02 + 0.1 * uniform();
    return {
      study: Math.floor(t / each),
      variance,
      y: 0.2 * x + kept.effect + Math.sqrt(variance) * normal(),
    };
  }),
  call: ["META.FIT", "y ~ x", "variance", ...options],
});

/** Ten rows for each store, which are mixed with those of four others. */
function store({ normal, eta, t }, kept) {
  if (t % 50 === 0) kept.effects = Array.from({ length: 5 }, () => 0.6 * normal());
  return { store: `S${5 * Math.floor(t / 50) + (t % 5)}`, y: eta + kept.effects[t % 5] + normal() };
}

/** Four grades. Each threshold's slope in z is `fan` more than that of the one below. */
function grade({ uniform, eta, z }, fan) {
  const u = uniform();
  return {
    y: 1 + [-1, 0, 1].filter((k) => u < chance(eta - 0.4 - k * (0.4 + fan * z + (fan ? 0 : 0.8)))).length,
  };
}

const months = (t) => Date.UTC(2000, t, 1) / 86_400_000 + 25_569;

export const SOUND = {
  linear: linear(({ normal, eta }) => ({ y: eta + normal() })),
  "linear with a smooth": linear(
    ({ normal, z, x }) => ({ y: Math.sin(3 * z) + x + normal() }),
    "y ~ x + s(z)",
  ),
  "linear with groups": linear(store, `${FORMULA} + (1 | store)`),
  "linear with a lag": linear(
    ({ normal, eta }, kept) => ({ y: (kept.y = 0.6 * (kept.y ?? 0) + eta + normal()) }),
    `${FORMULA} + lag(y)`,
  ),
  logistic: vglm("binomialff", ({ binomial, eta }) => ({ y: binomial(1, chance(2 * eta - 2)) })),
  Poisson: vglm("poissonff", ({ poisson, eta }) => ({ y: poisson(Math.exp(eta)) })),
  "negative binomial": vglm("negbinomial", ({ poisson, gamma, eta }) => ({
    y: poisson(Math.exp(1 + eta) * gamma(2)),
  })),
  gamma: vglm("gamma2", ({ gamma, eta }) => ({ y: Math.exp(eta) * gamma(3) })),
  "censored Weibull": vglm(
    "weibullR",
    ({ exponential, eta }) => {
      const [life, watched] = [Math.exp(eta) * Math.sqrt(exponential()), 5 * exponential()];
      return { y: Math.min(life, watched), failed: Number(life < watched) };
    },
    FORMULA,
    ["censor=failed"],
  ),
  ordinal: vglm("propodds", (row) => grade(row, 0)),
  "two-stage least squares": market(0.5, 0),
  "meta-regression": studies(1),
};

/** Each has the check that should find it, the fault in words, and its data. */
export const FAULTS = [
  [
    "estimates",
    "logistic: no events in one category",
    vglm("binomialff", ({ binomial, eta, g }) => ({ y: g === "c" ? 0 : binomial(1, chance(eta)) })),
  ],
  ["instruments", "three instruments with slopes of 0.1", market(0.1, 0)],
  ["instruments", "one of three acts directly, with a slope of 0.5", market(0.5, 0.5)],
  ["repeated studies", "two rows from each study", studies(2)],
  [
    "dispersion",
    "Poisson fitted to a negative binomial of size 4",
    vglm("poissonff", ({ poisson, gamma, eta }) => ({ y: poisson(Math.exp(1 + eta) * gamma(4)) })),
  ],
  [
    "dispersion",
    "binomial of 20 trials, with a logit that varies by 0.5",
    vglm(
      "binomialff",
      ({ binomial, normal, eta }) => ({ y: binomial(20, chance(eta + 0.5 * normal())) }),
      "cbind(y, 20 - y) ~ x + z + g",
    ),
  ],
  ["dispersion", "fixed-effect meta-analysis with a tau of 0.3", studies(1, "method=fixed")],
  [
    "shape",
    "linear: 0.3 x² left out",
    linear(({ normal, eta, x }) => ({ y: eta + 0.3 * x ** 2 + normal() })),
  ],
  [
    "shape",
    "linear: a wave, 0.7 sin(5 z)",
    linear(({ normal, eta, z }) => ({ y: eta + 0.7 * Math.sin(5 * z) + normal() })),
  ],
  [
    "shape",
    "logistic: x² left out",
    vglm("binomialff", ({ binomial, eta, x }) => ({ y: binomial(1, chance(eta + x ** 2 - 1.5)) })),
  ],
  [
    "independence",
    "errors with an autocorrelation of 0.4",
    linear(({ normal, eta }, kept) => ({ y: eta + (kept.error = 0.4 * (kept.error ?? 0) + normal()) })),
  ],
  [
    "independence",
    "a line through monthly sales with a season of ±0.8",
    linear(
      ({ normal, t }) => ({ date: months(t), y: 0.02 * t + 0.8 * Math.sin((Math.PI * t) / 6) + normal() }),
      "y ~ date",
    ),
  ],
  ["independence", "stores of ten rows, with a deviation of 0.6", linear(store)],
  ["proportional odds", "slopes in z that are 0.9 apart", vglm("propodds", (row) => grade(row, 0.9))],
  [
    "collinearity",
    "two predictors with a correlation of 0.97",
    linear(({ normal, eta, x }) => ({ w: x + 0.25 * normal(), y: eta + normal() }), `${FORMULA} + w`),
  ],
  [
    "zeros",
    "Poisson with 20% extra zeros",
    vglm("poissonff", ({ poisson, uniform, eta }) => ({
      y: uniform() < 0.2 ? 0 : poisson(Math.exp(1 + eta)),
    })),
  ],
  [
    "limits",
    "linear model of a gamma amount of shape 2",
    linear(({ gamma, eta }) => ({ y: Math.exp(0.5 * eta) * gamma(2) })),
  ],
  [
    "spread",
    "a deviation that doubles over each unit of z",
    linear(({ normal, eta, z }) => ({ y: eta + 2 ** z * normal() })),
  ],
  [
    "spread",
    "a deviation twice as large in one category",
    linear(({ normal, eta, g }) => ({ y: eta + (g === "c" ? 2 : 1) * normal() })),
  ],
  [
    "outliers",
    "one row out by 6 deviations",
    linear(({ normal, eta, t }) => ({ y: eta + normal() + (t === 40 ? 6 : 0) })),
  ],
  ["distribution", "errors from Student's t on 3 df", linear(({ student, eta }) => ({ y: eta + student() }))],
  [
    "distribution",
    "skewed errors, from Gumbel's distribution",
    linear(({ exponential, eta }) => ({ y: eta - Math.log(exponential()) })),
  ],
];
