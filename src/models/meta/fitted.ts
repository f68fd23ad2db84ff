// A meta-analysis as a FittedModel.
import { INTERCEPT } from "../../formula/design/design";
import { isUsable } from "../../formula/rows/new-rows";
import { once } from "../../numerics/remember";
import { range } from "../../numerics/vectors";
import { type Grid, isError } from "../../table/cell";
import type { FittedModel, GroupEffect, ReportedEffect } from "../contract/fitted-model";
import type { ErrorDistribution } from "../contract/likelihood";
import { ownersOf, separateEquations, termsOf } from "../contract/terms";
import { equationMeans, linearAverager } from "../effects/linear-averager";
import { gaussianPredictions, NORMAL_LIKELIHOOD } from "../gaussian/fitted";
import { isAliased } from "../uncertainty/aliases";
import { withClassicalErrors } from "../uncertainty/uncertainty";
import { assumedBetween } from "./assumptions";
import { gatherStudies, requireSingleRows } from "./long-form";
import type { Groups, MetaModel } from "./model";
import { metaPredictor } from "./predict";
import { metaDiagnostics } from "./residuals";
import { metaSpecification } from "./specification";
import { KnownStudies } from "./studies";
import { metaParameterCount, summariseMeta } from "./summary";

export function fittedMeta(model: MetaModel): FittedModel {
  const { design, responses, method, groups } = model;
  const summary = once(() => summariseMeta(model));
  const predictions = gaussianPredictions(responses, (newdata, { weights }) =>
    metaPredictor(model, newdata, weights),
  );
  return {
    label: model.formula,
    summary,
    parameterCount: () => metaParameterCount(model),
    referenceDf: () => summary().coefficients[0].df,
    designs: [design],
    designOf: () => design,
    terms: () => [
      termsOf(design, ownersOf(design, responses.length), (index) => isAliased(model.uncertainty, index)),
    ],
    linearStructure: () =>
      separateEquations(
        [design],
        responses.map(() => 0),
      ),
    predictionOptions: ["weights", "exp"],
    ...predictions,
    summands(newdata, ...rest) {
      requireSingleRows(model, newdata);
      return predictions.summands(newdata, ...rest);
    },
    describeNewObservation: () => " of a new study's true effect",
    diagnostics: (data) => metaDiagnostics(withClassicalErrors(model), data),
    averager: (data) =>
      linearAverager(
        equationMeans(model, summary().coefficients, [design]),
        [design],
        gatherStudies(model, data),
      ),
    specification: () => metaSpecification(model),
    likelihood: () => ({
      ...NORMAL_LIKELIHOOD,
      atMaximum: method !== "mm" && method !== "vc",
      restricted: method === "reml",
      responses: model.observed.responses.map(({ name }) => name),
      exchangeable: false,
      errorDistribution: errorDistributionOf(model),
    }),
    ...(groups && { groupEffects: () => groupEffectsOf(groups, responses) }),
    studies: {
      randomEffects: method !== "fixed",
      assumedSpread: model.structure === "fixed",
      reporting: (data, outcome, within) =>
        reportedEffects(new KnownStudies(model, data, within), data, outcome),
    },
  };
}

/** The names of S do not settle its values: a range may have none, and two tables may use the same. */
function errorDistributionOf({
  kind,
  method,
  structure,
  within,
  asked,
  responses,
}: MetaModel): ErrorDistribution {
  const { columns, correlations, checksum } = within;
  const assumed = assumedBetween(structure, responses.length, asked?.options ?? {});
  return {
    outline: JSON.stringify([kind, method, structure, assumed, columns, correlations]),
    details: checksum === undefined ? undefined : { spelling: String(checksum), behaviour: () => [checksum] },
  };
}

function groupEffectsOf({ column, levels }: Groups, responses: readonly string[]): GroupEffect[] {
  return responses.flatMap((equation, j) =>
    levels.map(({ name, effects, errors }) => ({
      equation,
      grouping: column,
      group: name,
      term: INTERCEPT,
      estimate: effects[j],
      standardError: errors[j],
    })),
  );
}

function reportedEffects(studies: KnownStudies, data: Grid, outcome: number): ReportedEffect[] {
  const { count, rowsAbove } = studies.rows;
  return range(count).flatMap((row) => {
    const known = isUsable(studies.rows, row) ? studies.at(row) : undefined;
    if (!known || isError(known) || !known.reported.includes(outcome)) return [];
    return {
      row,
      cells: data[rowsAbove + row],
      estimate: studies.valueAt(row, outcome),
      samplingVariance: known.within[outcome][outcome],
      totalVariance: known.variances[outcome],
    };
  });
}
