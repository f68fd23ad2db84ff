// Each study's own covariance matrix S, from columns of the data or from a range beside them.
import { counted, listed, quote, refuse } from "../../errors";
import { freezeNumber } from "../../formula/design/learn-recipe";
import { evaluate } from "../../formula/design/recipe";
import { Source } from "../../formula/rows/column-reader";
import { summariseTraining } from "../../formula/rows/training-summary";
import { format, label, nameText } from "../../formula/syntax/expression";
import {
  correlationOf,
  invertPart,
  pairsOf,
  type Square,
  squareOf,
} from "../../numerics/linear-algebra/small-matrices";
import { sum } from "../../numerics/vectors";
import { readCell } from "../../table/cell";
import { rowLabel, type Table } from "../../table/table";
import { assumedCorrelation, correlationsOf } from "./assumptions";
import type { MetaFitOptions, WithinSource } from "./model";
import { namesStandardError, standardErrorWarning } from "./standard-errors";
import { type GivenWithin, locateColumns, namedColumns } from "./within-columns";

export type Correlations = NonNullable<MetaFitOptions["Scor"]>;

export interface Within {
  source: WithinSource;
  /** What each column was taken for. */
  notes: string[];
  warnings: string[];
  /** The covariance of the outcomes that a row of the table reports, or else what is wrong with the row. */
  at(row: number, reported: readonly number[]): Square | string;
}

/**
 * Reads the within-study covariances S. `dataHeight` is that of the whole data range. `correlations` is Scor, and
 * `fitted` are those of the fit, which serve if none are given.
 */
export function readWithin(
  given: GivenWithin,
  table: Table,
  dataHeight: number,
  outcomes: readonly string[],
  correlations?: Correlations,
  fitted?: Correlations | null,
): Within {
  const { source, expressions, named } = locateColumns(given, table, dataHeight);
  const recipes = expressions.map((expression) => freezeNumber(expression, source, "S"));
  const columns = recipes.map((recipe) => evaluate(recipe, source)[0]);
  const names = expressions.map((expression) => label(expression, source.spell));
  const size = outcomes.length;
  const entries = pairsOf(size, true);
  const square = columns.length === size * size;
  const full = square || columns.length === entries.length;
  if (!full && columns.length !== size) {
    refuse(
      `S has ${counted(columns.length, "column")}. For ${counted(size, "outcome")} it needs ` +
        (size === 1
          ? "one: the variance."
          : `${entries.length}, the lower triangle column by column, or ${size} variances with the option Scor.`),
    );
  }
  if (full && correlations !== undefined) {
    refuse("Scor applies where S holds only the variances of several outcomes. Remove it.");
  }
  const assumed = full ? undefined : readCorrelations(correlations ?? fitted ?? undefined, size, table);
  const positions = squareOf(size, (j, k) =>
    square
      ? j * size + k
      : full
        ? entries.findIndex(([a, b]) => a === Math.min(j, k) && b === Math.max(j, k))
        : j,
  );
  const role = (j: number, k: number): string =>
    j === k ? `variance of ${outcomes[j]}` : `covariance of ${outcomes[j]} and ${outcomes[k]}`;
  const used = entries.filter(([j, k]) => full || j === k);

  const isRange = source.table !== table;
  const headers = outcomes.map((_, j) => {
    const recipe = recipes[positions[j][j]];
    if (recipe.step !== "column") return "";
    return named ? recipe.name : headerInData(columns[positions[j][j]], table);
  });
  const doubts = headers.flatMap((header, j) =>
    namesStandardError(header, outcomes[j], headers)
      ? [standardErrorWarning(header, isRange ? undefined : nameText(header))]
      : [],
  );
  return {
    warnings: [...doubts, ...source.warnings],
    source: {
      columns: named ? expressions.map((expression) => format(expression)) : [],
      correlations: assumed?.saved ?? null,
    },
    notes: [
      `S: ${used.map(([j, k]) => `${names[positions[j][k]]} is the ${role(j, k)}`).join("; ")}.`,
      ...(assumed ? [`Assumed within-study correlation (Scor): ${assumed.note}.`] : []),
    ],
    at(row, reported) {
      const place = rowLabel(table, row);
      for (const [j, k] of used) {
        const value = columns[positions[j][k]][row];
        if (!reported.includes(j) || !reported.includes(k) || (j === k ? value > 0 : !Number.isNaN(value))) {
          continue;
        }

        const subject = `The ${role(j, k)}, ${quote(names[positions[j][k]])},`;
        if (!Number.isNaN(value)) {
          return `${subject} is ${value} in ${place}, but must be above 0. Correct it.`;
        }
        return (
          source.faultAt(row) ??
          `${subject} is missing in ${place}. Fill it in, or ${j === k ? "clear that outcome" : "give variances alone with Scor"}.`
        );
      }
      const correlation = assumed?.at(row);
      const matrix = squareOf(size, (j, k) => {
        if (!reported.includes(j) || !reported.includes(k)) return 0;
        const value = columns[positions[j][k]][row];
        return correlation && j !== k
          ? correlation[j][k] * (Math.sqrt(value) * Math.sqrt(columns[k][row]))
          : value;
      });
      if (correlation && typeof invertPart(correlation, reported, 1e-12) === "number") {
        return `Scor is missing in ${place}, or is no possible correlation. Give numbers strictly between -1 and 1, and nearer to 0.`;
      }
      if (square && used.some(([j, k]) => !(Math.abs(matrix[j][k] - matrix[k][j]) <= 1e-9 * matrix[j][j]))) {
        return `The covariance matrix in ${place} is not symmetric. Correct it, and list S's columns in the order of the outcomes: ${listed(outcomes, 60)}.`;
      }
      return typeof invertPart(matrix, reported, 1e-12) !== "number"
        ? matrix
        : `The covariance matrix in ${place} is not positive definite: a covariance is too large for its variances. Correct it, and check the order of S: var1, cov12, var2 for two outcomes.`;
    },
  };
}

/** `rows` are the studies' positions in the table. Logs and correlations let an entry of any size count. */
export function checksumOf(matrices: readonly Square[], rows: Int32Array): number {
  const entries = pairsOf(matrices[0].length, true);
  const totals = Float64Array.from(matrices, (matrix) => {
    const correlation = correlationOf(matrix);
    const sizes = entries.map(([j, k]) => (j === k ? Math.log(matrix[j][j]) : correlation[j][k]));
    return sum(sizes.map((size, entry) => (Number.isFinite(size) ? size * Math.sqrt(entry + 1) : 0)));
  });
  return summariseTraining(rows, [], [totals], []).checksums[1];
}

/** The header of the column of the data that holds these values, or "". A range is often selected without it. */
function headerInData(values: Float64Array, { names, rows }: Table): string {
  const holdsValues = (column: number): boolean =>
    rows.every((cells, row) => Number.isNaN(values[row]) || readCell(cells[column]) === values[row]);
  return names.find((_, column) => holdsValues(column)) ?? "";
}

/** The correlations within a study, where S holds only variances. */
interface Assumed {
  saved: number[] | string;
  note: string;
  at(row: number): Square;
}

function readCorrelations(given: Correlations | undefined, size: number, table: Table): Assumed {
  if (given === undefined) {
    refuse(
      "S holds only variances. Give the covariances too, or the assumed within-study correlation as an option, such as Scor=0.5.",
    );
  }
  const pairs = pairsOf(size);
  if (typeof given !== "string") {
    const matrix = assumedCorrelation("Scor", size, [given].flat());
    const saved = pairs.map(([j, k]) => matrix[j][k]);
    return { saved, note: (new Set(saved).size === 1 ? [saved[0]] : saved).join(", "), at: () => matrix };
  }
  const source = new Source(table, "the data");
  const columns = namedColumns(given, table, "Scor option").map(
    (each) => evaluate(freezeNumber(each, source, "Scor"), source)[0],
  );
  if (columns.length !== 1 && columns.length !== pairs.length) {
    refuse(`Scor names ${columns.length} columns. Give one, or one for each pair of outcomes.`);
  }
  return {
    saved: given,
    note: `each study's ${given}`,
    at: (row) =>
      correlationsOf(
        size,
        columns.map((column) => column[row]),
      ),
  };
}
