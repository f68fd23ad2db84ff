import reference from "../../reference/meta-evidence.json";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic } from "../../support/sheet";

const effects = (...given) => call("META.EFFECTSIZE", ...given);

test.each(reference.effects)("metafor: $measure", async ({ measure, columns, values }) => {
  expectClose(await numbers("META.EFFECTSIZE", reference.reported, measure, columns), values, 1e-11);
});

test("a published interval gives back the standard error that made it", async () => {
  const margin = 1.6448536269514722 * 0.2;
  const row = [0.5, 0.5 - margin, 0.5 + margin];
  for (const [measure, cells] of Object.entries({ difference: row, ratio: row.map(Math.exp) })) {
    const given = [[["est", "lo", "hi"], cells], measure, "est, lo, hi", "level=90"];
    expectClose(await numbers("META.EFFECTSIZE", ...given), [0.5, 0.04], 1e-13);
  }
});

const COUNTS = { events1: 5, n1: 20, events2: 8, n2: 20 };
const MEANS = { mean1: 5, sd1: 1, n1: 20, mean2: 6, sd2: 2, n2: 2 };
const INTERVAL = { estimate: 2, lower: 1, upper: 4 };

test.each([
  ["RR", COUNTS, { events1: 21 }, '"events1" is 21 in row 3'],
  ["OR", COUNTS, { events2: -1 }, '"events2" is -1'],
  ["RD", COUNTS, { events2: 0, n2: 0 }, '"n2" is 0'],
  ["RR", COUNTS, { n1: null }, '"n1" is missing'],
  ["RR", COUNTS, { n1: "not reported" }, "not reported"],
  ["MD", MEANS, { sd2: -2 }, '"sd2" is -2'],
  ["MD", MEANS, { sd1: 1e200 }, "too large"],
  ["SMD", MEANS, { sd1: 0, sd2: 0 }, '"sd1" is 0'],
  ["SMD", MEANS, { n1: 1 }, '"n1" is 1'],
  ["ROM", MEANS, { mean1: -5 }, '"mean1" is -5'],
  ["ROM", MEANS, { mean2: 0 }, '"mean2" is 0'],
  ["ZCOR", { r: 0.3, n: 20 }, { r: 1 }, '"r" is 1'],
  ["ZCOR", { r: 0.3, n: 20 }, { n: 3 }, '"n" is 3'],
  ["PLO", { events: 3, n: 20 }, { events: 30 }, '"events" is 30'],
  ["difference", INTERVAL, { estimate: 5 }, "within its limits"],
  ["difference", INTERVAL, { lower: 4, upper: 1 }, "above the lower limit"],
  ["ratio", INTERVAL, { lower: 0 }, '"lower" is 0'],
])("%s: of %j, the change %j fails its own row alone", async (measure, sound, change, words) => {
  const data = [Object.keys(sound), ...[sound, { ...sound, ...change }, sound].map(Object.values)];
  const [, before, failed, after] = await effects(data, measure, data[0].join());
  const error = expect.objectContaining({ code: "#N/A", message: expect.stringContaining(words) });
  expect(failed).toEqual([error, error]);
  expect([before, after]).toEqual([[expect.any(Number), expect.any(Number)], before]);
});

test("the result lines up with titles and blank rows, and an input may be a calculation", async () => {
  const data = [
    ["Trials", null, null],
    ["ill", "well", "n"],
    [2, 8, 99],
    [null, null, null],
    [5, 5, 99],
  ];
  expect(await effects(data, "plo", "events=ill, n=ill + well")).toEqual([
    ["", ""],
    ["Effect", "Variance"],
    [Math.log(2 / 8), 1 / 2 + 1 / 8],
    ["", ""],
    [0, 0.4],
  ]);
  expect((await effects(data, "PLO", "events=ill"))[2][0]).toBe(Math.log(2 / 97));
});

test("headers may be written as they read", async () => {
  const data = [["No. ill", "Group size", "Lab name"], ...[3, 9, 4, 14, 2].map((ill, k) => [ill, 20, k % 2])];
  const sizes = await effects(data, "PLO", "events=No. ill, n=Group size");
  expect(sizes[1][0]).toBe(Math.log(3 / 17));
  const joined = data.map((row, r) => [...row, sizes[r][0], r === 0 ? "Std error" : Math.sqrt(sizes[r][1])]);
  const model = await call("META.FIT", joined, "Effect ~ (1 | Lab name)", "Std error^2");
  expect(await call("META.BLUP", model, joined)).toHaveLength(6);
});

test("a fit drops a failed row, and says so", async () => {
  const data = [["events", "n"], ...[3, 9, 25, 14].map((events) => [events, 20])];
  const model = await call("META.FIT", await effects(data, "PLO", "events, n"), "Effect ~ 1", "Variance");
  expect(await statistic(model, "n")).toEqual([3]);
  expect(notesOf(model)).toContain("row 4");
});

test.each([
  [["HR", "a, n1"], "Unknown measure"],
  [["RR", "events1=a"], "Name a column for events2"],
  [["RR", "events1=deaths, events2=c"], 'no column "deaths"'],
  [["RR", "mean1=m1"], "Unknown RR input"],
  [["PLO", "a, n1", "level=0.9"], "published interval"],
])("%j is refused", (given, words) => expectRefusal(effects(reference.reported, ...given), words));
