// A system of equations as a FittedModel.
import { parseLinearEquations } from "../../formula/syntax/linear-equations";
import { once } from "../../numerics/remember";
import { range } from "../../numerics/vectors";
import { equationMeans, linearAverager } from "../effects/linear-averager";
import type { FittedModel } from "../fitted-model";
import { describeWeight, gaussianPredictions, NORMAL_LIKELIHOOD } from "../gaussian/fitted";
import { startsOf } from "../linear-equations";
import { ownersOf, separateEquations, termsOf } from "../terms";
import { clusteredDf, isAliased, withClassicalErrors } from "../uncertainty";
import { regressorDesign, systemDf, type SystemModel, systemParameterCount } from "./model";
import { systemPredictor } from "./predict";
import { systemDiagnostics } from "./residuals";
import { systemSpecification } from "./specification";
import { summariseSystem } from "./summary";

export function fittedSystem(model: SystemModel): FittedModel {
  const { equations, responses, uncertainty } = model;
  const designs = equations.map(regressorDesign);
  const summary = once(() => summariseSystem(model));
  return {
    label: model.formula,
    summary,
    parameterCount: () => systemParameterCount(model),
    referenceDf: () => clusteredDf(uncertainty, systemDf(model)),
    designs,
    designOf: (equation) => designs[equation],
    terms() {
      const owners = designs.map((design) => ownersOf(design));
      const starts = startsOf(owners.map(({ length }) => length));
      return designs.map((design, k) =>
        termsOf(design, owners[k], (index) => isAliased(uncertainty, index), starts[k]).map((term) => ({
          ...term,
          label: `${responses[k]}: ${term.label}`,
        })),
      );
    },
    linearStructure() {
      const structure = separateEquations(designs, range(designs.length));
      if (model.restrictions.length === 0) return structure;
      const names = summary().coefficients.map(({ name }) => name);
      const written = parseLinearEquations(model.restrictions.join(";"), names, "restriction");
      const rows = written.map(({ multiples }) => multiples);
      return { ...structure, restrictions: { rows, solution: model.coefficients } };
    },
    predictionOptions: ["weights", "equation", "useDfSys"],
    ...gaussianPredictions(responses, (newdata, options) => systemPredictor(model, newdata, options)),
    describeNewObservation: (newdata) => describeWeight(equations[0].observed, newdata),
    diagnostics: (data) => systemDiagnostics(withClassicalErrors(model), data),
    averager: (data) => linearAverager(equationMeans(model, summary().coefficients, designs), designs, data),
    specification: () => systemSpecification(model),
    likelihood: () => ({
      ...NORMAL_LIKELIHOOD,
      // With several equations, only SUR that is iterated to the end reaches the maximum.
      atMaximum:
        responses.length === 1 || (model.method === "SUR" && model.iterations > 1 && model.converged),
      restricted: false,
      responses: equations.flatMap(({ observed }) => observed.responses.map(({ name }) => name)),
      exchangeable: false,
      errorDistribution: { outline: model.kind },
    }),
  };
}
