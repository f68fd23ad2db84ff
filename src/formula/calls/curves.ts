// Functions that learn a scale or a basis from the training data, and lag().
import { quote, refuse } from "../../errors";
import { LIMITS } from "../../limits";
import { delayed, longestLag } from "../design/lags";
import { type TransformName, TRANSFORMS } from "../design/transforms";
import { type FormulaFunction, trainingValues } from "./formula-function";

export function transformed(
  transform: Exclude<TransformName, "member" | "position">,
): Pick<FormulaFunction, "name" | "arguments" | "learns" | "freeze"> {
  return {
    name: transform,
    learns: () => transform !== "fourier",
    arguments: ["x", ...TRANSFORMS[transform].arguments],
    freeze(use) {
      const input = use.number(use.argument("x"));
      const learned = TRANSFORMS[transform].learn(trainingValues(input, use), use.settings, use.label);
      return { step: "transform", transform, label: use.label, input, learned };
    },
  };
}

/** A smooth is read as a whole term, before any recipe is made. */
const SMOOTH: Pick<FormulaFunction, "arguments" | "freeze"> = {
  arguments: "any",
  freeze: ({ label }) =>
    refuse(
      `Write ${quote(label)} as a term of its own, after a +. For a curve in each category, write s(x, by=g).`,
    ),
};

export const CURVE_FUNCTIONS: readonly FormulaFunction[] = [
  {
    ...SMOOTH,
    name: "s",
    example: "s(x)",
    summary:
      "A curve that is as smooth as the data suggest. by= gives one for each category, and period= one that repeats.",
    keywords: ["smooth", "spline", "nonlinear", "curve", "GAM", "additive model", "mgcv"],
  },
  {
    ...SMOOTH,
    name: "te",
    example: "te(x, z)",
    summary: "A smooth surface over two columns, for when the curve in one changes with the other.",
    keywords: ["tensor", "surface", "GAM"],
  },
  {
    ...transformed("scale"),
    synonyms: ["sm.scale"],
    example: "scale(x)",
    summary: "A column less its mean, divided by its standard deviation.",
    keywords: ["standardise", "standardize", "z-score"],
  },
  {
    ...transformed("poly"),
    synonyms: ["sm.poly"],
    example: "poly(x, 3)",
    summary: "A polynomial of this degree. Its columns are orthogonal, or plain powers with raw=TRUE.",
    keywords: ["quadratic", "cubic", "curve"],
  },
  {
    ...transformed("ns"),
    synonyms: ["sm.ns"],
    example: "ns(x, df=4)",
    summary: "A natural cubic spline: a flexible curve that goes on straight beyond the data.",
    keywords: ["nonlinear"],
  },
  {
    ...transformed("bs"),
    synonyms: ["sm.bs"],
    example: "bs(x, knots=c(4, 8), degree=2)",
    summary: "A B-spline: polynomial pieces that join at the knots.",
  },
  {
    name: "lag",
    arguments: ["x", "k"],
    example: "lag(x, 2)",
    summary: "The value k rows higher in the range.",
    keywords: ["time series", "autoregression", "previous"],
    freeze(use) {
      const lagged = delayed(
        use.freeze(use.argument("x")),
        Math.abs(use.settings.wholeNumber("k", -LIMITS.lag, LIMITS.lag) ?? 1),
      );
      return longestLag([lagged]) <= LIMITS.lag
        ? lagged
        : refuse(`${quote(use.label)} looks back more than ${LIMITS.lag} rows. Use a shorter lag.`);
    },
  },
];
