import { activity } from "../../functions/excel/activity";
import type { Workbook } from "../workbook";

type Listener = () => void;
type Stop = () => void;
type Source = (workbook: Excel.Workbook) => { add(handler: () => Promise<void>): Handler };
type Handler = Pick<OfficeExtension.EventHandlerResult<unknown>, "context" | "remove">;

/**
 * Excel's onCalculated is reported to fire before a custom function's result is in its cell. A result gets there
 * in a later batch, so the pane looks again at each of these times after the last function has ended.
 */
const ARRIVAL_MS = [700, 3000];

export const excelEvents: Pick<Workbook, "onSelection" | "onEdit" | "onCalculation"> = {
  onSelection: (listener) => listen(listener, (workbook) => workbook.onSelectionChanged),
  onEdit: (listener) =>
    together([
      listen(listener, ({ worksheets }) => worksheets.onChanged),
      listen(listener, ({ worksheets }) => worksheets.onDeleted),
      // This event needs ExcelApi 1.17. An older host refuses it, and keeps the others.
      listen(listener, ({ worksheets }) => worksheets.onNameChanged),
    ]),
  onCalculation: (listener) =>
    together([listen(listener, ({ worksheets }) => worksheets.onCalculated), afterFunctions(listener)]),
};

function together(stops: Stop[]): Stop {
  return () => stops.forEach((stop) => stop());
}

function afterFunctions(listener: Listener): Stop {
  let timers: ReturnType<typeof setTimeout>[] = [];
  const restart = (): void => {
    timers.forEach(clearTimeout);
    timers = ARRIVAL_MS.map((delay) => setTimeout(listener, delay));
  };
  activity.listeners.add(restart);
  return () => {
    activity.listeners.delete(restart);
    timers.forEach(clearTimeout);
  };
}

/** Without events the pane still works from its buttons, which report their own failures. */
function listen(listener: Listener, source: Source): Stop {
  let isStopped = false;
  const added = Excel.run({ delayForCellEdit: true }, async (context) => {
    const handler = source(context.workbook).add(async () => {
      if (!isStopped) listener();
    });
    await context.sync();
    return handler;
  });
  added.catch(() => undefined);
  const remove = (handler: Handler): Promise<void> =>
    Excel.run(handler.context, async (context) => {
      handler.remove();
      await context.sync();
    });
  return () => {
    isStopped = true;
    added.then(remove).catch(() => undefined);
  };
}
