import {
  Accordion,
  Button,
  FluentProvider,
  makeStyles,
  MessageBar,
  MessageBarBody,
  SearchBox,
  Subtitle2,
  Text,
  tokens,
  webLightTheme,
} from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { createRoot } from "react-dom/client";
import type { FunctionDeclaration } from "../functions/declaration";
import { exampleHolding, EXAMPLES, type SheetPlan } from "../functions/help/examples";
import { FUNCTION_TABLE } from "../functions/table";
import { FunctionEntry } from "./function-entry";
import type { Workbook } from "./workbook";

const useStyles = makeStyles({
  pane: { display: "grid", gap: tokens.spacingVerticalM, padding: tokens.spacingHorizontalM },
  heading: { margin: 0 },
  buttons: { display: "flex", flexWrap: "wrap", gap: tokens.spacingHorizontalS },
  outcome: { position: "sticky", top: 0, zIndex: 1 },
  functions: { marginInline: `calc(-1 * ${tokens.spacingHorizontalS})` },
});

interface Outcome {
  intent: "success" | "error";
  text: string;
}

function mentions(
  { name, summary, arguments: declared, options = [] }: FunctionDeclaration,
  query: string,
): boolean {
  const items = [...declared, ...declared.flatMap(({ choices = [] }) => choices), ...options];
  const text = [name, summary, ...items.flatMap((item) => [item.name, item.help])].join(" ").toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

function Pane({ workbook }: { workbook: Workbook }): ReactElement {
  const styles = useStyles();
  const [query, setQuery] = useState("");
  const [busy, setBusy] = useState(false);
  const [outcome, setOutcome] = useState<Outcome>();

  async function insert(plan: SheetPlan): Promise<void> {
    setBusy(true);
    try {
      setOutcome({ intent: "success", text: `Added the sheet "${await workbook.addSheet(plan)}".` });
    } catch (error) {
      setOutcome({
        intent: "error",
        text: `The example was not added. ${error instanceof Error ? error.message : String(error)}`,
      });
    } finally {
      setBusy(false);
    }
  }
  const insertButton = (plan: SheetPlan | undefined, label: string): ReactElement | undefined =>
    plan && (
      <Button key={label} disabledFocusable={busy} onClick={() => void insert(plan)}>
        {label}
      </Button>
    );

  const shown = FUNCTION_TABLE.filter((declaration) => mentions(declaration, query));
  return (
    <div className={styles.pane}>
      <Subtitle2 as="h2" className={styles.heading}>
        Examples
      </Subtitle2>
      <Text>Each goes on a new sheet, with its data and live formulas.</Text>
      <div className={styles.buttons}>
        {EXAMPLES.map((plan) => insertButton(plan, `Insert ${plan.name}`))}
      </div>
      {outcome && (
        <MessageBar intent={outcome.intent} layout="multiline" role="status" className={styles.outcome}>
          <MessageBarBody>{outcome.text}</MessageBarBody>
        </MessageBar>
      )}
      <Subtitle2 as="h2" className={styles.heading}>
        Functions
      </Subtitle2>
      <SearchBox
        aria-label="Search the functions"
        placeholder="Search"
        value={query}
        onChange={(_, { value }) => setQuery(value)}
      />
      {shown.length === 0 && <Text>No function mentions that. Try fewer words.</Text>}
      <Accordion collapsible className={styles.functions}>
        {shown.map((declaration) => (
          <FunctionEntry
            key={declaration.name}
            declaration={declaration}
            action={insertButton(exampleHolding(declaration.example), "Insert example")}
          />
        ))}
      </Accordion>
    </div>
  );
}

export function showPane(container: Element, workbook: Workbook): void {
  createRoot(container).render(
    <FluentProvider theme={webLightTheme}>
      <Pane workbook={workbook} />
    </FluentProvider>,
  );
}
