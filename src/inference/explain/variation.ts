// The sentences about how much groups, or studies, differ beyond what the predictors account for.
import { attempt } from "../../errors";
import { INTERCEPT } from "../../formula/design/design";
import { groupedTerms } from "../../formula/design/term-roles";
import type { FittedModel } from "../../models/contract/fitted-model";
import { percent } from "../../models/model";
import type { EffectScale } from "../../models/prediction/effect-scales";
import { amountOf } from "./amounts";
import { joined, significant, wholePercent, withLimits, written } from "./numbers";
import type { Subject } from "./readings";
import type { Statement } from "./statement";

function statisticsNamed(fitted: FittedModel, wanted: string): { equation: string; value: number }[] {
  return fitted
    .summary()
    .statistics.flatMap(({ name, equation, value }) =>
      name === wanted && typeof value === "number" ? [{ equation, value }] : [],
    );
}

function variationOf(text: string, of: string, estimate: number): Statement {
  return { topic: "variation", text, figures: [{ measure: "level", of, estimate }] };
}

export function groupStatements(fitted: FittedModel, subjects: readonly Subject[]): Statement[] {
  const shares = statisticsNamed(fitted, "icc");
  const groups = fitted.designs.flatMap(groupedTerms);
  const varying = fitted.linkedParameters?.().parameters.filter(({ varies }) => varies) ?? [];
  const [{ readings, odds, ordered }] = subjects;
  // With several responses or parameters, the statistic's own label says which one it belongs to.
  const isSole = subjects.length === 1 && (varying.length <= 1 || ordered);
  const isDirect = varying.length === 0 || varying[0].effect === "difference";
  const reading = !isSole
    ? undefined
    : (odds[0] ?? (isDirect || readings[0].source === "links" ? readings[0] : undefined));

  return statisticsNamed(fitted, "group.sd").map(({ equation, value }) => {
    const effects = groups.flatMap(({ label, effects: names }) => names.map((effect) => ({ label, effect })));
    const own = effects.find(
      ({ label, effect }) =>
        equation === `${label} ${effect}` || (equation === label && effect === INTERCEPT),
    );
    if (!own) {
      return variationOf(
        `The effects of the groups (${equation}) have a standard deviation of ${significant(value, 2)} on the scale of the coefficients.`,
        equation,
        value,
      );
    }
    const { label, effect } = own;
    if (value === 0) {
      const what = effect === INTERCEPT ? "the level" : `the coefficient of ${effect}`;
      return variationOf(
        `From one ${label} to another, ${what} varies no more than chance would explain, though a small variation may be hidden.`,
        equation,
        0,
      );
    }
    if (effect !== INTERCEPT) {
      return variationOf(
        `The coefficient of ${effect} varies from one ${label} to another, with a standard deviation of ${significant(value, 2)}.`,
        equation,
        value,
      );
    }
    const share = shares.find((each) => each.equation === label)?.value;
    const slopes = effects.flatMap((other) =>
      other.label === label && other.effect !== effect ? other.effect : [],
    );
    const accounts =
      share === undefined
        ? ""
        : `, and differences in ${label} make up ${wholePercent(share)} of the variation that the predictors leave`;
    const amount = reading
      ? amountOf({ reading, value: Math.abs(reading.factor) * value, error: 0, margin: 0, clear: true })
      : `${significant(value, 2)} more on the scale of the coefficients`;
    const where = slopes.length > 0 ? ` where ${joined(slopes)} ${slopes.length > 1 ? "are" : "is"} 0` : "";
    return variationOf(
      `From the average ${label} to one that is a standard deviation above it, the model gives ${amount}${where}${accounts}.`,
      equation,
      value,
    );
  });
}

export function studyStatements(
  fitted: FittedModel,
  hasPredictors: boolean,
  level: number,
  effects?: EffectScale,
): Statement[] {
  const shares = statisticsNamed(fitted, "outcome.I2");
  const tests = statisticsNamed(fitted, "outcome.Q.p");
  const taus = statisticsNamed(fitted, "tau");
  const isRandom = !!fitted.studies?.randomEffects;
  const request = { interval: "prediction", level, levelLabel: "" } as const;
  const limits =
    isRandom && !hasPredictors ? attempt(() => fitted.intervals(undefined, request).rows[0]) : undefined;

  return fitted.outcomes().labels.flatMap((response, j, all): Statement[] => {
    const [share, p, tau] = [shares, tests, taus].map(
      (each) => each.find(({ equation }) => equation === response)?.value,
    );
    if (share === undefined || p === undefined) return [];
    const beyond = hasPredictors ? "chance and the predictors explain" : "chance explains";
    const differ = `studies differ${effects && all.length === 1 ? "" : ` in ${response}`} by more than ${beyond}`;
    const verdict = `${p < 1 - level ? "The" : "It is unclear whether the"} ${differ}`;
    const spread =
      isRandom && tau
        ? `, and their true effects have an ${fitted.studies?.assumedSpread ? "assumed" : "estimated"} standard deviation (tau) of ${significant(tau, 2)}${effects ? ` on ${effects.pooledOn}` : ""}`
        : "";
    const statements: Statement[] = [
      { ...variationOf(`${verdict}: I² is ${written(share, 0)}%${spread}.`, "I²", share), response },
    ];
    const [estimate, lower, upper] = (limits?.slice(3 * j, 3 * j + 3) ?? []).map((value) =>
      effects && typeof value === "number" ? effects.toOriginal(value) : value,
    );
    if (typeof estimate === "number" && typeof lower === "number" && typeof upper === "number") {
      const [, from, to] = withLimits([estimate, lower, upper]);
      const text = `In a new study, the true ${effects ? effects.column + (all.length > 1 ? ` in ${response}` : "") : response} would lie between ${from} and ${to} with a chance of ${percent(level)}.`;
      statements.push({
        topic: "prediction",
        text,
        response,
        figures: [{ measure: "level", of: response, estimate, lower, upper }],
      });
    }
    return statements;
  });
}
