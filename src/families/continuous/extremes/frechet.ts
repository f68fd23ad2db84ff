// F(y) = exp(-((y - location) / scale)^-shape), so that log(y - location) has a Gumbel distribution.
import gammaln from "@stdlib/math-base-special-gammaln";
import { EULER } from "../../../numerics/special/elementary";
import { moments } from "../../../numerics/vectors";
import { reparameterised } from "../../builders/reparameterised";
import { logAbove, transformed } from "../../builders/transformed";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import { EXACT_FIT, LONG_TAIL } from "../../contract/limits";
import { POSITIVE } from "../../contract/support";
import { gumbel } from "./gumbel";

/** The Gumbel's location is log(scale), and its scale is 1 / shape. */
const ofLogs = reparameterised(gumbel, {
  parameters: [
    { name: "scale", domain: POSITIVE, link: "loglink" },
    {
      name: "shape",
      domain: POSITIVE,
      link: "logofflink(offset = -2)",
      boundary: { low: LONG_TAIL, high: EXACT_FIT },
    },
  ],
  starts({ columns: [logs], weights }) {
    const { centre, deviation } = moments(logs, weights);
    const shape = Math.PI / Math.sqrt(6) / deviation;
    return [
      [logs.map((each) => Math.exp(each - EULER / shape)), shape],
      [Math.exp(centre - EULER / shape), shape],
    ];
  },
  convert({ values }, [scale, shape]) {
    values[0] = Math.log(scale);
    values[1] = 1 / shape;
  },
  jacobian(out, [scale, shape]) {
    out[0][0] = 1 / scale;
    out[1][1] = -1 / shape / shape;
  },
  subtractHessians(out, score, [scale, shape]) {
    out[0] += score[0] / scale / scale;
    out[2] -= (2 * score[1]) / shape / shape / shape;
  },
});

export const frechet: FamilyDefinition = {
  name: "frechet",
  summary: "Fréchet: the largest value of each period, above a known location, with a long upper tail.",
  arguments: ["location"],
  vgam: { positional: ["location"] },
  create(settings) {
    const location = settings.number("location") ?? 0;
    const distribution = transformed(ofLogs, logAbove(location), ([scale, shape]) =>
      shape > 1 ? location + scale * Math.exp(gammaln(1 - 1 / shape)) : Infinity,
    );
    return amended(distribution, { reporting: { meanNeeds: "shape above 1" } });
  },
};
