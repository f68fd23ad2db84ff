import { fitVglm, predictInterval } from "../../index";
import { MINERS } from "../../functions/help/datasets";
import { standardNormalDensity } from "../../src/numerics/special/probability";
import reference from "../reference/families.json";
import { sequence, uniforms } from "../support/random";
import {
  call,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  statistic,
  table,
  withCell,
} from "../support/sheet";

const COUNTS = "cbind(normal, mild, severe) ~ log(years)";
const LEVELS = "levels=c(normal, mild, severe), weights=miners";
const labelled = [
  ["years", "grade", "miners"],
  ...MINERS.slice(1).flatMap(([years, ...counts]) =>
    counts.map((count, k) => [years, MINERS[0][k + 1], count]),
  ),
];
const years = [["years"], [10], [30], [50]];
const coefficients = async (...given) => numbers("MODEL.COEF", await call("VGLM.FIT", ...given));

test.each(["propodds", "multinomial", "acat", "cratio"])(
  "%s fits labels, counts and proportions alike",
  async (family) => {
    const counts = await coefficients(MINERS, COUNTS, family);
    expectClose(await coefficients(labelled, "grade ~ log(years)", family, LEVELS), counts, 1e-7);
    const shares = MINERS[0].slice(1).map((name) => `${name}/(normal + mild + severe)`);
    const formula = `cbind(${shares}) ~ log(years)`;
    expectClose(await coefficients(MINERS, formula, family, "weights=normal + mild + severe"), counts, 1e-12);
  },
);

test("with two categories every family is a binomial", async () => {
  const { data } = reference;
  const binomial = await numbers(
    "PREDICT.INTERVAL",
    await call("VGLM.FIT", data, "I(o > 2) ~ x", "binomialff"),
    [["x"], [0.3]],
    "conf",
  );
  for (const family of ["propodds", "multinomial", "acat", "sratio"]) {
    const model = await call("VGLM.FIT", data, "I(o > 2) ~ x", family);
    expectClose((await numbers("PREDICT.INTERVAL", model, [["x"], [0.3]], "conf")).slice(3), binomial, 1e-9);
    expect((await call("PREDICT.INTERVAL", model, [["x"], [0]]))[1].slice(0, 2)).toEqual([
      false,
      "FALSE, TRUE",
    ]);
  }
});

test("several columns of labels are separate responses", async () => {
  const matrix = async (left, family) =>
    await call("MODEL.COEF", await call("VGLM.FIT", reference.data, `${left} ~ x`, family), "matrix");
  const both = await matrix("cbind(o, o2)", "cumulative(parallel=TRUE, multiple.responses=TRUE)");
  expect(both[0][4]).toBe("logitlink(P[Y2<=1])");
  expectClose(both[2].slice(4), (await matrix("o2", "cumulative(parallel=TRUE)"))[2].slice(1), 1e-9);
});

test("a category that never occurs is left out, with a warning", async () => {
  const model = await call(
    "VGLM.FIT",
    labelled,
    "grade ~ log(years)",
    "propodds",
    LEVELS.replace("severe", "severe, fatal"),
  );
  expect((await statistic(model, "warnings"))[0]).toMatch(/never occur.*fatal/);
  expect(notesOf(model)).toContain("Categories: 1 = normal, 2 = mild, 3 = severe.");
  expect((await call("VGLM.PREDICT", model, years, "response"))[0]).toEqual(["normal", "mild", "severe"]);
});

test("the parameters of a multinomial are its probabilities", async () => {
  const model = await call("VGLM.FIT", MINERS, "cbind(normal, mild, severe) ~ 1", "multinomial");
  const expected = [289, 38, 44].flatMap((count) => [
    count / 371,
    Math.sqrt((count * (371 - count)) / 371 ** 3),
  ]);
  expectClose(
    await numbers("VGLM.PREDICT", model, null, "link", "untransform=TRUE, se.fit=TRUE"),
    expected,
    1e-10,
  );
  await expectRefusal(call("VGLM.PREDICT", model, null, "quantiles"), "no order");
});

test("a prediction is the smallest set that reaches the level, with the uncertainty averaged in", async () => {
  const model = await call("VGLM.FIT", MINERS, COUNTS, "propodds");
  const [header, ...rows] = await call("PREDICT.INTERVAL", model, years, "prediction", 0.75);
  expect(header).toEqual(["category likeliest", "category 75% set", "category set probability"]);
  expect(rows.map((row) => row.slice(0, 2))).toEqual([
    ["normal", "normal"],
    ["normal", "normal, mild"],
    ["severe", "normal, severe"],
  ]);
  const [eta, error] = await numbers("VGLM.PREDICT", model, years, "link", "se.fit=TRUE");
  const terms = sequence(161, (i) => (i - 80) / 10).map(
    (z) => standardNormalDensity(z) / (1 + Math.exp(eta + z * error)) / 10,
  );
  expectClose([rows[0][2]], [terms.reduce((a, b) => a + b)], 1e-4);
  expect((await call("VGLM.PREDICT", model, years, "quantiles"))[3]).toEqual(["normal", "mild", "severe"]);

  const { rows: positions, texts } = predictInterval(fitVglm(MINERS, COUNTS, "propodds"), years, {
    level: 0.75,
  });
  expect([positions[2].slice(0, 2), texts[2]]).toEqual([
    [3, 2],
    ["severe", "normal, severe"],
  ]);
});

describe("crossing cumulative probabilities", () => {
  test("make a new row #N/A, but leave its links", async () => {
    const model = await call("VGLM.FIT", MINERS, COUNTS, "cumulative");
    const far = [["years"], [30], [1e5]];
    const [, near, crossed] = await call("VGLM.PREDICT", model, far, "response");
    expect(near[1]).toBeGreaterThan(0);
    expect(crossed[1].message).toMatch(/cross.*parallel=TRUE/);
    expect((await call("PREDICT.INTERVAL", model, far))[2][1].message).toContain("cross");
    expect(await numbers("VGLM.PREDICT", model, far)).not.toContain(null);
  });

  test("stop the fit at the highest point where no probability is negative", async () => {
    const rows = table({ g: ["a", "b"], low: [5, 6], middle: [4, 0], high: [3, 9] });
    const model = await call("VGLM.FIT", rows, "cbind(low, middle, high) ~ g", "cumulative");
    expect(await statistic(model, "status")).toEqual(["boundary"]);
    expect((await statistic(model, "warnings"))[0]).toMatch(/On 1 row.*cross.*parallel=TRUE/);
    expectClose(
      await numbers("VGLM.PREDICT", model, rows, "response"),
      [5 / 12, 4 / 12, 3 / 12, 0.4, 0, 0.6],
      0,
      1e-8,
    );
    const error = Math.sqrt(0.24 / 15);
    const inB = await numbers("VGLM.PREDICT", model, [["g"], ["b"]], "response", "se.fit=TRUE");
    expectClose(inB, [0.4, error, 0, null, 0.6, error], 1e-6, 1e-8);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])(
    "and sparse categories, in sample %d, leave no estimate unexplained",
    async (seed) => {
      const uniform = uniforms(seed);
      const x = sequence(80, uniform);
      const y = x
        .map((value) => 3 * value + Math.log(1 / uniform() - 1))
        .map((z) => [-1.5, 0, 1.5, 3.5].filter((cut) => z > cut).length);
      const model = await call(
        "VGLM.FIT",
        table({ x, y, g: x.map((_, i) => "abc"[i % 3]) }),
        "y ~ x + g",
        "cumulative",
      );
      expect(await statistic(model, "status")).not.toEqual(["failed"]);
      expect((await numbers("MODEL.COEF", model, "se")).filter((error) => error > 1000)).toEqual([]);
    },
  );
});

test.each(["multinomial", "multinomial(refLevel=1)", "acat", "sratio", "cumulative"])(
  "%s names a group that lacks a category, and keeps the other errors",
  async (family) => {
    const rows = table({ g: ["a", "b"], low: [5, 6], middle: [4, 4], high: [3, 0] });
    const model = await call("VGLM.FIT", rows, "cbind(low, middle, high) ~ g", family);
    expect((await statistic(model, "warnings"))[0]).toMatch(/through gb\. This is separation/);
    const error = Math.sqrt(0.24 / 10);
    const inB = await numbers("VGLM.PREDICT", model, [["g"], ["b"]], "response", "se.fit=TRUE");
    expectClose(inB, [0.6, error, 0.4, error, 0, null], 1e-6, 1e-9);
  },
);

test("complete separation of many rows does not overflow", async () => {
  const x = sequence(600, (i) => i);
  const model = await call(
    "VGLM.FIT",
    table({ x, y: x.map((i) => "abc"[Math.floor(i / 200)]) }),
    "y ~ x",
    "multinomial",
  );
  expect(await statistic(model, "status")).toEqual(["boundary"]);
  expectClose(await statistic(model, "logLik"), [0], 0, 1e-8);
  expectClose(
    await numbers("VGLM.PREDICT", model, [["x"], [10], [300]], "response"),
    [1, 0, 0, 0, 1, 0],
    0,
    1e-9,
  );
});

test.each([
  [labelled, "grade ~ years", "propodds", "weights=miners", ["levels", "mild, normal, severe"]],
  [labelled, "factor(grade) ~ years", "acat", "", ["levels"]],
  [labelled, "grade ~ years", "propodds", "levels=c(normal, milf, severe)", ['"grade"', "mild", "levels"]],
  [labelled, "grade ~ years", "propodds", "levels=c(normal, mild, mild, severe)", ["twice"]],
  [labelled, "cbind(grade, miners) ~ years", "multinomial", "", ["multiple.responses"]],
  [
    labelled.filter((row) => row[1] !== "mild" && row[1] !== "severe"),
    "grade ~ years",
    "multinomial",
    "",
    ["at least two"],
  ],
  [MINERS, COUNTS, "propodds", "levels=c(severe, mild, normal)", ["cbind()"]],
  [withCell(MINERS, 3, 2, 1.5), COUNTS, "propodds", "", ['"mild" is 1.5 in row 4']],
  [reference.data, "da ~ x", "propodds", "", ["limit of 100"]],
])("response %# is refused", (rows, formula, family, options, words) =>
  expectRefusal(call("VGLM.FIT", rows, formula, family, options), ...words),
);
