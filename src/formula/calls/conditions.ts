// Tests that give true or false, and the choice between two values by such a test.
import { listed, quote, refuse } from "../../errors";
import { LIMITS } from "../../limits";
import { nameKey } from "../../names";
import { constant, labelsOf, operate, operateOnAll, type Recipe } from "../design/recipe";
import { constantNumbers } from "../options/constants";
import { itemsOf } from "../options/named-arguments";
import type { Source } from "../rows/column-reader";
import { type Expression, format, ungroup } from "../syntax/expression";
import { type FormulaFunction, type FunctionUse, listedArguments } from "./formula-function";

type Freeze = (expression: Expression) => Recipe;

/** Whether a column, or a calculation such as month(Date), is one of these categories. */
export function isAmongCategories(
  subject: Expression,
  categories: readonly string[],
  source: Source,
  freeze: Freeze,
): Recipe {
  const text = format(subject, source.spell);
  if (subject.kind === "name") {
    const { name, labels } = source.use(subject.name, true);
    const tests = categories.map((category): Recipe => {
      positionOf(category, labels, `Column ${quote(name)}`);
      return { step: "equals", name, category };
    });
    return operateOnAll("|", text, tests);
  }
  const input = freeze(subject);
  const labels = labelsOf(input, source);
  const inFull = (category: string): string => {
    const begun = labels.filter((label) => nameKey(label).startsWith(nameKey(category)));
    return category.length === 3 && begun.length === 1 ? begun[0] : category;
  };
  return isAmong(
    input,
    categories.map((category) => positionOf(inFull(category), labels, quote(text))),
    text,
  );
}

function positionOf(category: string, labels: readonly string[], subject: string): number {
  const position = labels.findIndex((label) => label !== "" && nameKey(label) === nameKey(category));
  if (position >= 0) return position;
  const remedy =
    labels.length > 0
      ? `Use one of: ${listed(labels.filter(Boolean))}.`
      : "It holds no text: leave out the quotes.";
  return refuse(`${subject} has no category ${quote(category)}. ${remedy}`);
}

function isAmong(input: Recipe, values: readonly number[], label: string): Recipe {
  const learned = { width: 1, state: Float64Array.from(values) };
  return operate("==", label, { step: "transform", transform: "member", label, input, learned }, constant(1));
}

/** R's x %in% c(...), of categories or of numbers. `number` freezes one column of numbers. */
export function membership(
  subject: Expression,
  list: Expression,
  source: Source,
  freeze: Freeze,
  number: Freeze,
): Recipe {
  const items = itemsOf(ungroup(list));
  if (items.length === 0 || items.length > LIMITS.operations) {
    refuse(`%in% needs from 1 to ${LIMITS.operations} values after it, as in g %in% c('a', 'b').`);
  }
  if (!items.some(({ kind }) => kind === "text")) {
    if (items.some(({ kind }) => kind === "name")) {
      refuse(`Put the categories after %in% in single quotes, as in g %in% c('a', 'b').`);
    }
    return isAmong(
      number(subject),
      constantNumbers(list, "The list after %in%"),
      format(subject, source.spell),
    );
  }
  const categories = items.map((item) => (item.kind === "text" ? item.value : format(item)));
  return isAmongCategories(ungroup(subject), categories, source, freeze);
}

/** The branches are both numbers, or both categories. Categories come in alphabetical order, as a column's do. */
function choice(use: FunctionUse): Recipe {
  const test = use.number(use.argument("test"));
  const branches = ["yes", "no"].map((name) => {
    const given = ungroup(use.argument(name));
    if (given.kind === "text") return given.value;
    const nested = given.kind === "call" && IF_NAMES.includes(given.name.toLowerCase());
    return nested ? use.single(given) : use.number(given);
  });
  const texts = branches.map((branch) =>
    typeof branch === "string" ? [branch] : isChoice(branch) ? (branch.labels ?? []) : [],
  );
  if (texts.some((own) => own.some((text) => text.trim() === "")) || !texts[0].length !== !texts[1].length) {
    refuse(`${quote(use.label)} must give two numbers, or two texts that are not empty. Change one of them.`);
  }
  const labels = [...new Map(texts.flat().map((text) => [nameKey(text), text])).values()].sort(
    new Intl.Collator("en").compare,
  );
  const coded = (text: string): Recipe =>
    constant(labels.findIndex((each) => nameKey(each) === nameKey(text)));
  const recoded = (branch: Recipe, own: readonly string[]): Recipe =>
    branch.step === "constant"
      ? coded(own[branch.value])
      : isChoice(branch)
        ? operate(
            "if",
            branch.label,
            branch.inputs[0],
            ...branch.inputs.slice(1).map((each) => recoded(each, own)),
          )
        : branch;
  const inputs = branches.map((branch, k) =>
    typeof branch === "string" ? coded(branch) : labels.length > 0 ? recoded(branch, texts[k]) : branch,
  );
  return { ...operate("if", use.label, test, ...inputs), ...(labels.length > 0 && { labels }) };
}

function isChoice(recipe: Recipe): recipe is Recipe & { step: "operation" } {
  return recipe.step === "operation" && recipe.operation === "if";
}

/** The last input is the one that changes nothing, so that a single test also gives true or false. */
function connective(operation: string, neutral: number): FormulaFunction["freeze"] {
  return (use) =>
    operateOnAll(operation, use.label, [...listedArguments(use).map(use.number), constant(neutral)]);
}

const IF_NAMES = ["if", "ifelse", "if_else", "np.where"];

export const CONDITION_FUNCTIONS: readonly FormulaFunction[] = [
  {
    name: "IF",
    synonyms: IF_NAMES.slice(1),
    arguments: ["test", "yes", "no"],
    example: "IF(x > 6, 1, 0)",
    summary: "One value where a test holds and another where it does not. Two texts make categories.",
    keywords: ["dummy", "indicator", "condition", "recode"],
    freeze: choice,
  },
  {
    name: "AND",
    arguments: "any",
    example: "AND(x > 6, g = 'north')",
    summary: "Whether every test holds. R's & is the same.",
    freeze: connective("&", 1),
  },
  {
    name: "OR",
    arguments: "any",
    example: "OR(x > 6, g <> 'north')",
    summary: "Whether any test holds. For a list of categories, write I(g %in% c('east', 'west')).",
    keywords: ["%in%"],
    freeze: connective("|", 0),
  },
  {
    name: "NOT",
    arguments: ["x"],
    example: "NOT(x > 6)",
    summary: "The opposite of a test. R's ! is the same.",
    freeze: (use) => operate("==", use.label, constant(0), use.number(use.argument("x"))),
  },
];
