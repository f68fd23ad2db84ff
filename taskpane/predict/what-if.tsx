// A form for one case, with its prediction and the chance that it passes a limit.
import { Field, Input, Text } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { ResultCell } from "../../functions/sanitise";
import type { ModelOutline } from "../../functions/worker/tasks";
import { range } from "../../src/numerics/vectors";
import { cellText, type Grid, isError } from "../../src/table/cell";
import type { ColumnProfile } from "../../src/table/profile";
import { dateOfSerial } from "../../src/table/text-dates";
import { isDate } from "../ask/question/columns";
import { TYPING_MS } from "../controls/call-result";
import { Choice, Hint, Notice, plainOptions, useLayout } from "../controls/layout";
import { briefText } from "../controls/result-table";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { useTask } from "../controls/use-task";

interface WhatIfProps {
  report: Grid;
  model: ModelOutline;
  /** The columns of the training data, which give the choices and a typical case. */
  columns: readonly ColumnProfile[];
}

const percentText = (cell: ResultCell): string =>
  typeof cell === "number" ? `${(100 * cell).toFixed(1)}%` : cellText(cell);

function typicalText(column?: ColumnProfile): string {
  if (!column || Number.isNaN(column.typical)) return "";
  if (column.type === "logical") return column.typical ? "TRUE" : "FALSE";
  if (column.type === "text") return column.labels[column.typical];
  return isDate(column) ? dateOfSerial(column.typical).toISOString().slice(0, 10) : String(column.typical);
}

export function WhatIf({ report, model, columns }: WhatIfProps): ReactElement {
  const layout = useLayout();
  const { calculator } = useSession();
  const [typed, setTyped] = useState<Record<string, string>>({});
  const [limit, setLimit] = useState("");
  const fields = [...new Set(model.inputs.flat())].map((name) => {
    const column = columns.find((each) => each.name === name);
    return { name, column, value: typed[name] ?? typicalText(column) };
  });
  const newdata =
    fields.length > 0 ? [fields.map(({ name }) => name), fields.map(({ value }) => value)] : null;
  const options = ["labels=plain", ...(model.hasOriginalUnits ? ["scale=original"] : [])].join(", ");
  const interval = model.givesChances || !model.hasDistribution ? "confidence" : "prediction";
  const inputs = [report.at(-1), newdata];
  const prediction = useTask(
    (job) =>
      calculator.perform(job, "call", "PREDICT.INTERVAL", [
        report,
        newdata,
        [[interval]],
        null,
        [[options + (newdata ? ", flag=TRUE" : "")]],
      ]),
    inputs,
    TYPING_MS,
  );
  const chance = useTask(
    limit.trim() === ""
      ? undefined
      : (job) =>
          calculator.perform(job, "call", "PREDICT.PROBABILITY", [
            report,
            newdata,
            [[limit]],
            null,
            [[options]],
          ]),
    [inputs, limit],
    TYPING_MS,
  );
  const [labels = [], cells = []] = prediction.value ?? [];
  const failure = cells.find(isError);
  const shown = model.givesChances ? percentText : briefText;
  const outside = newdata && typeof cells.at(-1) === "string" ? cells.at(-1) : "";

  return (
    <>
      <div className={layout.halves}>
        {fields.map(({ name, column, value }) => {
          const change = (text: string): void => setTyped({ ...typed, [name]: text });
          const choices = column?.type === "logical" ? ["FALSE", "TRUE"] : (column?.labels ?? []);
          return choices.length > 0 ? (
            <Choice key={name} label={name} value={value} options={plainOptions(choices)} onChange={change} />
          ) : (
            <Field key={name} label={name} className={layout.field}>
              <Input value={value} onChange={(_, data) => change(data.value)} />
            </Field>
          );
        })}
      </div>
      <TaskStatus task={prediction} />
      <div role="status" className={layout.stack} aria-busy={prediction.state === "running"}>
        {range(Math.floor(cells.length / 3)).map((k) => (
          <Text key={k}>
            {cellText(labels[3 * k])}: <b>{shown(cells[3 * k])}</b> ({shown(cells[3 * k + 1])} to{" "}
            {shown(cells[3 * k + 2])})
          </Text>
        ))}
      </div>
      {cells.length > 0 && (
        <Hint>
          {interval === "prediction"
            ? "19 in 20 such cases fall within the brackets."
            : "The brackets are 95% confidence limits."}
        </Hint>
      )}
      {failure && <Notice intent="warning">{failure.message}</Notice>}
      {outside && <Notice intent="warning">The model has seen no such case. {cellText(outside)}</Notice>}
      {interval === "prediction" && (
        <Field label="The chance of at least" className={layout.field}>
          <Input value={limit} inputMode="decimal" onChange={(_, data) => setLimit(data.value)} />
        </Field>
      )}
      <TaskStatus task={chance} />
      <div role="status" className={layout.stack}>
        {chance.value?.[1].map((cell, k) => (
          <Text key={k}>
            {cellText(chance.value?.[0][k] ?? "")}: <b>{percentText(cell)}</b>
          </Text>
        ))}
      </div>
    </>
  );
}
