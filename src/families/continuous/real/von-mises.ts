// f(y) is proportional to exp(-scale · u), where u = 1 - cos(y - location), for angles from 0 to 2π.
import { legendreRule } from "../../../numerics/calculus/gauss-legendre";
import { rememberLast } from "../../../numerics/remember";
import { mean } from "../../../numerics/vectors";
import { TURN, wound } from "../../contract/circular";
import type { FamilyDefinition } from "../../contract/definition";
import type { Mathematics } from "../../contract/distribution";
import { EXACT_FIT } from "../../contract/limits";
import type { Values } from "../../contract/row";
import { POSITIVE, REAL } from "../../contract/support";

const RULE = legendreRule(32);
const SEAM = {
  advice: "The mean direction crosses 0, which the default link cannot do. Add llocation=identitylink.",
};
const UNIFORM = {
  advice: "There the angles have no preferred direction, so location means nothing.",
  others: "idle",
} as const;

const versine = (angle: number): number => 2 * Math.sin(angle / 2) ** 2;

/** The integrals of exp(-scale · u) times 1, u and u², from an angle to π, or to where nothing is left. */
function integrals(from: number, scale: number): number[] {
  const width = 2 * Math.asin(Math.sqrt(Math.min((versine(from) + 40 / scale) / 2, 1))) - from;
  const totals = [0, 0, 0];
  RULE.nodes.forEach((node, i) => {
    const u = versine(from + width * node);
    const mass = width * RULE.weights[i] * Math.exp(-scale * u);
    totals[0] += mass;
    totals[1] += mass * u;
    totals[2] += mass * u * u;
  });
  return totals;
}

const cumulants = rememberLast((scale) => {
  const [half, first, second] = integrals(0, scale);
  return { total: 2 * half, centre: first / half, variance: second / half - (first / half) ** 2 };
});

/** The probability of an arc, as a count of half turns and two tails, which keep their digits far from the peak. */
function arc(from: number, to: number, [location, scale]: Values): number {
  const [[turnsFrom, tailFrom], [turnsTo, tailTo]] = [from, to].map((angle) => {
    const offset = angle - location - TURN * Math.round((angle - location) / TURN);
    const tail = integrals(Math.abs(offset), scale)[0] / cumulants(scale).total;
    return [Math.round((angle - location) / TURN) + Number(offset > 0), offset > 0 ? -tail : tail];
  });
  return Math.max(turnsTo - turnsFrom + (tailTo - tailFrom), 0);
}

const mathematics: Mathematics = {
  parameters: [
    {
      name: "location",
      domain: REAL,
      link: `extlogitlink(min = 0, max = ${TURN})`,
      boundary: { low: SEAM, high: SEAM },
    },
    { name: "scale", domain: POSITIVE, link: "loglink", boundary: { low: UNIFORM, high: EXACT_FIT } },
  ],
  support: {
    kind: "angle",
    range: [0, TURN],
    discrete: false,
    closed: [true, true],

    description: "angles in radians from 0 to 2π",
  },
  starts({ columns: [y], weights }) {
    const [sine, cosine] = [Math.sin, Math.cos].map((part) => mean(y.map(part), weights));
    const [location, length] = [wound(Math.atan2(sine, cosine)), Math.hypot(sine, cosine)];
    const scale = (length * (2 - length ** 2)) / (1 - length ** 2);
    const unwound = y.map((angle) => angle - TURN * Math.round((angle - location) / TURN));
    return [
      [location, scale],
      [unwound, scale],
      [y, scale],
    ];
  },
  logDensity: ([y], [location, scale]) => -scale * versine(y - location) - Math.log(cumulants(scale).total),
  score(out, [y], [location, scale]) {
    out[0] = scale * Math.sin(y - location);
    out[1] = cumulants(scale).centre - versine(y - location);
  },
  curvature(out, [y], [location, scale]) {
    out[0] = scale * Math.cos(y - location);
    out[1] = -Math.sin(y - location);
    out[2] = cumulants(scale).variance;
  },
  information(out, [, scale]) {
    out[0] = scale * (1 - cumulants(scale).centre);
    out[1] = 0;
    out[2] = cumulants(scale).variance;
  },
  mean: ([location]) => location,
  cdf: (y, parameters) => (y <= 0 ? 0 : y >= TURN ? 1 : arc(0, y, parameters)),
  survival: (y, parameters) => (y <= 0 ? 1 : y >= TURN ? 0 : arc(y, TURN, parameters)),
};

export const vonmises: FamilyDefinition = {
  name: "vonmises",
  summary: "Von Mises: directions or times of day, as angles in radians.",
  create: () => mathematics,
};
