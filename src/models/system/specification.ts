// Fits a system of equations again.
import { termLabels } from "../../formula/design/design";
import { withoutPredictors } from "../../formula/syntax/edit";
import { nameText } from "../../formula/syntax/expression";
import { alignNewdata } from "../../table/newdata";
import { optionsFor, type Specification } from "../contract/specification";
import { fitSystem } from "./fit";
import { type SystemModel, usesInstruments } from "./model";

export function systemSpecification(model: SystemModel): Specification {
  const { equations, asked, panel } = model;
  const formulas = equations.map(({ formula }) => formula);
  // A panel has one formula, so a change to any of its equations is a change to all.
  const join: Specification["join"] = (each) =>
    panel
      ? (each.find((formula) => formula !== formulas[0]) ?? formulas[0])
      : each.map((formula, k) => `${nameText(equations[k].label)}: ${formula}`).join("; ");
  return {
    formulas,
    join,
    options: asked?.options,
    table: (data) => alignNewdata(data, equations[0].observed, "the data"),
    fit: (data, change = {}) => fitSystem(data, change.formula ?? join(formulas), optionsFor(model, change)),
    fitWithoutPredictors: (data) =>
      fitSystem(data, join(formulas.map(withoutPredictors)), {
        weights: equations[0].observed.weights ?? undefined,
        panel: panel?.unit,
        time: panel?.time,
        pooled: panel?.pooled,
      }),
    alternatives: () => ({
      takesFamily: false,
      robust: "sandwich",
      excludedInstruments: usesInstruments(model.method)
        ? equations.map(({ design, regressors }) =>
            termLabels(design).filter(
              (_, term) => !regressors.includes(term) && design.terms[term].length > 0,
            ),
          )
        : undefined,
    }),
  };
}
