// The ways to state restrictions: as equations, as systemfit's matrices, or by pooling a panel.
import { counted, refuse } from "../../errors";
import { type LinearEquation, parseLinearEquations } from "../../formula/syntax/linear-equations";
import { aliasesOf, factorise } from "../../numerics/linear-algebra/least-squares";
import { denseOf } from "../../numerics/sparse/sparse-vector";
import { unitVector } from "../../numerics/vectors";
import type { SystemFitOptions } from "./model";

/** Writes the restrictions as equations, which is how the model keeps them. `names` are those of the coefficients. */
export function restrictionTexts(options: SystemFitOptions, names: readonly string[]): string[] {
  const { restrict, restrictMatrix = [], restrictRhs, restrictRegMat } = options;
  const sumOf = (multiples: ArrayLike<number>): string =>
    Array.from(multiples, (multiple, k) =>
      multiple
        ? ` ${multiple < 0 ? "-" : "+"} ${Math.abs(multiple) === 1 ? "" : `${Math.abs(multiple)} * `}${names[k]}`
        : "",
    )
      .join("")
      .replace(/^ (\+ )?/, "") || "0";
  const checkCount = (count: number, name: string, noun: string): void => {
    if (count === names.length) return;
    refuse(
      `${name} has ${counted(count, noun)}, and the system ${counted(names.length, "coefficient")}. Give one for each, in the order of MODEL.COEF, or write restrict='a = b'.`,
    );
  };
  const sides = restrictMatrix.map((row) => {
    if (typeof row === "string") return row;
    checkCount(row.length, "restrict.matrix", "column");
    return sumOf(row);
  });
  if (restrictRhs && (restrictRhs.length !== sides.length || sides.some((side) => side.includes("=")))) {
    refuse(
      "restrict.rhs needs one number for each row of restrict.matrix, and those rows no =. Correct or remove it.",
    );
  }
  const texts = [
    restrict ?? "",
    ...sides.map((side, k) => (side.includes("=") ? side : `${side} = ${restrictRhs?.[k] ?? 0}`)),
  ];
  if (restrictRegMat) {
    if (restrictMatrix.length > 0) {
      refuse("restrict.regMat does not go with restrict.matrix. Use restrict for that one.");
    }
    checkCount(restrictRegMat.length, "restrict.regMat", "row");
    // With β = M·b, a coefficient is tied to the earlier ones as its row of M is to theirs.
    const rows = restrictRegMat.map((row) => Float64Array.from(row));
    for (const { column, combination } of aliasesOf(rows, factorise(rows))) {
      texts.push(`${names[column]} = ${sumOf(denseOf(combination, names.length))}`);
    }
  }
  return [...new Set(parseLinearEquations(texts.join(";"), names, "restriction").map(({ text }) => text))];
}

/** The equations that the texts state, and those that make each coefficient the same in so many `pooled` units. */
export function restrictionEquations(
  texts: readonly string[],
  names: readonly string[],
  pooled: number,
): LinearEquation[] {
  const width = pooled > 0 ? names.length / pooled : names.length;
  const ties = names.slice(width).map((_, k) => ({
    text: "pooled=TRUE",
    multiples: unitVector(names.length, width + k).fill(-1, k % width, (k % width) + 1),
    value: 0,
  }));
  return [...ties, ...parseLinearEquations(texts.join(";"), names, "restriction")];
}
