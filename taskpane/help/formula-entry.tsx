import type { ReactElement } from "react";
import { exampleFormula, usageOf } from "../../functions/help/formula-functions";
import type { FormulaHelp } from "../../src/formula/calls/formula-function";
import { Hint, useLayout } from "../controls/layout";
import { Entry } from "./entry";

export function FormulaEntry({ entry }: { entry: FormulaHelp }): ReactElement {
  const layout = useLayout();
  return (
    <Entry name={entry.name} title={usageOf(entry)} summary={entry.summary}>
      {entry.synonyms && <Hint>{`You may also write: ${entry.synonyms.join(", ")}.`}</Hint>}
      <code className={layout.code}>{exampleFormula(entry)}</code>
    </Entry>
  );
}
