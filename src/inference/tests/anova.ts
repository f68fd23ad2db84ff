// A test of each term, for any model.
import { refuse } from "../../errors";
import { fittedOf, type Model, separateFits } from "../../models/any-model";
import type { Term } from "../../models/contract/fitted-model";
import type { Listing } from "../../models/contract/listing";
import type { SmoothTest } from "../../models/contract/summary";
import { type Grid, isError, notAvailable } from "../../table/cell";
import type { MultivariateTest } from "./manova";
import { type Repeat, repeatsOf, standInsOf } from "./repeated-terms";
import { type AveragedTerm, averagedTerm } from "./sum-contrasts";
import { type Contrast, likelihoodRatios, sumsOfSquares, waldTests } from "./term-tests";

export const CONTRASTS = ["treatment", "sum"] as const;

export interface AnovaOptions {
  /**
   * The type of test. Type 1 is in the formula's order, 2 (the default) after all terms that do not contain the term,
   * and 3 after all others.
   */
  type?: number;
  /** The multivariate test, for a linear model with several responses. The default is "Pillai". */
  test?: MultivariateTest;
  /** With "sum", type 3 averages a term over the categories that it interacts with. The default tests it at their reference. */
  contrasts?: (typeof CONTRASTS)[number];
}

const NEEDS_DATA = "Likelihood ratios need the training data. Give them after the model.";

const REPEATED =
  "Later terms repeat this one, so it cannot be tested after them. Remove them, or use type=1 to test it first.";

/** Tests each term. Only likelihood ratios need the data. */
export function anovaOf(
  model: Model,
  data: Grid | undefined,
  { type = 2, test, contrasts: coding }: AnovaOptions = {},
): Listing {
  if (![1, 2, 3].includes(type)) refuse(`type must be 1, 2 or 3, not ${type}.`);
  const fits = separateFits(model);
  if (fits.length > 1) return stacked(fits, (own) => anovaOf(own, data, { type, test, contrasts: coding }));
  const { robust } = model.uncertainty;

  const fitted = fittedOf(model);
  const exact = robust ? undefined : fitted.leastSquares?.();
  if (test && (!exact || model.responses.length === 1)) {
    refuse(
      "The option test applies to a linear model with several responses and ordinary errors. Remove it.",
    );
  }
  const lists = fitted.terms();
  const averages = type === 3 && coding === "sum";
  const repeats = repeatsOf(fitted, model.uncertainty, lists);
  const contrasts = lists.flatMap((terms, design) =>
    contrastsOf(terms, type, repeats).map(({ term, ...contrast }) => ({
      ...contrast,
      averaged: averages ? averagedTerm(fitted, design, term) : undefined,
    })),
  );
  const { smooths = [] } = fitted.summary();
  if (contrasts.length + smooths.length === 0) refuse("The model has no predictors to test.");
  const tester = exact
    ? sumsOfSquares(exact, model.uncertainty, test)
    : fitted.refit && !robust && fitted.likelihood().atMaximum
      ? likelihoodRatios(
          fitted.refit(data ?? refuse(NEEDS_DATA)),
          lists.flat(),
          fitted.summary().coefficients.length,
          fitted.likelihood().quasi,
        )
      : waldTests(fitted.summary(), model.uncertainty);
  const nested = type === 3 && lists.flat().some(({ variables }) => variables.length > 1);
  const notes = [
    `Type ${"I".repeat(type)}: ${tester.note}.`,
    ...(nested
      ? [
          averages
            ? "A term inside an interaction is averaged over the other variables' categories, and tested where numbers are 0."
            : "A term inside an interaction is tested where the other variables are 0, or at their reference category.",
        ]
      : []),
  ];
  return {
    header: ["Term", "df", ...tester.header, "Notes"],
    rows: [
      ...contrasts.map(({ averaged, ...contrast }, row) => {
        const cells =
          contrast.own.length === 0
            ? notAvailable("The term is collinear with earlier ones.")
            : contrast.df === 0 || (averaged && !isError(averaged) && isRepeated(averaged, repeats))
              ? notAvailable(REPEATED)
              : isError(averaged)
                ? averaged
                : tester.cells({ ...contrast, averaged });
        return [
          contrast.label,
          contrast.df / tester.responseCount,
          ...(isError(cells) ? tester.header.map(() => cells) : cells),
          notes[row] ?? "",
        ];
      }),
      ...smoothRows(smooths),
    ],
  };
}

/** A smooth is tested after all other terms, whatever the type, in the columns of the Wald tests. */
function smoothRows(smooths: readonly SmoothTest[]): Listing["rows"] {
  const several = smooths.some(({ equation }) => equation !== smooths[0].equation);
  return smooths.map(({ equation, term, df, statistic, residualDf, p }, row) => [
    several ? `${equation}: ${term}` : term,
    df,
    statistic,
    ...(residualDf === Infinity ? [] : [residualDf]),
    p,
    row === 0
      ? "A smooth is tested against no effect at all, after every other term. Its p is approximate."
      : "",
  ]);
}

/** One table from those of responses that were fitted separately. */
function stacked(fits: readonly Model[], tableOf: (fit: Model) => Listing): Listing {
  const tables = fits.map(tableOf);
  return {
    header: tables[0].header,
    rows: tables.flatMap(({ rows }, k) =>
      rows.map(([term, ...cells]) => [`${fits[k].responses[0]}: ${String(term)}`, ...cells]),
    ),
  };
}

function contrastsOf(
  terms: readonly Term[],
  type: number,
  repeats: readonly Repeat[],
): (Contrast & { term: Term })[] {
  return terms.flatMap((term, position) => {
    const { label, variables, coefficients, df } = term;
    const isAbsent = (other: Term, place: number): boolean =>
      type === 1
        ? place > position
        : type === 2 &&
          other.variables.length > variables.length &&
          variables.every((each) => other.variables.includes(each));
    if (variables.length === 0) return [];
    const others = terms.filter(isAbsent);
    const standIns = standInsOf(repeats, term, others);
    const supplied = standIns.withoutTerm.length - standIns.withTerm.length;
    const absent = others.flatMap((other) => other.coefficients);
    return [{ label, df: df - supplied, own: coefficients, absent, standIns, term }];
  });
}

/** An average is undetermined if a collinear column repeats any of the columns in it. */
function isRepeated({ combinations }: AveragedTerm, repeats: readonly Repeat[]): boolean {
  const repeated = new Set(repeats.flatMap(({ indices }) => indices));
  return combinations.some(({ indices }) => indices.some((index) => repeated.has(index)));
}
