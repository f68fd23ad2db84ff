// The results of an answer's sections, as the pane shows them.
import { Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Result } from "../../../functions/sanitise";
import { Fold, Hint } from "../../controls/layout";
import { narrowed } from "../../controls/narrow-table";
import { briefText, intervalTexts, ResultTable } from "../../controls/result-table";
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
        .map(([period, ...figures], k) => {
          const [fit, lower, upper] = intervalTexts(figures.slice(0, 3));
          return (
            <Text key={k}>
              {typeof period === "number" && `${task.value?.[0][0]} `}
              {briefText(period)}: <b>{fit}</b> ({lower} to {upper})
            </Text>
          );
        })}
      {rows.length > 0 && <Hint>If the pattern holds, 19 in 20 periods fall within their brackets.</Hint>}
    </>
  );
}

function Table(props: ResultFoldProps): ReactElement {
  const task = useResult(props);
  const rows = task.value?.slice(0, MOST_ROWS + 1) ?? [];
  return (
    <>
      <TaskStatus task={task} />
      {rows.length > 1 && <ResultTable label={props.section.title} {...narrowed(rows)} />}
    </>
  );
}
