// The questions besides a prediction for each row: one case, a total, and a chance.
import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { nameText } from "../../src/formula/syntax/expression";
import { ColumnChoice } from "../ask/forms/column-choice";
import { CallResult } from "../controls/call-result";
import { Hint, useLayout } from "../controls/layout";
import type { ReadModel } from "../controls/model-field";
import { RangeField } from "../controls/range-field";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { useProfile } from "../controls/use-profile";
import { useTask } from "../controls/use-task";
import { type Call, type Operand, referenceOperand } from "../sheet/cell-formula";
import { plainCall } from "../sheet/plain-labels";
import { WhatIf } from "./what-if";

interface ModeProps {
  model: ReadModel;
  /** The rows that the model was fitted to. */
  training?: Operand;
}

function callOn(
  model: ReadModel,
  name: string,
  rows: Operand,
  values: (string | number)[],
  options: string[] = [],
): Call {
  const all = [...options, ...(model.hasOriginalUnits ? ["scale=original"] : [])];
  return plainCall(name, [referenceOperand(model.reference), rows, ...values, all.join(", ")]);
}

export function OneCase({ model, training }: ModeProps): ReactElement {
  const layout = useLayout();
  const { calculator, revision } = useSession();
  const report = useTask((job) => calculator.read(model.reference, job), [model.reference, revision]);
  const profile = useProfile(training);
  return (
    <div className={layout.stack}>
      <TaskStatus task={report} />
      {report.value && (
        <WhatIf
          report={report.value}
          model={model}
          reference={model.reference}
          columns={profile.value?.columns ?? []}
        />
      )}
    </div>
  );
}

export function Total({ model, training }: ModeProps): ReactElement {
  const layout = useLayout();
  const [rows, setRows] = useState(training);
  const [by, setBy] = useState("");
  const columns =
    useProfile(rows).value?.columns.filter(({ type, whole }) => type !== "number" || whole) ?? [];
  return (
    <>
      <div className={layout.stack}>
        <RangeField
          label="Rows to add up"
          value={rows}
          hint="With a header row that names the predictors."
          onChange={setRows}
        />
        <ColumnChoice
          label="A total for each"
          none="One total of all the rows"
          columns={columns}
          value={by}
          onChange={setBy}
        />
        <Hint>The limits are those of the total itself. Adding up the rows' own limits would be wrong.</Hint>
      </div>
      {rows && (
        <CallResult
          call={callOn(model, "PREDICT.TOTAL", rows, [""], by === "" ? [] : [`by=${nameText(by)}`])}
          title="Total"
        />
      )}
    </>
  );
}

export function Chance({ model, training }: ModeProps): ReactElement {
  const layout = useLayout();
  const [rows, setRows] = useState(training);
  const [limits, setLimits] = useState(["", ""]);
  const values = limits.map((text) =>
    text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text.trim(),
  );
  return (
    <>
      <div className={layout.stack}>
        <RangeField
          label="Rows to predict"
          value={rows}
          hint="With a header row that names the predictors."
          onChange={setRows}
        />
        <div className={layout.halves}>
          {["At least", "At most"].map((label, k) => (
            <Field key={label} label={label} className={layout.field}>
              <Input
                value={limits[k]}
                onChange={(_, { value }) => setLimits(limits.map((each, j) => (j === k ? value : each)))}
              />
            </Field>
          ))}
        </div>
        <Hint>Give one limit or both: a number, or the name of a column.</Hint>
      </div>
      {rows && values.some((value) => value !== "") && (
        <CallResult call={callOn(model, "PREDICT.PROBABILITY", rows, values)} title="Chances" rows={rows} />
      )}
    </>
  );
}
