import { BUSY, SlowCalls } from "../../playground/calculation/slow-calls";
import { errorCell } from "../../src/table/cell";

const PLACE = { sheet: "one", row: 0, column: 0 };
let formula;
let recalculate;
let started;
let calls;

/** One calculation of the cell, which makes a call with each list of arguments. No call ends by itself. */
async function calculate(...lists) {
  const answers = [];
  for (const given of lists) {
    const start = () => {
      const call = { cancel: jest.fn() };
      started.push(call);
      return { ...call, result: new Promise((resolve) => (call.end = resolve)) };
    };
    let answer = "still awaited";
    void calls.answer(PLACE, "VGLM.FIT", given, start).then(([[first]]) => (answer = first));
    await jest.advanceTimersByTimeAsync(5000);
    answers.push(answer);
  }
  calls.endRound();
  return answers;
}
async function end(call, cell) {
  call.end([[cell]]);
  await jest.advanceTimersByTimeAsync(0);
}

beforeEach(() => {
  jest.useFakeTimers();
  [formula, recalculate, started] = ["=SLOW()", jest.fn(), []];
  calls = new SlowCalls({ formulaAt: () => formula, recalculate });
});
afterEach(() => jest.useRealTimers());

test("nested slow calls each run once, and each gets its own result", async () => {
  expect(await calculate([[[1]]], [[[2]]])).toEqual([BUSY, BUSY]);
  await end(started[1], "second");
  expect(recalculate.mock.calls).toEqual([[PLACE]]);
  expect(await calculate([[[1]]], [[[2]]])).toEqual([BUSY, "second"]);
  await end(started[0], "first");
  expect([await calculate([[[1]]], [[[2]]]), started.length]).toEqual([["first", "second"], 2]);
});

test("an edit cancels the call for the old values, whose result is never shown", async () => {
  await calculate([[[1]]]);
  await calculate([[[2]]]);
  expect(started.map(({ cancel }) => cancel.mock.calls.length)).toEqual([1, 0]);
  await end(started[0], "old");
  expect([await calculate([[[2]]]), recalculate.mock.calls]).toEqual([[BUSY], []]);
});

test("a call that was cancelled is shown as that once, and then runs afresh", async () => {
  const cancelled = errorCell("#N/A", "The calculation was cancelled.");
  await calculate([1]);
  await end(started[0], cancelled);
  expect([await calculate([1]), await calculate([1])]).toEqual([[cancelled], [BUSY]]);
});

test("a formula that leaves its cell while busy is cancelled, and everything is calculated again", async () => {
  await calculate([1]);
  formula = "";
  await calculate();
  expect([started[0].cancel.mock.calls, recalculate.mock.calls]).toEqual([[[]], [[]]]);
});

test("arguments that change with every calculation are awaited, so that the cell does not stay busy", async () => {
  for (const draw of [0, 1]) {
    await calculate([draw]);
    await end(started[draw], "too late");
  }
  expect(await calculate([2])).toEqual(["still awaited"]);
});
