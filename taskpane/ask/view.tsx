// The pane's first view. It starts from what the user wants to know, and chooses the model.
import { Button, makeStyles, Text, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Choice, Hint, Notice, useLayout } from "../controls/layout";
import { RangeField } from "../controls/range-field";
import { useSession } from "../controls/session";
import { TaskStatus } from "../controls/task-status";
import { sizeHint, useProfile } from "../controls/use-profile";
import { useTask } from "../controls/use-task";
import { Answer, type AnswerActions } from "./answer/answer";
import { EquationsForm } from "./forms/equations-form";
import { OutcomeForm } from "./forms/outcome-form";
import { seriesColumns, SeriesForm } from "./forms/series-form";
import { StudiesForm } from "./forms/studies-form";
import { planOf } from "./question/plan";
import { BLANK_QUESTION, type JobName, JOBS } from "./question/question";
import { timingOf } from "./question/series";
import type { QuestionState } from "./use-question";

const useStyles = makeStyles({
  // The footer stays in sight however many columns there are.
  footer: {
    position: "sticky",
    bottom: `calc(-1 * ${tokens.spacingHorizontalM})`,
    display: "grid",
    gap: tokens.spacingVerticalS,
    paddingBlock: tokens.spacingVerticalM,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground1,
  },
});

const FORMS = { predict: OutcomeForm, forecast: SeriesForm, studies: StudiesForm, equations: EquationsForm };

export function AskView({ state, ...actions }: AnswerActions & { state: QuestionState }): ReactElement {
  const [layout, styles] = [useLayout(), useStyles()];
  const { calculator, revision } = useSession();
  const { question, change } = state;
  const { job, data, response } = question;
  const profile = useProfile(data);
  const series = useTask(
    data && job === "forecast" && response
      ? async (work) => {
          const grid = await calculator.grid(data, work);
          return {
            response,
            ...(await calculator.perform(work, "series", grid, response)),
            ...timingOf(grid, response),
          };
        }
      : undefined,
    [data, response, revision],
  );
  const table = profile.value;
  const shape = series.value?.response === response ? series.value : undefined;
  const plan = planOf(question, table?.columns ?? [], shape);

  if (state.answered && table && typeof plan !== "string") {
    return <Answer plan={plan} columns={table.columns} state={state} {...actions} />;
  }
  const Form = FORMS[job];
  function start(next: JobName): void {
    const [only, other] = table && next === "forecast" ? seriesColumns(table) : [];
    change({ ...BLANK_QUESTION, data, job: next, response: other ? undefined : only?.name });
  }
  return (
    <div className={layout.stack}>
      <RangeField
        label="Data"
        value={data}
        hint={sizeHint(table)}
        onChange={(value) => change({ ...question, data: value })}
      />
      <TaskStatus task={profile} />
      <Choice
        label="What do you want to do?"
        value={job}
        options={Object.entries(JOBS)}
        onChange={(value) => start(value as JobName)}
      />
      {table && <Form question={question} table={table} shape={shape} onChange={change} />}
      <TaskStatus task={series} />
      {shape?.caution && <Notice intent="warning">{shape.caution}</Notice>}
      <div className={styles.footer}>
        <div role="status">
          {typeof plan === "string" ? <Hint>{plan}</Hint> : <Text weight="semibold">{plan.reason}</Text>}
        </div>
        <Button
          appearance="primary"
          disabledFocusable={typeof plan === "string"}
          onClick={() => state.showAnswer(true)}
        >
          Show the answer
        </Button>
      </div>
    </div>
  );
}
