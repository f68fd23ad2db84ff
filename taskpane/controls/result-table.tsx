import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { ResultCell } from "../../functions/sanitise";
import { range } from "../../src/numerics/vectors";
import { cellText, isError } from "../../src/table/cell";
import { useLayout } from "./layout";

const useStyles = makeStyles({
  frame: { overflow: "auto", maxHeight: "320px" },
  table: { overflowWrap: "break-word" },
  text: { minWidth: "240px" },
  number: { textAlign: "end", whiteSpace: "nowrap", fontVariantNumeric: "tabular-nums" },

  group: { backgroundColor: tokens.colorNeutralBackground3 },
});

/** To four significant digits. */
export function briefText(cell: ResultCell): string {
  if (typeof cell !== "number") return cellText(cell);
  const size = Math.abs(cell);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return cell.toExponential(1);
  return Number.isInteger(cell) || size >= 1000 ? cell.toFixed(0) : cell.toPrecision(4);
}

interface ResultTableProps {
  label: string;
  header?: readonly ResultCell[];
  /** A row of one cell, among wider ones, titles those below it. */
  rows: readonly (readonly ResultCell[])[];
}

export function ResultTable({ label, header, rows }: ResultTableProps): ReactElement {
  const [layout, styles] = [useLayout(), useStyles()];
  const width = (header ?? rows[0]).length;
  const isNumeric = (cell: ResultCell): boolean => typeof cell !== "string" || /^<? ?0\.\d{4}$/.test(cell);
  const numeric = range(width).map((column) =>
    rows.every((row) => row.length < width || row[column] === "" || isNumeric(row[column])),
  );
  return (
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
          {rows.map((row, index) => (
            <tr key={index}>
              {row.length < width ? (
                <th colSpan={width} scope="rowgroup" className={styles.group}>
                  {cellText(row[0])}
                </th>
              ) : (
                row.map((cell, column) => (
                  <td
                    key={column}
                    className={
                      numeric[column] ? styles.number : cellText(cell).length > 40 ? styles.text : ""
                    }
                    title={isError(cell) ? cell.message : undefined}
                  >
                    {briefText(cell)}
                  </td>
                ))
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
