// Freund's two components fail at the rates a and b while both work. Once one has failed, the other's rate is ap or bp.
import { tailQuantile } from "../../numerics/calculus/roots";
import { mean, triangular } from "../../numerics/vectors";
import type { FamilyDefinition } from "../contract/definition";
import type { Values } from "../contract/row";
import { above, type Margin, POSITIVE } from "../contract/support";
import { jointly, marginOf, SOME_COLUMNS } from "./margins";

const NEVER_FIRST = {
  advice: "In some rows one component never fails first. Drop the term, or add independent=TRUE.",
};

/** The chance that one component outlives the other and is still working at y. */
function alone(y: number, [own, later, other]: Values): number {
  const gap = Math.abs(own + other - later);
  return other * Math.exp(-Math.min(own + other, later) * y) * (gap > 0 ? -Math.expm1(-gap * y) / gap : y);
}

/** One component's lifetime, from its two rates and the other's first. */
const lifetime: Margin = {
  support: above(0),
  mean: ([own, later, other]) => (1 + other / later) / (own + other),
  cdf: (y, rates) => (y > 0 ? -Math.expm1(-(rates[0] + rates[2]) * y) - alone(y, rates) : 0),
  survival: (y, rates) => (y > 0 ? Math.exp(-(rates[0] + rates[2]) * y) + alone(y, rates) : 1),
  quantile(probability, rates, context) {
    const [below, beyond] = [lifetime.cdf, lifetime.survival].map(
      (tail) => (t: number) => tail(Math.exp(t), rates, context),
    );
    return Math.exp(tailQuantile(below, beyond, probability, Math.log(lifetime.mean(rates, context)), 4));
  },
};

/** For each rate, whether it saw a failure, and the time for which it applied. */
function exposures([y1, y2]: Values): [failures: number[], times: number[]] {
  const [first, both] = [Number(y1 < y2), Math.min(y1, y2)];
  return [
    [first, 1 - first, 1 - first, first],
    [both, y1 - both, both, y2 - both],
  ];
}

function writeCurvature(out: Float64Array, failures: Values, rates: Values): void {
  out.fill(0);
  rates.forEach((rate, j) => (out[triangular(j, j)] = failures[j] / rate / rate));
}

export const freund61: FamilyDefinition = {
  name: "freund61",
  summary:
    "Freund's bivariate exponential: the lifetimes of two components, where one's failure changes the other's risk.",
  arguments: ["independent"],
  create: (settings, names = SOME_COLUMNS) =>
    jointly(
      {
        parameters: ["a", "ap", "b", "bp"].map((name) => ({
          name,
          domain: POSITIVE,
          link: "loglink",
          boundary: { low: NEVER_FIRST },
        })),
        tied: settings.flag("independent")
          ? [
              [0, 1],
              [2, 3],
            ]
          : [],
        starts: ({ columns, weights }) => [[0, 0, 1, 1].map((k) => 1 / mean(columns[k], weights))],
        logDensity(y, rates) {
          const [failures, times] = exposures(y);
          return rates.reduce(
            (total, rate, j) => total + (failures[j] && Math.log(rate)) - rate * times[j],
            0,
          );
        },
        score(out, y, rates) {
          const [failures, times] = exposures(y);
          rates.forEach((rate, j) => (out[j] = failures[j] / rate - times[j]));
        },
        curvature: (out, y, rates) => writeCurvature(out, exposures(y)[0], rates),
        information(out, rates) {
          const [a, , b] = rates;
          writeCurvature(
            out,
            [a, b, b, a].map((rate) => rate / (a + b)),
            rates,
          );
        },
      },
      {
        labels: names.slice(0, 2),
        accepts: (columns) => columns === 2,
        observe: (row) => (row[0] > 0 && row[1] > 0 && row[0] !== row[1] ? row : undefined),
        margins: [0, 1].map((k) =>
          marginOf(lifetime, names[k], k, (rates) => [
            [rates[2 * k], rates[2 * k + 1], rates[2 - 2 * k]],
            [],
          ]),
        ),
        draw([when, which, after], [a, ap, b, bp]) {
          const [both, more] = [-Math.log(when) / (a + b), -Math.log(after)];
          return which < a / (a + b) ? [both, both + more / bp] : [both + more / ap, both];
        },
      },
      "two columns of numbers above 0 that differ in every row",
    ),
};
