import { Checkbox, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { listed } from "../../src/errors";
import { quotedText } from "../build/draft/named-values";
import { CallResult } from "../controls/call-result";
import { Choice, Hint, plainOptions, useLayout } from "../controls/layout";
import { type ChosenModel, isPaired, ModelView, type ReadModel } from "../controls/model-field";
import { RangeField } from "../controls/range-field";
import { type Operand, operandText, referenceOperand, valueOperand } from "../sheet/cell-formula";
import { plainCall } from "../sheet/plain-labels";
import { useForecastRows } from "./forecast-rows";
import { Chance, OneCase, Total } from "./modes";
import { usualInterval } from "./what-if";

const INTERVALS = {
  prediction: "Where a new observation will fall.",
  confidence: "Where the fitted value lies.",
};

export function PredictView({ chosen }: { chosen: ChosenModel }): ReactElement {
  return <ModelView chosen={chosen} view={Modes} />;
}

const MODES = {
  rows: { label: "Each row of a range", view: EachRow },
  one: { label: "One case", view: OneCase },
  total: { label: "The total of some rows", view: Total },
  chance: { label: "The chance of passing a limit", view: Chance },
};

function Modes({ model }: { model: ReadModel }): ReactElement {
  const [mode, setMode] = useState<keyof typeof MODES>("rows");
  const View = MODES[mode].view;
  return (
    <>
      <Choice
        label="What to predict"
        value={mode}
        options={Object.entries(MODES).map(([name, { label }]) => [name, label])}
        onChange={(value) => setMode(value as typeof mode)}
      />
      <View model={model} training={trainingRows(model)} />
    </>
  );
}

function EachRow({ model }: { model: ReadModel }): ReactElement {
  const layout = useLayout();
  const [rows, setRows] = useState<Operand | undefined>(
    model.inputs.flat().length > 0 ? trainingRows(model) : undefined,
  );
  const [interval, setInterval] = useState(usualInterval(model));
  const [level, setLevel] = useState("95");
  const [equation, setEquation] = useState("");
  const [trials, setTrials] = useState("");
  const [chosen, setTicked] = useState<Record<string, boolean>>({
    original: model.hasOriginalUnits,
    forecast: model.kind === "linear" && model.hasLags,
  });
  // Only new rows can lie outside the training data.
  const areNew =
    !!rows &&
    model.inputs.flat().length > 0 &&
    operandText(rows) !== operandText(trainingRows(model) ?? valueOperand(""));
  const ticked: typeof chosen = { flag: areNew, ...chosen };
  const { forecast } = ticked;
  const future = useForecastRows(model);
  const newdata = forecast ? future.newdata : rows;
  const tick = (name: string, label: string): ReactElement => (
    <Checkbox
      label={label}
      checked={!!ticked[name]}
      onChange={() => setTicked({ ...chosen, [name]: !ticked[name] })}
    />
  );

  const needed = [
    ...new Set(equation === "" ? model.inputs.flat() : model.inputs[model.responses.indexOf(equation)]),
  ];
  const scale = ticked.original ? ["scale=original"] : [];
  const options = [
    ...(equation === "" ? [] : [`equation=${quotedText(equation)}`]),
    ...(trials.trim() === "" ? [] : [`trials=${trials.trim()}`]),
    ...["simultaneous", "flag"].filter((name) => ticked[name]).map((name) => `${name}=TRUE`),
    ...scale,
  ];
  const percentage = Number(level.replace(",", ".").replace("%", ""));
  const fraction =
    percentage >= 10 && percentage < 100 ? Number((percentage / 100).toPrecision(12)) : undefined;
  const given = [referenceOperand(model.reference), newdata];
  const call = forecast
    ? plainCall("MLM.FORECAST", [
        ...given,
        [`interval=${interval}`, `level=${fraction}`, ...scale].join(", "),
        ...datedRows(model),
      ])
    : plainCall("PREDICT.INTERVAL", [...given, interval, fraction, options.join(", ")]);
  const ready = fraction !== undefined && (newdata || (!forecast && needed.length === 0));

  return (
    <>
      <div className={layout.stack}>
        {model.kind === "linear" &&
          model.hasLags &&
          tick("forecast", "Forecast: the rows continue the series")}
        {forecast ? (
          future.field
        ) : (
          <RangeField
            label="Rows to predict"
            value={rows}
            hint={
              needed.length > 0
                ? `With a header row that names ${listed(needed, 200)}.`
                : "The model has no predictors, so this can stay empty."
            }
            onChange={setRows}
          />
        )}
        <div className={layout.halves} style={{ alignItems: "start" }}>
          <Choice
            label="Interval"
            value={interval}
            options={plainOptions(Object.keys(INTERVALS))}
            onChange={(value) => setInterval(value as typeof interval)}
          />
          <Field
            label="Level"
            validationMessage={fraction ? undefined : "Enter a percentage such as 95."}
            className={layout.field}
          >
            <Input
              value={level}
              contentAfter="%"
              inputMode="decimal"
              onChange={(_, { value }) => setLevel(value)}
            />
          </Field>
        </div>
        <Hint>
          {model.has.studies && interval === "prediction"
            ? "Where a new study's true effect will fall."
            : INTERVALS[interval]}
        </Hint>
        {model.predictionOptions.includes("equation") && (
          <Choice
            label="Equation"
            value={equation}
            options={[["", "All"], ...plainOptions(model.responses)]}
            onChange={setEquation}
          />
        )}
        {model.hasOriginalUnits && tick("original", "In the original units")}
        {!forecast && model.responses.length > 1 && tick("simultaneous", "Cover all the responses at once")}
        {!forecast && needed.length > 0 && tick("flag", "Flag rows outside the training data")}
        {model.hasTrials && (
          <Field label="Trials on each row" hint="Optional: a number or a column." className={layout.field}>
            <Input value={trials} onChange={(_, { value }) => setTrials(value)} />
          </Field>
        )}
      </div>
      {ready &&
        (forecast ? (
          <CallResult key="forecast" call={call} title="Forecasts" rows={future.beside} />
        ) : (
          <CallResult call={call} title="Predictions" rows={rows} />
        ))}
    </>
  );
}

/** With two ranges, as in LINEST, the predictors are the second. */
function trainingRows(model: ReadModel): Operand | undefined {
  return model.operands[isPaired(model) ? 1 : 0];
}

/** The range whose dates a forecast continues. One that only the host can calculate would stop the preview. */
function datedRows({ operands: [data] }: ReadModel): Operand[] {
  return data?.kind === "reference" ? [data] : [];
}
