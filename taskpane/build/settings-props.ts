import type { ColumnProfile } from "../../src/table/profile";
import type { Option } from "../controls/layout";
import type { Draft } from "./draft";
import { nameText } from "./named-values";

export interface SettingsProps {
  draft: Draft;
  columns: readonly ColumnProfile[];
  onChange(draft: Draft): void;
}

/** Each number column, as a formula writes it. */
export function numberOptions(columns: readonly ColumnProfile[]): Option[] {
  return columns.filter(({ type }) => type === "number").map(({ name }) => [nameText(name), name]);
}
