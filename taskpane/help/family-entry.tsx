import type { ReactElement } from "react";
import type { FamilyDefinition } from "../../src/families/contract/definition";
import { describeFamilies } from "../../src/families/describe/catalogue";
import { everydayNamesOf } from "../../src/families/describe/search";
import { simplestCall } from "../build/draft/family-choice";
import { FamilySketch } from "../controls/family-sketch";
import { Hint, useLayout } from "../controls/layout";
import { Definitions, Entry } from "./entry";

export function FamilyEntry({ family }: { family: FamilyDefinition }): ReactElement {
  return (
    <Entry name={family.name} summary={family.summary} picture={<FamilySketch family={family} />}>
      <Facts family={family} />
    </Entry>
  );
}

function Facts({ family }: { family: FamilyDefinition }): ReactElement {
  const everyday = everydayNamesOf(family);
  const [{ support, parameters, links, zero, fitted }] = describeFamilies(family.name);
  const describe = (parameter: string, j: number): string =>
    `${links[j] ?? links[0]}. ${zero.includes(parameter) ? "The same on every row" : "It follows the predictors"}, by default.`;
  return (
    <>
      <Hint>{`It needs ${support}. Its fitted value: ${fitted}.`}</Hint>
      {everyday.length > 0 && <Hint>{`You may also write: ${everyday.join(", ")}.`}</Hint>}
      <Definitions
        items={parameters.map((parameter, j) => ({ name: parameter, help: describe(parameter, j) }))}
      />
      <code className={useLayout().code}>{`=VGLM.FIT(data, "y ~ x", "${simplestCall(family)}")`}</code>
    </>
  );
}
