import type { ReactElement } from "react";
import { Fold } from "../../controls/layout";
import { ResultTable } from "../../controls/result-table";
import { useSession } from "../../controls/session";
import { TaskStatus } from "../../controls/task-status";
import { useTask } from "../../controls/use-task";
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

function Table({ section, fitted: { report } }: ResultFoldProps): ReactElement {
  const { calculator } = useSession();
  const task = useTask(async (job) => {
    // The model is not in the sheet yet, so its report takes the place of a reference.
    const { name, operands } = section.call(valueOperand(undefined));
    const others = await calculator.inputs(operands.slice(1), job);
    return calculator.perform(job, "call", name, [report, ...others]);
  }, [report.at(-1)]);
  const [header = [], ...rows] = task.value ?? [];
  // A column that says the same on every row, such as the one response, would only crowd the narrow pane.
  const kept = header.map((_, column) => rows.length < 2 || typeof rows[0][column] !== "string" || rows.some((row) => row[column] !== rows[0][column]));
  const trimmed = <Cell,>(cells: Cell[]): Cell[] => cells.filter((_, column) => kept[column]);
  return (
    <>
      <TaskStatus task={task} />
      {rows.length > 0 && <ResultTable label={section.title} header={trimmed(header)} rows={rows.slice(0, MOST_ROWS).map(trimmed)} />}
    </>
  );
}
