// Independent distributions side by side. Their columns make one observation, and their parameters one list.
import { range, sum, triangular } from "../../numerics/vectors";
import type { Distribution } from "../contract/distribution";
import type { Context, Quantity, Values } from "../contract/row";
import { marginsOf, type NamedMargin } from "../contract/support";
import { marginOf } from "./margins";

type Likelihood = Pick<Distribution, "starts" | "logDensity" | "score" | "curvature" | "information">;

export interface Independent extends Likelihood, Pick<Distribution, "parameters" | "tied"> {
  margins: NamedMargin[];
  /** The position of each part's first parameter, and then their number. */
  firsts: number[];
  /** A row as one part takes it. */
  rowOf(part: number, parameters: Values, context: Context): [Values, Context];
  /** A quantity of one part, as a function of all the parameters. */
  restated(part: number, quantity: Quantity): Quantity;
}

/** Each part reads an equal share of the columns that `labels` name. Further parameters may follow theirs. */
export function independent(parts: readonly Distribution[], labels: readonly string[]): Independent {
  const width = labels.length / parts.length;
  const sizes = parts.map(({ parameters }) => parameters.length);
  const firsts = range(parts.length + 1).map((k) => sum(sizes.slice(0, k)));
  const buffers = sizes.map((size) => new Float64Array(triangular(size, 0)));
  const columnsOf = <T>(k: number, all: readonly T[]): T[] => all.slice(k * width, (k + 1) * width);
  const rowOf: Independent["rowOf"] = (k, parameters, { complements, trials }) => [
    parameters.slice(firsts[k], firsts[k + 1]),
    { complements: complements.slice(firsts[k], firsts[k + 1]), trials },
  ];
  const restated: Independent["restated"] = (k, quantity) => (parameters, context) =>
    quantity(...rowOf(k, parameters, context));
  const writeBlocks = (out: Float64Array, write: (block: Float64Array, k: number) => void): void => {
    out.fill(0);
    buffers.forEach((block, k) => {
      write(block, k);
      for (let j = 0, entry = 0; j < sizes[k]; j++) {
        for (let l = 0; l <= j; l++) out[triangular(firsts[k] + j, firsts[k] + l)] = block[entry++];
      }
    });
  };
  return {
    firsts,
    rowOf,
    restated,
    parameters: parts.flatMap((part, k) =>
      part.parameters.map(({ boundary, ...parameter }) => ({
        ...parameter,
        boundary: { ...boundary, stride: boundary?.stride && restated(k, boundary.stride) },
      })),
    ),
    tied: parts.flatMap(({ tied = [] }, k) => tied.map((group) => group.map((j) => firsts[k] + j))),
    margins: parts.flatMap((part, k) =>
      (marginsOf(part.support) ?? [part]).map((margin, j) =>
        marginOf(margin, labels[k * width + j], k * width + j, (parameters, context) => {
          const [own, { complements }] = rowOf(k, parameters, context);
          return [own, complements];
        }),
      ),
    ),
    starts(sample) {
      const each = parts.map((part, k) =>
        part.starts({
          name: labels[k * width],
          weights: sample.weights,
          columns: columnsOf(k, sample.columns),
        }),
      );
      return range(Math.max(...each.map(({ length }) => length))).map((candidate) =>
        each.flatMap((starts) => starts[candidate % starts.length]),
      );
    },
    logDensity: (y, parameters, context) =>
      sum(parts.map((part, k) => part.logDensity(columnsOf(k, y), ...rowOf(k, parameters, context)))),
    score(out, y, parameters, context) {
      out.fill(0);
      parts.forEach((part, k) =>
        part.score(out.subarray(firsts[k], firsts[k + 1]), columnsOf(k, y), ...rowOf(k, parameters, context)),
      );
    },
    curvature: (out, y, parameters, context) =>
      writeBlocks(out, (block, k) =>
        parts[k].curvature(block, columnsOf(k, y), ...rowOf(k, parameters, context)),
      ),
    information: (out, parameters, context) =>
      writeBlocks(out, (block, k) => parts[k].information(block, ...rowOf(k, parameters, context))),
  };
}
