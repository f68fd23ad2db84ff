// The answer to a question: what the model says, a chart, whether to trust it, and the way into the sheet.
import { Button, Link, Text } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Area, Reference } from "../../../functions/address";
import type { ColumnProfile } from "../../../src/table/profile";
import { callOf, type Draft } from "../../build/draft/draft";
import { Figure } from "../../charts/figure";
import { pictureOf } from "../../charts/picture";
import { Fold, Hint, Notice, useLayout } from "../../controls/layout";
import { RowsBelow } from "../../controls/rows-below";
import { useSession } from "../../controls/session";
import { TaskStatus } from "../../controls/task-status";
import { useAction, useTask } from "../../controls/use-task";
import { WhatIf } from "../../predict/what-if";
import { insertAnswer } from "../../sheet/answer/answer-sheet";
import { operandText, referenceOperand } from "../../sheet/cell-formula";
import { dataRangeOf, moveData } from "../../sheet/moved-data";
import { reportAt } from "../../sheet/reports";
import type { Plan } from "../question/plan";
import type { QuestionState } from "../use-question";
import { Checks } from "./checks";
import { Explanation } from "./explanation";
import { fitOf, type Fitted, useFromFit } from "./fitted";
import { mendedDraft } from "./mended-draft";
import { ForecastSummary, ResultFold } from "./section-results";
import { answerSheetOf, FORECAST, sectionsOf } from "./sections";

export interface AnswerActions {
  /** Opens Build on these settings. */
  onBuild(draft: Draft): void;
  /** The model's report is now in these cells. */
  onInserted(model: Area): void;
}

interface AnswerProps extends AnswerActions {
  plan: Plan;
  columns: readonly ColumnProfile[];
  state: QuestionState;
}

/** An answer starts afresh for each model, so that one model's findings never stand under another's name. */
export function Answer(props: AnswerProps): ReactElement {
  const mended = props.state.mended.at(-1);
  const plan = {
    ...props.plan,
    ...mended,
    draft: { ...(mended ?? props.plan).draft, data: props.plan.draft.data },
  };
  return <AnswerOf key={operandText(callOf(plan.draft))} {...props} plan={plan} />;
}

function AnswerOf({ plan, columns, state, onBuild, onInserted }: AnswerProps): ReactElement {
  const layout = useLayout();
  const { calculator, revision } = useSession();
  const { draft, reason, remedies, periods, effects } = plan;
  const fit = useTask((job) => fitOf(calculator, draft, job), [revision]);
  const explanation = useFromFit(fit, ({ report, data }, job) =>
    calculator.perform(job, "explain", report, data, { effects, check: false }),
  );
  const chart = useFromFit(fit, ({ report, data }, job) =>
    calculator.perform(job, "tellingChart", report, {
      data,
      periods,
      effects,
      exp: effects && effects === "ratio",
    }),
  );
  const checks = useFromFit(fit, ({ report, data }, job) => calculator.perform(job, "checks", report, data));
  const inserting = useAction<void>();
  const insert = (): void =>
    inserting.start(async (job) => {
      const drawn = chart.value && { chart: chart.value, picture: await pictureOf(chart.value) };
      const placed = await insertAnswer(calculator, answerSheetOf(plan, fit.value as Fitted, drawn), job);
      onInserted(placed.model);
      state.setInserted(placed);
    });
  const { inserted } = state;
  const report = useTask(inserted && (() => reportAt(calculator.workbook, inserted.model)), [
    inserted,
    revision,
  ]);
  const data = dataRangeOf(draft.data);
  async function widen(to: Reference): Promise<void> {
    if (report.value && data) await moveData(calculator, report.value.area, data, to);
    state.widen(referenceOperand(to));
  }
  const fitted = fit.value;
  const sections = fitted ? sectionsOf(plan, fitted) : [];
  const forecast = sections.find(({ title }) => title === FORECAST);

  return (
    <div className={layout.stack}>
      <Text as="h2" weight="semibold" className={layout.heading}>
        {reason}
      </Text>
      {remedies && (
        <Hint>
          {remedies}{" "}
          <Link as="button" inline onClick={() => state.setMended(state.mended.slice(0, -1))}>
            Undo the last
          </Link>
        </Hint>
      )}
      <div className={layout.row}>
        <Button
          appearance="primary"
          disabledFocusable={
            fit.state !== "done" || chart.state === "running" || inserting.state === "running"
          }
          onClick={insert}
        >
          Insert
        </Button>
        <Button autoFocus onClick={() => state.showAnswer(false)}>
          Change the question
        </Button>
      </div>
      <TaskStatus task={inserting} />
      {inserted && <Notice intent="success">Written to the sheet {inserted.sheet}.</Notice>}
      {data && <RowsBelow reference={data} foreseeing={!!report.value} onChange={widen} />}
      {plan.caution && <Notice intent="warning">{plan.caution}</Notice>}
      <TaskStatus task={fit} />
      {fitted && (
        <>
          {forecast ? <ForecastSummary section={forecast} fitted={fitted} /> : null}
          <Explanation task={explanation} folded={!!forecast} />
          <TaskStatus task={chart} />
          {chart.value && <Figure chart={chart.value} compact />}
          <Checks
            task={checks}
            warnings={fitted.outline.warnings}
            staysLinear={!!forecast}
            onApply={(purpose, change) =>
              state.setMended([...state.mended, mendedDraft(plan, purpose, change)])
            }
          />
        </>
      )}
      <div>
        {fitted && !fitted.outline.hasLags && !fitted.outline.has.studies && (
          <Fold title="What if…">
            <WhatIf
              report={fitted.report}
              model={fitted.outline}
              columns={columns}
              reference={report.value?.reference}
            />
          </Fold>
        )}
        {sections.map(
          (section) =>
            fitted && section.inPane && <ResultFold key={section.title} section={section} fitted={fitted} />,
        )}

        <Fold title="The formula">
          <code className={layout.code}>={operandText(callOf(draft))}</code>
          <Hint>Build has every setting of the model.</Hint>
          <Button onClick={() => onBuild(draft)}>Open in Build</Button>
        </Fold>
      </div>
    </div>
  );
}
