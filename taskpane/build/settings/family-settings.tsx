import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { attempt } from "../../../src/errors";
import type { Family } from "../../../src/families/call/family";
import { findFamily, readFamily } from "../../../src/families/call/read-family";
import { hasTrials } from "../../../src/families/contract/support";
import { suitedFamilies } from "../../../src/families/describe/suitability";
import { nameText } from "../../../src/formula/syntax/expression";
import type { ColumnProfile } from "../../../src/table/profile";
import { Choice, CodeField, plainOptions, Section, useLayout } from "../../controls/layout";
import {
  familyParts,
  parameterChoices,
  simplestCall,
  withArguments,
  withFollowing,
  withLink,
  ZERO_WRAPPERS,
} from "../draft/family-choice";
import { FamilyPicker } from "./family-picker";
import { LevelOrder } from "./level-order";
import { readOutline } from "../draft/outline";
import { optionControls, type SettingsProps } from "./settings-props";

/** A calculated response is taken to be any number. */
const CALCULATED = { type: "number", least: -1e308, most: 1e308, whole: false, distinct: Infinity } as const;

export function FamilySettings({ draft, columns, onChange }: SettingsProps): ReactElement {
  const responses = (
    readOutline(
      draft.formula,
      columns.map(({ name }) => name),
    )?.responses ?? []
  ).map((text): ColumnProfile | undefined => columns.find(({ name }) => nameText(name) === text));
  const suited = suitedFamilies(responses.map((column) => column ?? CALCULATED));
  const family = attempt(() => readFamily(draft.family));
  const { options, set } = optionControls(draft, onChange);
  const setFamily = (text: string): void => onChange({ ...draft, family: text });
  const [response] = responses;
  const { name, wrapper } = familyParts(draft.family);
  const support = family?.distribution.support;
  return (
    <Section title="Family">
      <FamilyPicker chosen={name} suited={suited} onChange={(picked) => setFamily(simplestCall(picked))} />
      {support && hasTrials(support) && response?.type === "text" && response.labels.length > 0 && (
        <LevelOrder
          labels={response.labels}
          meaning={support.kind === "categories" ? (support.ordered ? "ordered" : "baseline") : "success"}
          given={options.get("levels")}
          onChange={(levels) => set({ levels })}
        />
      )}
      {name && (wrapper !== "" || attempt(() => readFamily(`inflated(${draft.family})`))) && (
        <Choice
          label="Zeros"
          hint="For a range that is cut off, write truncated(family, lower=…) below."
          value={wrapper}
          options={[["", "As the family has them"], ...Object.entries(ZERO_WRAPPERS)]}
          onChange={(value) => {
            const inner = wrapper === "" ? draft.family : simplestCall(findFamily(name).definition);
            setFamily(value === "" ? inner : `${value}(${inner})`);
          }}
        />
      )}
      {family && <Parameters family={family} onChange={setFamily} />}
      <CodeField label="Family, as text" value={draft.family} onChange={setFamily} />
    </Section>
  );
}

function Parameters({ family, onChange }: { family: Family; onChange(text: string): void }): ReactElement {
  const layout = useLayout();
  const choices = parameterChoices(family);
  const linkChoice = (j: number, label: string): ReactElement => (
    <Choice
      label={label}
      value={choices[j].link}
      options={plainOptions(choices[j].links)}
      onChange={(link) => onChange(withLink(family, j, link))}
    />
  );
  if (family.distribution.support.kind === "categories") {
    const parallel = attempt(() => family.settings.flag("parallel") ?? false) ?? "mixed";
    return (
      <>
        {linkChoice(0, "Link")}
        {!family.definition.vgam?.alwaysParallel && (
          <Checkbox
            label="Each predictor has one slope for all categories"
            checked={parallel}
            onChange={(_, { checked }) =>
              onChange(withArguments(family, { parallel: checked ? "TRUE" : "" }))
            }
          />
        )}
      </>
    );
  }
  return (
    <>
      {choices.map(({ name, followsPredictors }, j) => (
        <div key={name} className={layout.halves}>
          {linkChoice(j, `Link of ${name}`)}
          <Checkbox
            label="Follows the predictors"
            aria-label={`${name} follows the predictors`}
            checked={followsPredictors}
            onChange={() => onChange(withFollowing(family, j, !followsPredictors))}
          />
        </div>
      ))}
    </>
  );
}
