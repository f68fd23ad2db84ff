import { type ReactElement, useState } from "react";
import { referenceText } from "../../functions/address";
import { FUNCTION_TABLE } from "../../functions/table";
import { CallResult } from "../controls/call-result";
import { Choice, CodeField, type Option, plainOptions, useLayout } from "../controls/layout";
import { type ChosenModel, ModelView, type ReadModel } from "../controls/model-field";
import { RangeField } from "../controls/range-field";
import { useSession } from "../controls/session";
import { useTask } from "../controls/use-task";
import { type Operand, operandText } from "../sheet/cell-formula";
import { reportName } from "../sheet/naming";
import { findReports } from "../sheet/reports";
import { ANALYSES, callFor } from "./analyses";

export function AnalyseView({ chosen }: { chosen: ChosenModel }): ReactElement {
  return <ModelView chosen={chosen} view={Analyses} />;
}

function Analyses({ model }: { model: ReadModel }): ReactElement {
  const layout = useLayout();
  const { calculator, revision } = useSession();
  const [picked, pick] = useState("");
  const [typed, setTyped] = useState<Record<string, string>>({});
  const [data, setData] = useState<Operand | undefined>(model.operands[0]);
  const reports = useTask(() => findReports(calculator.workbook), [revision]).value ?? [];
  // Only a model of the same data can be compared, so no other is chosen unasked.
  const dataOf = (operands: Operand[] = []): string => (operands.length > 0 ? operandText(operands[0]) : "");
  const optionsWhere = (alike: boolean): Option[] =>
    reports
      .filter(({ call }) => (dataOf(call?.operands) === dataOf(model.operands)) === alike)
      .map((report): Option => [referenceText(report.reference), reportName(report)])
      .filter(([text]) => text !== referenceText(model.reference));
  const alike = optionsWhere(true);
  const others = [
    ...(alike.length > 0 ? alike : [["", "No other model has the same data"] as const]),
    ...optionsWhere(false),
  ];

  const offered = ANALYSES.filter((each) => each.offered?.(model) ?? true);
  const analysis = offered.find(({ name }) => name === picked) ?? offered[0];
  const settings = analysis.settings(model).map((setting) => {
    const key = `${analysis.name} ${setting.label}`;
    const choices = setting.models ? others : setting.choices && plainOptions(setting.choices);
    return {
      ...setting,
      choices,
      value: typed[key] ?? choices?.[0][0] ?? "",
      onChange: (value: string) => setTyped({ ...typed, [key]: value }),
    };
  });
  const ready =
    (data || !analysis.reads) && settings.every(({ required, value }) => !required || value.trim() !== "");
  return (
    <>
      <div className={layout.stack}>
        <Choice
          label="Analysis"
          value={analysis.name}
          hint={FUNCTION_TABLE.find(({ name }) => name === analysis.name)?.summary}
          options={offered.map(({ name, label }) => [name, label])}
          onChange={pick}
        />
        {analysis.reads && <RangeField label="Data" value={data} onChange={setData} />}
        {settings.map(({ choices, label, hint, value, onChange }) =>
          choices ? (
            <Choice key={label} {...{ label, hint, value, onChange }} options={choices} />
          ) : (
            <CodeField key={label} {...{ label, hint, value, onChange }} />
          ),
        )}
      </div>
      {ready && (
        <CallResult
          key={analysis.name}
          call={callFor(
            analysis,
            model,
            data,
            settings.map(({ value }) => value),
          )}
          title={analysis.label}
          slow={analysis.slow}
          rows={analysis.reads === "rows" ? data : undefined}
        />
      )}
    </>
  );
}
