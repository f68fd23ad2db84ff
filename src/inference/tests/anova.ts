// A test of each term, for any model.
import { refuse } from "../../errors";
import { fittedOf, type Model, separateFits } from "../../models/any-model";
import type { LeastSquares, QuasiLikelihood, Refit, Term } from "../../models/fitted-model";
import type { Listing } from "../../models/listing";
import type { SmoothTest, Summary } from "../../models/summary";
import type { Uncertainty } from "../../models/uncertainty";
import { fTail } from "../../numerics/special/probability";
import { sum, unitVector } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import { likelihoodRatio, ratioCells, ratioHeader } from "./likelihood-ratio";
import { type MultivariateTest, multivariateTest } from "./manova";
import { addedScores, NO_VARIANCE, waldCells, waldHeader } from "./wald";

export interface AnovaOptions {
  /**
   * The type of test. Type 1 is in the formula's order, 2 (the default) after all terms that do not contain the term,
   * and 3 after all others.
   */
  type?: number;
  /** The multivariate test, for a linear model with several responses. The default is "Pillai". */
  test?: MultivariateTest;
}

/** A term's coefficients, and those that are left out on both sides of its test. */
interface Contrast {
  label: string;
  df: number;
  own: number[];
  absent: number[];
}

interface Tester {
  header: string[];
  note: string;
  /** The table gives a term's degrees of freedom divided by this, since MANOVA counts those of one response. */
  responseCount: number;
  cells(contrast: Contrast): Estimate[] | ErrorCell;
}

/** A term with more coefficients than this takes the degrees of freedom of its first, which cost far less. */
const MOST_FOR_JOINT_DF = 100;

const NEEDS_DATA = "Likelihood ratios need the training data. Give them after the model.";

/** Tests each term. Only likelihood ratios need the data. */
export function anovaOf(
  model: Model,
  data: Grid | undefined,
  { type = 2, test }: AnovaOptions = {},
): Listing {
  if (![1, 2, 3].includes(type)) refuse(`type must be 1, 2 or 3, not ${type}.`);
  const fits = separateFits(model);
  if (fits.length > 1) return stacked(fits, (own) => anovaOf(own, data, { type, test }));
  const { robust } = model.uncertainty;

  const fitted = fittedOf(model);
  const exact = robust ? undefined : fitted.leastSquares?.();
  if (test && (!exact || model.responses.length === 1)) {
    refuse(
      "The option test applies to a linear model with several responses and ordinary errors. Remove it.",
    );
  }
  const lists = fitted.terms();
  const contrasts = lists.flatMap((terms) => contrastsOf(terms, type));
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
          "A term inside an interaction is tested where the other variables are 0, or at their reference category.",
        ]
      : []),
  ];
  return {
    header: ["Term", "df", ...tester.header, "Notes"],
    rows: [
      ...contrasts.map((contrast, row) => {
        const cells =
          contrast.own.length > 0
            ? tester.cells(contrast)
            : notAvailable("The term is collinear with earlier ones.");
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

function contrastsOf(terms: readonly Term[], type: number): Contrast[] {
  return terms.flatMap(({ label, variables, coefficients, df }, position) => {
    const isAbsent = (other: Term, place: number): boolean =>
      type === 1
        ? place > position
        : type === 2 &&
          other.variables.length > variables.length &&
          variables.every((each) => other.variables.includes(each));
    const absent = terms.filter(isAbsent).flatMap((other) => other.coefficients);
    return variables.length > 0 ? [{ label, df, own: coefficients, absent }] : [];
  });
}

/** The scores that a term adds once the absent ones are 0 are the roots of its extra sums of squares. */
function sumsOfSquares(
  fit: LeastSquares,
  uncertainty: Uncertainty,
  test: MultivariateTest = "Pillai",
): Tester {
  const width = fit.columns.length;
  const several = fit.estimates.length > 1;
  const df = fit.residualDf;
  return {
    responseCount: fit.estimates.length,
    header: [several ? test : "Sum of squares", "F", "F df", "Residual df", "p"],
    note: several
      ? `multivariate tests${test === "Roy" ? ". Roy's p is a lower bound where df is above 1" : ""}`
      : "F tests",
    cells({ own, absent }) {
      const [before, added] = [absent, own].map((list) => list.filter((index) => index < width));
      const effects = addedScores(uncertainty, before, added, fit.estimates);
      if (effects[0].some(Number.isNaN)) return notAvailable(NO_VARIANCE);
      if (several) return multivariateTest(fit, effects, test);
      const [squares, count] = [sum(effects[0].map((effect) => effect ** 2)), effects[0].length];
      const f = squares / count / fit.sigmas[0] ** 2;
      return Number.isFinite(f) ? [squares, f, count, df, fTail(f, count, df)] : notAvailable(NO_VARIANCE);
    },
  };
}

function waldTests({ coefficients, errorScale = 1, testDf }: Summary, uncertainty: Uncertainty): Tester {
  const estimates = coefficients.map(({ estimate }) => Number(estimate) / errorScale);
  // The term's own df has a column already.
  const withoutDf = <Item>(items: Item[]): Item[] => items.filter((_, position) => position !== 1);
  return {
    header: withoutDf(waldHeader(coefficients[0].df)),
    note: "Wald tests",
    responseCount: 1,
    cells({ own, absent }) {
      const all = [...absent, ...own];
      const failure = all.map((index) => coefficients[index].standardError).find(isError);
      if (failure) return failure;
      const [scores] = addedScores(uncertainty, absent, own, [estimates]);
      const df =
        own.length > MOST_FOR_JOINT_DF
          ? undefined
          : testDf?.(own.map((index) => unitVector(coefficients.length, index)));
      return withoutDf(waldCells(scores, df ?? coefficients[own[0]].df));
    },
  };
}

function likelihoodRatios(
  refit: Refit,
  terms: readonly Term[],
  size: number,
  quasi?: QuasiLikelihood,
): Tester {
  const all = terms.flatMap(({ coefficients }) => coefficients);
  const known = new Map([[all.join(), refit.logLikelihood]]);
  const without = (absent: readonly number[]): number => {
    const left = new Set(absent);
    const free = all.filter((index) => !left.has(index));
    const value = known.get(free.join()) ?? refit.maximum(free, true)(new Float64Array(size));
    known.set(free.join(), value);
    return value;
  };
  return {
    header: ratioHeader(quasi),
    note: quasi ? "F tests of the deviance" : "likelihood-ratio tests",
    responseCount: 1,
    cells({ df, own, absent }) {
      const statistic = likelihoodRatio(without(absent), without([...absent, ...own]));
      return isError(statistic) ? statistic : ratioCells(statistic, df, quasi);
    },
  };
}
