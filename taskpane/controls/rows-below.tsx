import { Button } from "@fluentui/react-components";
import { createContext, type ReactElement, useContext } from "react";
import { type Reference, referenceText, referenceTo } from "../../functions/address";
import { counted } from "../../src/errors";
import { rowsBelow } from "../sheet/rows-below";
import { Hint, Notice, useLayout } from "./layout";
import { useSession } from "./session";
import { TaskStatus } from "./task-status";
import { useAction, useTask } from "./use-task";

/** The range of the model on show. Its view makes the offer for the model itself, so its fields do not repeat it. */
export const ModelRange = createContext<Reference | undefined>(undefined);

interface RowsBelowProps {
  reference: Reference;
  /** A table is offered even while no rows are left out. */
  foreseeing?: boolean;
  onChange(reference: Reference): void | Promise<void>;
}

/** Offers to take in the rows that lie just below a range. */
export function RowsBelow({ reference, foreseeing, onChange }: RowsBelowProps): ReactElement | null {
  const layout = useLayout();
  const { calculator, revision } = useSession();
  const [text, offered] = [referenceText(reference), useContext(ModelRange)];
  const { value } = useTask(
    async () => ({ text, left: await rowsBelow(calculator, reference, foreseeing) }),
    [text, foreseeing, revision],
  );
  const changing = useAction<void>();
  if (value?.text !== text || !value.left || (offered && referenceText(offered) === text)) return null;
  const { count, whole, suitsTable } = value.left;
  const include = async (): Promise<void> => onChange(referenceTo(whole));
  const makeTable = async (): Promise<void> =>
    onChange((await calculator.workbook.define(whole, "table")) ?? referenceTo(whole));
  const button = (label: string, work: () => Promise<void>): ReactElement => (
    <Button
      size="small"
      disabledFocusable={changing.state === "running"}
      onClick={() => changing.start(work)}
    >
      {label}
    </Button>
  );
  return (
    <>
      {count > 0 && (
        <Notice intent="warning">
          {counted(count, "row")} below the range {count === 1 ? "is" : "are"} not used.
        </Notice>
      )}
      <div className={layout.row}>
        {count > 0 && button(`Include ${count === 1 ? "it" : "them"}`, include)}
        {suitsTable && button("Make it a table", makeTable)}
        {suitsTable && <Hint>A table takes in the rows that you add to the data.</Hint>}
      </div>
      <TaskStatus task={changing} />
    </>
  );
}
