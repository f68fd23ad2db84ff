// A system of equations as a FittedModel.
import { quote, refuse } from "../../errors";
import { newTable } from "../../formula/rows/new-rows";
import { once } from "../../numerics/remember";
import { range, startsOf } from "../../numerics/vectors";
import { alignNewdata } from "../../table/newdata";
import { hasColumn } from "../../table/table";
import type { FittedModel } from "../contract/fitted-model";
import { ownersOf, separateEquations, termsOf } from "../contract/terms";
import { readAveragedRows } from "../effects/averaged-rows";
import { averagerOn, equationMeans } from "../effects/linear-averager";
import { describeWeight, gaussianPredictions, NORMAL_LIKELIHOOD } from "../gaussian/fitted";
import { normalSampler } from "../gaussian/sampler";
import { isAliased } from "../uncertainty/aliases";
import { clusteredDf, withClassicalErrors } from "../uncertainty/uncertainty";
import { restrictionEquations } from "./given-restrictions";
import { pooledCount, regressorDesign, systemDf, type SystemModel, systemParameterCount } from "./model";
import { sharesOfUnits } from "./panel";
import { systemPredictor } from "./predict";
import { systemDiagnostics } from "./residuals";
import { systemSpecification } from "./specification";
import { summariseSystem } from "./summary";

export function fittedSystem(model: SystemModel): FittedModel {
  const { equations, responses, uncertainty, panel } = model;
  const designs = equations.map(regressorDesign);
  const summary = once(() => summariseSystem(model));
  return {
    label: model.formula + (panel ? ` (${panel.pooled ? "pooled over" : "for each"} ${panel.unit})` : ""),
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
      const names = summary().coefficients.map(({ name }) => name);
      const rows = restrictionEquations(model.restrictions, names, pooledCount(panel, equations)).map(
        ({ multiples }) => multiples,
      );
      return rows.length === 0
        ? structure
        : { ...structure, restrictions: { rows, solution: model.coefficients } };
    },
    predictionOptions: ["weights", "equation", "useDfSys"],
    ...gaussianPredictions(responses, (newdata, options) => systemPredictor(model, newdata, options)),
    sampler(newdata, options) {
      if (panel && hasColumn(newTable(designs, newdata), panel.unit)) {
        refuse(
          `The units of a panel are drawn together, on one row, since their errors are related. Leave the column ${quote(panel.unit)} out of the new data.`,
        );
      }
      return normalSampler(systemPredictor(model, newdata, options));
    },
    describeNewObservation: (newdata) => describeWeight(equations[0].observed, newdata),
    diagnostics: (data) => systemDiagnostics(withClassicalErrors(model), data),
    averager(data) {
      const rows = readAveragedRows(designs, data);
      const ofDesigns =
        panel && sharesOfUnits(model, alignNewdata(data, designs[0], "the data"), rows.shares[0]);
      return averagerOn(equationMeans(model, summary().coefficients, designs), { ...rows, ofDesigns });
    },
    time: panel?.time,
    meanSquare: () =>
      model.meanSquare ??
      refuse("The model was saved without what Theil's F needs. Enter its formula again."),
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
