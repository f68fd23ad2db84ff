// A location-scale family with one shape, from its standardised log-density in jets.
import { independentVariables, type Jet } from "../../numerics/autodiff/jet";
import { integrateOverLine } from "../../numerics/calculus/quadrature";
import { rememberLast } from "../../numerics/remember";
import type { Distribution } from "../contract/distribution";
import { locationScale, type Standard } from "./location-scale";

const [VALUE, FIRST, SECOND] = ([0, 1, 2] as const).map((order) => independentVariables(2, order));

/** The information is integrated about 0, so most of the density must lie within a few units of it. */
export function shaped(
  logDensity: (z: Jet, shape: Jet) => Jet,
  rest: Omit<Standard, "logDensity" | "derivatives" | "information">,
): Distribution {
  const at = (variables: typeof VALUE, z: number, shape: number): Jet => {
    const jets = variables([z, shape]);
    return logDensity(jets[0], jets[1]);
  };
  const addProducts = (shape: number) => (totals: Float64Array, z: number, weight: number) => {
    const { value, gradient } = at(FIRST, z, shape);
    const mass = weight * Math.exp(value);
    if (!(mass > 0)) return 0;
    const [a, b, c] = [-gradient[0], -z * gradient[0] - 1, gradient[1]];
    [a * a, a * b, b * b, a * c, b * c, c * c].forEach((product, k) => (totals[k] += mass * product));
    return mass;
  };
  return locationScale({
    ...rest,
    logDensity: (z, shape) => at(VALUE, z, shape).value,
    derivatives(z, shape) {
      const { gradient, hessian } = at(SECOND, z, shape);
      return [-gradient[0], -hessian[0], gradient[1], -hessian[1], -hessian[2]];
    },
    information: rememberLast((shape) => [...integrateOverLine(6, addProducts(shape), 0, 1)]),
  });
}
