// Studies in long form have a row for each study and outcome. Each study is gathered into its first row, and its other
// rows are left blank, so that results and messages still line up with the user's range.
import { counted, listed, quote, refuse } from "../../errors";
import { readTraining, type Training } from "../../formula/rows/fit-input";
import { type Expression, format, namesIn } from "../../formula/syntax/expression";
import { parseExpression } from "../../formula/syntax/parser";
import { LIMITS } from "../../limits";
import { nameKey } from "../../names";
import { cellText, type Grid, isMissing, readCell } from "../../table/cell";
import { positionsAmong, requiredLabels, rowLabels } from "../../table/row-labels";
import { findColumn, findHeader, hasColumn, readTable, rowLabel } from "../../table/table";
import type { LongForm, MetaFitOptions, MetaModel } from "./model";
import { type GivenWithin, namedColumns } from "./within-columns";

const spreadName = (column: string, outcome: string): string => `${column} (${outcome})`;

/** What a fit reads, with a row for each study. `known` are the outcomes of a model that is being fitted again. */
export function readStudyRows(
  data: Grid,
  formula: string,
  within: GivenWithin,
  { study, outcome, ...options }: MetaFitOptions,
  known?: string[],
): { training: Training; within: GivenWithin; long?: LongForm } {
  const training = readTraining(data, formula);
  if (study === undefined && outcome === undefined) return { training, within };
  if (study === undefined || outcome === undefined) {
    refuse(
      "Studies in long form need both options, as in study=trial, outcome=measure. For several rows of one outcome, write + (1 | trial) in the formula instead.",
    );
  }
  const { table, formula: written } = training;
  if (written.responses.length > 1 || typeof within !== "string") {
    refuse('In long form, name one column of effects and give S by name, as in "Effect ~ 1", "Variance".');
  }
  const outcomes = known ?? [...new Set(requiredLabels(table, outcome))].filter(Boolean);
  if (outcomes.length > LIMITS.outcomes || outcomes.length === 0) {
    refuse(
      `${quote(outcome)} names ${outcomes.length} outcomes. Give a column that names from 1 to ${LIMITS.outcomes}.`,
    );
  }
  const [effect, variances] = [written.responses[0].value, namedColumns(within, table, "S argument")];
  if (variances.length !== 1 && variances.length !== outcomes.length) {
    refuse(
      `S has ${counted(variances.length, "column")}. In long form it needs the variance, or the row's covariance with each of ${listed(outcomes)}.`,
    );
  }
  const namesOf = (expressions: Expression[]): string[] => [
    ...new Map(expressions.flatMap(namesIn).map((name) => [nameKey(name), name])).values(),
  ];
  const ofOptions = [options.weights, options.offset, options.cluster, options.Scor].flatMap((text) =>
    typeof text === "string" ? namedColumns(text, table, "option") : [],
  );
  const shared = namesOf([written.predictors, ...ofOptions]).filter((name) => hasColumn(table, name));
  if (shared.map(nameKey).includes(nameKey(outcome))) {
    refuse(`Each outcome already gets coefficients of its own. Take ${quote(outcome)} out of the formula.`);
  }
  const long = { study, outcome, within, spread: namesOf([effect, ...variances]), shared };
  const spelt = (expression: Expression, name: string): string =>
    format(expression, (column) => spreadName(column, name));
  const responses = outcomes.map((name) => ({
    name,
    value: parseExpression(spelt(effect, name), "formula"),
  }));
  return {
    training: {
      ...training,
      table: readTable(gatherStudies({ long, responses: outcomes }, data), [study]),
      formula: { ...written, responses },
    },
    within: outcomes.flatMap((name) => variances.map((each) => spelt(each, name))).join(", "),
    long,
  };
}

/** The data with a row for each study. Those that have this form already are returned as they are. */
export function gatherStudies({ long, responses }: Pick<MetaModel, "long" | "responses">, data: Grid): Grid {
  if (!long) return data;
  const { study, outcome, spread, shared } = long;
  const added = responses.flatMap((name) => spread.map((column) => spreadName(column, name)));
  if (findHeader(data, added) >= 0) return data;
  const table = readTable(data, [study, outcome, ...spread]);
  const { names, rows, rowsAbove } = table;
  const [studies, outcomes] = [study, outcome].map((column) => requiredLabels(table, column));
  const positions = positionsAmong(responses, outcomes);
  const [own, common] = [spread, shared].map((list) =>
    list.map((name) => findColumn(table, name, "the data")),
  );
  const blank: unknown[] = [...names, ...added].map(() => null);
  const gathered = new Map<string, { cells: unknown[]; outcomes: Set<number> }>();
  const wide = rows.map((cells, row) => {
    if (studies[row] === "") return blank;
    const place = `${quote(studies[row])} in ${rowLabel(table, row)}`;
    if (positions[row] < 0) {
      refuse(
        `The study ${place} has the unseen outcome ${quote(outcomes[row])}. Use one of: ${listed(responses, 60)}.`,
      );
    }
    const first = gathered.get(studies[row]);
    const target = first ?? { cells: blank.map((_, column) => cells[column]), outcomes: new Set<number>() };
    gathered.set(studies[row], target);
    if (target.outcomes.size === target.outcomes.add(positions[row]).size) {
      refuse(
        `The study ${place} reports ${quote(outcomes[row])} a second time. Keep one of the rows, or give each a study name of its own.`,
      );
    }
    own.forEach(
      (column, k) => (target.cells[names.length + positions[row] * own.length + k] = cells[column]),
    );
    for (const column of common) {
      const [earlier, here] = [target.cells[column], cells[column]].map(readCell);
      if (isMissing(earlier)) target.cells[column] = cells[column];
      else if (!isMissing(here) && nameKey(cellText(here)) !== nameKey(cellText(earlier))) {
        refuse(
          `${quote(names[column])} changes within the study ${place}. It must describe the whole study: give it one value on all its rows.`,
        );
      }
    }
    return first ? blank : target.cells;
  });
  const header = names.map((name, column) => (own.includes(column) && !common.includes(column) ? "" : name));
  return [...data.slice(0, rowsAbove - 1), [...header, ...added], ...wide];
}

/** Each new row stands for a whole study, so a total would count one in long form several times. */
export function requireSingleRows({ long }: MetaModel, newdata: Grid | undefined): void {
  if (!long || !newdata || findHeader(newdata, [long.study]) < 0) return;
  const seen = new Set<string>();
  const repeated = rowLabels(readTable(newdata, [long.study]), long.study).find(
    (study) => study !== "" && seen.size === seen.add(study).size,
  );
  if (repeated) {
    refuse(
      `A total takes every outcome from each row, and the study ${quote(repeated)} has several rows. Give one row for each study.`,
    );
  }
}
