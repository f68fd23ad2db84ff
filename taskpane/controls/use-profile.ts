// The columns of a range, as the forms offer them.
import { counted } from "../../src/errors";
import type { TableProfile } from "../../src/table/profile";
import type { Operand } from "../sheet/cell-formula";
import { useSession } from "./session";
import { type Task, useTask } from "./use-task";

/** The profile is read again after every edit. Without rows the task is idle. */
export function useProfile(rows?: Operand): Task<TableProfile> {
  const { calculator, revision } = useSession();
  return useTask(
    rows && (async (job) => calculator.perform(job, "profile", await calculator.grid(rows, job))),
    [rows, revision],
  );
}

/** The hint below a field of data, such as "31 rows and 3 columns." */
export function sizeHint(table: TableProfile | undefined): string | undefined {
  return table && `${counted(table.rowCount, "row")} and ${counted(table.columns.length, "column")}.`;
}
