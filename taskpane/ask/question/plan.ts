// Turns a question into the settings of a FIT call, and says in words which model that is and why.
import { nameText } from "../../../src/formula/syntax/expression";
import { LIMITS } from "../../../src/limits";
import type { SeriesShape } from "../../../src/models/linear/series-shape";
import { MEASURES } from "../../../src/models/meta/effects/measures";
import type { EffectScaleName } from "../../../src/models/prediction/effect-scales";
import type { ColumnProfile } from "../../../src/table/profile";
import { BLANK_DRAFT, type Draft } from "../../build/draft/draft";
import { readWithin } from "../../build/draft/within";
import { type Operand, valueOperand } from "../../sheet/cell-formula";
import { feedbackOf, methodOf, METHODS } from "./equations";
import {
  kindsOf,
  likelyKind,
  type ModelChoice,
  type OutcomeKind,
  OUTCOMES,
  settle,
  type Settled,
  takesPenalties,
} from "./outcomes";
import { rightSide } from "./predictors";
import type { Question } from "./question";
import type { Timing } from "./series";
import { EFFECTS, inputsOf, likelyReported, type Reported, REPORTED, type StudyInput } from "./studies";

export interface Plan {
  /** The model and the reason for it, in one sentence. */
  reason: string;
  /** What is predicted, which names the sheets. */
  subject: string;
  draft: Draft;
  /** For a forecast, how many periods it runs ahead. */
  periods?: number;
  /** What the studies' effects stand for, where they are pooled on another scale. */
  effects?: EffectScaleName;
  /** A doubt about the data, which no check of the model would name. */
  caution?: string;
  /** The remedies that have changed the model, as one sentence. */
  remedies?: string;
}

/** A text is what the user has yet to choose. */
export type Planned = Plan | string;

/** A forecast has four coefficients, and its limits need a few rows more. */
const FEWEST_FITTED = 6;

/** A forecast needs the `shape` of its series. */
export function planOf(
  question: Question,
  columns: readonly ColumnProfile[],
  shape?: SeriesShape & Timing,
): Planned {
  if (!question.data) return "Select the data, with their header row.";
  const draft = { ...BLANK_DRAFT, data: question.data };
  if (question.job === "studies") return planStudies(question, columns, question.data);
  if (question.job === "equations") return planEquations(question, columns, draft);
  const column = columns.find(({ name }) => name === question.response);
  if (!column) return `Choose the column to ${question.job}.`;
  if (column.problem) return column.problem;
  return question.job === "forecast"
    ? planForecast(question, column, draft, shape)
    : planPrediction(question, column, columns, draft);
}

/** The kind of the response and its settings. Undefined if no model suits it. */
export function outcomeOf(
  question: Question,
  column: ColumnProfile,
  columns: readonly ColumnProfile[],
): (Settled & { kind: OutcomeKind }) | undefined {
  const kind = kindsOf(column).find((each) => each === question.kind) ?? likelyKind(column, columns);
  return kind && { kind, ...settle(question, column, kind, columns) };
}

/** The columns that can predict, which leaves out those that the response already uses. */
export function candidatesFor(
  { column, event, exposure }: Settled,
  columns: readonly ColumnProfile[],
): ColumnProfile[] {
  return columns.filter((each) => ![column, event, exposure].includes(each));
}

function planPrediction(
  question: Question,
  column: ColumnProfile,
  columns: readonly ColumnProfile[],
  draft: Draft,
): Planned {
  const outcome = outcomeOf(question, column, columns);
  if (!outcome) {
    return `${column.name} has ${column.distinct > 1 ? "too many different texts" : "only one value"} to predict. Choose another column.`;
  }
  const { label, model } = OUTCOMES[outcome.kind];
  const choice: ModelChoice = model(outcome);
  const { name, left, family = "", options = "", step } = choice;
  const right = rightSide(question.predictors, candidatesFor(outcome, columns), takesPenalties(choice));
  return (
    step ?? {
      reason: `${name}, because ${column.name} is ${label}.`,
      subject: column.name,
      draft: { ...draft, kind: family ? "vglm" : "linear", formula: `${left} ~ ${right}`, family, options },
    }
  );
}

function planForecast(
  question: Question,
  column: ColumnProfile,
  draft: Draft,
  shape?: SeriesShape & Timing,
): Planned {
  if (column.type !== "number") return `${column.name} is not a column of numbers. Choose another.`;
  const periods = Number(question.periods);
  if (!Number.isInteger(periods) || periods < 1 || periods > LIMITS.periods) {
    return `Enter the periods ahead as a whole number from 1 to ${LIMITS.periods}.`;
  }
  if (!shape) return "Looking for a season…";
  if (shape.fault) return shape.fault;
  const [season, relative] = [
    question.season ?? shape.season,
    (question.relative ?? shape.relative) && column.least > 0,
  ];
  const series = relative ? `log(${nameText(column.name)})` : nameText(column.name);
  // The lag after the season's lets the model follow the change from one season to the next.
  const lags = season > 1 ? [1, season, season + 1] : [1, 2, 3];
  const needed = lags[2] + FEWEST_FITTED;
  if (shape.rows < needed) {
    return `This forecast needs ${needed} rows, and ${column.name} has ${shape.rows}. Add rows${season > 1 ? ", or choose no season" : ""}.`;
  }
  return {
    reason: `Regression on its own past, ${season > 1 ? `with a season of ${season} rows` : "without a season"}${relative ? ", in percentages" : ""}.`,
    subject: column.name,
    periods,
    caution: shape.caution,
    draft: { ...draft, formula: `${series} ~ ${lags.map((lag) => `lag(${series}, ${lag})`).join(" + ")}` },
  };
}

/** What the studies report, and the column of each input: the user's choice, or else the guess. */
export function studyColumnsOf(
  question: Question,
  columns: readonly ColumnProfile[],
): { reported: Reported; inputs: (StudyInput & { column?: string })[] } {
  const reported = question.reported ?? likelyReported(columns);
  const inputs = inputsOf(reported, columns).map((input) => ({
    ...input,
    column: question.inputs[input.name] ?? input.guess,
  }));
  return { reported, inputs };
}

function planStudies(question: Question, columns: readonly ColumnProfile[], data: Operand): Planned {
  const { reported, inputs } = studyColumnsOf(question, columns);

  const lacking = inputs.find(({ column }) => !column);
  if (lacking) return `Choose the column of "${lacking.label}".`;
  const given = Object.fromEntries(inputs.map(({ name, column = "" }) => [name, nameText(column)]));
  const assigned = inputs.map(({ name }) => {
    const group = /^others(\d)/.exec(name)?.[1];
    return group ? `n${group}=${given[`events${group}`]} + ${given[name]}` : `${name}=${given[name]}`;
  });
  const operands = [data, ...[reported, assigned.join(", "), "keep=TRUE"].map(valueOperand)];
  const isMeasure = reported in MEASURES;
  const [effect, variance] = isMeasure
    ? ["Effect", "Variance"]
    : [given.estimate, given.variance ?? `${given.error}^2`];
  const formula = `${effect} ~ ${rightSide(question.predictors, columns, false)}`;
  return {
    reason: `Random-effects meta-analysis. Each study reports ${REPORTED[reported].replace(/^./, (first) => first.toLowerCase())}${inputs.length > 3 ? " (treated against control)" : ""}.`,
    subject: "Pooled effect",
    effects: EFFECTS[reported],
    draft: {
      ...BLANK_DRAFT,
      kind: "meta",
      data: isMeasure ? { kind: "call", name: "META.EFFECTSIZE", operands } : data,
      formula,
      within: readWithin(variance, formula) ?? {},
    },
  };
}

function planEquations(question: Question, columns: readonly ColumnProfile[], draft: Draft): Planned {
  const { equations } = question;
  const unfinished = equations.findIndex(({ response }) => response === "");
  if (unfinished >= 0) return `Choose what equation ${unfinished + 1} explains.`;
  const [feedback, method] = [feedbackOf(question), methodOf(question)];
  const outside = equations
    .flatMap(({ predictors }) => Object.entries(predictors))
    .filter(([name]) => !feedback.includes(name));
  const responses = [...new Set(equations.map(({ response }) => response))];
  // Without feedback, two equations of one column would each give a biased slope, and no sign of it.
  if (responses.length < equations.length && feedback.length === 0) {
    return "Two equations explain the same column. Tick the predictor that is settled together with it.";
  }
  const labels = equations.map(({ name, response }, k) =>
    responses.length < equations.length ? name?.trim() || `${response}${k + 1}` : response,
  );
  if (new Set(labels).size < labels.length) return "Give each equation a name of its own.";
  return {
    reason: `${METHODS[method]}${feedback.length > 0 ? `, because ${feedback.join(" and ")} ${feedback.length > 1 ? "are" : "is"} settled together with the responses` : ""}.`,
    subject: responses.join(" and "),
    draft: {
      ...draft,
      kind: "system",
      method,
      equations: equations.map(({ response, predictors }, k) => ({
        label: labels[k],
        formula: `${nameText(response)} ~ ${rightSide(predictors, columns, false)}`,
      })),
      options: feedback.length > 0 ? `inst=~ ${rightSide(Object.fromEntries(outside), columns, false)}` : "",
    },
  };
}
