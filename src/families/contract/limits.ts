// The advice that several families give when an estimate runs to an end of its range.
import type { Limit } from "./parameter";

/** The limit that is reached where some rows have nothing but `what`, such as "zeros". */
export function whereOnly(what: string): Limit {
  return {
    advice: `Some combination of the predictors has only ${what}. Merge sparse categories or drop the term.`,
  };
}

export const ALL_ZERO = whereOnly("zero counts");
export const ALL_ONES = whereOnly("ones");
export const ALL_TWOS = {
  advice:
    "In some combination of the predictors every count above 1 is 2. Merge sparse categories or drop the term.",
};
export const SEPARATION = {
  advice:
    "This is separation: the predictors foretell some outcomes without error. Merge sparse categories or drop the term.",
};
export const EXACT_FIT = {
  advice: "Some rows are fitted exactly, so the likelihood has no maximum. Use fewer terms.",
};
export const LONG_TAIL = { advice: "The tail is longer than the default link allows. Add lshape=loglink." };
