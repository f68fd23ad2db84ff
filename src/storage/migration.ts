// Brings the fields of an older format up to date. The schema checks the result.
import * as v from "valibot";
import { format, nameText } from "../formula/syntax/expression";
import { parseFormula } from "../formula/syntax/formula";
import { sparseOf } from "../numerics/sparse/sparse-vector";

const formatOne = v.looseObject({
  // A later model with its version changed must not be read as an earlier one.
  observed: v.optional(v.never()),
  formula: v.string(),
  responses: v.array(v.string()),
  notes: v.array(v.string()),
  design: v.looseObject({ inputs: v.array(v.unknown()), named: v.boolean() }),
});

/** Format 1 kept the responses only in the formula's text, and the weights and outcomes only in the notes. */
function fromFormatOne(data: unknown): unknown {
  const model = v.parse(formatOne, data);
  const { formula, responses, notes, design } = model;
  const noted = (pattern: RegExp, prefix: string): string[] =>
    notes.flatMap((note) =>
      note.startsWith(prefix) ? (pattern.exec(note.slice(prefix.length))?.slice(1) ?? []) : [],
    );
  return {
    ...model,
    observed: {
      inputs: design.inputs,
      named: true,
      ordered: false,
      responses: responseTexts(formula),
      weights: noted(/^(.*)\.$/s, "Weights: ").at(0) ?? null,
    },
    regular: true,
    weightsAreTrials: false,
    categories: responses.map((name) =>
      noted(/^"(.*)" and a failure is "(.*)"\.$/s, `In ${name}, a success is `).reverse(),
    ),
  };
}

function responseTexts(formula: string): { name: string; text: string }[] {
  try {
    return parseFormula(formula).responses.map(({ name, value }) => ({
      name: name ?? format(value),
      // When format 1 was written, C(y) was c(y) and not categories.
      text: format(value).replace(/\bC\(/g, "c("),
    }));
  } catch {
    // A model of two ranges has a list of headers in place of a formula.
    const names = formula.split(" ~ ")[0].split(", ");
    return names.map((name) => ({ name, text: nameText(name) }));
  }
}

const formatTwo = v.looseObject({
  uncertainty: v.looseObject({ aliases: v.array(v.looseObject({ combination: v.instance(Float64Array) })) }),
});

/** Format 2 held a collinear column's combination with its zeros written out. */
function fromFormatTwo(data: unknown): unknown {
  const model = v.parse(formatTwo, data);
  const aliases = model.uncertainty.aliases.map((alias) => ({
    ...alias,
    combination: sparseOf(alias.combination),
  }));
  return { ...model, uncertainty: { ...model.uncertainty, aliases } };
}

/** Each brings the format of its position, counted from 1, to the next. */
const STEPS = [fromFormatOne, fromFormatTwo];

export function migrate(data: unknown, version: number): unknown {
  return STEPS.slice(version - 1).reduce((older, step) => step(older), data);
}
