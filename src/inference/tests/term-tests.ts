// The three ways to test a term: by sums of squares, by Wald's statistic and by likelihood ratio.
import type { LeastSquares, Term } from "../../models/contract/fitted-model";
import type { QuasiLikelihood, Refit } from "../../models/contract/likelihood";
import type { Summary } from "../../models/contract/summary";
import type { Uncertainty } from "../../models/uncertainty/uncertainty";
import { denseOf, unitEntry } from "../../numerics/sparse/sparse-vector";
import { fTail } from "../../numerics/special/probability";
import { sum } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, isError, notAvailable } from "../../table/cell";
import { likelihoodRatio, ratioCells, ratioHeader } from "./likelihood-ratio";
import { type MultivariateTest, multivariateTest } from "./manova";
import { type Repeat, scoresBeyond, type StandIns } from "./repeated-terms";
import type { AveragedTerm } from "./sum-contrasts";
import { combinationScores, NO_VARIANCE, waldCells, waldHeader } from "./wald";

/** A term's coefficients, and those that are left out on both sides of its test. */
export interface Contrast {
  label: string;
  df: number;
  own: number[];
  absent: number[];
  standIns: StandIns;
  /** Set where the hypothesis is about an average, in place of the coefficients themselves. */
  averaged?: AveragedTerm;
}

export interface Tester {
  header: string[];
  note: string;
  /** The table gives a term's degrees of freedom divided by this, since MANOVA counts those of one response. */
  responseCount: number;
  cells(contrast: Contrast): Estimate[] | ErrorCell;
}

/** A term with more coefficients than this takes the degrees of freedom of its first, which cost far less. */
const MOST_FOR_JOINT_DF = 100;

/** The scores that a term adds once the absent ones are 0 are the roots of its extra sums of squares. */
export function sumsOfSquares(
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
    cells({ own, absent, standIns, averaged }) {
      const [before, added] = [absent, own].map((list) => list.filter((index) => index < width));
      const effects = averaged
        ? combinationScores(
            uncertainty,
            averaged.combinations.filter(({ indices }) => indices[0] < width),
            fit.estimates,
          )
        : scoresBeyond(uncertainty, before, added, fit.estimates, standIns);
      if (effects[0].some(Number.isNaN)) return notAvailable(NO_VARIANCE);
      if (several) return multivariateTest(fit, effects, test);
      const [squares, count] = [sum(effects[0].map((effect) => effect ** 2)), effects[0].length];
      const f = squares / count / fit.sigmas[0] ** 2;
      return Number.isFinite(f) ? [squares, f, count, df, fTail(f, count, df)] : notAvailable(NO_VARIANCE);
    },
  };
}

export function waldTests(
  { coefficients, errorScale = 1, testDf }: Summary,
  uncertainty: Uncertainty,
): Tester {
  const estimates = coefficients.map(({ estimate }) => Number(estimate) / errorScale);
  // The term's own df has a column already.
  const withoutDf = <Item>(items: Item[]): Item[] => items.filter((_, position) => position !== 1);
  return {
    header: withoutDf(waldHeader(coefficients[0].df)),
    note: "Wald tests",
    responseCount: 1,
    cells({ own, absent, standIns, averaged }) {
      const all = averaged?.combinations.flatMap(({ indices }) => indices) ?? [...absent, ...own];
      const failure = all.map((index) => coefficients[index].standardError).find(isError);
      if (failure) return failure;
      const [scores] = averaged
        ? combinationScores(uncertainty, averaged.combinations, [estimates])
        : scoresBeyond(uncertainty, absent, own, [estimates], standIns);
      const df =
        own.length > MOST_FOR_JOINT_DF
          ? undefined
          : testDf?.(
              (averaged?.combinations ?? own.map(unitEntry)).map((each) =>
                denseOf(each, coefficients.length),
              ),
            );
      return withoutDf(waldCells(scores, df ?? coefficients[own[0]].df));
    },
  };
}

export function likelihoodRatios(
  refit: Refit,
  terms: readonly Term[],
  size: number,
  quasi?: QuasiLikelihood,
): Tester {
  const all = terms.flatMap(({ coefficients }) => coefficients);
  const known = new Map([[all.join(), refit.logLikelihood]]);
  const without = (absent: readonly number[], standIns: readonly Repeat[]): number => {
    const left = new Set(absent);
    const free = [
      ...all.filter((index) => !left.has(index)),
      ...standIns.map(({ coefficient }) => coefficient),
    ].sort((a, b) => a - b);
    const value = known.get(free.join()) ?? refit.maximum(free, true)(new Float64Array(size));
    known.set(free.join(), value);
    return value;
  };
  return {
    header: ratioHeader(quasi),
    note: quasi ? "F tests of the deviance" : "likelihood-ratio tests",
    responseCount: 1,
    cells({ df, own, absent, standIns, averaged }) {
      const restricted = averaged
        ? refit.tiedMaximum(
            all.filter((index) => !own.includes(index)),
            averaged.ties,
          )
        : without([...absent, ...own], standIns.withoutTerm);
      const statistic = likelihoodRatio(without(absent, standIns.withTerm), restricted);
      return isError(statistic) ? statistic : ratioCells(statistic, df, quasi);
    },
  };
}
