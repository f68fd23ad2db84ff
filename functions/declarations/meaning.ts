import { modelExplain, modelMeans } from "../worksheet/meaning";
import { AVERAGED, declare, MODEL, MODEL_LEVEL, OPTIONS, TRAINING } from "./common";

export const MEANING_FUNCTIONS = [
  declare({
    name: "MODEL.EXPLAIN",
    summary: "Says in plain sentences what any model means, how well it predicts, and what to doubt.",
    result: "One sentence to a row, the most important first, beside what it is about.",
    arguments: [MODEL, TRAINING, OPTIONS],
    options: [
      MODEL_LEVEL,
      {
        name: "assess",
        help: "FALSE leaves out how well it predicts and the checks, which take most of the time.",
      },
      { name: "check", help: "FALSE leaves out only the checks." },
      { name: "exp", help: "For a meta-analysis of log ratios, TRUE states the effects as ratios." },
      {
        name: "effects",
        help: "For a meta-analysis, correlation undoes the measure ZCOR, and proportion undoes PLO.",
      },
    ],
    example: "=MODEL.EXPLAIN(E1#, A1:C55)",
    slow: true,
    run: modelExplain,
  }),
  declare({
    name: "MODEL.MEANS",
    summary:
      "Gives each category's mean, adjusted for the other predictors, or compares every pair of categories.",
    result:
      "For each response and category, or pair: Estimate, Std. error, Lower, Upper. Pairs also have t or z, and p.",
    arguments: [
      MODEL,
      AVERAGED,
      {
        name: "by",
        shape: "value",
        help: 'A predictor of categories, or several with commas between, as in "wool, tension".',
      },
      OPTIONS,
    ],
    options: [
      {
        name: "compare",
        help: "pairs gives the differences 2 − 1, 3 − 1, ..., 3 − 2, ... in place of the means.",
      },
      {
        name: "adjust",
        help: "How the pairs' p and limits allow for their number: tukey (the default), holm or none.",
      },
      {
        name: "scale",
        help: "original gives a response such as log(y) in the units of y. Pairs of log(y) are then ratios.",
      },
      MODEL_LEVEL,
    ],
    example: '=MODEL.MEANS(E1#, A1:C55, "tension", "compare=pairs")',
    slow: true,
    run: modelMeans,
  }),
] as const;
