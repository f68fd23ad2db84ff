// Quasi-likelihood models have no AIC. Nested ones are compared by their deviances, as in R's anova(test = "F").
import type { QuasiLikelihood } from "../../models/contract/likelihood";
import type { Listing } from "../../models/contract/listing";
import { isError } from "../../table/cell";
import { likelihoodRatio, ratioCells } from "../tests/likelihood-ratio";

export interface QuasiFit {
  label: string;
  parameters: number;
  quasi: QuasiLikelihood;
  /** Why it cannot be tested against the model before it. Undefined if it can. */
  obstacle?: string;
}

/** Each test takes the dispersion of the larger of its two models. */
export function compareDeviances(fits: readonly QuasiFit[]): Listing {
  return {
    header: ["Model", "Parameters", "Deviance", "Dispersion", "F", "df", "Residual df", "p", "Notes"],
    rows: fits.map((fit, index) => {
      const own = [fit.label, fit.parameters, fit.quasi.deviance, fit.quasi.dispersion];
      if (index === 0 || fit.obstacle) return [...own, "", "", "", "", fit.obstacle ?? ""];
      const [smaller, larger] = [fits[index - 1], fit].sort((a, b) => a.parameters - b.parameters);
      const df = larger.parameters - smaller.parameters;
      const fall = likelihoodRatio(-larger.quasi.deviance / 2, -smaller.quasi.deviance / 2);
      const [f, residualDf, p] = isError(fall) ? [fall, fall, fall] : ratioCells(fall, df, larger.quasi);
      return [...own, f, df, residualDf, p, ""];
    }),
  };
}
