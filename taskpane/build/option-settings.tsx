import type { ReactElement } from "react";
import { Choice, CodeField, More, type Option } from "../controls/layout";
import { optionsOf } from "./draft";
import { nameText } from "./named-values";
import { numberOptions, type SettingsProps } from "./settings-props";

export function OptionSettings({ draft, columns, onChange }: SettingsProps): ReactElement {
  const options = optionsOf(draft);
  return (
    <More title="Weights and other options">
      <Choice
        label="Weights"
        value={options.word("weights")}
        disabled={!options.readable}
        options={[["", "None"], ...numberOptions(columns)]}
        onChange={(weights) => onChange({ ...draft, options: options.with({ weights }) })}
      />
      <Choice
        label="Standard errors"
        value={options.word("vcov")}
        disabled={!options.readable}
        options={[
          ["", "Ordinary"],
          [draft.kind === "linear" ? "HC3" : "sandwich", "Robust"],
        ]}
        onChange={(vcov) => onChange({ ...draft, options: options.with({ vcov, cluster: "" }) })}
      />
      <Choice
        label="Or clustered by"
        value={options.word("cluster")}
        disabled={!options.readable}
        options={[["", "Nothing"], ...columns.map(({ name }): Option => [nameText(name), name])]}
        onChange={(cluster) => onChange({ ...draft, options: options.with({ cluster, vcov: "" }) })}
      />
      {draft.kind === "vglm" && (
        <Choice
          label="Exposure"
          hint="What a count is out of, such as customers or years."
          value={options.word("exposure")}
          disabled={!options.readable}
          options={[["", "None"], ...numberOptions(columns)]}
          onChange={(exposure) => onChange({ ...draft, options: options.with({ exposure }) })}
        />
      )}
      {draft.kind === "vglm" && (
        <Choice
          label="Censoring"
          hint="A column that is 1 where the response was seen, and 0 where it is only a lower bound."
          value={options.word("censor")}
          disabled={!options.readable}
          options={[["", "None"], ...columns.map(({ name }): Option => [nameText(name), name])]}
          onChange={(censor) => onChange({ ...draft, options: options.with({ censor }) })}
        />
      )}
      <CodeField
        label="Options"
        hint="Such as level=0.9. Help lists them all."
        value={draft.options}
        onChange={(text) => onChange({ ...draft, options: text })}
      />
    </More>
  );
}
