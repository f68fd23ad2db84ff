import { quote, refuse } from "../errors";
import { hasColumn, rowLabel } from "../table/table";
import { columnsOf } from "./formula";
import { freezeNumber } from "./freeze";
import { parseExpression } from "./parser";
import { evaluate } from "./recipe";
import type { Source } from "./source";
import { label, nameOf } from "./syntax";

/**
 * Values that cannot be negative, given as a column's name, a calculation such as 1/se^2, or cbind() of
 * several. `option` is the name under which they were given.
 */
export function readWeights(text: string, source: Source, option: string): Float64Array[] {
  const parsed =
    hasColumn(source.table, text) && Number.isNaN(Number(text))
      ? nameOf(text)
      : parseExpression(text, `${option} option`);
  return columnsOf(parsed).map(({ value }) => {
    const expression = value.kind === "text" ? nameOf(value.value) : value;
    const [weights] = evaluate(freezeNumber(expression, source, option), source);
    const row = weights.findIndex((weight) => weight < 0);
    if (row >= 0) {
      const name = quote(label(expression, source.spell));
      refuse(
        `${name} is ${weights[row]} in ${rowLabel(source.table, row)}, but ${option} cannot be negative. Correct it.`,
      );
    }
    return weights;
  });
}
