// The trivariate normal. With standardised responses z and the inverse P of the correlations, the slopes of minus the
// log-density in z are a = P · z.
import { log, square } from "../../numerics/autodiff/jet-functions";
import { LOG_ROOT_TWO_PI } from "../../numerics/special/elementary";
import { standardNormalQuantile } from "../../numerics/special/probability";
import { addScaled, moments, range, sum, triangular } from "../../numerics/vectors";
import { derivativesOf } from "../builders/differentiated";
import { normal } from "../continuous/real/uninormal";
import type { FamilyDefinition } from "../contract/definition";
import type { Values } from "../contract/row";
import { CORRELATION } from "./copulas/elliptical";
import { jointly, marginOf, SOME_COLUMNS } from "./margins";

const single = normal("sd", 1);
const THREE = range(3);
/** The responses of each correlation, in VGAM's order. */
const PAIRS = [
  [0, 1],
  [1, 2],
  [0, 2],
];

function determinant([, , , , , , r12, r23, r13]: Values): number {
  return 1 + 2 * r12 * r23 * r13 - r12 * r12 - r23 * r23 - r13 * r13;
}

function inverseOf(parameters: Values): number[][] {
  const [[r12, r23, r13], whole] = [parameters.slice(6), determinant(parameters)];
  const [p12, p23, p13] = [r13 * r23 - r12, r12 * r13 - r23, r12 * r23 - r13];
  const cofactors = [
    [1 - r23 * r23, p12, p13],
    [p12, 1 - r13 * r13, p23],
    [p13, p23, 1 - r12 * r12],
  ];
  return cofactors.map((row) => row.map((entry) => entry / whole));
}

const standardised = (y: Values, parameters: Values): number[] =>
  y.map((value, k) => (value - parameters[k]) / parameters[k + 3]);
const slopesAt = (P: number[][], z: Values): number[] =>
  P.map((row) => row[0] * z[0] + row[1] * z[1] + row[2] * z[2]);

/** The standardised responses that three independent normal values give, through the Cholesky factor. */
function correlated([u, v, w]: Values, parameters: Values): number[] {
  const [r12, r23, r13] = parameters.slice(6);
  const root = Math.sqrt(1 - r12 * r12);
  return [
    u,
    r12 * u + root * v,
    r13 * u + ((r23 - r12 * r13) * v + Math.sqrt(determinant(parameters)) * w) / root,
  ];
}

function writeCurvature(out: Float64Array, z: Values, parameters: Values): void {
  const P = inverseOf(parameters);
  const a = slopesAt(P, z);
  // Raising a mean or a standard deviation lowers its own z at this rate.
  const rates = range(6).map((j) => (j < 3 ? 1 : z[j - 3]) / parameters[3 + (j % 3)]);
  rates.forEach((rate, j) => {
    for (let k = 0; k <= j; k++) out[triangular(j, k)] = P[j % 3][k % 3] * rate * rates[k];
  });
  PAIRS.forEach(([s, t], k) => {
    out[triangular(k + 3, k)] += a[k] / parameters[k + 3] ** 2;
    out[triangular(k + 3, k + 3)] += (2 * z[k] * a[k] - 1) / parameters[k + 3] ** 2;
    const falls = P.map((row) => row[s] * a[t] + row[t] * a[s]);
    rates.forEach((rate, j) => (out[triangular(6 + k, j)] = rate * falls[j % 3]));
    PAIRS.forEach(([m, n], l) => {
      out[triangular(6 + k, 6 + l)] =
        a[n] * falls[m] + a[m] * falls[n] - P[m][s] * P[t][n] - P[m][t] * P[s][n];
    });
  });
}

export const trinormal: FamilyDefinition = {
  name: "trinormal",
  summary: "Trivariate normal: three measurements on each subject, with their correlations.",
  arguments: ["eq.mean", "eq.sd", "eq.cor"],
  create(settings, names = SOME_COLUMNS) {
    const labels = THREE.map((k) => names[k]);
    return jointly(
      {
        parameters: [
          ...single.parameters.flatMap((parameter) =>
            THREE.map((k) => ({ ...parameter, name: parameter.name + (k + 1) })),
          ),
          ...PAIRS.map(([j, k]) => ({ ...CORRELATION, name: `rho${j + 1}${k + 1}`, interceptOnly: true })),
        ],
        tied: ["eq.mean", "eq.sd", "eq.cor"].map((name, group) =>
          settings.flag(name) ? THREE.map((k) => 3 * group + k) : [],
        ),
        starts: ({ columns, weights }) => [
          [...columns, ...columns.map((y) => moments(y, weights).deviation), 0, 0, 0],
        ],
        logDensity(y, parameters) {
          const z = standardised(y, parameters);
          const terms = slopesAt(inverseOf(parameters), z).map(
            (a, k) => (a * z[k]) / 2 + Math.log(parameters[k + 3]),
          );
          return -sum(terms) - Math.log(determinant(parameters)) / 2 - 3 * LOG_ROOT_TWO_PI;
        },
        score(out, y, parameters) {
          const [z, P] = [standardised(y, parameters), inverseOf(parameters)];
          const a = slopesAt(P, z);
          PAIRS.forEach(([s, t], k) => {
            out[k] = a[k] / parameters[k + 3];
            out[k + 3] = (z[k] * a[k] - 1) / parameters[k + 3];
            out[k + 6] = a[s] * a[t] - P[s][t];
          });
        },
        curvature: (out, y, parameters) => writeCurvature(out, standardised(y, parameters), parameters),
        // The curvature is quadratic in z, so six points with the right mean and covariance give its expectation.
        information(out, parameters) {
          const each = out.fill(0).slice();
          for (const point of range(6)) {
            const normals = THREE.map((k) => (k === point % 3 ? Math.sqrt(3) * (point < 3 ? 1 : -1) : 0));
            writeCurvature(each, correlated(normals, parameters), parameters);
            addScaled(out, 1 / 6, each);
          }
        },
        boundary: {
          ifFailed: "Check that one response is not an exact function of the others.",
          edge: {
            slack: determinant,
            barrier: derivativesOf(
              (_, [, , , , , , r12, r23, r13]) =>
                log(
                  r12
                    .times(r23)
                    .times(r13)
                    .times(2)
                    .minus(square(r12))
                    .minus(square(r23))
                    .minus(square(r13))
                    .plus(1),
                ),
              9,
            ),
            breach: "the three correlations cannot hold together",
            advice:
              "Give them fewer predictors, and check that no response is an exact function of the others.",
          },
        },
      },
      {
        labels,
        accepts: (columns) => columns === 3,
        observe: (row) => row,
        draw: (uniforms, parameters) =>
          correlated(uniforms.map(standardNormalQuantile), parameters).map(
            (z, k) => parameters[k] + parameters[k + 3] * z,
          ),
        margins: labels.map((name, k) =>
          marginOf(single, name, k, (parameters) => [[parameters[k], parameters[k + 3]], []]),
        ),
      },
      "three columns of numbers",
    );
  },
};
