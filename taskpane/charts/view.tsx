import { Checkbox, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { type ChartName, needsData } from "../../src/charts/choices";
import { Choice, type Option, useLayout } from "../controls/layout";
import { type ChosenModel, isPaired, ModelView, type ReadModel } from "../controls/model-field";
import { RangeField } from "../controls/range-field";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { useTask } from "../controls/use-task";
import { type Operand, referenceOperand } from "../sheet/cell-formula";
import { trainingData } from "../sheet/training-data";
import { Figure } from "./figure";
import { Inserting } from "./inserting";
import { chartCall } from "./live-chart";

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

const numbered = (labels: readonly string[]): Option[] => labels.map((label, k) => [String(k), label]);

export function ChartsView({ chosen }: { chosen: ChosenModel }): ReactElement {
  return <ModelView chosen={chosen} view={Charts} />;
}

function Charts({ model }: { model: ReadModel }): ReactElement {
  const layout = useLayout();
  const { calculator, revision } = useSession();
  const [picked, pick] = useState({ name: "", subject: 0, predictor: 0, exp: false, periods: "12" });
  const [ownData, setOwnData] = useState<Operand>();
  const choice = model.charts.find((each) => each.name === picked.name) ?? model.charts[0];
  const { name, subjects, axes, ratios } = choice;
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

  const data = ownData ?? model.operands[0];
  // MODEL.CHART reads one range under a header row, and gives no ratios.
  const call =
    data && (ownData || !isPaired(model)) && !exp
      ? chartCall(referenceOperand(model.reference), data, choice, { subject, predictor, periods })
      : undefined;

  return (
    <div className={layout.stack}>
      {needsData(name) && <RangeField label="Data" value={data} onChange={setOwnData} />}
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
          {/* Another chart starts afresh, without the notice of where the last one went. */}
          <Inserting
            key={JSON.stringify([model.reference, name, subject, predictor, periods, exp])}
            chart={chart.value}
            ready={chart.state === "done"}
            reference={model.reference}
            call={call}
          />
        </>
      )}
    </div>
  );
}
