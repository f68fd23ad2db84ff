// The bivariate normal. With standardised values u and v and c = 1 / (1 - rho²), the slopes of minus the
// log-density in u and v are a = c · (u - rho · v) and b = c · (v - rho · u).
import { LOG_ROOT_TWO_PI } from "../../numerics/special/elementary";
import { standardNormalQuantile } from "../../numerics/special/probability";
import { mean, moments } from "../../numerics/vectors";
import { normal } from "../continuous/real/uninormal";
import { amended } from "../contract/amended";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import type { Context, Values } from "../contract/row";
import { jointly, marginOf, SOME_COLUMNS } from "./margins";

const single = normal("sd", 1);
const ONE_LINE = { advice: "One response determines the other exactly. Fit just one, with uninormal." };

function standardised(
  [y1, y2]: Values,
  [mean1, mean2, sd1, sd2, rho]: Values,
  { complements }: Context,
): number[] {
  const [u, v, c] = [(y1 - mean1) / sd1, (y2 - mean2) / sd2, 1 / (complements[4] * (1 + rho))];
  return [u, v, c, c * (u - rho * v), c * (v - rho * u)];
}

function bivariateNormal(names: readonly string[]): Distribution {
  const labels = [names[0], names[1]];
  return jointly(
    {
      parameters: [
        ...single.parameters.flatMap((parameter) =>
          [1, 2].map((k) => ({ ...parameter, name: parameter.name + k })),
        ),
        {
          name: "rho",
          domain: [-1, 1],
          link: "rhobitlink",
          interceptOnly: true,
          boundary: { low: ONE_LINE, high: ONE_LINE },
        },
      ],
      starts({ columns: [y1, y2], weights }) {
        const [first, second] = [moments(y1, weights), moments(y2, weights)];
        const covariance = mean(
          y1.map((y, row) => (y - first.centre) * (y2[row] - second.centre)),
          weights,
        );
        return [0, covariance / first.deviation / second.deviation].map((rho) => [
          y1,
          y2,
          first.deviation,
          second.deviation,
          rho,
        ]);
      },
      logDensity(y, parameters, context) {
        const [, v, c, a] = standardised(y, parameters, context);
        return (
          (Math.log(c) - (a * a) / c - v * v) / 2 -
          Math.log(parameters[2] * parameters[3]) -
          2 * LOG_ROOT_TWO_PI
        );
      },
      score(out, y, parameters, context) {
        const [[u, v, c, a, b], [, , sd1, sd2, rho]] = [standardised(y, parameters, context), parameters];
        out.set([a / sd1, b / sd2, (u * a - 1) / sd1, (v * b - 1) / sd2, rho * c + a * b]);
      },
      curvature(out, y, parameters, context) {
        const [[u, v, c, a, b], [, , sd1, sd2, rho]] = [standardised(y, parameters, context), parameters];
        const [cross, turnA, turnB] = [(-rho * c) / (sd1 * sd2), c * (b - rho * a), c * (a - rho * b)];
        out.set([
          ...[c / sd1 ** 2],
          ...[cross, c / sd2 ** 2],
          ...[(a + c * u) / sd1 ** 2, cross * u, (u * (2 * a + c * u) - 1) / sd1 ** 2],
          ...[cross * v, (b + c * v) / sd2 ** 2, cross * u * v, (v * (2 * b + c * v) - 1) / sd2 ** 2],
          ...[
            turnA / sd1,
            turnB / sd2,
            (u * turnA) / sd1,
            (v * turnB) / sd2,
            turnA * b + turnB * a - c * (2 * c - 1),
          ],
        ]);
      },
      information(out, [, , sd1, sd2, rho], { complements }) {
        const c = 1 / (complements[4] * (1 + rho));
        const cross = (-rho * c) / (sd1 * sd2);
        out.set([
          ...[c / sd1 ** 2],
          ...[cross, c / sd2 ** 2],
          ...[0, 0, (1 + c) / sd1 ** 2],
          ...[0, 0, rho * cross, (1 + c) / sd2 ** 2],
          ...[0, 0, cross * sd2, cross * sd1, (1 + rho * rho) * c * c],
        ]);
      },
    },
    {
      labels,
      accepts: (columns) => columns === 2,
      observe: (row) => row,
      draw(uniforms, [mean1, mean2, sd1, sd2, rho]) {
        const [u, v] = uniforms.map(standardNormalQuantile);
        return [mean1 + sd1 * u, mean2 + sd2 * (rho * u + Math.sqrt(1 - rho * rho) * v)];
      },
      margins: labels.map((name, k) =>
        marginOf(single, name, k, (parameters) => [[parameters[k], parameters[k + 2]], []]),
      ),
    },
    "two columns of numbers",
  );
}

export const binormal: FamilyDefinition = {
  name: "binormal",
  summary: "Bivariate normal: two measurements on each subject, with their correlation.",
  arguments: ["eq.mean", "eq.sd"],
  create: (settings, names = SOME_COLUMNS) =>
    amended(bivariateNormal(names), {
      boundary: { ifFailed: "Check that one response is not an exact function of the other." },
      tied: [settings.flag("eq.mean") ? [0, 1] : [], settings.flag("eq.sd") ? [2, 3] : []],
    }),
};
