// Runs the checklist on a new sheet, and words the outcome.
import { messageOf } from "../../src/errors";
import type { Calculator, Job } from "../sheet/calculator";
import { newSheet } from "../sheet/insertion";
import { CHECKLIST } from "./checklist";
import { POLL_MS, ScratchSheet } from "./scratch-sheet";

export const VERDICTS = { pass: "Pass", fail: "Fail", manual: "Cannot be checked automatically" } as const;

export interface Finding {
  title: string;
  verdict: keyof typeof VERDICTS;
  detail?: string;
}

export interface SelfCheck {
  host: string;
  sheet: string;
  findings: Finding[];
}

const sleep = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, POLL_MS));

export async function runSelfCheck(calculator: Calculator, job: Job, pause = sleep): Promise<SelfCheck> {
  const { workbook } = calculator;
  const corner = await newSheet(workbook, "Spillfit self-check", job);
  const sheet = new ScratchSheet(calculator, corner.sheet, job, pause);
  await workbook.select(corner);
  const findings: Finding[] = [];
  for (const { title, run } of CHECKLIST) {
    job.report(title, findings.length / CHECKLIST.length);
    try {
      await sheet.title(title);
      const step = await run(sheet);
      findings.push(step ? { title, verdict: "manual", detail: step } : { title, verdict: "pass" });
    } catch (error) {
      job.signal.throwIfAborted();
      findings.push({
        title,
        verdict: "fail",
        detail: messageOf(error),
      });
    }
  }
  return { host: workbook.describeHost(), sheet: corner.sheet, findings };
}

export function tally({ findings }: SelfCheck): string {
  const count = (wanted: Finding["verdict"]): number =>
    findings.filter(({ verdict }) => verdict === wanted).length;
  return `${count("pass")} passed, ${count("fail")} failed, ${count("manual")} cannot be checked automatically.`;
}

/** The report holds nothing from the user's own cells, so it can go into a bug report. */
export function reportText(check: SelfCheck): string {
  return [
    `Spillfit self-check in ${check.host}, on the sheet "${check.sheet}"`,
    tally(check),
    "",
    ...check.findings.map(({ title, verdict, detail }) =>
      [`${VERDICTS[verdict]}: ${title}.`, ...(detail ? [detail] : [])].join(" "),
    ),
  ].join("\n");
}
