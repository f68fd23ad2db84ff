// Cross-validation: the model is fitted again without each fold, and judged on the rows that it did not see.
import { attempt, counted, listed, refuse, SpillfitError } from "../../errors";
import { fittedOf, type Model } from "../../models/any-model";
import { percent, readLevel } from "../../models/model";
import { choose } from "../../names";
import { range } from "../../numerics/vectors";
import { inSteps } from "../../progress";
import { type Estimate, finiteOr, type Grid, notAvailable } from "../../table/cell";
import { rowPlace } from "../../table/table";
import type { Scale } from "../predict/original-units";
import { checkRefit, counting, gridOf, readTrainingRows, type TrainingRows } from "../training-rows";
import { inColumnUnits, type Scales, scalesToUndo } from "./column-units";
import { type FoldOptions, type Folds, foldsOf } from "./folds";
import { type HeldOut, predictHeldOut, responsesOf } from "./held-out";
import { MEASURE, type MeasureName, MEASURES, type ResponseTraits } from "./measures";
import { singleCases } from "./single-cases";

export interface ValidationOptions extends FoldOptions {
  /** The measures to find. The default is all that suit the response. Leaving out coverage saves time. */
  measures?: readonly MeasureName[];
  /** The level of the prediction limits whose coverage is measured. The default is 0.95. */
  level?: number;
  /** False leaves out the model without predictors, which saves its fits. */
  baseline?: boolean;
  /** "original" measures a response such as log(y) in the units of y. */
  scale?: Scale;
}

export interface ValidationMeasure {
  name: MeasureName;
  response: string;
  value: Estimate;
  /** The same measure on the same rows, for the model with intercepts and offsets alone. */
  baseline: Estimate;
  /** How many held-out rows it is pooled over. */
  rows: number;
  meaning: string;
}

export interface Validation {
  measures: ValidationMeasure[];
  folds: number;
  /** How the rows were split, and which of them could not be predicted. */
  notes: string[];
}

/** Measures how well the model predicts rows that it was not fitted to. `data` are its training rows. */
export function validateModel(model: Model, data: Grid, options: ValidationOptions = {}): Validation {
  const level = readLevel(options.level);
  const given = withOutcomes(readTrainingRows(model, data));
  checkRefit(given);
  const rows = (typeof options.folds === "string" ? undefined : singleCases(given)) ?? given;
  const { fitted, specification, table } = rows;
  const names = measuresFor(traitsOf(rows), options.measures);
  const split = foldsOf(rows, options, (row) => classOf(rows, row));

  const scales = scalesToUndo(model, options.scale);
  const asked = { scales, level: names.includes("coverage") ? level : undefined };
  const own = crossPredict("Fold", rows, split, (training) => specification.fit(training), asked);
  const plain =
    options.baseline === false
      ? undefined
      : attempt(() =>
          crossPredict(
            "Without predictors, fold",
            rows,
            split,
            (training) => specification.fitWithoutPredictors(training),
            asked,
          ),
        );
  const held = split.folds.flatMap((fold) => fold.held);
  const measures = responsesOf(fitted).flatMap((response, k) => {
    const scored = range(held.length).filter((i) => own[i][k]);
    if (scored.length === 0) {
      refuse(
        `No held-out row of ${response} can be predicted, since each has a category that the other folds lack. Use other folds, or (1 | g) for that category.`,
      );
    }
    const [ofModel, ofBaseline] = [own, plain].map((each) => scored.flatMap((i) => each?.[i][k] ?? []));
    return names.map((name): ValidationMeasure => {
      const of = (predicted: HeldOut[]): Estimate =>
        finiteOr(MEASURE[name].of(predicted), undefinedReason(name));
      return {
        name,
        response: scales[k]?.column ?? response,
        value: of(ofModel),
        baseline:
          ofBaseline.length === scored.length
            ? of(ofBaseline)
            : notAvailable("There is no model without predictors to compare with."),
        rows: scored.length,
        meaning: MEASURE[name].meaning(percent(level)),
      };
    });
  });
  const lost = held.filter((_, i) => !own[i].some(Boolean)).map((row) => rowPlace(table, row));
  const notes = [split.description];
  if (rows !== given) notes.push("The weights count cases, which are held out one by one.");
  else if (own.some(([first]) => first && first.weight > 1)) {
    notes.push(
      "A row that stands for many cases is held out whole, which is a harder test than holding out single cases.",
    );
  }
  if (lost.length > 0) {
    const places =
      rows === given
        ? ` (${listed(
            lost.sort((a, b) => a - b),
            40,
          )} of the range)`
        : "";
    notes.push(
      `Left out: ${counted(lost.length, "row")}${places} that the other folds cannot predict, as when a category is in one fold alone.`,
    );
  }
  return { measures, folds: split.folds.length, notes };
}

/** Leaves out the rows that the fit dropped for having no outcome, such as a study without an effect. */
function withOutcomes(rows: TrainingRows): TrainingRows {
  const { model, diagnostics, used } = rows;
  if (used.length === model.rowsUsed) return rows;
  return { ...rows, used: used.filter((row) => diagnostics.outcomes(row).some(counting)) };
}

function undefinedReason(name: MeasureName): string {
  return name === "log.score"
    ? "A held-out row is impossible under the model that was fitted without it, or has no density, as sqrt(y) at 0. Run MODEL.CHECK for outliers."
    : `${name} is undefined, because some held-out rows have no finite prediction or limits, or the response does not vary.`;
}

function traitsOf({ fitted, diagnostics, used }: TrainingRows): ResponseTraits {
  const { support, categories, censored, fits } = fitted.outcomes();
  const ofTrials = support?.kind === "trials";
  const distribution = !fitted.likelihood().lacking;
  const numeric = !categories && !censored && !fits && support?.kind !== "angle";
  const single = ofTrials && used.every((row) => (counting(diagnostics.outcomes(row)[0])?.trials ?? 1) === 1);
  return {
    numeric,
    distribution,
    limits: numeric && distribution && !single && !(support?.kind === "joint" && support.discrete),
    classes: categories?.[0].length ?? (ofTrials ? 2 : 0),
    levels: !!fits,
  };
}

function measuresFor(traits: ResponseTraits, asked?: readonly MeasureName[]): MeasureName[] {
  const suited = MEASURES.filter((name) => MEASURE[name].applies(traits));
  const names = asked?.map((name) => choose(name, MEASURES, "measure"));
  const misfit = names?.find((name) => !suited.includes(name));
  if (misfit) refuse(`${misfit} needs ${MEASURE[misfit].needs}. This model has ${listed(suited)}.`);
  return names ?? suited;
}

/** The category that is commonest on a row, or 0 for a response of numbers. */
function classOf({ fitted, diagnostics }: TrainingRows, row: number): number {
  const { support } = fitted.outcomes();
  if (support?.kind !== "trials" && support?.kind !== "categories") return 0;
  const shares = diagnostics.outcomes(row).map((outcome) => counting(outcome)?.value ?? 0);
  return support.kind === "trials" ? Math.round(shares[0]) : shares.indexOf(Math.max(...shares));
}

/** The predictions for every held-out row, fold after fold. `unit` names a fold in the progress. */
function crossPredict(
  unit: string,
  { fitted, table, diagnostics }: TrainingRows,
  { folds, forward }: Folds,
  fit: (training: Grid) => Model,
  { scales, level }: { scales: Scales; level?: number },
): (HeldOut | undefined)[][] {
  const { categories, support } = fitted.outcomes();
  // Among a few rows, proportions that are all 0 or 1 would be read as single trials.
  const inPlace = forward || support?.kind === "trials";
  return inSteps(unit, folds, ({ label, held, training }) => {
    try {
      const model = fit(gridOf(table, training));
      // A category of the response that the fold's model lacks cannot even be read by it.
      const known = fittedOf(model).outcomes().categories?.flat();
      const lacking = categories?.flat().map((category) => !known?.includes(category));
      const readable = lacking?.includes(true)
        ? held.filter(
            (row) => !diagnostics.outcomes(row).some((each, k) => lacking[k] && counting(each)?.value),
          )
        : held;
      if (readable.length === 0) return held.map(() => []);
      const shown = inPlace ? range(forward ? held[held.length - 1] + 1 : table.rows.length) : readable;
      const positions = inPlace ? readable : range(readable.length);
      const data = gridOf(table, shown);
      const predicted = predictHeldOut(model, data, { positions, categories, level });
      const converted = inColumnUnits(model, data, scales);
      const byRow = new Map(readable.map((row, i) => [row, converted(predicted[i], positions[i])]));
      return held.map((row) => byRow.get(row) ?? []);
    } catch (error) {
      if (!(error instanceof SpillfitError)) throw error;
      return refuse(
        `Without fold ${label} the model fails, so try more folds or fewer terms. ${error.message}`,
      );
    }
  }).flat();
}
