// The two ways to say that a response is censored: the option censor, and R's Surv(time, event).
import { attempt, quote, refuse } from "../../errors";
import { nameKey } from "../../names";
import { clamp } from "../../numerics/vectors";
import { hasColumn } from "../../table/table";
import { constantBounds } from "../options/constants";
import { Settings } from "../options/named-arguments";
import { type Argument, type Expression, format, isCall, nameOf, ungroup } from "../syntax/expression";
import { parseExpression } from "../syntax/parser";
import { Source } from "./column-reader";
import type { Training } from "./fit-input";

export interface CensoredTraining {
  /** The training data, whose responses are the columns that this kind of censoring reads. */
  training: Training;
  censoring: "none" | "event" | "bounds" | "left" | "limits" | "status";
}

/** `censor` is the option: a column or a calculation for the event, or "bounds", or cbind() of two limits. */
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
  if (isCall(event, "cbind") && event.arguments.length === 2) {
    const limits = event.arguments.map(({ value }, side) => ({
      name: ["lower limit", "upper limit"][side],
      value: onEveryRow(value, formula.responses[0].value),
    }));
    return {
      training: { ...training, formula: { ...formula, responses: [...formula.responses, ...limits] } },
      censoring: "limits",
    };
  }
  const responses = [...formula.responses, { value: event }];
  return { training: { ...training, formula: { ...formula, responses } }, censoring: "event" };
}

/** A response must read a column, so a limit that is a number is added to 0 times the response. */
function onEveryRow(limit: Expression, response: Expression): Expression {
  const constant = attempt(() => constantBounds(limit, "censor"));
  if (constant?.length !== 1) return limit;
  const zero: Expression = {
    kind: "binary",
    operator: "*",
    left: { kind: "number", value: 0 },
    right: { kind: "group", inner: response },
  };
  return {
    kind: "binary",
    operator: "+",
    left: zero,
    right: { kind: "number", value: clamp(constant[0], -1e300, 1e300) },
  };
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
  const reading = (censoring: CensoredTraining["censoring"], ...responses: Argument[]): CensoredTraining => ({
    training: { ...training, bounds: censoring === "bounds", formula: { ...formula, responses } },
    censoring,
  });
  if (time && second && third && type === "interval") {
    // The second time is read only for an interval, so it may be blank on the other rows.
    const end = parseExpression(`IF((${format(third)}) == 3, ${format(second)}, ${format(time)})`, "formula");
    return reading(
      "status",
      { value: time },
      { name: "the end of the interval", value: end },
      { value: third },
    );
  }
  if (time && !second && type === "right") return reading("none", { value: time });
  if (time && second && !third) {
    if (type === "interval2") return reading("bounds", { value: time }, { value: second });
    const event = { value: eventOf(second, training) };
    if (type === "right" || type === "left") {
      return reading(type === "left" ? "left" : "event", { value: time }, event);
    }
  }
  return refuse(
    `${quote(format(call))} is not a form that can be fitted. Write Surv(time, event), or Surv(lower, upper, type='interval2') with a blank for an open end.`,
  );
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
