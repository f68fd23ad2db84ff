// All that the checks know about a model and its data. Each part is worked out once, when it is first needed.
import { type Design, recipesOf } from "../../../formula/design/design";
import { leavesOf } from "../../../formula/design/recipe";
import { Source } from "../../../formula/rows/column-reader";
import { nameText } from "../../../formula/syntax/expression";
import type { Model } from "../../../models/any-model";
import type { Alternatives } from "../../../models/contract/specification";
import { once } from "../../../numerics/remember";
import { sum } from "../../../numerics/vectors";
import type { Grid } from "../../../table/cell";
import { labelColumn, readTrainingRows, type TrainingRows } from "../../training-rows";
import { type Series, seriesOf } from "./series";

/** A column that the terms of a design read. */
export interface Predictor {
  name: string;
  /** How many rows earlier it is read, or 0. */
  lag: number;
  /** As a formula writes it. */
  text: string;
  /** For every row of the table: numbers, or the codes of categories. */
  values: Float64Array;
  /** The name of each code, where the column is used as categories. */
  labelOf?: (code: number) => string;
}

export interface Subject extends TrainingRows {
  series(): Series[];
  /** The predictors of each design. */
  predictors(): Predictor[][];
  alternatives: Alternatives;
  /** The standard errors are robust or clustered, so they do not rely on the model's variances. */
  robust: boolean;
  /** The code of each row's cluster. */
  clusters(): Float64Array | undefined;
}

export function subjectOf(model: Model, data: Grid): Subject {
  const training = readTrainingRows(model, data);
  const { fitted, specification, table, cluster } = training;
  return {
    ...training,
    series: once(() => seriesOf(training)),
    predictors: once(() => fitted.designs.map((design) => predictorsOf(design, training))),
    alternatives: specification.alternatives(),
    robust: !!model.uncertainty.robust,
    clusters: once(() => (cluster === undefined ? undefined : labelColumn(table, cluster).values)),
  };
}

function predictorsOf(design: Design, { table }: TrainingRows): Predictor[] {
  const source = new Source(table, "the data", design.inputs);
  const recipes = recipesOf({ ...design, offsets: [] }).filter(({ step }) => step !== "group");
  const leaves = new Map(recipes.flatMap(leavesOf).map((leaf) => [`${leaf.lag} ${leaf.name}`, leaf]));
  return [...leaves.values()].map(({ name, lag = 0 }) => {
    const { type, labels, values } = source.earlier(name, lag || undefined);
    const isFactor = design.variables.some(
      ({ recipe, levels }) => levels.length > 0 && recipe.step === "column" && recipe.name === name,
    );
    const labelOf = (code: number): string =>
      type === "text" ? labels[code] : type === "logical" ? ["FALSE", "TRUE"][code] : `${code}`;
    const text = lag ? `lag(${nameText(name)}, ${lag})` : nameText(name);
    return { name, lag, text, values, ...((type !== "number" || isFactor) && { labelOf }) };
  });
}

/** A column's values on the rows of a series. */
export function onRows({ rows }: Series, values: Float64Array): Float64Array {
  return Float64Array.from(rows, (row) => values[row]);
}

export function fittedValues({ outcomes }: Series): Float64Array {
  return Float64Array.from(outcomes, ({ fitted }) => (typeof fitted === "number" ? fitted : NaN));
}

/** The observations of a series, less its share of the model's parameters. */
export function residualDfOf({ fitted, model }: Subject, { weights }: Series): number {
  return sum(weights) - fitted.parameterCount() / model.responses.length;
}

/** The words " for y", where there are several responses to tell apart. */
export function forResponse(subject: Subject, { label }: Series): string {
  return subject.series().length > 1 ? ` for ${label}` : "";
}
