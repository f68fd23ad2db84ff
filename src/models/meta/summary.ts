import { counted } from "../../errors";
import { designColumns, termLabels } from "../../formula/design/design";
import { correlationOf, pairsOf } from "../../numerics/linear-algebra/small-matrices";
import { chiSquaredTail } from "../../numerics/special/probability";
import { sum } from "../../numerics/vectors";
import { finiteOr } from "../../table/cell";
import { summariseJoint } from "../linear-equations";
import {
  countStatistics,
  covarianceTable,
  freeConstraints,
  likelihoodStatistics,
  overall,
  secondary,
  type Statistic,
  type Summary,
} from "../summary";
import { coefficientName, type Heterogeneity, type MetaMethod, type MetaModel, UNPAIRED } from "./model";

const METHODS: Record<MetaMethod, string> = {
  reml: "random effects by REML",
  ml: "random effects by maximum likelihood",
  fixed: "fixed effects",
  mm: "random effects by the method of moments",
  vc: "random effects by variance components",
};

export function summariseMeta(model: MetaModel): Summary {
  const { responses, design, method, structure, between } = model;
  const terms = designColumns(design).map(({ name }) => name);
  const structured = responses.length > 1 && method !== "fixed" ? `, bscov=${structure}` : "";
  return {
    description: [
      `Meta-analysis, ${METHODS[method]}${structured}: ${model.formula}`,
      ...(model.converged && model.iterations > 1
        ? [`Converged in ${counted(model.iterations, "iteration")}.`]
        : []),
    ],
    ...summariseJoint(
      model,
      responses.map((label) => ({ label, terms, df: Infinity })),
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

/** The count takes in the coefficients, which are the values reported less Q's df, and the parameters of Ψ. */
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
    ...likelihoodStatistics(
      logLikelihood,
      metaParameterCount(model),
      method === "reml" ? whole.df : values,
    ).map(hidden(typeof logLikelihood !== "number")),
    secondary(overall("converged", model.converged)),
    secondary(overall("iterations", model.iterations)),
  ];
}

/** I² is the percentage of Q beyond its expectation without heterogeneity. */
function heterogeneityStatistics(
  { statistic, df }: Heterogeneity,
  equation: string,
  prefix: string,
): Statistic[] {
  const tested = (value: number): Statistic["value"] =>
    finiteOr(
      df > 0 ? value : NaN,
      "There are no more studies than coefficients, so heterogeneity cannot be measured.",
    );
  return [
    { equation, name: `${prefix}Q`, value: df > 0 ? statistic : 0 },
    { equation, name: `${prefix}Q.df`, value: df, secondary: prefix !== "" },
    { equation, name: `${prefix}Q.p`, value: tested(chiSquaredTail(statistic, df)) },
    { equation, name: `${prefix}I2`, value: tested(statistic > df ? 100 * (1 - df / statistic) : 0) },
  ];
}
