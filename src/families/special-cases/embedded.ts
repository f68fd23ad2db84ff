// A special case in the linear predictors of the larger family, so that it has the same links, constraints and offsets.
import { triangular } from "../../numerics/vectors";
import { inLinearForms } from "../builders/direct";
import { rearranged } from "../builders/reparameterised";
import type { Family } from "../call/family";
import { readFamily } from "../call/read-family";
import { amended } from "../contract/amended";
import type { DirectEvaluator } from "../contract/block";
import type { Distribution } from "../contract/distribution";
import type { Parameter } from "../contract/parameter";
import { type Interval, REAL } from "../contract/support";
import { blankLinked, LINKS } from "../links/links";
import { type NamedLink, readLink } from "../links/read-link";
import { censored } from "../wrappers/censored";
import { type Named, type Paired, type Source, sourceOf, type SpecialCase } from "./sources";

/** A placeholder for a parameter of the larger family that the special case holds fixed. */
const IDLE: Parameter = { name: "", domain: REAL, link: "identitylink" };

export interface Embedded {
  /** The simpler family, with a linear predictor for each of the larger family's. */
  family: Family;
  /** A held value ends its range, so the larger family only tends to the simpler one. */
  isLimit: boolean;
  /**
   * The larger family's linear predictors on a row, from the simpler family's parameters there. A limit at infinity
   * is replaced by `far`, and another is missed by 1 / far.
   */
  lift(parameters: readonly number[], far: number): number[];
}

/** The special case in the larger family's linear predictors. Undefined where their links cannot reach it. */
export function embed(larger: Family, special: SpecialCase): Embedded | undefined {
  const names = larger.distribution.parameters.map(({ name }) => name);
  const sources = names.map((name): Source => (name === IDLE.name ? 0 : sourceOf(special, name)));
  const held = sources.flatMap((value, j) => (typeof value === "number" ? [{ value, j }] : []));
  if (held.some(({ value, j }) => value < larger.ranges[j][0] || value > larger.ranges[j][1])) {
    return undefined;
  }

  const simpler = readFamily(special.family);
  const pairs = sources.map((source) => (typeof source === "object" ? source : undefined));
  const own = larger.distribution.censored ? censored(simpler.distribution) : simpler.distribution;
  const distribution = padded(own, pairs);
  const { parameters } = distribution;
  const links = pairs.map((pair, j) =>
    pair ? composed(larger.links[j], pair) : readLink({ kind: "text", value: IDLE.link }),
  );
  const ranges = parameters.map(({ domain }, j): Interval => {
    const [lower, upper] = pairs[j] ? carried(larger.ranges[j], pairs[j]) : REAL;
    return [Math.max(lower, domain[0]), Math.min(upper, domain[1])];
  });
  return {
    family: { ...simpler, distribution, links, ranges },
    isLimit: held.some(({ value, j }) => larger.ranges[j].includes(value)),
    lift(taken, far) {
      const values = taken.map((value, j) => (parameters[j].inLogs ? Math.exp(value) : value));
      const given: Named = Object.fromEntries(parameters.map(({ name }, j) => [name, values[j]]));
      const near: Named = Object.fromEntries(
        held.map(({ value, j }) => [names[j], approaching(value, larger.ranges[j], far)]),
      );
      return sources.map((source, j) => {
        const { apply } = larger.links[j];
        if (typeof source !== "object") {
          return apply(typeof source === "number" ? near[names[j]] : source(given));
        }
        const value = source.through ? source.through.apply(values[j]) : values[j];
        const logFactor = source.logFactor?.(given, near) ?? 0;
        return apply === LINKS.loglink.apply ? apply(value) + logFactor : apply(value * Math.exp(logFactor));
      });
    },
  };
}

function approaching(value: number, [lower, upper]: Interval, far: number): number {
  if (value === Infinity) return far;
  return value === lower ? value + 1 / far : value === upper ? value - 1 / far : value;
}

/** An idle parameter has no score and a curvature of 1, so a Newton step leaves it where it is. */
function padded(simpler: Distribution, pairs: readonly (Paired | undefined)[]): Distribution {
  const names = simpler.parameters.map(({ name }) => name);
  const positions = pairs.map((pair) => (pair ? names.indexOf(pair.from) : -1));
  const moved = rearranged(
    amended(simpler, { parameters: [...simpler.parameters, IDLE], numerics: { direct: undefined } }),
    pairs.map((pair) => ({ from: pair?.from ?? IDLE.name })),
  );
  const direct = simpler.numerics?.direct;
  const idle = pairs.flatMap((pair, j) => (pair ? [] : [j]));
  return {
    ...moved,
    numerics: { ...moved.numerics, direct: direct && paddedDirect(direct, positions) },
    starts: (sample) => simpler.starts(sample).map((start) => pairs.map((_, j) => start[positions[j]] ?? 0)),
    score(out, observation, parameters, context) {
      moved.score(out, observation, parameters, context);
      for (const j of idle) out[j] = 0;
    },
    curvature(out, observation, parameters, context) {
      moved.curvature(out, observation, parameters, context);
      for (const j of idle) out[triangular(j, j)] = 1;
    },
    information(out, parameters, context) {
      moved.information(out, parameters, context);
      for (const j of idle) out[triangular(j, j)] = 1;
    },
  };
}

/** The same for a direct evaluator. `positions` has each parameter's place in the simpler family, or -1 if it is idle. */
function paddedDirect(direct: DirectEvaluator, positions: readonly number[]): DirectEvaluator {
  const { links, evaluate } = inLinearForms(
    direct,
    positions.map((position) => direct.links[position] ?? "identitylink"),
    direct.links.map((_, inner) => [0, ...positions.map((position) => Number(position === inner))]),
  );
  return {
    links,
    evaluate(block, request) {
      const weights = block.sample.weights.subarray(block.from, block.to);
      positions.forEach((position, j) => {
        if (position < 0 && request.information) block.curvatures[triangular(j, j)].set(weights);
      });
      return evaluate(block, request);
    },
  };
}

/** The larger family's link, carried on to the simpler family's parameter. */
function composed(link: NamedLink, pair: Paired): NamedLink {
  const { through } = pair;
  if (!through) return link;
  return {
    ...link,
    apply: (value) => link.apply(through.apply(value)),
    invert(eta, out) {
      link.invert(eta, out);
      const { value, slope, secondDerivative } = out;
      through.invert(value, out);
      out.secondDerivative = out.secondDerivative * slope * slope + out.slope * secondDerivative;
      out.slope *= slope;
    },
  };
}

/** A range of the larger family's parameter, on the scale of the simpler family's. */
function carried(range: Interval, { through }: Paired): Interval {
  if (!through) return range;
  const out = blankLinked();
  const ends = range.map((end) => {
    through.invert(Math.min(end, Number.MAX_VALUE), out);
    return out.value;
  });
  return [Math.min(...ends), Math.max(...ends)];
}
