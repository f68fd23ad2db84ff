// Capture histories in a closed population, conditional on at least one capture (Huggins, 1989). On each occasion an
// animal has a chance of a first capture or, once marked, of a recapture. Q is the chance that it is never caught.
import { logProbability, times } from "../../numerics/special/elementary";
import type { Constraint } from "../../numerics/sparse/stacked-design";
import { dot, range, sum } from "../../numerics/vectors";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import type { Context, Values } from "../contract/row";
import { countsBetween, UNIT } from "../contract/support";
import { binomial } from "../proportions/binomialff";
import { jointly, marginOf, SOME_COLUMNS } from "./margins";

const EXTREME = {
  advice:
    "Some animals or occasions have no captures, or no misses. Drop the term or the occasion, or fit a simpler model.",
};
const CAUGHT_OR_NOT = { ...binomial, support: countsBetween(0, 1) };

/** For each parameter, the captures and the misses that it was the chance for. */
type Tally = [captures: number[], misses: number[]];

/** `first` and `again` give the position of an occasion's chance of a first capture, and of a recapture. */
function histories(
  labels: readonly string[],
  names: readonly string[],
  first: (occasion: number) => number,
  again: (occasion: number) => number,
): Distribution {
  const occasions = range(labels.length);
  const firsts = names.map((_, j) => occasions.filter((occasion) => first(occasion) === j).length);
  const logNever = (p: Values, { complements }: Context): number =>
    sum(firsts.map((count, j) => times(count, logProbability(complements[j], p[j]))));
  const caught = (p: Values, context: Context): number => -Math.expm1(logNever(p, context));
  const blank = (): Tally => [names.map(() => 0), names.map(() => 0)];
  const tallyOf = (y: Values): Tally => {
    const [tally, marked] = [blank(), y.indexOf(1)];
    y.forEach((seen, occasion) => tally[1 - seen][(occasion > marked ? again : first)(occasion)]++);
    return tally;
  };
  /** The chance of a first capture on each occasion, given that there is one. */
  const firstCaptures = (p: Values, context: Context): number[] => {
    let unmarked = 1 / caught(p, context);
    return occasions.map((occasion) => {
      const chance = unmarked * p[first(occasion)];
      unmarked *= context.complements[first(occasion)];
      return chance;
    });
  };
  /** The chances of a first capture, a miss before it, a recapture, and a miss after it. */
  const eventsOn = (occasion: number, chances: Values, p: Values, { complements }: Context): number[] => {
    const marked = sum(chances.slice(0, occasion));
    const later = [p, complements].map((each) => times(marked, each[again(occasion)]));
    return [chances[occasion], sum(chances.slice(occasion + 1)), ...later];
  };
  const writeCurvature = (
    out: Float64Array,
    [captures, misses]: Tally,
    p: Values,
    context: Context,
  ): void => {
    const [q, odds] = [context.complements, 1 / Math.expm1(-logNever(p, context))];
    for (let j = 0, entry = 0; j < p.length; j++) {
      for (let k = 0; k <= j; k++) {
        out[entry++] = -times(firsts[j] * firsts[k], (odds * (1 + odds)) / q[j] / q[k]);
      }
      out[entry - 1] += times(captures[j], p[j] ** -2) + times(misses[j] + odds * firsts[j], q[j] ** -2);
    }
  };
  return jointly(
    {
      parameters: names.map((name) => ({
        name,
        domain: UNIT,
        link: "logitlink",
        boundary: { low: EXTREME, high: EXTREME },
      })),
      starts({ columns, weights }) {
        const share = sum(columns.map((column) => dot(column, weights))) / sum(weights) / columns.length;
        return [0.9, 0.5].map((part) => names.map(() => part * share));
      },
      logDensity(y, p, context) {
        const [[captures, misses], q] = [tallyOf(y), context.complements];
        const terms = p.map((own, j) => times(captures[j], Math.log(own)) + times(misses[j], Math.log(q[j])));
        return sum(terms) - Math.log(caught(p, context));
      },
      score(out, y, p, context) {
        const [[captures, misses], odds] = [tallyOf(y), 1 / Math.expm1(-logNever(p, context))];
        p.forEach((own, j) => {
          out[j] =
            times(captures[j], 1 / own) - times(misses[j] + odds * firsts[j], 1 / context.complements[j]);
        });
      },
      curvature: (out, y, p, context) => writeCurvature(out, tallyOf(y), p, context),
      information(out, p, context) {
        const [tally, chances] = [blank(), firstCaptures(p, context)];
        for (const occasion of occasions) {
          eventsOn(occasion, chances, p, context).forEach((chance, event) => {
            tally[event % 2][(event < 2 ? first : again)(occasion)] += chance;
          });
        }
        writeCurvature(out, tally, p, context);
      },
      boundary: {
        ifFailed: "Too few animals were caught again to tell how many were missed. Fit a simpler model.",
      },
      reporting: { derived: { pcaught: caught }, inclusion: "pcaught" },
      vgam: { fitted: { onempall0: caught } },
    },
    {
      labels,
      accepts: (columns) => columns >= 2,
      observe: (row) => (row.includes(1) && row.every((y) => y === 0 || y === 1) ? row : undefined),
      margins: labels.map((name, occasion) =>
        marginOf(CAUGHT_OR_NOT, name, occasion, (p, context) => {
          const [now, notYet, recaptured, missed] = eventsOn(occasion, firstCaptures(p, context), p, context);
          return [[now + recaptured], [notYet + missed]];
        }),
      ),
      draw(uniforms, p, context) {
        let left = uniforms[0];
        const marked = firstCaptures(p, context).findIndex(
          (chance, k) => (left -= chance) <= 0 || k === labels.length - 1,
        );
        return occasions.map((k) => Number(k === marked || (k > marked && uniforms[k] < p[again(k)])));
      },
    },
    "a column of 0 or 1 for each of two or more occasions, with a 1 in every row",
  );
}

/** A column of a constraint, which is 1 for the parameters that pass the test. */
const where = (size: number, test: (j: number) => boolean): number[] =>
  range(size).map((j) => Number(test(j)));

/** One coefficient for all occasions, or one for each. Any recaptures follow the `count` first captures. */
function overTime(size: number, count: number, parallel: boolean): Constraint {
  return parallel
    ? [where(size, () => true)]
    : range(count).map((occasion) => where(size, (j) => (j < count ? j : j - count + 1) === occasion));
}

export const CAPTURE_FAMILIES: readonly FamilyDefinition[] = [
  {
    name: "posbernoulli.t",
    summary:
      "Capture-recapture: the size of a population, where the chance of capture changes between occasions.",
    arguments: ["parallel.t", "iprob"],
    vgam: { sharedLink: true },
    constraint: (size, holds) => overTime(size, size, holds("parallel.t", "FALSE ~ 1")),
    create: (_, labels = SOME_COLUMNS) =>
      histories(
        labels,
        labels.map((label) => `E[${label}]`),
        (k) => k,
        (k) => k,
      ),
  },
  {
    name: "posbernoulli.b",
    summary:
      "Capture-recapture: the size of a population, where being caught changes the chance of being caught again.",
    arguments: ["drop.b", "I2"],
    vgam: { sharedLink: true },
    constraint: (_, holds, settings) =>
      holds("drop.b", "FALSE ~ 1")
        ? [[1, 1]]
        : settings.flag("I2")
          ? overTime(2, 2, false)
          : [
              [0, 1],
              [1, 1],
            ],
    create: (_, labels = SOME_COLUMNS) =>
      histories(
        labels,
        ["pcapture", "precapture"],
        () => 0,
        () => 1,
      ),
  },
  {
    name: "posbernoulli.tb",
    summary:
      "Capture-recapture: the size of a population, with effects both of the occasion and of being caught.",
    arguments: ["parallel.t", "parallel.b", "drop.b", "iprob", "ridge.constant", "ridge.power"],
    vgam: { sharedLink: true },
    constraint(size, holds) {
      const count = (size + 1) / 2;
      const behaviour = holds("parallel.b", "FALSE ~ 0")
        ? [where(size, (j) => j >= count)]
        : range(count - 1).map((k) => where(size, (j) => j === count + k));
      return [
        ...(holds("drop.b", "FALSE ~ 1") ? [] : behaviour),
        ...overTime(size, count, holds("parallel.t", "FALSE ~ 1")),
      ];
    },
    create(_, labels = SOME_COLUMNS) {
      const named = (prefix: string): string[] => labels.map((__, k) => `${prefix}.${k + 1}`);
      const names = [...named("pcapture"), ...named("precapture").slice(1)];
      return histories(
        labels,
        names,
        (k) => k,
        (k) => labels.length + k - 1,
      );
    },
  },
];
