import { DATA, NEW_ROWS } from "../../support/outlook-data";
import { call, expectClose, expectRefusal, numbers } from "../../support/sheet";

const fit = (kind, ...given) => call(`${kind}.FIT`, DATA, ...given);
const chances = (model, ...given) => numbers("PREDICT.PROBABILITY", model, NEW_ROWS, ...given);

/** The new rows, with the first response's 80% prediction limits in the columns from and to. */
async function withLimits(model, options) {
  const [, ...limits] = await call("PREDICT.INTERVAL", model, NEW_ROWS, "prediction", 0.8, options);
  return NEW_ROWS.map((row, k) => [...row, ...(k === 0 ? ["from", "to"] : limits[k - 1].slice(1, 3))]);
}

test.each([
  ["MLM", ["y + z ~ x"], null],
  ["MLM", ["y ~ x", "weights=years"], null],
  ["MLM", ["y ~ x", "vcov=HC3"], "weights=trials"],
  ["MLM", ["y ~ x + (1 | g)"], null],
  ["MLM", ["y ~ x + (1 | g)"], "groups=FALSE"],
  ["MLM", ["log(cost) ~ x"], null],
  ["MLM", ["log(cost) ~ x"], "scale=original"],
  ["MLM", ["I(-sqrt(cost)) ~ x"], "scale=original"],
  ["SYSTEM", ["y ~ x; z ~ years", "SUR"], "equation=2"],
  ["META", ["y ~ x", "v"], null],
  ["VGLM", ["cost ~ x", "gamma2", "exposure=years"], null],
  ["VGLM", ["cost ~ x + (1 | g)", "lognormal"], "groups=FALSE"],
  ["VGLM", ["z ~ x", "studentt3"], null],
  ["VGLM", ["cbind(y, z) ~ x", "binormal"], null],
  ["VGLM", ["angle ~ 1", "vonmises"], null],
])("each tail beyond the limits of %s %s with %s has a chance of 10%%", async (kind, given, options) => {
  const model = await fit(kind, ...given);
  const rows = await withLimits(model, options);
  const first = async (...limits) =>
    (await call("PREDICT.PROBABILITY", model, rows, ...limits, options)).slice(1).map(([chance]) => chance);
  expectClose(await first("from", "to"), [0.8, 0.8, 0.8], 1e-7);
  if (given[1] !== "vonmises") expectClose(await first(null, "from"), [0.1, 0.1, 0.1], 1e-6);
});

test.each([
  ["count ~ x", "negbinomial", "exposure=years", null],
  ["count ~ x + (1 | g)", "poissonff", null, null],
  ["cbind(yes, trials - yes) ~ x", "binomialff", null, "trials=trials"],
])(
  "the limits of %s are the narrowest that leave out 10%% a side",
  async (formula, family, fitted, options) => {
    const model = await fit("VGLM", formula, family, fitted);
    const rows = await withLimits(model, options);
    const of = (...limits) => numbers("PREDICT.PROBABILITY", model, rows, ...limits, options);
    const [upTo, at, from] = [await of(null, "to"), await of("to", "to"), await of("to", null)];
    expect(upTo.map((chance, k) => chance >= 0.9 && chance - at[k] < 0.9)).toEqual([true, true, true]);
    expectClose(
      upTo.map((chance, k) => chance + from[k] - at[k]),
      [1, 1, 1],
      1e-12,
    );
  },
);

test("a limit includes the mass that lies on it", async () => {
  const tobit = await fit("VGLM", "floored ~ x", "tobit");
  expect(await chances(tobit, 0)).toEqual([1, 1, 1]);
  expectClose(await chances(tobit, 0, 0), await chances(tobit, null, 0), 1e-12);
  expect((await chances(tobit, 0, 0))[0]).toBeGreaterThan(0.4);
  const root = await fit("MLM", "sqrt(floored) ~ x");
  expect(await chances(root, 0, null, "scale=original")).toEqual([1, 1, 1]);
  const counts = await fit("VGLM", "count ~ x", "poissonff");
  expect(await chances(counts, 1.5, 3.5)).toEqual(await chances(counts, 2, 3));
});

test("categories are named, and only ordered ones have a range", async () => {
  const ordered = await fit("VGLM", "grade ~ x", "propodds");
  const [low, rest] = [await chances(ordered, null, "low"), await chances(ordered, "Medium")];
  expectClose(
    low.map((chance, k) => chance + rest[k]),
    [1, 1, 1],
    1e-12,
  );
  const fitted = (await call("VGLM.PREDICT", ordered, NEW_ROWS, "response")).slice(1);
  expectClose(
    low,
    fitted.map(([chance]) => chance),
    0,
    0.01,
  );
  await expectRefusal(chances(ordered, 2), "low, medium, high");

  const unordered = await fit("VGLM", "grade ~ x", "multinomial");
  expectClose(await chances(unordered, "low"), low, 0, 0.1);
  await expectRefusal(chances(unordered, "low", "high"), "no order");
});

test("a column of times gives a censored lifetime's survival curve", async () => {
  const rows = DATA.map((row, k) => (k === 0 ? ["time", "event"] : [Math.min(row[8], 200), +(row[8] < 200)]));
  const model = await call("VGLM.FIT", rows, "Surv(time, event) ~ 1", "exponential");
  const rate =
    rows.slice(1).reduce((n, row) => n + row[1], 0) / rows.slice(1).reduce((t, row) => t + row[0], 0);
  const times = [0, 50, 150];
  const curve = await numbers("PREDICT.PROBABILITY", model, [["t"], ...times.map((t) => [t])], "t");
  expectClose(
    curve,
    times.map((t) => Math.exp(-rate * t)),
    0,
    0.003,
  );
});

test("the header states the event and its units, and a limit in the wrong units is refused", async () => {
  const model = await fit("MLM", "log(cost) ~ x");
  const header = async (...given) => (await call("PREDICT.PROBABILITY", model, NEW_ROWS, ...given))[0][0];
  expect(await header(4, 5)).toBe("P(4 ≤ log(cost) ≤ 5)");
  expect(await header(200, null, "scale=original")).toBe("P(cost ≥ 200)");
  expect(await header(null, 200, "scale=original, labels=plain")).toBe("Chance that cost is at most 200");
  await expectRefusal(header(200), "scale=original");
  expectClose(await chances(model, 200, null, "scale=original"), await chances(model, Math.log(200)), 1e-12);
});

test("bad limits and families without a distribution are refused", async () => {
  const model = await fit("MLM", "y ~ x");
  await expectRefusal(chances(model), "lower limit");
  await expectRefusal(chances(model, "target"), '"target"');
  expect(await chances(model, 3, 2)).toEqual([null, null, null]);
  const rows = [
    ["x", "target"],
    [0, null],
    [0, "-Inf"],
    [0, "soon"],
  ];
  expect(await numbers("PREDICT.PROBABILITY", model, rows, "target")).toEqual([null, 1, null]);
  await expectRefusal(
    chances(await fit("VGLM", "count ~ x", "quasipoisson"), 1),
    "only a mean and a variance",
  );
  const binomial = await fit("VGLM", "cbind(yes, trials - yes) ~ x", "binomialff");
  await expectRefusal(chances(binomial, 3, null, "trials=10"), "proportion");
});
