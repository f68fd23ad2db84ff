import { refuse } from "../../errors";
import {
  standardNormalCdf,
  standardNormalDensity,
  standardNormalQuantile,
} from "../../numerics/special/probability";

/** A parameter θ as a function of its linear predictor η. */
export interface Linked {
  value: number;
  /** 1 - θ */
  complement: number;
  /** dθ/dη */
  slope: number;
  /** d²θ/dη² */
  secondDerivative: number;
}

export interface Link {
  /** The values of θ that it can reach. */
  image: readonly [number, number];
  /** The least η on which it is monotone, if there is one. */
  floor?: number;
  apply(value: number): number;
  invert(eta: number, out: Linked): void;
}

/** Fills in a parameter and its derivatives. */
export function writeLinked(
  out: Linked,
  value: number,
  slope: number,
  secondDerivative: number,
  complement: number = 1 - value,
): void {
  out.value = value;
  out.complement = complement;
  out.slope = slope;
  out.secondDerivative = secondDerivative;
}

function shiftedLog(offset: number): Link {
  return {
    image: [-offset, Infinity],
    apply: (value) => Math.log(value + offset),
    invert(eta, out) {
      const growth = Math.exp(eta);
      writeLinked(out, growth - offset, growth, growth);
    },
  };
}

/** rate · η = log((θ - min) / (max - θ)) */
function stretchedLogit(min: number, max: number, rate = 1): Link {
  const width = max - min;
  return {
    image: [min, max],
    apply: (value) => Math.log((value - min) / (max - value)) / rate,
    invert(eta, out) {
      const logit = rate * eta;
      const odds = Math.exp(-Math.abs(logit));
      const share = (logit < 0 ? odds : 1) / (1 + odds);
      const rest = (logit < 0 ? 1 : odds) / (1 + odds);
      const slope = rate * width * share * rest;
      const value = Math.min(min + width * share, max);
      writeLinked(out, value, slope, rate * slope * (rest - share), 1 - max + width * rest);
    },
  };
}

/** η = θ^exponent */
function power(exponent: number): Link {
  const root = 1 / exponent;
  return {
    image: [0, Infinity],
    floor: 0,
    apply: (value) => value ** exponent,
    invert: (eta, out) =>
      writeLinked(
        out,
        eta < 0 ? NaN : eta ** root,
        root * eta ** (root - 1),
        root * (root - 1) * eta ** (root - 2) || 0,
      ),
  };
}

/** η = mux · (√(θ - min) - √(max - θ)) */
function foldedRoot(min: number, max: number, mux: number): Link {
  const width = max - min;
  return {
    image: [min, max],
    apply: (value) => mux * (Math.sqrt(value - min) - Math.sqrt(max - value)),
    invert(eta, out) {
      const gap = eta / mux;
      const total = gap * gap > width ? NaN : Math.sqrt(2 * width - gap * gap);
      const [slope, bend] = [(width - gap * gap) / total, (gap * (gap * gap - 3 * width)) / total ** 3];
      writeLinked(
        out,
        min + (total + gap) ** 2 / 4,
        slope / mux,
        bend / mux ** 2,
        1 - max + (total - gap) ** 2 / 4,
      );
    },
  };
}

export const LINKS = {
  identitylink: {
    image: [-Infinity, Infinity],
    apply: (value) => value,
    invert: (eta, out) => writeLinked(out, eta, 1, 0),
  },
  loglink: shiftedLog(0),
  logofflink: shiftedLog(0),
  logloglink: {
    image: [1, Infinity],
    apply: (value) => Math.log(Math.log(value)),
    invert(eta, out) {
      const inner = Math.exp(eta);
      const value = Math.exp(inner);
      writeLinked(out, value, value * inner, value * inner * (1 + inner));
    },
  },
  sqrtlink: {
    image: [0, Infinity],
    floor: 0,
    apply: Math.sqrt,
    invert: (eta, out) => writeLinked(out, eta < 0 ? NaN : eta * eta, 2 * eta, 2),
  },
  reciprocallink: {
    image: [0, Infinity],
    floor: 0,
    apply: (value) => 1 / value,
    invert: (eta, out) => writeLinked(out, eta < 0 ? NaN : 1 / eta, -1 / eta ** 2, 2 / eta ** 3),
  },
  logclink: {
    image: [-Infinity, 1],
    apply: (value) => Math.log1p(-value),
    invert(eta, out) {
      const complement = Math.exp(eta);
      writeLinked(out, -Math.expm1(eta), -complement, -complement, complement);
    },
  },
  logitlink: stretchedLogit(0, 1),
  extlogitlink: stretchedLogit(0, 1),
  multilogitlink: stretchedLogit(0, 1),
  rhobitlink: stretchedLogit(-1, 1),
  fisherzlink: stretchedLogit(-1, 1, 2),
  probitlink: {
    image: [0, 1],
    apply: standardNormalQuantile,
    invert(eta, out) {
      const density = standardNormalDensity(eta);
      writeLinked(out, standardNormalCdf(eta), density, -eta * density, standardNormalCdf(-eta));
    },
  },
  clogloglink: {
    image: [0, 1],
    apply: (value) => Math.log(-Math.log1p(-value)),
    invert(eta, out) {
      const hazard = Math.exp(Math.min(eta, 700));
      const survival = Math.exp(-hazard);
      writeLinked(out, -Math.expm1(-hazard), hazard * survival, hazard * survival * (1 - hazard), survival);
    },
  },
  cauchitlink: {
    image: [0, 1],
    apply: (value) => Math.tan(Math.PI * (value - 0.5)),
    invert(eta, out) {
      const slope = 1 / (Math.PI * (1 + eta * eta));
      writeLinked(
        out,
        Math.atan2(1, -eta) / Math.PI,
        slope,
        -2 * Math.PI * eta * slope * slope,
        Math.atan2(1, eta) / Math.PI,
      );
    },
  },
  powerlink: power(1),
  foldsqrtlink: foldedRoot(0, 1, Math.SQRT2),
  // The families that take it have mu / (mu + size) as their parameter.
  nbcanlink: shiftedLog(0),
} satisfies Record<string, Link>;

export type LinkName = keyof typeof LINKS;

export const LINK_NAMES = Object.keys(LINKS) as LinkName[];

interface Tunable {
  defaults: Record<string, number>;
  create(values: number[]): Link;
}

/** Links that take numbers. Without them they are as in LINKS. */
export const TUNABLE: Partial<Record<LinkName, Tunable>> = {
  logofflink: { defaults: { offset: 0 }, create: ([offset]) => shiftedLog(offset) },
  extlogitlink: {
    defaults: { min: 0, max: 1 },
    create: ([min, max]) =>
      min < max
        ? stretchedLogit(min, max)
        : refuse(`extlogitlink has min = ${min} and max = ${max}. Make min the smaller.`),
  },
  powerlink: {
    defaults: { power: 1 },
    create: ([exponent]) =>
      exponent === 0 ? refuse("powerlink needs a power other than 0. Use loglink instead.") : power(exponent),
  },
  foldsqrtlink: {
    defaults: { min: 0, max: 1, mux: Math.SQRT2 },
    create: ([min, max, mux]) =>
      min < max && mux > 0
        ? foldedRoot(min, max, mux)
        : refuse("foldsqrtlink needs min below max, and mux above 0. Correct them."),
  },
  multilogitlink: {
    defaults: { refLevel: 2 },
    create: ([level]) =>
      level === 1 || level === 2
        ? stretchedLogit(0, 1, level === 1 ? -1 : 1)
        : refuse(`refLevel is ${level}, but one probability has two outcomes. Give 1 or 2.`),
  },
};

export function blankLinked(): Linked {
  return { value: NaN, complement: NaN, slope: NaN, secondDerivative: NaN };
}
