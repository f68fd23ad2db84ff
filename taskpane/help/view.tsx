import { Accordion, Button, SearchBox } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { FunctionDeclaration } from "../../functions/declaration";
import { FAMILY } from "../../functions/declarations/common";
import { exampleHolding, EXAMPLES } from "../../functions/help/examples";
import { searchFormulaFunctions } from "../../functions/help/formula-functions";
import type { SheetPlan } from "../../functions/help/sheets/plan";
import { FUNCTION_TABLE } from "../../functions/table";
import { searchFamilies } from "../../src/families/describe/search";
import { search, type Searchable } from "../../src/relevance";
import { Hint, Notice, Section, useLayout } from "../controls/layout";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { useAction, useTask } from "../controls/use-task";
import { SelfCheckSection } from "../self-check/view";
import { explainError } from "../sheet/cell-error";
import { insertExample } from "../sheet/example";
import { FamilyEntry } from "./family-entry";
import { FormulaEntry } from "./formula-entry";
import { FunctionEntry } from "./function-entry";

function searchable({ name, summary, arguments: declared, options = [] }: FunctionDeclaration): Searchable {
  // The families have entries of their own.
  const choices = declared.flatMap((argument) =>
    argument.choices === FAMILY.choices ? [] : (argument.choices ?? []),
  );
  const items = [...declared, ...choices, ...options];
  return { names: [name], texts: [summary, ...items.flatMap((item) => [item.name, item.help])] };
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
        onClick={() => inserting.start((job) => insertExample(calculator, plan, job))}
      >
        {label}
      </Button>
    );

  const functions = search(FUNCTION_TABLE, searchable, query);
  const families = searchFamilies(query);
  const calls = searchFormulaFunctions(query);
  // The section with the best answer comes first.
  const sections = [
    {
      title: "Functions",
      best: functions.best,
      entries: functions.items.map((declaration) => (
        <FunctionEntry
          key={declaration.name}
          declaration={declaration}
          action={insertButton(exampleHolding(declaration.example), "Insert example")}
        />
      )),
    },
    {
      title: "Families",
      best: families.best,
      entries: families.items.map((family) => <FamilyEntry key={family.name} family={family} />),
    },
    {
      title: "Inside a formula",
      best: calls.best,
      entries: calls.items.map((entry) => <FormulaEntry key={entry.name} entry={entry} />),
    },
  ]
    .filter(({ best }) => best > 0)
    .sort((a, b) => b.best - a.best);
  return (
    <div className={layout.view}>
      <SearchBox
        aria-label="Search the functions and families"
        placeholder="Search the functions and families"
        value={query}
        onChange={(_, { value }) => setQuery(value)}
      />
      {/* A search hides these, so that its results are in sight. A self-check that has begun runs on. */}
      <div className={layout.view} style={query.trim() === "" ? {} : { display: "none" }}>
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
          <div className={layout.row}>
            {EXAMPLES.map((plan) => insertButton(plan, `Insert ${plan.name}`))}
          </div>
        </Section>
        <SelfCheckSection />
      </div>
      {inserting.state !== "idle" && (
        <div style={{ position: "sticky", insetBlock: 0, zIndex: 1 }}>
          <TaskStatus task={inserting} />
          {inserting.state === "done" && (
            <Notice intent="success">Added the sheet "{inserting.value}".</Notice>
          )}
        </div>
      )}

      {sections.length === 0 && <Hint>Nothing mentions that. Try fewer words.</Hint>}
      {sections.map(({ title, entries }) => (
        <Section key={title} title={title}>
          <Accordion collapsible>{entries}</Accordion>
        </Section>
      ))}
    </div>
  );
}
