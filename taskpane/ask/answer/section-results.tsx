// The results of an answer's sections, as the pane shows them.
import { Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Result } from "../../../functions/sanitise";
import { Fold } from "../../controls/layout";
import { briefText, ResultTable } from "../../controls/result-table";
import { useSession } from "../../controls/session";
import { TaskStatus } from "../../controls/task-status";
import { type Task, useTask } from "../../controls/use-task";
import { valueOperand } from "../../sheet/cell-formula";
import type { Fitted } from "./fitted";
import type { Section } from "./sections";

const MOST_ROWS = 200;

interface ResultFoldProps {
  section: Section;
  fitted: Fitted;
}

/** A section's result, which is calculated when it is opened. */
export function ResultFold(props: ResultFoldProps): ReactElement {
  return (
    <Fold title={props.section.title}>
      <Table {...props} />
    </Fold>
  );
}

function useResult({ section, fitted: { report } }: ResultFoldProps): Task<Result> {
  const { calculator } = useSession();
  return useTask(
    async (job) => {
      // The model is not in the sheet yet, so its report takes the place of a reference.
      const { name, operands } = section.call(valueOperand(undefined));
      const others = await calculator.inputs(operands.slice(1), job);
      return calculator.perform(job, "call", name, [report, ...others]);
    },
    [report.at(-1)],
  );
}

/** The first and the last period of a forecast. */
export function ForecastSummary(props: ResultFoldProps): ReactElement {
  const task = useResult(props);
  const rows = task.value?.slice(1) ?? [];
  return (
    <>
      <TaskStatus task={task} />
      {rows
        .filter((_, row) => row === 0 || row === rows.length - 1)
        .map(([period, fit, lower, upper], k) => (
          <Text key={k}>
            {k === 0 ? "Next" : "Last"}, {briefText(period)}: <b>{briefText(fit)}</b> ({briefText(lower)} to{" "}
            {briefText(upper)})
          </Text>
        ))}
    </>
  );
}

function Table(props: ResultFoldProps): ReactElement {
  const [{ section }, task] = [props, useResult(props)];

  const [header = [], ...rows] = task.value ?? [];
  // A column that says the same on every row, such as the one response, would only crowd the narrow pane.
  const kept = header.map(
    (_, column) =>
      rows.length < 2 ||
      typeof rows[0][column] !== "string" ||
      rows.some((row) => row[column] !== rows[0][column]),
  );
  const trimmed = <Cell,>(cells: Cell[]): Cell[] => cells.filter((_, column) => kept[column]);
  return (
    <>
      <TaskStatus task={task} />
      {rows.length > 0 && (
        <ResultTable
          label={section.title}
          header={trimmed(header)}
          rows={rows.slice(0, MOST_ROWS).map(trimmed)}
        />
      )}
    </>
  );
}
