// The runner, with workers that answer only when told to, and a clock that moves only when told to.
import { answer } from "../../functions/worker/answer";
import { Runner } from "../../functions/worker/runner";

const QUANTILE = ["DIST.INV", [[[0.5]], "uninormal", [["mean=3, sd=1"]]]];
let workers;
let site;

class FakeWorker {
  constructor(address) {
    this.address = address;
    workers.push(this);
    const loads = site.allowsWorkers && (address.startsWith("blob:") ? site.allowsCopies : site.online);
    void Promise.resolve().then(() => (loads ? this.onmessage({ data: "loaded" }) : this.onerror()));
  }
  postMessage({ input: [name] }) {
    this.name = name;
    if (name === "quick") void Promise.resolve().then(() => this.answer());
  }
  answer() {
    this.onmessage({ data: { result: this.name } });
  }
  terminate() {
    this.ended = true;
  }
}

const pass = (milliseconds = 0) => jest.advanceTimersByTimeAsync(milliseconds);
const alive = () => workers.filter(({ ended }) => !ended);
/** A call whose `outcome` is undefined until it ends. */
function run(runner, ...input) {
  const call = runner.run("call", ...input);
  call.result.then(
    (result) => (call.outcome = result),
    ({ message }) => (call.outcome = message),
  );
  return call;
}

beforeEach(() => {
  jest.useFakeTimers();
  workers = [];
  site = { online: true, allowsCopies: true, allowsWorkers: true };
  const appendChild = (script) => {
    if (!(script.src.startsWith("blob:") ? site.allowsCopies : site.online)) return script.onerror();
    Object.assign(globalThis, { spillfitAnswer: answer });
    script.onload();
  };
  Object.assign(globalThis, {
    Worker: FakeWorker,
    __webpack_hash__: "this build",
    spillfitAnswer: undefined,
    document: { createElement: () => ({}), head: { appendChild } },
  });
  jest.spyOn(globalThis, "fetch").mockImplementation(async () => {
    if (!site.online) throw new TypeError("Failed to fetch");
    return { ok: true, text: async () => "" };
  });
});
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

test("quick calls share one worker", async () => {
  const runner = new Runner();
  const calls = [1, 2, 3].map(() => run(runner, "quick"));
  await pass();
  expect([calls.map(({ outcome }) => outcome), workers.length]).toEqual([["quick", "quick", "quick"], 1]);
});

test.each([1, 6])(
  "a quick call passes %i slow ones, which all end, in four workers at most",
  async (count) => {
    const runner = new Runner();
    const names = Array.from({ length: count }, (_, k) => `slow ${k}`);
    const slow = names.map((name) => run(runner, name));
    const quick = run(runner, "quick");
    await pass(2000);
    expect([quick.outcome, slow.filter(({ outcome }) => outcome)]).toEqual(["quick", []]);
    for (let round = 0; round < count; round++) {
      expect(alive().length).toBeLessThanOrEqual(4);
      for (const worker of alive()) worker.answer();
      await pass(2000);
    }
    expect(slow.map(({ outcome }) => outcome)).toEqual(names);
    expect(alive().length).toBeLessThanOrEqual(2);
  },
);

test("cancelling a waiting call ends no worker, and cancelling a running one ends only its own", async () => {
  const runner = new Runner();
  const [first, second, queued] = ["first", "second", "queued"].map((name) => run(runner, name));
  await pass();
  queued.cancel();
  await pass(1000);
  expect(alive().map(({ name }) => name)).toEqual(["first", "second"]);
  first.cancel();
  alive()[0].answer();
  await pass();
  const cancelled = "The calculation was cancelled.";
  expect([first.outcome, second.outcome, queued.outcome]).toEqual([cancelled, "second", cancelled]);
});

test("a prepared worker takes the first call, whose progress arrives before its result", async () => {
  const runner = new Runner().prepare();
  await pass();
  expect(workers).toHaveLength(1);
  const call = Object.assign(run(runner, "slow"), { onProgress: jest.fn() });
  workers[0].onmessage({ data: { progress: { step: "Iteration 1" } } });
  await pass();
  expect([call.onProgress.mock.calls, call.outcome]).toEqual([[[{ step: "Iteration 1" }]], undefined]);
  workers[0].answer();
  await pass();
  expect([call.outcome, workers.length]).toEqual(["slow", 1]);
});

test("after a cancellation without a connection, the next call gets a worker", async () => {
  const runner = new Runner();
  const slow = run(runner, "slow");
  await pass();
  site.online = false;
  slow.cancel();
  const next = run(runner, "quick");
  await pass();
  expect([next.outcome, fetch.mock.calls.length]).toEqual(["quick", 1]);
});

test("where a copy may not be a worker, the site's file is used", async () => {
  site.allowsCopies = false;
  const call = run(new Runner(), "quick");
  await pass();
  expect([call.outcome, alive().map(({ address }) => address)]).toEqual(["quick", ["worker.js?this build"]]);
});

test.each([
  ["no worker starts, calls run in the page", { allowsWorkers: false }, [[3]]],
  ["the script cannot be loaded, calls say so", { online: false }, expect.stringContaining("connection")],
])("if %s, until a worker can be had", async (_, fault, outcome) => {
  const healthy = { ...site };
  Object.assign(site, fault);
  const runner = new Runner();
  const first = run(runner, ...QUANTILE);
  await pass(60_000);
  expect([first.outcome, alive()]).toEqual([outcome, []]);
  site = healthy;
  const later = run(runner, "quick");
  await pass();
  expect(later.outcome).toBe("quick");
});

test("a worker of another release serves worksheet functions, but not the pane's tasks", () => {
  const build = "an older build";
  expect(answer({ task: "call", input: QUANTILE, build })).toEqual({ result: [[3]] });
  expect(answer({ task: "profile", input: [[["x"], [1]]], build })).toMatchObject({
    refusal: { message: expect.stringContaining("Reload") },
  });
});
