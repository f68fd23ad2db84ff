// Effects where the mean is linear in the coefficients. The average change in the design row gives them exactly.
import { columnCount } from "../../formula/design/design";
import { offsetAt, type ReplayedDesign } from "../../formula/rows/new-rows";
import { type Model, summarise } from "../../models/any-model";
import { startsOf } from "../../models/linear-equations";
import { undetermined, undeterminedReason } from "../../models/uncertainty";
import type { VglmModel } from "../../models/vglm/model";
import { rowOf } from "../../numerics/sparse/design-matrix";
import { sparseOf } from "../../numerics/sparse/sparse-vector";
import { dot, norm } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, isError, notAvailable } from "../../table/cell";
import { designsOf } from "../inputs";
import { type Averager, type Effect, firstProblem } from "./averager";

/** A sum this small beside the sizes of its terms is rounding. */
const ROUNDING = 1e-12;

/** The change in a design on each row is the sum of these designs, each times its sign. */
type Change = [sign: number, design: ReplayedDesign][];

export function linearAverager(model: Exclude<Model, VglmModel>, shares: Float64Array): Averager {
  const { coefficients, errorVectorOf } = summarise(model);
  const designs = designsOf(model);
  const designOf = (equation: number): number => (model.kind === "system" ? equation : 0);
  const starts = startsOf(model.responses.map((_, equation) => columnCount(designs[designOf(equation)])));
  const known = (value: Estimate): number => (isError(value) ? 0 : value);
  const estimates = Float64Array.from(coefficients, ({ estimate }) => known(estimate));
  const errors = Float64Array.from(coefficients, ({ standardError }) => known(standardError));

  const average = (change: Change, value: (design: ReplayedDesign, row: number) => number): number[] => {
    let [total, size] = [0, 0];
    shares.forEach((share, row) => {
      if (share === 0) return;
      const own = change.reduce((sum, [sign, design]) => sum + sign * value(design, row), 0);
      total += share * own;
      size += share * Math.abs(own);
    });
    return [total, size];
  };

  const effectOf = (equation: number, change: Change): Effect | ErrorCell => {
    const start = starts[equation];
    const [gradient, sizes] = [new Float64Array(estimates.length), new Float64Array(estimates.length)];
    const own = new Float64Array(estimates.length);
    shares.forEach((share, row) => {
      if (share === 0) return;
      const entries = change.map(([, { matrix }]) => rowOf(matrix, row));
      entries.forEach(({ indices, values }, side) =>
        indices.forEach((column, k) => (own[start + column] += change[side][0] * values[k])),
      );
      for (const column of entries.flatMap(({ indices }) => indices)) {
        gradient[start + column] += share * own[start + column];
        sizes[start + column] += share * Math.abs(own[start + column]);
        own[start + column] = 0;
      }
    });
    // A linear model's responses share one list of aliases.
    const first = model.kind === "linear" ? start : 0;
    const unknown = undetermined(model.uncertainty, sparseOf(gradient.subarray(first)));
    if (unknown !== undefined) return notAvailable(undeterminedReason(coefficients[first + unknown].term));

    const [offset, offsetSize] = average(change, (design, row) => offsetAt(design, equation, row));
    const estimate = dot(gradient, estimates) + offset;
    const error = norm(errorVectorOf(gradient));
    if (Number.isNaN(error)) {
      const reason = coefficients.find(
        ({ estimate, standardError }) => !isError(estimate) && isError(standardError),
      )?.standardError;
      return { estimate, error: reason ?? notAvailable("This effect has no standard error.") };
    }
    if (error > ROUNDING * dot(sizes, errors)) return { estimate, error };
    const rounding = ROUNDING * (dot(sizes, estimates.map(Math.abs)) + offsetSize);
    return { estimate: Math.abs(estimate) > rounding ? estimate : 0, error: 0 };
  };

  const eachEquation = (needed: ReplayedDesign[][], signs: number[]): (Effect | ErrorCell)[] =>
    model.responses.map((_, equation) => {
      const own = needed.map((each) => each[designOf(equation)]);
      const problem = firstProblem(own, shares);
      if (problem !== undefined) return notAvailable(problem);
      const change = own.map((design, k): Change[number] => [signs[k], design]);
      return effectOf(
        equation,
        change.filter(([sign]) => sign !== 0),
      );
    });
  return {
    labels: model.responses,
    df: model.responses.map((_, equation) => coefficients[starts[equation]].df),
    difference: (low, high) => eachEquation([low, high], [-1, 1]),
    slope: (rows, derivatives) => eachEquation([rows, derivatives], [0, 1]),
  };
}
