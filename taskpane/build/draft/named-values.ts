// Reads and changes one value in a list such as "weights=w, level=0.9", and leaves the others as they are.
import { attempt } from "../../../src/errors";
import { itemsOf } from "../../../src/formula/options/named-arguments";
import {
  type Argument,
  type Expression,
  format,
  label,
  nameText,
} from "../../../src/formula/syntax/expression";
import { parseArguments } from "../../../src/formula/syntax/parser";
import { choose } from "../../../src/names";

export function quotedText(value: string): string {
  return format({ kind: "text", value });
}

/** The items of a value such as c('a', 'b'), each without its quotes. */
export function itemTexts(value: Expression): string[] {
  return itemsOf(value).map((item) => (item.kind === "text" ? item.value : label(item)));
}

export function listText(items: readonly Argument[]): string {
  return items.map(({ name, value }) => (name ? `${nameText(name)}=` : "") + format(value)).join(", ");
}

export class NamedValues {
  /** There are no items while the text cannot be read, and then nothing in it can be changed either. */
  private readonly items?: Argument[];
  private readonly text: string;
  private readonly names: readonly string[];

  /** A name in the text may be shortened, so `names` lists them all in full. */
  constructor(text: string, names: readonly string[]) {
    this.items = attempt(() => parseArguments(text, "options text"));
    this.text = text;
    this.names = names;
  }

  get readable(): boolean {
    return !!this.items;
  }

  get(name: string): Expression | undefined {
    return this.items?.find((item) => this.is(item, name))?.value;
  }

  /** An option's value without quotes, or "" if it is not given. */
  word(name: string): string {
    const value = this.get(name);
    return !value ? "" : value.kind === "text" ? value.value : format(value);
  }

  /** The text with these values. "" removes one. */
  with(changes: Record<string, string>): string {
    if (!this.items) return this.text;
    const names = Object.keys(changes);
    const written = (name: string): string => (changes[name] === "" ? "" : `${name}=${changes[name]}`);
    const kept = this.items.map((item) => {
      const changed = names.find((name) => this.is(item, name));
      return changed === undefined ? listText([item]) : written(changed);
    });
    return [...kept, ...names.filter((name) => !this.get(name)).map(written)].filter(Boolean).join(", ");
  }

  private is({ name: given }: Argument, name: string): boolean {
    return given !== undefined && attempt(() => choose(given, this.names, "option")) === name;
  }
}
