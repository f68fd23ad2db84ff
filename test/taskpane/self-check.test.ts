import { reportText, runSelfCheck } from "../../taskpane/self-check/run";
import { calculatingWorkbook } from "../support/calculating-workbook";
import { JOB } from "../support/pane";

const SHEET = "Spillfit self-check";

async function check(faults, job = JOB) {
  const { calculator, sheets } = calculatingWorkbook(faults);
  const outcome = await runSelfCheck(calculator, job, async () => {});
  const having = (wanted) => outcome.findings.filter(({ verdict }) => verdict === wanted);
  return { outcome, sheets, failed: having("fail"), manual: having("manual") };
}

const titled = (...words) =>
  words.map((word) => expect.objectContaining({ title: expect.stringContaining(word) }));
const addressIs = (operand, pattern) => pattern.test(operand.reference?.address ?? "");
const raise = (code) => {
  throw Object.assign(new Error(code), { code });
};
/** Changes one of the special cells, in the argument at `position`. */
const swapping = (position, from, to) => ({
  pass: (rows, { index }) =>
    index === position && rows.some((row) => row.includes(45_000))
      ? rows.map((row) => row.map((cell) => (cell === from ? to : cell)))
      : rows,
});

test("a host that behaves passes, slow as it is, and only the new sheet is written", async () => {
  const { outcome, sheets, failed, manual } = await check({ busyReads: 20 });
  expect([failed, manual]).toEqual([[], titled("reopening", "another workbook", "chart")]);
  expect([...sheets.keys()]).toEqual(["Data", SHEET]);
  expect([...sheets.get("Data")]).toEqual([["0,0", "mine"]]);
  const cells = [...sheets.get(SHEET).values()];
  expect(cells.length).toBeLessThan(10_000);
  expect(Math.max(...cells.map((cell) => String(cell).length))).toBeGreaterThan(7900);
  expect(reportText(outcome).split("\n").slice(0, 4)).toEqual([
    `Spillfit self-check in a test, on the sheet "${SHEET}"`,
    "15 passed, 0 failed, 3 cannot be checked automatically.",
    "",
    "Pass: A blank, a zero, a date and #N/A in a required range.",
  ]);
});

describe.each([
  ["required", 0],
  ["optional", 1],
])("in a range that is %s", (kind, position) => {
  test.each([
    ["a blank", "", 0],
    ["a zero", 0, ""],
    ["a date", 45_000, 43_538],
    ["#N/A", "#N/A", 0],
  ])("%s that arrives changed is named", async (subject, from, to) => {
    const { failed } = await check(swapping(position, from, to));
    expect(failed).toEqual(titled(kind));
    expect(failed[0].detail).toContain(`, for ${subject}`);
  });
});

test.each([
  [
    "cuts long text",
    { show: (cell) => (typeof cell === "string" ? cell.slice(0, 7000) : cell) },
    ["the spill", "A1#", "reopening"],
    "a text of 7000 characters",
  ],
  [
    "passes only the corner of a report's spill",
    { pass: (rows, { operand }) => (addressIs(operand, /#$/) && rows.length > 9 ? [[rows[0][0]]] : rows) },
    ["A1#"],
    "#VALUE!",
  ],
  [
    "passes only the corner of a nested result",
    { pass: (rows, { operand }) => (operand.kind === "call" ? [[rows[0][0]]] : rows) },
    ["nesting"],
    "#VALUE!",
  ],
  ["gives no address for a table", { doubt: (operand) => addressIs(operand, /table/) }, ["table"], "Warning"],
  ["gives no address for a name", { doubt: (operand) => addressIs(operand, /name/) }, ["name"], "Warning"],
  [
    "gives no address for a spill",
    { doubt: (operand) => addressIs(operand, /#$/) },
    ["A spill arrives"],
    "Warning",
  ],
  [
    "refuses more than 10,000 cells",
    { pass: (rows) => (rows.length * rows[0].length > 10_000 ? raise("#CALC!") : rows) },
    ["10,001", "100,000"],
    "#CALC!",
  ],
  [
    "drops the last row of a very large range",
    { pass: (rows) => (rows.length * rows[0].length > 50_000 ? rows.slice(0, -1) : rows) },
    ["100,000"],
    "in place of",
  ],
  [
    "fails a whole result for one error",
    { spoil: (rows) => (rows.length > 9 && rows.flat().some((cell) => cell.code) ? [["#VALUE!"]] : rows) },
    ["An error in one cell"],
    "#VALUE!",
  ],
  [
    "takes only a listed family",
    { spoil: (rows, formula) => (formula.includes("poissonff(") ? [["#VALUE!"]] : rows) },
    ["A family with arguments"],
    "#VALUE!",
  ],
  ["does not search spills", { workbook: { find: async () => [] } }, ["search"], "was not found"],
  [
    "takes no picture",
    { workbook: { addPicture: async () => raise("No shapes.") } },
    ["picture"],
    "No shapes.",
  ],
  [
    "refuses to make tables and names",
    { workbook: { define: async () => raise("The workbook is protected.") } },
    ["table", "name"],
    "The workbook is protected.",
  ],
])("a host that %s fails those checks alone", async (_, faults, titles, detail) => {
  const { failed } = await check(faults);
  expect(failed).toEqual(titled(...titles));
  expect(failed[0].detail).toContain(detail);
});

test.each([
  ["does not know the functions", { pass: () => raise("#NAME?") }, "shows #NAME?"],
  ["stays busy", { busyReads: Infinity }, "gave no result in 30 seconds"],
])("a host that %s passes no check of a formula", async (_, faults, detail) => {
  const { outcome, failed } = await check(faults);
  // Three checks enter no formula.
  expect(failed).toHaveLength(outcome.findings.length - 3);
  expect(reportText(outcome)).toMatch(new RegExp(`^Fail: MLM.FIT is registered.*${detail}`, "m"));
});

test("a build with a prefix, and a host without tables, leave those checks open", async () => {
  const { failed, manual } = await check({ workbook: { prefix: "SF", define: async () => undefined } });
  expect([failed, manual]).toEqual([[], titled("prefix", "reopening", "table", "name", "another", "chart")]);
});

test("cancelling stops it, and clears the large range", async () => {
  const controller = new AbortController();
  const { calculator, sheets } = calculatingWorkbook({
    pass: (rows) => (rows.length > 10_000 ? (controller.abort(), raise("#BUSY!")) : rows),
  });
  const job = { signal: controller.signal, report() {} };
  await expect(runSelfCheck(calculator, job, async () => {})).rejects.toThrow("aborted");
  expect(sheets.get(SHEET).size).toBeLessThan(10_000);
});
