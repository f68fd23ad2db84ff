// f(y) = phi · f₁(y) + (1 - phi) · f₂(y), for rows that come from two groups without a record of which.
import { tailQuantile } from "../../numerics/calculus/roots";
import { times } from "../../numerics/special/elementary";
import { range, triangular } from "../../numerics/vectors";
import { type Part, partAt } from "../builders/parts";
import { amended } from "../contract/amended";
import type { Distribution } from "../contract/distribution";
import { endsAt, expectation } from "../contract/expectation";
import { remembered, withNumericalDefaults } from "../contract/numerical-defaults";
import type { Limit, Parameter } from "../contract/parameter";
import type { Context, Values } from "../contract/row";
import { type Interval, type Support, UNIT } from "../contract/support";
import { mixtureDensity } from "./density";
import { mixtureStarts } from "./starts";

const VANISHED: Limit = {
  advice: "There one component has vanished. If that holds for every row, fit one family.",
  others: "idle",
};
const SIMPLER = "There that component becomes a simpler distribution. The predictions hold.";
const COLLAPSED =
  "That component has collapsed on to one value. For extra rows at one value, use inflated().";

/** A component's own advice would name a family that is no mixture. */
function componentParameters({ distribution, row }: Part): Parameter[] {
  const restated = (limit?: Limit): Limit | undefined =>
    limit && { ...limit, advice: limit.nested ? SIMPLER : COLLAPSED };
  return distribution.parameters.map((parameter) => {
    const { low, high, stride } = parameter.boundary ?? {};
    return amended(parameter, {
      scalePower: undefined,
      uncertainty: parameter.uncertainty && "weak",
      boundary: {
        low: restated(low),
        high: restated(high),
        stride: stride && ((parameters, context) => stride(...row(parameters, context))),
      },
    });
  });
}

function spanning([first, second]: Interval[]): Interval {
  return [Math.min(first[0], second[0]), Math.max(first[1], second[1])];
}

/** `support` holds both components' own. With `alike`, they are one family, so their numbers could be exchanged. */
export function mixtureOf(
  components: readonly Distribution[],
  support: Support,
  alike: boolean,
): Distribution {
  const size = components[0].parameters.length;
  const parts = [partAt(components[0], 1), partAt(components[1], 1 + size)];
  type Of<T> = (component: Distribution, parameters: Values, context: Context) => T;
  const each = <T>(of: Of<T>, parameters: Values, context: Context): T[] =>
    parts.map(({ distribution, row }) => of(distribution, ...row(parameters, context)));
  const averaged = (of: Of<number>, parameters: Values, context: Context): number => {
    const [first, second] = each(of, parameters, context);
    return times(parameters[0], first) + times(context.complements[0], second);
  };
  const cdf: Distribution["cdf"] = (y, ...row) => averaged((one, ...at) => one.cdf(y, ...at), ...row);
  const survival: Distribution["cdf"] = (y, ...row) =>
    averaged((one, ...at) => one.survival(y, ...at), ...row);
  // The quantile lies between the components' own.
  const quantile: Distribution["quantile"] = (probability, ...row) => {
    const [a, b] = each((one, ...at) => one.quantile(probability, ...at), ...row);
    const [below, beyond] = [cdf, survival].map((tail) => (y: number) => tail(y, ...row));
    return tailQuantile(below, beyond, probability, (a + b) / 2, Math.abs(a - b));
  };
  const described: Parameter[] = [
    {
      name: "phi",
      domain: UNIT,
      link: "logitlink",
      interceptOnly: true,
      uncertainty: "weak",
      boundary: { low: VANISHED, high: VANISHED },
    },
    ...parts.flatMap(componentParameters),
  ];
  const score = new Float64Array(described.length);
  const irregular = components.find(({ boundary }) => boundary?.irregular)?.boundary?.irregular;

  const mixture: Distribution = withNumericalDefaults({
    parameters: described,
    support,
    starts: (sample) => mixtureStarts(components, sample, alike),
    ...mixtureDensity(parts),
    // E[score · score'] is taken under each component in turn, since one quadrature could miss the narrower.
    information: remembered((out, parameters, context) => {
      const entries = triangular(score.length, 0);
      const add = (totals: Float64Array, y: number, mass: number): void => {
        mixture.score(score, [y], parameters, context);
        for (let j = 0, entry = 0; j < score.length; j++) {
          for (let k = 0; k <= j; k++) totals[entry++] += mass * score[j] * score[k];
        }
      };
      const [first, second] = each(
        (one, ...at) => expectation(one, ...at, entries, add),
        parameters,
        context,
      );
      first.forEach((entry, k) => (out[k] = parameters[0] * entry + context.complements[0] * second[k]));
    }),
    mean: (parameters, context) => averaged((one, ...at) => one.mean(...at), parameters, context),
    cdf,
    survival,
    quantile: support.discrete ? undefined : quantile,
    ends: components.some(({ ends }) => ends) ? (...row) => spanning(each(endsAt, ...row)) : undefined,
    mixing: {
      share: (k, [phi], { complements }) => (k === 0 ? phi : complements[0]),
      width(k, ...row) {
        const at = parts[k].row(...row);
        return components[k].quantile(0.75, ...at) - components[k].quantile(0.25, ...at);
      },
      exchange: alike ? [0, ...range(2 * size).map((j) => 1 + ((j + size) % (2 * size)))] : undefined,
    },
    boundary: {
      levelRidge: "observed",
      irregular: irregular && {
        ...irregular,
        at: (...row) => each((one, ...at) => one.boundary?.irregular?.at(...at), ...row).includes(true),
      },
      ifFailed:
        "The two components may have merged, or one may have collapsed on to a single value. Fit one family, or use inflated() for extra rows at one value.",
    },
    numerics: { differenced: components.some(({ numerics }) => numerics?.differenced) },
    reporting: {
      meanNeeds: components.find(({ reporting }) => reporting?.meanNeeds)?.reporting?.meanNeeds,
      meanless: components.some(({ reporting }) => reporting?.meanless),
      fitsMedian: components.some(({ reporting }) => reporting?.meanless),
    },
  });
  return mixture;
}
