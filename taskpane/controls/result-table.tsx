import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { ResultCell } from "../../functions/sanitise";
import { placesOf, written } from "../../src/inference/explain/numbers";
import { range } from "../../src/numerics/vectors";
import { cellText, isError } from "../../src/table/cell";
import { Hint, useLayout } from "./layout";
import type { NarrowTable } from "./narrow-table";

const useStyles = makeStyles({
  frame: { overflow: "auto", maxHeight: "480px" },
  table: {
    overflowWrap: "break-word",
    lineHeight: tokens.lineHeightBase200,
    "& thead th": { verticalAlign: "bottom" },
  },
  word: { whiteSpace: "nowrap" },
  number: { textAlign: "end", whiteSpace: "nowrap", fontVariantNumeric: "tabular-nums" },
  group: { backgroundColor: tokens.colorNeutralBackground3 },
});

/** A date would otherwise break at its hyphens. */
const SHORT_WORD = /^\S{1,12}$/;

/** An estimate and its limits, with the same decimals: enough for three digits of it, and two of their distance. */
export function intervalTexts(cells: readonly ResultCell[]): string[] {
  if (!cells.every((cell) => typeof cell === "number")) return cells.map(briefText);
  const [estimate, lower, upper] = cells;
  const places = Math.max(
    0,
    placesOf(Math.max(Math.abs(estimate), (upper - lower) / 10), 3),
    placesOf(upper - lower, 2),
  );
  const isCount = Number.isInteger(lower) && Number.isInteger(upper);
  return cells.map((cell, k) => written(cell, k > 0 && isCount ? 0 : places));
}

/** A cell's text, with a number to four significant digits. */
export function briefText(cell: ResultCell): string {
  if (typeof cell !== "number") return cellText(cell);
  const size = Math.abs(cell);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return cell.toExponential(1);
  return Number.isInteger(cell) || size >= 1000 ? cell.toFixed(0) : cell.toPrecision(4);
}

export function ResultTable({
  label,
  header,
  rows,
  omitted = [],
}: NarrowTable & { label: string }): ReactElement {
  const [layout, styles] = [useLayout(), useStyles()];
  const width = (header ?? rows[0].cells).length;
  const isNumeric = (cell: ResultCell): boolean =>
    typeof cell !== "string" || /^(< )?[01]\.\d{3}$|^$/.test(cell);
  const numeric = range(width).map((column) =>
    rows.every(({ cells }) => cells.length < width || isNumeric(cells[column])),
  );
  const classOf = (cell: ResultCell, column: number): string =>
    numeric[column] ? styles.number : SHORT_WORD.test(cellText(cell)) ? styles.word : "";
  return (
    <>
      <div className={styles.frame} role="group" aria-label={label} tabIndex={0}>
        <table className={mergeClasses(layout.table, styles.table)}>
          {header && (
            <thead>
              <tr>
                {header.map((cell, column) => (
                  <th key={column} scope="col" style={numeric[column] ? { textAlign: "end" } : {}}>
                    {cellText(cell)}
                  </th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {rows.flatMap(({ cells, notes = [] }, index) => [
              <tr key={index} style={notes.length > 0 ? { borderBottom: "none" } : {}}>
                {cells.length < width ? (
                  <th colSpan={width} scope="rowgroup" className={styles.group}>
                    {cellText(cells[0])}
                  </th>
                ) : (
                  cells.map((cell, column) => (
                    <td
                      key={column}
                      className={classOf(cell, column)}
                      title={isError(cell) ? cell.message : undefined}
                    >
                      {briefText(cell)}
                    </td>
                  ))
                )}
              </tr>,
              notes.length > 0 && (
                <tr key={`notes ${index}`}>
                  <td colSpan={width} className={layout.quiet}>
                    {notes.join(" ")}
                  </td>
                </tr>
              ),
            ])}
          </tbody>
        </table>
      </div>
      {omitted.length > 0 && <Hint>The sheet also gets: {omitted.join(", ")}.</Hint>}
    </>
  );
}
