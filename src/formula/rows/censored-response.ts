// The two ways to say that a response is censored: the option censor, and R's Surv(time, event).
import { quote, refuse } from "../../errors";
import { nameKey } from "../../names";
import { hasColumn } from "../../table/table";
import { Settings } from "../options/named-arguments";
import { type Expression, format, isCall, nameOf, ungroup } from "../syntax/expression";
import { parseExpression } from "../syntax/parser";
import { Source } from "./column-reader";
import type { Training } from "./fit-input";

export interface CensoredTraining {
  /** Its responses are a time and an event, or else two bounds, wherever there is censoring. */
  training: Training;
  censoring: "none" | "event" | "bounds";
}

/** `censor` is the option: a column or a calculation for the event, or "bounds". */
export function withCensoredResponse(training: Training, censor?: string): CensoredTraining {
  const survival = readSurvivalResponse(training);
  if (censor === undefined) return survival ?? { training, censoring: "none" };
  if (survival) refuse("Surv() and the option censor both say how the response is censored. Remove one.");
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

/** Undefined unless the one response is Surv(). */
function readSurvivalResponse(training: Training): CensoredTraining | undefined {
  const { formula } = training;
  const call = ungroup(formula.responses[0].value);
  if (formula.responses.length > 1 || !(isCall(call, "surv") || isCall(call, "survs4"))) return undefined;
  const settings = new Settings(call.arguments, ["time", "time2", "event", "type"], "Surv() argument", 3);
  const [time, ...others] = ["time", "time2", "event"].map((name) => settings.expression(name));
  const [second, third] = others.filter((each) => each !== undefined) as (Expression | undefined)[];
  const type = settings.word("type") ?? "right";
  if (!time || third || !(type === "right" || (type === "interval2" && second))) {
    refuse(
      `${quote(format(call))} is not a form that can be fitted. Write Surv(time, event), or Surv(lower, upper, type='interval2') with a blank for an open end.`,
    );
  }
  const bounds = type === "interval2";
  const values = !second ? [time] : [time, bounds ? second : eventOf(second, training)];
  return {
    training: { ...training, bounds, formula: { ...formula, responses: values.map((value) => ({ value })) } },
    censoring: bounds ? "bounds" : second ? "event" : "none",
  };
}

/** As in R, a column of 1 and 2 has 2 for the event. */
function eventOf(event: Expression, { table }: Training): Expression {
  if (event.kind !== "name") return event;
  const { type, values } = new Source(table, "the data").use(event.name, false);
  const isOneAndTwo =
    type === "number" && values.includes(2) && values.every((x) => x === 1 || x === 2 || Number.isNaN(x));
  return isOneAndTwo
    ? { kind: "binary", operator: "-", left: event, right: { kind: "number", value: 1 } }
    : event;
}
