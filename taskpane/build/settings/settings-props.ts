// What the groups of settings in Build share.
import { nameText } from "../../../src/formula/syntax/expression";
import type { ColumnProfile } from "../../../src/table/profile";
import type { Option } from "../../controls/layout";
import { type Draft, isFixed, optionsOf } from "../draft/draft";
import type { NamedValues } from "../draft/named-values";

export interface SettingsProps {
  draft: Draft;
  columns: readonly ColumnProfile[];
  onChange(draft: Draft): void;
}

/** Each column, as a formula writes it. */
export function columnOptions(columns: readonly ColumnProfile[]): Option[] {
  return columns.map(({ name }) => [nameText(name), name]);
}

export function numberOptions(columns: readonly ColumnProfile[]): Option[] {
  return columnOptions(columns.filter(({ type }) => type === "number"));
}

interface OptionControls {
  options: NamedValues;
  /** No control may change options that cannot be read, or that stay in cells. */
  locked: boolean;
  /** Gives these options new values. "" removes one. */
  set(changes: Record<string, string>): void;
}

export function optionControls(draft: Draft, onChange: SettingsProps["onChange"]): OptionControls {
  const options = optionsOf(draft);
  return {
    options,
    locked: !options.readable || isFixed(draft, "options"),
    set: (changes) => onChange({ ...draft, options: options.with(changes) }),
  };
}
