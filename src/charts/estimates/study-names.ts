import { range } from "../../numerics/vectors";
import { type Grid, readCell } from "../../table/cell";
import { isWord, rowTexts } from "../../table/table";

const NAME_HEADER = /stud(y|ies)|author|trial|paper|source|name/i;
const YEAR_HEADER = /year/i;

/**
 * The studies' names, from a column of text that tells most of them apart. Where two share a name, as those of one author
 * do, every name takes its year.
 */
export function studyNames(header: Grid[number], rows: Grid): string[] | undefined {
  const columns = range(rows[0].length).map((column) => {
    const cells = rows.map((row) => readCell(row[column]));
    const texts = rowTexts(cells);
    return { title: rowTexts([header[column]])[0], cells, texts, distinct: new Set(texts).size };
  });
  const candidates = columns
    .filter(({ cells, distinct }) => cells.every(isWord) && 2 * distinct > rows.length)
    .sort((a, b) => b.distinct - a.distinct);
  const names = candidates.find(({ title }) => NAME_HEADER.test(title)) ?? candidates.at(0);
  const years = columns.find(({ title, cells }) => YEAR_HEADER.test(title) && cells.every(Number.isInteger));
  if (!names || !years || names.distinct === rows.length) return names?.texts;
  return names.texts.map((name, row) => `${name} ${years.texts[row]}`);
}
