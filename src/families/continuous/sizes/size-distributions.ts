// The generalised beta of the second kind, and its special cases for incomes and losses.
import { inPowers } from "../../builders/powers";
import { type Borrowed, rearranged } from "../../builders/reparameterised";
import { inOrder } from "../../builders/scale-and-shape";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import type { Limit, Parameter } from "../../contract/parameter";
import {
  becomes,
  generalisedBeta,
  matchedShapes,
  matchedStart,
  PARETO,
  POWER_LAW,
  specialCase,
} from "./generalised-beta";

const SCALE = { from: "scale" };
const POWER = { from: "shape1.a" };
const p = (high: Limit, low?: Limit): Borrowed => ({ from: "shape2.p", boundary: { low, high } });
const q = (high: Limit, low?: Limit): Borrowed => ({ from: "shape3.q", boundary: { low, high } });

const SHAPES = [1, 0.25, 0.03, 5];

export const genbetaII: FamilyDefinition = {
  name: "genbetaII",
  summary: "Generalised beta of the second kind: incomes or losses in large samples, with both tails free.",
  arguments: ["lss"],
  create(settings) {
    const shapes = [
      p(becomes("an inverse generalised gamma"), POWER_LAW),
      q(becomes("a generalised gamma"), PARETO),
    ];
    const distribution = specialCase(
      [SCALE, POWER, ...shapes],
      [
        [1, 1],
        [0.3, 0.3],
        [4, 4],
        [0.5, 4],
        [4, 0.5],
      ],
    );
    const ifFailed = "Three shapes need thousands of rows. Try sinmad, dagum, gengamma.stacy or lognormal.";
    return inOrder(amended(distribution, { boundary: { ifFailed } }), settings);
  },
};

export const sinmad: FamilyDefinition = {
  name: "sinmad",
  summary: "Singh-Maddala, or Burr: incomes and losses with a long upper tail.",
  arguments: ["lss"],
  create: (settings) =>
    inOrder(
      specialCase(
        [SCALE, POWER, q(becomes("a Weibull"), PARETO)],
        SHAPES.map((shape) => [1, shape]),
      ),
      settings,
    ),
};

export const dagum: FamilyDefinition = {
  name: "dagum",
  summary: "Dagum: positive amounts with a long upper tail, such as incomes.",
  arguments: ["lss"],
  create: (settings) =>
    inOrder(
      specialCase(
        [SCALE, POWER, p(becomes("a Fréchet"), POWER_LAW)],
        SHAPES.map((shape) => [shape, 1]),
      ),
      settings,
    ),
};

export const betaII: FamilyDefinition = {
  name: "betaII",
  summary: "Beta of the second kind: positive amounts like a gamma's, but with a longer upper tail.",
  create: () => specialCase([SCALE, p(becomes("an inverse gamma")), q(becomes("a gamma"))], matchedShapes),
};

export const fisk: FamilyDefinition = {
  name: "fisk",
  summary: "Fisk, or log-logistic: incomes, or lifetimes whose risk first rises and then falls.",
  arguments: ["lss"],
  create: (settings) =>
    inOrder(specialCase([SCALE, { ...POWER, uncertainty: undefined }], [[1, 1]]), settings),
};

export const lomax: FamilyDefinition = {
  name: "lomax",
  summary: "Lomax: losses or waiting times that are mostly small, with a long upper tail.",
  create: () =>
    specialCase(
      [SCALE, q(becomes("an exponential"))],
      [
        [1, 2],
        [1, 0.4],
        [1, 20],
      ],
    ),
};

export const invLomax: FamilyDefinition = {
  name: "inv.lomax",
  summary: "Inverse Lomax: positive amounts with an upper tail so long that they have no mean.",
  create: () =>
    amended(
      specialCase(
        [SCALE, p(becomes("an inverse exponential"))],
        [
          [2, 1],
          [0.4, 1],
          [20, 1],
        ],
      ),
      {
        reporting: {
          fitsMedian: true,
          meanless: true,
          meanNeeds: "a shorter tail than the inverse Lomax has",
        },
      },
    ),
};

export const betaprime: FamilyDefinition = {
  name: "betaprime",
  summary: "Beta prime: odds, or other positive ratios without units.",
  create() {
    const free: Partial<Parameter> = {
      interceptOnly: false,
      uncertainty: undefined,
      vgam: { linkArgument: "lshape" },
    };
    const shapes = [
      { ...free, from: "shape2.p", name: "shape1" },
      { ...free, from: "shape3.q", name: "shape2" },
    ];
    return amended(rearranged(generalisedBeta, shapes, { scale: 1, "shape1.a": 1 }), {
      starts: matchedShapes,
      reporting: { meanNeeds: "shape2 above 1" },
    });
  },
};

/** shape1.a serves as one of the other two shapes too, and the third is 1. */
function withSharedShape(shared: "p" | "q"): Distribution {
  const [scale, shape] = generalisedBeta.parameters;
  const [inP, inQ] = shared === "p" ? [1, 0] : [0, 1];
  const distribution = inPowers(
    generalisedBeta,
    [scale, { ...shape, uncertainty: undefined }],
    [
      [1, 1],
      [1, 0, 1],
      [1, 0, inP],
      [1, 0, inQ],
    ],
    (sample) => [1, 4].map((guess) => matchedStart(sample, guess ** inP, guess ** inQ).slice(0, 2)),
  );
  return amended(distribution, { reporting: { meanNeeds: "shape1.a above 1" } });
}

export const paralogistic: FamilyDefinition = {
  name: "paralogistic",
  summary: "Paralogistic: losses with a long upper tail, though a shorter one than Fisk's.",
  arguments: ["lss"],
  create: (settings) => inOrder(withSharedShape("q"), settings),
};

export const invParalogistic: FamilyDefinition = {
  name: "inv.paralogistic",
  summary: "Inverse paralogistic: losses with a long upper tail and few very small values.",
  arguments: ["lss"],
  create: (settings) => inOrder(withSharedShape("p"), settings),
};
