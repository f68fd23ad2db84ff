// Estimates that add something up over the training rows: the average of Kendall's tau, or a population's size.
import type { Quantity } from "../../families/contract/row";
import { RowParameters } from "../../families/evaluation/row-parameters";
import { addColumnProducts } from "../../numerics/sparse/design-matrix";
import { sparseOf } from "../../numerics/sparse/sparse-vector";
import { stack } from "../../numerics/sparse/stacked-design";
import { criticalValue } from "../../numerics/special/probability";
import { addScaled, type Columns, dot, norm, sum, zeroColumns } from "../../numerics/vectors";
import { percent } from "../model";
import { errorVector } from "../uncertainty/uncertainty";
import type { Problem } from "./likelihood/problem";
import type { OverallEstimate, VglmModel } from "./model";

/** The change in a linear predictor over which a slope is taken. */
const NUDGE = 1e-4;

const rounded = (value: number): number => Number(value.toPrecision(value < 1e4 ? 4 : 7));

/** Adds the family's overall estimates to the model, with a note that reads each. */
export function withOverallEstimates(model: VglmModel, problem: Problem, etas: Columns): VglmModel {
  const { derived = {}, kendall = [], inclusion } = problem.family.distribution.reporting ?? {};
  if (kendall.length === 0 && !inclusion) return model;
  const rows = sum(problem.samples[0].weights);
  const overall = kendall.map((name): OverallEstimate => {
    const [total, error] = totalOf(model, problem, etas, derived[name]);
    return { name: "kendall", estimate: total / rows, standardError: error / rows };
  });
  const notes = overall.map(
    ({ estimate }, pair) =>
      `Kendall's ${kendall[pair]} is ${estimate.toFixed(3)}, on average over the rows. It is 0 for independent responses, and 1 or -1 where one fixes the other.`,
  );
  const warnings = [...model.warnings];
  if (inclusion) {
    // Horvitz and Thompson's estimate is Σ 1 / π. Its variance is Σ (1 - π) / π², plus that from estimating π.
    const inverse: Quantity = (parameters, context) => 1 / derived[inclusion](parameters, context);
    const [size, error] = totalOf(model, problem, etas, inverse);
    const [squares] = totalOf(model, problem, etas, (...row) => inverse(...row) ** 2);
    const standardError = Math.sqrt(squares - size + error ** 2);
    overall.push({ name: "N.hat", estimate: Number.isNaN(error) ? NaN : size, standardError });
    // Chao's limits take the number that were missed to be lognormal, so they never fall below the number seen.
    const missed = size - rows;
    const factor = Math.exp(
      criticalValue(model.level, Infinity) * Math.sqrt(Math.log1p((standardError / missed) ** 2)),
    );
    if (model.rowsDropped > 0) {
      warnings.push(
        "The size of the population leaves out those in the dropped rows, and others like them. Fill in their gaps.",
      );
    }
    if (Number.isNaN(factor)) {
      warnings.push("These data do not settle the size of the population. Fit a simpler model.");
    } else {
      notes.push(
        `The population is about ${rounded(size)}, of which ${rounded(rows)} were caught. Its ${percent(model.level)} limits are ${rounded(rows + missed / factor)} and ${rounded(rows + missed * factor)}.`,
      );
    }
  }
  return { ...model, overall, warnings, notes: [...notes, ...model.notes] };
}

/** The weighted total of a quantity, and its standard error by the delta method. That is NaN if it runs to a boundary. */
function totalOf(
  { coefficients, uncertainty, drift, regular }: VglmModel,
  { family, samples: [{ weights }], blocks }: Problem,
  etas: Columns,
  quantity: Quantity,
): [total: number, error: number] {
  const state = new RowParameters(family);
  const [values, ...slopes] = zeroColumns(etas.length + 1, weights.length);
  /** A whole pass is made for each shift, so that a quantity which is the same on every row is worked out once. */
  const addPass = (target: Float64Array, factor: number, moved: number, shift: number): void =>
    weights.forEach((weight, row) => {
      etas.forEach((eta, j) => state.setWithin(j, eta[row] + (j === moved ? shift : 0)));
      target[row] += factor * weight * quantity(state.parameters, state);
    });
  addPass(values, 1, 0, 0);
  slopes.forEach((slope, j) => [NUDGE, -NUDGE].forEach((shift) => addPass(slope, 0.5 / shift, j, shift)));
  const gradient = new Float64Array(coefficients.length);
  for (const set of stack(blocks).sets) {
    const along = new Float64Array(weights.length);
    set.constraintColumn.forEach((multiple, j) => addScaled(along, multiple, slopes[j]));
    addColumnProducts(gradient, set, along);
  }
  const [total, error] = [sum(values), norm(errorVector(uncertainty, sparseOf(gradient)))];
  const steady = Math.abs(dot(gradient, drift)) <= 1e-4 * Math.min(error, Math.abs(total));
  return [total, regular && steady ? error : NaN];
}
