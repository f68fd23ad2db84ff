// F(y) = 1 - exp(-a·L - b·L²), where L = log(y / y0). With a = 0 it has one parameter.
import { refuse } from "../../../errors";
import type { Settings } from "../../../formula/options/named-arguments";
import { log } from "../../../numerics/autodiff/jet-functions";
import { mean } from "../../../numerics/vectors";
import { differentiated } from "../../builders/differentiated";
import { rearranged } from "../../builders/reparameterised";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { above, POSITIVE } from "../../contract/support";
import { erfcx } from "../../../numerics/special/erfcx";

const ONE_SHAPE = {
  advice: "There it becomes benini1. If that holds for every row, use that.",
  nested: true,
};
const PARETO = { advice: "There it becomes a Pareto distribution. Its predictions hold.", nested: true };

function benini(settings: Settings): Distribution {
  const y0 = settings.number("y0") ?? NaN;
  if (!(y0 > 0)) refuse(`y0 is the known lower limit of the response, and must be above 0, not ${y0}.`);
  const logOf = (y: number): number => (y > y0 ? Math.log1p((y - y0) / y0) : 0);
  const hazardTo = (y: number, a: number, b: number): number => logOf(y) * (a + b * logOf(y));
  return differentiated({
    parameters: [
      {
        name: "shape1",
        domain: POSITIVE,
        link: "loglink",
        uncertainty: "weak",
        boundary: { low: ONE_SHAPE },
      },
      { name: "shape2", domain: POSITIVE, link: "loglink", uncertainty: "weak", boundary: { low: PARETO } },
    ],
    support: above(y0),
    starts({ columns: [y], weights }) {
      const [first, second] = [1, 2].map((power) =>
        mean(
          y.map((value) => logOf(value) ** power),
          weights,
        ),
      );
      return [[0.3 / first, 0.7 / second]];
    },
    logDensity([y], [a, b]) {
      const L = logOf(y);
      return log(a.plus(b.times(2 * L)).over(y)).minus(a.plus(b.times(L)).times(L));
    },
    mean: ([a, b]) => y0 * (1 + Math.sqrt(Math.PI / (4 * b)) * erfcx((a - 1) / (2 * Math.sqrt(b)))),
    reporting: { fitsMedian: true },
    cdf: (y, [a, b]) => -Math.expm1(-hazardTo(y, a, b)),
    survival: (y, [a, b]) => Math.exp(-hazardTo(y, a, b)),
    quantile(probability, [a, b]) {
      const hazard = -Math.log1p(-probability);
      return y0 * Math.exp((2 * hazard) / (a + Math.sqrt(a * a + 4 * b * hazard)));
    },
  });
}

export const benini1: FamilyDefinition = {
  name: "benini1",
  summary: "Benini: amounts above a known limit y0, with a tail lighter than Pareto's.",
  arguments: ["y0"],
  required: "y0=1",
  create: (settings) =>
    amended(
      rearranged(
        benini(settings),
        [{ from: "shape2", name: "shape", uncertainty: undefined, boundary: { low: undefined } }],
        {
          shape1: 0,
        },
      ),
      {
        information(out, [shape]) {
          out[0] = 1 / (shape * shape);
        },
        vgam: {
          quantileLink: {
            name: "benini1Qlink",
            power: -1 / 2,
            origin: Math.log(settings.number("y0") ?? NaN),
            inLogs: true,
          },
        },
      },
    ),
};

export const benini2: FamilyDefinition = {
  name: "benini2",
  summary: "Benini with two shapes: between Pareto's distribution and benini1.",
  arguments: ["y0"],
  required: "y0=1",
  create: benini,
};
