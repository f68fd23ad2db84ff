// What the user has asked, in the user's own terms. `planOf` turns it into the settings of a FIT call.
import type { Operand } from "../../sheet/cell-formula";
import type { OutcomeSettings } from "./outcomes";
import type { Reported } from "./studies";

export const JOBS = {
  predict: "Predict or explain a column",
  forecast: "Forecast a series in time",
  studies: "Combine studies",
  equations: "Linked equations",
};

export type JobName = keyof typeof JOBS;

/** How each ticked column enters the formula, by the name of one of its `formsOf`. */
export type Predictors = Record<string, string>;

export interface LinkedEquation {
  /** Tells it from another equation of the same response. */
  name?: string;
  response: string;
  predictors: Predictors;
}

/** A setting that is absent takes the guess that suits the data. */
export interface Question extends OutcomeSettings {
  job: JobName;
  data?: Operand;
  response?: string;
  predictors: Predictors;
  /** The rows in one season, or 0 for none. */
  season?: number;
  periods: string;
  reported?: Reported;
  /** The column of each input of the studies' measure. */
  inputs: Record<string, string>;
  equations: LinkedEquation[];
  /** The predictors of linked equations that are settled together with the responses. */
  jointly: string[];
  method?: string;
}

export const BLANK_QUESTION: Question = {
  job: "predict",
  predictors: {},
  periods: "12",
  inputs: {},
  equations: [
    { response: "", predictors: {} },
    { response: "", predictors: {} },
  ],
  jointly: [],
};

/** A new response keeps the predictors, and drops the settings that were about the old one. */
export function withResponse({ job, data, predictors, periods }: Question, response: string): Question {
  const others = Object.entries(predictors).filter(([name]) => name !== response);
  return { ...BLANK_QUESTION, job, data, periods, response, predictors: Object.fromEntries(others) };
}
