import { type ComponentType, type ReactElement, useEffect, useRef, useState } from "react";
import { type Area, type Reference, referenceText } from "../../functions/address";
import type { ModelOutline } from "../../functions/worker/tasks";
import { isBlock, type Operand } from "../sheet/cell-formula";
import { dataRangeOf, moveData } from "../sheet/moved-data";
import { reportName } from "../sheet/naming";
import { findReports, type Report, reportAt } from "../sheet/reports";
import { Choice, Hint, Notice, useLayout, Warnings } from "./layout";
import { ModelRange, RowsBelow } from "./rows-below";
import { useSession } from "./session";
import { TaskStatus } from "./task-status";
import { type Task, useTask } from "./use-task";

/** The model that the views after Build work on. It follows the selection. */
export interface ChosenModel {
  report?: Report;
  choose(report: Report): void;
}

export function useChosenModel(selected: Report | undefined, selection: Area | undefined): ChosenModel {
  const [report, choose] = useState<Report>();
  // An edit finds the selected report again, which must not undo a choice from the list.
  const followed = useRef<Area>(undefined);
  useEffect(() => {
    if (!selected || followed.current === selection) return;
    followed.current = selection;
    choose(selected);
  }, [selected, selection]);
  return { report, choose };
}

export interface ReadModel extends ModelOutline {
  reference: Reference;
  /** The arguments of its FIT call. Empty where that is not known. */
  operands: Operand[];
}

/** Whether the model was fitted to two ranges, as in LINEST. */
export function isPaired({ kind, operands }: ReadModel): boolean {
  return kind !== "system" && isBlock(operands[1]);
}

function useModel({ report }: ChosenModel): Task<ReadModel> {
  const { calculator, revision } = useSession();
  const task = useTask(
    report &&
      (async (job) => {
        const { reference, call } = (await reportAt(calculator.workbook, report.area)) ?? report;
        const outline = await calculator.perform(job, "outline", await calculator.read(reference, job));
        return { asked: report.reference, model: { ...outline, reference, operands: call?.operands ?? [] } };
      }),
    [report, revision],
  );
  // While a newly chosen model is read, the one before must not stand under its name.
  const isChosen =
    task.value && report && referenceText(task.value.asked) === referenceText(report.reference);
  return { ...task, value: isChosen ? task.value?.model : undefined };
}

/** The choice of model, above a view that starts afresh for each. */
export function ModelView({
  chosen,
  view: View,
}: {
  chosen: ChosenModel;
  view: ComponentType<{ model: ReadModel }>;
}): ReactElement {
  const layout = useLayout();
  const { calculator } = useSession();
  const model = useModel(chosen);
  const { report } = chosen;
  const [first, ...others] = model.value?.operands ?? [];
  // A second range, as of predictors or variances, would have to grow with the first.
  const isSole = !others.some(isBlock);
  const data = report?.live && isSole ? dataRangeOf(first) : undefined;
  return (
    <div className={layout.view}>
      <div className={layout.stack}>
        <ModelField chosen={chosen} model={model} />
        {report && data && (
          <RowsBelow reference={data} onChange={(to) => moveData(calculator, report.area, data, to)} />
        )}
      </div>
      {model.value && (
        <ModelRange value={data}>
          <View key={JSON.stringify([model.value.reference, data])} model={model.value} />
        </ModelRange>
      )}
    </div>
  );
}

function ModelField({ chosen, model }: { chosen: ChosenModel; model: Task<ReadModel> }): ReactElement {
  const { calculator, revision } = useSession();
  const search = useTask(() => findReports(calculator.workbook), [revision]);
  const reports = search.value ?? [];
  const textOf = ({ reference }: Report): string => referenceText(reference);
  useEffect(() => {
    if (!chosen.report && reports.length > 0) chosen.choose(reports[0]);
  });
  if (!chosen.report) {
    return (
      <Notice intent="info">Insert a model under Ask or Build, or select a cell of a model's report.</Notice>
    );
  }
  return (
    <>
      <Choice
        label="Model"
        value={textOf(chosen.report)}
        options={reports.map((report) => [textOf(report), reportName(report)])}
        onChange={(text) => reports.filter((report) => textOf(report) === text).forEach(chosen.choose)}
      />
      {model.value && <Hint>{model.value.formula}</Hint>}
      <TaskStatus task={model} />
      <Warnings warnings={model.value?.warnings ?? []} />
    </>
  );
}
