// Stacks results into one page. Being one spill, its parts cannot collide however they grow.
import { capitalised } from "../../src/inference/explain/numbers";
import { P_HEADERS } from "../../src/labels/statistics";
import { range } from "../../src/numerics/vectors";
import { cellText, type Grid, isError, readCell } from "../../src/table/cell";
import type { Arguments } from "../arguments";
import type { Result, ResultCell } from "../sanitise";

export const MOST_SECTIONS = 8;
/** Labels the fit's warnings and the list of failed checks, which open the page. */
export const WARNING_LABEL = "Warning";
/** The verdicts of the checks. */
export const WORST_FIRST = ["problem", "look", "fine"] as const;

export const LEAST_P = 0.001;

/** Every section has a short label in the first column, its text in the second, and its figures after that. */
export function modelPage(given: Arguments): Result {
  const warnings = given.model().warnings.map((text) => [WARNING_LABEL, text]);
  const sections = range(MOST_SECTIONS).flatMap((k) => {
    const result = given.optionalRange(`result${k + 1}`);
    return result ? [[[given.text(`title${k + 1}`)], ...sectionOf(result)]] : [];
  });
  const problems = sections
    .flat()
    .flatMap(([check, , verdict]) => (verdict === WORST_FIRST[0] ? [check] : []));
  if (problems.length > 0) {
    const names = problems.join(", ").toLowerCase();
    warnings.push([WARNING_LABEL, `The checks below found a problem with: ${names}.`]);
  }
  return [warnings, ...sections]
    .filter((rows) => rows.length > 0)
    .flatMap((rows, k): Result => (k > 0 ? [[], ...rows] : rows));
}

function sectionOf(grid: Grid): Result {
  const rows = grid.map((cells) => cells.map((cell) => readCell(cell) ?? ""));
  const [[first, second]] = rows;
  if (isError(first)) {
    return [
      ["", "Not available"],
      [WARNING_LABEL, `The formula of this part gives ${first.code}. Select its cell to see why.`],
    ];
  }
  const [header, ...body] = first === "Check" && second === "Verdict" ? checksOf(rows) : withOneHeader(rows);
  const isP = header.map((name) => P_HEADERS.includes(String(name)));
  const shown = body.map((cells) =>
    cells.map((cell, k) => (isP[k] && typeof cell === "number" && cell < LEAST_P ? `< ${LEAST_P}` : cell)),
  );
  const labels = first === "Check" ? 2 : labelColumns(body);
  return [header, ...shown].map((cells) => [
    labels > 1 ? cells[0] : "",
    labels === 1 ? cells[0] : joined(cells.slice(1, labels), ", "),
    ...cells.slice(labels),
  ]);
}

/** The worst checks come first, and each finding takes in its remedy. */
function checksOf([header, ...checks]: Result): Result {
  const rank = (row: ResultCell[]): number => WORST_FIRST.findIndex((verdict) => verdict === row[1]);
  return [
    ["Check", "Finding", "Verdict", ...header.slice(4)],
    ...checks
      .sort((a, b) => rank(a) - rank(b))
      .map(([check, verdict, finding, remedy = "", ...figures]) => [
        capitalised(cellText(check)),
        joined([finding ?? "", remedy], " Remedy: "),
        verdict,
        ...figures,
      ]),
  ];
}

/** The rows above the first figure become one header. A result without figures has one header row. */
function withOneHeader(rows: Result): Result {
  const firstFigure = rows.findIndex((cells) => cells.some(isFigure));
  const above = firstFigure < 0 ? 1 : firstFigure;
  const header = rows[0].map((_, k) =>
    joined(
      rows.slice(0, above).map((cells) => cells[k]),
      " ",
    ),
  );
  return [above > 0 ? header : header.map(() => "Value"), ...rows.slice(above)];
}

/** How many columns come before the figures. Whole numbers that rise down the first column are periods or rows. */
function labelColumns(body: Result): number {
  const width = body[0]?.length ?? 2;
  const counts = body.every(
    ([cell], row) => Number.isInteger(cell) && (row === 0 || Number(cell) > Number(body[row - 1][0])),
  );
  const start = counts && width > 1 ? 1 : 0;
  return range(width).find((k) => k >= start && body.some((cells) => isFigure(cells[k]))) ?? width;
}

function isFigure(cell: ResultCell): boolean {
  return typeof cell === "number" || isError(cell);
}

function joined(cells: ResultCell[], separator: string): string {
  return cells
    .filter((cell) => cell !== "")
    .map(cellText)
    .join(separator);
}
