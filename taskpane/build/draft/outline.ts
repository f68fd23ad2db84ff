// A model formula as lists that controls can change. The text stays the one record, and is rewritten from them.
import { attempt, type ErrorDetails } from "../../../src/errors";
import { format, namesIn, nameText } from "../../../src/formula/syntax/expression";
import { parseFormula } from "../../../src/formula/syntax/formula";
import { parseSequence } from "../../../src/formula/syntax/parser";
import { expandTerms } from "../../../src/formula/syntax/terms";
import { nameKey } from "../../../src/names";
import { listText } from "./named-values";

export interface Outline {
  responses: string[];
  intercept: boolean;
  /** Each term lists the variables that are multiplied together. */
  terms: string[][];
  offsets: string[];
  /** The formulas of parameters, which follow a semicolon. */
  others: string[];
}

/** The forms in which a column can enter the formula. `wrap` writes each around the column's name. */
export const TRANSFORMS: readonly { label: string; wrap(name: string): string; forResponses?: boolean }[] = [
  { label: "As it is", wrap: (name) => name, forResponses: true },
  { label: "Logarithm", wrap: (name) => `log(${name})`, forResponses: true },
  { label: "Square root", wrap: (name) => `sqrt(${name})`, forResponses: true },
  { label: "Standardised", wrap: (name) => `scale(${name})` },
  { label: "Quadratic", wrap: (name) => `poly(${name}, 2)` },
  { label: "Cubic", wrap: (name) => `poly(${name}, 3)` },
  { label: "Smooth curve", wrap: (name) => `ns(${name}, df = 4)` },
  { label: "The row before", wrap: (name) => `lag(${name}, 1)` },
  { label: "Categories", wrap: (name) => `factor(${name})` },
];

/** Stands in for the responses until one is chosen. */
const NOBODY = "__response__";

export function hasResponse(text: string): boolean {
  return !/^\s*(~|$)/.test(text);
}

/** Undefined if the text cannot be read. `columns` may be named as they read, and are what a dot stands for. */
export function readOutline(text: string, columns: readonly string[]): Outline | undefined {
  return attempt(() => {
    const whole = hasResponse(text) ? text : NOBODY + (text.trim() || "~ 1");
    const { responses, predictors, text: bracketed } = parseFormula(whole, columns);
    const spelling = new Map(columns.map((name) => [nameKey(name), name]));
    const spell = (name: string): string => spelling.get(nameKey(name)) ?? name;
    const onTheLeft = responses.flatMap(({ value }) => namesIn(value)).map(nameKey);
    const { intercept, variables, terms, offsets } = expandTerms(predictors, () =>
      columns.filter((name) => !onTheLeft.includes(nameKey(name))),
    );
    return {
      responses: hasResponse(text)
        ? responses.map((response) => (response.name ? listText([response]) : format(response.value, spell)))
        : [],
      intercept,
      terms: terms.map((term) => term.map((variable) => format(variables[variable], spell))),
      offsets: offsets.map((offset) => format(offset, spell)),
      others: parseSequence(bracketed, "formula")
        .slice(1)
        .map((other) => format(other)),
    };
  });
}

export function outlineText({ responses, intercept, terms, offsets, others }: Outline): string {
  const bare = responses.length === 0 || (responses.length === 1 && !/[=+]/.test(responses[0]));
  const left = bare ? responses.join("") : `cbind(${responses.join(", ")})`;
  const right = [
    ...(intercept ? (terms.length === 0 ? ["1"] : []) : ["0"]),
    ...[...terms].sort((a, b) => a.length - b.length).map((term) => term.join(":")),
    ...offsets.map((offset) => `offset(${offset})`),
  ];
  const text = [`${left} ~ ${right.join(" + ")}`.trim(), ...others].join("; ");
  return text === "~ 1" ? "" : text;
}

export type Role = "response" | "predictor";

/** The variable by which a column plays the role, as it is or through one of the transforms. */
export function variableOf(outline: Outline, column: string, role: Role): string | undefined {
  const forms = TRANSFORMS.map(({ wrap }) => wrap(nameText(column)));
  const variables = role === "response" ? outline.responses : mainEffects(outline);
  return variables.find((variable) => forms.includes(variable));
}

export function mainEffects({ terms }: Outline): string[] {
  return terms.flatMap((term) => (term.length === 1 ? term : []));
}

/** Gives a column a role in place of its other one, or takes both away. Its interactions go with it. */
export function withRole(outline: Outline, column: string, role?: Role): Outline {
  const [response, predictor] = (["response", "predictor"] as const).map((each) =>
    variableOf(outline, column, each),
  );
  const name = nameText(column);
  return {
    ...outline,
    responses: [
      ...outline.responses.filter((each) => each !== response),
      ...(role === "response" ? [name] : []),
    ],
    terms: [
      ...outline.terms.filter((term) => predictor === undefined || !term.includes(predictor)),
      ...(role === "predictor" ? [[name]] : []),
    ],
  };
}

export function withVariable(outline: Outline, role: Role, old: string, variable: string): Outline {
  const swap = (each: string): string => (each === old ? variable : each);
  return role === "response"
    ? { ...outline, responses: outline.responses.map(swap) }
    : { ...outline, terms: outline.terms.map((term) => term.map(swap)) };
}

/** Where a refusal points in the text: at its span, or else at the first use of the name that it blames. */
export function placeOfError(
  text: string,
  { span, culprit }: ErrorDetails,
): [start: number, end: number] | undefined {
  // A span may be of another text, such as an option or a whole system.
  if (span?.text === text) return [span.start, span.end];
  if (!culprit) return undefined;
  const escaped = culprit.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const found = new RegExp(`(?<![\\p{L}\\p{N}._])${escaped}(?![\\p{L}\\p{N}._])`, "iu").exec(text);
  return found ? [found.index, found.index + found[0].length] : undefined;
}
