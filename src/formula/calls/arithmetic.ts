// Functions of numbers, and the summaries of a column that are learned when the model is fitted.
import { quote, refuse } from "../../errors";
import { mean, norm } from "../../numerics/vectors";
import { hasColumn } from "../../table/table";
import { columnsRead, constant, operate, operateOnAll, type Recipe } from "../design/recipe";
import { type Call, type Expression, format } from "../syntax/expression";
import { type FormulaFunction, type FunctionUse, listedArguments, trainingValues } from "./formula-function";

const NATURAL_LOG =
  "LOG() is the natural logarithm here, as in R, but has base 10 in Excel. Write log10() for base 10, or log() in lower case to keep the natural one.";

function ofOneNumber(name: string, summary: string, synonyms: string[] = []): FormulaFunction {
  return {
    name,
    synonyms: [...synonyms, `np.${name}`],
    arguments: ["x"],
    example: `${name}(x)`,
    summary,
    freeze: (use) => operate(name, use.label, use.number(use.argument("x"))),
  };
}

function ofTwoNumbers(operation: string): Pick<FormulaFunction, "arguments" | "freeze"> {
  return {
    arguments: ["x", "y"],
    freeze: (use) =>
      operate(operation, use.label, ...["x", "y"].map((name) => use.number(use.argument(name)))),
  };
}

function learned(use: FunctionUse, x: Expression, summarise: (values: Float64Array) => number): Recipe {
  const value = summarise(trainingValues(use.number(x), use));
  if (!Number.isFinite(value)) {
    refuse(`${quote(use.label)} cannot be computed from these values. Write the number in its place.`);
  }
  return constant(value);
}

function summary(
  summarise: (values: Float64Array) => number,
): Pick<FormulaFunction, "arguments" | "learns" | "freeze"> {
  return {
    arguments: "any",
    learns: () => true,
    freeze(use) {
      const [x, ...others] = listedArguments(use);
      if (others.length > 0) {
        refuse(`${quote(use.label)} takes one column. For each row's mean, write I((a + b) / 2).`);
      }
      return learned(use, x, summarise);
    },
  };
}

function extreme(name: "min" | "max", word: string, synonyms: string[]): FormulaFunction {
  const learns = (call: Call): boolean =>
    call.name.toLowerCase() === name && call.arguments.filter((each) => !each.name).length === 1;
  return {
    name,
    synonyms,
    learns,
    arguments: "any",
    example: `${name}(x - 6, 0)`,
    summary: `The ${word} of several values on each row. With one column, its ${word} value in the training data.`,
    keywords: ["hinge", "cap", "piecewise", "broken stick"],
    freeze(use) {
      const given = listedArguments(use);
      return learns(use.call)
        ? learned(use, given[0], (values) => values.reduce((a, b) => Math[name](a, b)))
        : operateOnAll(name, use.label, given.map(use.number));
    },
  };
}

export const ARITHMETIC_FUNCTIONS: readonly FormulaFunction[] = [
  {
    name: "I",
    synonyms: ["c"],
    arguments: ["x"],
    example: "I(x^2)",
    summary: "Arithmetic or a comparison as one term. Inside it + - * / and ^ (or **) calculate.",
    keywords: ["square", "quadratic", "ratio"],
    freeze(use) {
      const name = use.call.arguments[0].name;
      if (name !== undefined && hasColumn(use.source.table, name)) {
        use.source.warnings.add(
          `In ${quote(use.label)}, "${name} =" names the function's argument, as in R, and compares nothing. To compare, write ==.`,
        );
      }
      return use.freeze(use.argument("x"));
    },
  },
  {
    name: "log",
    synonyms: ["LN", "np.log"],
    arguments: ["x", "base"],
    example: "log(x)",
    summary: "The natural logarithm, or that to a given base. Excel's LOG is log10.",
    keywords: ["elasticity"],
    freeze(use) {
      const [x, base] = [use.argument("x"), use.settings.expression("base")];
      if (use.call.name === "LOG" && !base) use.source.warnings.add(NATURAL_LOG);
      if (!base) return operate("log", use.label, use.number(x));
      const logOf = (value: Expression): Recipe =>
        operate("log", `log(${format(value, use.source.spell)})`, use.number(value));
      return operate("/", use.label, logOf(x), logOf(base));
    },
  },
  ofOneNumber("log10", "The logarithm to base 10."),
  ofOneNumber("log2", "The logarithm to base 2."),
  ofOneNumber("log1p", "The natural logarithm of 1 + x, which allows zeros."),
  ofOneNumber("exp", "e to the power x."),
  ofOneNumber("sqrt", "The square root."),
  ofOneNumber("abs", "The size of a number, without its sign."),
  ofOneNumber("sin", "The sine of an angle in radians."),
  ofOneNumber("cos", "The cosine of an angle in radians."),
  ofOneNumber("floor", "A number rounded down to a whole one.", ["INT"]),
  {
    name: "pi",
    arguments: [],
    example: "sin(2 * PI() * x / 12)",
    summary: "The number π, with or without brackets.",
    freeze: () => constant(Math.PI),
  },
  {
    name: "rep",
    arguments: ["x", "times"],
    example: "offset(rep(log(2), 100))",
    summary: "One number on every row, as R needs it written. The count is not used.",
    freeze(use) {
      const recipe = use.number(use.argument("x"));
      return columnsRead(recipe).length === 0
        ? recipe
        : refuse(`${quote(use.label)} repeats a column. Give rep() one number.`);
    },
  },
  {
    name: "power",
    synonyms: ["np.power"],
    example: "power(x, 0.5)",
    summary: "A number raised to a power.",
    ...ofTwoNumbers("^"),
  },
  {
    name: "mod",
    synonyms: ["np.mod"],
    example: "mod(x, 7)",
    summary: "The remainder after division, with the divisor's sign. R's %% is the same.",
    ...ofTwoNumbers("%%"),
  },
  {
    name: "round",
    arguments: ["x", "digits"],
    example: "round(x, 1)",
    summary: "A number rounded to so many decimals. A half goes away from zero, as in Excel.",
    freeze: (use) =>
      operate(
        "round",
        use.label,
        use.number(use.argument("x")),
        constant(use.settings.wholeNumber("digits", -15, 15) ?? 0),
      ),
  },
  extreme("min", "least", ["pmin", "np.minimum"]),
  extreme("max", "greatest", ["pmax", "np.maximum"]),
  {
    name: "mean",
    synonyms: ["AVERAGE", "np.mean"],
    example: "I(x - mean(x))",
    summary: "A column's mean in the training data.",
    keywords: ["centre", "center"],
    ...summary(mean),
  },
  {
    name: "sd",
    synonyms: ["STDEV", "STDEV.S"],
    example: "I(x / sd(x))",
    summary: "A column's standard deviation in the training data.",
    ...summary((values) => {
      const centre = mean(values);
      return norm(values.map((x) => x - centre)) / Math.sqrt(values.length - 1);
    }),
  },
  {
    name: "as.numeric",
    synonyms: ["as.double", "float"],
    arguments: ["x"],
    example: "as.numeric(x > 6)",
    summary: "TRUE and FALSE as 1 and 0, or a month, weekday or band as its number.",
    keywords: ["dummy", "indicator"],
    freeze(use) {
      const x = use.argument("x");
      const input = x.kind === "call" ? use.single(x) : use.number(x);
      return operate("*", use.label, input, constant(1));
    },
  },
];
