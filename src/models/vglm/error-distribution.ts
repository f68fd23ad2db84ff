// What a comparison of models needs to know of the distribution of a VGLM, however its family is written.
import { attempt } from "../../errors";
import type { Family } from "../../families/call/family";
import { readFamily, withoutHeld } from "../../families/call/read-family";
import { lackingOf } from "../../families/contract/definition";
import { atomsOf, hasTrials } from "../../families/contract/support";
import { RowParameters } from "../../families/evaluation/row-parameters";
import { nameKey } from "../../names";
import { range } from "../../numerics/vectors";
import type { ErrorDistribution } from "../contract/likelihood";
import { hasWideResponse, type VglmModel } from "./model";
import { parameterLabels } from "./regressors";

/** The first linear predictor at each point where two families are compared. The others follow at even gaps. */
const POINTS = [0.3, 0.45];
const GAP = 0.07;
/** Where the distribution functions are compared, above the lower end of the support. */
const DISTANCES = [0.25, 0.5, 1, 2, 3];
const TRIALS = 5;

export function errorDistributionOf(model: VglmModel, family: Family): ErrorDistribution {
  return {
    outline: outlineOf(model, family),
    // A default is applied inside the family's own code, so only its behaviour shows that tobit is tobit(Lower=0).
    details: { spelling: asWritten(family), behaviour: () => behaviourOf(model, family) },
    freed: freedOf(model, family),
  };
}

function freedOf(model: VglmModel, { text, definition: { held } }: Family): ErrorDistribution["freed"] {
  const free = held && attempt(() => readFamily(withoutHeld(text), parameterLabels(model)));
  if (!free) return undefined;
  const etas = free.distribution.parameters.map(({ name }, j) =>
    name in held ? free.links[j].apply(held[name]) : undefined,
  );
  // A value that the link cannot reach is no special case.
  if (etas.some((eta) => !Number.isFinite(eta ?? 0))) return undefined;
  return { distribution: errorDistributionOf(model, free), held: model.responses.flatMap(() => etas) };
}

/** What a likelihood is a density of. Only likelihoods of one kind can be compared. */
export function measureOf(model: VglmModel, { distribution: { support } }: Family): string {
  if (model.censoring !== "none") return support.discrete ? "censored, discrete" : "censored, continuous";
  if (support.kind === "mixed") return `continuous, with mass at ${support.atoms.join(" and ")}`;
  if (hasTrials(support) && hasWideResponse(model)) {
    return "counts out of a total";
  }
  return support.discrete
    ? "discrete"
    : support.kind === "joint" && support.shares
      ? "shares of a whole"
      : "continuous";
}

/** A joint family is known by its name, since its means do not settle how its columns depend on each other. */
function outlineOf(model: VglmModel, { name, definition, distribution }: Family): string {
  const { categories, regressors, censoring, weightsAreTrials } = model;
  const { support } = distribution;
  const parameters = distribution.parameters.map((parameter) => parameter.name);
  return JSON.stringify([
    // An earlier release saved the names of regressors as categories.
    [regressors.length > 0 || categories, censoring, weightsAreTrials, !!definition.quasi],
    [parameters, support.range, support.discrete, atomsOf(support), support.kind === "joint" && name],
    // Curves in different columns are not nested, whatever their formulas.
    definition.curvesInRegressors && nameKey(parameterLabels(model).at(-1) ?? ""),
  ]);
}

function asWritten({ name, definition, links, settings }: Family): string {
  const own = settings.entries().filter(([argument]) => definition.arguments?.includes(argument));
  return JSON.stringify([name, links.map(({ text, share }) => [text, share]), own, definition.wrapping]);
}

/** The parameters, means and probabilities that some fixed linear predictors give. */
function behaviourOf({ categories, regressors }: VglmModel, family: Family): number[] {
  const { support, mean, cdf } = family.distribution;
  const columns = support.kind === "joint" ? support.labels : support.kind === "categories" && categories[0];
  const origin = Number.isFinite(support.range[0]) ? support.range[0] : 0;
  const values = (lackingOf(family.definition) ? [] : DISTANCES).map(
    (distance) => origin + (support.discrete ? Math.floor(distance) : distance),
  );
  return POINTS.flatMap((point) => {
    const state = new RowParameters(family);
    state.trials = hasTrials(support) ? TRIALS : 1;
    state.regressors = regressors.map((_, k) => 1 + GAP * k);
    for (const j of range(family.links.length)) state.setWithin(j, point + GAP * j);
    const { parameters } = state;
    return columns
      ? [...parameters, ...columns.map((_, column) => mean(parameters, state, column))]
      : [...parameters, mean(parameters, state), ...values.map((y) => cdf(y, parameters, state))];
  });
}
