// Tells a design's smooth terms and groups from its fixed terms. Fixed terms come first, then smooths, then groups.
import { refuse } from "../../errors";
import { sum } from "../../numerics/vectors";
import { type Design, termWidths, withVariables } from "./design";
import type { Recipe } from "./recipe";

export interface SmoothTerm {
  label: string;
  recipe: Recipe & { step: "smooth" };
  /** For s(x, by=g): the categories, each of which has a curve. Otherwise none. */
  levels: string[];
  /** The label of what `by` names, or "". */
  by: string;
}

export interface GroupedTerm {
  /** The column that names the groups, or for nested groups their columns joined by colons. */
  label: string;
  levels: string[];
  /** The name of each of a group's effects. */
  effects: string[];
}

export function smoothOf({ terms, variables }: Design, term: number): SmoothTerm | undefined {
  const [first, second] = terms[term].map(({ variable }) => variables[variable]);
  if (first?.recipe.step !== "smooth") return undefined;
  return { label: first.label, recipe: first.recipe, levels: second?.levels ?? [], by: second?.label ?? "" };
}

export function groupOf({ terms, variables }: Design, term: number): GroupedTerm | undefined {
  const [first, second] = terms[term].map(({ variable }) => variables[variable]);
  if (first?.recipe.step !== "bind" || !second) return undefined;
  return { label: second.label, levels: second.levels, effects: first.recipe.names };
}

export function isPenalised(design: Design, term: number): boolean {
  return !!(smoothOf(design, term) ?? groupOf(design, term));
}

/** How many of the design's columns come before the first penalised one. */
export function fixedWidth(design: Design): number {
  return sum(termWidths(design).filter((_, term) => !isPenalised(design, term)));
}

/** How many coefficients come before those of the groups, where each column of a term has `copies` of them. */
export function countBeforeGroups(design: Design, copies: (term: number) => number = () => 1): number {
  return sum(termWidths(design).map((width, term) => (groupOf(design, term) ? 0 : width * copies(term))));
}

export function hasPenalties(design: Design): boolean {
  return design.terms.some((_, term) => isPenalised(design, term));
}

export function groupedTerms(design: Design): GroupedTerm[] {
  return design.terms.flatMap((_, term) => groupOf(design, term) ?? []);
}

export function hasGroups(design: Design): boolean {
  return design.terms.some((_, term) => groupOf(design, term));
}

/** `where` names a function that has no smoothing, as in "SYSTEM.FIT". */
export function refusePenalties(design: Design, where: string): void {
  if (!hasPenalties(design)) return;
  refuse(
    `${where} takes no smooth terms or groups. Use ns(x, 4) for a curve and factor() for groups, or fit with MLM.FIT.`,
  );
}

/** The design in which every row is from a new group. It no longer needs the columns that only name groups. */
export function withoutGroups(design: Design): Design {
  const variables = design.variables.map((variable) =>
    variable.recipe.step === "group"
      ? { ...variable, recipe: { ...variable.recipe, columns: [] } }
      : variable,
  );
  return withVariables(design, variables);
}

/** The design of the average group: its fixed terms and smooths alone. */
export function populationDesign(design: Design): Design {
  if (!hasGroups(design)) return design;
  return { ...withoutGroups(design), terms: design.terms.filter((_, term) => !groupOf(design, term)) };
}

/** The columns that name groups and are used for nothing else. */
export function groupColumns({ inputs }: Pick<Design, "inputs">): Set<string> {
  return new Set(inputs.filter(({ namesGroups }) => namesGroups).map(({ name }) => name));
}
