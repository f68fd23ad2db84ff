// A model's labels in plain words. Results are worked out under their default labels, and put into these at the end.
import { fittedOf, type Model } from "../models/any-model";
import type { VglmModel } from "../models/vglm/model";
import { meansOf } from "../models/vglm/predict/output-quantities";
import { familyOf } from "../models/vglm/specification/linear-predictors";
import { once } from "../numerics/remember";
import { dictionary, type Entry } from "./dictionary";
import { plainPredictors, successOf } from "./parameters";
import { ratioName } from "./ratios";
import { plainColumns, plainGroupEffects, plainTerms, withBareNames } from "./terms";

/** Each method takes a default label, and gives it back unchanged if it has no plain form. */
export interface Vocabulary {
  /** A term or a column of the design, alone or after its equation's label. */
  term(label: string): string;
  /** A response, or an equation of a system. */
  response(label: string): string;
  /** A response or a linear predictor, or those that share a coefficient. */
  equation(label: string): string;
  /** A parameter of the family, on its natural scale. */
  parameter(name: string): string;
  /** A coefficient, by the name that is unique in the model. */
  coefficient(name: string): string;
  /** A response, one of its categories, or a linear predictor: whatever a prediction or a residual is of. */
  outcome(label: string): string;
  /** Whether the outcome's fitted value is the probability of an event. */
  isEvent(label: string): boolean;
  /** What the exponential of each slope is, if it has a name. */
  ratio(): string | undefined;
}

/** With `exp`, slopes are shown as ratios. An intercept is then the level that they multiply, unless it pools ratios. */
export function vocabularyOf(model: Model, exp = false): Vocabulary {
  const fitted = fittedOf(model);
  const { designs } = fitted;
  const responses = responseNames(model);
  const own = once(() => (model.kind === "vglm" ? vglmWords(model, responses) : undefined));
  const ofResponses = model.responses.map((label, j): Entry => [label, responses[j]]);
  const isPooled = fitted.studies && designs[0].terms.length === 1;
  const intercept = isPooled
    ? "Pooled effect"
    : exp && !fitted.studies
      ? "Baseline (not a ratio)"
      : "Intercept";

  const ofTerms = dictionary(() =>
    designs.flatMap((design) => [...plainTerms(design, intercept), ...plainGroupEffects(design)]),
  );
  const ofColumns = dictionary(() => designs.flatMap((design) => plainColumns(design, intercept)));
  const equations = once(() => own()?.equations ?? ofResponses);
  const ofEquations = dictionary(equations);
  const ofEvents = dictionary(() => own()?.events ?? []);
  const ofParameters = dictionary(() => own()?.parameters ?? []);
  const response = dictionary(() => ofResponses);
  const equation = (label: string): string => ofEquations(label) ?? label;
  const bare = (label: string): string | undefined => ofColumns(label) ?? ofTerms(label);
  const ofCoefficients = dictionary(() => {
    const { coefficients } = fitted.summary();
    const several = coefficients.some((each) => each.equation !== coefficients[0].equation);
    return coefficients.map(({ name, term, equation: label }) => [
      name,
      (several ? `${equation(label)}: ` : "") + (bare(term) ?? term),
    ]);
  });
  const prefixed = (label: string): string | undefined => {
    const [name] = equations().find(([each]) => label.startsWith(`${each}: `)) ?? [];
    const rest = name && label.slice(`${name}: `.length);
    return name && rest && `${equation(name)}: ${bare(rest) ?? rest}`;
  };
  return {
    term: (label) => bare(label) ?? prefixed(label) ?? label,
    response: (label) => response(label) ?? label,
    equation,
    parameter: (name) => ofParameters(name) ?? name,
    coefficient: (name) => ofCoefficients(name) ?? name,
    outcome: (label) => ofEvents(label) ?? response(label) ?? equation(label),
    isEvent: (label) => ofEvents(label) !== undefined,
    ratio: () => ratioName(model),
  };
}

/** An equation of a system is called by its response, and by its label too if that is another word. */
function responseNames(model: Model): string[] {
  const written = ("equations" in model ? model.equations : [model]).flatMap(
    ({ observed }) => observed.responses,
  );
  const bare = written.map((each) => ("recipe" in each ? withBareNames(each.name, each.recipe) : each.name));
  if (written.length !== model.responses.length) return model.responses;
  return model.responses.map((label, j) => (label === written[j].name ? bare[j] : `${bare[j]} (${label})`));
}

function vglmWords(
  model: VglmModel,
  responses: readonly string[],
): Record<"equations" | "events" | "parameters", Entry[]> {
  const family = familyOf(model);
  const { kind } = family.distribution.support;
  const predictors = plainPredictors(model, responses);
  const shared = model.constraints.flat().map((multiples): Entry => {
    const entered = predictors.filter((_, j) => multiples[j] !== 0);
    return [
      entered.map(({ label }) => label).join(", "),
      entered.map(({ plainLabel }) => plainLabel).join("; "),
    ];
  });
  const events =
    kind === "categories"
      ? model.categories.flatMap((own, j) => own.map((category) => `${responses[j]} = ${category}`))
      : kind === "trials"
        ? responses.map((name, j) => successOf(name, model.categories[j] ?? []))
        : [];
  const outcomes = meansOf(model, family);
  return {
    equations: [
      ...predictors.map(({ label, plainLabel }): Entry => [label, plainLabel]),
      ...shared,
      ["all", "all equations"],
    ],
    events: events.map((event, k) => [outcomes[k].name, event]),
    parameters: predictors.map(({ name, plainName }) => [name, plainName]),
  };
}
