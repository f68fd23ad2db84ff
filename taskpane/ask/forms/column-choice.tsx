import type { ReactElement } from "react";
import type { ColumnProfile } from "../../../src/table/profile";
import { Choice, plainOptions } from "../../controls/layout";

interface ColumnChoiceProps {
  label: string;
  hint?: string;
  /** The words for no column. */
  none?: string;
  columns: readonly ColumnProfile[];
  value?: string;
  onChange(name: string): void;
}

export function ColumnChoice({
  none = "Choose a column",
  columns,
  value = "",
  ...rest
}: ColumnChoiceProps): ReactElement {
  return (
    <Choice
      {...rest}
      value={value}
      options={[["", none], ...plainOptions(columns.map(({ name }) => name))]}
    />
  );
}
