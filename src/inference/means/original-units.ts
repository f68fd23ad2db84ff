// Carries the means of a calculated response, such as log(y), back to the units of its column.
import { quote, refuse } from "../../errors";
import type { ResponseScale } from "../../formula/response/response-scale";
import { type Estimate, finiteOr, isError } from "../../table/cell";
import type { AdjustedMean } from "./limits";

/** A mean of logarithms comes back as a geometric mean, and a difference of two as their ratio. */
export function meanInOriginalUnits(row: AdjustedMean, scale: ResponseScale): AdjustedMean {
  const { column, unit, logarithm, toOriginal } = scale;
  if (row.versus === undefined) {
    const isGeometric = logarithm?.shift === 0;
    const response =
      unit !== undefined ? column : isGeometric ? `geometric mean of ${column}` : `typical ${column}`;
    return carried(row, response, toOriginal);
  }
  if (unit !== undefined) return carried(row, column, (difference) => unit * difference);
  if (logarithm?.shift !== 0) {
    refuse(
      `A difference in ${quote(row.response)} has no one size in the units of ${quote(column)}. Remove scale=original, or compare=pairs.`,
    );
  }
  return carried(row, `ratio of ${column}`, (difference) => logarithm.base ** difference);
}

/** The limits are converted as they are, and the standard error by the delta method. */
function carried(row: AdjustedMean, response: string, convert: (value: number) => number): AdjustedMean {
  const { estimate, standardError, lower, upper, statistic } = row;
  const reason = `This reaches a value of ${row.response} that nothing in the column gives, so it is unbounded.`;
  const converted = (value: Estimate): Estimate =>
    isError(value) ? value : finiteOr(convert(value), reason);
  if (isError(estimate) || isError(standardError)) return { ...row, response, estimate: converted(estimate) };
  const step = 1e-4 * standardError;
  const error = (convert(estimate + step) - convert(estimate - step)) / 2e-4;
  const falls = error < 0;
  return {
    ...row,
    response,
    estimate: converted(estimate),
    standardError: finiteOr(Math.abs(error), reason),
    lower: converted(falls ? upper : lower),
    upper: converted(falls ? lower : upper),
    ...(falls && typeof statistic === "number" && { statistic: -statistic }),
  };
}
