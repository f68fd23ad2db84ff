// The covariance of a quantile or expectile regression, which does not trust its working likelihood. It is the sandwich
// H⁻¹·J·H⁻¹, where J sums the squares of the rows' scores, and H is the slope of the scores' expectation. For a quantile,
// H follows the density of the residuals at 0, which Powell's (1991) kernel estimates row by row.
import { counted, listed, quote } from "../../../errors";
import { rowByRow } from "../../../families/evaluation/block";
import { invertBordered } from "../../../numerics/sparse/bordered/inverse";
import { inverseTimes } from "../../../numerics/sparse/covariance/inverse-root";
import { standardNormalDensity, standardNormalQuantile } from "../../../numerics/special/probability";
import { clamp, type Columns, mean, sampleQuantiles, triangular } from "../../../numerics/vectors";
import type { Table } from "../../../table/table";
import type { RobustRequest } from "../../uncertainty/robust";
import type { Derivatives } from "../coordinates/information-sum";
import type { Likelihood } from "../likelihood/likelihood";
import type { VglmModel } from "../model";
import type { Solution } from "../solve";
import { levelWarnings, type Residuals, residualsAt } from "./level-warnings";
import { withRobustVglmErrors } from "./robust-errors";

/** Every row gets this share of the average density, so that a category with no row in the window has a finite error. */
const LEAST_DENSITY = 0.02;

/** No row's window is narrower than this share of the average. */
const LEAST_SPREAD = 0.3;

/** The density is taken between these multiples of each row's spread, which hold this share of the residuals. */
interface Window {
  lower: number;
  upper: number;
  share: number;
  spreads: Float64Array;
}

/** The ends are quantiles of the residuals, at Hall and Sheather's (1988) distance on each side, so they follow a skew. */
function windowOf({ values: raw, weights, below, above }: Residuals, sizes: Float64Array): Window {
  const least = LEAST_SPREAD * mean(raw.map(Math.abs), weights);
  const spreads = sizes.map((size) => Math.max(size, least));
  const values = raw.map((value, row) => value / spreads[row]);
  const centre = clamp(below / (below + above), 0.5 / (below + above), 1 - 0.5 / (below + above));
  const z = standardNormalQuantile(centre);
  const bandwidth = Math.cbrt(
    (1.96 ** 2 * 1.5 * standardNormalDensity(z) ** 2) / (2 * z * z + 1) / (below + above),
  );
  const reach = Math.min(bandwidth, 0.9 * centre, 0.9 * (1 - centre));
  const offCorner = weights.map((weight, row) => (values[row] === 0 ? 0 : weight));
  const [low, high] = sampleQuantiles(values, offCorner, [centre - reach, centre + reach]);
  // No row may lie on an end. The window takes in the fit itself, even where all the rows are on one side.
  const nudge = 1e-4 * (Math.abs(low) + Math.abs(high));
  return { lower: Math.min(low, 0) + nudge, upper: Math.max(high, 0) + nudge, share: 2 * reach, spreads };
}

/** The weighted least-squares fit of the residuals' sizes, for each linear predictor. */
function fittedSizes(likelihood: Likelihood, etas: Columns, all: Residuals[]): Float64Array[] {
  const { family, coordinates } = likelihood;
  const squares = rowByRow(family, family.distribution, (_, { score, curvature }, row, first) => {
    score.fill(Math.abs(all[first / score.length].values[row]));
    curvature.fill(0);
    score.forEach((__, j) => (curvature[triangular(j, j)] = 1));
  });
  const { derivatives } = likelihood.evaluate(etas, { value: false, information: "observed" }, squares);
  const { score, information } = derivatives as Derivatives;
  return coordinates.predictors(inverseTimes(invertBordered(information), score));
}

/** `request` asks for rows or clusters as the units. Without it, a weight counts independent repeats of its row. */
export function withLossErrors(
  model: VglmModel,
  { objective: { likelihood }, etas }: Solution,
  table: Table,
  request?: RobustRequest,
): VglmModel {
  const { family, samples, coordinates } = likelihood;
  const size = family.links.length;
  const all = residualsAt(likelihood, etas, !request);
  const exact = all.findIndex(({ below, above }) => below + above === 0);
  const warnings = [...model.warnings, ...levelWarnings(model, likelihood, all)];
  if (exact >= 0) {
    warnings.push(
      `${quote(samples[exact].name)} passes through all ${counted(model.rowsUsed, "row")}, so it has no standard errors. Use fewer terms.`,
    );
  }
  const irregular = { ...model, warnings, regular: false };
  if (exact >= 0 || model.status !== "converged") return irregular;

  // The windows widen with the size of the residuals, as least squares predicts it, so that every row has a like chance of its own.
  const sizes = fittedSizes(likelihood, etas, all);
  const windows =
    family.definition.loss?.fits === "quantile" ? all.map((own, k) => windowOf(own, sizes[k * size])) : [];
  const out = new Float64Array(size);
  const evaluator = rowByRow(family, family.distribution, (state, { observation, curvature }, row, first) => {
    const slopeOf = state.linked[0].slope;
    const scoreAt = (residual: number): number => {
      family.distribution.score(out, [residual, ...observation.slice(1)], [0, state.parameters[1]], state);
      return out[0];
    };
    const [residual, window] = [all[first / size].values[row], windows.at(first / size)];
    if (!window) return;
    const [lower, upper] = [window.lower * window.spreads[row], window.upper * window.spreads[row]];
    const average = window.share * (scoreAt(Infinity) - scoreAt(-Infinity));
    // The fit is forced through some rows, which say nothing of the density there.
    const rise = residual === 0 ? average : scoreAt(residual - lower) - scoreAt(residual - upper);
    curvature[0] = (slopeOf ** 2 * (rise + LEAST_DENSITY * (average - rise))) / (upper - lower);
    // The scale's score does not move with the location, on average.
    if (size > 1) curvature[1] = 0;
  });
  const { derivatives } = likelihood.evaluate(etas, { value: false, information: "observed" }, evaluator);
  const inverse = derivatives && invertBordered(derivatives.information);
  if (!inverse?.definiteness) return irregular;
  const uncertainty = { ...coordinates.covariance(inverse), aliases: model.uncertainty.aliases };

  const notes =
    samples.length > 1
      ? [`The linear predictors are numbered in this order: ${listed(model.responses, 200)}.`]
      : [];
  const robust = withRobustVglmErrors(
    { ...model, uncertainty, warnings },
    table,
    request ?? { method: "sandwich", repeats: true },
    1,
  );
  const errors =
    request?.cluster === undefined
      ? ["Standard errors are robust (sandwich), and assume no distribution."]
      : robust.notes.slice(-1);
  return { ...robust, notes: [...model.notes, ...notes, ...errors] };
}
