import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Result } from "../../functions/sanitise";
import { listed } from "../../src/errors";
import { isError } from "../../src/table/cell";
import { quotedText } from "../build/named-values";
import { InsertPanel } from "../controls/insert-panel";
import { Choice, Hint, Notice, plainOptions, Section, useLayout } from "../controls/layout";
import { type ChosenModel, ModelField, type ReadModel, useModel } from "../controls/model-field";
import { RangeField } from "../controls/range-field";
import { ResultTable } from "../controls/result-table";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { useTask } from "../controls/use-task";
import { type Call, type Operand, referenceOperand, valueOperand } from "../sheet/cell-formula";

const SHOWN_ROWS = 5;
const TYPING_MS = 250;
const INTERVALS = {
  prediction: "Where a new observation will fall.",
  confidence: "Where the fitted value lies.",
};

export function PredictView({ chosen }: { chosen: ChosenModel }): ReactElement {
  const layout = useLayout();
  const model = useModel(chosen);
  return (
    <div className={layout.view}>
      <div className={layout.stack}>
        <ModelField chosen={chosen} model={model} />
      </div>
      {model.value && <Settings key={JSON.stringify(model.value.reference)} model={model.value} />}
    </div>
  );
}

function Settings({ model }: { model: ReadModel }): ReactElement {
  const layout = useLayout();
  const { calculator, revision } = useSession();
  const [newdata, setNewdata] = useState<Operand | undefined>(
    model.inputs.flat().length > 0 ? trainingRows(model) : undefined,
  );
  const [interval, setInterval] = useState<keyof typeof INTERVALS>("prediction");
  const [level, setLevel] = useState("95");
  const [equation, setEquation] = useState("");
  const [trials, setTrials] = useState("");

  const needed = [
    ...new Set(equation === "" ? model.inputs.flat() : model.inputs[model.responses.indexOf(equation)]),
  ];
  const options = [
    ...(equation === "" ? [] : [`equation=${quotedText(equation)}`]),
    ...(trials.trim() === "" ? [] : [`trials=${trials.trim()}`]),
  ];
  const percentage = Number(level.replace(",", ".").replace("%", ""));
  const fraction =
    percentage >= 10 && percentage < 100 ? Number((percentage / 100).toPrecision(12)) : undefined;
  const call: Call = {
    kind: "call",
    name: "PREDICT.INTERVAL",
    operands: [
      referenceOperand(model.reference),
      newdata ?? valueOperand(""),
      ...[interval, fraction, options.join(", ")].map(valueOperand),
    ],
  };
  const ready = fraction !== undefined && (newdata || needed.length === 0);
  const preview = useTask(
    ready ? (job) => calculator.evaluate(call, job) : undefined,
    [call, revision],
    TYPING_MS,
  );

  return (
    <>
      <div className={layout.stack}>
        <RangeField
          label="Rows to predict"
          value={newdata}
          hint={
            needed.length > 0
              ? `With a header row that names ${listed(needed, 200)}.`
              : "The model has no predictors, so this can stay empty."
          }
          onChange={setNewdata}
        />
        <div className={layout.halves} style={{ alignItems: "start" }}>
          <Choice
            label="Interval"
            value={interval}
            options={plainOptions(Object.keys(INTERVALS))}
            onChange={(value) => setInterval(value as typeof interval)}
          />
          <Field
            label="Level"
            validationMessage={fraction ? undefined : "Enter a percentage such as 95."}
            className={layout.field}
          >
            <Input
              value={level}
              contentAfter="%"
              inputMode="decimal"
              onChange={(_, { value }) => setLevel(value)}
            />
          </Field>
        </div>
        <Hint>
          {model.kind === "meta" && interval === "prediction"
            ? "Where a new study's true effect will fall."
            : INTERVALS[interval]}
        </Hint>
        {model.kind === "system" && (
          <Choice
            label="Equation"
            value={equation}
            options={[["", "All"], ...plainOptions(model.responses)]}
            onChange={setEquation}
          />
        )}
        {model.hasTrials && (
          <Field label="Trials on each row" hint="Optional: a number or a column." className={layout.field}>
            <Input value={trials} onChange={(_, { value }) => setTrials(value)} />
          </Field>
        )}
      </div>
      {ready && (
        <>
          <Section title="Preview">
            <TaskStatus task={preview} />
            {preview.value && <FirstRows result={preview.value} />}
          </Section>
          <Section title="Insert">
            <InsertPanel
              call={call}
              preview={preview}
              title="Predictions"
              beside={newdata?.kind === "reference" ? newdata.reference : undefined}
            />
          </Section>
        </>
      )}
    </>
  );
}

/** With two ranges, as in LINEST, the predictors are the second. */
function trainingRows({ kind, operands: [data, second] }: ReadModel): Operand | undefined {
  const isPaired =
    kind !== "system" && second?.kind === "reference" && second.reference.address.includes(":");
  return isPaired ? second : data;
}

function FirstRows({ result }: { result: Result }): ReactElement {
  const filled = result.filter((row) => row.some((cell) => cell !== ""));
  const header = filled[0]?.every((cell) => typeof cell === "string") ? filled[0] : undefined;
  const rows = filled.slice(header ? 1 : 0);
  const failed = rows.filter((row) => row.some(isError));
  return (
    <>
      {failed.length > 0 && (
        <Notice intent="warning">
          Rows with an error: {failed.length}. The first: {failed[0].find(isError)?.message}
        </Notice>
      )}
      {rows.length > 0 && (
        <ResultTable label="Predictions" header={header} rows={rows.slice(0, SHOWN_ROWS)} />
      )}
      {rows.length > SHOWN_ROWS && <Hint>{`The first ${SHOWN_ROWS} of ${rows.length} rows.`}</Hint>}
    </>
  );
}
