// Functions that make categories.
import { quote, refuse } from "../../errors";
import { firstRepeat, nameKey } from "../../names";
import { sortedDistinct } from "../../numerics/distinct";
import { checkLevelCount } from "../../table/column-type";
import { sortLabels } from "../../table/label-order";
import { readFactorCall } from "../design/factor-call";
import { categoryLabeller, constant, operate, type Recipe } from "../design/recipe";
import { bandLabels, cut } from "../design/transforms/steps";
import type { Expression } from "../syntax/expression";
import { type FormulaFunction, type FunctionUse, listedArguments, trainingValues } from "./formula-function";

/** A variable's values, as positions from 1 among those that occur. `labels` names each position. */
interface Numbered {
  recipe: Recipe;
  labels: string[];
}

function numbered(input: Recipe, labelOf: (value: number) => string, use: FunctionUse): Numbered {
  const state = sortedDistinct(trainingValues(input, use));
  checkLevelCount(use.label, state.length);
  const labels = ["", ...Array.from(state, labelOf)];
  const learned = { width: 1, state };
  return {
    recipe: { step: "transform", transform: "position", label: use.label, input, learned, labels },
    labels,
  };
}

/** Each competitor has a dense column. */
const MOST_COMPETITORS = 500;

function versus({ argument, settings, source, label }: FunctionUse): Recipe {
  const columns = ["a", "b"]
    .map(argument)
    .map((side) =>
      side.kind === "name"
        ? source.use(side.name, true)
        : refuse(`${quote(label)} needs two columns of names, as in versus(home, away).`),
    );
  if (columns.some(({ type }) => type !== "text")) {
    refuse(
      `${quote(label)} needs the competitors' names as text. Turn a number such as 7 into a name such as T7.`,
    );
  }
  const names = columns.flatMap(({ labels }) => labels);
  const levels = sortLabels([...new Map(names.map((name) => [nameKey(name), name])).values()]);
  if (levels.length < 2 || levels.length > MOST_COMPETITORS) {
    refuse(
      `${quote(label)} has ${levels.length} competitors, but takes from 2 to ${MOST_COMPETITORS}. Check its columns.`,
    );
  }
  for (const { name } of columns) source.admit(name, levels);
  const reference = settings.choice("ref", levels) ?? levels[0];
  return {
    step: "versus",
    inputs: columns.map(({ name }) => ({ step: "column", name })),
    levels: [reference, ...levels.filter((level) => level !== reference)],
  };
}

/** The first variable varies fastest, as in R. */
function interaction(use: FunctionUse): Recipe {
  const { source, label } = use;
  const parts = listedArguments(use).map((given: Expression) => {
    const x = readFactorCall(given)?.x ?? given;
    const input: Recipe =
      x.kind === "name" ? { step: "column", name: source.use(x.name, true).name } : use.single(x);
    return numbered(input, categoryLabeller(input, source), use);
  });
  if (parts.length < 2 || parts.length > 10) {
    refuse(`${quote(label)} needs from 2 to 10 columns, as in interaction(a, b).`);
  }
  const { recipe, labels } = parts.reduce((left, right) => {
    const base = left.labels.length;
    const code = operate("+", label, left.recipe, operate("*", label, right.recipe, constant(base)));
    return numbered(
      code,
      (value) => `${left.labels[value % base]}.${right.labels[Math.floor(value / base)]}`,
      use,
    );
  });
  if (new Set(labels.map(nameKey)).size < labels.length) {
    refuse(`Two combinations in ${quote(label)} have the same name. Write a:b or a * b instead.`);
  }
  return recipe;
}

function bands(use: FunctionUse): Recipe {
  const { label, settings } = use;
  const input = use.number(use.argument("x"));
  use.argument("breaks");
  const learned = cut.learn(trainingValues(input, use), settings, label);
  const usual = bandLabels(learned, settings.bounds("breaks")?.length === 1);
  const labels = settings.words("labels") ?? usual;
  if (labels.length !== usual.length || firstRepeat(["", ...labels]) >= 0) {
    refuse(
      `${quote(label)} has ${usual.length} bands. Give each a label of its own, or leave the labels out.`,
    );
  }
  return { step: "transform", transform: "cut", label, input, learned, labels: ["", ...labels] };
}

/** These shape a whole term or response, so other parts of the reader take them before any recipe is made. */
function standsAlone(where: string): Pick<FormulaFunction, "arguments" | "freeze"> {
  return {
    arguments: "any",
    freeze: ({ call }) => refuse(`${call.name}() cannot be used here. Write it as ${where}.`),
  };
}

const OWN_TERM = standsAlone("a term of its own, after the ~");

export const CATEGORY_FUNCTIONS: readonly FormulaFunction[] = [
  {
    name: "factor",
    synonyms: ["as.factor", "C"],
    example: "factor(g, ref='south')",
    summary:
      "A column as categories, even of numbers. ref= chooses the one that the others are compared with, and levels=c(...) orders them all. Python's C(g, Treatment('south')) is the same.",
    keywords: ["dummy", "categorical", "baseline", "reference", "fixed effects"],
    ...OWN_TERM,
  },
  {
    name: "relevel",
    example: "relevel(g, 'south')",
    summary: "Categories with another reference, as factor(g, ref='south') gives.",
    ...OWN_TERM,
  },
  {
    name: "cut",
    arguments: ["x", ...cut.arguments],
    example: "cut(x, c(0, 4, 8, Inf))",
    summary:
      "Bands of a number, between given breaks or so many of equal width. A band includes its upper end, unless right=FALSE.",
    keywords: ["bins", "age groups", "ranges", "buckets"],
    learns: () => true,
    freeze: bands,
  },
  {
    name: "versus",
    arguments: ["a", "b", "ref"],
    example: "versus(home, away)",
    summary:
      "The strength of the first competitor less that of the second. Each has a coefficient, against ref or the first in sorted order.",
    keywords: ["Bradley-Terry", "paired comparisons", "matches", "teams", "ranking", "ratings"],
    learns: () => true,
    freeze: versus,
  },
  {
    name: "interaction",
    arguments: "any",
    example: "interaction(g, h)",
    summary: "A category for each combination of several columns that occurs.",
    learns: () => true,
    freeze: interaction,
  },
];

export const MODEL_FUNCTIONS: readonly FormulaFunction[] = [
  {
    name: "offset",
    example: "offset(log(x))",
    summary: "A term whose coefficient is 1. The option offset= adds the same.",
    ...OWN_TERM,
  },
  {
    name: "Surv",
    synonyms: ["SurvS4"],
    example: "Surv(time, event) ~ x",
    summary:
      "A time to an event, as the response of VGLM.FIT. The event is 1, TRUE or Yes where it happened, and 0, FALSE or No where the time is censored.",
    keywords: ["censoring", "lifetime"],
    ...standsAlone("the only response of VGLM.FIT, with a family such as weibullR"),
  },
];
