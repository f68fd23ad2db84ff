import { refuse } from "../errors";
import { residualsOf } from "../inference/diagnostics";
import type { Model } from "../models/any-model";
import { standardNormalQuantile } from "../numerics/probability";
import { type Estimate, type Grid, isError } from "../table/cell";
import { type Chart, drawable, thinned } from "./chart";
import { hasCategories, outcomeLabels } from "./choices";
import { outcomesOf } from "./outcomes";

/** Quantile residuals have the same spread on every row, which raw ones lack outside the linear model. */
export function residualChart(model: Model, data: Grid, column: number): Chart {
  const raw = hasCategories(model);
  const residuals = residualsOf(model, data, raw ? "response" : "quantile").rows;
  const outcomes = outcomesOf(model, data, column);
  const all = outcomes.map(({ row, fitted }) => ({
    x: drawable(fitted),
    y: drawable(residuals[row]?.[column]),
  }));
  const drawn = all.filter(({ x, y }) => Number.isFinite(x + y));
  if (drawn.length === 0) refuseFor([outcomes[0].fitted, residuals[outcomes[0].row]?.[column]]);
  const { points, note } = thinned(drawn);
  return {
    kind: "scatter",
    title: `Residuals of ${outcomeLabels(model)[column]}`,
    caption:
      (raw
        ? "A good model leaves residuals that average 0 at every fitted value."
        : "A good model leaves a level band about 0. A bend calls for another term, and a fan for a transform or another family.") +
      leftOut(all.length - drawn.length) +
      note,
    xLabel: "Fitted value",
    yLabel: raw ? "Observed minus fitted" : "Quantile residual",
    points,
    slope: 0,
  };
}

export function quantileChart(model: Model, data: Grid, response: number): Chart {
  const residuals = residualsOf(model, data, "quantile").rows.map((row) => row?.[response]);
  const sorted = Float64Array.from(residuals.filter((value) => typeof value === "number")).sort();
  if (sorted.length === 0) refuseFor(residuals);
  const { points, note } = thinned(
    Array.from(sorted, (y, rank) => ({ x: standardNormalQuantile((rank + 0.5) / sorted.length), y })),
  );
  return {
    kind: "scatter",
    title: `Q-Q plot of ${model.responses[response]}`,
    caption: `If the distribution is right, the dots follow the line.${leftOut(residuals.filter(isError).length)}${note}`,
    xLabel: "Normal quantile",
    yLabel: "Quantile residual",
    points,
    slope: 1,
  };
}

function leftOut(count: number): string {
  return count > 0 ? ` Rows without a residual: ${count}.` : "";
}

function refuseFor(values: readonly (Estimate | undefined)[]): never {
  return refuse(values.find(isError)?.message ?? "No row of the data has a residual.");
}
