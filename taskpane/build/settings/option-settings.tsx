import type { ReactElement } from "react";
import { Choice, CodeField, More } from "../../controls/layout";
import { columnOptions, numberOptions, optionControls, type SettingsProps } from "./settings-props";

export function OptionSettings({ draft, columns, onChange }: SettingsProps): ReactElement {
  const { options, locked, set } = optionControls(draft, onChange);
  return (
    <More title="Weights and other options">
      <Choice
        label="Weights"
        value={options.word("weights")}
        disabled={locked}
        options={[["", "None"], ...numberOptions(columns)]}
        onChange={(weights) => set({ weights })}
      />
      <Choice
        label="Standard errors"
        value={options.word("vcov")}
        disabled={locked}
        options={[
          ["", "Ordinary"],
          [draft.kind === "linear" ? "HC3" : "sandwich", "Robust"],
        ]}
        onChange={(vcov) => set({ vcov, cluster: "" })}
      />
      <Choice
        label="Or clustered by"
        value={options.word("cluster")}
        disabled={locked}
        options={[["", "Nothing"], ...columnOptions(columns)]}
        onChange={(cluster) => set({ cluster, vcov: "" })}
      />
      {draft.kind === "vglm" && (
        <Choice
          label="Exposure"
          hint="What a count is out of, such as customers or years."
          value={options.word("exposure")}
          disabled={locked}
          options={[["", "None"], ...numberOptions(columns)]}
          onChange={(exposure) => set({ exposure })}
        />
      )}
      {draft.kind === "vglm" && (
        <Choice
          label="Censoring"
          hint="A column that is 1 where the response was seen, and 0 where it is only a lower bound."
          value={options.word("censor")}
          disabled={locked}
          options={[["", "None"], ...columnOptions(columns)]}
          onChange={(censor) => set({ censor })}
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
