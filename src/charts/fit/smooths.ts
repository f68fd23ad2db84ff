// One smooth term's curve and band, on the scale of the coefficients.
import { longestLag } from "../../formula/design/lags";
import { columnsRead } from "../../formula/design/recipe";
import { Source } from "../../formula/rows/column-reader";
import { replayVariables } from "../../formula/rows/new-rows";
import { vocabularyOf } from "../../labels/vocabulary";
import { fittedOf, type Model } from "../../models/any-model";
import type { SmoothCurve } from "../../models/contract/fitted-model";
import { percent } from "../../models/model";
import { criticalValue } from "../../numerics/special/probability";
import type { Grid } from "../../table/cell";
import { alignNewdata } from "../../table/newdata";
import { type Band, type Chart, evenlySpaced } from "../chart";
import { outcomesOf } from "../outcomes";
import { axesOf, heldValues, rowsAlong } from "./held-predictors";

const MOST_IN_RUG = 200;

export interface DrawnSmooth extends SmoothCurve {
  /** What tells it from the model's other smooths. */
  label: string;
  columns: string[];
}

/** A smooth of earlier rows has no one column to be drawn along. */
export function smoothsOf(model: Model): DrawnSmooth[] {
  const fitted = fittedOf(model);
  const all = fitted.likelihood().failed ? [] : (fitted.smoothCurves?.() ?? []);
  const several = all.some(({ equation }) => equation !== all[0].equation);
  const words = vocabularyOf(model);
  return all
    .filter(({ recipe }) => longestLag([recipe]) === 0)
    .map((smooth) => {
      const { recipe, by, category, equation } = smooth;
      const columns = [...new Set(columnsRead(recipe))];
      const owner = category !== undefined ? ` for ${by} = ${category}` : by && ` for each unit of ${by}`;
      const label = columns.join(" and ") + owner + (several ? `, in ${words.equation(equation)}` : "");
      return { ...smooth, columns, label };
    });
}

/** A surface is drawn along one of its columns, with the other held. */
export function smoothChart(model: Model, data: Grid, position: number, predictor: number): Chart {
  const smooth = smoothsOf(model)[position];
  const fitted = fittedOf(model);
  const design = fitted.designOf(0);
  const all = axesOf(design, data, rowsOf(model, data, smooth));
  const axes = smooth.columns.flatMap((name) => all.filter(({ input }) => input.name === name));
  const along = axes[predictor];
  const [, ...rows] = rowsAlong(axes, along);
  const table = { names: smooth.columns, rows, rowsAbove: 1, madeUp: true };
  const multiple = criticalValue(model.level, Infinity);
  const curve = smooth
    .at(new Source(table, "the data", design.inputs))
    .map(({ estimate, standardError }, k): Band => ({
      x: along.steps[k],
      y: estimate,
      limits: [estimate - multiple * standardError, estimate + multiple * standardError],
    }));
  const held = heldValues(axes, along);
  const equation =
    smooth.equation === "all" ? "every equation" : vocabularyOf(model).equation(smooth.equation);
  return {
    kind: "smooth",
    title: `Smooth curve of ${smooth.label}`,
    caption:
      `The line is what this term adds to ${equation}, and the band is its ${percent(model.level)} interval. ` +
      "Ticks along the bottom show where the data lie." +
      (held ? ` The curve holds ${held}.` : ""),
    xLabel: along.input.name,
    yLabel: `Added to ${equation}`,
    dated: along.dated,
    curve,
    rug: [...new Set(evenlySpaced([...along.used], MOST_IN_RUG))],
  };
}

/** The curve of one category covers only that category's rows. */
function rowsOf(model: Model, data: Grid, { by, category }: SmoothCurve): number[] {
  const rows = outcomesOf(model, data, 0).map(({ row }) => row);
  const design = fittedOf(model).designOf(0);
  const variable = design.variables.findIndex(({ label }) => label === by);
  if (category === undefined || variable < 0) return rows;
  const source = new Source(alignNewdata(data, design, "the data"), "the data", design.inputs);
  const [codes] = replayVariables(design, source).values[variable];
  const own = rows.filter((row) => design.variables[variable].levels[codes[row]] === category);
  return own.length > 0 ? own : rows;
}
