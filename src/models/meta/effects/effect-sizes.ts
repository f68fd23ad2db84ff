// Reads what each study reports from its row, and gives the effect and variance that a meta-analysis pools.
import { quote, refuse } from "../../../errors";
import { freezeNumber } from "../../../formula/design/learn-recipe";
import { evaluate } from "../../../formula/design/recipe";
import { Settings } from "../../../formula/options/named-arguments";
import { Source } from "../../../formula/rows/column-reader";
import { label, nameOf, namesIn, textAsName } from "../../../formula/syntax/expression";
import { parseArguments } from "../../../formula/syntax/parser";
import { choose } from "../../../names";
import { criticalValue } from "../../../numerics/special/probability";
import { type ErrorCell, type Grid, isBlankRow, isError, notAvailable } from "../../../table/cell";
import { hasColumn, headersFor, readTable, rowLabel, type Table } from "../../../table/table";
import { readLevel } from "../../model";
import type { Prediction } from "../../prediction/prediction";
import { type EffectSize, type Measure, MEASURE_NAMES, type MeasureName, MEASURES } from "./measures";

export interface EffectSizeOptions {
  /** The level of the published intervals, for the measures "difference" and "ratio": 0.95 (the default) or 95. */
  level?: number;
}

/** One input of a measure, on every row. */
interface Input {
  /** Names it in a message, as in: events1 ("deaths"). */
  subject: string;
  values: Float64Array;
  /** Why the row has no value, if a cell or a calculation is at fault. */
  faultAt(row: number): string | undefined;
}

/**
 * Gives each row's `Effect` and `Variance`. A row that is impossible or incomplete has errors with the reason.
 * @param columns the column or calculation for each of the measure's inputs, as in "events1=a, n1=a + b, ...".
 */
export function effectSizes(
  data: Grid,
  measure: MeasureName,
  columns: string,
  options: EffectSizeOptions = {},
): Prediction {
  const name = choose(measure, MEASURE_NAMES, "measure");
  const { inputs: roles, of }: Measure = MEASURES[name];
  if (options.level !== undefined && !roles.includes("lower")) {
    refuse(`The option level describes a published interval, which ${name} does not use. Remove it.`);
  }
  const multiple = criticalValue(readLevel(options.level), Infinity);
  const { table, inputs } = readInputs(data, name, columns);

  const effectAt = (row: number): EffectSize | ErrorCell => {
    const place = rowLabel(table, row);
    const absent = inputs.find(({ values }) => Number.isNaN(values[row]));
    if (absent) {
      return notAvailable(absent.faultAt(row) ?? `${absent.subject} is missing in ${place}. Fill it in.`);
    }
    const values = inputs.map((input) => input.values[row]);
    const result = of(values, multiple);
    if ("mustBe" in result) {
      const { input, mustBe } = result;
      return notAvailable(
        `${inputs[input].subject} is ${values[input]} in ${place}, but must be ${mustBe}. Check it against the paper.`,
      );
    }
    return result.every(Number.isFinite)
      ? result
      : notAvailable(`The values in ${place} are too large or small to give an effect. Check their units.`);
  };
  return {
    labels: ["Effect", "Variance"],
    rows: table.rows.map((cells, row) => {
      if (isBlankRow(cells)) return null;
      const effect = effectAt(row);
      return isError(effect) ? [effect, effect] : effect;
    }),
    rowsAbove: table.rowsAbove,
  };
}

/** An input that `columns` leaves out is read from the column of its own name. */
function readInputs(data: Grid, measure: MeasureName, columns: string): { table: Table; inputs: Input[] } {
  const roles = MEASURES[measure].inputs;
  const parsed = parseArguments(columns, "columns text", headersFor(data, columns));
  const given = new Settings(parsed, roles, `${measure} input`, roles.length);
  const expressions = roles.map((role) => textAsName(given.expression(role) ?? nameOf(role)));
  const table = readTable(data, expressions.flatMap(namesIn));
  const lacking = roles.find((role) => !given.expression(role) && !hasColumn(table, role));
  if (lacking) {
    refuse(`${measure} needs ${roles.join(", ")}. Name a column for ${lacking}, as in ${lacking}=header.`);
  }
  const inputs = expressions.map((expression, k): Input => {
    const source = new Source(table, "the data");
    const [values] = evaluate(freezeNumber(expression, source, roles[k]), source);
    const text = label(expression, source.spell);
    return {
      subject: text === roles[k] ? quote(text) : `${roles[k]} (${quote(text)})`,
      values,
      faultAt: (row) => source.faultAt(row),
    };
  });
  return { table, inputs };
}
