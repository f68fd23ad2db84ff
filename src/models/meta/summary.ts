import { counted } from "../../errors";
import { columnNames, termLabels } from "../../formula/design/design";
import { correlationOf, pairsOf } from "../../numerics/linear-algebra/small-matrices";
import { chiSquaredTail } from "../../numerics/special/probability";
import { sum } from "../../numerics/vectors";
import { type Estimate, finiteOr, notAvailable } from "../../table/cell";
import {
  countStatistics,
  covarianceTable,
  freeConstraints,
  likelihoodStatistics,
  overall,
  secondary,
  type Statistic,
  type Summary,
} from "../contract/summary";
import { summariseJoint } from "../joint-equations";
import {
  coefficientName,
  type Heterogeneity,
  type MetaMethod,
  type MetaModel,
  referenceDfOf,
  UNPAIRED,
} from "./model";

const METHODS: Record<MetaMethod, string> = {
  reml: "random effects by REML",
  ml: "random effects by maximum likelihood",
  fixed: "fixed effects",
  mm: "random effects by the method of moments",
  vc: "random effects by variance components",
};

const SATURATED = "There are no more studies than coefficients, so heterogeneity cannot be measured.";

export function summariseMeta(model: MetaModel): Summary {
  const { responses, design, method, structure, between, groups, knappHartung } = model;
  const terms = columnNames(design);
  const structured =
    (responses.length > 1 && method !== "fixed") || structure === "fixed" ? `, bscov=${structure}` : "";
  return {
    description: [
      `Meta-analysis, ${METHODS[method]}${structured}: ${model.formula}`,
      ...(model.converged && model.iterations > 1
        ? [`Converged in ${counted(model.iterations, "iteration")}.`]
        : []),
      ...(groups
        ? [
            `The rows lie in ${groups.levels.length} groups of ${groups.column}: group.sd is the deviation between groups, and tau that within them. Predictions are for a new group.`,
          ]
        : []),
      ...(knappHartung
        ? [
            `Tests and intervals are Knapp and Hartung's, from t on ${counted(knappHartung.df, "degree")} of freedom.`,
          ]
        : []),
    ],
    ...summariseJoint(
      model,
      responses.map((label) => ({ label, terms, df: referenceDfOf(model) })),
      (label, term) => coefficientName(responses, label, term),
    ),
    statistics: statistics(model),
    constraints: () =>
      freeConstraints(
        responses,
        responses.map(() => termLabels(design)),
      ),
    otherCovariances: { between: () => covarianceTable(responses, between, UNPAIRED) },
  };
}

/** The count takes in the coefficients, which are the values reported less Q's df, and the parameters of Ψ and Γ. */
export function metaParameterCount({ studyCounts, heterogeneity, betweenParameters }: MetaModel): number {
  return sum(studyCounts) - heterogeneity[0].df + betweenParameters;
}

function statistics(model: MetaModel): Statistic[] {
  const { responses, method, between, heterogeneity, studyCounts } = model;
  const [whole, ...own] = heterogeneity;
  const several = responses.length > 1;
  const values = sum(studyCounts);
  const logLikelihood = finiteOr(
    model.logLikelihood,
    `The method ${method} has no likelihood. Use reml or ml.`,
  );
  const pairs = pairsOf(responses.length);
  const correlation = correlationOf(between);
  const hidden =
    (hide: boolean) =>
    (statistic: Statistic): Statistic =>
      hide ? secondary(statistic) : statistic;
  return [
    ...countStatistics(model, whole.df).map((statistic) =>
      hidden(statistic.name === "df.residual")(statistic),
    ),
    ...heterogeneityStatistics(whole, "", ""),
    ...responses.flatMap((equation, j) => [
      {
        equation,
        name: "outcome.n",
        value: studyCounts[j],
        secondary: values === responses.length * model.rowsUsed,
      },
      ...heterogeneityStatistics(own[j], equation, "outcome.").map(hidden(!several)),
    ]),
    ...responses.map((equation, j) => ({
      equation,
      name: "tau",
      value: Math.sqrt(between[j][j]),
      secondary: method === "fixed",
    })),
    ...pairs.map(([j, k]) => ({
      equation: `${responses[j]}, ${responses[k]}`,
      name: "correlation",
      value: finiteOr(
        correlation[j][k],
        Number.isNaN(between[j][k]) ? UNPAIRED : "A between-study variance is 0, so there is no correlation.",
      ),
      secondary:
        method === "fixed" ||
        pairs.length > 6 ||
        ["id", "diag"].includes(model.structure) ||
        Number.isNaN(correlation[j][k]),
    })),
    ...groupStatistics(model),
    ...likelihoodStatistics(
      logLikelihood,
      metaParameterCount(model),
      method === "reml" ? whole.df : values,
    ).map(hidden(typeof logLikelihood !== "number")),
    secondary(overall("converged", model.converged)),
    secondary(overall("iterations", model.iterations)),
    ...tauLimitStatistics(model).map(secondary),
  ];
}

function groupStatistics({ responses, groups, structure }: MetaModel): Statistic[] {
  if (!groups) return [];
  const { covariance } = groups;
  const correlation = correlationOf(covariance);
  const pairs = pairsOf(responses.length);
  return [
    ...responses.map((equation, j) => ({ equation, name: "group.sd", value: Math.sqrt(covariance[j][j]) })),
    ...pairs.map(([j, k]) => ({
      equation: `${responses[j]}, ${responses[k]}`,
      name: "group.correlation",
      value: finiteOr(correlation[j][k], "A variance between groups is 0, so there is no correlation."),
      secondary: pairs.length > 6 || ["id", "diag"].includes(structure) || Number.isNaN(correlation[j][k]),
    })),
  ];
}

function tauLimitStatistics({ responses, method, structure, groups, tauLimits }: MetaModel): Statistic[] {
  const reason = tauLimits
    ? SATURATED
    : method === "fixed"
      ? "Fixed effects take tau to be 0. Use method=reml for its limits."
      : structure === "fixed"
        ? "bscov=fixed takes tau as known. Remove it to estimate tau."
        : groups
          ? "Q-profile limits need independent rows, so a model with groups has none."
          : "The model was saved without limits for tau. Enter its formula again.";
  return ["tau.lower", "tau.upper"].flatMap((name, end) =>
    responses.map((equation, j) => ({ equation, name, value: finiteOr(tauLimits?.[j][end] ?? NaN, reason) })),
  );
}

/** I² is the percentage of Q beyond its expectation without heterogeneity. */
export function iSquared({ statistic, df }: Heterogeneity): Estimate {
  return df > 0 ? (statistic > df ? 100 * (1 - df / statistic) : 0) : notAvailable(SATURATED);
}

function heterogeneityStatistics(test: Heterogeneity, equation: string, prefix: string): Statistic[] {
  const { statistic, df } = test;
  return [
    { equation, name: `${prefix}Q`, value: df > 0 ? statistic : 0 },
    { equation, name: `${prefix}Q.df`, value: df, secondary: prefix !== "" },
    { equation, name: `${prefix}Q.p`, value: finiteOr(chiSquaredTail(statistic, df), SATURATED) },
    { equation, name: `${prefix}I2`, value: iSquared(test) },
  ];
}
