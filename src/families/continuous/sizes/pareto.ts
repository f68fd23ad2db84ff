// Pareto's distribution, P(Y > y) = (scale / y)^shape, and its relatives with a known location:
// P(Y > y) = (1 + ((y - location) / scale)^(1 / inequality))^-shape.
import { refuse } from "../../../errors";
import { inPowers } from "../../builders/powers";
import { rearranged } from "../../builders/reparameterised";
import { type Transform, transformed, withOrigin } from "../../builders/transformed";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { positiveParameter } from "../../contract/parameter";
import { above, atLeast } from "../../contract/support";
import { waitingTime } from "../lifetimes/exponential";
import { becomes, generalisedBeta, matchedStart, PARETO, specialCase } from "./generalised-beta";

/** A `least` of 0 stands for one that is still to be learned. */
export function paretoFrom(least: number): Distribution {
  const logRatio: Transform = {
    support: least ? atLeast(least) : above(0),
    apply: (y) => Math.log1p(Math.max(y - least, 0) / least),
    invert: (value) => least * Math.exp(value),
    logSlope: (y) => -Math.log(y),
  };
  const ofLogs = rearranged(waitingTime, [{ from: "rate", name: "shape" }]);
  return amended(
    transformed(ofLogs, logRatio, ([shape]) => (shape > 1 ? (least * shape) / (shape - 1) : Infinity)),
    {
      reporting: { meanNeeds: "shape above 1" },
    },
  );
}

export const paretoff: FamilyDefinition = {
  name: "paretoff",
  summary: "Pareto: amounts from a least value up that follow a power law, such as large fortunes.",
  arguments: ["scale"],
  vgam: { positional: ["scale"] },
  learned: {
    argument: "scale",
    from: (least) => least,
    warning: "the smallest response, and is then treated as known",
  },
  create(settings) {
    const scale = settings.number("scale");
    if (scale !== undefined && scale <= 0) {
      refuse(`scale is the least possible response, and must be above 0, not ${scale}.`);
    }
    return paretoFrom(scale ?? 0);
  },
};

const fourth = inPowers(
  generalisedBeta,
  [
    positiveParameter("scale"),
    { ...positiveParameter("inequality"), uncertainty: "weak" },
    amended(positiveParameter("shape"), {
      uncertainty: "weak",
      boundary: { low: PARETO, high: becomes("a Weibull") },
    }),
  ],
  [[1, 1], [1, 0, -1], [1], [1, 0, 0, 1]],
  (sample) =>
    [1, 0.25, 5].map((shape) => {
      const [scale, power] = matchedStart(sample, 1, shape);
      return [scale, 1 / power, shape];
    }),
);

function withKnownLocation(
  name: string,
  summary: string,
  meanNeeds: string,
  distribution: Distribution,
): FamilyDefinition {
  return {
    name,
    summary,
    arguments: ["location"],
    vgam: { positional: ["location"] },
    create: (settings) =>
      amended(withOrigin(distribution, settings.number("location") ?? 0), {
        reporting: { fitsMedian: true, meanNeeds },
      }),
  };
}

export const paretoII = withKnownLocation(
  "paretoII",
  "Pareto II: amounts above a known location, such as a deductible, that are mostly small with a long tail.",
  "shape above 1",
  specialCase(
    [
      { from: "scale" },
      {
        from: "shape3.q",
        name: "shape",
        interceptOnly: false,
        boundary: { high: becomes("an exponential") },
      },
    ],
    [
      [1, 2],
      [1, 0.4],
      [1, 20],
    ],
  ),
);

export const paretoIII = withKnownLocation(
  "paretoIII",
  "Pareto III: incomes above a known location, with the Gini index as a parameter.",
  "inequality below 1",
  rearranged(fourth, [{ from: "scale" }, { from: "inequality", uncertainty: undefined }], { shape: 1 }),
);

export const paretoIV = withKnownLocation(
  "paretoIV",
  "Pareto IV: incomes or losses above a known location, with a long tail and a free shape below it.",
  "shape above inequality",
  amended(fourth, {
    boundary: { ifFailed: "Slopes on all three parameters need many rows. Try zero=c(2, 3)." },
  }),
);
