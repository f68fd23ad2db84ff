import { AccordionHeader, AccordionItem, AccordionPanel, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { describeFamilies } from "../../src/families/describe/catalogue";
import type { FamilyDefinition } from "../../src/families/contract/definition";
import { everydayNamesOf } from "../../src/families/describe/search";
import { FamilySketch } from "../controls/family-sketch";
import { Hint, useLayout } from "../controls/layout";
import { Definitions, useEntryStyles } from "./function-entry";

export function FamilyEntry({ family }: { family: FamilyDefinition }): ReactElement {
  const styles = useEntryStyles();
  return (
    <AccordionItem value={family.name}>
      <AccordionHeader as="h3">
        <span className={styles.heading}>
          <Text weight="semibold">{family.name}</Text>
          <Hint>{family.summary}</Hint>
        </span>
        <FamilySketch family={family} />
      </AccordionHeader>
      <AccordionPanel className={styles.panel}>
        <Facts family={family} />
      </AccordionPanel>
    </AccordionItem>
  );
}

function Facts({ family }: { family: FamilyDefinition }): ReactElement {
  const { name, required } = family;
  const everyday = everydayNamesOf(family);
  const [{ support, parameters, links, zero, fitted }] = describeFamilies(name);
  const describe = (parameter: string, j: number): string =>
    `${links[j] ?? links[0]}. ${zero.includes(parameter) ? "The same on every row" : "It follows the predictors"}, by default.`;
  return (
    <>
      <Hint>{`It needs ${support}. Its fitted value: ${fitted}.`}</Hint>
      {everyday.length > 0 && <Hint>{`You may also write: ${everyday.join(", ")}.`}</Hint>}
      <Definitions
        items={parameters.map((parameter, j) => ({ name: parameter, help: describe(parameter, j) }))}
      />
      <code
        className={useLayout().code}
      >{`=VGLM.FIT(data, "y ~ x", "${required ? `${name}(${required})` : name}")`}</code>
    </>
  );
}
