// Effects where the mean is linear in the coefficients. The average change in the design row gives them exactly.
import { columnCount, type Design } from "../../formula/design/design";
import type { HeldRows } from "../../formula/rows/held-rows";
import { offsetAt, type ReplayedDesign } from "../../formula/rows/new-rows";
import { once, rememberEach } from "../../numerics/remember";
import { type ColumnSet, setsOf, widthOfMatrix } from "../../numerics/sparse/design-matrix";
import { SparseSum, type SummedVector } from "../../numerics/sparse/sparse-sum";
import { shiftSparse, sparseDot, type SparseVector } from "../../numerics/sparse/sparse-vector";
import { range, startsOf, sum } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import type { Coefficient } from "../contract/summary";
import { undetermined, undeterminedReason } from "../uncertainty/aliases";
import { standardErrorOf, type Uncertainty } from "../uncertainty/uncertainty";
import { type AveragedRows, readAveragedRows } from "./averaged-rows";
import { type Averager, type Effect, firstProblem, type Multiples } from "./averager";

/** A sum this small beside the sizes of its terms is rounding. */
const ROUNDING = 1e-12;

/** One response's mean, x'β, for a row x of its design. */
export interface LinearMean {
  label: string;
  /** The position of the response's design among the model's. */
  design: number;
  coefficients: readonly Pick<Coefficient, "estimate" | "standardError" | "df">[];
  /** The coefficients of smooths and groups, which come after those. */
  penalised?: Float64Array;
  errorOf(x: SparseVector): number;
  /** The degrees of freedom of that error, where they depend on x. */
  dfOf?(x: SparseVector): number;
  /** The name of a collinear coefficient on which x'β depends. */
  unknownIn(x: SparseVector): string | undefined;
}

/** The means of equations whose coefficients lie end to end under one covariance. They may share one design. */
export function equationMeans(
  { responses, uncertainty }: { responses: string[]; uncertainty: Uncertainty },
  coefficients: readonly Coefficient[],
  designs: readonly Design[],
): LinearMean[] {
  const designOf = (equation: number): number => Math.min(equation, designs.length - 1);
  const starts = startsOf(responses.map((_, equation) => columnCount(designs[designOf(equation)])));
  return responses.map((label, equation) => ({
    label,
    design: designOf(equation),
    coefficients: coefficients.slice(starts[equation], starts[equation + 1]),
    errorOf: (x) => standardErrorOf(uncertainty, shiftSparse(x, starts[equation])),
    unknownIn: (x) => coefficients[undetermined(uncertainty, shiftSparse(x, starts[equation])) ?? -1]?.term,
  }));
}

/** The average change in one design's rows. */
interface Change {
  problem?: string;
  columns: () => SummedVector;
  offset(equation: number): [total: number, size: number];
}

/** Every row counts once, since the weights of such a model are precisions. */
export function linearAverager(
  means: readonly LinearMean[],
  designs: readonly Design[],
  data: Grid,
): Averager {
  return averagerOn(means, readAveragedRows(designs, data));
}

export function averagerOn(means: readonly LinearMean[], averaged: AveragedRows): Averager {
  const sharesOf = (design: number): Float64Array => averaged.ofDesigns?.[design] ?? averaged.shares[0];
  const testers = means.map(testerOf);
  const effectOf = ({ problem, columns, offset }: Change, equation: number): Effect | ErrorCell =>
    problem === undefined ? testers[equation](columns(), offset(equation)) : notAvailable(problem);
  const effects = (changes: readonly Change[]): (Effect | ErrorCell)[] =>
    means.map(({ design }, equation) => effectOf(changes[design], equation));
  return {
    rows: averaged,
    labels: means.map(({ label }) => label),
    df: means.map(({ coefficients }) => coefficients[0].df),
    contrasts(held) {
      const changes = held.map((each, k) => categoryChanges(each, sharesOf(k)));
      return range(held[0].count - 1).map((k) => effects(changes.map((changeTo) => changeTo(k + 1))));
    },
    means(held) {
      const combiners = held.map((each, k) => settingCombiner(each, sharesOf(k)));
      return means.map(
        ({ design }, equation) =>
          (multiples) =>
            effectOf(combiners[design](multiples), equation),
      );
    },
    slope: (rows, derivatives) =>
      effects(
        derivatives.map((derivative, k) => ({
          ...changeOnRows(undefined, derivative, sharesOf(k)),
          problem: firstProblem([rows[k], derivative], sharesOf(k)),
        })),
      ),
  };
}

function testerOf({
  coefficients,
  penalised = new Float64Array(),
  errorOf,
  dfOf,
  unknownIn,
}: LinearMean): (columns: SummedVector, offset: [number, number]) => Effect | ErrorCell {
  const known = (value: Estimate): number => (isError(value) ? 0 : value);
  const estimates = Float64Array.from([...coefficients.map(({ estimate }) => known(estimate)), ...penalised]);
  const errors = Float64Array.from(coefficients, ({ standardError }) => known(standardError));
  const lacking = coefficients.find(
    ({ estimate, standardError }) => !isError(estimate) && isError(standardError),
  )?.standardError;
  return (columns, [offset, offsetSize]) => {
    const unknown = unknownIn(columns);
    if (unknown !== undefined) return notAvailable(undeterminedReason(unknown));
    const sizeIn = (values: Float64Array): number =>
      sum(columns.indices.map((column, k) => columns.sizes[k] * Math.abs(values[column] ?? 0)));
    const [estimate, error] = [sparseDot(columns, estimates) + offset, errorOf(columns)];
    if (Number.isNaN(error)) {
      return { estimate, error: lacking ?? notAvailable("This effect has no standard error.") };
    }
    if (error > ROUNDING * sizeIn(errors)) return { estimate, error, df: dfOf?.(columns) };
    const rounding = ROUNDING * (sizeIn(estimates) + offsetSize);
    return { estimate: Math.abs(estimate) > rounding ? estimate : 0, error: 0 };
  };
}

/** high − low, or `high` alone if it is a derivative. */
function changeOnRows(low: ReplayedDesign | undefined, high: ReplayedDesign, shares: Float64Array): Change {
  return {
    problem: firstProblem(low ? [low, high] : [high], shares),
    columns: once(() => {
      const total = new SparseSum(widthOfMatrix(high.matrix));
      const earlier = low ? setsOf(low.matrix) : [];
      setsOf(high.matrix).forEach((to, position) => {
        const from = earlier.at(position);
        for (let row = 0; row < shares.length; row++) {
          if (shares[row] === 0) continue;
          const column = to.columns[to.cells ? to.cells[row] : 0];
          const left = from ? from.columns[from.cells ? from.cells[row] : 0] : -1;
          const before = from ? from.values[row] : 0;
          if (column >= 0) total.add(column, shares[row] * (to.values[row] - (left === column ? before : 0)));
          if (left >= 0 && left !== column) total.add(left, -shares[row] * before);
        }
      });
      return total.take();
    }),
    offset(equation) {
      const changes = (high.offsets.length > 0 ? shares : new Float64Array()).map(
        (share, row) =>
          share && share * (offsetAt(high, equation, row) - (low ? offsetAt(low, equation, row) : 0)),
      );
      return [sum(changes), sum(changes.map(Math.abs))];
    },
  };
}

/** A plain factor's categories differ only in the column of each cell, so the rows are added up once, by cell. */
function categoryChanges({ at, factor }: HeldRows, shares: Float64Array): (category: number) => Change {
  const reference = at(0);
  if (!factor) return (category) => changeOnRows(reference, at(category), shares);
  const problem = firstProblem([reference], shares);
  const { blocks } = reference.matrix;
  const totalsOf = rememberEach(({ values, cells, columns }: ColumnSet) => {
    const byCell = new SparseSum(columns.length);
    shares.forEach((share, row) => share > 0 && byCell.add(cells?.[row] ?? 0, share * values[row]));
    return byCell.take();
  });
  const total = new SparseSum(widthOfMatrix(reference.matrix));
  const columnsAt = (category: number): SummedVector => {
    for (const term of factor.terms) {
      const first = sum(blocks.slice(0, term).map(({ width }) => width));
      at(category).matrix.blocks[term].sets.forEach(({ columns }, position) => {
        const set = blocks[term].sets[position];
        const { indices: cells, values, sizes } = totalsOf(set);
        cells.forEach((cell, k) => {
          if (columns[cell] >= 0) total.add(first + columns[cell], values[k], sizes[k]);
          if (set.columns[cell] >= 0) total.add(first + set.columns[cell], -values[k], sizes[k]);
        });
      });
    }
    return total.take();
  };
  return (category) => ({ problem, columns: once(() => columnsAt(category)), offset: () => [0, 0] });
}

/** A setting's average row is that of the first setting plus a change, so a difference of settings loses no digits. */
function settingCombiner(held: HeldRows, shares: Float64Array): (multiples: Multiples) => Change {
  const first = changeOnRows(undefined, held.at(0), shares);
  const changeTo = categoryChanges(held, shares);
  const known: Change[] = [];
  const total = new SparseSum(widthOfMatrix(held.at(0).matrix));
  return (multiples) => {
    const parts = [
      { change: first, multiple: sum(multiples.map(([, multiple]) => multiple)) },
      ...multiples
        .filter(([setting]) => setting > 0)
        .map(([setting, multiple]) => ({ change: (known[setting] ??= changeTo(setting)), multiple })),
    ];
    return {
      problem: parts.find(({ change }) => change.problem !== undefined)?.change.problem,
      columns() {
        for (const { change, multiple } of parts) total.addVector(change.columns(), multiple);
        return total.take();
      },
      offset(equation) {
        const offsets = parts.map(({ change }) => change.offset(equation));
        return [
          sum(parts.map(({ multiple }, k) => multiple * offsets[k][0])),
          sum(parts.map(({ multiple }, k) => Math.abs(multiple) * offsets[k][1])),
        ];
      },
    };
  };
}
