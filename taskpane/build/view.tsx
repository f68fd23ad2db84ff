import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { cornerOf, referenceText, referenceTo } from "../../functions/address";
import { InsertPanel } from "../controls/insert-panel";
import { Choice, Hint, Notice, Section, useLayout } from "../controls/layout";
import { RangeField } from "../controls/range-field";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { sizeHint, useProfile } from "../controls/use-profile";
import { TYPING_MS, useTask } from "../controls/use-task";
import { operandText } from "../sheet/cell-formula";
import { callOf, isFixed, type Kind, KINDS, nextStep, withKind } from "./draft/draft";
import { FamilySettings } from "./settings/family-settings";
import { FormulaEditor } from "./formula-editor";
import { MetaSettings } from "./settings/meta-settings";
import { OptionSettings } from "./settings/option-settings";
import { Preview } from "./preview";
import { suitedModel } from "./draft/suited-model";
import { EquationSettings, SystemSettings } from "./settings/system-settings";
import type { DraftState } from "./draft/use-draft";
import { suggestWithin } from "./draft/within";

export function BuildView({ state }: { state: DraftState }): ReactElement {
  const layout = useLayout();
  const { calculator, revision } = useSession();
  const { draft } = state;
  const { kind, data, editing } = draft;

  const profile = useProfile(isFixed(draft, "formula") ? undefined : data);
  const columns = profile.value?.columns ?? [];
  const names = columns.map(({ name }) => name);
  const change: DraftState["change"] = (next) =>
    state.change(
      next.kind === "meta" ? { ...next, within: suggestWithin(next.within, next.formula, names) } : next,
    );

  const call = callOf(draft);
  const suited = suitedModel(draft, columns);
  const step = suited && !suited.isOptional ? suited.reason : nextStep(draft);
  const preview = useTask(
    step ? undefined : (job) => calculator.evaluate(call, job),
    [call, revision],
    TYPING_MS,
  );
  const shared = { draft, columns, onChange: change };
  const fixed = Object.entries(draft.kept).filter(([name]) => isFixed(draft, name));

  return (
    <div className={layout.view}>
      {state.load && (
        <Notice intent="info">
          The selected cell holds another model.{" "}
          <Button size="small" onClick={state.load}>
            Edit it, and drop these settings
          </Button>
        </Notice>
      )}
      {state.restore && (
        <Notice intent="info">
          Build has moved to the data that you opened.{" "}
          <Button size="small" onClick={state.restore}>
            Go back to the earlier settings
          </Button>
        </Notice>
      )}
      <TaskStatus task={state.loading} />
      <div className={layout.stack}>
        <div className={layout.line} style={{ alignItems: "center" }}>
          <Hint>{editing ? `Editing ${referenceText(referenceTo(editing.cell))}` : "A new model"}</Hint>
          <Button size="small" onClick={state.reset}>
            Start afresh
          </Button>
        </div>
        <RangeField
          label="Data"
          value={data}
          hint={sizeHint(profile.value)}
          onChange={(value) => change({ ...draft, data: value })}
        />
        <TaskStatus task={profile} />
        <Choice
          label="Kind of model"
          value={kind}
          hint={KINDS[kind].hint}
          options={Object.entries(KINDS).map(([value, { label }]) => [value, label])}
          onChange={(value) => change(withKind(draft, value as Kind))}
        />
        {fixed.map(([name, { operand }]) => (
          <Hint key={name}>
            The argument {name} stays {operandText(operand)}. Change it in the sheet.
          </Hint>
        ))}
      </div>
      {data && !isFixed(draft, kind === "system" ? "equations" : "formula") && (
        <Section title={kind === "system" ? "Equations" : "Columns"}>
          {kind === "system" ? (
            <EquationSettings {...shared} refusal={preview.refusal} />
          ) : (
            <FormulaEditor
              text={draft.formula}
              columns={columns}
              responseLabel={kind === "meta" ? "Outcome" : "Response"}
              refusal={preview.refusal}
              onChange={(formula) => change({ ...draft, formula })}
            />
          )}
        </Section>
      )}
      {data && kind === "vglm" && !isFixed(draft, "family") && <FamilySettings {...shared} />}
      {data && kind === "system" && <SystemSettings {...shared} />}
      {data && kind === "meta" && <MetaSettings {...shared} />}
      {data && !isFixed(draft, "options") && <OptionSettings {...shared} />}
      <Section title="Preview">
        {(step ?? suited) && <Notice intent="info">{step ?? suited?.reason}</Notice>}
        {suited && (
          <div className={layout.row}>
            <Button onClick={() => change(suited.draft)}>Use {suited.name}</Button>
          </div>
        )}
        {!step && <Preview task={preview} />}
      </Section>
      {!step && (
        <Section title="Insert">
          <InsertPanel
            call={call}
            preview={preview}
            title={KINDS[kind].label}
            edited={editing}
            onInserted={(area, live) => live && state.inserted(cornerOf(area))}
          />
        </Section>
      )}
    </div>
  );
}
