import { listed, quote, refuse } from "../errors";
import { LIMITS } from "../limits";
import { nameKey } from "../names";
import { sum } from "../numerics/vectors";
import { cellText, infiniteEnd, isError, isMissing, isMissingNumber, readCell } from "./cell";
import type { ColumnType } from "./column";
import { parsePeriod } from "./dates/period-dates";
import { couldBeSerial, dayOfMonth, LAST_SERIAL, looksLikeDate, settleOrder } from "./dates/text-dates";
import { sortLabels } from "./label-order";
import { distinctCells, listCells, seemsText } from "./reading/distinct-cells";
import { plainNumbers } from "./reading/plain-numbers";
import { looksNumeric, parseNumber, settleMark } from "./reading/text-numbers";
import { isWord, type Table } from "./table";

/** Counting stops here, so that a column of identifiers is refused at once. */
export const PLAINLY_TOO_MANY = 2 * LIMITS.levels;

export interface InferredType {
  columnType: ColumnType;
  /** What was decided that the user may not expect. */
  notes: string[];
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
    notes: [],
  });
  const isFlag = (text: string): boolean => /^(true|false)$/i.test(text);
  if (
    census.numbers === 0 &&
    texts.some(isFlag) &&
    texts.every((text) => isFlag(text) || /^(yes|no)$/i.test(text))
  ) {
    return plain("logical");
  }
  if (categorical ? readAsNumbers(census) : census.numbers > 0 || mostlyNumeric(census.texts)) {
    return texts.some(looksLikeDate)
      ? dateType(table, index, plain("number").columnType, texts)
      : plain("number");
  }

  const labels = new Map<string, string>();
  const merged = new Set<string>();
  for (const text of census.numbers > 0 ? spellings(table, index) : texts) {
    const first = labels.get(nameKey(text));
    if (first === undefined) labels.set(nameKey(text), text);
    else merged.add(first);
  }
  const notes: string[] = [];
  if (merged.size > 0) {
    notes.push(
      `In ${name}, spellings that differ only in case or spaces were merged: ${listed([...merged])}.`,
    );
  }
  if (census.hasNA && areCodes(texts)) {
    labels.set(nameKey("NA"), "NA");
    notes.push(`In ${name}, NA is read as a code like the others. To mark a missing value there, write n/a.`);
  }
  checkLevelCount(name, labels.size);
  return {
    columnType: { name, type: "text", labels: sortLabels([...labels.values()]), decimalMark: null },
    notes,
  };
}

/** The type that reads a column's months, quarters or digits as dates. Undefined if it has none. */
export function periodType(table: Table, index: number): ColumnType | undefined {
  const texts = [...takeCensus(table, index).texts.keys()];
  const hasDigits = plainNumbers(table, index).values.some((value) => value >= LAST_SERIAL);
  if (!hasDigits && texts.every((text) => Number.isNaN(parsePeriod(text)))) return undefined;
  const dateOrder = settleOrder(texts);
  const name = table.names[index];
  return {
    name,
    type: "number",
    labels: [],
    decimalMark: null,
    dates: true,
    ...(dateOrder && { dateOrder }),
  };
}

function dateType(
  { rows }: Table,
  index: number,
  columnType: ColumnType,
  texts: readonly string[],
): InferredType {
  const dateOrder = settleOrder(texts);
  const serials = rows.map((row) => readCell(row[index])).filter((cell) => typeof cell === "number");
  // A spreadsheet of the other order converts just the dates that it can misread, and leaves the rest as text.
  const halfConverted =
    serials.length > 1 &&
    serials.every((serial) => couldBeSerial(serial) && dayOfMonth(serial) <= 12) &&
    texts.every((text) => isMissingNumber(text) || settleOrder([text]));
  if (halfConverted) {
    refuse(
      `Column ${quote(columnType.name)} has dates up to the 12th, and later ones as text, such as ${quote(texts[0])}. The dates probably had day and month swapped on entry. Import the column again.`,
    );
  }
  const order = dateOrder ? `, with the ${dateOrder === "dmy" ? "day" : "month"} first` : "";
  return {
    columnType: { ...columnType, ...(dateOrder && { dateOrder }) },
    notes: [
      `In ${columnType.name}, text was read as dates${order}. Their unit is the day. For categories, use factor().`,
    ],
  };
}

export function checkLevelCount(name: string, count: number): void {
  if (count > LIMITS.levels) {
    refuse(
      `${quote(name)} has ${count > PLAINLY_TOO_MANY ? `more than ${PLAINLY_TOO_MANY}` : count} categories, over the limit of ${LIMITS.levels}. ` +
        "If it identifies rows, leave it out of the formula.",
    );
  }
}

/** A predictor with more categories than this, nearly all of one row, is taken to number the rows. */
const FEW_CATEGORIES = 32;
/** A predictor with more categories than this, and one row in each, is refused. */
const MOST_SINGLE_ROWS = 1000;

/** A predictor with a category for each row fits them all, and leaves nothing to estimate the other terms from. */
export function identifierWarning(name: string, categories: number, rows: number): string | undefined {
  if (categories <= FEW_CATEGORIES || categories < 0.9 * rows) return undefined;
  const message = `${quote(name)} has ${categories} categories in ${rows} rows, so the model only repeats the data. If it identifies rows, leave it out of the formula.`;
  return categories === rows && rows > MOST_SINGLE_ROWS ? refuse(message) : message;
}

interface Census {
  numbers: number;
  /** How often each text occurs. */
  texts: Map<string, number>;
  hasNA: boolean;
}

function takeCensus(table: Table, index: number): Census {
  const { rows, names } = table;
  // Plain numbers are only counted, so a column of them needs no list of its cells.
  const others = seemsText(table, index)
    ? undefined
    : plainNumbers(table, index).others.map((row) => rows[row]);
  const { cells, counts } = others ? listCells({ rows: others }, index) : distinctCells(table, index);
  const census: Census = { numbers: rows.length - (others ?? rows).length, texts: new Map(), hasNA: false };
  let words = 0;
  cells.forEach((raw, k) => {
    const cell = typeof raw === "number" ? raw : readCell(raw);
    if (typeof cell === "number") census.numbers += counts[k];
    else if (cell === "NA") census.hasNA = true;
    else if (!isMissing(cell) && !isError(cell)) {
      const text = cellText(cell);
      const count = census.texts.get(text) ?? 0;
      census.texts.set(text, count + counts[k]);
      const isNewWord = cells.length > PLAINLY_TOO_MANY && count === 0 && isWord(text);
      if (isNewWord && ++words > PLAINLY_TOO_MANY) checkLevelCount(names[index], words);
    }
  });
  return census;
}

function mostlyNumeric(texts: Map<string, number>): boolean {
  let [numeric, words, marks] = [0, 0, 0];
  const total = sum([...texts.values()]);
  for (const [text, count] of texts) {
    if (2 * words > total) return false;

    if (looksNumeric(text) || looksLikeDate(text)) numeric += count;
    else if (isMissingNumber(text) || infiniteEnd(text)) marks += count;
    else words += count;
  }
  // NaN and Inf count as words unless all the rest are numbers.
  return numeric >= words + marks || (numeric > 0 && words === 0);
}

function spellings({ rows }: Table, index: number): Set<string> {
  const cells = rows.map((row) => readCell(row[index]));
  return new Set(cells.filter((cell) => !isMissing(cell) && !isError(cell)).map(cellText));
}

/** Whether nothing is lost by reading the column as numbers. Text codes such as 1.1 and 1.10 would merge. */
function readAsNumbers({ numbers, texts }: Census): boolean {
  const mark = settleMark(texts.keys()) ?? ".";
  const values = [...texts.keys()].map((text) => parseNumber(text, mark));
  return !values.some(Number.isNaN) && (numbers > 0 || new Set(values).size === values.length);
}

/** Among country codes NA is Namibia, and among sales regions it is North America. */
function areCodes(texts: readonly string[]): boolean {
  return (
    texts.every((text) => /^[A-Z]{2}$/.test(text)) ||
    texts.some((text) => /^(EU|EMEA|APAC|LATAM)$/.test(text))
  );
}
