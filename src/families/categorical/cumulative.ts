// Parameter j is P[Y ≤ j], or in reverse P[Y ≥ j + 1].
import type { Settings } from "../../formula/options/named-arguments";
import { sum, triangular } from "../../numerics/vectors";
import { amended } from "../contract/amended";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution, Edge } from "../contract/distribution";
import type { Context, Values } from "../contract/row";
import { UNIT } from "../contract/support";
import { categorical, type CategoryModel, cutsBetween, SOME_CATEGORIES } from "./categorical";
import { cumulativeBlock } from "./cumulative-block";

const over = (count: number, probability: number): number => (count === 0 ? 0 : count / probability);

/** Beyond this a row is so far into a tail that its derivatives overflow. */
const REMOTE = 1e-140;

/**
 * Σ log(p / (P[Y ≤ k] · P[Y ≥ k])) over the middle categories k. Under a logit link that is log(1 - exp(-gap)) for
 * the gap between two linear predictors, so it does not hold back a term that separates.
 */
function gapBarrier(
  probabilities: CategoryModel["probabilities"],
  last: number,
  reverse: boolean,
): Edge["barrier"] {
  const sign = reverse ? -1 : 1;
  const eachGap = (
    parameters: Values,
    context: Context,
    visit: (k: number, p: number, below: number, above: number) => void,
  ): void => {
    const [below, above] = reverse ? [context.complements, parameters] : [parameters, context.complements];
    const p = probabilities(parameters, context);
    for (let k = 1; k < last; k++) {
      if (Math.min(below[k], above[k - 1]) > REMOTE) visit(k, p[k], below[k], above[k - 1]);
    }
  };
  return {
    logDensity(_, parameters, context) {
      let total = 0;
      eachGap(parameters, context, (__, p, below, above) => (total += Math.log(p / below / above)));
      return total;
    },
    score(out, _, parameters, context) {
      out.fill(0);
      eachGap(parameters, context, (k, p, below, above) => {
        out[k] += sign * (1 / p - 1 / below);
        out[k - 1] += sign * (1 / above - 1 / p);
      });
    },
    curvature(out, _, parameters, context) {
      out.fill(0);
      eachGap(parameters, context, (k, p, below, above) => {
        out[triangular(k, k)] += 1 / p ** 2 - 1 / below ** 2;
        out[triangular(k - 1, k - 1)] += 1 / p ** 2 - 1 / above ** 2;
        out[triangular(k, k - 1)] = -1 / p ** 2;
      });
    },
  };
}

function cumulativeModel(settings: Settings, categories: readonly string[], reverse: boolean): Distribution {
  const last = categories.length - 1;
  const shares = categories.map(() => NaN);
  const probabilities = (parameters: Values, { complements }: Context): number[] => {
    const [below, above] = reverse ? [complements, parameters] : [parameters, complements];
    shares[0] = below[0];
    shares[last] = above[last - 1];
    // The difference of the smaller pair keeps its digits.
    for (let k = 1; k < last; k++) {
      shares[k] = below[k] < 0.5 ? below[k] - below[k - 1] : above[k - 1] - above[k];
    }
    return shares;
  };
  return categorical(
    {
      names: cutsBetween(categories).map((j) => (reverse ? `P[Y >= ${j + 1}]` : `P[Y <= ${j}]`)),
      parameter: { domain: UNIT, link: "logitlink" },
      ordered: true,
      probabilities,
      parametersFor: (given) =>
        cutsBetween(categories).map((j) => sum(reverse ? given.slice(j) : given.slice(0, j))),
      score(out, y, parameters, context) {
        const p = probabilities(parameters, context);
        for (let j = 0; j < last; j++) {
          out[j] = (reverse ? -1 : 1) * (over(y[j], p[j]) - over(y[j + 1], p[j + 1]));
        }
      },
      curvature(out, y, parameters, context) {
        const p = probabilities(parameters, context);
        let below = over(over(y[0], p[0]), p[0]);
        for (let j = 0, entry = 0; j < last; j++) {
          const above = over(over(y[j + 1], p[j + 1]), p[j + 1]);
          for (let k = 0; k < j; k++) out[entry++] = k === j - 1 ? -below : 0;
          out[entry++] = below + above;
          below = above;
        }
      },
      direct: {
        links: cutsBetween(categories).map(() => "logitlink"),
        evaluate: (block, request) => cumulativeBlock(reverse, block, request),
      },
      edge: {
        slack(parameters, context) {
          const p = probabilities(parameters, context);
          let least = 1;
          for (let k = 1; k < last; k++) {
            const tail = Math.min(parameters[k], context.complements[k]) + Math.abs(p[k]);
            if (tail > 0) least = Math.min(least, p[k] / tail);
          }
          return least;
        },
        barrier: gapBarrier(probabilities, last, reverse),
        breach: "the cumulative probabilities cross, which makes a category's probability negative",
        advice: "Use parallel=TRUE, or sratio or acat, which cannot cross.",
      },
    },
    settings,
  );
}

export const cumulative: FamilyDefinition = {
  name: "cumulative",
  summary: "Cumulative probabilities of ordered categories, each with its own slopes unless parallel=TRUE.",
  arguments: ["reverse"],
  vgam: { sharedLink: true, parallelIntercepts: "never" },
  create: (settings, categories = SOME_CATEGORIES) =>
    cumulativeModel(settings, categories, settings.flag("reverse") ?? false),
};

export const propodds: FamilyDefinition = amended(cumulative, {
  name: "propodds",
  summary: "Proportional odds: ordered categories, where a positive slope favours the higher ones.",
  vgam: { alwaysParallel: true },
  create: (settings, categories = SOME_CATEGORIES) =>
    cumulativeModel(settings, categories, settings.flag("reverse") ?? true),
});
