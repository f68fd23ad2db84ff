// A hurdle: P(Y = least) = pobs, and the rest follows the truncated parent. The parent's parameters come first,
// so its methods read and write the leading part of each array.
import { logProbability, times } from "../../numerics/special";
import { triangular } from "../../numerics/vectors";
import { completed } from "../completed";
import type { Distribution } from "../distribution";
import { UNIT } from "../support";
import { shareAt } from "./least-value";
import { truncated } from "./truncated";

export function altered(parent: Distribution): Distribution {
  const least = parent.support.range[0];
  const word = least === 0 ? "zeros" : "ones";
  const above = truncated(parent);
  const last = parent.parameters.length;
  const lastRow = triangular(last, 0);
  const low = {
    advice: `Those rows have no ${word}, so the model gives them no chance of one. The other estimates hold.`,
    nested: true,
  };
  const high = {
    advice: `This is separation: some combination of the predictors has only ${word}. Merge sparse categories, or use fewer terms for it.`,
    others: "idle",
  } as const;
  return completed({
    parameters: [
      ...parent.parameters,
      {
        name: `pobs${least}`,
        formerly: ["p0"],
        domain: UNIT,
        link: "logitlink",
        weak: true,
        atLimit: { low, high },
      },
    ],
    support: parent.support,
    starts: (sample) => above.starts(sample).map((start) => [...start, shareAt(sample, least)]),
    logDensity: (y, parameters, context) =>
      y[0] === least
        ? logProbability(parameters[last], context.complements[last])
        : logProbability(context.complements[last], parameters[last]) +
          above.logDensity(y, parameters, context),
    score(out, y, parameters, context) {
      if (y[0] === least) out.fill(0, 0, last);
      else above.score(out, y, parameters, context);
      out[last] = y[0] === least ? 1 / parameters[last] : -1 / context.complements[last];
    },
    curvature(out, y, parameters, context) {
      out.fill(0, 0, lastRow + last);
      if (y[0] !== least) above.curvature(out, y, parameters, context);
      out[lastRow + last] = 1 / (y[0] === least ? parameters[last] : context.complements[last]) ** 2;
    },
    information(out, parameters, context) {
      const rest = context.complements[last];
      above.information(out, parameters, context);
      for (let entry = 0; entry < lastRow; entry++) out[entry] = times(rest, out[entry]);
      out.fill(0, lastRow, lastRow + last);
      out[lastRow + last] = 1 / (parameters[last] * rest);
    },
    mean: (parameters, context) =>
      least * parameters[last] + times(context.complements[last], above.mean(parameters, context)),
    meanNeeds: parent.meanNeeds,
    cdf: (y, parameters, context) =>
      y < least ? 0 : parameters[last] + context.complements[last] * above.cdf(y, parameters, context),
    survival: (y, parameters, context) =>
      y < least ? 1 : context.complements[last] * above.survival(y, parameters, context),
    fitted: {
      [parent.parameters[0].name]: (parameters) => parameters[0],
      [`pobs${least}`]: (parameters) => parameters[last],
      [`onempobs${least}`]: (_, { complements }) => complements[last],
    },
  });
}
