import type { Prediction } from "../../src/models/prediction/prediction";
import type { LinearModel } from "../../src/models/linear/model";
import { responseColumns } from "../../src/models/linear/history";
import type { Grid } from "../../src/table/cell";
import { periodsAfter } from "../../src/table/dates/next-periods";
import type { RawResult } from "../sanitise";
import { predictionLayout } from "./layouts";

/** Lays out a forecast. With the model's `data`, a first column says which period each row is for. */
export function forecastLayout(forecast: Prediction, model: LinearModel, data?: Grid): RawResult {
  const layout = predictionLayout(forecast);
  if (!data) return layout;
  const { rows, rowsAbove } = forecast;
  const { name, labels } = periodsAfter(data, responseColumns(model), rows.length);
  const first = (row: number): string | number => {
    if (row < rowsAbove) return row === rowsAbove - 1 ? name : "";
    return rows[row - rowsAbove] ? labels[row - rowsAbove] : "";
  };
  return layout.map((cells, row) => [first(row), ...cells]);
}
