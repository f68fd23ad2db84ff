import { Checkbox, Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { SeriesShape } from "../../../src/models/linear/series-shape";
import type { ColumnProfile, TableProfile } from "../../../src/table/profile";
import { Choice, Hint, useLayout } from "../../controls/layout";
import { isDate } from "../question/columns";
import { withResponse } from "../question/question";
import { ColumnChoice } from "./column-choice";
import type { FormProps } from "./form-props";

const SEASONS: Record<number, string> = {
  0: "None",
  4: "4 quarters",
  5: "5 working days",
  7: "7 days",
  12: "12 months",
  24: "24 hours",
  52: "52 weeks",
};

export function seriesColumns({ columns }: TableProfile): ColumnProfile[] {
  return columns.filter((column) => column.type === "number" && !isDate(column));
}

export function SeriesForm({
  question,
  table,
  shape,
  onChange,
}: FormProps & { shape?: SeriesShape }): ReactElement {
  const layout = useLayout();
  const columns = seriesColumns(table);
  const isPositive = columns.some(({ name, least }) => name === question.response && least > 0);
  const relative = question.relative ?? !!shape?.relative;
  return (
    <>
      <ColumnChoice
        label="Column to forecast"
        hint="One row for each period, the oldest first."
        columns={columns}
        value={question.response}
        onChange={(name) => onChange(withResponse(question, name))}
      />
      <div className={layout.halves}>
        <Field label="Periods ahead" className={layout.field}>
          <Input
            value={question.periods}
            inputMode="numeric"
            onChange={(_, { value }) => onChange({ ...question, periods: value })}
          />
        </Field>
        {shape && (
          <Choice
            label="Season"
            value={String(question.season ?? shape.season)}
            options={Object.entries({ [shape.season]: `${shape.season} rows`, ...SEASONS })}
            onChange={(value) => onChange({ ...question, season: Number(value) })}
          />
        )}
      </div>
      {shape?.season === 0 && question.season === undefined && (
        <Hint>No season showed. It takes three of them to find one, so choose it if you know it.</Hint>
      )}
      {shape && isPositive && (
        <Checkbox
          label="Its swings grow with its level"
          checked={relative}
          onChange={() => onChange({ ...question, relative: !relative })}
        />
      )}
    </>
  );
}
