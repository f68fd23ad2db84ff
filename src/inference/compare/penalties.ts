// What smooth terms and groups add to the question whether two models can be compared, or are nested.
import { termLabels } from "../../formula/design/design";
import { groupedTerms, hasGroups, hasPenalties, populationDesign } from "../../formula/design/term-roles";
import { fittedOf, type Model } from "../../models/any-model";
import { designsOf } from "../inputs";

export function anyHasGroups(models: readonly Model[]): boolean {
  return models.flatMap(designsOf).some(hasGroups);
}

/** A REML likelihood changes its meaning with the terms that are integrated out, and even with their units. */
export function haveSameFixedTerms(first: Model, second: Model): boolean {
  const [a, b] = [first, second].map((model) => {
    const fitted = fittedOf(model);
    const terms = fitted.designs.map((design) => termLabels(populationDesign(design)).sort());
    return JSON.stringify([
      terms,
      fitted
        .summary()
        .coefficients.map(({ name }) => name)
        .sort(),
    ]);
  });
  return a === b;
}

/** Whether the larger model has each of the smaller's variances and correlations between groups. */
export function groupsLieWithin(smaller: Model, larger: Model): boolean {
  const [inner, outer] = [smaller, larger].map((model) => ({
    terms: designsOf(model).flatMap(groupedTerms),
    places: new Set(
      fittedOf(model)
        .groupEffects?.()
        .map(({ equation, grouping, term }) => [equation, grouping, term].join("\n")),
    ),
  }));
  return (
    [...inner.places].every((place) => outer.places.has(place)) &&
    inner.terms.every(({ label, effects }) =>
      outer.terms.some(
        (other) => other.label === label && effects.every((effect) => other.effects.includes(effect)),
      ),
    )
  );
}

/** Why a likelihood-ratio test between nested models is only a guide, if it is. */
export function testCaveat(models: readonly Model[]): string {
  const groupCounts = models.map(
    (model) =>
      fittedOf(model)
        .summary()
        .statistics.filter(({ name }) => name === "group.sd").length,
  );
  if (groupCounts[0] !== groupCounts[1]) {
    return "A variance cannot be below 0, so this p is too high, by up to twice.";
  }
  const smoothed = !anyHasGroups(models) && models.flatMap(designsOf).some(hasPenalties);
  return smoothed ? "The test uses effective degrees of freedom, so its p is approximate." : "";
}
