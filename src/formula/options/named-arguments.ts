import { quote, refuse } from "../../errors";
import { choose, nameKey } from "../../names";
import { constantBounds, constantNumber, constantNumbers } from "./constants";
import { type Argument, type Expression, format, isCall, isKeyword } from "../syntax/expression";

/** Named values checked against the names that apply: worksheet options, or the arguments of a call. */
export class Settings {
  private readonly values = new Map<string, Expression>();

  /**
   * Unnamed values fill the first `positional` names in order.
   * @param what names a setting in a refusal, as in "option" or "poly() argument".
   */
  constructor(given: readonly Argument[], names: readonly string[], what: string, positional = 0) {
    for (const { name, value } of given) {
      if (name === undefined) continue;
      const full = choose(name, names, what);
      if (this.values.has(full)) refuse(`The ${what} ${full} is given twice. Remove one.`);
      this.values.set(full, value);
    }
    const open = names.slice(0, positional).filter((name) => !this.values.has(name));
    for (const { name, value } of given) {
      if (name !== undefined) continue;
      const slot = open.shift();
      if (slot === undefined) {
        // Where decimals have a comma, "level=" & B1 gives level=0,9.
        const hint = value.kind === "number" ? " Write decimals with a point, as in 0.9." : "";
        refuse(`The ${what} ${quote(format(value))} needs a name and a value: write name=value.${hint}`);
      }
      this.values.set(slot, value);
    }
  }

  /** What was given, under its full name. */
  entries(): [name: string, value: Expression][] {
    return [...this.values];
  }

  /** True even for NULL, which the readers below treat as not given. */
  has(name: string): boolean {
    return this.values.has(name);
  }

  expression(name: string): Expression | undefined {
    const value = this.values.get(name);
    return value && !isKeyword(value, "NULL") ? value : undefined;
  }

  flag(name: string): boolean | undefined {
    return this.read(name, (value) => {
      const key = nameKey(wordOf(value) ?? "");
      if (["true", "t", "1", "yes"].includes(key)) return true;
      if (["false", "f", "0", "no"].includes(key)) return false;
      return refuse(`${name} must be TRUE or FALSE, not ${quote(format(value))}.`);
    });
  }

  number(name: string): number | undefined {
    return this.read(name, (value) => constantNumber(value, name));
  }

  numbers(name: string): number[] | undefined {
    return this.read(name, (value) => constantNumbers(value, name));
  }

  /** Numbers, of which some may be Inf or -Inf. */
  bounds(name: string): number[] | undefined {
    return this.read(name, (value) => constantBounds(value, name));
  }

  wholeNumber(name: string, least: number, most: number): number | undefined {
    const value = this.number(name);
    if (value !== undefined && !(Number.isInteger(value) && value >= least && value <= most)) {
      refuse(`${name} must be a whole number from ${least} to ${most}, not ${value}.`);
    }
    return value;
  }

  word(name: string): string | undefined {
    return this.read(name, (value) => requireWord(value, name));
  }

  /** One word, or c(...) of them. */
  words(name: string): string[] | undefined {
    return this.read(name, (value) => itemsOf(value).map((item) => requireWord(item, name)));
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    return this.read(name, (value) => choose(requireWord(value, name), choices, name));
  }

  private read<Value>(name: string, convert: (value: Expression) => Value): Value | undefined {
    const value = this.expression(name);
    return value && convert(value);
  }
}

/** The items of c(...) or list(...), or the value itself. */
export function itemsOf(value: Expression): Expression[] {
  return isCall(value, "c") || isCall(value, "list")
    ? value.arguments.map((argument) => argument.value)
    : [value];
}

/** Text may be bare or quoted. A number stands for its digits, as a category's label does. */
function wordOf(value: Expression): string | undefined {
  if (value.kind === "name") return value.name;
  if (value.kind === "text") return value.value;
  const isNumber = value.kind === "number" || (value.kind === "unary" && value.operand.kind === "number");
  return isNumber ? format(value) : undefined;
}

function requireWord(value: Expression, name: string): string {
  return (
    wordOf(value) ?? refuse(`${name} must be text, not ${quote(format(value))}. Put it in 'single quotes'.`)
  );
}
