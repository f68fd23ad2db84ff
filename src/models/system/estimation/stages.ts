// One equation ready for estimation: its regressors, and with instruments their projections, checks and tests.
import { counted, listed, quote, refuse } from "../../../errors";
import { columnNames } from "../../../formula/design/design";
import { columnRank, leastSquares } from "../../../numerics/linear-algebra/least-squares";
import { addScaled, type Columns, dot, norm, range } from "../../../numerics/vectors";
import { type Block, blockOf } from "../../joint-equations";
import type { EquationData } from "../equations";
import type { Equation, FirstStage } from "../model";
import type { ShortEquation } from "./compression";

/** A regressor that the instruments leave less than this share of is one of them. */
const EXOGENOUS = 1e-9;
/** What the instruments add to a regressor is rounding if it is below this share of it. */
const UNINFORMATIVE = 1e-11;

export interface Stage extends Pick<Equation, "projections" | "firstStages" | "sargan"> {
  label: string;
  rowCount: number;
  response: Float64Array;
  ones: Float64Array;
  regressors: Float64Array[];
  /** The factorisation of the regressors themselves. */
  own: Block;
  /** The factorisation of their projections on the instruments. Without instruments it is the same as `own`. */
  block: Block;
  /** An orthonormal basis of the instruments. */
  instruments: Columns;
}

/** The part of a column within the span of an orthonormal basis. */
function projected(basis: Columns, column: Float64Array): Float64Array {
  const part = new Float64Array(column.length);
  for (const direction of basis) addScaled(part, dot(direction, column), direction);
  return part;
}

function remainder(basis: Columns, column: Float64Array): Float64Array {
  const part = projected(basis, column);
  return column.map((value, at) => value - part[at]);
}

export function residualOf(
  response: Float64Array,
  regressors: Columns,
  coefficients: ArrayLike<number>,
): Float64Array {
  const residual = response.slice();
  regressors.forEach((column, c) => addScaled(residual, -coefficients[c], column));
  return residual;
}

/** A column less its weighted mean. */
export function centred(column: Float64Array, ones: Float64Array): Float64Array {
  return residualOf(column, [ones], [dot(ones, column) / dot(ones, ones)]);
}

export function stageOf(
  data: EquationData,
  { columns, response, ones }: ShortEquation,
  instrumented: boolean,
): Stage {
  const { label, frame } = data;
  const rowCount = data.periods.length;
  const regressors = data.regressors.map((column) => columns[column]);
  const own = blockOf(regressors, rowCount);
  if (own.basis.length === 0) {
    refuse(`Every predictor of ${quote(label)} is 0 in every row. Keep the intercept.`);
  }
  if (rowCount <= own.basis.length) {
    refuse(
      `The equation ${quote(label)} has ${counted(rowCount, "row")} for ${counted(regressors.length, "coefficient")}, so its error cannot be estimated. Add rows or drop terms.`,
    );
  }
  const plain = {
    label,
    rowCount,
    response,
    ones,
    regressors,
    own,
    block: own,
    instruments: [],
    projections: [],
    firstStages: [],
    sargan: null,
  };
  if (!instrumented) return plain;

  const listedInstruments = data.instruments.map((column) => columns[column]);
  const instruments = listedInstruments.length > 0 ? blockOf(listedInstruments).basis : [];
  const names = columnNames(frame.design);
  const kept = own.factorisation.independent;
  const endogenous = kept.filter(
    (c) => norm(remainder(instruments, regressors[c])) > EXOGENOUS * norm(regressors[c]),
  );
  const fitted = regressors.map((column, c) =>
    kept.includes(c) && !endogenous.includes(c) ? column : projected(instruments, column),
  );
  const block = blockOf(fitted, rowCount);
  const { independent, projections: steps } = block.factorisation;
  const identified =
    independent.length === kept.length &&
    kept.every((c) => steps[c].residual > UNINFORMATIVE * norm(regressors[c]));
  const nameOf = (c: number): string => names[data.regressors[c]];
  if (!identified) {
    const spare = instruments.length - (kept.length - endogenous.length);
    const cause =
      spare < endogenous.length
        ? `${counted(spare, "instrument")} from outside it`
        : "instruments that do not move them independently";
    refuse(
      `The equation ${quote(label)} is not identified: for ${listed(endogenous.map(nameOf), 50)} it has ${cause}. Add instruments to inst, and list its exogenous predictors there too.`,
    );
  }
  if (rowCount <= instruments.length) {
    refuse(
      `The equation ${quote(label)} has no more rows than instruments, so they fit everything exactly. Use fewer instruments.`,
    );
  }

  const residualDf = rowCount - instruments.length;
  /** What is left of a column by its instrumental regression on some regressors, within and beyond the instruments. */
  const split = (column: Float64Array, on: readonly number[]): [within: number, beyond: number] => {
    const coefficients =
      on.length > 0
        ? leastSquares(
            on.map((c) => fitted[c]),
            [column],
          ).responses[0].coefficients
        : [];
    const residual = residualOf(
      column,
      on.map((c) => regressors[c]),
      coefficients,
    );
    return [norm(projected(instruments, residual)) ** 2, norm(remainder(instruments, residual)) ** 2];
  };
  const strength = (c: number, given: readonly number[]): number => {
    const [within, beyond] = split(regressors[c], given);
    return within / (instruments.length - given.length) / (beyond / residualDf);
  };
  const exogenous = kept.filter((c) => !endogenous.includes(c));
  const firstStages = endogenous.map((c): FirstStage => ({
    name: nameOf(c),
    statistic: strength(c, exogenous),
    df: instruments.length - exogenous.length,
    residualDf,
    conditional: strength(
      c,
      kept.filter((other) => other !== c),
    ),
  }));
  const [within, beyond] = split(response, kept);
  const surplus = instruments.length - kept.length;
  const projections = leastSquares(listedInstruments, regressors).responses.map(({ coefficients }) =>
    Float64Array.from(range(columns.length), (column) => coefficients[data.instruments.indexOf(column)] ?? 0),
  );
  const sargan = surplus > 0 ? { statistic: (rowCount * within) / (within + beyond), df: surplus } : null;
  return { ...plain, block, instruments, projections, firstStages, sargan };
}

/** Whether every equation's instruments span the same space on the rows that all share. */
export function shareInstruments(stages: readonly Stage[], from: number, to: number): boolean {
  const within = stages.map(({ instruments }) => instruments.map((column) => column.subarray(from, to)));

  const ranks = within.map(columnRank);
  return within.every((columns, index) => ranks[index] === ranks[0] && sameSpan(within[0], columns));
}

function sameSpan(first: Columns, second: Columns): boolean {
  const { basis } = blockOf(first);
  return second.every((column) => norm(remainder(basis, column)) < 1e-6);
}
