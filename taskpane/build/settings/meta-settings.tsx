import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { MetaMethod, Structure } from "../../../src/models/meta/model";
import { Choice, type Option, Section, useLayout } from "../../controls/layout";
import { isFixed } from "../draft/draft";
import { columnOptions, numberOptions, optionControls, type SettingsProps } from "./settings-props";
import { entriesOf } from "../draft/within";

const METHODS: Record<MetaMethod, string> = {
  reml: "Random effects, by REML",
  ml: "Random effects, by maximum likelihood",
  mm: "Random effects, by moments",
  vc: "Random effects, by variance components",
  fixed: "One common effect",
};
const STRUCTURES: Record<Structure, string> = {
  unstr: "Any variances and correlations",
  diag: "No correlation",
  id: "One variance, no correlation",
  cs: "One variance, one correlation",
  hcs: "Any variances, one correlation",
  ar1: "Correlation fades along the outcomes",
  cor: "Any variances, given correlations",
  prop: "A multiple of a given covariance",
  fixed: "A given covariance",
};

const COVARIANCE = "Give it under Weights and other options, as in Psifix=c(var1, cov12, var2).";
const GIVEN: Record<string, string> = {
  cor: "Give them under Weights and other options, as in Psicor=0.5.",
  prop: COVARIANCE,
  fixed: COVARIANCE,
};

export function MetaSettings({ draft, columns, onChange }: SettingsProps): ReactElement {
  const layout = useLayout();
  const [typedCorrelation, typeCorrelation] = useState<string>();
  const { options, locked, set } = optionControls(draft, onChange);
  const entries = isFixed(draft, "S") ? [] : entriesOf(draft.formula);
  const pairs = entries.filter(({ outcomes }) => outcomes.length === 2);
  const numbers = numberOptions(columns);
  const variances = [
    ...numbers,
    ...numbers.map(([text, name]): Option => [`${text}^2`, `${name}, a standard error`]),
  ];
  const names = columnOptions(columns);
  const isLong = options.word("study") !== "";
  const method = options.word("method") || "reml";

  return (
    <Section title="Studies">
      <Choice
        label="If each row is one outcome of a study, the study is"
        value={options.word("study")}
        options={[["", "Each row is a whole study"], ...names]}
        disabled={locked}
        onChange={(study) => set({ study, ...(study === "" && { outcome: "", Scor: "" }) })}
      />
      {isLong && (
        <Choice
          label="The outcome is"
          value={options.word("outcome")}
          options={[["", "Choose a column"], ...names]}
          disabled={locked}
          onChange={(outcome) => set({ outcome })}
        />
      )}
      {entries.map(({ key, outcomes }) => (
        <Choice
          key={key}
          label={`${outcomes.length > 1 ? "Covariance" : "Variance"} of ${outcomes.join(" and ")}`}
          value={draft.within[key] ?? ""}
          options={
            outcomes.length > 1 ? [["", "Not known"], ...numbers] : [["", "Choose a column"], ...variances]
          }
          onChange={(value) =>
            onChange({
              ...draft,
              within: { ...draft.within, [key]: value },
              options: outcomes.length > 1 && value !== "" ? options.with({ Scor: "" }) : draft.options,
            })
          }
        />
      ))}
      {(pairs.length > 0 || isLong) && pairs.every(({ key }) => !draft.within[key]) && (
        <Field
          label="Assumed correlation within a study"
          hint="From -1 to 1, such as 0.5."
          className={layout.field}
        >
          <Input
            value={typedCorrelation ?? options.word("Scor")}
            disabled={locked}
            onChange={(_, { value }) => {
              typeCorrelation(value);
              const number = Number(value.replace(",", "."));
              set({ Scor: value.trim() === "" || Number.isNaN(number) ? "" : String(number) });
            }}
            onBlur={() => typeCorrelation(undefined)}
          />
        </Field>
      )}
      <Choice
        label="Method"
        value={method}
        options={Object.entries(METHODS)}
        disabled={locked}
        onChange={(value) =>
          set({
            method: value === "reml" ? "" : value,
            ...(!value.endsWith("ml") && { bscov: "", Psifix: "", Psicor: "" }),
          })
        }
      />
      {(entriesOf(draft.formula).length > 1 || isLong) && method.endsWith("ml") && (
        <Choice
          label="Between the studies"
          value={options.word("bscov") || "unstr"}
          options={Object.entries(STRUCTURES)}
          hint={GIVEN[options.word("bscov")]}
          disabled={locked}
          onChange={(value) => set({ bscov: value === "unstr" ? "" : value, Psifix: "", Psicor: "" })}
        />
      )}
    </Section>
  );
}
