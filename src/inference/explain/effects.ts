// The sentences about every predictor of one response, the most important first.
import type { Design } from "../../formula/design/design";
import { columnsRead } from "../../formula/design/recipe";
import { groupOf } from "../../formula/design/term-roles";
import type { Predictor, Scenarios } from "../scenarios/scenarios";
import { categoryAccount } from "./categories";
import type { Context } from "./comparison";
import { type Account, stepAccount, type Topic } from "./contrast";
import { curveAccount } from "./curves";
import { interactionStatement, partnersOf } from "./interactions";
import type { Subject } from "./readings";
import type { Statement } from "./statement";
import { profileNumber, stepOf } from "./steps";

/** A predictor's effect is described at the values of no more than this many others. */
const MOST_PARTNERS = 3;

export function effectStatements(context: Context, subject: Subject): Statement[] {
  const { scenarios } = context;
  const design = scenarios.designs[subject.design];
  // A number that only has a slope within groups has no effect in the average group.
  const read = design.terms
    .filter((_, term) => !groupOf(design, term))
    .flatMap((parts) => parts.flatMap(({ variable }) => columnsRead(design.variables[variable].recipe)));
  const predictors = scenarios.predictors.filter(({ name }) => read.includes(name));
  const categories = new Map(predictors.map((each) => [each, each.categories ?? twoValues(each, scenarios)]));
  // An interaction is described once: from the side of a number, or else from that with fewer categories.
  const rank = (each: Predictor): number =>
    (categories.get(each)?.length ?? 0) + predictors.indexOf(each) / predictors.length;

  const accounts = predictors.map((predictor) => {
    const topic = { context, subject, predictor, partners: partnersOf(predictor, design, predictors) };
    const { statements, importance, main } = accountOf(topic, design, categories.get(predictor));
    const partners = topic.partners.filter((other) => rank(other) > rank(predictor)).slice(0, MOST_PARTNERS);
    const dependences = main
      ? partners.map((other) => interactionStatement(topic, other, main.step, main.reading))
      : [];
    const all = [...statements, ...dependences];
    // An estimate without limits is as a rule one that separates the outcomes completely.
    const matters = all.some(
      ({ clear, figures }) => clear || (figures.length > 0 && figures[0].lower === undefined),
    );
    return { statements: all, importance: importance || 0, matters };
  });
  return accounts
    .sort((a, b) => Number(b.matters) - Number(a.matters) || b.importance - a.importance)
    .flatMap(({ statements }) => statements);
}

function twoValues(predictor: Predictor, scenarios: Scenarios): number[] | undefined {
  const values = scenarios.distinctValues(predictor, 2);
  return values?.length === 2 ? values : undefined;
}

function accountOf(topic: Topic, design: Design, categories: number[] | undefined): Account {
  if (categories) return categoryAccount(topic, categories);
  const profile = profileNumber(topic.predictor, topic.context.scenarios);
  const step =
    !topic.subject.curved.includes(topic.predictor.name) && stepOf(topic.predictor, design, profile);
  return step ? stepAccount(topic, step) : curveAccount(topic, profile);
}
