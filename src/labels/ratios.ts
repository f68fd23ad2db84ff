// What the exponential of a model's slopes is: an odds ratio, a rate ratio, or nothing with a name.
import type { Family } from "../families/call/family";
import type { Quantity } from "../families/contract/row";
import { isAlwaysOne, powerAt } from "../families/describe/trial";
import { isPenalised } from "../formula/design/term-roles";
import type { Model } from "../models/any-model";
import { responseScales } from "../models/prediction/response-scales";
import type { VglmModel } from "../models/vglm/model";
import { familyOf } from "../models/vglm/specification/linear-predictors";
import { type PlainPredictor, plainPredictors } from "./parameters";

/** The name of a ratio of some quantity that has no better one, and of ratios of several kinds. */
const RATIO = "Ratio";

/** What the exponentiated coefficients are called. It is undefined unless one name is true of every coefficient besides the intercepts. */
export function ratioName(model: Model): string | undefined {
  const names = new Set(model.kind === "vglm" ? vglmRatios(model) : medianRatios(model));
  if (names.size === 0 || names.has(undefined)) return undefined;
  return names.size === 1 ? [...names][0] : RATIO;
}

/** With normal errors about a natural logarithm, a slope multiplies the median. */
function medianRatios(model: Model): (string | undefined)[] {
  return responseScales(model).map(({ scale }) =>
    scale?.logarithm?.base === Math.E && scale.logarithm.shift === 0 ? "Ratio of medians" : undefined,
  );
}

function vglmRatios(model: VglmModel): (string | undefined)[] {
  const family = familyOf(model);
  const size = family.links.length;
  const predictors = plainPredictors(model, model.responses);
  const names = predictors.slice(0, size).map((predictor, j) => ratioOf(model, family, predictor, j));
  const slopes = model.constraints.filter(
    (_, term) => model.design.terms[term].length > 0 && !isPenalised(model.design, term),
  );
  return slopes
    .flat()
    .flatMap((multiples) =>
      multiples.flatMap((multiple, j) =>
        multiple === 0 ? [] : [multiple === 1 ? names[j % size] : undefined],
      ),
    );
}

function ratioOf(
  { censoring }: VglmModel,
  family: Family,
  { isLogOdds, link }: PlainPredictor,
  position: number,
): string | undefined {
  if (isLogOdds) return "Odds ratio";
  const { support, mean, quantile, survival } = family.distribution;
  const multiplies = (quantity: Quantity): boolean =>
    isAlwaysOne(family, (etas) => powerAt(family, etas, position, quantity));
  if (support.kind !== "categories" && support.kind !== "joint") {
    // Only a response that is censored by an event is known to be a time.
    if (censoring === "event" && !support.discrete) {
      const scalesTime = [0.2, 0.7].every((share) => multiplies((...state) => quantile(share, ...state)));
      if (scalesTime) return "Time ratio";
      const scalesHazard = [0.1, 0.4].every((time) =>
        multiplies((...state) => Math.log(survival(time, ...state))),
      );
      if (scalesHazard) return "Hazard ratio";
    }
    if (multiplies(mean)) {
      return support.kind === "count"
        ? "Rate ratio"
        : support.kind === "trials"
          ? "Risk ratio"
          : "Ratio of means";
    }
  }
  return link.text === "loglink" ? RATIO : undefined;
}
