// Estimates: did the fit find them all, and are there enough rows to rest them on?
import { listed } from "../../errors";
import { sum } from "../../numerics/vectors";
import { isError } from "../../table/cell";
import { type Check, type Finding, rounded } from "./check";
import type { Subject } from "./evidence/subject";
import { newFamilies } from "./suggestions";

/** With fewer cases than this for each coefficient, a fit mostly learns the noise. */
const FEWEST_CASES = 5;

export const NOT_FITTED: Finding = {
  verdict: "problem",
  finding: "The fit did not converge, so it has no estimates to check.",
  suggestions: [{ purpose: "Read the Notes column of its report, and try a simpler family or fewer terms" }],
};

export const estimates: Check = (subject) => {
  const { fitted } = subject;
  const { coefficients } = fitted.summary();
  const slopes = fitted
    .terms()
    .flat()
    .filter(({ variables }) => variables.length > 0);
  const unsettled = slopes.filter((term) =>
    term.coefficients.some((k) => isError(coefficients[k]?.standardError)),
  );
  const exact = subject.series().length === 0;
  if (exact) {
    return {
      verdict: "problem",
      finding:
        "The model fits every row exactly, so there are no errors to check or to learn the uncertainty from.",
      suggestions: [{ purpose: "Remove any predictor that is made from the response, or add rows" }],
    };
  }
  if (unsettled.length > 0) {
    const isBinomial = fitted.outcomes().support?.kind === "trials";
    return {
      verdict: "problem",
      finding: `The effect of ${listed(unsettled.map(({ label }) => label))} has no finite estimate or standard error. That happens when a predictor tells the outcome for certain, as in a category with no events, or when a parameter of the family runs to its limit.`,
      suggestions: [
        ...(isBinomial
          ? newFamilies(subject, "Keep the estimates finite, by Firth's method", "binomialff(bred=TRUE)")
          : []),
        { purpose: "Drop the term, or merge such a category with another" },
      ],
    };
  }
  const count = sum(slopes.map((term) => term.coefficients.filter((k) => k < coefficients.length).length));
  if (count === 0) return undefined;
  const [cases, noun] = casesOf(subject);
  const each = cases / count;
  const enough = each >= FEWEST_CASES;
  return {
    verdict: enough ? "fine" : "look",
    finding: `There are ${rounded(each)} ${noun} for each effect that is estimated${enough ? "." : ", so the model may fit these rows much better than it predicts new ones."}`,
    statistic: each,
    suggestions: enough
      ? []
      : [{ purpose: "Drop terms or add rows, and see how it predicts with MODEL.VALIDATE" }],
  };
};

/** For yes or no, it is the rarer outcome that limits what can be learned. */
function casesOf(subject: Subject): [count: number, noun: string] {
  const { support, categories } = subject.fitted.outcomes();
  const all = subject.series();
  const totalOf = (part: (value: number) => number): number =>
    sum(
      all.flatMap(({ outcomes, weights }) =>
        outcomes.map(({ value, trials = 1 }, i) => weights[i] * trials * part(value)),
      ),
    );
  if (support?.kind === "trials") {
    return [
      Math.min(
        totalOf((value) => value),
        totalOf((value) => 1 - value),
      ),
      "cases of the rarer outcome",
    ];
  }
  return [totalOf(() => 1) / (categories ? all.length / categories.length : 1), "observations"];
}
