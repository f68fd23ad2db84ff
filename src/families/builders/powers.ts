// A special case or restatement in which each of the parent's parameters is a product of powers of the new ones.
import { triangular } from "../../numerics/vectors";
import { amended } from "../contract/amended";
import type { Distribution } from "../contract/distribution";
import type { Parameter } from "../contract/parameter";
import type { Values } from "../contract/row";
import { inLinearForms, type LinearForm } from "./direct";
import { reparameterised } from "./reparameterised";

/** A factor, then the power of each new parameter. */
type Product = readonly [factor: number, ...powers: number[]];

function valueOf(product: Float64Array, parameters: Values): number {
  let value = product[0];
  for (let j = 1; j < product.length; j++) {
    const base = parameters[j - 1];
    const power = product[j];
    if (power !== 0) value *= power === 1 ? base : power === -1 ? 1 / base : base ** power;
  }
  return value;
}

/** The parent in new parameters. `given` has a product for each of the parent's. */
export function inPowers(
  parent: Distribution,
  parameters: readonly Parameter[],
  given: readonly Product[],
  starts: Distribution["starts"],
): Distribution {
  const products = Array.from(given, (product) => Float64Array.from(product));
  const powers = Array.from(given, (product) => Float64Array.from(parameters, (_, j) => product[j + 1] ?? 0));
  const distribution = reparameterised(parent, {
    parameters,
    starts,
    convert({ values }, own) {
      for (let i = 0; i < products.length; i++) values[i] = valueOf(products[i], own);
    },
    jacobian(out, own) {
      for (let i = 0; i < products.length; i++) {
        const value = valueOf(products[i], own);
        for (let j = 0; j < parameters.length; j++) out[i][j] = (powers[i][j] * value) / own[j];
      }
    },
    subtractHessians(out, score, own) {
      for (let i = 0; i < products.length; i++) {
        const weighted = score[i] * valueOf(products[i], own);
        for (let j = 0; j < parameters.length; j++) {
          for (let k = 0; k <= j; k++) {
            const factor = powers[i][j] * (powers[i][k] - Number(j === k));
            if (factor !== 0) out[triangular(j, k)] -= (factor * weighted) / own[j] / own[k];
          }
        }
      }
    },
  });
  const direct = parent.numerics?.direct;
  if (!direct?.links.every((link) => link === "loglink")) return distribution;
  const forms = given.map(([factor, ...own]): LinearForm => [Math.log(factor), ...own]);
  return amended(distribution, {
    numerics: {
      direct: inLinearForms(
        direct,
        parameters.map(() => "loglink"),
        forms,
      ),
    },
  });
}
