import type { ArgumentDeclaration } from "../declaration";
import { distCdf, distInv, distPdf, distRand } from "../worksheet/distributions";
import { declare, FAMILY } from "./common";

const X: ArgumentDeclaration = {
  name: "x",
  shape: "range",
  help: "A value or a range. For a binomial it counts successes, and for categories it is a position from 1.",
};
const PARAMETERS: ArgumentDeclaration = {
  name: "parameters",
  shape: "range",
  help: 'Text such as "scale=2, shape=3", or two columns of names and values. A binomial needs size, and categories take prob=c(...).',
};
const SAME_SHAPE = "The same shape as x.";

export const DISTRIBUTION_FUNCTIONS = [
  declare({
    name: "DIST.PDF",
    summary: "Gives a family's density, or for a discrete family the probability of x.",
    result: SAME_SHAPE,
    arguments: [X, FAMILY, PARAMETERS],
    example: '=DIST.PDF(D2:D9, "dagum", A2:B4)',
    run: distPdf,
  }),
  declare({
    name: "DIST.CDF",
    summary: "Gives the probability of x or less under a family.",
    result: SAME_SHAPE,
    arguments: [X, FAMILY, PARAMETERS],
    example: '=DIST.CDF(D2:D9, "dagum", A2:B4)',
    run: distCdf,
  }),
  declare({
    name: "DIST.INV",
    summary: "Gives a family's quantiles: the least value whose cumulative probability reaches x.",
    result: SAME_SHAPE,
    arguments: [{ ...X, help: "A probability, or a range of them." }, FAMILY, PARAMETERS],
    example: '=DIST.INV(H2:H6, "dagum", A2:B4)',
    run: distInv,
  }),
  declare({
    name: "DIST.RAND",
    summary: "Draws random values from a family. The same seed gives the same draws.",
    result: "A column of n draws.",
    arguments: [
      { name: "n", shape: "value", help: "How many draws." },
      FAMILY,
      PARAMETERS,
      { name: "seed", shape: "value", optional: true, help: "A whole number. The default is 1." },
    ],
    example: '=DIST.RAND(8, "dagum", A2:B4, 2024)',
    run: distRand,
  }),
] as const;
