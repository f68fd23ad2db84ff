import { AccordionHeader, AccordionItem, AccordionPanel, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { exampleFormula, usageOf } from "../../functions/help/formula-functions";
import type { FormulaHelp } from "../../src/formula/calls/formula-function";
import { Hint, useLayout } from "../controls/layout";
import { useEntryStyles } from "./function-entry";

export function FormulaEntry({ entry }: { entry: FormulaHelp }): ReactElement {
  const [layout, styles] = [useLayout(), useEntryStyles()];
  return (
    <AccordionItem value={entry.name}>
      <AccordionHeader as="h3">
        <span className={styles.heading}>
          <Text weight="semibold">{usageOf(entry)}</Text>
          <Hint>{entry.summary}</Hint>
        </span>
      </AccordionHeader>
      <AccordionPanel className={styles.panel}>
        {entry.synonyms && <Hint>{`You may also write: ${entry.synonyms.join(", ")}.`}</Hint>}
        <code className={layout.code}>{exampleFormula(entry)}</code>
      </AccordionPanel>
    </AccordionItem>
  );
}
