// Proportional odds: does each predictor have the same effect at every step of an ordered response?
import { attempt } from "../../errors";
import { fittedOf } from "../../models/any-model";
import type { FittedModel } from "../../models/contract/fitted-model";
import { criteriaOf } from "../../models/contract/summary";
import { chiSquaredTail } from "../../numerics/special/probability";
import { type Check, judge, type Test } from "./check";
import type { Subject } from "./evidence/subject";
import { newFamilies } from "./suggestions";

/** The likelihood-ratio statistic for each case. */
const SIZES = [0.004, 0.015] as const;
/** Each term costs a fit. */
const MOST_TERMS = 20;

export const proportionalOdds: Check = (subject) => {
  const terms = subject.alternatives.parallel?.terms ?? [];
  const sets = terms.length > MOST_TERMS ? [terms] : terms.map((term) => [term]);
  return judge(
    sets.map((freed) => testOf(subject, freed)),
    "Each predictor has about the same effect at every step of the scale.",
  );
};

const logLikelihoodOf = (fitted: FittedModel): number => Number(criteriaOf(fitted.summary())[0]);

/** A likelihood-ratio test against the model in which these terms have a slope for each threshold. */
function testOf(subject: Subject, freed: readonly string[]): Test | undefined {
  const { alternatives, specification, table, fitted } = subject;
  const { parallel } = alternatives;
  const family = parallel?.freeing(freed);
  const wider = attempt(() => fittedOf(specification.fit([table.names, ...table.rows], { family })));
  if (!parallel || !wider || wider.likelihood().failed) return undefined;
  const statistic = Math.max(2 * (logLikelihoodOf(wider) - logLikelihoodOf(fitted)), 0);
  const df = Math.max(Math.round(wider.parameterCount() - fitted.parameterCount()), 1);
  const cases = subject
    .series()[0]
    ?.outcomes.reduce((total, { weight, trials = 1 }) => total + weight * trials, 0);
  const names = freed.length > 1 ? "the predictors" : freed[0];
  return {
    p: chiSquaredTail(statistic, df),
    size: Math.max(statistic - df, 0) / cases,
    sizes: SIZES,
    statistic,
    describe: () => ({
      finding: `The effect of ${names} differs from one step of the scale to another, but the model has one slope for them all.`,
      suggestions: [
        { purpose: `Give ${names} a slope for each step`, change: { family } },
        ...newFamilies(
          subject,
          "Give every predictor a slope for each step",
          parallel.freeing(parallel.terms),
        ),
        ...newFamilies(subject, "Ignore the order", "multinomial"),
      ],
    }),
  };
}
