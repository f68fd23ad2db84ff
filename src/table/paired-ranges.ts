import { counted, quote, refuse } from "../errors";
import { firstRepeat, nameKey } from "../names";
import { transpose } from "../numerics/vectors";
import { cellText, type Grid, isBlankRow, readCell } from "./cell";
import { looksNumeric } from "./reading/text-numbers";
import { firstFullRow, isWord, rowTexts, type Table, withoutBlankTail } from "./table";

export interface PairedRanges {
  table: Table;
  responseCount: number;
  hasHeaders: boolean;
}

/** Joins a response range and a predictor range, as LINEST takes them. Unnamed columns become y1, x1, ... */
export function joinRanges(responses: Grid, predictors: Grid): PairedRanges {
  // LINEST also takes a response in one row, with a row for each predictor.
  if (responses.length === 1 && responses[0].length > 1 && responses[0].length === predictors[0].length) {
    return joinRanges(transpose(responses), transpose(predictors));
  }
  if (responses.length !== predictors.length) {
    refuse(
      `The response range has ${counted(responses.length, "row")} and the predictor range has ` +
        `${predictors.length}. Select the same rows in both.`,
    );
  }
  const joined = withoutBlankTail(responses.map((row, index) => [...row, ...predictors[index]]));
  // Only words above a full row are titles: a row with a number in it is data with gaps.
  const titles = joined.slice(0, Math.max(firstFullRow(joined), 0));
  const areTitles = titles.every((row) => row.map(readCell).every((cell) => cell === null || isWord(cell)));
  const skipped =
    areTitles && titles.length > 0 && startsWithHeader(responses.slice(titles.length)) ? titles.length : 0;
  const first = joined.findIndex((row, index) => index >= skipped && !isBlankRow(row));
  if (first < 0) refuse("The response and predictor ranges are empty. Select the rows of data.");

  const responseCount = responses[0].length;
  const hasHeaders = startsWithHeader(responses.slice(first));
  if (
    hasHeaders &&
    !predictors[first].map(readCell).some((cell) => typeof cell === "string" && !looksNumeric(cell))
  ) {
    refuse(
      `The response range starts with the header ${quote(rowTexts(responses[first]).join(", "))}, but the predictor range starts with no text. Select both with headers, or both without.`,
    );
  }
  const names = rowTexts(joined[first]).map((text, index) => {
    if (hasHeaders && text !== "") return text;
    return index < responseCount ? `y${index + 1}` : `x${index - responseCount + 1}`;
  });
  const repeat = firstRepeat(names);
  if (repeat >= 0) {
    refuse(
      `Two columns are headed ${quote(names[repeat])}. Rename one, or select ranges that do not overlap.`,
    );
  }
  const rowsAbove = hasHeaders ? first + 1 : 0;
  return { table: { names, rows: joined.slice(rowsAbove), rowsAbove }, responseCount, hasHeaders };
}

/** A word at the top is a header unless it recurs below, as a category would. */
function startsWithHeader([top, ...below]: Grid): boolean {
  return top.some((raw, index) => {
    const cell = readCell(raw);
    if (!isWord(cell)) return false;
    const key = nameKey(cell);
    return !below.some(
      (row) => typeof row[index] === "string" && nameKey(cellText(readCell(row[index]))) === key,
    );
  });
}
