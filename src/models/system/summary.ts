import { counted } from "../../errors";
import { termLabels } from "../../formula/design/design";
import { correlationOf, pairsOf } from "../../numerics/linear-algebra/small-matrices";
import { chiSquaredTail, fTail } from "../../numerics/special/probability";
import { sum } from "../../numerics/vectors";
import { finiteOr } from "../../table/cell";
import {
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
  degreesOfFreedom,
  type Equation,
  regressorDesign,
  regressorNames,
  sigmaOf,
  systemDf,
  type SystemModel,
  systemParameterCount,
} from "./model";

const FEW_SHARED = "Too few rows are complete in every equation.";

export function summariseSystem(model: SystemModel): Summary {
  const { equations, responses, method, iterations, residualCovariance, panel } = model;
  const df = degreesOfFreedom(model);
  const terms = equations.map((equation, index) => ({
    label: equation.label,
    terms: regressorNames(equation),
    df: df[index],
  }));
  return {
    description: [
      `System of ${counted(equations.length, "equation")}, by ${method}${iterations > 1 ? ` in ${iterations} iterations` : ""}.`,
      ...(panel
        ? [
            `${model.formula} for each ${panel.unit}, with ${panel.pooled ? "the same coefficients for all" : "coefficients of its own"}. Rows are matched by ${panel.time}.`,
          ]
        : equations.map(({ label, formula }) => `${label}: ${formula}`)),
    ],
    ...summariseJoint(model, terms, coefficientName),
    statistics: [
      ...equationStatistics(equations),
      ...systemStatistics(model),
      ...instrumentStatistics(equations),
    ],
    laterStatistics: hausmanStatistics(model),
    constraints: () => ({
      ...freeConstraints(
        responses,
        equations.map((equation) => termLabels(regressorDesign(equation))),
      ),
      restrictions: model.restrictions,
    }),
    otherCovariances: { residual: () => covarianceTable(responses, residualCovariance, FEW_SHARED) },
  };
}

function equationStatistics(equations: readonly Equation[]): Statistic[] {
  const each = (name: string, value: (equation: Equation) => number): Statistic[] =>
    equations.map((equation) => ({
      name,
      equation: equation.label,
      value: finiteOr(value(equation), "The response is constant."),
    }));
  const unexplained = ({ residualSquares, totalSquares }: Equation): number => residualSquares / totalSquares;
  return [
    ...each("n", ({ rowsUsed }) => rowsUsed),
    ...each("dropped", ({ rowsDropped }) => rowsDropped).map(secondary),
    ...each("df.residual", ({ rowsUsed, rank }) => rowsUsed - rank).map(secondary),
    ...each("sigma", sigmaOf),
    ...each("r.squared", (equation) => 1 - unexplained(equation)),
    ...each(
      "adj.r.squared",
      (equation) =>
        1 - (unexplained(equation) * (equation.rowsUsed - 1)) / (equation.rowsUsed - equation.rank),
    ).map(secondary),
    ...each("deviance", ({ residualSquares }) => residualSquares).map(secondary),
  ];
}

function systemStatistics(model: SystemModel): Statistic[] {
  const { equations, responses, residualCovariance, breuschPagan } = model;
  const pairs = pairsOf(equations.length);
  const correlation = correlationOf(residualCovariance);
  const between = (name: string, matrix: number[][]): Statistic[] =>
    pairs.map(([i, j]) => ({
      name,
      equation: `${responses[i]}, ${responses[j]}`,
      value: finiteOr(matrix[i][j], FEW_SHARED),
      secondary: name === "covariance" || pairs.length > 6,
    }));
  const logLikelihood = finiteOr(
    model.logLikelihood,
    "There is no likelihood with instruments, with rows that only some equations have, or with a redundant equation.",
  );
  const total = (pick: (equation: Equation) => number): number => sum(equations.map(pick));
  const independence = [
    overall("breusch.pagan", finiteOr(breuschPagan, FEW_SHARED)),
    secondary(overall("breusch.pagan.df", pairs.length)),
    overall("breusch.pagan.p", finiteOr(chiSquaredTail(breuschPagan, pairs.length), FEW_SHARED)),
  ];
  return [
    overall(
      "mcelroy",
      finiteOr(
        model.mcelroy,
        "The residual covariance cannot be inverted: an equation is redundant, or too few rows are complete in all.",
      ),
    ),
    ...[
      overall(
        "system.r.squared",
        finiteOr(
          1 - total((each) => each.residualSquares) / total((each) => each.totalSquares),
          "The responses are constant.",
        ),
      ),
      overall("system.df", systemDf(model)),
      ...likelihoodStatistics(
        logLikelihood,
        systemParameterCount(model),
        total((each) => each.rowsUsed),
      ),
      overall("converged", model.converged),
      overall("iterations", model.iterations),
    ].map(secondary),
    ...between("covariance", residualCovariance),
    ...between("correlation", correlation),
    ...(pairs.length > 0 ? independence : []),
  ];
}

function hausmanStatistics({ hausman, rank, uncertainty }: SystemModel): Statistic[] {
  if (hausman === undefined) return [];
  const statistic = uncertainty.robust || hausman < 0 ? NaN : hausman;
  const reason =
    hausman < 0
      ? "Hausman's statistic is negative, so there is no test. Use sargan."
      : "Hausman's test needs several equations, at most 500 coefficients, and no restrictions or robust errors.";
  return [
    overall("hausman", finiteOr(statistic, reason)),
    overall("hausman.df", rank),
    overall("hausman.p", finiteOr(chiSquaredTail(statistic, rank), reason)),
  ].map(secondary);
}

function instrumentStatistics(equations: readonly Equation[]): Statistic[] {
  const stages = equations.flatMap(({ label, firstStages }) =>
    firstStages.flatMap(({ name, statistic, df, residualDf, conditional }): Statistic[] => {
      const equation = `${label}: ${name}`;
      return [
        { equation, name: "first.stage.F", value: statistic },
        { equation, name: "first.stage.p", value: fTail(statistic, df, residualDf), secondary: true },
        { equation, name: "conditional.F", value: conditional, secondary: firstStages.length === 1 },
      ];
    }),
  );
  const sargans = equations.flatMap(({ label: equation, sargan, projections }): Statistic[] => {
    if (projections.length === 0) return [];
    const { statistic, df } = sargan ?? { statistic: NaN, df: 0 };
    const reason = `${equation} is exactly identified, so its instruments cannot be tested.`;
    return [
      { equation, name: "sargan", value: finiteOr(statistic, reason), secondary: !sargan },
      { equation, name: "sargan.df", value: df, secondary: true },
      {
        equation,
        name: "sargan.p",
        value: finiteOr(chiSquaredTail(statistic, df), reason),
        secondary: !sargan,
      },
    ];
  });
  return [...stages, ...sargans];
}
