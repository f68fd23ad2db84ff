// A linear model as a FittedModel.
import { columnNames } from "../../formula/design/design";
import { fixedWidth } from "../../formula/design/term-roles";
import { once } from "../../numerics/remember";
import type { FittedModel } from "../contract/fitted-model";
import { ownersOf, separateEquations, termsOf } from "../contract/terms";
import { linearAverager } from "../effects/linear-averager";
import { describeWeight, gaussianPredictions, NORMAL_LIKELIHOOD } from "../gaussian/fitted";
import { listGroupEffects } from "../penalised/groups";
import { unreportedLikelihood } from "../penalised/model";
import { listSmoothCurves } from "../penalised/smooth-curves";
import { isAliased } from "../uncertainty/aliases";
import {
  clusteredDf,
  errorOfCoefficient,
  standardErrorOf,
  withClassicalErrors,
} from "../uncertainty/uncertainty";
import {
  type LinearModel,
  linearParameterCount,
  residualCovariance,
  residualDf,
  sigmas,
  uncertaintyOf,
} from "./model";
import { linearPredictor } from "./predict";
import { linearDiagnostics } from "./residuals";
import { responseMeans } from "./response-errors";
import { seriesOf } from "./series";
import { linearSpecification } from "./specification";
import { penalisedViews, summariseLinear } from "./summary";

export function fittedLinear(model: LinearModel): FittedModel {
  const { design, observed, responses, uncertainty } = model;
  const summary = once(() => summariseLinear(model));
  return {
    label: model.formula,
    summary,
    parameterCount: () => linearParameterCount(model),
    referenceDf: () => clusteredDf(uncertainty, residualDf(model)),
    designs: [design],
    designOf: () => design,
    terms() {
      // The aliases are of the design's columns, and hold for every response.
      const width = fixedWidth(design);
      const isCollinear = (index: number): boolean => isAliased(uncertainty, index % width);
      return [termsOf(design, ownersOf(design, responses.length), isCollinear)];
    },
    linearStructure: () =>
      separateEquations(
        [design],
        responses.map(() => 0),
      ),
    predictionOptions: ["weights"],
    ...gaussianPredictions(responses, (newdata, { weights }) => linearPredictor(model, newdata, weights)),
    describeNewObservation: (newdata) => describeWeight(observed, newdata),
    diagnostics: (data) => linearDiagnostics(withClassicalErrors(model), data),
    averager: (data) => linearAverager(responseMeans(model, summary().coefficients), [design], data),
    specification: () => linearSpecification(model),
    likelihood: () => ({
      ...NORMAL_LIKELIHOOD,
      atMaximum: true,
      restricted: !!model.penalised?.some(({ fit }) => fit.method === "reml" && fit.groups.length > 0),
      marginal: unreportedLikelihood(model.penalised?.map(({ fit }) => fit) ?? [], responses.length),
      responses: observed.responses.map(({ name }) => name),
      exchangeable: design.offsets.every(({ length }) => length === 1),
      errorDistribution: { outline: model.kind },
    }),
    groupEffects: () =>
      penalisedViews(model).flatMap((view, response) => {
        const [own, sigma] = [uncertaintyOf(model, response), sigmas(model)[response]];
        return listGroupEffects(
          view,
          model.coefficients[response],
          (index) => sigma * errorOfCoefficient(own, index),
        );
      }),
    smoothCurves: () =>
      penalisedViews(model).flatMap((view, response) => {
        const [own, sigma] = [uncertaintyOf(model, response), sigmas(model)[response]];
        return listSmoothCurves(
          view,
          model.coefficients[response],
          (gradient) => sigma * standardErrorOf(own, gradient),
        );
      }),
    series: () => seriesOf(model),
    leastSquares: model.penalised
      ? undefined
      : () => ({
          columns: columnNames(design),
          estimates: model.coefficients,
          residualDf: residualDf(model),
          sigmas: sigmas(model),
          residualCovariance: residualCovariance(model),
        }),
  };
}
