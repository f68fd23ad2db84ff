// Families whose parameters are ratios of two categories' probabilities. They are taken in logs, where the
// score is counts less expected counts, and the curvature is their covariance.
import { listed, quote, refuse } from "../../errors";
import { constantNumber } from "../../formula/options/constants";
import { Settings } from "../../formula/options/named-arguments";
import { nameKey } from "../../names";
import { range, sum } from "../../numerics/vectors";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import type { Values } from "../contract/row";
import { POSITIVE } from "../contract/support";
import { linkCall } from "../links/read-link";
import { categorical, cutsBetween, SOME_CATEGORIES } from "./categorical";
import { multinomialBlock } from "./multinomial-block";

const RATIO = { domain: POSITIVE, link: "loglink", inLogs: true } as const;

/** Turns logs, in place, into probabilities in proportion to their exponentials. */
function normalise(values: number[]): number[] {
  let [largest, total] = [-Infinity, 0];
  for (const value of values) largest = Math.max(largest, value);
  for (let k = 0; k < values.length; k++) total += values[k] = Math.exp(values[k] - largest);
  for (let k = 0; k < values.length; k++) values[k] /= total;
  return values;
}

function adjacent(settings: Settings, categories: readonly string[]): Distribution {
  const reverse = settings.flag("reverse") ?? false;
  const sign = reverse ? -1 : 1;
  const last = categories.length - 1;
  const [shares, below, above] = range(3).map(() => categories.map(() => NaN));
  const probabilities = (logs: Values): number[] => {
    shares[0] = 0;
    for (let j = 0; j < last; j++) shares[j + 1] = shares[j] + sign * logs[j];
    return normalise(shares);
  };
  const accumulate = (logs: Values): void => {
    probabilities(logs);
    for (let j = 0, total = 0; j < last; j++) below[j] = total += shares[j];
    for (let j = last - 1, total = 0; j >= 0; j--) above[j] = total += shares[j + 1];
  };
  return categorical(
    {
      names: cutsBetween(categories).map(
        (j) => `P[Y = ${reverse ? j : j + 1}] / P[Y = ${reverse ? j + 1 : j}]`,
      ),
      parameter: RATIO,
      ordered: true,
      probabilities,
      parametersFor: (given) => range(last).map((j) => (given[j + 1] / given[j]) ** sign),
      score(out, y, logs, { trials }) {
        accumulate(logs);
        for (let j = 0, count = 0; j < last; j++) {
          count += y[j];
          out[j] = sign * ((trials - count) * below[j] - count * above[j]);
        }
      },
      curvature(out, _, logs, { trials }) {
        accumulate(logs);
        for (let j = 0, entry = 0; j < last; j++) {
          for (let k = 0; k <= j; k++) out[entry++] = trials * above[j] * below[k];
        }
      },
    },
    settings,
  );
}

function againstBaseline(settings: Settings, categories: readonly string[], baseline: number): Distribution {
  const others = range(categories.length).filter((k) => k !== baseline);
  const shares = categories.map(() => NaN);
  const probabilities = (logs: Values): number[] => {
    shares[baseline] = 0;
    for (let j = 0; j < others.length; j++) shares[others[j]] = logs[j];
    return normalise(shares);
  };
  const complement = (k: number): number =>
    shares[k] < 0.999 ? 1 - shares[k] : sum(shares.filter((_, other) => other !== k));
  return categorical(
    {
      names: others.map((k) => `mu[,${k + 1}] / mu[,${baseline + 1}]`),
      parameter: RATIO,
      ordered: false,
      jointLink: true,
      direct: {
        links: others.map(() => "loglink"),
        evaluate: (block, request) => multinomialBlock(baseline, block, request),
      },
      probabilities,
      parametersFor: (given) => others.map((k) => given[k] / given[baseline]),
      score(out, y, logs, { trials }) {
        const p = probabilities(logs);
        others.forEach((k, j) => (out[j] = y[k] * complement(k) - (trials - y[k]) * p[k]));
      },
      curvature(out, _, logs, { trials }) {
        const p = probabilities(logs);
        for (let j = 0, entry = 0; j < others.length; j++) {
          for (let k = 0; k < j; k++) out[entry++] = -trials * p[others[j]] * p[others[k]];
          out[entry++] = trials * p[others[j]] * complement(others[j]);
        }
      },
    },
    settings,
  );
}

/** refLevel is a position, or a label. It may be given to the family or to its link. */
function readBaseline(settings: Settings, categories: readonly string[]): number {
  const link = settings.expression("link");
  const ofLink = new Settings(link ? linkCall(link).arguments : [], ["refLevel"], "multilogitlink argument");
  if (ofLink.has("refLevel") && settings.has("refLevel")) refuse("refLevel is given twice. Remove one.");
  const given = ofLink.has("refLevel") ? ofLink : settings;
  const expression = given.expression("refLevel");
  const labelled = expression?.kind === "text" || expression?.kind === "name";
  const level = labelled
    ? (given.word("refLevel") ?? "")
    : expression && constantNumber(expression, "refLevel");
  if (level === undefined || level === "(Last)") return categories.length - 1;
  const labelAt = categories.findIndex((label) => nameKey(label) === nameKey(String(level)));
  const baseline = typeof level === "number" ? level - 1 : labelAt;
  if (categories[baseline] === undefined) {
    refuse(
      `refLevel is ${quote(level)}. Give a position from 1 to ${categories.length}, or in 'quotes' one of: ${listed(categories)}.`,
    );
  }
  return baseline;
}

export const acat: FamilyDefinition = {
  name: "acat",
  summary: "Adjacent categories: the odds of each ordered category against the one below it.",
  arguments: ["reverse"],
  vgam: { sharedLink: true },
  create: (settings, categories = SOME_CATEGORIES) => adjacent(settings, categories),
};

export const multinomial: FamilyDefinition = {
  name: "multinomial",
  summary: "Multinomial logit: unordered categories, each against a baseline, by default the last.",
  arguments: ["refLevel"],
  vgam: { sharedLink: true, parallelIntercepts: "always" },
  fixedVariance: { wider: "dirmultinomial" },
  create: (settings, categories) =>
    againstBaseline(
      settings,
      categories ?? SOME_CATEGORIES,
      categories ? readBaseline(settings, categories) : 2,
    ),
};
