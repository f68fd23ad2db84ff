import type { ReactElement } from "react";
import { Choice, More, useLayout } from "../../controls/layout";
import { studyColumnsOf } from "../question/plan";
import { REPORTED, type Reported } from "../question/studies";
import { ColumnChoice } from "./column-choice";
import type { FormProps } from "./form-props";
import { PredictorList } from "./predictor-list";

export function StudiesForm({ question, table, onChange }: FormProps): ReactElement {
  const layout = useLayout();
  const { reported, inputs } = studyColumnsOf(question, table.columns);

  return (
    <>
      <Choice
        label="Each study reports"
        hint="One study to a row."
        value={reported}
        options={Object.entries(REPORTED)}
        onChange={(value) => onChange({ ...question, reported: value as Reported })}
      />
      {/* Each of two groups has a column of its own. */}
      <div
        className={layout.halves}
        style={
          inputs.length > 3
            ? { gridAutoFlow: "column", gridTemplateRows: `repeat(${inputs.length / 2}, auto)` }
            : {}
        }
      >
        {inputs.map(({ name, label, column }) => (
          <ColumnChoice
            key={name}
            label={label}
            columns={table.columns.filter(({ type }) => type === "number")}
            value={column}
            onChange={(chosen) => onChange({ ...question, inputs: { ...question.inputs, [name]: chosen } })}
          />
        ))}
      </div>
      <More title="Why might the studies differ?">
        <PredictorList
          title="Let the effect depend on"
          table={table}
          columns={table.columns.filter(({ name }) => !inputs.some(({ column }) => column === name))}
          penalised={false}
          value={question.predictors}
          onChange={(predictors) => onChange({ ...question, predictors })}
        />
      </More>
    </>
  );
}
