// A series, and the fan of its forecast.
import { counted, refuse } from "../../errors";
import { fittedOf, type Model } from "../../models/any-model";
import { percent } from "../../models/model";
import { range } from "../../numerics/vectors";
import { type Grid, isError } from "../../table/cell";
import { type Chart, drawable, MOST_POINTS } from "../chart";
import { limitsIn, unitsOf } from "../units";
import { timelineOf } from "./dates";

const USUAL_PERIODS = 12;
/** Older rows would squeeze the fan into the edge of the chart. */
const HISTORY = { least: 60, perPeriod: 6 };

export function forecastChart(model: Model, data: Grid, response: number, periods = USUAL_PERIODS): Chart {
  const series =
    fittedOf(model).series?.() ??
    refuse("A fan chart needs a linear model with lag() and no other predictors.");
  if (!(Number.isInteger(periods) && periods >= 1 && periods <= MOST_POINTS)) {
    refuse(`The number of periods is ${periods}. Give a whole number from 1 to ${MOST_POINTS}.`);
  }
  const values = [...series.values(data)[response]];
  const { name, dated, past, ahead } = timelineOf(data, series.columns, values.length, periods);
  const units = unitsOf(model, response);
  const innerLevel = model.level > 0.8 ? 0.8 : model.level / 2;
  const [inner, outer] = series
    .forecast(periods, [innerLevel, model.level])
    .map(({ rows }) => rows.map((row) => range(3).map((k) => row?.[3 * response + k])));
  const [first] = outer[0];
  if (isError(first)) refuse(first.message);

  const shown = Math.min(Math.max(HISTORY.least, HISTORY.perPeriod * periods), MOST_POINTS);
  return {
    kind: "forecast",
    title: `Forecast of ${units.name}`,
    caption:
      `The plain line is the data, and the coloured one the forecast for ${counted(periods, "period")}. ` +
      `If the pattern holds, each period has a chance of ${percent(innerLevel)} of falling in the inner band, and ${percent(model.level)} in the outer.` +
      units.note +
      (values.length > shown ? ` The last ${shown} of the ${values.length} rows are drawn.` : ""),
    xLabel: name,
    yLabel: units.name,
    dated,
    history: values.map((value, row) => ({ x: past[row], y: units.of(value) })).slice(-shown),
    fan: ahead.map((x, k) => ({
      x,
      y: units.of(drawable(outer[k][0])),
      inner: limitsIn(units, inner[k].slice(1).map(drawable)),
      outer: limitsIn(units, outer[k].slice(1).map(drawable)),
    })),
  };
}
