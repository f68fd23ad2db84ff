import { quote, refuse } from "../errors";
import { Settings } from "../formula/settings";
import { type Expression, format } from "../formula/syntax";
import { choose } from "../names";
import { standardNormalCdf, standardNormalDensity, standardNormalQuantile } from "../numerics/probability";

/** A parameter θ as a function of its linear predictor η. */
export interface Linked {
  value: number;
  /** 1 - θ */
  complement: number;
  /** dθ/dη */
  slope: number;
  /** d²θ/dη² */
  bend: number;
}

export interface Link {
  /** The values of θ that it can reach. */
  image: readonly [number, number];
  /** The least η on which it is monotone, if there is one. */
  floor?: number;
  apply(value: number): number;
  invert(eta: number, out: Linked): void;
}

export interface NamedLink extends Link {
  /** Its call, with every name in full. */
  text: string;
  /** VGAM's label for the linear predictor of a parameter. */
  label(parameter: string): string;
}

function write(
  out: Linked,
  value: number,
  slope: number,
  bend: number,
  complement: number = 1 - value,
): void {
  out.value = value;
  out.complement = complement;
  out.slope = slope;
  out.bend = bend;
}

function shiftedLog(offset: number): Link {
  return {
    image: [-offset, Infinity],
    apply: (value) => Math.log(value + offset),
    invert(eta, out) {
      const growth = Math.exp(eta);
      write(out, growth - offset, growth, growth);
    },
  };
}

const LINKS = {
  identitylink: {
    image: [-Infinity, Infinity],
    apply: (value) => value,
    invert: (eta, out) => write(out, eta, 1, 0),
  },
  loglink: shiftedLog(0),
  logofflink: shiftedLog(0),
  logloglink: {
    image: [1, Infinity],
    apply: (value) => Math.log(Math.log(value)),
    invert(eta, out) {
      const inner = Math.exp(eta);
      const value = Math.exp(inner);
      write(out, value, value * inner, value * inner * (1 + inner));
    },
  },
  sqrtlink: {
    image: [0, Infinity],
    floor: 0,
    apply: Math.sqrt,
    invert: (eta, out) => write(out, eta < 0 ? NaN : eta * eta, 2 * eta, 2),
  },
  reciprocallink: {
    image: [0, Infinity],
    floor: 0,
    apply: (value) => 1 / value,
    invert: (eta, out) => write(out, eta < 0 ? NaN : 1 / eta, -1 / eta ** 2, 2 / eta ** 3),
  },
  logitlink: {
    image: [0, 1],
    apply: (value) => Math.log(value / (1 - value)),
    invert(eta, out) {
      const odds = Math.exp(-Math.abs(eta));
      const value = (eta < 0 ? odds : 1) / (1 + odds);
      const complement = (eta < 0 ? 1 : odds) / (1 + odds);
      write(out, value, value * complement, value * complement * (complement - value), complement);
    },
  },
  probitlink: {
    image: [0, 1],
    apply: standardNormalQuantile,
    invert(eta, out) {
      const density = standardNormalDensity(eta);
      write(out, standardNormalCdf(eta), density, -eta * density, standardNormalCdf(-eta));
    },
  },
  clogloglink: {
    image: [0, 1],
    apply: (value) => Math.log(-Math.log1p(-value)),
    invert(eta, out) {
      const hazard = Math.exp(Math.min(eta, 700));
      const survival = Math.exp(-hazard);
      write(out, -Math.expm1(-hazard), hazard * survival, hazard * survival * (1 - hazard), survival);
    },
  },
  cauchitlink: {
    image: [0, 1],
    apply: (value) => Math.tan(Math.PI * (value - 0.5)),
    invert(eta, out) {
      const slope = 1 / (Math.PI * (1 + eta * eta));
      write(
        out,
        Math.atan2(1, -eta) / Math.PI,
        slope,
        -2 * Math.PI * eta * slope * slope,
        Math.atan2(1, eta) / Math.PI,
      );
    },
  },
} satisfies Record<string, Link>;

export type LinkName = keyof typeof LINKS;

export const LINK_NAMES = Object.keys(LINKS) as LinkName[];

/** Links that take one number, with its name. Without it they are as in LINKS. */
const TUNABLE: Partial<Record<LinkName, { argument: string; create(value: number): Link }>> = {
  logofflink: { argument: "offset", create: shiftedLog },
};

/** A link as a family argument gives it: loglink, 'log' or logofflink(offset = -2). */
export function readLink(given: Expression): NamedLink {
  if (given.kind !== "call" && given.kind !== "name" && given.kind !== "text") {
    refuse(`${quote(format(given))} is not a link. Name one, such as loglink.`);
  }
  const written = given.kind === "text" ? given.value : given.name;
  const name = choose(written, LINK_NAMES, "link", "link");
  const tunable = TUNABLE[name];
  const settings = new Settings(
    given.kind === "call" ? given.arguments : [],
    tunable ? [tunable.argument] : [],
    `${name} argument`,
  );
  const value = tunable && settings.number(tunable.argument);
  if (tunable && value !== undefined) {
    const tuning = `${tunable.argument} = ${value}`;
    return {
      ...tunable.create(value),
      text: `${name}(${tuning})`,
      label: (parameter) => `${name}(${parameter}, ${tuning})`,
    };
  }
  return {
    ...LINKS[name],
    text: name,
    label: (parameter) => (name === "identitylink" ? parameter : `${name}(${parameter})`),
  };
}

export function blankLinked(): Linked {
  return { value: NaN, complement: NaN, slope: NaN, bend: NaN };
}
