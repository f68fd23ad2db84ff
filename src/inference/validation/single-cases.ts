// Turns a table of counts into one row for each case. Holding out a whole cell of such a table would take all the cases
// of one outcome from their fold's model, which would then predict them worse than a model without predictors does.
import { attempt } from "../../errors";
import { nameKey } from "../../names";
import { range, sum } from "../../numerics/vectors";
import { hasLags } from "../inputs";
import { counting, readTrainingRows, type TrainingRows } from "../training-rows";

/** Beyond this, the weights are likelier to scale a survey up to its population. */
const MOST_CASES = 50_000;

/** The same model on single cases. It gives nothing unless a column of whole weights counts a discrete response. */
export function singleCases({
  model,
  fitted,
  specification,
  table,
  diagnostics,
  used,
}: TrainingRows): TrainingRows | undefined {
  const name = nameKey(String(specification.options?.weights ?? "").replace(/^`(.*)`$/, "$1"));
  const column = table.names.findIndex((header) => header !== "" && nameKey(header) === name);
  const isPredictor = fitted.designs.some(({ inputs }) =>
    inputs.some((input) => nameKey(input.name) === name),
  );
  if (column < 0 || isPredictor || !fitted.outcomes().support?.discrete || hasLags(model)) return undefined;
  const counts = used.map((row) => diagnostics.rows.weights[0][row]);
  const areTrials = used.some((row) => (counting(diagnostics.outcomes(row)[0])?.trials ?? 1) > 1);
  const total = sum(counts);
  if (areTrials || !counts.every(Number.isInteger) || total === used.length || total > MOST_CASES) {
    return undefined;
  }
  const singles = used.map((row) => table.rows[row].map((cell, k) => (k === column ? 1 : cell)));
  // A rate or a proportion is the mean of its cases, so its copies would show each fold the rows that it holds out.
  // A response such as claims / n also changes with its weight.
  const areCopies = attempt(() => {
    const single = fitted.diagnostics([table.names, ...singles]);
    return used.every((row, i) =>
      diagnostics.outcomes(row).every((outcome, k) => {
        const value = counting(outcome)?.value;
        return (
          value === undefined || (Number.isInteger(value) && value === counting(single.outcomes(i)[k])?.value)
        );
      }),
    );
  });
  if (!areCopies) return undefined;
  const cases = singles.flatMap((cells, i) => range(counts[i]).map(() => cells));
  const data = [table.names, ...cases];
  return readTrainingRows(specification.fit(data), data);
}
