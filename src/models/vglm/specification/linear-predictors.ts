// A VGLM's family and its linear predictors, and what each is called.
import type { Family } from "../../../families/call/family";
import { readFamily } from "../../../families/call/read-family";
import type { Parameter } from "../../../families/contract/parameter";
import type { Interval } from "../../../families/contract/support";
import type { NamedLink } from "../../../families/links/read-link";
import { withCensoring } from "../../../families/response/censored-samples";
import type { Estimator, VglmModel } from "../model";
import { parameterLabels } from "../regressors";

export interface LinearPredictor {
  /** The parameter's name, told apart by response where there are several. */
  name: string;
  /** The linear predictor's label, such as loglink(mu). */
  label: string;
  parameter: Parameter;
  /** The position of its response. */
  response: number;
  link: NamedLink;
  /** The part of the parameter's domain that the link can reach. */
  range: Interval;
}

export function familyOf(model: VglmModel): Family {
  return withCensoring(readFamily(model.family, parameterLabels(model)), model.censoring);
}

/** Response by response, one for each parameter. */
export function linearPredictors(
  { distribution, links, ranges }: Family,
  responses: readonly string[],
): LinearPredictor[] {
  return responses.flatMap((response, index) =>
    distribution.parameters.map((parameter, j) => {
      const numbered =
        distribution.support.kind === "categories"
          ? parameter.name.replace(/Y|mu/g, (letter) => `${letter}${index + 1}`)
          : `${parameter.name}${index + 1}`;
      const several = parameter.vgam?.labelledByResponse ? `E[${response}]` : numbered;
      const name = responses.length > 1 ? several : parameter.name;
      return {
        name,
        label: links[j].label(name),
        parameter,
        response: index,
        link: links[j],
        range: ranges[j],
      };
    }),
  );
}

/** VGAM asks for bias reduction in the family's call, though it is a method of estimation. */
export function estimatorOf({ settings }: Family): Estimator {
  return settings.flag("bred") ? "firth" : "likelihood";
}
