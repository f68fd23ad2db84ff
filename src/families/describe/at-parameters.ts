// A family at given parameters: its density, cdf, quantiles and draws.
import { listed, quote, refuse } from "../../errors";
import { constantNumbers } from "../../formula/options/constants";
import { Settings } from "../../formula/options/named-arguments";
import type { Argument } from "../../formula/syntax/expression";
import { LIMITS } from "../../limits";
import { nameKey } from "../../names";
import { range, sum } from "../../numerics/vectors";
import type { Family } from "../call/family";
import { readFamily } from "../call/read-family";
import { lackingOf } from "../contract/definition";
import { type Distribution, SLACK_ROUNDING } from "../contract/distribution";
import { endsAt } from "../contract/expectation";
import type { Context } from "../contract/row";
import { atomsOf, hasTrials, isMultilogit } from "../contract/support";

/** Out of trials, x is a count of successes. For categories it is a position, from 1. */
export interface FixedDistribution {
  density(x: number): number;
  cdf(x: number): number;
  /** NaN unless the probability is from 0 to 1. */
  quantile(probability: number): number;
}

interface Point extends Context {
  family: Family;
  parameters: number[];
}

/** The parameters are on their natural scale, whatever the links. */
export function fixDistribution(familyText: string, given: readonly Argument[]): FixedDistribution {
  const provisional = readFamily(familyText);
  const { name, definition, distribution, settings } = provisional;
  if (distribution.support.kind === "joint" || definition.hasRegressors) {
    refuse(
      `${name} is not the distribution of one number, so the DIST functions cannot use it. Choose the family of one response.`,
    );
  }
  const lacking = lackingOf(definition);
  if (lacking) refuse(lacking);
  const argument = definition.learned?.argument;
  if (argument && !settings.expression(argument)) {
    refuse(`${name} needs its argument ${argument} here, as in ${name}(${argument}=10).`);
  }
  const point =
    distribution.support.kind === "categories"
      ? categoricalPoint(provisional, given)
      : namedPoint(provisional, given);
  const { parameters } = point;
  const { support, logDensity, cdf, quantile } = point.family.distribution;
  const edge = point.family.distribution.boundary?.edge;
  if (edge && edge.slack(parameters, point) < -SLACK_ROUNDING) {
    refuse(`With these parameters ${edge.breach}. Correct them.`);
  }
  const count = support.kind === "categories" ? support.count : undefined;
  const [lower, upper] = endsAt(point.family.distribution, parameters, point);
  const isAtom = (x: number): boolean => atomsOf(support).includes(x);
  const [from, to] = support.kind === "mixed" ? support.rest : [lower, upper];
  const density = (x: number): number => {
    if (x < lower || x > upper || (support.discrete && !Number.isInteger(x))) return 0;
    if ((x < from || x > to) && !isAtom(x)) return 0;
    const observation = count ? range(count).map((k) => Number(k + 1 === x)) : [x];
    return Math.exp(logDensity(observation, parameters, point));
  };
  return {
    density: (x) =>
      !support.discrete && (x === from || x === to) && !isAtom(x)
        ? densityAtEnd(density, x, x === from ? 1 : -1, quantile(0.5, parameters, point))
        : density(x),
    cdf(x) {
      if (x >= upper) return 1;
      if (support.discrete) return x < lower ? 0 : cdf(Math.floor(x + 1e-9), parameters, point);
      return x <= lower && !isAtom(x) ? 0 : cdf(x, parameters, point);
    },
    quantile(probability) {
      if (probability > 0 && probability < 1) {
        return Math.max(lower, quantile(probability, parameters, point));
      }
      return probability === 0 ? lower : probability === 1 ? upper : NaN;
    },
  };
}

/** Near an end of the support a density is a power of the distance, so it tends to 0, a constant or infinity. */
function densityAtEnd(density: (x: number) => number, end: number, inward: number, median: number): number {
  const step = Math.max(1e-100 * Math.abs(median - end), 2 * Number.EPSILON * Math.abs(end));
  const [near, further] = [step, 16 * step].map((distance) => density(end + inward * distance));
  return Math.abs(near - further) <= 1e-9 * near ? near : near > further ? Infinity : 0;
}

function namedPoint(family: Family, given: readonly Argument[]): Point {
  const { distribution } = family;
  const { parameters: described, support } = distribution;
  const derived = distribution.reporting?.derived ?? {};
  const names = described.map(({ name }) => name);
  const wanted = hasTrials(support) ? [...names, "size"] : names;
  const today = (name: string): string =>
    hasTrials(support) && nameKey(name) === "trials"
      ? "size"
      : (described.find(({ vgam }) => vgam?.formerly?.includes(nameKey(name)))?.name ?? name);
  const settings = new Settings(
    given.map(({ name, value }) => ({ name: name && today(name), value })),
    [...wanted, ...Object.keys(derived)],
    `${family.name} parameter`,
  );
  const missing = wanted.filter((name) => !settings.expression(name));
  if (missing.length > 0) {
    refuse(
      `${family.name} needs a value for ${listed(missing)}. Write "${wanted.map((name) => `${name}=...`).join(", ")}".`,
    );
  }
  const values = names.map((name) => settings.number(name) ?? NaN);
  // Ratios are given as the shares that they stand for.
  const baseline = 1 - sum(values.filter((_, j) => described[j].ratio));
  if (!(baseline > 0)) {
    refuse("The probabilities of the special values must add up to less than 1. Correct them.");
  }
  const parameters = values.map((value, j) => (described[j].ratio ? value / baseline : value));
  const trials = hasTrials(support) ? (settings.wholeNumber("size", 1, Number.MAX_SAFE_INTEGER) ?? 1) : 1;
  const point = checkedPoint(family, parameters, trials);
  // MODEL.COEF lists derived parameters too, so its result is accepted whole.
  for (const [name, quantity] of Object.entries(derived)) {
    const [stated, implied] = [settings.number(name), quantity(point.parameters, point)];
    if (stated !== undefined && Math.abs(stated - implied) > 1e-6 * Math.abs(implied)) {
      refuse(`${name} is ${stated}, but ${listed(names)} make it ${implied}. Leave it out.`);
    }
  }
  return point;
}

/** The categories' probabilities as prob=c(...), or the parameters that MODEL.COEF lists. */
function categoricalPoint(provisional: Family, given: readonly Argument[]): Point {
  const values = given.flatMap(({ name, value }) => constantNumbers(value, name ?? "prob"));
  const direct =
    isMultilogit(provisional.distribution.support) ||
    (given.length === 1 && nameKey(given[0].name ?? "") === "prob");
  const count = direct ? values.length : given.length + 1;
  if (count < 2 || (direct && (values.some((value) => value <= 0) || Math.abs(sum(values) - 1) > 1e-6))) {
    refuse(
      `${provisional.name} needs probabilities above 0 that add up to 1, as in "prob=c(0.2, 0.5, 0.3)".`,
    );
  }
  if (count > LIMITS.categories) {
    refuse(`There are ${count} categories, over the limit of ${LIMITS.categories}. Group them.`);
  }
  // The probabilities do not depend on the baseline, whose label means nothing here.
  const family = readFamily(
    direct ? "multinomial" : provisional.text,
    range(count).map((k) => String(k + 1)),
  );
  const { parameters, support } = family.distribution;
  if (direct) {
    return checkedPoint(family, support.kind === "categories" ? support.parametersFor(values) : [], 1);
  }
  const names = parameters.map(({ name }) => name);
  const settings = new Settings(given, [...names, "prob"], `${family.name} parameter`);
  return checkedPoint(
    family,
    names.map((name) => settings.number(name) ?? NaN),
    1,
  );
}

function checkedPoint(family: Family, values: number[], trials: number): Point {
  const described = family.distribution.parameters;
  const parameters = values.map((value, j) => (described[j].inLogs ? Math.log(value) : value));
  const point = { family, parameters, trials, complements: values.map((value) => 1 - value) };
  described.forEach(({ name, domain: [lower, upper] }, j) => {
    const atEnd = values[j] === lower || values[j] === upper;
    if ((values[j] > lower && values[j] < upper) || (atEnd && holdsAtEnd(family.distribution, point))) return;
    const needs = [lower > -Infinity && `above ${lower}`, upper < Infinity && `below ${upper}`].filter(
      Boolean,
    );
    refuse(`The parameter ${name} is ${quote(values[j])}, but must be ${needs.join(" and ")}. Correct it.`);
  });
  return point;
}

/** A discrete family may keep its meaning at the end of a range, as with a probability of 0. */
function holdsAtEnd({ support, mean, cdf, logDensity }: Distribution, point: Point): boolean {
  if (!support.discrete || support.kind === "categories") {
    return support.discrete && !point.parameters.includes(-Infinity);
  }
  const [least] = support.range;
  const values = [
    mean(point.parameters, point),
    cdf(least, point.parameters, point),
    Math.exp(logDensity([least], point.parameters, point)),
  ];
  return values.every(Number.isFinite);
}
