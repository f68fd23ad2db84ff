import { counted, refuse } from "../../errors";
import { residualsOf } from "../../inference/residuals";
import { vocabularyOf } from "../../labels/vocabulary";
import { fittedOf, type Model } from "../../models/any-model";
import { standardNormalQuantile } from "../../numerics/special/probability";
import { type Estimate, type Grid, isError } from "../../table/cell";
import { type Chart, drawable, type Residual, thinned } from "../chart";
import { outcomesOf } from "../outcomes";

/** Quantile residuals have the same spread on every row, which raw ones lack outside the linear model. */
export function residualChart(model: Model, data: Grid, column: number): Chart {
  const { labels, categories } = fittedOf(model).outcomes();
  const raw = !!categories;
  const type = raw ? "response" : fittedOf(model).likelihood().quasi ? "pearson" : "quantile";
  const residuals = residualsOf(model, data, type).rows;
  const outcomes = outcomesOf(model, data, column);
  const all = outcomes.map(({ row, fitted, bounds }) => ({
    x: drawable(fitted),
    y: drawable(residuals[row]?.[column]),
    censored: !!bounds,
  }));
  const drawn = all.filter(({ x, y }) => Number.isFinite(x + y));
  if (drawn.length === 0) refuseFor([outcomes[0].fitted, residuals[outcomes[0].row]?.[column]]);
  const { points, note } = thinned(drawn);
  return {
    kind: "scatter",
    title: `Residuals of ${vocabularyOf(model).outcome(labels[column])}`,
    caption:
      (raw
        ? "A good model leaves residuals that average 0 at every fitted value."
        : "A good model leaves a level band about 0. A bend calls for another term, and a fan for a transform or another family.") +
      censoredNote(drawn) +
      leftOut(all.length - drawn.length) +
      note,
    xLabel: "Fitted value",
    yLabel: raw ? "Observed minus fitted" : type === "pearson" ? "Pearson residual" : "Quantile residual",
    points,
    slope: 0,
  };
}

export function quantileChart(model: Model, data: Grid, response: number): Chart {
  const residuals = residualsOf(model, data, "quantile").rows.map((row) => row?.[response]);
  const outcomes = fittedOf(model).outcomes().censored ? outcomesOf(model, data, response) : [];
  const censored = new Set(outcomes.flatMap(({ row, bounds }) => (bounds ? [row] : [])));
  const sorted = residuals
    .flatMap((y, row) => (typeof y === "number" ? [{ y, censored: censored.has(row) }] : []))
    .sort((a, b) => a.y - b.y);
  if (sorted.length === 0) refuseFor(residuals);
  const { points, note } = thinned(
    sorted.map((point, rank) => ({ x: standardNormalQuantile((rank + 0.5) / sorted.length), ...point })),
  );
  return {
    kind: "scatter",
    title: `Q-Q plot of ${vocabularyOf(model).response(model.responses[response])}`,
    caption: `If the distribution is right, the dots follow the line.${censoredNote(sorted)}${leftOut(residuals.filter(isError).length)}${note}`,
    xLabel: "Normal quantile",
    yLabel: "Quantile residual",
    points,
    slope: 1,
  };
}

function censoredNote(points: readonly Pick<Residual, "censored">[]): string {
  const count = points.filter(({ censored }) => censored).length;
  return count > 0
    ? ` Rings mark ${counted(count, "censored row")}, placed at random where the model and the bounds allow.`
    : "";
}

function leftOut(count: number): string {
  return count > 0 ? ` Rows without a residual: ${count}.` : "";
}

function refuseFor(values: readonly (Estimate | undefined)[]): never {
  return refuse(values.find(isError)?.message ?? "No row of the data has a residual.");
}
