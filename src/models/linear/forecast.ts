// Continues a series: each prediction feeds the lags of the rows after it. Errors are carried along to first order.
import { quote, refuse } from "../../errors";
import { type Design, recipesOf } from "../../formula/design/design";
import { delayed, longestLag, rewritten } from "../../formula/design/lags";
import { evaluate, type Leaf, leavesOf, type Recipe } from "../../formula/design/recipe";
import { hasGroups } from "../../formula/design/term-roles";
import { Source } from "../../formula/rows/column-reader";
import { markProblems, type NewRows, replayDesign } from "../../formula/rows/new-rows";
import { readNewWeights } from "../../formula/rows/new-weights";
import { responseRecipes } from "../../formula/rows/observed-rows";
import { range } from "../../numerics/vectors";
import { type Grid, isError, notAvailable } from "../../table/cell";
import { cellOf, type ColumnType } from "../../table/column";
import { alignNewdata, NEWDATA } from "../../table/newdata";
import { blankRows, rowLabel } from "../../table/table";
import { predictGaussian, type PredictOptions } from "../gaussian/prediction";
import type { GaussianPredictor, Moments } from "../gaussian/predictor";
import type { Prediction } from "../prediction/prediction";
import { ErrorMemory } from "./forecast-errors";
import { type LinearModel, residualDf, sigmas } from "./model";
import { linearPredictor, linearPredictorOn } from "./predict";

/** The fields that make two recipes the same, in a fixed order. */
const COMPARED = ["step", "name", "lag", "category", "value", "operation", "inputs", "transform", "input"];

const NO_WEIGHT =
  "This period or an earlier one has no weight above 0, so the error is unknown. Give it one.";

/** An input of one step: a column of the data or a response, some rows earlier. */
interface Feed extends ColumnType {
  source: string;
  lag: number;
  /** The position of the response, or -1 for a column of the data. */
  response: number;
}

/** Whether a forecast needs anything from the periods to come. */
export function needsRows(model: LinearModel): boolean {
  return stepDesign(model).feeds.some(({ response }) => response < 0);
}

export function forecaster(model: LinearModel, newdata: Grid, weighting?: string): GaussianPredictor {
  const { history = [], observed } = model;
  if (history.length === 0) {
    refuse("The model has no lag(), so there is nothing to feed forward. Use MLM.PREDICT.");
  }
  if (hasGroups(model.design)) {
    refuse(
      "A forecast continues one series, so it takes no groups such as (1 | g). Write factor(g), or fit each group's series on its own.",
    );
  }
  const { design, feeds } = stepDesign(model);
  const given = model.design.inputs.filter(({ name }) =>
    feeds.some((feed) => feed.response < 0 && feed.source === name),
  );
  const table = alignNewdata(newdata, {
    ...model.design,
    inputs: given,
    ordered: model.design.ordered || given.length === 1,
  });
  const future = new Source(table, NEWDATA, given);
  const weights = readNewWeights(observed, table, weighting);

  const depth = history[0].values.length;
  const types = history.map(({ name }) => observed.inputs.find((input) => input.name === name) as ColumnType);
  const earlier = range(depth).map((row) => history.map(({ values }, k) => cellOf(types[k], values[row])));
  const past = new Source(
    { names: types.map(({ name }) => name), rows: earlier, rowsAbove: 0 },
    "the history",
    types,
  );
  const series = responseRecipes(observed).map((recipe, j) =>
    feeds.some(({ response }) => response === j) ? [...evaluate(recipe, past)[0]] : range(depth).fill(NaN),
  );
  const valueOf = ({ source, lag, response }: Feed, step: number): number => {
    if (response >= 0) return series[response][depth + step - lag];
    return step < lag
      ? past.column(source).values[depth + step - lag]
      : future.column(source).values[step - lag];
  };

  const fed = feeds.filter(({ response }) => response >= 0);
  const errors = new ErrorMemory(model, longestLag(recipesOf(model.design)));
  const deviations = sigmas(model);
  const stepped = { ...model, design, observed: { ...observed, weights: null } };
  const results = range(table.rows.length).map((step) => {
    const values = feeds.map((feed) => valueOf(feed, step));
    const lacking = feeds.find((_, k) => Number.isNaN(values[k]));
    const nudges = fed.map(
      (feed) =>
        1e-4 *
        (Math.min(Math.abs(valueOf(feed, step)), deviations[feed.response]) ||
          Math.abs(valueOf(feed, step)) ||
          1),
    );
    const rowWith = (moved?: Feed, by = 0): unknown[] =>
      feeds.map((feed, k) => cellOf(feed, values[k] + (feed === moved ? by : 0)));
    const trialRows = [
      rowWith(),
      ...fed.flatMap((feed, k) => [rowWith(feed, nudges[k]), rowWith(feed, -nudges[k])]),
    ];
    const predictor = lacking ? undefined : predictorOfStep(stepped, feeds, trialRows);
    const [problem] = predictor?.rows.problems.values() ?? [];
    const moments =
      predictor && problem === undefined ? range(trialRows.length).map(predictor.moments) : undefined;
    const failure = moments?.find(isError);
    if (!moments || failure) {
      for (const each of series) each.push(NaN);
      errors.advance([], [], 1);
      const fault =
        lacking?.response === -1 ? future.column(lacking.source).faults.get(step - lacking.lag) : undefined;
      const reason = lacking
        ? `${quote(lacking.name)} is unknown in ${rowLabel(table, step)}. Fill in the gap in this row or an earlier one.`
        : problem;
      return failure ?? notAvailable(fault ?? reason ?? "");
    }
    const [own, ...moved] = moments as Moments[];
    own.fit.forEach((value, j) => series[j].push(value));
    const slopes = fed.map((feed, k) => ({
      ...feed,
      slope: own.fit.map((_, j) => (moved[2 * k].fit[j] - moved[2 * k + 1].fit[j]) / (2 * nudges[k])),
    }));
    return errors.advance(
      own.fit.map((fit, j) => ({ fit, errorVector: own.errorVector(j) })),
      slopes,
      weights.at(step),
    );
  });

  const rows: NewRows = {
    count: table.rows.length,
    rowsAbove: table.rowsAbove,
    matrix: { rowCount: 0, blocks: [] },
    offsets: [],
    weights: [],
    blank: blankRows(table),
    problems: new Map(),
  };
  const anyRow = [feeds.map(({ name }) => name), feeds.map(() => null)];
  const predictor = linearPredictor(stepped, anyRow);
  return {
    ...predictor,
    rows,
    weights,
    noErrorReason: residualDf(model) > 0 ? NO_WEIGHT : predictor.noErrorReason,
    moments: (row) => results[row] as Moments,
  };
}

/** The design with each lagged column, and each lagged response, as a plain column of its own. */
function stepDesign(model: LinearModel): { design: Design; feeds: Feed[] } {
  const [{ design, responses: labels }, responses] = [model, responseRecipes(model.observed)];
  const feeds = new Map<string, Feed>();
  const feed = (type: ColumnType, lag: number, response: number): string => {
    const name = lag > 0 ? `lag(${type.name}, ${lag})` : type.name;
    feeds.set(name, { ...type, name, source: type.name, lag, response });
    return name;
  };
  const text = (recipe: Recipe): string => JSON.stringify(recipe, COMPARED);
  const ofResponses = responses.flatMap(leavesOf).map(({ name }) => name);
  const flatten = (whole: Recipe): Recipe =>
    rewritten(whole, (part) => {
      const lag = Math.min(...leavesOf(part).map((leaf) => leaf.lag ?? 0));
      const response =
        lag > 0 && lag < Infinity
          ? responses.findIndex((recipe) => text(delayed(recipe, lag)) === text(part))
          : -1;
      if (response >= 0) {
        return {
          step: "column",
          name: feed(
            { name: labels[response], type: "number", labels: [], decimalMark: null },
            lag,
            response,
          ),
        };
      }
      if (!("name" in part)) return undefined;
      if (lag > 0 && ofResponses.includes(part.name) && !isGiven(part)) {
        refuse(
          `The model does not predict ${quote(part.name)} itself, so it cannot feed it forward. Lag the response as it is written, as in log(y) ~ lag(log(y)).`,
        );
      }
      return {
        ...part,
        lag: undefined,
        name: feed(design.inputs.find(({ name }) => name === part.name) as ColumnType, lag, -1),
      };
    });
  // A response such as I(y / population) also reads a column that the new rows supply.
  const isGiven = ({ name }: Leaf): boolean =>
    recipesOf(design)
      .flatMap(leavesOf)
      .some((leaf) => leaf.name === name && !leaf.lag);
  const variables = design.variables.map((variable) => ({ ...variable, recipe: flatten(variable.recipe) }));
  const offsets = design.offsets.map((recipes) => recipes.map(flatten));
  return {
    design: { ...design, variables, offsets, inputs: [...feeds.values()], named: true },
    feeds: [...feeds.values()],
  };
}

/** Predicts one period from rows that hold a value for each feed. */
function predictorOfStep(model: LinearModel, feeds: readonly Feed[], rows: Grid): GaussianPredictor {
  const { design, observed } = model;
  const table = { names: feeds.map(({ name }) => name), rows, rowsAbove: 1, madeUp: true };
  const source = new Source(table, NEWDATA, design.inputs);
  const replayed = markProblems(
    { ...replayDesign(design, source), weights: [] },
    source,
    recipesOf(design),
    "predict",
  );
  return linearPredictorOn(model, replayed, readNewWeights(observed, table));
}

/** Continues the series that a model with lag() was fitted to. `newdata` has a row for each period to come. */
export function forecastLinear(model: LinearModel, newdata: Grid, options: PredictOptions = {}): Prediction {
  return predictGaussian(forecaster(model, newdata, options.weights), options);
}
