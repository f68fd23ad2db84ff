import betaln from "@stdlib/math-base-special-betaln";
import { logComplement } from "../../numerics/special/elementary";
import { clamp, mean, range } from "../../numerics/vectors";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import type { Sample, Start } from "../contract/row";
import { between, POSITIVE } from "../contract/support";
import { kumarBlock } from "./kumar-block";
import { ShapeInformation } from "./kumar-information";

const expected = new ShapeInformation();

/** Given a, the best b has a closed form. So search a grid of a. */
function profileStart({ columns: [y], weights }: Sample): Start {
  const logs = y.map(Math.log);
  const centre = mean(logs, weights);
  const profile = range(11).map((step) => {
    const a = -Math.exp(0.7 * (step - 4)) / centre;
    const rest = mean(
      logs.map((log) => logComplement(a * log)),
      weights,
    );
    return { start: [a, -1 / rest], value: Math.log(-a / rest) + a * centre - rest };
  });
  return profile.reduce((best, next) => (next.value > best.value && next.value < Infinity ? next : best))
    .start;
}

const logSurvival = (y: number, a: number, b: number): number =>
  b * logComplement(a * Math.log(clamp(y, 0, 1)));

/** F(y) = 1 - (1 - y^a)^b */
const kumaraswamy: Distribution = {
  parameters: [
    { name: "shape1", domain: POSITIVE, link: "loglink" },
    { name: "shape2", domain: POSITIVE, link: "loglink" },
  ],
  support: between(0, 1),
  starts: (sample) => [profileStart(sample)],
  logDensity: ([y], [a, b]) => Math.log(a * b) + (a - 1) * Math.log(y) + logSurvival(y, a, b - 1),
  score(out, [y], [a, b]) {
    const log = Math.log(y);
    out[0] = 1 / a + log - ((b - 1) * log) / Math.expm1(-a * log);
    out[1] = 1 / b + logComplement(a * log);
  },
  curvature(out, [y], [a, b]) {
    const log = Math.log(y);
    const odds = 1 / Math.expm1(-a * log);
    out[0] = 1 / (a * a) + (b - 1) * log * log * odds * (1 + odds);
    out[1] = log * odds;
    out[2] = 1 / (b * b);
  },
  information(out, [a, b]) {
    expected.set(b);
    out[0] = expected.ofFirst / (a * a);
    out[1] = expected.mixed / (a * b);
    out[2] = 1 / (b * b);
  },
  numerics: { direct: { links: ["loglink", "loglink"], evaluate: kumarBlock } },
  mean: ([a, b]) => b * Math.exp(betaln(1 + 1 / a, b)),
  cdf: (y, [a, b]) => -Math.expm1(logSurvival(y, a, b)),
  survival: (y, [a, b]) => Math.exp(logSurvival(y, a, b)),
  quantile: (probability, [a, b]) => Math.exp(logComplement(Math.log1p(-probability) / b) / a),
};

export const kumar: FamilyDefinition = {
  name: "kumar",
  summary: "Kumaraswamy: shares between 0 and 1, like the beta but with simple quantiles.",
  create: () => kumaraswamy,
};
