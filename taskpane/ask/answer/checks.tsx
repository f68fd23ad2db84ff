import { Badge, Button, makeStyles, Text, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { counted } from "../../../src/errors";
import type { CheckResult } from "../../../src/inference/checks/check-model";
import type { Remedy } from "../../../src/inference/checks/remedy";
import type { Change } from "../../../src/models/contract/specification";
import { Hint, More, useLayout, Warnings } from "../../controls/layout";
import { TaskStatus } from "../../controls/task-status";
import type { Task } from "../../controls/use-task";

const useStyles = makeStyles({
  finding: { display: "grid", justifyItems: "start", gap: tokens.spacingVerticalXXS },
  badge: { marginInlineEnd: tokens.spacingHorizontalXS },
});

const BADGES = {
  problem: { label: "Problem", color: "danger" },
  look: { label: "Look", color: "warning" },
  fine: { label: "Fine", color: "success" },
} as const;

interface ChecksProps {
  task: Task<CheckResult[]>;
  /** The warnings of the model's report. */
  warnings: readonly string[];
  /** Only a linear model can forecast, so a remedy may not give it a family. */
  staysLinear: boolean;
  onApply(purpose: string, change: Change): void;
}

/** The worst finding is on show with its remedy, since mending it often clears the others. */
export function Checks({ task, warnings, staysLinear, onApply }: ChecksProps): ReactElement {
  const canApply = ({ change }: Remedy): boolean => !!change && !(staysLinear && change.family);
  const [layout, styles] = [useLayout(), useStyles()];
  const having = (wanted: CheckResult["verdict"]): CheckResult[] =>
    (task.value ?? []).filter(({ verdict }) => verdict === wanted);
  const [worst, ...others] = [...having("problem"), ...having("look")];
  const badge = (verdict: CheckResult["verdict"]): ReactElement => (
    <Badge size="small" appearance="filled" color={BADGES[verdict].color} className={styles.badge}>
      {BADGES[verdict].label}
    </Badge>
  );
  const summary = (verdict: CheckResult["verdict"], text: string): ReactElement => (
    <Text size={200}>
      {badge(verdict)}
      {text}
    </Text>
  );
  const entry = ({ check, verdict, finding, remedy }: CheckResult): ReactElement => (
    <div key={check} className={styles.finding}>
      {summary(verdict, finding)}
      {remedy && <Hint>{remedy.purpose && canApply(remedy) ? `${remedy.purpose}.` : remedy.text}</Hint>}
      {remedy && canApply(remedy) && (
        <Button
          size="small"
          aria-label={`Apply the remedy for ${check}`}
          onClick={() => onApply(remedy.purpose ?? `The remedy for ${check}`, remedy.change as Change)}
        >
          Apply the remedy
        </Button>
      )}
    </div>
  );
  const fine = having("fine");
  return (
    <section aria-label="Checks" className={layout.stack}>
      <TaskStatus task={task} />
      {worst && entry(worst)}
      <div>
        {(["problem", "look"] as const).map((verdict) => {
          const some = others.filter((each) => each.verdict === verdict);
          return (
            some.length > 0 && (
              <More
                key={verdict}
                title={summary(verdict, `Also: ${some.map(({ check }) => check).join(", ")}`)}
              >
                {some.map(entry)}
              </More>
            )
          );
        })}
        {fine.length > 0 && (
          <More
            title={summary("fine", `${counted(fine.length, worst ? "other check" : "check")} found no fault`)}
          >
            {fine.map(({ check, finding }) => (
              <Hint key={check}>{finding}</Hint>
            ))}
          </More>
        )}
        {warnings.length > 0 && (
          <More title={`⚠ ${counted(warnings.length, "warning")} from the fit`}>
            <Warnings warnings={warnings} />
          </More>
        )}
      </div>
    </section>
  );
}
