import { Button, Checkbox, Field, Input, Text } from "@fluentui/react-components";
import { Fragment, type ReactElement } from "react";
import { Choice, Hint, useLayout } from "../../controls/layout";
import { feedbackOf, methodOf, METHODS, methodsOf } from "../question/equations";
import type { LinkedEquation } from "../question/question";
import { ColumnChoice } from "./column-choice";
import type { FormProps } from "./form-props";
import { PredictorList } from "./predictor-list";

export function EquationsForm({ question, table, onChange }: FormProps): ReactElement {
  const layout = useLayout();
  const { equations, jointly } = question;
  const change = (position: number, equation: LinkedEquation): void =>
    onChange({ ...question, equations: equations.map((each, k) => (k === position ? equation : each)) });
  const used = table.columns
    .map(({ name }) => name)
    .filter((name) => equations.some(({ predictors }) => Object.hasOwn(predictors, name)));
  const [feedback, methods] = [feedbackOf(question), methodsOf(question)];
  return (
    <>
      {equations.map(({ name: label, response, predictors }, k) => (
        <Fragment key={k}>
          <ColumnChoice
            label={`Equation ${k + 1} explains`}
            columns={table.columns.filter(({ type }) => type === "number")}
            value={response}
            onChange={(name) =>
              change(k, {
                name: label,
                response: name,
                predictors: Object.fromEntries(
                  Object.entries(predictors).filter(([other]) => other !== name),
                ),
              })
            }
          />
          {response !== "" && equations.some((other, j) => j !== k && other.response === response) && (
            <Field label={`Name of equation ${k + 1}`} className={layout.field}>
              <Input
                value={label ?? ""}
                placeholder={`Optional, such as ${k === 0 ? "demand" : "supply"}`}
                onChange={(_, { value }) => change(k, { name: value, response, predictors })}
              />
            </Field>
          )}
          {response !== "" && (
            <PredictorList
              title="From"
              within={` in equation ${k + 1}`}
              table={table}
              columns={table.columns.filter(({ name }) => name !== response)}
              penalised={false}
              value={predictors}
              onChange={(ticked) => change(k, { name: label, response, predictors: ticked })}
            />
          )}
        </Fragment>
      ))}
      <div className={layout.row}>
        <Button
          size="small"
          onClick={() =>
            onChange({ ...question, equations: [...equations, { response: "", predictors: {} }] })
          }
        >
          Add an equation
        </Button>
        {equations.length > 1 && (
          <Button size="small" onClick={() => onChange({ ...question, equations: equations.slice(0, -1) })}>
            Remove the last
          </Button>
        )}
      </div>
      {used.length > 0 && (
        <div role="group" aria-label="Feedback" className={layout.stack}>
          <Text>Is any predictor settled together with what it explains?</Text>
          <Hint>
            Price is settled together with the quantity sold, for one. The other predictors then stand in for
            it.
          </Hint>
          <div className={layout.row}>
            {used.map((name) => (
              <Checkbox
                key={name}
                label={name}
                aria-label={`${name} is settled together`}
                checked={feedback.includes(name)}
                disabled={equations.some(({ response }) => response === name)}
                onChange={(_, { checked }) =>
                  onChange({
                    ...question,
                    jointly: checked ? [...jointly, name] : jointly.filter((each) => each !== name),
                  })
                }
              />
            ))}
          </div>
          <Choice
            label="Fit the equations"
            hint="A joint fit is more precise, but a fault in one equation then spoils the others."
            value={methodOf(question)}
            options={methods.map((each) => [each, METHODS[each]])}
            onChange={(method) => onChange({ ...question, method })}
          />
        </div>
      )}
    </>
  );
}
