// A model's coefficients, with their intervals.
import { INTERCEPT } from "../../formula/design/design";
import { type CoefficientRow, coefficientTable } from "../../inference/coefficients/coefficients";
import { vocabularyOf } from "../../labels/vocabulary";
import { fittedOf, type Model } from "../../models/any-model";
import type { Coefficient } from "../../models/contract/summary";
import { percent } from "../../models/model";
import { type Chart, drawable, firstRows } from "../chart";
import { unitsOf } from "../units";

/** The equations that have coefficients. Those with slopes come first, so an ordinal model opens on its shared ones. */
export function coefficientEquations(model: Model): string[] {
  const { coefficients } = fittedOf(model).summary();
  return [...new Set([...slopesOf(model), ...coefficients].map(({ equation }) => equation))];
}

function slopesOf(model: Model): Coefficient[] {
  return fittedOf(model)
    .summary()
    .coefficients.filter(({ term }) => term !== INTERCEPT);
}

/** With `exp`, slopes that are the logarithms of ratios are drawn as those ratios. Only the `most` clearest are drawn. */
export function coefficientChart(model: Model, equation: string, exp = false, most = Infinity): Chart {
  const words = vocabularyOf(model);
  const isSlope = (row: Coefficient): boolean => row.equation === equation && row.term !== INTERCEPT;
  const hasSlopes = fittedOf(model).summary().coefficients.some(isSlope);
  const ratio = exp && hasSlopes ? (words.ratio() ?? (fittedOf(model).studies && "Ratio")) : undefined;
  // The intercept is usually on a scale that would flatten the others.
  const all = coefficientTable(model, { exp: !!ratio }).filter(
    hasSlopes ? isSlope : (row) => row.equation === equation,
  );
  const clarity = ({ statistic }: CoefficientRow): number => Math.abs(drawable(statistic)) || 0;
  const clearest = new Set([...all].sort((a, b) => clarity(b) - clarity(a)).slice(0, most));
  const shown = all.filter((row) => clearest.has(row));
  const { rows, note } = firstRows(
    shown.map(({ term, estimate, lower, upper }) => ({
      label: words.term(term),
      estimate: drawable(estimate),
      limits: [drawable(lower), drawable(upper)],
    })),
  );
  const isOnlyEquation =
    slopesOf(model).every((row) => row.equation === equation) && model.responses.length === 1;
  const response = fittedOf(model).outcomes().support
    ? words.response(model.responses[0])
    : unitsOf(model, 0).name;
  const name = isOnlyEquation && (ratio || equation === "all") ? response : words.equation(equation);
  return {
    kind: "estimates",
    title: `${ratio ? "Ratios" : "Coefficients"} for ${name}`,
    caption:
      `Lines are ${percent(model.level)} confidence intervals.` +
      (hasSlopes
        ? ` One that crosses the dashed line leaves the direction unclear. Each ${ratio ? "ratio is for one unit of its predictor" : "coefficient is in its own predictor's units"}.`
        : "") +
      (shown.length < all.length ? ` The ${most} clearest of ${all.length} are drawn.` : "") +
      note,
    xLabel: ratio ?? "Estimate",
    yLabel: "",
    ratios: !!ratio,
    rows,
  };
}
