// Two yes or no outcomes with probabilities mu1 and mu2, and an odds ratio. The cells are 00, 01, 10 and 11. Given the
// margins they all move with the last, x, which solves Σ sign · log(cell) = log(oratio).
import { times } from "../../numerics/special/elementary";
import { dot, sum } from "../../numerics/vectors";
import { logMultinomial, saturatedMultinomial } from "../categorical/categorical";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import type { Parameter } from "../contract/parameter";
import type { Context, Values } from "../contract/row";
import { POSITIVE } from "../contract/support";
import { linkGiven } from "../links/read-link";
import { binomial } from "../proportions/binomialff";
import { binaryLayout, chanceNamed, EMPTY_CELL } from "./cells/binary-layout";
import { drawCounts } from "./draws";
import { jointly, marginOf, SOME_COLUMNS } from "./margins";

const SIGNS = [1, -1, -1, 1];
/** For each parameter, how the cells move with it while x is held. */
const DIRECT = [
  [-1, 0, 1, 0],
  [-1, 1, 0, 0],
  [0, 0, 0, 0],
];

/** Plackett's probability that both happen, in whichever form does not cancel. */
export function chanceOfBoth(p: number, notP: number, q: number, notQ: number, ratio: number): number {
  const linear = notP - q + ratio * (p + q);
  const root = Math.sqrt(
    ratio > 1
      ? 1 + 2 * (ratio - 1) * (p * notQ + q * notP) + ((ratio - 1) * (p - q)) ** 2
      : linear ** 2 + 4 * ratio * (1 - ratio) * p * q,
  );
  return linear > 0 ? (2 * ratio * p * q) / (linear + root) : (root - linear) / (2 * (1 - ratio));
}

function cellsOf([p, q, ratio]: Values, { complements: [notP, notQ] }: Context): number[] {
  return [
    chanceOfBoth(notP, p, notQ, q, ratio),
    chanceOfBoth(notP, p, q, notQ, 1 / ratio),
    chanceOfBoth(p, notP, notQ, q, 1 / ratio),
    chanceOfBoth(p, notP, q, notQ, ratio),
  ];
}

/** For each parameter, the slope of the logarithm of each cell. */
function logSlopes(cells: Values, ratio: number): number[][] {
  const total = sum(cells.map((cell) => 1 / cell));
  return DIRECT.map((direct, j) =>
    cells.map((cell, k) => {
      const others = sum(cells.map((other, i) => (direct[k] - SIGNS[k] * SIGNS[i] * direct[i]) / other));
      return (j === 2 ? SIGNS[k] / ratio : others) / total / cell;
    }),
  );
}

const curvature: Distribution["curvature"] = (out, counts, parameters, context) => {
  const cells = cellsOf(parameters, context);
  const slopes = logSlopes(cells, parameters[2]);
  const multiplier =
    sum(cells.map((cell, k) => times(counts[k], SIGNS[k] / cell))) / sum(cells.map((cell) => 1 / cell));
  for (let j = 0, entry = 0; j < 3; j++) {
    for (let l = 0; l <= j; l++) {
      out[entry++] = sum(
        cells.map((_, k) => (counts[k] - multiplier * SIGNS[k]) * slopes[j][k] * slopes[l][k]),
      );
    }
  }
  out[5] += multiplier / parameters[2] ** 2;
};

function pairedOutcomes(names: readonly string[], link: Parameter["link"]): Distribution {
  const outcomes = names.length === 2 ? names : ["Y1", "Y2"];
  const { labels, accepts, observe } = binaryLayout(2, outcomes);
  return jointly(
    {
      parameters: [
        ...["mu1", "mu2"].map((name) => chanceNamed(name, link)),
        {
          name: "oratio",
          domain: POSITIVE,
          link: "loglink",
          interceptOnly: true,
          boundary: { low: EMPTY_CELL, high: EMPTY_CELL },
        },
      ],
      starts({ columns, weights }) {
        const [none, second, first, all] = columns.map(
          (column) => dot(column, weights) + sum(weights) / weights.length / 2,
        );
        const total = none + second + first + all;
        return [(none * all) / (first * second), 1].map((ratio) => [
          (first + all) / total,
          (second + all) / total,
          ratio,
        ]);
      },
      logDensity: (counts, parameters, context) =>
        logMultinomial(counts, context.trials, cellsOf(parameters, context)),
      saturated: (counts, _, { trials }) => saturatedMultinomial(counts, trials),
      score: (out, counts, parameters, context) =>
        out.set(
          logSlopes(cellsOf(parameters, context), parameters[2]).map((slopes) =>
            sum(slopes.map((slope, k) => times(counts[k], slope))),
          ),
        ),
      curvature,
      information: (out, parameters, context) =>
        curvature(
          out,
          cellsOf(parameters, context).map((cell) => cell * context.trials),
          parameters,
          context,
        ),
      mean: (parameters, context, column = 0) => cellsOf(parameters, context)[column],
    },
    {
      labels,
      accepts,
      observe,
      draw(uniforms, parameters, context) {
        const counts = drawCounts(cellsOf(parameters, context), context.trials, uniforms);
        return [counts[2] + counts[3], counts[1] + counts[3]];
      },
      margins: outcomes.map((name, j) => ({
        ...marginOf(binomial, name, j, (parameters, { complements }) => [[parameters[j]], [complements[j]]]),
        of: (counts) => counts[2 - j] + counts[3],
      })),
    },
    "two columns of 0 or 1, or four of the counts of 00, 01, 10 and 11",
  );
}

export const binom2Or: FamilyDefinition = {
  name: "binom2.or",
  summary: "Bivariate logistic: two yes or no outcomes on each subject, with the odds ratio between them.",
  arguments: ["lmu", "exchangeable"],
  create(settings, names = SOME_COLUMNS) {
    const distribution = pairedOutcomes(names, linkGiven(settings, "lmu") ?? "logitlink");
    return { ...distribution, tied: settings.flag("exchangeable") ? [[0, 1]] : [] };
  },
};
