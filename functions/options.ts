import { attempt, quote, refuse } from "../src/errors";
import { constantMatrix } from "../src/formula/options/constants";
import { Settings } from "../src/formula/options/named-arguments";
import { type Argument, type Expression, format, namesIn } from "../src/formula/syntax/expression";
import { withBracketedHeaders } from "../src/formula/syntax/headers";
import { parseArguments, parseExpression } from "../src/formula/syntax/parser";
import { choose, nameKey } from "../src/names";
import { cellText, type Grid, isError, readCell } from "../src/table/cell";
import { headersFor, rowTexts } from "../src/table/table";
import type { Signature } from "./signature";

/** The options may name the columns of `data` as their headers read. */
export function readOptions(
  range: Grid | undefined,
  { options: declared = [], fromR }: Pick<Signature, "options" | "fromR">,
  data?: Grid,
): Settings {
  const names = declared.map(({ name }) => name);
  const spelledOut = (given: string): string =>
    declared.find(
      ({ name, abbreviation }) =>
        abbreviation && nameKey(given).startsWith(abbreviation) && nameKey(name).startsWith(nameKey(given)),
    )?.name ?? given;
  const remedies = new Map(
    Object.entries({
      // As an abbreviation, exp=TRUE would give an exposure of 1, and logarithms where ratios were wanted.
      ...(!names.includes("exp") && { exp: "For ratios, give the model to MODEL.COEF with exp=TRUE." }),
      ...(fromR && { ...fromR, control: "Write control=list(maxiter=50), or just maxiter=50." }),
    }).map(([name, remedy]) => [nameKey(name), remedy]),
  );
  const isPerRow = (name: string): boolean =>
    !remedies.has(nameKey(name)) &&
    !!declared[names.indexOf(choose(spelledOut(name), names, "option"))].perRow;
  const own = (argument: Argument): Argument[] => {
    const { name = "", value } = argument;
    const remedy = remedies.get(nameKey(name));
    if (remedy === undefined) return [argument];
    if (nameKey(name) === "control" && value.kind === "call") return value.arguments.flatMap(own);
    return remedy ? refuse(`There is no option ${name} here. ${remedy}`) : [];
  };
  const headers = range ? headersFor(data, range.flatMap(rowTexts).join(" ")) : [];
  const given = readNamedValues(range, "option", isPerRow, headers)
    .flatMap(own)
    .map(({ name, value }): Argument =>
      name !== undefined && value.kind === "text" && isPerRow(name)
        ? { name: spelledOut(name), value: { kind: "text", value: readable(value.value, headers) } }
        : { name: name && spelledOut(name), value },
    );
  return new Settings(given, names, "option");
}

/** The text of a calculation, with brackets around the headers that need them. A lone header needs none. */
function readable(text: string, headers: readonly string[]): string {
  if (headers.some((header) => nameKey(header) === nameKey(text))) return text;
  return withBracketedHeaders(text, headers, (plain) => parseExpression(plain, "option"));
}

/** Reads named values from text such as "weights=w, level=0.9", or from two columns of names and values. */
export function readNamedValues(
  range: Grid | undefined,
  what: string,
  isPerRow: (name: string) => boolean = () => false,
  headers: readonly string[] = [],
): Argument[] {
  const rows = (range ?? []).map((row) => row.map(readCell));
  const error = rows.flat().find(isError);
  if (error) refuse(`The ${what}s hold the error ${error.code}. Correct that cell.`);
  if (rows.some((row) => row.length > 2)) refuse(`A range of ${what}s has two columns: names, then values.`);

  return rows.flatMap(([first, value]): Argument[] => {
    const isText =
      value === undefined || (value === null && (first === null || cellText(first).includes("=")));
    if (isText) return parseArguments(cellText(first), `${what}s text`, headers);
    if (first === null) {
      refuse(`The ${what} value ${quote(cellText(value))} has no name. Put one to its left.`);
    }
    const name = cellText(first);
    const perRow = isPerRow(name);
    if (value === null) return [];
    if (typeof value === "number") return [{ name, value: { kind: "number", value } }];
    return [
      {
        name,
        value: perRow ? { kind: "text", value: cellText(value) } : parseValue(cellText(value), headers),
      },
    ];
  });
}

/** A cell needs no quotes around its text, so what does not parse is text. */
function parseValue(text: string, headers: readonly string[]): Expression {
  return attempt(() => parseExpression(text, "option", headers)) ?? { kind: "text", value: text };
}

/** An option that names a column or a calculation, as the text that the core evaluates on the rows. */
export function perRowOption(options: Settings, name: string): string | undefined {
  const value = options.expression(name);
  return value?.kind === "text" ? value.value : value && format(value);
}

/**
 * Reads an option as one of its choices, or as another program's name for one. Those must be written in full, so that
 * shortened choices keep their meaning.
 */
export function choiceOption<Choice extends string>(
  options: Settings,
  name: string,
  choices: readonly Choice[],
  synonyms: Readonly<Record<string, NoInfer<Choice>>>,
): Choice | undefined {
  const key = nameKey(options.word(name) ?? "");
  const meant = Object.entries(synonyms).find(([synonym]) => nameKey(synonym) === key);
  return meant?.[1] ?? options.choice(name, choices);
}

/** A number, vector or matrix, row by row. */
export function matrixOption(options: Settings, name: string): number[] | undefined {
  const value = options.expression(name);
  return value && constantMatrix(value, name).flat();
}

/** Numbers, or else the text that names the columns in which each row has its own. */
export function numbersOrColumns(options: Settings, name: string): number[] | string | undefined {
  const value = options.expression(name);
  const named = value && (value.kind === "text" ? /^[^-\d]/.test(value.value) : namesIn(value).length > 0);
  return named ? perRowOption(options, name) : matrixOption(options, name);
}
