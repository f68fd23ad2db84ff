// The total of new rows' outcomes, with its prediction limits, for any model.
import { quote, refuse } from "../../../errors";
import { recipesOf } from "../../../formula/design/design";
import { leavesOf } from "../../../formula/design/recipe";
import type { ResponseScale } from "../../../formula/response/response-scale";
import { fittedOf, type Model } from "../../../models/any-model";
import type { FittedModel } from "../../../models/contract/fitted-model";
import { percent, readLevel } from "../../../models/model";
import { type Heading, limitHeading } from "../../../models/prediction/heading";
import type { PredictionOptions } from "../../../models/prediction/prediction";
import type { Summand } from "../../../models/prediction/predictive";
import { nameKey } from "../../../names";
import { type Cell, type Estimate, type Grid, isError, notAvailable } from "../../../table/cell";
import { checkPredictionOptions } from "../intervals";
import { chosenEquation, predictedTable } from "../new-cells";
import { forNewGroups } from "../new-groups";
import { type Scale, scalesFor } from "../original-units";
import { addedRows, groupNamer, rowsByCategory } from "./added-rows";
import { totalWithLimits } from "./limits";

export interface TotalOptions extends Omit<PredictionOptions, "method" | "exp"> {
  /** A fraction such as 0.95, or a percentage such as 95. */
  level?: number;
  /** A column of the new data, each of whose categories gets a total. */
  by?: string;
  /** "original" adds up y, where the response is such as log(y). */
  scale?: Scale;
  /** False takes every group for a new one. */
  groups?: boolean;
  /** Adds the two responses of a copula together, into one total. */
  combine?: boolean;
}

export interface Totals {
  labels: string[];
  headings: Heading[];
  /** With `by`, the category of each row of totals, in sorted order. Rows without one come last, under null. */
  categories?: Cell[];
  /** For each response: the sum of the means, and the lower and upper limit for the sum of the outcomes. */
  rows: Estimate[][];
}

export function predictTotal(model: Model, newdata?: Grid, options: TotalOptions = {}): Totals {
  const { level: given, by, scale, groups, combine, ...own } = options;
  const level = readLevel(given);
  const fitted = fittedOf(groups === false ? forNewGroups(model) : model);
  checkPredictionOptions(fitted, own);
  refuseFeedback(model, fitted);
  const equation = chosenEquation(fitted, own.equation);
  const scales = scalesFor(model, { scale, ...own });
  const separate = fitted.summands(newdata, own, scales);
  const summands = combine
    ? (separate.combined?.() ??
      refuse(
        "combine adds the two responses of a copula, in the units of its formula. For any other model, fit their sum, as in I(y1 + y2) ~ x.",
      ))
    : separate;
  const table = predictedTable(fitted, newdata, equation);
  const added = addedRows(summands.rows, table);
  const parts = by === undefined ? [{ category: null, rows: added }] : rowsByCategory(table, by, added);
  const groupOf = groupNamer(table);

  const totalsOf = (rows: readonly number[]): Estimate[] => {
    const ofRows = rows.map((row) => {
      const problem = summands.rows.problems.get(row);
      return problem === undefined ? summands.at(row) : notAvailable(problem);
    });
    return summands.labels.flatMap((label, column) => {
      const each = ofRows.map((ofRow) => (isError(ofRow) ? ofRow : ofRow[column]));
      // One row that cannot be predicted leaves the whole total unknown.
      const failure = each.find(isError);
      if (failure) return [failure, failure, failure];
      const total = totalWithLimits(each as Summand[], (grouping, k) => groupOf(grouping, rows[k]), {
        level,
        score: summands.criticalScore(level, column, rows, groupOf),
        share: rows.length / added.length,
      });
      return inUnitsOf(scales.get(label), total, rows.length);
    });
  };
  const headings = summands.labels.flatMap((label) =>
    totalHeadings(scales.get(label)?.column ?? label, percent(level), summands.suffix),
  );
  return {
    labels: headings.map(({ label }) => label),
    headings,
    ...(by !== undefined && { categories: parts.map(({ category }) => category) }),
    rows: parts.map(({ rows }) => totalsOf(rows)),
  };
}

function totalHeadings(subject: string, level: string, suffix: string): Heading[] {
  return [
    { role: "total", label: `${subject} total${suffix}`, subject, suffix },
    ...(["lower", "upper"] as const).map((end) => ({
      ...limitHeading(`${subject} total`, end, "prediction", level, suffix),
      subject,
    })),
  ];
}

/** A response that only changes its column's unit or origin is added up as it is, and converted afterwards. */
function inUnitsOf(scale: ResponseScale | undefined, total: Estimate[], count: number): Estimate[] {
  if (scale?.unit === undefined) return total;
  const [mean, lower, upper] = total.map((value) =>
    isError(value) ? value : count * scale.toOriginal(value / count),
  );
  return scale.increasing ? [mean, lower, upper] : [mean, upper, lower];
}

/** Where a response's earlier values are predictors, each row's error carries into the rows after it. */
function refuseFeedback(model: Model, { designs }: FittedModel): void {
  const responses = ("equations" in model ? model.equations : [model])
    .flatMap(({ observed }) => observed.responses)
    .flatMap((response) => ("recipe" in response ? leavesOf(response.recipe) : []))
    .map(({ name }) => nameKey(name));
  const lagged = designs
    .flatMap(recipesOf)
    .flatMap(leavesOf)
    .find(({ name, lag }) => lag && responses.includes(nameKey(name)));
  if (lagged) {
    refuse(
      `The model has a lag of ${quote(lagged.name)}, so each period's error carries into the next, which a total does not allow for. Use MLM.FORECAST for each period, or fit a trend and seasons without the lag.`,
    );
  }
}
