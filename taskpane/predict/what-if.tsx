// A form for one case, with its prediction and the chance that it passes a limit.
import { Button, Field, Input, Text } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { Reference } from "../../functions/address";
import type { ResultCell } from "../../functions/sanitise";
import type { ModelOutline } from "../../functions/worker/tasks";
import { nameText } from "../../src/formula/syntax/expression";
import { significant } from "../../src/inference/explain/numbers";
import type { IntervalKind } from "../../src/models/prediction/prediction";
import { range } from "../../src/numerics/vectors";
import { cellText, type Grid, isError } from "../../src/table/cell";
import { isoDate } from "../../src/table/dates/text-dates";
import type { ColumnProfile } from "../../src/table/profile";
import { isDate, valuesOf } from "../ask/question/columns";
import { Choice, Hint, Notice, plainOptions, useLayout } from "../controls/layout";
import { intervalTexts } from "../controls/result-table";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { TYPING_MS, useAction, useTask } from "../controls/use-task";
import { insertCases } from "./cases-sheet";

interface WhatIfProps {
  report: Grid;
  model: ModelOutline;
  /** The columns of the training data, which give the choices and a typical case. */
  columns: readonly ColumnProfile[];
  /** The model's report, if it is in the workbook. The case can then go on a sheet. */
  reference?: Reference;
}

/** A longer list of numbered categories is quicker to type into. */
const MOST_CODES = 30;

const LEVEL = 0.95;

const percentText = (cell: ResultCell): string =>
  typeof cell === "number" ? `${(100 * cell).toFixed(1)}%` : cellText(cell);

function typicalText(column?: ColumnProfile): string {
  if (!column || Number.isNaN(column.typical)) return "";
  if (column.type === "logical") return column.typical ? "TRUE" : "FALSE";
  if (column.type === "text") return column.labels[column.typical];
  return isDate(column) ? isoDate(column.typical) : String(column.typical);
}

/** Numbers are listed where they are codes: if there are only two, or the formula takes them as categories. */
function choicesOf(formula: string, column?: ColumnProfile): string[] {
  if (!column) return [];
  const { name, type, least, most, whole, distinct } = column;
  const isCoded = type === "number" && whole && formula.includes(`factor(${nameText(name)})`);
  if (isCoded && distinct <= MOST_CODES && most - least + 1 === distinct) {
    return range(distinct).map((k) => String(least + k));
  }
  return valuesOf(column).map((value) => (type === "logical" ? String(value).toUpperCase() : String(value)));
}

/** The prediction interval of a yes or no is nearly always "0 to 1", which says nothing. */
export function usualInterval({ givesChances, hasDistribution }: ModelOutline): IntervalKind {
  return givesChances || !hasDistribution ? "confidence" : "prediction";
}

export function WhatIf({ report, model, columns, reference }: WhatIfProps): ReactElement {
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
  const interval = usualInterval(model);
  const inputs = [report.at(-1), newdata];
  const prediction = useTask(
    (job) =>
      calculator.perform(job, "call", "PREDICT.INTERVAL", [
        report,
        newdata,
        [[interval]],
        [[LEVEL]],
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
  const figures = range(Math.floor(cells.length / 3)).map((k) => {
    const three = cells.slice(3 * k, 3 * k + 3);
    return [cellText(labels[3 * k]), ...(model.givesChances ? three.map(percentText) : intervalTexts(three))];
  });
  // The mean of a lifetime lies well beyond the time that half the cases reach.
  const median = useTask(
    model.kind === "vglm" && model.charts.some(({ name }) => name === "survival")
      ? (job) =>
          calculator.perform(job, "call", "VGLM.PREDICT", [
            report,
            newdata,
            [["quantiles"]],
            [[`percentiles=50, ${options}`]],
          ])
      : undefined,
    inputs,
    TYPING_MS,
  ).value?.at(-1)?.[0];
  const inserting = useAction<string>();
  const outside = newdata && typeof cells.at(-1) === "string" ? cells.at(-1) : "";

  return (
    <>
      <div className={layout.halves}>
        {fields.map(({ name, column, value }) => {
          const change = (text: string): void => setTyped({ ...typed, [name]: text });
          const choices = choicesOf(model.formula, column);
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
        {figures.map(([label, fit, lower, upper], k) => (
          <Text key={k}>
            {label}: <b>{fit}</b>{" "}
            <span style={{ whiteSpace: "nowrap" }}>
              ({lower} to {upper})
            </span>
          </Text>
        ))}
        {typeof median === "number" && (
          <Text>
            Half of such cases exceed <b>{significant(median)}</b>.
          </Text>
        )}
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
        <Field label="For the chance of reaching a value, enter it" className={layout.field}>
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
      {reference && newdata && (
        <>
          <div className={layout.row}>
            <Button
              disabledFocusable={prediction.state !== "done" || inserting.state === "running"}
              onClick={() =>
                inserting.start((job) =>
                  insertCases(
                    calculator,
                    reference,
                    newdata,
                    [interval, LEVEL, `${options}, flag=TRUE`],
                    job,
                  ),
                )
              }
            >
              Put it on a sheet
            </Button>
            <Hint>You can type more cases below it.</Hint>
          </div>
          <TaskStatus task={inserting} />
          {inserting.state === "done" && (
            <Notice intent="success">Written to the sheet {inserting.value}.</Notice>
          )}
        </>
      )}
    </>
  );
}
