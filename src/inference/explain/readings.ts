// The ways in which a change in each response can be stated: in its units, in percent, in points or in odds.
import { isSpiked, meanFollowsTrials } from "../../families/contract/support";

import type { ResponseScale } from "../../formula/response/response-scale";

import type { Model } from "../../models/any-model";
import type { EffectScale } from "../../models/prediction/effect-scales";

import type { FittedModel } from "../../models/contract/fitted-model";
import { responseScales } from "../../models/prediction/response-scales";
import { range } from "../../numerics/vectors";
import { plain, unquoted } from "./numbers";
import { parameterReading } from "./parameter-readings";
import type { Reading } from "./statement";

/** One response, as the sentences speak of it. */
export interface Subject {
  /** The model's label for it. */
  name: string;
  /** Its name in a sentence, which for log(wage) is wage. */
  spoken: string;
  /** The position of its design. */
  design: number;
  /** One reading, or for a response of categories one for each. */
  readings: Reading[];
  ordered: boolean;
  /** Its odds, or for ordered categories those at each threshold. */
  odds: Reading[];
  /** The parameters of its distribution, where several have predictors. */
  parameters: Reading[];
  /** The predictors in which it is a curve, whatever the formula says. */
  curved: string[];
  /** The reading of its average, in which no link plays a part. */
  mean: Reading;
}

const MORE = ["more", "less"] as const;

/** A censored response may as well be an income, so only its name shows that it is a length of time. */
const DURATION = /time|life|surviv|duration|tenure|(hour|day|week|month|year)s/i;

export function subjectsOf(
  model: Model,
  fitted: FittedModel,
  labels: readonly string[],
  effects?: EffectScale,
): Subject[] {
  const { support, censored, fits, labels: outcomes } = fitted.outcomes();
  const linked = fitted.linkedParameters?.();
  const scales = responseScales(model).map(({ name, scale }, _, { length }) => ({
    name,
    scale: effects ? { ...effects, column: effects.column + (length > 1 ? ` in ${name}` : "") } : scale,
  }));
  const perResponse = labels.length / model.responses.length;

  return model.responses.flatMap((name, response): Subject[] => {
    const indices = range(perResponse).map((k) => response * perResponse + k);
    const own = (linked?.parameters ?? []).flatMap((parameter, index) =>
      parameter.response === response ? [{ ...parameter, index }] : [],
    );
    const varying = own.filter(({ varies }) => varies);
    const design = fitted.designs.indexOf(fitted.designOf(indices[0]));
    const subject = (readings: Reading[], more: Partial<Subject> = {}): Subject => ({
      name,
      spoken: readings[0].measure === "points" ? shortName(name) : readings[0].of,
      design,
      readings,
      ordered: false,
      odds: [],
      parameters:
        varying.length > 1 || varying[0] !== own[0] ? varying.map((each) => parameterReading(each, own)) : [],
      curved: linked?.curved ?? [],
      mean: readings[0],
      ...more,
    });
    const ofMean = (index: number, of: string): Reading => ({
      measure: "difference",
      of,
      source: "means",
      index,
      factor: 1,
      words: support?.kind === "count" ? ["more", "fewer"] : MORE,
    });
    const chance = (index: number, of: string): Reading => ({
      ...ofMean(index, of),
      measure: "points",
      factor: 100,
      words: MORE,
    });
    const odds = (index: number, of: string, factor = 1): Reading => ({
      measure: "odds",
      of,
      source: "links",
      index,
      factor,
      words: MORE,
    });

    if (support?.kind === "categories" || (support?.kind === "joint" && support.discrete)) {
      const categories = fitted.outcomes().categories?.[response];
      const readings = indices.map((index, k) =>
        chance(
          index,
          categories ? `chance that ${shortName(name)} is ${categories[k]}` : `chance of ${outcomes[index]}`,
        ),
      );
      const ordered = support.kind === "categories" && support.ordered;
      const hasOdds = ordered && own.every(({ effect }) => effect === "odds" || effect === "ratio");
      const higher = own.map(({ index, raisesCategory }) =>
        odds(index, "odds of a higher category", raisesCategory ? 1 : -1),
      );
      return [subject(readings, { ordered, odds: hasOdds ? higher : [], parameters: [] })];
    }
    if (support?.kind === "joint") {
      const columns = indices.map(
        (index, k) => (scales.length === perResponse ? scales[k].name : undefined) ?? labels[index],
      );
      // The parameters that are the means have sentences of their own.
      const others = varying.filter(
        ({ name, effect }) => effect !== "difference" || /^(rho|theta)/.test(name),
      );
      return columns.map((label, k) =>
        subject([ofMean(indices[k], label)], {
          name: label,
          parameters: k === 0 ? others.map((each) => parameterReading(each, own, columns)) : [],
        }),
      );
    }
    if (support?.kind === "trials") {
      const success = linked?.successes[response];
      const event = success === undefined ? `of ${shortName(name)}` : `that ${name} is ${success}`;
      const hasOdds = varying.length === 1 && varying[0].index === own[0].index && own[0].effect === "odds";
      const isPlain = hasOdds && !meanFollowsTrials(support) && !isSpiked(support);
      return [
        subject([chance(response, `chance ${event}`)], { odds: isPlain ? [odds(own[0].index, "odds")] : [] }),
      ];
    }

    // A quantile or an expectile keeps its own label, since it is neither the column's average nor its typical value.
    const scaled = fits
      ? undefined
      : scales.length === labels.length
        ? scales[response]
        : censored
          ? scales[0]
          : undefined;
    // An equation of a system has a label besides its response.
    const noun = (of: string): string =>
      scaled && !censored && scaled.name !== name ? `${of} (${name})` : of;
    const isMedian = labels[response] === `${name} median`;
    const mean = ofMean(response, unquoted(isMedian ? `median ${name}` : noun(scaled?.name ?? name)));
    const multiplier = varying.find(({ power }) => power !== undefined);
    if (!multiplier) {
      const reading = inColumnUnits(mean, scaled?.scale, noun);
      return [
        subject([reading], {
          mean: { ...mean, back: scaled?.scale?.transformed ? scaled.scale : undefined },
        }),
      ];
    }
    // Where one parameter carries every predictor, its linear predictor gives the ratio even if there is no mean.
    const ratio: Reading =
      varying.length === 1
        ? {
            ...mean,
            measure: "ratio",
            source: "links",
            index: multiplier.index,
            factor: multiplier.power ?? 1,
          }
        : { ...mean, measure: "ratio", inLogs: true };
    const words = censored && DURATION.test(name) ? (["longer", "shorter"] as const) : mean.words;
    return [subject([{ ...ratio, words }], { mean, ...(varying.length === 1 && { parameters: [] }) })];
  });
}

/** A response of several columns of counts is named by all of them, which is too long for a sentence. */
function shortName(name: string): string {
  return name.startsWith("cbind(") ? "the outcome" : name;
}

/** A difference in log(y) is a ratio in y, and one in y / 1000 is a difference in y. */
function inColumnUnits(
  mean: Reading,
  scale: ResponseScale | undefined,
  noun: (of: string) => string,
): Reading {
  if (!scale?.transformed) return mean;
  const { column, unit, logarithm } = scale;
  if (unit !== undefined) return { ...mean, of: noun(column), factor: unit };
  if (!logarithm) return { ...mean, back: scale };
  const { base, shift } = logarithm;
  const of = shift === 0 ? column : `${column} ${shift > 0 ? "+" : "−"} ${plain(Math.abs(shift))}`;
  return { ...mean, measure: "ratio", of: noun(of), factor: Math.log(base) };
}
