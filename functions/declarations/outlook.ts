import { probabilityPredict, totalPredict } from "../worksheet/outlook";
import {
  declare,
  EQUATION,
  GROUPS,
  LEVEL_ARGUMENT,
  MODEL,
  NEW_WEIGHTS,
  NEWDATA,
  OPTIONS,
  SYSTEM_DF,
  TRIALS,
} from "./common";

export const OUTLOOK_FUNCTIONS = [
  declare({
    name: "PREDICT.PROBABILITY",
    summary: "Gives the chance that a new observation lies within limits, such as that sales reach 1,000.",
    result:
      "A row for each new row, and a probability for each response. Both limits count as within. For a lifetime, a column of times as the lower limit gives the survival curve.",
    arguments: [
      MODEL,
      NEWDATA,
      {
        name: "lower",
        shape: "value",
        optional: true,
        help: "The least value that counts: a number, a category, or the name of a column of newdata. Leave it out for no limit.",
      },
      {
        name: "upper",
        shape: "value",
        optional: true,
        help: "The greatest value that counts, given in the same way.",
      },
      OPTIONS,
    ],
    options: [
      NEW_WEIGHTS,
      TRIALS,
      EQUATION,
      SYSTEM_DF,
      GROUPS,
      {
        name: "scale",
        help: "For a response such as log(y): original takes the limits as values of y, and formula (the default) as values of log(y).",
      },
    ],
    example: "=PREDICT.PROBABILITY(E1#, E27:E30, 14)",
    run: probabilityPredict,
  }),
  declare({
    name: "PREDICT.TOTAL",
    summary: "Predicts the total of new rows, such as next year's claims, with limits for that total.",
    result:
      "For each response: the sum of the rows' means, and the lower and upper prediction limit for the sum of their outcomes. Successes and categories are counted. A row that cannot be predicted makes its total #N/A.",
    arguments: [
      MODEL,
      { ...NEWDATA, help: "The rows to add up, with their header row." },
      LEVEL_ARGUMENT,
      OPTIONS,
    ],
    options: [
      {
        name: "by",
        perRow: true,
        help: "A column of newdata. Each of its categories gets a total, in sorted order.",
      },
      {
        name: "combine",
        help: "For a copula, TRUE adds its two responses into one total, whose limits allow for their dependence.",
      },
      NEW_WEIGHTS,
      TRIALS,
      EQUATION,
      SYSTEM_DF,
      { ...GROUPS, help: "For a model with groups, FALSE takes every group for a new one." },
      {
        name: "scale",
        help: "For a response such as log(y): original adds up y, from its means, and formula (the default) adds up log(y).",
      },
    ],
    example: "=PREDICT.TOTAL(E1#, E27:E30)",
    slow: true,
    run: totalPredict,
  }),
];
