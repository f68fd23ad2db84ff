// Reads the option censor, which says how a response is censored.
import { nameKey } from "../../names";
import { hasColumn } from "../../table/table";
import { nameOf } from "../syntax/expression";
import { parseExpression } from "../syntax/parser";
import type { Training } from "./fit-input";

export interface CensoredTraining {
  /** Its responses are a time and an event, or else two bounds, wherever there is censoring. */
  training: Training;
  censoring: "none" | "event" | "bounds";
}

/** `censor` is the option: a column or a calculation for the event, or "bounds". */
export function withCensoredResponse(training: Training, censor?: string): CensoredTraining {
  if (censor === undefined) return { training, censoring: "none" };
  const { table, formula } = training;
  if (nameKey(censor) === "bounds" && (formula.responses.length > 1 || !hasColumn(table, "bounds"))) {
    return { training: { ...training, bounds: true }, censoring: "bounds" };
  }
  const event = hasColumn(table, censor)
    ? nameOf(censor)
    : parseExpression(censor, "censor option", table.names);
  const responses = [...formula.responses, { value: event }];
  return { training: { ...training, formula: { ...formula, responses } }, censoring: "event" };
}
