// The columns that a fit reads beyond its formula: censoring, the regressors of form2, and the values of xij.
import { quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import type { Sample } from "../../../families/contract/row";
import type { Censoring } from "../../../families/response/censored-samples";
import { designColumns } from "../../../formula/design/design";
import { readXij } from "../../../formula/design/xij";
import { withCensoredResponse } from "../../../formula/rows/censored-response";
import type { Training } from "../../../formula/rows/fit-input";
import type { Frame } from "../../../formula/rows/training-frame";
import type { Expression } from "../../../formula/syntax/expression";
import { withBracketedHeaders } from "../../../formula/syntax/headers";
import { parseExpression } from "../../../formula/syntax/parser";
import { columnOf, type DesignMatrix } from "../../../numerics/sparse/design-matrix";
import { range } from "../../../numerics/vectors";
import type { Grid } from "../../../table/cell";
import { headersFor } from "../../../table/table";

export interface SideColumns {
  /**
   * A column or calculation that is 1 where the response was seen, and 0 where it is only a lower bound. Or "bounds",
   * for the response cbind(lower, upper), in which a blank or Inf is an open end.
   */
  censor?: string;
  /** For normal.vcm, the regression whose coefficients vary, as in "~ a + b". */
  form2?: string;
  /** Terms with a value for each linear predictor or category, as in "cost ~ bus + train + car", or a list() of those. */
  xij?: string;
}

/** The event becomes a second response, and form2 a last right side that no parameter follows. */
export function withSideColumns(
  training: Training,
  family: Family,
  { censor, form2: given, xij }: SideColumns,
): { extended: Training; censoring: Censoring } {
  // VGAM needs form2 to list the columns of xij, which are found here without it.
  const form2 = xij === undefined || family.definition.hasRegressors ? given : undefined;
  if (xij !== undefined && family.definition.hasRegressors) {
    refuse(`The option xij does not apply to ${family.name}. Remove it.`);
  }
  if (!family.definition.hasRegressors !== (form2 === undefined)) {
    refuse(
      form2 === undefined
        ? `${family.name} needs the option form2, as in form2=~ dose. For an ordinary normal model, use uninormal.`
        : `The option form2 applies to normal.vcm and micmen, not ${family.name}. Remove it.`,
    );
  }
  const { training: censored, censoring } = withCensoredResponse(training, censor);
  const { formula } = censored;
  const others =
    form2 === undefined
      ? formula.others
      : [...formula.others, { parameter: "form2", predictors: rightSide(form2) }];
  return {
    extended: {
      ...censored,
      formula: { ...formula, others, xij: xij === undefined ? undefined : readXij(xij) },
    },
    censoring,
  };
}

/** A family may hold a formula, as in parallel=TRUE ~ Ad spend. It is read again without the data, so needs brackets. */
export function withTermsBracketed(family: string, data: Grid): string {
  if (!family.includes("~")) return family;
  return withBracketedHeaders(family, headersFor(data, family), (text) => parseExpression(text, "family"));
}

function rightSide(text: string): Expression {
  const given = parseExpression(text, "form2 option");
  if (given.kind === "binary" && given.operator === "~") {
    refuse(`form2 is ${quote(text)}. Leave out its response, as in form2=~ a + b.`);
  }
  return given.kind === "unary" && given.operator === "~" ? given.operand : given;
}

/** The positions of the design columns of form2. */
export function regressorsOf({ design, termsOfSide, sideOfOffset }: Frame, { definition }: Family): number[] {
  const side = termsOfSide.length - 1;
  const columns = designColumns(design);
  const regressors = definition.hasRegressors
    ? range(columns.length).filter((k) => termsOfSide[side].includes(columns[k].term))
    : [];
  if (definition.hasRegressors && (regressors.length === 0 || sideOfOffset.includes(side))) {
    refuse("form2 needs at least one term, and no offset. Subtract an offset from the response instead.");
  }
  return regressors;
}

/** Gives the samples the regressors of form2. `matrix` is the design matrix on the samples' rows. */
export function withRegressors(
  samples: readonly Sample[],
  matrix: DesignMatrix,
  regressors: readonly number[],
): Sample[] {
  return samples.map((sample) =>
    regressors.length > 0 ? { ...sample, regressors: regressors.map((k) => columnOf(matrix, k)) } : sample,
  );
}
