// A model with lags as a series that continues by itself.
import { SpillfitError } from "../../errors";
import { evaluate } from "../../formula/design/recipe";
import { Source } from "../../formula/rows/column-reader";
import { range } from "../../numerics/vectors";
import { readTable } from "../../table/table";
import type { Series } from "../contract/fitted-model";
import { predictGaussian } from "../gaussian/prediction";
import { forecaster, needsRows } from "./forecast";
import { responseColumns } from "./history";
import type { LinearModel } from "./model";

/** Undefined without lags, and where a forecast needs new rows or is impossible. */
export function seriesOf(model: LinearModel): Series | undefined {
  if (!continuesAlone(model)) return undefined;
  const columns = responseColumns(model);
  return {
    columns,
    values(data) {
      const { inputs, responses } = model.observed;
      const source = new Source(readTable(data, columns), "the data", inputs);
      const all = responses.flatMap((each) => ("recipe" in each ? evaluate(each.recipe, source) : []));
      let end = source.rowCount;
      while (end > 0 && all.every((values) => Number.isNaN(values[end - 1]))) end--;
      return all.map((values) => values.subarray(0, end));
    },
    forecast(periods, levels) {
      const predictor = forecaster(model, [
        ["periods ahead"],
        ...range(periods).map((period) => [period + 1]),
      ]);
      return levels.map((level) => predictGaussian(predictor, { interval: "prediction", level }));
    },
  };
}

function continuesAlone(model: LinearModel): boolean {
  try {
    return !!model.history?.length && !needsRows(model);
  } catch (error) {
    if (error instanceof SpillfitError) return false;
    throw error;
  }
}
