// Makes a design's matrix from the values of its variables. A category stays an index on each row.
import { refuse } from "../../errors";
import { LIMITS } from "../../limits";
import {
  type ColumnBlock,
  type ColumnSet,
  denseColumns,
  type DesignMatrix,
  widthOfMatrix,
} from "../../numerics/sparse/design-matrix";
import { type Columns, range, sum } from "../../numerics/vectors";
import { Workspace } from "../../numerics/workspace";
import { checkCoefficientCount } from "../syntax/terms";
import { type Design, type Part, partWidth, termWidths } from "./design";

/** A factor with more levels than this is worth eliminating. */
const FEW_LEVELS = 32;

/** The factor whose terms have the most columns, if it has many levels. A fit deals with it one level at a time. */
function eliminatedFactor(design: Design): number | undefined {
  const widths = termWidths(design);
  const columnsOf = (variable: number): number =>
    sum(design.terms.map((parts, term) => (holds(parts, variable) ? widths[term] : 0)));
  return range(design.variables.length)
    .filter((variable) => design.variables[variable].levels.length > FEW_LEVELS)
    .sort((a, b) => columnsOf(b) - columnsOf(a))
    .at(0);
}

function holds(parts: readonly Part[], variable: number | undefined): boolean {
  return parts.some((part) => part.variable === variable);
}

/** Refuses a model that is too large. `copies` gives the coefficients that each column of a term has. */
export function checkModelSize(design: Design, copies: (term: number) => number = () => 1): void {
  const counts = termWidths(design).map((width, term) => width * copies(term));
  const factor = eliminatedFactor(design);
  if (factor === undefined || sum(counts) <= LIMITS.coefficients) return checkCoefficientCount(sum(counts));
  const { label, levels } = design.variables[factor];
  const own = sum(counts.filter((_, term) => holds(design.terms[term], factor)));
  if (sum(counts) - own > LIMITS.coefficients) {
    refuse(
      `Besides those of ${label}, the formula needs more than ${LIMITS.coefficients} coefficients, which is the limit. Use fewer interactions, categories or responses.`,
    );
  }
  if (own > Math.min(LIMITS.factorCoefficients, LIMITS.coefficientsPerLevel * levels.length)) {
    refuse(
      `${label} needs ${own} coefficients. The limit is ${LIMITS.factorCoefficients}, and ${LIMITS.coefficientsPerLevel} for each category. Use fewer interactions, categories or responses.`,
    );
  }
}

/** How many numbers each row of the matrix takes. */
export function entriesPerRow(design: Design): number {
  const entries = (part: Part): number =>
    design.variables[part.variable].levels.length > 0 ? 1 : partWidth(design, part);
  return sum(design.terms.map((parts) => parts.reduce((product, part) => product * entries(part), 1)));
}

export function checkDesignSize(rows: number, columns: number): void {
  if (rows * columns <= LIMITS.designCells) return;
  refuse(
    `${rows} rows times ${columns} coefficients is over the limit of ${LIMITS.designCells / 1e6} million. Use fewer rows, categories or interactions.`,
  );
}

/** The columns with their zeros written out, as systems and meta-analysis need them. */
export function expandedColumns(matrix: DesignMatrix): Float64Array[] {
  checkCoefficientCount(widthOfMatrix(matrix));
  checkDesignSize(matrix.rowCount, widthOfMatrix(matrix));
  return denseColumns(matrix);
}

/**
 * `values` has each variable's columns, or for a category its one column of level codes. A row whose code is not a
 * level has zeros in that category's terms.
 */
export function designMatrix(
  design: Design,
  values: readonly Columns[],
  rowCount: number,
  workspace: Workspace = new Workspace(),
): DesignMatrix {
  const ones = workspace.column(rowCount).fill(1);
  const eliminated = eliminatedFactor(design);
  const levelCount = ({ variable }: Part): number => design.variables[variable].levels.length;
  const knownCells = new Map<string, Int32Array>();

  const blocks = design.terms.map((parts): ColumnBlock => {
    // The first part's columns vary fastest, as in R.
    const strides = parts.map((_, k) =>
      parts.slice(0, k).reduce((size, part) => size * partWidth(design, part), 1),
    );
    const strideOf = (part: Part): number => strides[parts.indexOf(part)];
    const factors = parts.filter((part) => levelCount(part) > 0);
    const products = parts
      .filter((part) => levelCount(part) === 0)
      .reduce(
        (soFar, part) =>
          values[part.variable].flatMap((column, k) =>
            soFar.map(({ values: earlier, shift }) => ({
              values: earlier === ones ? column : earlier.map((value, row) => value * column[row]),
              shift: shift + k * strideOf(part),
            })),
          ),
        [{ values: ones, shift: 0 }],
      );
    const width = parts.reduce((size, part) => size * partWidth(design, part), 1);
    if (factors.length === 0) {
      return {
        width,
        sets: products.map(({ values: own, shift }) => ({ values: own, columns: Int32Array.of(shift) })),
      };
    }

    const key = factors.map(({ variable }) => variable).join();
    const cells =
      knownCells.get(key) ??
      cellsOf(
        factors.map(({ variable }) => values[variable][0]),
        factors.map(levelCount),
        workspace.indices(rowCount),
      );
    knownCells.set(key, cells);
    const columnOfCell = factors.reduce(
      (soFar, part) =>
        range(levelCount(part)).flatMap((level) => {
          const position = level - Number(part.contrasted);
          return soFar.map((column) =>
            column < 0 || position < 0 ? -1 : column + position * strideOf(part),
          );
        }),
      [0],
    );
    const sets = products.map(({ values: own, shift }): ColumnSet => ({
      values: own,
      cells,
      columns: Int32Array.from([...columnOfCell, -1], (column) => (column < 0 ? -1 : column + shift)),
    }));
    const largest = factors.find(({ variable }) => variable === eliminated);
    const levels =
      largest &&
      Int32Array.from(
        { length: width },
        (_, column) =>
          (Math.floor(column / strideOf(largest)) % partWidth(design, largest)) + Number(largest.contrasted),
      );
    return { width, sets, levels };
  });
  return { rowCount, blocks };
}

/** Each row's combination of levels, the first factor varying fastest. One more cell takes the rows without a level. */
function cellsOf(codes: Columns, levelCounts: readonly number[], cells: Int32Array): Int32Array {
  const last = levelCounts.reduce((product, count) => product * count, 1);
  let stride = 1;
  codes.forEach((own, k) => {
    addLevels(cells, own, stride, last);

    stride *= levelCounts[k];
  });
  return cells;
}

function addLevels(cells: Int32Array, codes: Float64Array, stride: number, last: number): void {
  for (let row = 0; row < cells.length; row++) {
    cells[row] = codes[row] >= 0 && cells[row] < last ? cells[row] + stride * codes[row] : last;
  }
}
