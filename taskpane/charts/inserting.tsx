// The buttons that put a chart into the workbook, or into a file.
import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { addressOf, type Area, cornerOf, type Reference } from "../../functions/address";
import type { Chart } from "../../src/charts/chart";
import { type PlottedColumn, plottedColumns } from "../../src/charts/plotted";
import { Hint, Notice, useLayout } from "../controls/layout";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { useAction } from "../controls/use-task";
import type { Job } from "../sheet/calculator";
import type { Call } from "../sheet/cell-formula";
import { insertLiveChart } from "./live-chart";
import { pictureOf, savePicture } from "./picture";

/** A row is taken to be this many pixels high, which keeps apart the pictures that go in one after another. */
const LEAST_ROW_HEIGHT = 19;

/** For each sheet, the row below the last picture that was put under its cells. */
const freeRows = new Map<string, number>();

interface Props {
  chart: Chart;
  /** The chart on show is that of the present choices. */
  ready: boolean;
  /** The model's report. */
  reference: Reference;
  /** The MODEL.CHART that gives the chart's numbers, if one can. */
  call?: Call;
}

const placeOf = (cell: Area): string => `${addressOf(cell)} of the sheet ${cell.sheet}`;

export function Inserting({ chart, ready, reference, call }: Props): ReactElement {
  const layout = useLayout();
  const { calculator, selection } = useSession();
  const { workbook } = calculator;
  const action = useAction<string | void>();
  const unready = !ready || action.state === "running";
  const columns = workbook.addChart && call && plottedColumns(chart);

  async function putPicture(job: Job, chosen?: Area): Promise<string> {
    const picture = await pictureOf(chart);
    const cell = chosen ?? (await freeCell());
    const rows = Math.ceil(picture.height / LEAST_ROW_HEIGHT);
    job.signal.throwIfAborted();
    await workbook.makeRoom({ ...cell, rows, columns: 10 });
    await workbook.addPicture(cell, picture);
    await workbook.select(cell);
    if (!chosen) freeRows.set(cell.sheet, cell.row + rows);
    return `The picture is at ${placeOf(cell)}.`;
  }

  async function freeCell(): Promise<Area> {
    const report = await calculator.locate(reference);
    const { rows } = await workbook.usedArea(report.sheet);
    return { ...cornerOf(report), row: Math.max(rows + 1, freeRows.get(report.sheet) ?? 0) };
  }

  async function putLive(job: Job): Promise<string> {
    const { cell, drawn } = await insertLiveChart(
      calculator,
      call as Call,
      chart,
      columns as PlottedColumn[],
      job,
    );
    if (!drawn) {
      return `Excel could not draw the chart, so it went in as a picture. ${await putPicture(job, cell)}`;
    }
    await workbook.select(cell);
    return `The chart is at ${placeOf(cell)}, beside its numbers.`;
  }

  const button = (
    text: string,
    work: (job: Job) => Promise<string | void>,
    primary = false,
    off = false,
  ): ReactElement => (
    <Button
      appearance={primary ? "primary" : "secondary"}
      disabledFocusable={unready || off}
      onClick={() => action.start(work)}
    >
      {text}
    </Button>
  );
  return (
    <>
      {columns && (
        <>
          <div className={layout.row}>{button("Insert an Excel chart", putLive, true)}</div>
          <Hint>It goes on a new sheet, and follows the data.</Hint>
        </>
      )}
      <div className={layout.row}>
        {button("Insert below the model", putPicture, !columns)}
        {button(
          "At the selection",
          async (job) => putPicture(job, cornerOf(await workbook.selection())),
          false,
          !selection,
        )}
        {workbook.savesFiles && button("Download as a picture", () => savePicture(chart))}
      </div>
      <Hint>These give a picture, which does not follow later changes.</Hint>
      <TaskStatus task={action} />
      {action.state === "done" && action.value && <Notice intent="success">{action.value}</Notice>}
    </>
  );
}
