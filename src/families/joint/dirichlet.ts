// f(y) = Γ(Σ shape) · Π y^(shape - 1) / Γ(shape), for shares y that add up to 1. Each share has a beta distribution.
import gammaln from "@stdlib/math-base-special-gammaln";
import trigamma from "@stdlib/math-base-special-trigamma";
import { digammaRise, trigammaFall } from "../../numerics/special/elementary";
import { moments, sum, triangular } from "../../numerics/vectors";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import { POSITIVE } from "../contract/support";
import { byShapes } from "../proportions/beta";
import { drawShares } from "./draws";
import { jointly, marginOf, SOME_COLUMNS, sumWithout } from "./margins";

/** Shares that were rounded may each be this far out. They are rescaled to add up to 1. */
const ROUNDING = 1e-3;

function shares(labels: readonly string[]): Distribution {
  const count = labels.length;
  const beta = byShapes(0, 1);
  const information: Distribution["information"] = (out, shapes) => {
    out.fill(-trigamma(sum(shapes)));
    for (let j = 0; j < count; j++) {
      out[triangular(j, j)] = trigammaFall(shapes[j], sumWithout(shapes, count, j));
    }
  };
  return jointly(
    {
      parameters: labels.map((_, j) => ({ name: `shape${j + 1}`, domain: POSITIVE, link: "loglink" })),
      starts({ columns, weights }) {
        const each = columns.map((column) => moments(column, weights));
        const precision =
          sum(each.map(({ centre }) => centre * (1 - centre))) /
            sum(each.map(({ deviation }) => deviation ** 2)) -
          1;
        return [
          each.map(({ centre }) => centre * precision),
          columns.map((column) => column.map((y) => y * precision)),
        ];
      },
      logDensity: (y, shapes) =>
        shapes.reduce(
          (total, shape, j) => total + (shape - 1) * Math.log(y[j]) - gammaln(shape),
          gammaln(sum(shapes)),
        ),
      score(out, y, shapes) {
        for (let j = 0; j < count; j++) {
          out[j] = digammaRise(shapes[j], sumWithout(shapes, count, j)) + Math.log(y[j]);
        }
      },
      curvature: (out, _, shapes, context) => information(out, shapes, context),
      information,
    },
    {
      labels,
      accepts: (columns) => columns >= 2,
      shares: true,
      observe(row) {
        const total = sum(row);
        return row.every((y) => y > 0) && Math.abs(total - 1) <= ROUNDING * count
          ? row.map((y) => y / total)
          : undefined;
      },
      draw: (uniforms, shapes) => drawShares(shapes, uniforms),
      margins: labels.map((name, j) =>
        marginOf(beta, name, j, (shapes) => [[shapes[j], sumWithout(shapes, count, j)], []]),
      ),
    },
    "two or more columns of shares above 0 that add up to 1",
  );
}

export const dirichlet: FamilyDefinition = {
  name: "dirichlet",
  summary: "Dirichlet: the shares of a whole, such as a budget or the make-up of a soil.",
  vgam: { sharedLink: true, parallelIntercepts: "always" },
  create: (_, names = SOME_COLUMNS) => shares(names),
};
