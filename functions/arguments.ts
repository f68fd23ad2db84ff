import { quote, refuse } from "../src/errors";
import type { Settings } from "../src/formula/options/named-arguments";
import type { Model } from "../src/models/any-model";
import { choose } from "../src/names";
import { type Cell, cellText, type Grid, isError, isSingle, readCell } from "../src/table/cell";
import { parseNumber } from "../src/table/reading/text-numbers";
import { readOptions } from "./options";
import { readModel } from "./read-model";
import type { Signature } from "./signature";

/** One call's arguments, by their declared names. A scalar may come as a 1×1 range, and the reverse. */
export class Arguments {
  /** The host's doubts about the arguments that it passed. */
  readonly doubts: readonly string[];
  private readonly declaration: Signature;
  private readonly given: readonly unknown[];
  private readonly checked = new Set<unknown>();

  constructor(declaration: Signature, given: readonly unknown[], doubts: readonly string[]) {
    this.doubts = doubts;
    this.declaration = declaration;
    this.given = given;
    const { name, arguments: declared } = declaration;
    if (given.slice(declared.length).some((value) => value !== null && value !== undefined)) {
      refuse(
        `${name} takes at most ${declared.length} arguments. Put all options in one text, as in "a=1, b=2".`,
      );
    }
  }

  optionalRange(name: string): Grid | undefined {
    const value = this.given[this.declaration.arguments.findIndex((argument) => argument.name === name)];
    if (value === null || value === undefined) return undefined;
    if (!Array.isArray(value)) return [[value]];
    const rows: unknown[] = value;
    if (this.checked.has(rows)) return rows as Grid;

    const width = Array.isArray(rows[0]) ? rows[0].length : 0;
    if (width === 0 || !rows.every((row) => Array.isArray(row) && row.length === width)) {
      refuse(`The argument ${name} must be rows of cells, all of the same length.`);
    }
    this.checked.add(rows);
    return rows as Grid;
  }

  range(name: string): Grid {
    const range = this.optionalRange(name) ?? this.absent(name);
    if (isSingle(range)) this.cell(name);
    return range;
  }

  optionalText(name: string): string | undefined {
    const cell = this.cell(name);
    return cell === null ? undefined : cellText(cell);
  }

  text(name: string): string {
    return this.optionalText(name) ?? this.absent(name);
  }

  /** Text, unless a range of several cells was given. */
  textOrRange(name: string): string | Grid {
    const range = this.range(name);
    return isSingle(range) ? this.text(name) : range;
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.optionalText(name);
    return text === undefined ? undefined : choose(text, choices, name);
  }

  /** Reads an argument as one of the choices that it declares. */
  declaredChoice(name: string): string | undefined {
    const choices = this.declaration.arguments.find((argument) => argument.name === name)?.choices ?? [];
    return this.choice(
      name,
      choices.map((choice) => choice.name),
    );
  }

  number(name: string): number | undefined {
    const cell = this.cell(name);
    if (cell === null || typeof cell === "number") return cell ?? undefined;
    const value = parseNumber(cellText(cell), ".");
    return Number.isNaN(value)
      ? refuse(`The argument ${name} must be a number, not ${quote(cellText(cell))}.`)
      : value;
  }

  options(): Settings {
    const data = this.optionalRange("data") ?? this.optionalRange("newdata");
    return readOptions(this.optionalRange("options"), this.declaration, data);
  }

  model(): Model {
    return readModel(this.optionalRange("model") ?? this.absent("model"));
  }

  private cell(name: string): Cell {
    const range = this.optionalRange(name) ?? [[null]];
    if (!isSingle(range)) {
      refuse(`The argument ${name} must be one value, not a range. Check the order of the arguments.`);
    }
    const cell = readCell(range[0][0]);
    return isError(cell)
      ? refuse(`The argument ${name} is the error ${cell.code}. Correct the cell that it comes from.`)
      : cell;
  }

  private absent(name: string): never {
    return refuse(`${this.declaration.name} needs its argument ${name}, as in ${this.declaration.example}`);
  }
}
