// Reads a system's equations and instruments, and builds each one's frame from its own complete rows.
import { counted, listed, LONGEST_MESSAGE, quote, refuse, SpillfitError } from "../../errors";
import { expandedColumns } from "../../formula/design/build-matrix";
import { designColumns, sumOffsets } from "../../formula/design/design";
import { refusePenalties } from "../../formula/design/term-roles";
import { buildFrame, type Frame } from "../../formula/rows/training-frame";
import { soleWeights } from "../../formula/rows/weights";
import { type Expression, format, isCall, namesIn } from "../../formula/syntax/expression";
import { checkTerms, type Formula, parseFormula } from "../../formula/syntax/formula";
import { withBracketedHeaders } from "../../formula/syntax/headers";
import { parseExpression } from "../../formula/syntax/parser";
import { checkCoefficientCount } from "../../formula/syntax/terms";
import { tokenize } from "../../formula/syntax/tokens";
import { LIMITS } from "../../limits";
import { choose, firstRepeat } from "../../names";
import type { Workspace } from "../../numerics/workspace";
import type { Grid } from "../../table/cell";
import { areNoAndYes } from "../../table/column";
import { headersFor, readTable, type Table } from "../../table/table";

export interface EquationData {
  label: string;
  formula: string;
  frame: Frame;
  /** The frame's columns, on the equation's own rows. */
  columns: Float64Array[];
  /** For each of those rows, a number that it shares with the rows of other equations whose errors it covaries with. */
  periods: Int32Array;
  dropped: number;
  /** The response, less the offsets. */
  response: Float64Array;
  weights?: Float64Array;
  /** Positions among the frame's columns. */
  regressors: number[];
  instruments: number[];
}

interface Written {
  label: string;
  formula: Formula;
}

/** Splits texts into equations, which have semicolons between them, and may each begin with a label and a colon. */
export function splitEquations(texts: readonly string[]): { label?: string; text: string }[] {
  return texts.flatMap((text) => {
    const tokens = tokenize(text, "equations");
    const is = (at: number, symbol: string): boolean =>
      tokens[at]?.kind === "symbol" && tokens[at].text === symbol;
    const ends = [...tokens.keys()].filter((at) => is(at, ";") || tokens[at].kind === "end");
    return ends.flatMap((end, index) => {
      const first = index === 0 ? 0 : ends[index - 1] + 1;
      if (first === end) return [];
      // A label may be several words.
      let colon = first;
      while (colon < end && tokens[colon].kind !== "symbol") colon++;
      const labelled = colon > first && is(colon, ":");
      const label = labelled
        ? tokens
            .slice(first, colon)
            .map((token) => token.text)
            .join(" ")
        : undefined;
      return [
        {
          label,
          text: text.slice(tokens[labelled ? colon + 1 : first].position - 1, tokens[end].position - 1),
        },
      ];
    });
  });
}

function parseEquations(texts: readonly string[]): Written[] {
  const parts = splitEquations(texts);
  if (parts.length === 0) {
    refuse('There are no equations. Write "demand: q ~ price + income; supply: q ~ price + cost", say.');
  }
  if (parts.length > LIMITS.equations) {
    refuse(`There are ${parts.length} equations, over the limit of ${LIMITS.equations}. Use fewer.`);
  }
  const written = parts.map(({ label, text }, index): Written => {
    const name = label ?? `eq${index + 1}`;
    const formula = naming(name, () => parseFormula(text));
    if (formula.responses.length > 1) {
      refuse(`The equation ${quote(name)} has several responses. Write an equation for each.`);
    }
    return { label: name, formula };
  });
  const repeat = firstRepeat(written.map(({ label }) => label));
  if (repeat >= 0) {
    refuse(`Two equations are labelled ${quote(written[repeat].label)}. Give each a label of its own.`);
  }
  return written;
}

/** Says which equation a refusal is about, if the message has room. */
function naming<Result>(label: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof SpillfitError)) throw error;
    const message = `In ${quote(label)}: ${error.message}`;
    throw message.length > LONGEST_MESSAGE ? error : new SpillfitError(message, error.code, error.details);
  }
}

/** "~ a + b" for all, or list() of one for each equation, in order or by label. */
function parseInstruments(text: string, labels: readonly string[]): Expression[] {
  const rightSide = (given: Expression): Expression => {
    if (given.kind === "text") return rightSide(parseExpression(given.value, "inst option"));
    if (given.kind === "binary" && given.operator === "~") {
      refuse(
        `inst is ${quote(format(given))}, but instruments have nothing before the ~. Write inst=~ a + b.`,
      );
    }
    return given.kind === "unary" && given.operator === "~" ? given.operand : given;
  };
  const parsed = parseExpression(text, "inst option");
  if (!isCall(parsed, "list") && !isCall(parsed, "c")) return labels.map(() => rightSide(parsed));
  if (parsed.arguments.some(({ value }) => value.kind === "name")) {
    refuse(
      `inst is ${quote(text)}. Join the instruments with +, as in inst=~ a + b, or give each equation its own: list(~ a, ~ b).`,
    );
  }
  const positions = parsed.arguments.map(({ name }, index) =>
    name === undefined ? index : labels.indexOf(choose(name, labels, "equation")),
  );
  if (positions.length !== labels.length || new Set(positions).size !== labels.length) {
    refuse(
      `inst lists ${counted(positions.length, "formula")}. It needs one for each of ${listed(labels)}, or a single one for all: inst=~ a + b.`,
    );
  }
  return labels.map((_, equation) => rightSide(parsed.arguments[positions.indexOf(equation)].value));
}

export function readEquations(
  data: Grid,
  texts: readonly string[],
  inst?: string,
  weights?: string,
  workspace?: Workspace,
): { table: Table; read: EquationData[] } {
  const headers = headersFor(data, [...texts, inst].join(";"));
  const readPlainly = (text: string): void =>
    parseEquations([text]).forEach(({ formula }) => checkTerms(formula));
  const written = parseEquations(texts.map((text) => withBracketedHeaders(text, headers, readPlainly)));
  const instruments =
    inst === undefined
      ? []
      : parseInstruments(
          inst,
          written.map(({ label }) => label),
        );
  const wanted = [
    ...written.flatMap(({ formula }) => [formula.responses[0].value, formula.predictors]),
    ...instruments,
  ];
  const table = readTable(
    data,
    [...new Set(wanted.flatMap(namesIn))].filter((name) => name !== "."),
    workspace,
  );
  let coefficients = 0;
  const read = written.map(({ label, formula }, index) =>
    naming(label, () => {
      const others = instruments
        .slice(index, index + 1)
        .map((predictors) => ({ parameter: "inst", predictors }));
      const frame = buildFrame({ table, formula: { ...formula, others }, named: true }, weights);
      refusePenalties(frame.design, "SYSTEM.FIT");
      const terms = designColumns(frame.design).map(({ term }) => term);
      const [regressors, listedInstruments = []] = frame.termsOfSide.map((side) =>
        [...terms.keys()].filter((column) => side.includes(terms[column])),
      );
      if (regressors.length === 0) refuse("There is nothing to estimate. Add a predictor, or write ~ 1.");
      checkCoefficientCount((coefficients += regressors.length));
      return {
        label,
        formula: formula.text,
        frame,
        columns: expandedColumns(frame.matrix),
        periods: frame.rows,
        dropped: frame.dropped,
        response: responseOf(frame),
        weights: soleWeights(frame.weights),
        regressors,
        instruments: listedInstruments,
      };
    }),
  );
  return { table, read };
}

function responseOf({ responses: [{ name, values, levels }], offsets, sideOfOffset }: Frame): Float64Array {
  if (levels.length > 0 && !areNoAndYes(levels)) {
    refuse(
      `The response ${quote(name)} holds categories such as ${quote(levels[0])}, but an equation needs numbers.`,
    );
  }
  if (sideOfOffset.includes(1)) refuse("An offset cannot be an instrument. Remove offset() from inst.");
  if (offsets.some(({ length }) => length > 1)) {
    refuse("An equation takes one column as its offset. Remove cbind().");
  }
  const [offset] = sumOffsets(offsets);
  return offset ? values.map((value, row) => value - offset[row]) : values;
}
