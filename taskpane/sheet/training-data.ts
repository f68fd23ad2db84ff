import type { ChartRequest } from "../../src/charts";
import type { Model } from "../../src/models/any-model";
import { cellText, type Grid, isSingle, readCell } from "../../src/table/cell";
import { joinRanges } from "../../src/table/paired-ranges";
import type { Calculator, Job } from "./calculator";
import type { Operand } from "./cell-formula";

/** The rows that a FIT call reads, as one range under a header row, and a meta-analysis's S. */
export async function trainingData(
  calculator: Calculator,
  kind: Model["kind"],
  [first, second, third]: readonly Operand[],
  job: Job,
): Promise<Pick<ChartRequest, "data" | "within">> {
  const read = async (operand?: Operand): Promise<Grid | undefined> =>
    operand && calculator.grid(operand, job);
  const data = await read(first);
  if (!data || kind === "system") return { data };
  const other = await read(kind === "meta" ? third : second);
  if (kind === "meta") {
    return { data, within: other && isSingle(other) ? cellText(readCell(other[0][0])) : other };
  }
  if (!other || isSingle(other)) return { data };
  const { names, rows } = joinRanges(data, other).table;
  return { data: [names, ...rows] };
}
