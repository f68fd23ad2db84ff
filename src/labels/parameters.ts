// Plain names for a VGLM's parameters and linear predictors, such as "log-odds of card = yes" for logitlink(prob).
import type { Family } from "../families/call/family";
import { specialValueOf } from "../families/describe/special-values";
import { isAlwaysOne, valueAt } from "../families/describe/trial";
import type { VglmModel } from "../models/vglm/model";
import {
  familyOf,
  type LinearPredictor,
  linearPredictors,
} from "../models/vglm/specification/linear-predictors";

export interface PlainPredictor extends LinearPredictor {
  /** The parameter, such as "mean of visits". */
  plainName: string;
  /** The linear predictor, such as "log mean of visits". */
  plainLabel: string;
  /** The linear predictor is the logarithm of the odds of an event. */
  isLogOdds: boolean;
}

/** What a parameter is: the chance of an event, the odds of one category against another, or any other quantity. */
interface Meaning {
  kind: "chance" | "odds" | "quantity";
  words: string;
}

const EVENTS: Partial<Record<string, (y: string) => string>> = {
  pstr0: (y) => `an extra zero in ${y}`,
  onempstr0: (y) => `no extra zero in ${y}`,
  pobs0: (y) => `${y} = 0`,
  onempobs0: (y) => `${y} > 0`,
};

const QUANTITIES: Partial<Record<string, (y: string) => string>> = {
  sd: (y) => `standard deviation of ${y}`,
  var: (y) => `variance of ${y}`,
  meanlog: (y) => `mean of log(${y})`,
  sdlog: (y) => `standard deviation of log(${y})`,
  df: (y) => `degrees of freedom of ${y}`,
};

const SIGNS: Partial<Record<string, string>> = { ">=": "≥", "<=": "≤" };

/** `responses` are the responses' own plain names. */
export function plainPredictors(model: VglmModel, responses: readonly string[]): PlainPredictor[] {
  const family = familyOf(model);
  return linearPredictors(family, model.responses).map((predictor, index) => {
    const { response, link } = predictor;
    const position = index % family.links.length;
    const { kind, words } = meaningOf(
      family,
      position,
      responses[response],
      model.categories[response] ?? [],
    );
    const plainName = kind === "quantity" ? words : `${kind} of ${words}`;
    // The parameters of a multilogit are ratios of shares already, so that link is their logarithm.
    const isLog =
      link.text === "loglink" ||
      (link.name === "multilogitlink" && (kind === "odds" || !!predictor.parameter.ratio));
    const isLogOdds = kind === "chance" ? link.text === "logitlink" : kind === "odds" && isLog;
    const linked =
      link.text === "identitylink"
        ? plainName
        : isLog
          ? `log ${plainName}`
          : link.text === link.name && link.share === undefined
            ? `${link.name.replace(/link$/, "")} of the ${plainName}`
            : link.label(plainName);
    return { ...predictor, plainName, plainLabel: isLogOdds ? `log-odds of ${words}` : linked, isLogOdds };
  });
}

/** The event whose chance a binomial model gives. Labelled outcomes are failure, then success. */
export function successOf(response: string, categories: readonly string[]): string {
  return categories.length === 2 ? `${response} = ${categories[1]}` : response;
}

function meaningOf(family: Family, position: number, y: string, categories: readonly string[]): Meaning {
  const { support, parameters } = family.distribution;
  const { name, ratio } = parameters[position];
  if (support.kind === "categories") return categoryMeaning(name, y, categories);
  if (support.kind === "joint") return { kind: "quantity", words: name };
  const special = specialValueOf(name);
  const value = special?.value ?? "listed value";
  const event =
    EVENTS[name]?.(y) ?? (special && (special.extra ? `an extra ${value} in ${y}` : `${y} = ${value}`));
  if (event) {
    return ratio
      ? { kind: "odds", words: `${event} vs an ordinary value` }
      : { kind: "chance", words: event };
  }
  if (!isMean(family, position)) {
    return { kind: "quantity", words: QUANTITIES[name]?.(y) ?? `${name} of ${y}` };
  }
  return support.kind === "trials"
    ? { kind: "chance", words: successOf(y, categories) }
    : { kind: "quantity", words: `mean of ${y}` };
}

/** Reads the notation of the families for categories: P[Y>=2], P[Y=1|Y>=1], P[Y=2]/P[Y=1] and mu[,1]/mu[,3]. */
function categoryMeaning(notation: string, y: string, categories: readonly string[]): Meaning {
  const [first, second] = Array.from(notation.matchAll(/([<>=]*) ?(\d+)/g), ([, sign, position]) => ({
    sign: SIGNS[sign] ?? (sign || "="),
    category: categories[Number(position) - 1],
  }));
  const event = `${y} ${first.sign} ${first.category}`;
  if (notation.includes("/")) return { kind: "odds", words: `${event} vs ${second.category}` };
  return { kind: "chance", words: second ? `${event}, given ${second.sign} ${second.category}` : event };
}

function isMean(family: Family, position: number): boolean {
  const { mean } = family.distribution;
  return isAlwaysOne(family, (etas) =>
    valueAt(family, etas, (parameters, context) => mean(parameters, context) / parameters[position]),
  );
}
