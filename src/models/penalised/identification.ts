// Refuses groups whose variance the data cannot estimate. The likelihood is then flat, so a search would report
// whatever variance it started from.
import { EigenvalueDecomposition } from "ml-matrix";
import { counted, quote, refuse } from "../../errors";
import type { Design } from "../../formula/design/design";
import { groupOf } from "../../formula/design/term-roles";
import { pairsOf } from "../../numerics/linear-algebra/small-matrices";
import type { BorderedMatrix } from "../../numerics/sparse/bordered/inverse";
import type { ConstrainedBlock } from "../../numerics/sparse/stacked-design";
import { type Component, Criterion } from "./criterion";
import type { PenalisedPlace } from "./model";

/** Data that remove less than this share of an effect's prior variance say nothing about it. */
const NO_INFORMATION = 1e-9;

/** For a model in which each row has an error of its own, from which the groups' effects must be told apart. */
export function refuseSmallGroups(design: Design, rowCount: number): void {
  design.terms.forEach((_, term) => {
    const group = groupOf(design, term);
    if (!group || group.levels.length * group.effects.length < rowCount) return;
    const label = quote(group.label);
    refuse(
      group.levels.length >= rowCount
        ? `Each group of ${label} has one row, so its effect cannot be told from the row's own error. Remove the term, or group the rows more coarsely.`
        : `The groups of ${label} have ${counted(group.levels.length * group.effects.length, "effect")} on ${rowCount} rows, too many to tell from the rows' own errors. Drop a slope before the bar, as in (1 | g).`,
    );
  });
}

/** Two terms that give the same groups the same effect could share its variance in any way. */
export function refuseRepeatedGroups(design: Design, blocks: readonly ConstrainedBlock[]): void {
  const terms = blocks.flatMap(({ constraint, sets }, term) => {
    const group = groupOf(design, term);
    return group ? [{ ...group, columns: constraint.map(String), cells: sets[0].cells ?? [] }] : [];
  });
  for (const [first, second] of pairsOf(terms.length).map((pair) => pair.map((term) => terms[term]))) {
    const effect = first.effects.find((name) => second.effects.includes(name));
    const alongside = first.columns.some((column) => second.columns.includes(column));
    if (!effect || !alongside || first.levels.length !== second.levels.length) continue;
    if (!determines(first.cells, second.cells)) continue;
    refuse(
      first.label === second.label
        ? `Two terms give the groups of ${quote(first.label)} the effect ${quote(effect)}. Keep one: (x | g) includes (1 | g), and (0 + x | g) is the slope alone.`
        : `${quote(first.label)} and ${quote(second.label)} divide the rows into the same groups, so their variances cannot be told apart. Keep one of them.`,
    );
  }
}

/** Whether rows that share a code in `first` always share one in `second`. */
function determines(first: ArrayLike<number>, second: ArrayLike<number>): boolean {
  const partners: number[] = [];
  for (let row = 0; row < first.length; row++) {
    if ((partners[first[row]] ??= second[row]) !== second[row]) return false;
  }
  return true;
}

/** Where the fixed terms span an effect of every group, the effect's posterior variance is its prior variance. */
export function refuseAbsorbedGroups(
  { design, terms }: { design: Design; terms: readonly (PenalisedPlace & { roughness?: number[][] })[] },
  components: readonly Component[],
  information: BorderedMatrix,
): void {
  if (terms.every(({ roughness }) => roughness)) return;
  const zeros = new Float64Array(information.pattern.size);
  const criterion = new Criterion({ gamma: zeros, value: 0, score: zeros, information }, components, {
    maximised: [],
  });
  const start = criterion.at(components.map(({ shape }) => shape.start));
  terms.forEach(({ term }, index) => {
    const group = groupOf(design, term);
    if (!group || !start) return;
    const { realEigenvalues } = new EigenvalueDecomposition(criterion.shrinking(start, index));
    if (realEigenvalues.every((total) => Math.abs(1 - total / group.levels.length) > NO_INFORMATION)) return;
    refuse(
      group.levels.length === 1
        ? `${quote(group.label)} has only one group, so there is no spread between groups to estimate. Remove the term.`
        : `The fixed terms already give each group of ${quote(group.label)} its own effect, which leaves no spread between groups to estimate. Keep it as a predictor or as groups, not both.`,
    );
  });
}
