// F(y) = exp(-((y - location) / scale)^-shape), so that log(y - location) has a Gumbel distribution.
import gammaln from "@stdlib/math-base-special-gammaln";
import { log, reciprocal } from "../../../numerics/autodiff/jet-functions";
import { EULER } from "../../../numerics/special/elementary";
import { moments } from "../../../numerics/vectors";
import { converted } from "../../builders/differentiated";
import { logAbove, transformed } from "../../builders/transformed";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import { POSITIVE } from "../../contract/support";
import { EXACT_FIT } from "../real/uninormal";
import { gumbel } from "./gumbel";

const LONG_TAIL = { advice: "The tail is longer than the default link allows. Add lshape=loglink." };

const ofLogs = converted(
  gumbel,
  {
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
  },
  ([scale, shape]) => [log(scale), reciprocal(shape)],
);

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
