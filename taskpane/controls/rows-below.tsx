import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { type Reference, referenceText, referenceTo } from "../../functions/address";
import { counted } from "../../src/errors";
import { rowsBelow } from "../sheet/rows-below";
import { Notice, useLayout } from "./layout";
import { useSession } from "./session";
import { TaskStatus } from "./task-status";
import { useAction, useTask } from "./use-task";

interface RowsBelowProps {
  reference: Reference;
  onChange(reference: Reference): void;
}

/** Offers to take in the rows that lie just below a range. */
export function RowsBelow({ reference, onChange }: RowsBelowProps): ReactElement | null {
  const layout = useLayout();
  const { calculator, revision } = useSession();
  const text = referenceText(reference);
  const { value } = useTask(
    async () => ({ text, left: await rowsBelow(calculator, reference) }),
    [text, revision],
  );
  const making = useAction<void>();
  if (value?.text !== text || !value.left) return null;
  const { count, whole, suitsTable } = value.left;
  const makeTable = async (): Promise<void> =>
    onChange((await calculator.workbook.define(whole, "table")) ?? referenceTo(whole));
  return (
    <>
      <Notice intent="warning">
        {counted(count, "row")} below the range {count === 1 ? "is" : "are"} not used.
        {suitsTable && " A table takes in new rows by itself."}
      </Notice>
      <div className={layout.row}>
        <Button size="small" onClick={() => onChange(referenceTo(whole))}>
          Include {count === 1 ? "it" : "them"}
        </Button>
        {suitsTable && (
          <Button size="small" onClick={() => making.start(makeTable)}>
            Make it a table
          </Button>
        )}
      </div>
      <TaskStatus task={making} />
    </>
  );
}
