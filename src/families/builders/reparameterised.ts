// A distribution stated in other parameters: reordered, complemented, fixed, or any smooth change of them.
import { times } from "../../numerics/special/elementary";
import { doubles, range, triangular } from "../../numerics/vectors";
import { amended } from "../contract/amended";
import type { Distribution, Traits } from "../contract/distribution";
import type { Parameter } from "../contract/parameter";
import { type Context, mapStart, type Start, type Values } from "../contract/row";
import type { Margin } from "../contract/support";
import { rearrangedDirect } from "./direct";
import { type Derivation, inheritedTraits } from "./inheritance";

/** The parent's parameters and context on one row. It is reused from row to row. */
export interface ParentRow extends Context {
  values: number[];
  complements: number[];
}

type Convert = (parent: ParentRow, parameters: Values, context: Context) => void;

/** The parent's distribution functions and traits, at the parameters that `at` gives it. */
function delegated(
  parent: Distribution,
  row: ParentRow,
  at: (parameters: Values, context: Context) => Values,
  derivation: Pick<Derivation, "rebuild" | "positions">,
): Margin & Traits & Pick<Distribution, "logDensity"> {
  const parentRow: Derivation["parentRow"] = (parameters, context) => [at(parameters, context), row];
  return {
    ...inheritedTraits(parent, { ...derivation, response: "same", parentRow }),
    support: parent.support,
    logDensity: (y, parameters, context) => parent.logDensity(y, at(parameters, context), row),
    mean: (parameters, context, column) => parent.mean(at(parameters, context), row, column),
    cdf: (y, parameters, context) => parent.cdf(y, at(parameters, context), row),
    survival: (y, parameters, context) => parent.survival(y, at(parameters, context), row),
    quantile: (probability, parameters, context) =>
      parent.quantile(probability, at(parameters, context), row),
  };
}

function parentRow(
  { parameters }: Distribution,
  convert: Convert,
): [ParentRow, (parameters: Values, context: Context) => Values] {
  const [values, complements] = [0, 1].map(() => doubles(parameters.length, NaN));
  const row: ParentRow = { values, complements, trials: 1, regressors: undefined };
  const at = (own: Values, context: Context): Values => {
    row.trials = context.trials;
    row.regressors = context.regressors;
    convert(row, own, context);
    return row.values;
  };
  return [row, at];
}

/** One of the parent's parameters, named by `from`, with what differs about it. */
export interface Borrowed extends Partial<Parameter> {
  from: string;
  /** It is 1 minus the parent's. */
  complement?: boolean;
}

/** The parent's parameters in another order. Those left out are `fixed`. */
export function rearranged(
  parent: Distribution,
  borrowed: readonly Borrowed[],
  fixed: Readonly<Record<string, number>> = {},
): Distribution {
  const names = parent.parameters.map(({ name }) => name);
  const sources = Array.from(borrowed, ({ from }) => names.indexOf(from));
  const signs = Int32Array.from(borrowed, ({ complement }) => (complement ? -1 : 1));
  const [row, at] = parentRow(parent, ({ values, complements }, own, context) => {
    for (let j = 0; j < sources.length; j++) {
      values[sources[j]] = signs[j] > 0 ? own[j] : context.complements[j];
      complements[sources[j]] = signs[j] > 0 ? context.complements[j] : own[j];
    }
  });
  for (const [name, value] of Object.entries(fixed)) {
    row.values[names.indexOf(name)] = value;
    row.complements[names.indexOf(name)] = 1 - value;
  }
  const ofParent = new Float64Array(triangular(names.length, 0));
  const pairs = sources.flatMap((_, j) => range(j + 1).map((k) => [j, k]));
  const entries = Int32Array.from(pairs, ([j, k]) => triangular(sources[j], sources[k]));
  const entrySigns = Float64Array.from(pairs, ([j, k]) => signs[j] * signs[k]);
  const gather = (out: Float64Array): void => {
    for (let k = 0; k < entries.length; k++) out[k] = entrySigns[k] * ofParent[entries[k]];
  };
  const rearrange = (start: Start): Start =>
    sources.map((source, j) =>
      signs[j] > 0 ? start[source] : mapStart(start[source], (value) => 1 - value),
    );
  const borrow = (changes: Borrowed, j: number): Parameter => {
    const original = parent.parameters[sources[j]];
    const stride = original.boundary?.stride;
    return amended(
      changes.complement ? mirrored(original) : original,
      stride ? { boundary: { stride: (own, context) => stride(at(own, context), row) } } : {},
      changes,
    );
  };
  const inherited = delegated(parent, row, at, {
    positions: names.map((name) =>
      borrowed.findIndex(({ from, complement }) => from === name && !complement),
    ),
    rebuild: (other) => rearranged(other, borrowed, fixed),
  });
  return {
    ...inherited,
    numerics: { ...inherited.numerics, direct: rearrangedDirect(parent, sources, signs, row.values.slice()) },
    parameters: borrowed.map(borrow),
    starts: (sample) => parent.starts(sample).map(rearrange),
    score(out, y, parameters, context) {
      parent.score(ofParent, y, at(parameters, context), row);
      for (let j = 0; j < sources.length; j++) out[j] = signs[j] * ofParent[sources[j]];
    },
    curvature(out, y, parameters, context) {
      parent.curvature(ofParent, y, at(parameters, context), row);
      gather(out);
    },
    information(out, parameters, context) {
      parent.information(ofParent, at(parameters, context), row);
      gather(out);
    },
  };
}

function mirrored(parameter: Parameter): Parameter {
  const { domain, boundary } = parameter;
  return amended(parameter, {
    domain: [1 - domain[1], 1 - domain[0]],
    boundary: { low: boundary?.high, high: boundary?.low },
    vgam: { formerly: [], linkArgument: undefined },
  });
}

/** A smooth change of parameters, with its derivatives written by hand. `converted` derives them instead. */
export interface Change extends Pick<Distribution, "parameters" | "starts"> {
  convert: Convert;
  /** Writes ∂(parent's parameter i)/∂(own parameter j) to [i][j]. Entries that are always 0 may be left. */
  jacobian(out: number[][], parameters: Values, context: Context): void;
  /** Subtracts Σ (parent's score i) · (second derivatives of its parameter i) from a lower triangle. */
  subtractHessians(out: Float64Array, parentScore: Float64Array, parameters: Values, context: Context): void;
}

/** The parent in new parameters, by the chain rule. */
export function reparameterised(parent: Distribution, change: Change): Distribution {
  const [row, at] = parentRow(parent, change.convert);
  const jacobian = Array.from(parent.parameters, () => doubles(change.parameters.length, 0));
  const size = change.parameters.length;
  const ofParent = new Float64Array(triangular(jacobian.length, 0));

  const toOwnParameters = (out: Float64Array, parameters: Values, context: Context): void => {
    change.jacobian(jacobian, parameters, context);
    transformTriangle(out, ofParent, jacobian, size);
  };
  return {
    ...delegated(parent, row, at, { rebuild: (other) => reparameterised(other, change) }),
    parameters: change.parameters,
    starts: change.starts,
    score(out, y, parameters, context) {
      parent.score(ofParent, y, at(parameters, context), row);
      change.jacobian(jacobian, parameters, context);
      for (let j = 0; j < size; j++) {
        out[j] = 0;
        for (let a = 0; a < jacobian.length; a++) out[j] += times(jacobian[a][j], ofParent[a]);
      }
    },
    curvature(out, y, parameters, context) {
      parent.curvature(ofParent, y, at(parameters, context), row);
      toOwnParameters(out, parameters, context);
      parent.score(ofParent, y, row.values, row);
      change.subtractHessians(out, ofParent, parameters, context);
    },
    information(out, parameters, context) {
      parent.information(ofParent, at(parameters, context), row);
      toOwnParameters(out, parameters, context);
    },
  };
}

/** out = J'·A·J, for lower triangles. Most of J is 0, and such an entry silences even an infinite one of A. */
function transformTriangle(
  out: Float64Array,
  triangle: Float64Array,
  jacobian: number[][],
  size: number,
): void {
  for (let entry = (size * (size + 1)) / 2 - 1; entry >= 0; entry--) out[entry] = 0;
  for (let a = 0; a < jacobian.length; a++) {
    for (let j = 0; j < size; j++) {
      const slope = jacobian[a][j];
      if (slope === 0) continue;
      const start = (j * (j + 1)) / 2;
      for (let b = 0; b < jacobian.length; b++) {
        const other = jacobian[b];
        const partial = slope * triangle[triangular(a, b)];
        for (let k = 0; k <= j; k++) if (other[k] !== 0) out[start + k] += other[k] * partial;
      }
    }
  }
}
