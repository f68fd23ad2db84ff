import { FluentProvider, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { createRoot } from "react-dom/client";
import type { Area } from "../functions/address";
import { Runner } from "../functions/worker/runner";
import { AnalyseView } from "./analyse/view";
import { useQuestion } from "./ask/use-question";
import { AskView } from "./ask/view";
import type { Draft } from "./build/draft/draft";
import { useDraft } from "./build/draft/use-draft";
import { BuildView } from "./build/view";
import { ChartsView } from "./charts/view";
import { Notice } from "./controls/layout";
import { useChosenModel } from "./controls/model-field";
import { RunningFormulas } from "./controls/running-formulas";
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

const VIEWS = ["Ask", "Build", "Predict", "Analyse", "Charts", "Help"] as const;

type ViewName = (typeof VIEWS)[number];

function Views({ warning }: { warning?: string }): ReactElement {
  const styles = useStyles();
  const { calculator, selection, revision } = useSession();
  const lookup = useTask(selection && (() => reportAt(calculator.workbook, selection)), [
    selection,
    revision,
  ]);
  const selected = lookup.state === "done" ? (lookup.value ?? null) : undefined;
  const draft = useDraft(selected);
  const chosen = useChosenModel(selected ?? undefined, selection);
  const question = useQuestion(selected);
  const [shown, show] = useState<ViewName>("Ask");
  const openBuild = (settings: Draft): void => {
    draft.change(settings);
    show("Build");
  };
  const follow = (area: Area): void =>
    void reportAt(calculator.workbook, area).then(
      (report) => report && chosen.choose(report),
      () => undefined,
    );
  const views: Record<ViewName, ReactElement> = {
    Ask: <AskView state={question} onBuild={openBuild} onInserted={follow} />,

    Build: <BuildView state={draft} />,
    Predict: <PredictView chosen={chosen} />,
    Analyse: <AnalyseView chosen={chosen} />,
    Charts: <ChartsView chosen={chosen} />,
    Help: <HelpView />,
  };

  return (
    <>
      <Tabs<ViewName> names={VIEWS} shown={shown} onShow={show} />
      <div key={shown} role="tabpanel" aria-label={shown} className={styles.view}>
        {warning && <Notice intent="warning">{warning}</Notice>}
        {views[shown]}
      </div>
    </>
  );
}

interface PaneProps {
  calculator: Calculator;
  isVisible: boolean;
  dark?: boolean;
}

function Pane({ calculator, isVisible, dark }: PaneProps): ReactElement {
  const { theme, colorScheme } = useTheme(dark);
  const { session, isBehind } = useWatchedWorkbook(calculator, isVisible);
  const warning = calculator.workbook.warning?.();
  const views = useMemo(() => <Views warning={warning} />, [warning]);
  return (
    <FluentProvider theme={theme} className={useStyles().pane} style={{ colorScheme }}>
      <SessionContext value={session}>{views}</SessionContext>
      {isVisible && <RunningFormulas />}
      {isBehind && <span hidden data-running />}
    </FluentProvider>
  );
}

export interface ShownPane {
  /** A hidden pane keeps its settings, and asks the workbook for nothing. */
  setVisible(isVisible: boolean): void;
  close(): void;
}

/** The pane has a worker of its own, so that a preview never holds up the cells. */
export function showPane(container: Element, workbook: Workbook, dark?: boolean): ShownPane {
  const [root, calculator] = [createRoot(container), new Calculator(workbook, new Runner().prepare())];
  const setVisible = (isVisible: boolean): void =>
    root.render(<Pane calculator={calculator} isVisible={isVisible} dark={dark} />);
  setVisible(true);
  return { setVisible, close: () => root.unmount() };
}
