// What every check gives, and the one rule by which a test and a size become a verdict.
import type { Change } from "../../models/contract/specification";
import type { Subject } from "./evidence/subject";

export const VERDICTS = ["fine", "look", "problem"] as const;

export type Verdict = (typeof VERDICTS)[number];

/** Something to do about a finding. Advice that is no change to the model, such as to correct a row, has no `change`. */
export interface Suggestion {
  /** What it achieves, as an imperative without a full stop. */
  purpose: string;
  change?: Change;
}

export interface Description {
  finding: string;
  /** The columns that the finding is about. */
  columns?: string[];
  /** The rows that the finding is about, counted from 1 at the top of the range. */
  rows?: number[];
  /** The likeliest to help comes first. */
  suggestions: Suggestion[];
}

export interface Finding extends Description {
  verdict: Verdict;
  statistic?: number;
  p?: number;
}

/** A check gives nothing where it does not apply. */
export type Check = (subject: Subject) => Finding | undefined;

/** One way in which a check can find fault, as with one predictor. */
export interface Test {
  /** A measure of the data alone, such as collinearity, has none. */
  p?: number;
  /** How large the fault is. It must not grow with the number of rows. */
  size: number;
  /** The least sizes that deserve each verdict. */
  sizes: readonly [look: number, problem: number];
  /** The number to show, if it is not the size. */
  statistic?: number;
  /** Among tests with one verdict the largest is reported, with its size counted this many times. */
  precedence?: number;
  describe(): Description;
}

/** A model has up to a dozen checks, so a problem needs a smaller p than the usual 0.05. */
const LEVELS = { look: 0.05, problem: 0.01 };

/** The worst of a check's tests, with p multiplied by their number (Bonferroni). `fine` is said if all pass. */
export function judge(all: readonly (Test | undefined)[], fine: string): Finding | undefined {
  const tests = all.filter((test) => test !== undefined).filter(({ p = 0, size }) => !Number.isNaN(p + size));
  const count = tests.filter(({ p }) => p !== undefined).length;
  const graded = tests.map((test) => {
    const p = test.p === undefined ? undefined : Math.min(test.p * count, 1);
    const reaches = (level: number, size: number): boolean => (p ?? 0) < level && test.size >= size;
    const grade = reaches(LEVELS.problem, test.sizes[1]) ? 2 : Number(reaches(LEVELS.look, test.sizes[0]));
    return { test, p, grade };
  });
  const rank = ({ size, precedence = 1 }: Test): number => size * precedence;
  const worst = graded.sort((a, b) => b.grade - a.grade || rank(b.test) - rank(a.test)).at(0);
  if (!worst) return undefined;
  const { test, p, grade } = worst;
  return {
    ...(grade === 0 ? { finding: fine, suggestions: [] } : test.describe()),
    verdict: VERDICTS[grade],
    statistic: test.statistic ?? test.size,
    p,
  };
}

/** A number to two digits, or to the nearest whole number if it is larger. */
export function rounded(value: number): string {
  return Math.abs(value) >= 10
    ? Math.round(value).toLocaleString("en-US")
    : `${Number(value.toPrecision(2))}`;
}

export function share(fraction: number): string {
  return `${rounded(100 * fraction)}%`;
}
