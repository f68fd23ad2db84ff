import { quote, refuse } from "../errors";
import { LIMITS } from "../limits";
import { nameKey } from "../names";
import { cellText, isError, isMissing, readCell } from "./cell";
import type { ColumnType } from "./column";
import type { Table } from "./table";
import { looksNumeric, settleMark } from "./text-numbers";

const alphabet = new Intl.Collator("en");

export interface InferredType {
  columnType: ColumnType;
  /** Categories that were spelled in more than one way. */
  merged: string[];
}

/**
 * A column with any number in it is a number column, so that a typing slip is refused and does not turn
 * it into categories. `categorical` says that the user asked for categories with factor().
 */
export function inferType(table: Table, index: number, categorical: boolean): InferredType {
  const name = table.names[index];
  const census = takeCensus(table, index);
  const texts = [...census.texts.keys()];
  const plain = (type: ColumnType["type"]): InferredType => ({
    columnType: { name, type, labels: [], decimalMark: settleMark(texts) },
    merged: [],
  });
  if (census.numbers === 0 && texts.length > 0 && texts.every((text) => /^(true|false)$/i.test(text))) {
    return plain("logical");
  }
  if (texts.length === 0) return plain("number");
  if (!categorical && (census.numbers > 0 || mostlyNumeric(census.texts))) return plain("number");

  const labels = new Map<string, string>();
  const merged = new Set<string>();
  for (const text of census.numbers > 0 ? spellings(table, index) : texts) {
    const first = labels.get(nameKey(text));
    if (first === undefined) labels.set(nameKey(text), text);
    else merged.add(first);
  }
  if (census.hasNA && areCodes(texts)) labels.set(nameKey("NA"), "NA");
  checkLevelCount(name, labels.size);
  return {
    columnType: { name, type: "text", labels: sortLabels([...labels.values()]), decimalMark: null },
    merged: [...merged],
  };
}

export function checkLevelCount(name: string, count: number): void {
  if (count > LIMITS.levels) {
    refuse(
      `${quote(name)} has ${count} categories, over the limit of ${LIMITS.levels}. ` +
        "If it identifies rows, leave it out of the formula.",
    );
  }
}

interface Census {
  numbers: number;
  /** How often each text occurs. */
  texts: Map<string, number>;
  hasNA: boolean;
}

function takeCensus({ rows }: Table, index: number): Census {
  const census: Census = { numbers: 0, texts: new Map(), hasNA: false };
  for (let row = 0; row < rows.length; row++) {
    const raw = rows[row][index];
    const cell = typeof raw === "number" ? raw : readCell(raw);
    if (typeof cell === "number") census.numbers++;
    else if (cell === "NA") census.hasNA = true;
    else if (!isMissing(cell) && !isError(cell)) {
      const text = cellText(cell);
      census.texts.set(text, (census.texts.get(text) ?? 0) + 1);
    }
  }
  return census;
}

function mostlyNumeric(texts: Map<string, number>): boolean {
  let balance = 0;
  for (const [text, count] of texts) balance += looksNumeric(text) ? count : -count;
  return balance >= 0;
}

function spellings({ rows }: Table, index: number): Set<string> {
  const cells = rows.map((row) => readCell(row[index]));
  return new Set(cells.filter((cell) => !isMissing(cell) && !isError(cell)).map(cellText));
}

/** Among codes such as DE and ZA, or EU and APAC, NA is Namibia or North America. */
function areCodes(texts: readonly string[]): boolean {
  return (
    texts.every((text) => /^[A-Z]{2,5}$/.test(text) && text !== "YES") &&
    texts.some((text) => text.length === 2)
  );
}

function sortLabels(labels: string[]): string[] {
  if (labels.every((label) => Number.isFinite(Number(label))))
    return labels.sort((a, b) => Number(a) - Number(b));
  return labels.sort(alphabet.compare);
}
