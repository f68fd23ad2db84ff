import { FluentProvider, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { createRoot } from "react-dom/client";
import { Runner } from "../functions/worker/runner";
import { AnalyseView } from "./analyse/view";
import { useDraft } from "./build/use-draft";
import { BuildView } from "./build/view";
import { ChartsView } from "./charts/view";
import { useChosenModel } from "./controls/model-field";
import { SessionContext, useSession, useWatchedWorkbook } from "./controls/session";
import { Tabs } from "./controls/tabs";
import { useTask } from "./controls/use-task";
import { HelpView } from "./help/view";
import { PredictView } from "./predict/view";
import { Calculator } from "./sheet/calculator";
import { reportAt } from "./sheet/reports";
import { useTheme } from "./theme";
import type { Workbook } from "./workbook";

const useStyles = makeStyles({
  pane: { height: "100%", display: "grid", gridTemplate: "auto minmax(0, 1fr) / minmax(0, 1fr)" },
  view: {
    position: "relative",
    overflowY: "auto",
    overflowWrap: "anywhere",
    padding: tokens.spacingHorizontalM,
  },
});

function Views(): ReactElement {
  const styles = useStyles();
  const { calculator, selection, revision } = useSession();
  const lookup = useTask(selection && (() => reportAt(calculator.workbook, selection)), [
    selection,
    revision,
  ]);
  const selected = lookup.state === "done" ? (lookup.value ?? null) : undefined;
  const draft = useDraft(selected);
  const chosen = useChosenModel(selected ?? undefined, selection);
  const views = {
    Build: <BuildView state={draft} />,
    Predict: <PredictView chosen={chosen} />,
    Analyse: <AnalyseView chosen={chosen} />,
    Charts: <ChartsView chosen={chosen} />,
    Help: <HelpView />,
  };
  const [shown, show] = useState<keyof typeof views>("Build");
  return (
    <>
      <Tabs<typeof shown> names={Object.keys(views) as (typeof shown)[]} shown={shown} onShow={show} />
      <div key={shown} role="tabpanel" aria-label={shown} className={styles.view}>
        {views[shown]}
      </div>
    </>
  );
}

function Pane({ calculator, dark }: { calculator: Calculator; dark?: boolean }): ReactElement {
  const { theme, colorScheme } = useTheme(dark);
  return (
    <FluentProvider theme={theme} className={useStyles().pane} style={{ colorScheme }}>
      <SessionContext value={useWatchedWorkbook(calculator)}>
        <Views />
      </SessionContext>
    </FluentProvider>
  );
}

/** The pane has a worker of its own, so that a preview never holds up the cells. */
export function showPane(container: Element, workbook: Workbook, dark?: boolean): void {
  createRoot(container).render(<Pane calculator={new Calculator(workbook, new Runner())} dark={dark} />);
}
