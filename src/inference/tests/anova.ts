// A test of each term, for any model.
import { refuse } from "../../errors";
import { type Model, summarise } from "../../models/any-model";
import { type LinearModel, residualDf, sigmas } from "../../models/linear/model";
import { errorVectorOfCoefficient } from "../../models/uncertainty";
import type { VglmModel } from "../../models/vglm/model";
import { restoreProblem, restrictedMaximum } from "../../models/vglm/refit/restricted";
import { estimatorOf, familyOf } from "../../models/vglm/specification/linear-predictors";
import { chiSquaredTail, fTail } from "../../numerics/special/probability";
import { sum } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import { type MultivariateTest, multivariateTest } from "./manova";
import { type TermGroup, termGroups, unitVector } from "../../models/terms";
import type { Listing } from "../../models/listing";
import { NO_VARIANCE, standardiser, waldCells, waldHeader } from "./wald";

export interface AnovaOptions {
  /** 1 is in the formula's order, 2 (the default) after all terms that do not contain it, and 3 after all others. */
  type?: number;
  /** For a linear model with several responses. The default is "Pillai". */
  test?: MultivariateTest;
}

/** A term's coefficients, and those that are left out on both sides of its test. */
interface Contrast {
  label: string;
  own: number[];
  absent: number[];
}

interface Tester {
  header: string[];
  note: string;
  cells(contrast: Contrast): Estimate[] | ErrorCell;
}

/** Only likelihood ratios need the data. */
export function anovaOf(
  model: Model,
  data: Grid | undefined,
  { type = 2, test }: AnovaOptions = {},
): Listing {
  if (![1, 2, 3].includes(type)) refuse(`type must be 1, 2 or 3, not ${type}.`);
  const { robust } = model.uncertainty;
  if (test && (model.kind !== "linear" || model.responses.length === 1 || robust)) {
    refuse(
      "The option test applies to a linear model with several responses and ordinary errors. Remove it.",
    );
  }
  const lists = termGroups(model);
  const contrasts = lists.flatMap((groups) => contrastsOf(groups, type));
  if (contrasts.length === 0) refuse("The model has no predictors to test.");
  const byLikelihood = model.kind === "vglm" && !robust && estimatorOf(familyOf(model)) === "likelihood";
  const tester = byLikelihood
    ? likelihoodRatios(model, data, lists[0])
    : model.kind === "linear" && !robust
      ? sumsOfSquares(model, test)
      : waldTests(model);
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
    rows: contrasts.map((contrast, row) => {
      const cells =
        contrast.own.length > 0
          ? tester.cells(contrast)
          : notAvailable("The term is collinear with earlier ones.");
      const df =
        model.kind === "linear" && !robust
          ? contrast.own.length / model.responses.length
          : contrast.own.length;
      return [
        contrast.label,
        df,
        ...(isError(cells) ? tester.header.map(() => cells) : cells),
        notes[row] ?? "",
      ];
    }),
  };
}

function contrastsOf(groups: readonly TermGroup[], type: number): Contrast[] {
  return groups.flatMap(({ label, variables, coefficients }, position) => {
    const isAbsent = (other: TermGroup, place: number): boolean =>
      type === 1
        ? place > position
        : type === 2 &&
          other.variables.length > variables.length &&
          variables.every((each) => other.variables.includes(each));
    const absent = groups.filter(isAbsent).flatMap((other) => other.coefficients);
    return variables.length > 0 ? [{ label, own: coefficients, absent }] : [];
  });
}

/** The scores that a term adds once the absent ones are 0 are the roots of its extra sums of squares. */
function sumsOfSquares(model: LinearModel, test: MultivariateTest = "Pillai"): Tester {
  const width = model.coefficients[0].length;
  const several = model.responses.length > 1;
  const df = residualDf(model);
  return {
    header: [several ? test : "Sum of squares", "F", "F df", "Residual df", "p"],
    note: several
      ? `multivariate tests${test === "Roy" ? ". Roy's p is a lower bound where df is above 1" : ""}`
      : "F tests",
    cells({ own, absent }) {
      const [before, all] = [absent, [...absent, ...own]].map((list) =>
        list.filter((index) => index < width),
      );
      const standardise = standardiser(
        all.map((index) => errorVectorOfCoefficient(model.uncertainty, index)),
      );
      const effects = model.coefficients.map((estimates) =>
        standardise(all.map((index) => estimates[index])).slice(before.length),
      );
      if (effects[0].some(Number.isNaN)) return notAvailable(NO_VARIANCE);
      if (several) return multivariateTest(model, effects, test);
      const [squares, count] = [sum(effects[0].map((effect) => effect ** 2)), effects[0].length];
      const f = squares / count / sigmas(model)[0] ** 2;
      return Number.isFinite(f) ? [squares, f, count, df, fTail(f, count, df)] : notAvailable(NO_VARIANCE);
    },
  };
}

function waldTests(model: Model): Tester {
  const { coefficients, errorVectorOf } = summarise(model);
  // The term's own df has a column already.
  const withoutDf = <Item>(items: Item[]): Item[] => items.filter((_, position) => position !== 1);
  return {
    header: withoutDf(waldHeader(coefficients[0].df)),
    note: "Wald tests",
    cells({ own, absent }) {
      const all = [...absent, ...own];
      const failure = all.map((index) => coefficients[index].standardError).find(isError);
      if (failure) return failure;
      const standardise = standardiser(
        all.map((index) => errorVectorOf(unitVector(coefficients.length, index))),
      );
      const scores = standardise(all.map((index) => Number(coefficients[index].estimate))).slice(
        absent.length,
      );
      return withoutDf(waldCells(scores, coefficients[own[0]].df));
    },
  };
}

function likelihoodRatios(model: VglmModel, data: Grid | undefined, groups: readonly TermGroup[]): Tester {
  const problem = restoreProblem(
    model,
    data ?? refuse("Likelihood ratios need the training data. Give them after the model."),
  );
  const all = groups.flatMap(({ coefficients }) => coefficients);
  const known = new Map([[all.join(), model.logLikelihood]]);
  const without = (absent: readonly number[]): number => {
    const free = all.filter((index) => !absent.includes(index));
    const value =
      known.get(free.join()) ?? restrictedMaximum(problem, free, true)(model.coefficients.map(() => 0));
    known.set(free.join(), value);
    return value;
  };
  return {
    header: ["Chi-squared", "p"],
    note: "likelihood-ratio tests",
    cells({ own, absent }) {
      const statistic = likelihoodRatio(without(absent), without([...absent, ...own]));
      return isError(statistic) ? statistic : [statistic, chiSquaredTail(statistic, own.length)];
    },
  };
}

/** Twice the gain in log-likelihood. */
export function likelihoodRatio(larger: number, smaller: number): Estimate {
  const statistic = 2 * (larger - smaller);
  if (!Number.isFinite(statistic)) {
    return notAvailable("The model could not be fitted under this restriction.");
  }
  return statistic > -1e-6
    ? Math.max(statistic, 0)
    : notAvailable(
        "The restricted model fits better, so the full one is not at its highest maximum. Simplify it, or give starting values.",
      );
}
