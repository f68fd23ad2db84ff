// A cell's call of one of our functions, to and from Excel's notation.
import { parseReference, type Reference, referenceText } from "../../functions/address";
import { FUNCTION_TABLE } from "../../functions/table";
import { refuse } from "../../src/errors";

export type Operand =
  | { kind: "value"; value: string | number | boolean | null }
  | { kind: "reference"; reference: Reference }
  | Call
  /** A calculation that only the host can do, such as HSTACK(...). */
  | { kind: "foreign"; source: string };

export interface Call {
  kind: "call";
  name: string;
  operands: Operand[];
}

/** Excel's limits on a formula, and on each text in it. */
const LONGEST_FORMULA = 8192;
const LONGEST_TEXT = 255;

const NAMES: readonly string[] = FUNCTION_TABLE.map(({ name }) => name);
const TEXT = /^"((?:[^"]|"")*)"$/s;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?%?$/i;
const CALL = /^([\w.]+)\((.*)\)$/s;
const REFERENCE = /^(('([^']|'')+'|[\p{L}\p{N}_.]+)!)?[\p{L}\p{N}_.$:\\]+(#|\[.*\])?$/su;
/** Texts, quoted sheet names and a table's column names, inside which nothing else counts. */
const QUOTED = /"(?:[^"]|"")*"|'(?:[^']|'')*'|\[(?:'.|[^[\]'])*\]/gs;

export function valueOperand(value: string | number | undefined): Operand {
  return { kind: "value", value: value === undefined || value === "" ? null : value };
}

export function referenceOperand(reference: Reference | undefined): Operand {
  return reference ? { kind: "reference", reference } : valueOperand(undefined);
}

/** Whether an operand is a range of several cells, as the second range of a fit to two ranges is. */
export function isBlock(operand: Operand | undefined): boolean {
  return operand?.kind === "reference" && operand.reference.address.includes(":");
}

/** The call that a formula makes. It is undefined unless the whole formula is a call of one of our functions. */
export function parseCall(formula: string, home: string): Call | undefined {
  const operand = parseOperand(formula.replace(/^=/, ""), home);
  return operand.kind === "call" ? operand : undefined;
}

function parseOperand(written: string, home: string): Operand {
  const source = written.trim();
  if (source === "") return valueOperand(undefined);
  if (/^(true|false)$/i.test(source)) return { kind: "value", value: /^t/i.test(source) };
  if (NUMBER.test(source)) return valueOperand(parseFloat(source) / (source.endsWith("%") ? 100 : 1));
  const pieces = splitAt("&", source)?.map((piece) => TEXT.exec(piece.trim())?.[1]);
  if (pieces?.every((piece) => piece !== undefined)) {
    return valueOperand(pieces.join("").replaceAll('""', '"'));
  }
  const [, name = "", inside = ""] = CALL.exec(source) ?? [];
  const parts = NAMES.includes(name.toUpperCase()) ? splitAt(",", inside) : undefined;
  if (parts) {
    return {
      kind: "call",
      name: name.toUpperCase(),
      operands: parts.map((part) => parseOperand(part, home)),
    };
  }
  return REFERENCE.test(source)
    ? referenceOperand(parseReference(source, home))
    : { kind: "foreign", source };
}

function masked(source: string): string {
  return source.replace(QUOTED, (quoted) => " ".repeat(quoted.length));
}

/** Splits outside all brackets. Undefined if one closes that was never opened, as in the inside of F(a) + G(b). */
function splitAt(separator: string, source: string): string[] | undefined {
  const mask = masked(source);
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < mask.length; at++) {
    if ("([{".includes(mask[at])) depth++;
    else if (")]}".includes(mask[at]) && --depth < 0) return undefined;
    else if (mask[at] === separator && depth === 0) {
      parts.push(source.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, source.slice(start)];
}

/** The call's formula, as a cell on the sheet `home` holds it. */
export function formulaText(call: Call, home?: string): string {
  const text = `=${operandText(call, home)}`;
  if (text.length > LONGEST_FORMULA) {
    refuse(
      `The cell's formula would have ${text.length} characters, and Excel allows ${LONGEST_FORMULA}. Shorten the column names, or write the result as values.`,
    );
  }
  return text;
}

export function operandText(operand: Operand, home?: string): string {
  if (operand.kind === "foreign") return operand.source;
  if (operand.kind === "reference") return referenceText(operand.reference, home);
  if (operand.kind === "call") {
    const parts = operand.operands.map((each) => operandText(each, home));
    while (parts.at(-1) === "") parts.pop();
    return `${operand.name}(${parts.join(", ")})`;
  }
  const { value } = operand;
  return typeof value === "string" ? excelText(value) : String(value ?? "").toUpperCase();
}

/** A long text is joined from pieces, which never part a doubled quote or a surrogate pair. */
function excelText(text: string): string {
  const pieces = [""];
  for (const character of text) {
    const written = character === '"' ? '""' : character;
    if (pieces[pieces.length - 1].length + written.length > LONGEST_TEXT) pieces.push("");
    pieces[pieces.length - 1] += written;
  }
  return pieces.map((piece) => `"${piece}"`).join(" & ");
}

/** Renames each function that a formula calls. */
function renamed(formula: string, rename: (name: string) => string): string {
  return formula.replace(new RegExp(`${QUOTED.source}|([\\w.]+)(?=\\()`, "gs"), (whole, name?: string) =>
    name === undefined ? whole : rename(name),
  );
}

export function withPrefix(formula: string, prefix: string): string {
  return renamed(formula, (name) => (prefix !== "" && NAMES.includes(name) ? `${prefix}.${name}` : name));
}

/** Excel may also give a function in the form that its files hold, such as _xldudf_SF_MLM_FIT. */
export function withoutPrefix(formula: string, prefix: string): string {
  const spellings = (ours: string): string[] => {
    const full = prefix === "" ? ours : `${prefix}.${ours}`;
    return [full, `_xldudf_${full}`, `_xldudf_${full.replaceAll(".", "_")}`].map((each) =>
      each.toUpperCase(),
    );
  };
  return renamed(
    formula,
    (name) => NAMES.find((ours) => spellings(ours).includes(name.toUpperCase())) ?? name,
  );
}
