import { makeStyles, Text, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted } from "../../../src/errors";
import type { Statement } from "../../../src/inference/explain/statement";
import { More } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import type { Task } from "../../controls/use-task";

const useStyles = makeStyles({
  list: {
    margin: 0,
    paddingInlineStart: tokens.spacingHorizontalL,
    display: "grid",
    gap: tokens.spacingVerticalXXS,
  },
});

/** About so many characters of findings leave room for the chart and the checks without scrolling. */
const ROOM = 300;

interface ExplanationProps {
  task: Task<Statement[]>;
  /** The effects of a series' own past say little to a reader, so a forecast folds them away. */
  folded: boolean;
}

/** The first findings and the accuracy are on show. The checks have the doubts. */
export function Explanation({ task, folded }: ExplanationProps): ReactElement {
  const styles = useStyles();
  const statements = (task.value ?? []).filter(({ topic }) => topic !== "doubt");
  const findings = statements.filter(
    ({ topic }) => !folded && ["average", "effect", "variation"].includes(topic),
  );
  let used = 0;
  const shown = [
    ...findings.filter(({ text }, k) => (used += text.length) <= ROOM || k === 0),
    ...statements.filter(({ topic }) => topic === "prediction").slice(0, 1),
  ];
  const others = statements.filter((each) => !shown.includes(each));
  const list = (some: readonly Statement[]): ReactElement => (
    <ul className={styles.list}>
      {some.map(({ text }, k) => (
        <li key={k}>
          <Text size={200}>{text}</Text>
        </li>
      ))}
    </ul>
  );
  return (
    <section aria-label="What it says">
      <TaskStatus task={task} />
      {shown.length > 0 && list(shown)}
      {others.length > 0 && <More title={`${counted(others.length, "more sentence")}`}>{list(others)}</More>}
    </section>
  );
}
