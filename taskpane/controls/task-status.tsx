import { Button, Caption1, ProgressBar } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { Hint, Notice, useLayout } from "./layout";
import { useSession } from "./session";
import type { Task } from "./use-task";

/** Quick work shows no progress, which would only flicker. */
const TICK_MS = 500;
/** A click in the pane does not end the typing, so the user has to be told. */
const TYPING = "Excel is waiting while you type. Press Enter or Esc in the cell.";

/** Progress with Cancel, or the failure. Nothing once the task is done. */
export function TaskStatus({ task }: { task: Task<unknown> }): ReactElement | null {
  const layout = useLayout();
  if (task.state === "failed") return <Notice intent="error">{task.error}</Notice>;
  if (task.state === "running") return <Running task={task} />;
  if (task.state !== "cancelled") return null;
  return (
    <div className={layout.row}>
      <Hint>Cancelled.</Hint>
      <Button size="small" autoFocus onClick={task.retry}>
        Run again
      </Button>
    </div>
  );
}

function Running({ task: { activity = "Working", share, cancel } }: { task: Task<unknown> }): ReactElement {
  const layout = useLayout();
  const { workbook } = useSession().calculator;
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((count) => count + 1), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  if (ticks === 0) return <span hidden data-running />;
  const progress =
    share === undefined ? `${Math.ceil((ticks * TICK_MS) / 1000)} s` : `${Math.round(100 * share)}%`;
  return (
    <div className={layout.line} data-running>
      <div className={layout.stack}>
        <Caption1>{workbook.isTyping?.() ? TYPING : `${activity}… ${progress}`}</Caption1>
        <ProgressBar value={share} aria-label={activity} />
      </div>
      <Button size="small" onClick={cancel}>
        Cancel
      </Button>
    </div>
  );
}
