import type { ReactElement } from "react";
import type { Result } from "../../functions/sanitise";
import { isError } from "../../src/table/cell";
import type { Call, Operand } from "../sheet/cell-formula";
import { InsertPanel } from "./insert-panel";
import { Hint, Notice, Section } from "./layout";
import { narrowed } from "./narrow-table";
import { ResultTable } from "./result-table";
import { useSession } from "./session";
import { TaskStatus } from "./task-status";
import { TYPING_MS, useTask } from "./use-task";

const SHOWN = { ofData: 5, ofOthers: 100, columns: 30 };

interface CallResultProps {
  call: Call;
  /** Names the result, and a new sheet for it. */
  title: string;
  /** The rows that it lines up with, if any. */
  rows?: Operand;
  /** It starts as values, since a formula would be slow. */
  slow?: boolean;
}

/** A call's preview, and the way to insert it. */
export function CallResult({ call, title, rows, slow }: CallResultProps): ReactElement {
  const { calculator, revision } = useSession();
  const preview = useTask((job) => calculator.evaluate(call, job), [call, revision], TYPING_MS);
  return (
    <>
      <Section title="Preview">
        <TaskStatus task={preview} />
        {preview.value && (
          <FirstRows title={title} result={preview.value} most={rows ? SHOWN.ofData : SHOWN.ofOthers} />
        )}
      </Section>
      <Section title="Insert">
        <InsertPanel
          call={call}
          preview={preview}
          title={title}
          slow={slow}
          beside={rows?.kind === "reference" ? rows.reference : undefined}
        />
      </Section>
    </>
  );
}

function FirstRows({ title, result, most }: { title: string; result: Result; most: number }): ReactElement {
  const filled = result.filter((row) => row.some((cell) => cell !== ""));
  const header = filled[0]?.every((cell) => typeof cell === "string") ? filled[0] : undefined;
  const rows = filled.slice(header ? 1 : 0);
  const failed = rows.filter((row) => row.some(isError));
  const shown = filled.slice(0, most + (header ? 1 : 0)).map((row) => row.slice(0, SHOWN.columns));
  return (
    <>
      {failed.length > 0 && (
        <Notice intent="warning">
          Rows with an error: {failed.length}. The first: {failed[0].find(isError)?.message}
        </Notice>
      )}
      {rows.length > 0 && <ResultTable label={title} {...narrowed(shown)} />}
      {rows.length > most && <Hint>{`The first ${most} of ${rows.length} rows.`}</Hint>}
    </>
  );
}
