// The little of Excel's formula language that the pane writes. It shares no code with the pane's own parser.
import { addressOf, parseReference } from "../../../functions/address";
import { at } from "./range";

const TOKEN = /"(?:[^"]|"")*"|[\w.]+\(|[,&)]|(?:'(?:[^']|'')+'!)?[^\s,&()[]+(?:\[\[.*?\]\])?/gs;

/** A tree of `{ value }`, `{ reference }` and `{ name, operands }`. */
export function parseFormula(formula) {
  const tokens = formula.slice(1).match(TOKEN);
  function operand() {
    if (tokens[0] === "," || tokens[0] === ")") return { value: null };
    const token = tokens.shift();
    if (token.startsWith('"')) {
      const value = token.slice(1, -1).replaceAll('""', '"');
      return { value: tokens[0] === "&" && tokens.shift() ? value + operand().value : value };
    }
    if (!token.endsWith("(")) return isNaN(Number(token)) ? { reference: token } : { value: Number(token) };
    const operands = [];
    do operands.push(operand());
    while (tokens.shift() === ",");
    return { name: token.slice(0, -1), operands };
  }
  return operand();
}

/** The area of a reference on the sheet `home`. A formula that does not spill stands for its own cell. */
export function locate(book, reference, home) {
  const { sheet = home, address } = parseReference(reference, home);
  const table = book.tables.find(({ name }) => address.startsWith(`${name}[`));
  if (table) return at(table.sheet, table.address);
  if (!address.endsWith("#")) return at(sheet, book.names[`${sheet}!${address}`] ?? address);
  const anchor = addressOf(at(sheet, address.slice(0, -1)));
  const spill = book.spills.find((each) => each.sheet === sheet && each.address.startsWith(`${anchor}:`));
  return at(sheet, spill?.address ?? anchor);
}
