import { Button, Caption1, makeStyles, Textarea, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { Hint, More, Notice, Section, useLayout } from "../controls/layout";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { useAction } from "../controls/use-task";
import { reportText, runSelfCheck, type SelfCheck, tally, VERDICTS } from "./run";

const useStyles = makeStyles({
  list: { margin: 0, padding: 0, listStyle: "none", display: "grid", gap: tokens.spacingVerticalXS },
  pass: { color: tokens.colorStatusSuccessForeground1 },
  fail: { color: tokens.colorStatusDangerForeground1 },
  manual: { color: tokens.colorNeutralForeground2 },
});

export function SelfCheckSection(): ReactElement {
  const layout = useLayout();
  const { calculator } = useSession();
  const checking = useAction<SelfCheck>();
  return (
    <Section title="Self-check">
      <Hint>
        Tests how this spreadsheet passes cells to the functions. It works on a new sheet, which you can
        delete afterwards. Stay on this tab until it ends.
      </Hint>
      <div className={layout.row}>
        <Button
          size="small"
          disabledFocusable={checking.state === "running"}
          onClick={() => checking.start((job) => runSelfCheck(calculator, job))}
        >
          Run the self-check
        </Button>
      </div>
      <TaskStatus task={checking} />
      {checking.state === "done" && checking.value && <Findings check={checking.value} />}
    </Section>
  );
}

function Findings({ check }: { check: SelfCheck }): ReactElement {
  const [layout, styles] = [useLayout(), useStyles()];
  const [copying, setCopying] = useState("");
  const text = reportText(check);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopying("Copied.");
    } catch {
      // Excel on the web can deny an add-in the clipboard.
      setCopying("The clipboard is closed to this pane. Copy the report from the box below.");
    }
  }
  return (
    <>
      <Notice intent={check.findings.some(({ verdict }) => verdict === "fail") ? "warning" : "success"}>
        {tally(check)}
      </Notice>
      <ul className={styles.list}>
        {check.findings.map(({ title, verdict, detail }) => (
          <li key={title}>
            <Caption1 block>
              <strong className={styles[verdict]}>{VERDICTS[verdict]}:</strong> {title}. {detail}
            </Caption1>
          </li>
        ))}
      </ul>
      <div className={layout.row}>
        <Button size="small" onClick={() => void copy()}>
          Copy the report
        </Button>
        <Caption1 role="status">{copying}</Caption1>
      </div>
      <More title="The report as text">
        <Textarea readOnly aria-label="Self-check report" rows={8} resize="vertical" value={text} />
      </More>
    </>
  );
}
