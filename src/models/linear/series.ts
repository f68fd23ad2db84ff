// A model with lags as a series that continues by itself.
import { attempt } from "../../errors";
import { evaluate } from "../../formula/design/recipe";
import { Source } from "../../formula/rows/column-reader";
import { responseRecipes } from "../../formula/rows/observed-rows";
import { range } from "../../numerics/vectors";
import { readTable } from "../../table/table";
import type { Series } from "../contract/fitted-model";
import { predictGaussian } from "../gaussian/prediction";
import { forecaster, needsRows } from "./forecast";
import { responseColumns } from "./history";
import type { LinearModel } from "./model";

/** Undefined without lags, and where a forecast needs new rows or is impossible. */
export function seriesOf(model: LinearModel): Series | undefined {
  if (!attempt(() => model.history?.length && !needsRows(model))) return undefined;
  const columns = responseColumns(model);
  return {
    columns,
    values(data) {
      const source = new Source(readTable(data, columns), "the data", model.observed.inputs);
      const all = responseRecipes(model.observed).flatMap((recipe) => evaluate(recipe, source));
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
