// MODEL.CHART, which spills the numbers that an Excel chart is drawn from.
import { chartOf } from "../../src/charts";
import { chartChoices } from "../../src/charts/choices";
import { plottedColumns } from "../../src/charts/plotted";
import { listed, quote, refuse } from "../../src/errors";
import { nameKey } from "../../src/names";
import { range } from "../../src/numerics/vectors";
import { notAvailable } from "../../src/table/cell";
import type { Arguments } from "../arguments";
import type { RawResult } from "../sanitise";

/** Excel's charts pass over #N/A. One empty text among the x values would make them draw x as 1, 2, 3. */
const NO_POINT = notAvailable("There is no point here. A chart passes over this cell.");

export function modelChart(given: Arguments): RawResult {
  const model = given.model();
  const choices = chartChoices(model);
  const wanted = given.declaredChoice("chart") ?? given.text("chart");
  const { name, subjects, axes } =
    choices.find((each) => each.name === wanted) ??
    refuse(
      `This model has no chart ${quote(wanted)}. Open Charts in the task pane to see those that it has.`,
    );
  const subject = positionOf(given, "of", subjects);
  const predictor = axes ? positionOf(given, "along", axes[subject]) : 0;
  const periods = given.options().number("periods");
  const chart = chartOf(model, { name, subject, predictor, periods, data: given.range("data") });
  const columns =
    plottedColumns(chart) ??
    refuse(
      "This chart has categories or censored rows, which a scatter chart cannot show. Insert it from the task pane as a picture.",
    );
  const rows = range(Math.max(...columns.map(({ values }) => values.length))).map((row) => [
    ...columns.map(({ values }) => (Number.isFinite(values[row]) ? values[row] : NO_POINT)),
    row === 0 ? chart.caption : "",
  ]);
  return [[...columns.map(({ label }) => label), "Notes"], ...rows];
}

/** An argument that is left out means the first choice. */
function positionOf(given: Arguments, argument: string, choices: readonly string[]): number {
  const wanted = given.optionalText(argument);
  const position = wanted === undefined ? 0 : choices.findIndex((each) => nameKey(each) === nameKey(wanted));
  return position >= 0
    ? position
    : refuse(`The argument ${argument} is ${quote(wanted ?? "")}. Use one of: ${listed(choices)}.`);
}
