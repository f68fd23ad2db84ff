// Multinomial counts in cells whose probabilities are functions of a few parameters.
import gammaln from "@stdlib/math-base-special-gammaln";
import type { Jet } from "../../../numerics/autodiff/jet";
import { LARGEST_SEED, seededUniforms } from "../../../numerics/random";
import { dot, range, sum } from "../../../numerics/vectors";
import { derivativesOf, type JetContext } from "../../builders/differentiated";
import { saturatedMultinomial } from "../../categorical/categorical";
import type { Distribution } from "../../contract/distribution";
import type { Context, Start, Values } from "../../contract/row";
import type { Joint } from "../../contract/support";
import { binomial } from "../../proportions/binomialff";
import { drawCounts } from "../draws";
import { jointly, marginOf } from "../margins";

export interface Cells
  extends
    Pick<Distribution, "parameters" | "tied" | "boundary" | "reporting">,
    Pick<Joint, "labels" | "description" | "accepts" | "observe" | "outOfWeights"> {
  /** The starts come from each cell's share of all the counts, which is never 0. */
  starts(shares: Values): Start[];
  /** The logarithm of a cell's probability. It is asked only for the cells that are needed. */
  logCell(parameters: readonly Jet[], context: JetContext): (cell: number) => Jet;
  /** Each margin counts the cells for which its test holds. */
  margins: readonly [name: string, holds: (cell: number) => boolean][];
  /** The first parameters are the margins' own probabilities, which then need no sum over the cells. */
  marginal?: boolean;
}

export function inCells({ starts, logCell, margins, labels, description, ...cells }: Cells): Distribution {
  const { accepts, observe, outOfWeights, marginal, ...traits } = cells;
  const all = range(labels.length);
  const kernel = derivativesOf((counts, parameters, context) => {
    const of = logCell(parameters, context);
    return counts.reduce(
      (total, count, cell) => (count > 0 ? total.plus(of(cell).times(count)) : total),
      parameters[0].compose(0, 0, 0),
    );
  }, traits.parameters.length);
  const chance = (parameters: Values, context: Context, cell = 0): number =>
    Math.exp(
      kernel.logDensity(
        all.map((other) => Number(other === cell)),
        parameters,
        context,
      ),
    );
  const chances = (parameters: Values, context: Context): number[] =>
    all.map((cell) => chance(parameters, context, cell));
  const within = (values: Values, holds: (cell: number) => boolean): number =>
    sum(values.filter((_, cell) => holds(cell)));
  return jointly(
    {
      ...traits,
      ...kernel,
      starts({ columns, weights }) {
        const totals = columns.map((column) => dot(column, weights) + sum(weights) / weights.length / 2);
        return starts(totals.map((total) => total / sum(totals)));
      },
      logDensity: (counts, parameters, context) =>
        kernel.logDensity(counts, parameters, context) +
        (context.trials === 1
          ? 0
          : gammaln(context.trials + 1) - sum(counts.map((count) => gammaln(count + 1)))),
      saturated: (counts, _, { trials }) => saturatedMultinomial(counts, trials),
      // The curvature is linear in the counts, so its expectation is its value at the expected counts.
      information: (out, parameters, context) =>
        kernel.curvature(
          out,
          chances(parameters, context).map((each) => each * context.trials),
          parameters,
          context,
        ),
      mean: chance,
    },
    {
      labels,
      accepts,
      observe,
      outOfWeights,
      draw(given, parameters, context) {
        // Where the cells outnumber the uniform numbers, the first of those seeds a stream.
        const uniforms =
          all.length > given.length ? all.map(seededUniforms(Math.floor(given[0] * LARGEST_SEED))) : given;
        const counts = drawCounts(chances(parameters, context), context.trials, uniforms);
        return margins.map(([, holds]) => within(counts, holds));
      },
      margins: margins.map(([name, holds], k) => ({
        ...marginOf(binomial, name, k, (parameters, context) => {
          if (marginal) return [[parameters[k]], [context.complements[k]]];
          const each = chances(parameters, context);
          return [[within(each, holds)], [within(each, (cell) => !holds(cell))]];
        }),
        of: (counts) => within(counts, holds),
      })),
    },
    description,
  );
}
