// A varying-coefficient model: the response is normal with mean Σ coefficient · regressor, and each coefficient is a
// parameter with its own link. Those with multilogitlink are shares of 1, and their parameters are ratios to the last.
import { refuse } from "../../../errors";
import { INTERCEPT } from "../../../formula/design/design";
import type { Settings } from "../../../formula/options/named-arguments";
import { solveUphill } from "../../../numerics/linear-algebra/symmetric";
import { clamp, dot, moments, range, sum, triangular } from "../../../numerics/vectors";
import { reparameterised } from "../../builders/reparameterised";
import { listedLinks } from "../../call/link-lists";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import type { Parameter } from "../../contract/parameter";
import type { Context, Quantity, Sample, Start, Values } from "../../contract/row";
import { POSITIVE, REAL } from "../../contract/support";
import { normalAsAsked } from "./uninormal";

const HELD = {
  advice: "The data ask for a coefficient that its link does not allow. Change the link, or drop the term.",
};

function leastSquares({ columns: [y], weights, regressors = [] }: Sample): Float64Array {
  const weighted = regressors.map((column) => column.map((value, row) => value * weights[row]));
  const products = weighted.map((column) => Float64Array.from(regressors, (other) => dot(column, other)));
  return solveUphill(
    products,
    Float64Array.from(weighted, (column) => dot(column, y)),
  );
}

function varyingCoefficients(settings: Settings, names?: readonly string[]): Distribution {
  const parent = normalAsAsked(settings);
  const terms = names ?? [INTERCEPT];
  const links = names ? listedLinks(settings, names) : (["identitylink"] as const);
  const shares = range(terms.length).filter((k) => links[k] === "multilogitlink");
  if (shares.length === 1) {
    refuse("multilogitlink makes coefficients add up to 1, so link.list must give it to at least two terms.");
  }
  const baseline = shares.at(-1) ?? -1;
  const own = range(terms.length).filter((k) => k !== baseline);
  const ratios = range(own.length).filter((j) => shares.includes(own[j]));
  const totalOf = (values: Values): number => 1 + sum(ratios.map((j) => values[j]));
  const coefficient = (k: number, values: Values): number =>
    (k === baseline ? 1 : values[own.indexOf(k)]) / (shares.includes(k) ? totalOf(values) : 1);
  const part = (among: readonly number[], values: Values, { regressors }: Context): number =>
    sum(among.map((k) => coefficient(k, values) * (regressors?.[k] ?? NaN)));
  const slope = (j: number, values: Values, context: Context): number => {
    const regressor = context.regressors?.[own[j]] ?? NaN;
    return ratios.includes(j) ? (regressor - part(shares, values, context)) / totalOf(values) : regressor;
  };
  const all = range(terms.length);
  const distribution = reparameterised(parent, {
    parameters: [
      ...own.map((k): Parameter => ({
        name: `coeff:${terms[k]}`,
        vgam: { linkArgument: "" },
        uncertainty: "weak",
        boundary: { low: HELD, high: HELD },
        ...(shares.includes(k)
          ? { ratio: true, domain: POSITIVE, link: "multilogitlink" }
          : { domain: REAL, link: links[k] }),
      })),
      parent.parameters[1],
    ],
    starts(sample) {
      const [fitted, given] = [leastSquares(sample), settings.numbers("icoefficients")];
      const share = (k: number): number => clamp(fitted[k], 0.05, 1);
      const scale =
        moments(sample.columns[0], sample.weights).deviation ** (parent.parameters[1].name === "sd" ? 1 : 2);
      const start: Start = own.map((k) => (shares.includes(k) ? share(k) / share(baseline) : fitted[k]));
      return [start, ...(given ? [own.map((_, j) => given[j % given.length])] : [])].map((values) => [
        ...values,
        scale,
      ]);
    },
    convert({ values }, parameters, context) {
      values[0] = part(all, parameters, context);
      values[1] = parameters[own.length];
    },
    jacobian(out, parameters, context) {
      for (let j = 0; j < own.length; j++) out[0][j] = slope(j, parameters, context);
      out[1][own.length] = 1;
    },
    subtractHessians(out, [score], parameters, context) {
      for (const j of ratios) {
        for (const k of ratios.filter((other) => other <= j)) {
          out[triangular(j, k)] +=
            (score * (slope(j, parameters, context) + slope(k, parameters, context))) / totalOf(parameters);
        }
      }
    },
  });
  return amended(distribution, {
    boundary: {
      levelRidge: "expected",
      ifFailed: "A term that is in both the formula and form2 can make two coefficients the same.",
    },
    reporting: {
      derived: Object.fromEntries(
        shares.map((k): [string, Quantity] => [`coeff:${terms[k]}`, (values) => coefficient(k, values)]),
      ),
    },
  });
}

export const normalVcm: FamilyDefinition = {
  name: "normal.vcm",
  summary:
    "Varying coefficients: a regression, given in the option form2, whose coefficients have limits or predictors.",
  arguments: ["link.list", "earg.list", "var.arg", "lvar", "icoefficients"],
  hasRegressors: true,
  vgam: { oneResponse: "Fit each on its own." },
  create: varyingCoefficients,
};
