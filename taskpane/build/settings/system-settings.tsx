import { Button, Checkbox, Field, Input, Text } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { attempt, type SpillfitError } from "../../../src/errors";
import { SYSTEM_METHODS, type SystemMethod, usesInstruments } from "../../../src/models/system/model";
import { choose } from "../../../src/names";
import { Choice, CodeField, Hint, plainOptions, Section, useLayout } from "../../controls/layout";
import { declarationOf, type Equation, isFixed } from "../draft/draft";
import { FormulaEditor } from "../formula-editor";
import { itemTexts, quotedText } from "../draft/named-values";
import { outlineText, readOutline, variableOf, withRole } from "../draft/outline";
import { columnOptions, optionControls, type SettingsProps } from "./settings-props";

export function EquationSettings({
  draft,
  columns,
  refusal,
  onChange,
}: SettingsProps & { refusal?: SpillfitError }): ReactElement {
  const layout = useLayout();
  const { equations } = draft;
  const [picked, pick] = useState(0);
  const shown = Math.min(picked, equations.length - 1);
  const change = (changes: Partial<Equation>): void =>
    onChange({
      ...draft,
      equations: equations.map((each, k) => (k === shown ? { ...each, ...changes } : each)),
    });
  function add(): void {
    let number = equations.length + 1;
    while (equations.some((each) => each.label === `eq${number}`)) number++;
    onChange({ ...draft, equations: [...equations, { label: `eq${number}`, formula: "" }] });
    pick(equations.length);
  }
  return (
    <>
      <div className={layout.halves}>
        <Choice
          label="Equation"
          value={String(shown)}
          options={equations.map((each, k) => [String(k), each.label || `eq${k + 1}`])}
          onChange={(value) => pick(Number(value))}
        />
        <Field label="Its label" className={layout.field}>
          <Input value={equations[shown].label} onChange={(_, { value }) => change({ label: value })} />
        </Field>
        <Button onClick={add}>Add another</Button>
        <Button
          disabledFocusable={equations.length === 1}
          onClick={() => onChange({ ...draft, equations: equations.filter((_, k) => k !== shown) })}
        >
          Remove this one
        </Button>
      </div>
      <FormulaEditor
        text={equations[shown].formula}
        columns={columns}
        responseLabel="Response"
        oneResponse
        refusal={refusal}
        onChange={(formula) => change({ formula })}
      />
    </>
  );
}

export function SystemSettings({ draft, columns, onChange }: SettingsProps): ReactElement {
  const layout = useLayout();
  const { options, locked, set } = optionControls(draft, onChange);
  const method = attempt(() => choose(draft.method || "OLS", SYSTEM_METHODS, "method"));
  const choices = declarationOf("system").arguments.find(({ name }) => name === "method")?.choices;
  const instruments = readOutline(
    options.word("inst"),
    columns.map(({ name }) => name),
  );
  const names = columnOptions(columns);
  const isPanel = options.word("panel") !== "";
  const restrictions = options.get("restrict");

  return (
    <Section title="Estimation">
      <Choice
        label="Method"
        value={method ?? draft.method}
        hint={choices?.find(({ name }) => name === method)?.help}
        options={plainOptions(SYSTEM_METHODS)}
        disabled={isFixed(draft, "method")}
        onChange={(value) =>
          onChange({
            ...draft,
            method: value,
            options: usesInstruments(value as SystemMethod) ? draft.options : options.with({ inst: "" }),
          })
        }
      />
      {method && usesInstruments(method) && (
        <div role="group" aria-label="Instruments" className={layout.stack}>
          <Text>Instruments</Text>
          <Hint>Tick every column that is settled outside the system, whether it is a predictor or not.</Hint>
          {instruments ? (
            <div>
              {columns.map(({ name }, index) => (
                <Checkbox
                  key={index}
                  label={name}
                  disabled={locked}
                  checked={!!variableOf(instruments, name, "predictor")}
                  onChange={(_, { checked }) =>
                    set({ inst: outlineText(withRole(instruments, name, checked ? "predictor" : undefined)) })
                  }
                />
              ))}
            </div>
          ) : (
            <Hint>
              The equations have instruments of their own. Change them under Weights and other options.
            </Hint>
          )}
        </div>
      )}
      {(draft.equations.length === 1 || isPanel) && (
        <Choice
          label="Fit the equation for each"
          hint="For a panel, such as a row for each firm and year."
          value={options.word("panel")}
          options={[["", "All rows together"], ...names]}
          disabled={locked}
          onChange={(panel) => set({ panel, ...(panel === "" && { time: "", pooled: "" }) })}
        />
      )}
      {isPanel && (
        <>
          <Choice
            label="Periods"
            value={options.word("time")}
            options={[["", "Choose a column"], ...names]}
            disabled={locked}
            onChange={(time) => set({ time })}
          />
          <Checkbox
            label="The same coefficients for all"
            disabled={locked}
            checked={/^[t1y]/i.test(options.word("pooled"))}
            onChange={(_, { checked }) => set({ pooled: checked ? "TRUE" : "" })}
          />
        </>
      )}
      <CodeField
        label="Restrictions"
        hint="Optional. Name a coefficient as equation_term, as in eq1_price = eq2_price. Put ; between several."
        value={restrictions ? itemTexts(restrictions).join("; ") : ""}
        disabled={locked}
        onChange={(text) => set({ restrict: text.trim() === "" ? "" : quotedText(text) })}
      />
    </Section>
  );
}
