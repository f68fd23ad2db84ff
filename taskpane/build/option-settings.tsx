import type { ReactElement } from "react";
import { Choice, CodeField, More } from "../controls/layout";
import { optionsOf } from "./draft";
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
      <CodeField
        label="Options"
        hint="Such as level=0.9. Help lists them all."
        value={draft.options}
        onChange={(text) => onChange({ ...draft, options: text })}
      />
    </More>
  );
}
