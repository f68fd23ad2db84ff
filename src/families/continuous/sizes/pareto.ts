// Pareto's distribution, P(Y > y) = (scale / y)^shape, and its relatives with a known location:
// P(Y > y) = (1 + ((y - location) / scale)^(1 / inequality))^-shape.
import { refuse } from "../../../errors";
import type { Distribution, FamilyDefinition, Parameter } from "../../contract/distribution";
import { above, atLeast, POSITIVE } from "../../contract/support";
import { inPowers } from "../../builders/powers";
import { rearranged } from "../../builders/reparameterised";
import { shifted, type Transform, transformed } from "../../builders/transformed";
import { waitingTime } from "../lifetimes/exponential";
import { becomes, generalisedBeta, matchedStart, PARETO, specialCase } from "./generalised-beta";

export const paretoff: FamilyDefinition = {
  name: "paretoff",
  summary: "Pareto: amounts from a least value up that follow a power law, such as large fortunes.",
  arguments: ["scale"],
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
    const least = scale ?? 0;
    const logRatio: Transform = {
      support: scale ? atLeast(scale) : above(0),
      apply: (y) => Math.log1p(Math.max(y - least, 0) / least),
      invert: (value) => least * Math.exp(value),
      logSlope: (y) => -Math.log(y),
    };
    const ofLogs = rearranged(waitingTime, [{ from: "rate", name: "shape" }]);
    return {
      ...transformed(ofLogs, logRatio, ([shape]) => (shape > 1 ? (least * shape) / (shape - 1) : Infinity)),
      meanNeeds: "shape above 1",
    };
  },
};

const positive = (name: string): Parameter => ({ name, domain: POSITIVE, link: "loglink" });

const fourth = inPowers(
  generalisedBeta,
  [
    positive("scale"),
    { ...positive("inequality"), weak: true },
    { ...positive("shape"), weak: true, atLimit: { low: PARETO, high: becomes("a Weibull") } },
  ],
  [[1, 1], [1, 0, -1], [1], [1, 0, 0, 1]],
  (sample) =>
    [1, 0.25, 5].map((shape) => {
      const [scale, power] = matchedStart(sample, 1, shape);
      return [scale, 1 / power, shape];
    }),
);

function located(
  name: string,
  summary: string,
  meanNeeds: string,
  distribution: Distribution,
): FamilyDefinition {
  return {
    name,
    summary,
    arguments: ["location"],
    create: (settings) => ({
      ...shifted(distribution, settings.number("location") ?? 0),
      fitsMedian: true,
      meanNeeds,
    }),
  };
}

export const paretoII = located(
  "paretoII",
  "Pareto II: amounts above a known location, such as a deductible, that are mostly small with a long tail.",
  "shape above 1",
  specialCase(
    [
      { from: "scale" },
      { from: "shape3.q", name: "shape", interceptOnly: false, atLimit: { high: becomes("an exponential") } },
    ],
    [
      [1, 2],
      [1, 0.4],
      [1, 20],
    ],
  ),
);

export const paretoIII = located(
  "paretoIII",
  "Pareto III: incomes above a known location, with the Gini index as a parameter.",
  "inequality below 1",
  rearranged(fourth, [{ from: "scale" }, { from: "inequality", weak: false }], { shape: 1 }),
);

export const paretoIV = located(
  "paretoIV",
  "Pareto IV: incomes or losses above a known location, with a long tail and a free shape below it.",
  "shape above inequality",
  { ...fourth, ifFailed: "Slopes on all three parameters need many rows. Try zero=c(2, 3)." },
);
