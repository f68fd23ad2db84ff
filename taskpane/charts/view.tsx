import { Button, Checkbox, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { addressOf, type Area, cornerOf } from "../../functions/address";
import type { Chart } from "../../src/charts/chart";
import { type ChartName, needsData } from "../../src/charts/choices";
import { Choice, Hint, Notice, type Option, useLayout } from "../controls/layout";
import { type ChosenModel, ModelView, type ReadModel } from "../controls/model-field";
import { RangeField } from "../controls/range-field";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { useAction, useTask } from "../controls/use-task";
import type { Operand } from "../sheet/cell-formula";
import { trainingData } from "../sheet/training-data";
import { Figure } from "./figure";
import { pictureOf, savePicture } from "./picture";

const LABELS: Record<ChartName, string> = {
  forecast: "Forecast",
  forest: "Forest plot",
  funnel: "Funnel plot",
  survival: "Survival curve",
  chances: "Probability of each category",
  curve: "Fitted curve and intervals",
  smooths: "Smooth terms",
  groups: "Differences between groups",
  coefficients: "Coefficients",
  roc: "ROC curve",
  calibration: "Calibration",
  residuals: "Residuals against fitted",
  quantiles: "Q-Q plot",
  distribution: "Fitted distribution",
};

/** In pixels. It keeps pictures that are inserted one after another apart. */
const LEAST_ROW_HEIGHT = 19;

/** For each sheet, the row below the last picture that was put under its cells. */
const freeRows = new Map<string, number>();

const numbered = (labels: readonly string[]): Option[] => labels.map((label, k) => [String(k), label]);

export function ChartsView({ chosen }: { chosen: ChosenModel }): ReactElement {
  return <ModelView chosen={chosen} view={Charts} />;
}

function Charts({ model }: { model: ReadModel }): ReactElement {
  const layout = useLayout();
  const { calculator, revision, selection } = useSession();
  const [picked, pick] = useState({ name: "", subject: 0, predictor: 0, exp: false, periods: "12" });
  const [ownData, setOwnData] = useState<Operand>();
  const { name, subjects, axes, ratios } =
    model.charts.find((each) => each.name === picked.name) ?? model.charts[0];
  const subject = picked.subject < subjects.length ? picked.subject : 0;
  const predictors = axes?.[subject] ?? [];
  const predictor = picked.predictor < predictors.length ? picked.predictor : 0;
  const [exp, periods] = [!!ratios && picked.exp, Number(picked.periods)];

  const chart = useTask(
    async (job) => {
      const report = await calculator.read(model.reference, job);
      const given = needsData(name)
        ? await trainingData(calculator, model.kind, ownData ? [ownData] : model.operands, job)
        : {};
      job.report("Drawing");
      return calculator.perform(job, "chart", report, { name, subject, predictor, exp, periods, ...given });
    },
    [model, name, subject, predictor, exp, periods, ownData, revision],
  );

  const inserting = useAction<{ cell: Area; shown: string }>();
  const shown = JSON.stringify([model.reference, name, subject, predictor, exp, periods]);

  const put = (atSelection: boolean): void =>
    inserting.start(async (job) => {
      const { workbook } = calculator;
      const picture = await pictureOf(chart.value as Chart);
      const report = await calculator.locate(model.reference);
      const { rows: used } = await workbook.usedArea(report.sheet);
      const free = { ...cornerOf(report), row: Math.max(used + 1, freeRows.get(report.sheet) ?? 0) };
      const cell = atSelection ? cornerOf(await workbook.selection()) : free;
      const rows = Math.ceil(picture.height / LEAST_ROW_HEIGHT);
      job.signal.throwIfAborted();
      await workbook.makeRoom({ ...cell, rows, columns: 10 });
      await workbook.addPicture(cell, picture);
      await workbook.select(cell);
      if (!atSelection) freeRows.set(cell.sheet, cell.row + rows);
      return { cell, shown };
    });
  const saving = useAction<void>();
  const unready = chart.state !== "done" || inserting.state === "running";

  return (
    <div className={layout.stack}>
      {needsData(name) && (
        <RangeField label="Data" value={ownData ?? model.operands[0]} onChange={setOwnData} />
      )}
      <Choice
        label="Chart"
        value={name}
        options={model.charts.map((each) => [each.name, LABELS[each.name]])}
        onChange={(value) => pick({ ...picked, name: value, subject: 0 })}
      />
      <div className={layout.halves}>
        {subjects.length > 1 && (
          <Choice
            label="Of"
            value={String(subject)}
            options={numbered(subjects)}
            onChange={(value) => pick({ ...picked, subject: Number(value) })}
          />
        )}
        {predictors.length > 1 && (
          <Choice
            label="Along"
            value={String(predictor)}
            options={numbered(predictors)}
            onChange={(value) => pick({ ...picked, predictor: Number(value) })}
          />
        )}
        {name === "forecast" && (
          <Field label="Periods ahead" className={layout.field}>
            <Input
              type="number"
              min={1}
              value={picked.periods}
              onChange={(_, { value }) => pick({ ...picked, periods: value })}
            />
          </Field>
        )}
      </div>
      {ratios && (
        <Checkbox
          label={model.has.studies ? "The effects are logarithms: show ratios" : "Show ratios"}
          checked={exp}
          onChange={() => pick({ ...picked, exp: !exp })}
        />
      )}
      <TaskStatus task={chart} />
      {chart.value && (
        <>
          <Figure chart={chart.value} />
          <div className={layout.row}>
            <Button appearance="primary" disabledFocusable={unready} onClick={() => put(false)}>
              Insert below the model
            </Button>
            <Button disabledFocusable={unready || !selection} onClick={() => put(true)}>
              At the selection
            </Button>
            {calculator.workbook.savesFiles && (
              <Button
                disabledFocusable={unready}
                onClick={() => saving.start(() => savePicture(chart.value as Chart))}
              >
                Download as a picture
              </Button>
            )}
          </div>
          <Hint>It goes in as a picture, which does not follow later changes.</Hint>
        </>
      )}
      <TaskStatus task={saving} />
      <TaskStatus task={inserting} />
      {inserting.state === "done" && inserting.value?.shown === shown && (
        <Notice intent="success">
          The picture is at {addressOf(inserting.value.cell)} of the sheet {inserting.value.cell.sheet}.
        </Notice>
      )}
    </div>
  );
}
