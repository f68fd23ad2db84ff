// The sentence about how one predictor's effect changes with another.
import type { Design } from "../../formula/design/design";
import { columnsRead } from "../../formula/design/recipe";
import { groupOf } from "../../formula/design/term-roles";
import { isError } from "../../table/cell";
import type { Predictor, Setting } from "../scenarios/scenarios";
import { amountOf } from "./amounts";
import { Comparison } from "./comparison";
import { largest, statementOf, type Topic } from "./contrast";
import { capitalised, joined } from "./numbers";
import type { Reading, Statement } from "./statement";
import { type NumberProfile, profileNumber, type Step, valueLabel } from "./steps";

/** Up to this many values of the other predictor are all listed. Of more, the least and the greatest effect are. */
const LISTED = 4;
const MOST_VALUES = 30;

/** The predictors that share a term with this one. A term of groups is no interaction, nor is a sum of separate effects. */
export function partnersOf(
  predictor: Predictor,
  design: Design,
  predictors: readonly Predictor[],
): Predictor[] {
  const shared = design.terms
    .filter((_, term) => !groupOf(design, term) && !isAdditive(design, term))
    .map((parts) => parts.flatMap(({ variable }) => columnsRead(design.variables[variable].recipe)))
    .filter((names) => names.includes(predictor.name))
    .flat();
  return predictors.filter((other) => other !== predictor && shared.includes(other.name));
}

function isAdditive({ terms, variables }: Design, term: number): boolean {
  return (
    terms[term].length === 1 && ["bind", "versus"].includes(variables[terms[term][0].variable].recipe.step)
  );
}

export function interactionStatement(
  topic: Topic,
  partner: Predictor,
  step: Step,
  reading: Reading,
): Statement {
  const { context, predictor } = topic;
  const { scenarios } = context;
  const categories = partner.categories ?? scenarios.distinctValues(partner, 3);
  const link = `the link between ${predictor.name} and ${topic.subject.spoken}`;
  if (categories && categories.length > MOST_VALUES) {
    const text = `The model lets ${link} differ among the ${categories.length} categories of ${partner.name}, and MODEL.EFFECTS with the option at gives it for any of them.`;
    return statementOf(topic, text);
  }
  const profile = categories ? undefined : profileNumber(partner, scenarios);
  const values = categories ?? (profile ? lowAndHigh(profile) : []);
  const settings = values.flatMap((value) =>
    [step.from, step.to].map((change): Setting => [
      [predictor, change],
      [partner, () => value],
    ]),
  );
  const comparison = new Comparison(context, scenarios.under(settings));
  const cases = values.flatMap((value, k) => {
    const change = comparison.between(reading, 2 * k, 2 * k + 1);
    return isError(change) ? [] : [{ k, change, where: profile?.write(value) ?? valueLabel(partner, value) }];
  });
  if (cases.length < 2) {
    return statementOf(
      topic,
      `The model lets ${link} depend on ${partner.name}, but these data cannot show how.`,
    );
  }
  const [least, most] = [-1, 1].map((sign) => largest(cases, ({ change }) => sign * change.value));
  const gap = comparison.combined(
    reading,
    [
      [2 * least.k, 1],
      [2 * least.k + 1, -1],
      [2 * most.k, -1],
      [2 * most.k + 1, 1],
    ],
    cases.length,
  );
  const clear = !isError(gap) && gap.clear && least !== most;
  const shown = cases.length <= LISTED ? cases : [least, most];
  const amounts = shown.map(
    ({ change, where }, k) => `${amountOf(change, k > 0)} where ${k > 0 ? "it" : partner.name} is ${where}`,
  );
  const verdict = clear
    ? `${capitalised(link)} depends on ${partner.name}`
    : `It is unclear whether ${link} depends on ${partner.name}`;
  const lead = step.lead.charAt(0).toLowerCase() + step.lead.slice(1);
  const extremes = shown === cases ? "" : ", with the other categories in between";
  const text = `${verdict}: ${lead} goes with ${joined(amounts)}${extremes}.`;
  return {
    ...statementOf(
      topic,
      text,
      shown.map(({ change }) => change),
    ),
    clear,
  };
}

/** The quartiles, or the extremes where most rows share one value. */
function lowAndHigh(profile: NumberProfile): number[] {
  const [least, low, high, most] = profile.quantiles([0, 0.25, 0.75, 1]).map((value) => profile.round(value));
  return low < high ? [low, high] : [least, most];
}
