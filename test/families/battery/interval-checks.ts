// With 2,000 rows the estimates are nearly certain, so each interval has a known form at the fitted parameters.
import { justBelow } from "../../../src/families/contract/support";
import { RowParameters } from "../../../src/families/evaluation/row-parameters";
import { call, expectClose } from "../../support/sheet";

const NEW_ROW = [
  ["x", "a", "b"],
  [0.5, 1, 1],
];
/** The most by which the estimates' errors move a tail probability of 0.05. */
const ESTIMATION = 0.01;

/** `etas` are the fitted linear predictors on the new row. */
export async function checkIntervals(family, model, etas, trials) {
  const { support, cdf, mean, quantile, reporting } = family.distribution;
  const state = new RowParameters(family);
  etas.forEach((eta, j) => state.set(j, eta));
  Object.assign(state, { trials, regressors: [1, 1, 1] });
  const at = (f, ...given) => f(...given, state.parameters, state);
  const limits = async (...options) => (await call("PREDICT.INTERVAL", model, NEW_ROW, ...options))[1];

  // A 90% prediction interval leaves 5% of the fitted distribution on each side, or as near as its steps allow.
  if (support.kind !== "categories") {
    const [lower, upper] = (await limits("prediction", 0.9))
      .slice(1)
      .map((y) => (trials > 1 ? Math.round(y * trials) : y));
    const below = (y) => at(cdf, justBelow(support, y));
    if (support.kind === "angle") {
      const turns = (y) => Math.floor(y / support.range[1]);
      const around = (y) => turns(y) + at(cdf, y - turns(y) * support.range[1]);
      expectClose([around(upper) - around(lower)], [0.9], 0, 2 * ESTIMATION);
    } else {
      const miss = (y, share) => Math.max(below(y) - share, share - at(cdf, y), 0);
      expectClose([miss(lower, 0.05), miss(upper, 0.95)], [0, 0], 0, ESTIMATION);
    }
  }

  // A confidence interval is about the fitted mean or median, and as wide as the delta method makes it.
  const centreAt = (shifts) => {
    etas.forEach((eta, j) => state.set(j, eta + (shifts[j] ?? 0)));
    return reporting?.fitsMedian ? at(quantile, 0.5) : at(mean);
  };
  const [fit, lower, upper] = await limits("confidence", 0.5);
  if (centreAt([]) === Infinity) return;
  expectClose([fit], [centreAt([])], 1e-8);
  const slopes = etas.map((_, j) => {
    const [behind, ahead] = [-1e-4, 1e-4].map((step) => centreAt(etas.map((__, k) => (k === j ? step : 0))));
    return (ahead - behind) / 2e-4;
  });
  const [, ...rows] = await call("MODEL.VCOV", model);
  // The intercepts come first. Then comes a slope for each parameter that has one, or one that they all share.
  const sloped = slopes.filter((_, j) => !family.distribution.parameters[j].interceptOnly);
  const shared = rows.length - etas.length < sloped.length;
  const gradient = [
    ...slopes,
    ...(shared ? [sloped.reduce((a, b) => a + b)] : sloped).map((slope) => slope / 2),
  ];
  const variance = rows.reduce(
    (total, [, ...row], j) =>
      total + row.reduce((sum, entry, k) => sum + entry * gradient[j] * gradient[k], 0),
    0,
  );
  expectClose([upper - lower], [2 * 0.6744897501960817 * Math.sqrt(variance)], 0.05);
}
