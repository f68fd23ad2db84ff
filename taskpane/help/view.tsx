import { Accordion, Button, SearchBox } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { FunctionDeclaration } from "../../functions/declaration";
import { exampleHolding, EXAMPLES, type SheetPlan } from "../../functions/help/examples";
import { FUNCTION_TABLE } from "../../functions/table";
import { FAMILIES } from "../../src/families/registry";
import { Hint, Notice, Section, useLayout } from "../controls/layout";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { useAction, useTask } from "../controls/use-task";
import { SelfCheckSection } from "../self-check/view";
import { explainError } from "../sheet/cell-error";
import { insertExample } from "../sheet/insertion";
import { FamilyEntry } from "./family-entry";
import { FunctionEntry } from "./function-entry";
import { mentions } from "./search";

function textsOf({ name, summary, arguments: declared, options = [] }: FunctionDeclaration): string[] {
  // The families have entries of their own.
  const choices = declared.flatMap((argument) =>
    argument.choices?.length === FAMILIES.length ? [] : (argument.choices ?? []),
  );
  return [name, summary, ...[...declared, ...choices, ...options].flatMap((item) => [item.name, item.help])];
}

export function HelpView(): ReactElement {
  const layout = useLayout();
  const { calculator, selection, revision } = useSession();
  const [query, setQuery] = useState("");
  const error = useTask(selection && ((job) => explainError(calculator, selection, job)), [
    selection,
    revision,
  ]);
  const inserting = useAction<string>();
  const insertButton = (plan: SheetPlan | undefined, label: string): ReactElement | undefined =>
    plan && (
      <Button
        key={label}
        size="small"
        disabledFocusable={inserting.state === "running"}
        onClick={() => inserting.start((job) => insertExample(calculator.workbook, plan, job))}
      >
        {label}
      </Button>
    );

  const functions = FUNCTION_TABLE.filter((declaration) => mentions(textsOf(declaration), query));
  const families = FAMILIES.filter(({ name, summary }) => mentions([name, summary], query));
  return (
    <div className={layout.view}>
      <Section title="The selected cell">
        <TaskStatus task={error} />
        {error.value ? (
          <Notice intent="error">{error.value}</Notice>
        ) : (
          <Hint>Select a cell that shows an error to read why.</Hint>
        )}
      </Section>
      <Section title="Examples">
        <Hint>Each goes on a new sheet, with its data and live formulas.</Hint>
        <div className={layout.row}>{EXAMPLES.map((plan) => insertButton(plan, `Insert ${plan.name}`))}</div>
      </Section>
      {inserting.state !== "idle" && (
        <div style={{ position: "sticky", top: 0, zIndex: 1 }}>
          <TaskStatus task={inserting} />
          {inserting.state === "done" && (
            <Notice intent="success">Added the sheet "{inserting.value}".</Notice>
          )}
        </div>
      )}
      <SelfCheckSection />
      <SearchBox
        aria-label="Search the functions and families"
        placeholder="Search the functions and families"
        value={query}
        onChange={(_, { value }) => setQuery(value)}
      />
      {functions.length + families.length === 0 && <Hint>Nothing mentions that. Try fewer words.</Hint>}
      {functions.length > 0 && (
        <Section title="Functions">
          <Accordion collapsible>
            {functions.map((declaration) => (
              <FunctionEntry
                key={declaration.name}
                declaration={declaration}
                action={insertButton(exampleHolding(declaration.example), "Insert example")}
              />
            ))}
          </Accordion>
        </Section>
      )}
      {families.length > 0 && (
        <Section title="Families">
          <Accordion collapsible>
            {families.map((family) => (
              <FamilyEntry key={family.name} family={family} />
            ))}
          </Accordion>
        </Section>
      )}
    </div>
  );
}
