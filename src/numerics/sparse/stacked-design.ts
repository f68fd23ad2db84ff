// The design of several linear predictors at once. Each coefficient multiplies one design column and one column of its
// term's constraint matrix. The rows are never stacked: every product comes from the n rows of the design.
import { range } from "../vectors";
import type { Unknowns } from "./bordered/pattern";
import type { ColumnBlock, ColumnSet } from "./design-matrix";

/** A term's constraint matrix, by columns: each says how one coefficient enters every linear predictor. */
export type Constraint = number[][];

/**
 * The penalty |root · β|² on the coefficients that one column of a block's constraint has in each cell. `root` has an
 * entry in each row for each of the block's column sets. Together, a block's penalties must be positive definite on
 * every set that they touch, so that those columns are never collinear.
 */
export interface Penalty {
  root: number[][];
  constraintColumn: number;
  /** The one cell that it applies to, if not all. */
  cell?: number;
}

export interface ConstrainedBlock extends ColumnBlock {
  constraint: Constraint;
  penalties: readonly Penalty[];
}

/** A column set under one column of its constraint. Its `columns` are the positions of its coefficients. */
export interface StackedSet extends ColumnSet {
  constraintColumn: readonly number[];
  block: number;
  penalised: boolean;
}

/** A penalty on the coefficients of some sets, which share their cells. */
export interface PlacedPenalty extends Penalty {
  sets: readonly StackedSet[];
}

/** Coefficients count by design column, then by column of the constraint. */
export interface StackedDesign extends Unknowns<StackedSet> {
  penalties: PlacedPenalty[];
}

export function stack(blocks: readonly ConstrainedBlock[]): StackedDesign {
  const design = { size: 0, sets: [] as StackedSet[], penalties: [] as PlacedPenalty[] };
  const levels: number[] = [];
  blocks.forEach(({ width, sets, levels: own, constraint, penalties }, block) => {
    const [first, count] = [design.size, constraint.length];
    const stacked = sets.map((set, position) =>
      constraint.map((constraintColumn, k): StackedSet => ({
        values: set.values,
        cells: set.cells,
        columns: set.columns.map((column) => (column < 0 ? -1 : first + column * count + k)),
        constraintColumn: set.part
          ? constraintColumn.map((multiple, j) => (j === set.part?.predictor ? multiple : 0))
          : constraintColumn,
        part: set.part,
        block,
        penalised: penalties.some(
          (penalty) => penalty.constraintColumn === k && penalty.root.some((row) => row[position] !== 0),
        ),
      })),
    );
    design.sets.push(
      ...stacked
        .flat()
        .filter(({ part, constraintColumn }) => !part || constraintColumn[part.predictor] !== 0),
    );
    for (const penalty of penalties) {
      design.penalties.push({ ...penalty, sets: stacked.map((each) => each[penalty.constraintColumn]) });
    }
    for (let index = 0; index < width * count; index++) {
      levels.push(own ? own[Math.floor(index / count)] : -1);
    }
    design.size += width * count;
  });
  return { ...design, levels: blocks.some((block) => block.levels) ? Int32Array.from(levels) : undefined };
}

/** The design of only the `kept` coefficients, which must rise. They count from 0 again. */
export function keepCoefficients(design: StackedDesign, kept: readonly number[]): StackedDesign {
  if (kept.length === design.size) return design;
  const positions = new Int32Array(design.size).fill(-1);
  kept.forEach((coefficient, position) => (positions[coefficient] = position));
  const narrowed = new Map(
    design.sets.map((set) => [
      set,
      { ...set, columns: set.columns.map((own) => (own < 0 ? -1 : positions[own])) },
    ]),
  );
  const { levels, penalties } = design;
  return {
    size: kept.length,
    sets: [...narrowed.values()].filter(({ columns }) => columns.some((own) => own >= 0)),
    levels: levels && Int32Array.from(kept, (coefficient) => levels[coefficient]),
    penalties: penalties.map((penalty) => ({
      ...penalty,
      sets: penalty.sets.map((set) => narrowed.get(set) ?? set),
    })),
  };
}

/** The positions of the coefficients that a penalty touches. */
export function penalisedCoefficients({ sets }: StackedDesign): Set<number> {
  return new Set(
    sets.flatMap(({ penalised, columns }) => (penalised ? [...columns].filter((own) => own >= 0) : [])),
  );
}

/** For each cell that a penalty applies to, the position of each set's coefficient there. */
export function cellsOfPenalty({ sets, cell }: PlacedPenalty): number[][] {
  const cells = cell === undefined ? range(sets[0].columns.length) : [cell];
  return cells
    .map((own) => sets.map(({ columns }) => columns[own]))
    .filter((own) => own.some((index) => index >= 0));
}

/** The blocks of a model with one linear predictor, which has a coefficient for each column. */
export function unconstrained(blocks: readonly ColumnBlock[]): ConstrainedBlock[] {
  return blocks.map((block) => ({ ...block, constraint: [[1]], penalties: [] }));
}
