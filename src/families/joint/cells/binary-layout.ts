// The cells of two or three yes or no outcomes. Each combination is numbered as if its outcomes were binary digits.
import { range } from "../../../numerics/vectors";
import { amended } from "../../contract/amended";
import type { Parameter } from "../../contract/parameter";
import { binomial } from "../../proportions/binomialff";
import { areCounts } from "../margins";
import type { Cells } from "./cells";

export const EMPTY_CELL = {
  advice:
    "One of the four pairs of outcomes never occurs in some rows. Fit each outcome on its own, with binomialff.",
};
type Layout = Pick<Cells, "labels" | "description" | "accepts" | "observe" | "margins">;

export function binaryLayout(count: 2 | 3, names: readonly string[]): Layout {
  const labels = range(2 ** count).map((cell) => cell.toString(2).padStart(count, "0"));
  return {
    labels,
    description: `${count === 2 ? "two columns of 0 or 1, or four" : "three columns of 0 or 1, or eight"} of the counts of ${labels.slice(0, 3).join(", ")} and so on`,
    accepts: (columns) => columns === count || columns === labels.length,
    observe(row) {
      if (row.length > count) return areCounts(row) ? row : undefined;
      return row.every((y) => y === 0 || y === 1)
        ? labels.map((label) => Number(label === row.join("")))
        : undefined;
    },
    margins: range(count).map((j) => [
      names.length <= 3 ? names[j] : `Y${j + 1}`,
      (cell) => labels[cell][j] === "1",
    ]),
  };
}

/** The chance of a yes, under another name. */
export const chanceNamed = (name: string, link: Parameter["link"] = "logitlink"): Parameter =>
  amended(binomial.parameters[0], { name, link, vgam: { formerly: [] } });
