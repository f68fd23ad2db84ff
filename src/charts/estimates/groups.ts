// How far each group lies from the average group, in order.
import { INTERCEPT } from "../../formula/design/design";
import { vocabularyOf } from "../../labels/vocabulary";
import { fittedOf, type Model } from "../../models/any-model";
import type { GroupEffect } from "../../models/contract/fitted-model";
import { percent } from "../../models/model";
import { criticalValue } from "../../numerics/special/probability";
import { range } from "../../numerics/vectors";
import { type Chart, drawable } from "../chart";

const MOST_GROUPS = 50;

export interface EffectSet {
  /** What tells it from the model's other sets. */
  label: string;
  effects: GroupEffect[];
}

/** The groups' effects, in a set for each equation, grouping and term. */
export function effectSets(model: Model): EffectSet[] {
  const fitted = fittedOf(model);
  const all = fitted.likelihood().failed ? [] : (fitted.groupEffects?.() ?? []);
  const sets = new Map<string, GroupEffect[]>();
  for (const effect of all) {
    const key = JSON.stringify([effect.equation, effect.grouping, effect.term]);
    if (!sets.has(key)) sets.set(key, []);
    sets.get(key)?.push(effect);
  }
  const words = vocabularyOf(model);
  const several = all.some(({ equation }) => equation !== all[0].equation);
  return [...sets.values()].map((effects) => {
    const [{ equation, grouping, term }] = effects;
    const slope = term === INTERCEPT ? "" : `: slope of ${words.term(term)}`;
    return { label: grouping + slope + (several ? `, in ${words.equation(equation)}` : ""), effects };
  });
}

export function groupChart(model: Model, set: number): Chart {
  const { label, effects } = effectSets(model)[set];
  const multiple = criticalValue(model.level, Infinity);
  const sorted = [...effects].sort((a, b) => b.estimate - a.estimate);
  const count = Math.min(sorted.length, MOST_GROUPS);
  const drawn = range(count).map(
    (k) => sorted[Math.round((k * (sorted.length - 1)) / Math.max(count - 1, 1))],
  );
  const [{ equation, term }] = effects;
  const words = vocabularyOf(model);
  return {
    kind: "estimates",
    title: `Differences between groups of ${label}`,
    caption:
      `Each dot is how far a group lies from the average group, and its line is the ${percent(model.level)} interval. A group with few rows is drawn towards 0.` +
      (count < sorted.length
        ? ` ${count} of the ${sorted.length} groups are drawn, evenly spread from the highest to the lowest.`
        : ""),
    xLabel: `Difference in ${term !== INTERCEPT ? "slope" : equation === "all" ? "every equation" : words.equation(equation)}`,
    yLabel: "",
    rows: drawn.map(({ group, estimate, standardError }) => {
      const margin = multiple * drawable(standardError);
      return { label: group, estimate, limits: [estimate - margin, estimate + margin] };
    }),
  };
}
