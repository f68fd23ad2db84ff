// A distribution as one part of a larger one, among whose parameters its own lie side by side.
import { Jet } from "../../numerics/autodiff/jet";
import { triangular } from "../../numerics/vectors";
import { amended } from "../contract/amended";
import type { Distribution } from "../contract/distribution";
import type { Parameter } from "../contract/parameter";
import type { Context, Values } from "../contract/row";

export interface Part {
  distribution: Distribution;
  /** The position of its first parameter. */
  first: number;
  /** A row of the whole, as the part takes it. The result is reused from row to row. */
  row(parameters: Values, context: Context): [parameters: Values, context: Context];
  /** log Σ f(y) over some values, with its derivatives in all of the whole's parameters. */
  logMass(values: Values, parameters: readonly Jet[], context: Context): Jet;
}

export function partAt(distribution: Distribution, first: number): Part {
  const size = distribution.parameters.length;
  const [score, curvature] = [size, triangular(size, 0)].map((length) => new Float64Array(length));
  const [own, complements] = [0, 1].map(() => distribution.parameters.map(() => NaN));
  const result: ReturnType<Part["row"]> = [own, { complements, trials: 1 }];
  const row: Part["row"] = (parameters, context) => {
    for (let j = 0; j < size; j++) {
      own[j] = parameters[first + j];
      complements[j] = context.complements[first + j];
    }
    result[1].trials = context.trials;
    return result;
  };
  const logMass: Part["logMass"] = (values, jets, context) => {
    const at = row(
      jets.map(({ value }) => value),
      context,
    );
    const logs = values.map((y) => distribution.logDensity([y], ...at));
    const largest = Math.max(...logs);
    const [gradient, hessian] = [jets[0].gradient, jets[0].hessian].map((zeros) => zeros.map(() => 0));
    if (largest === -Infinity) return new Jet(largest, gradient, hessian);
    const total = logs.reduce((sum, log) => sum + Math.exp(log - largest), 0);
    const addToHessian = (entry: (j: number, k: number) => number): void => {
      for (let j = 0; j < size && hessian.length > 0; j++) {
        for (let k = 0; k <= j; k++) hessian[triangular(first + j, first + k)] += entry(j, k);
      }
    };
    // The gradient is the values' mean score. The Hessian is the score's variance, less the mean curvature.
    values.forEach((y, index) => {
      const share = Math.exp(logs[index] - largest) / total;
      if (gradient.length === 0 || share === 0) return;
      distribution.score(score, [y], ...at);
      score.forEach((slope, j) => (gradient[first + j] += share * slope));
      if (hessian.length > 0) distribution.curvature(curvature, [y], ...at);
      addToHessian(
        (j, k) => share * ((values.length > 1 ? score[j] * score[k] : 0) - curvature[triangular(j, k)]),
      );
    });
    if (values.length > 1) addToHessian((j, k) => -gradient[first + j] * gradient[first + k]);
    return new Jet(largest + Math.log(total), gradient, hessian);
  };
  return { distribution, first, row, logMass };
}

/** A part's parameter, whose name ends in the part's number. A dot keeps shape1 of the second from reading as shape12. */
export function numbered(parameter: Parameter, number: number): Parameter {
  return amended(parameter, {
    name: `${parameter.name}${/\d$/.test(parameter.name) ? "." : ""}${number}`,
    vgam: { formerly: [], linkArgument: undefined, labelledByResponse: false },
  });
}
