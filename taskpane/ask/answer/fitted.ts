// The fit that an answer rests on, and the work that waits for it.
import type { Result } from "../../../functions/sanitise";
import type { ModelOutline } from "../../../functions/worker/tasks";
import type { Grid } from "../../../src/table/cell";
import { callOf, type Draft } from "../../build/draft/draft";

import { type Task, useTask } from "../../controls/use-task";
import type { Calculator, Job } from "../../sheet/calculator";
import type { Call } from "../../sheet/cell-formula";

export interface Fitted {
  call: Call;
  data: Grid;
  report: Result;
  outline: ModelOutline;
}

export async function fitOf(calculator: Calculator, draft: Draft, job: Job): Promise<Fitted> {
  const call = callOf(draft);
  const data = await calculator.grid(call.operands[0], job);
  const report = await calculator.evaluate(call, job);
  return { call, data, report, outline: await calculator.perform(job, "outline", report) };
}

/** Runs once the fit is done, and again if an edit changes it. The last row of a report holds the model's checksum. */
export function useFromFit<Value>(
  { value }: Task<Fitted>,
  work: (fitted: Fitted, job: Job) => Promise<Value>,
): Task<Value> {
  return useTask(value && ((job) => work(value, job)), [value?.report.at(-1)]);
}
