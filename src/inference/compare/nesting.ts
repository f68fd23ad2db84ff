// Whether one model is a special case of another, judged by what each can fit on rows made up for the purpose. That
// sees through spellings such as x + I(x^2) and poly(x, 2), and takes in constraints, restrictions and offsets.
import { expandedColumns } from "../../formula/design/build-matrix";
import { columnCount, type Design } from "../../formula/design/design";
import { countBeforeGroups, populationDesign } from "../../formula/design/term-roles";
import { offsetAt, type ReplayedDesign } from "../../formula/rows/new-rows";
import { LIMITS } from "../../limits";
import { fittedOf, type Model } from "../../models/any-model";
import { isAliased } from "../../models/uncertainty/aliases";
import { type Alias, aliasesOf, factorise, leastSquares } from "../../numerics/linear-algebra/least-squares";
import { widthOfMatrix } from "../../numerics/sparse/design-matrix";
import { entryOf } from "../../numerics/sparse/sparse-vector";
import { addScaled, dot, norm, range, select, startsOf } from "../../numerics/vectors";
import { designsOf } from "../inputs";
import { keptColumns, withFewerLevels } from "./fewer-levels";
import { madeUpRows } from "./made-up-rows";

/** What is left of a column is rounding if it is this small beside the terms that were subtracted from it. */
const ROUNDING = 1e-11;
/** However much has cancelled, no more than this share of the column itself may be left. */
const MOST_LEFT = 1e-6;

/** The linear predictors that a model can fit: a fixed part plus any combination of some directions. */
interface Span {
  /** A linear model has one for each response, all with the same directions. */
  fixed: Float64Array[];
  /** The directions of the estimated coefficients. */
  directions: Float64Array[];
  /**
   * The directions of the collinear coefficients. On the training rows they add nothing, but on other rows they may.
   */
  collinear: Float64Array[];
}

/**
 * Undefined if the models have too many coefficients to tell. `held` has an entry for each of the larger's linear
 * predictors, which is its value if the smaller holds it at one.
 */
export function liesWithin(
  smaller: Model,
  larger: Model,
  held?: readonly (number | undefined)[],
): boolean | undefined {
  const models = [smaller, larger];
  const whole = models.map((model) => designsOf(model).map(populationDesign));
  const canShrink =
    whole.flat().length === 2 && models.every((model) => !fittedOf(model).linearStructure().restrictions);
  const fewer = canShrink ? withFewerLevels(whole.flat()).map((design) => [design]) : whole;
  const designs = keepsEveryTerm(smaller, fewer[0]) ? fewer : whole;
  if (designs.flat().some((design) => columnCount(design) > LIMITS.coefficients)) return undefined;
  const replayed = madeUpRows(
    designs,
    models.flatMap(({ training }) => training?.ranges ?? []),
  );
  // A row is left out of an equation if either model cannot have been fitted to such a row.
  const usable = replayed[0].map((_, k) => {
    const both = replayed.map((designs) => designs[k]);
    return range(both[0].count).filter((row) => both.every(({ problems }) => !problems.has(row)));
  });
  const [own, outer] = models.map((model, k) => spanOf(model, designs[k], replayed[k], usable));
  const inner = held ? withHeld(own, held, usable[0].length) : own;
  const available = [...outer.directions, ...outer.collinear];

  // Rows that are too few, or on which a term of the smaller model vanishes, would make it seem to fit anywhere.
  if (usable.some((rows, k) => rows.length <= 2 * widthOfMatrix(replayed[1][k].matrix))) return false;
  if (
    inner.directions.length > 0 &&
    factorise(inner.directions).independent.length < inner.directions.length
  ) {
    return false;
  }

  const needed = [
    ...inner.directions.map((column) => ({ column, size: norm(column) })),
    ...inner.fixed.map((part, k) => ({
      column: part.map((value, row) => value - outer.fixed[k][row]),
      size: norm(part) + norm(outer.fixed[k]),
    })),
  ];
  const lengths = Float64Array.from(available, norm);
  const { responses } = leastSquares(
    available,
    needed.map(({ column }) => column),
  );
  return responses.every(({ residualLength, coefficients }, k) => {
    const cancelled = needed[k].size + dot(coefficients.map(Math.abs), lengths);
    return residualLength <= Math.min(ROUNDING * cancelled, MOST_LEFT * needed[k].size);
  });
}

/** The span with the linear predictors that are held put in their places. Each has so many `rows`. */
function withHeld(span: Span, held: readonly (number | undefined)[], rows: number): Span {
  const widened = (column: Float64Array, isFixed: boolean): Float64Array => {
    const whole = new Float64Array(held.length * rows);
    let taken = 0;
    held.forEach((eta, j) => {
      if (eta === undefined) whole.set(column.subarray(taken, (taken += rows)), j * rows);
      else if (isFixed) whole.fill(eta, j * rows, (j + 1) * rows);
    });
    return whole;
  };
  return {
    ...span,
    fixed: span.fixed.map((column) => widened(column, true)),
    directions: span.directions.map((column) => widened(column, false)),
  };
}

/** A term whose remaining columns were all collinear would seem to lie within any model. */
function keepsEveryTerm(model: Model, designs: readonly Design[]): boolean {
  const fitted = fittedOf(model);
  if (designs.every((design, k) => columnCount(design) === countBeforeGroups(fitted.designs[k]))) return true;
  const [kept, coefficients] = [
    keptColumns(fitted.designs[0], designs[0]),
    fitted.linearStructure().coefficients(),
  ];
  return fitted
    .terms()[0]
    .every(
      ({ coefficients: own }) =>
        own.length === 0 || own.some((index) => kept[coefficients[index].column] !== undefined),
    );
}

/** `replayed` are the rows of the `designs`, which may have fewer levels than the model's own. */
function spanOf(
  model: Model,
  designs: readonly Design[],
  replayed: readonly ReplayedDesign[],
  usable: readonly number[][],
): Span {
  const fitted = fittedOf(model);
  const { designIndices, coefficients, restrictions } = fitted.linearStructure();
  const kept = designs.length === 1 ? keptColumns(fitted.designs[0], designs[0]) : undefined;
  const placeOf = (column: number): number | undefined => (kept ? kept[column] : column);
  const expanded = replayed.map(({ matrix }) => expandedColumns(matrix));
  const equations = designIndices.map((own, j) => {
    const [design, rows, columns] = [replayed[own], usable[own], expanded[own]];
    return {
      offset: Float64Array.from(rows, (row) => offsetAt(design, j, row)),
      column: (k: number) => select(columns[placeOf(k) ?? k], Int32Array.from(rows)),
    };
  });
  const split = (columns: Float64Array[], positions = range(columns.length)): Omit<Span, "fixed"> => ({
    directions: columns.filter((_, k) => !isAliased(model.uncertainty, positions[k])),
    collinear: columns.filter((_, k) => isAliased(model.uncertainty, positions[k])),
  });
  if (fitted.leastSquares) {
    const present = range(columnCount(fitted.designs[0])).filter((column) => placeOf(column) !== undefined);
    return {
      fixed: equations.map(({ offset }) => offset),
      ...split(present.map(equations[0].column), present),
    };
  }

  // The equations lie end to end in one long column.
  const starts = startsOf(equations.map(({ offset }) => offset.length));
  const stacked = (multiples: readonly number[], part: (j: number) => Float64Array): Float64Array => {
    const whole = new Float64Array(starts[equations.length]);
    multiples.forEach((multiple, j) => multiple && addScaled(whole.subarray(starts[j]), multiple, part(j)));
    return whole;
  };
  const fixed = stacked(
    equations.map(() => 1),
    (j) => equations[j].offset,
  );
  const listed = coefficients();
  const present = range(listed.length).filter((index) => placeOf(listed[index].column) !== undefined);
  const columns = present.map((index) => {
    const { column, constraintColumn, loadings } = listed[index];
    return stacked(constraintColumn, (j) => {
      if (!loadings) return equations[j].column(column);
      const total = new Float64Array(equations[j].offset.length);
      loadings.forEach((multiples, k) => addScaled(total, multiples[j], equations[j].column(column + k)));
      return total;
    });
  });
  if (!restrictions) return { fixed: [fixed], ...split(columns, present) };

  // The estimates meet the restrictions, and so does any move from them that the restrictions do not see.
  const combined = (multiples: Float64Array, total: Float64Array): Float64Array => {
    multiples.forEach((multiple, k) => addScaled(total, multiple, columns[k]));
    return total;
  };
  const moves = freeMoves(restrictions.rows);
  const moved = moves.map(({ column, combination }) =>
    combined(
      Float64Array.from(columns, (_, k) => -entryOf(combination, k)),
      columns[column].slice(),
    ),
  );
  return {
    fixed: [combined(restrictions.solution, fixed)],
    ...split(
      moved,
      moves.map(({ column }) => column),
    ),
  };
}

/** The null space of C in the restrictions C·β = c: each column of C that is a combination of earlier ones. */
function freeMoves(rows: readonly Float64Array[]): Alias[] {
  const columns = range(rows[0].length).map((k) => Float64Array.from(rows, (row) => row[k]));
  return aliasesOf(columns, factorise(columns));
}
