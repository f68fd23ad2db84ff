// Categories are visited in turn, upwards or in reverse. At each, a binomial trial says whether to stop there.
import type { Settings } from "../../formula/options/named-arguments";
import { times } from "../../numerics/special/elementary";
import { range, triangular } from "../../numerics/vectors";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import type { Values } from "../contract/row";
import { UNIT } from "../contract/support";
import { categorical, cutsBetween, SOME_CATEGORIES } from "./categorical";

/** Each parameter is the chance of stopping, or else of continuing. */
function sequential(settings: Settings, categories: readonly string[], stopping: boolean): Distribution {
  const reverse = settings.flag("reverse") ?? false;
  const last = categories.length - 1;
  /** The parameters in the order of the visits. Parameter j decides at category j + offset. */
  const visits = reverse ? range(last).reverse() : range(last);
  const offset = Number(reverse);
  const shares = categories.map(() => NaN);
  /** Calls back with each parameter's successes and failures. */
  const eachTrial = (y: Values, visit: (j: number, successes: number, failures: number) => void): void => {
    let beyond = y[reverse ? 0 : last];
    for (let step = last - 1; step >= 0; step--) {
      const here = y[visits[step] + offset];
      visit(visits[step], stopping ? here : beyond, stopping ? beyond : here);
      beyond += here;
    }
  };
  const event = stopping ? "=" : reverse ? "<" : ">";
  return categorical(
    {
      names: cutsBetween(categories).map(
        (j) => `P[Y ${event} ${j + offset}|Y ${reverse ? "<=" : ">="} ${j + offset}]`,
      ),
      parameter: { domain: UNIT, link: "logitlink" },
      ordered: true,
      probabilities(parameters, { complements }) {
        const [stop, go] = stopping ? [parameters, complements] : [complements, parameters];
        let reached = 1;
        for (const j of visits) {
          shares[j + offset] = reached * stop[j];
          reached *= go[j];
        }
        shares[reverse ? 0 : last] = reached;
        return shares;
      },
      parametersFor(given) {
        const parameters = range(last);
        eachTrial(given, (j, successes, failures) => (parameters[j] = successes / (successes + failures)));
        return parameters;
      },
      score(out, y, p, { complements: q }) {
        eachTrial(
          y,
          (j, successes, failures) => (out[j] = times(successes, 1 / p[j]) - times(failures, 1 / q[j])),
        );
      },
      curvature(out, y, p, { complements: q }) {
        out.fill(0);
        eachTrial(y, (j, successes, failures) => {
          out[triangular(j, j)] = times(successes, 1 / p[j] ** 2) + times(failures, 1 / q[j] ** 2);
        });
      },
    },
    settings,
  );
}

export const sratio: FamilyDefinition = {
  name: "sratio",
  summary: "Stopping ratios: the chance of stopping at each of a series of stages, once it is reached.",
  arguments: ["reverse"],
  vgam: { sharedLink: true },
  create: (settings, categories = SOME_CATEGORIES) => sequential(settings, categories, true),
};

export const cratio: FamilyDefinition = {
  ...sratio,
  name: "cratio",
  summary: "Continuation ratios: the chance of passing each of a series of stages, once it is reached.",
  create: (settings, categories = SOME_CATEGORIES) => sequential(settings, categories, false),
};
