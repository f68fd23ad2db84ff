import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { LevelOrder } from "../../build/settings/level-order";
import { NamedValues } from "../../build/draft/named-values";
import { Choice, type Option, plainOptions } from "../../controls/layout";
import { codesOf } from "../question/columns";
import {
  eventColumns,
  exposureColumns,
  kindsOf,
  type OutcomeKind,
  OUTCOMES,
  takesPenalties,
} from "../question/outcomes";
import { candidatesFor, outcomeOf } from "../question/plan";
import { withResponse } from "../question/question";
import { ColumnChoice } from "./column-choice";
import type { FormProps } from "./form-props";
import { PredictorList } from "./predictor-list";

const UNCHOSEN: Option = ["", "Choose a value"];

/** What to predict, what kind of thing it is, and from what. */
export function OutcomeForm({ question, table, onChange }: FormProps): ReactElement {
  const { columns } = table;
  const column = columns.find(({ name }) => name === question.response);
  const outcome = column && outcomeOf(question, column, columns);
  const chooser = (
    <ColumnChoice
      label="Column to predict"
      columns={columns}
      value={question.response}
      onChange={(name) => onChange(withResponse(question, name))}
    />
  );
  if (!outcome) return <>{chooser}</>;
  const { kind, event, exposure, yes } = outcome;
  const yesChoice = (label: string): ReactElement => (
    <Choice
      label={label}
      value={yes}
      options={[...(yes === "" ? [UNCHOSEN] : []), ...plainOptions(codesOf(event ?? column))]}
      onChange={(value) => onChange({ ...question, yes: value })}
    />
  );
  return (
    <>
      {chooser}
      <Choice
        label="It is"
        value={kind}
        options={kindsOf(column).map((each) => [each, OUTCOMES[each].label])}
        onChange={(value) => onChange({ ...question, kind: value as OutcomeKind })}
      />
      {kind === "amount" && column.least > 0 && (
        <Checkbox
          label="It changes by percentages, as pay and prices do"
          checked={!!question.relative}
          onChange={() => onChange({ ...question, relative: !question.relative })}
        />
      )}
      {kind === "yesNo" && yesChoice("Value that means yes")}
      {kind === "count" && (
        <ColumnChoice
          label="Exposure"
          hint="What the count is out of, such as customers or years."
          none="None"
          columns={exposureColumns(column, columns)}
          value={exposure?.name}
          onChange={(name) => onChange({ ...question, exposure: name })}
        />
      )}
      {kind === "rating" && column.type === "text" && (
        <LevelOrder
          labels={column.labels}
          meaning="ordered"
          given={new NamedValues(question.levels ? `levels=${question.levels}` : "", ["levels"]).get(
            "levels",
          )}
          onChange={(levels) => onChange({ ...question, levels })}
        />
      )}
      {kind === "lifetime" && (
        <ColumnChoice
          label="Column that says whether it happened"
          none="None: it happened on every row"
          columns={eventColumns(column, columns)}
          value={event?.name}
          onChange={(name) => onChange({ ...question, event: name, yes: undefined })}
        />
      )}
      {event && yesChoice("Value that means it happened")}
      <PredictorList
        title="Predict it from"
        table={table}
        columns={candidatesFor(outcome, columns)}
        penalised={takesPenalties(OUTCOMES[kind].model(outcome))}
        value={question.predictors}
        onChange={(predictors) => onChange({ ...question, predictors })}
      />
    </>
  );
}
