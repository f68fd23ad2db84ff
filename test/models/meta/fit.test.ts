import { GUM_TRIALS } from "../../../functions/help/datasets";
import { STRUCTURES } from "../../../src/models/meta/model";
import { parameterise } from "../../../src/models/meta/estimation/structures";
import reference from "../../reference/meta.json";
import { slope } from "../../support/calculus";
import {
  call,
  columnReader,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  statistic,
  table,
  warningsOf,
  withCell,
} from "../../support/sheet";

const { data, gaps } = reference;
const THREE = ["cbind(a, b, c) ~ dose", "v11, v21, v31, v22, v32, v33"];
const TWO = ["cbind(PD, AL) ~ 1", "var_PD, cov_PD_AL, var_AL"];
const column = columnReader(data);
const fit = (...given) => call("META.FIT", ...given);
const coefficients = async (model) => numbers("MODEL.COEF", await model);

test.each(STRUCTURES)("the gradient of %s matches numerical derivatives", (structure) => {
  const form = parameterise(
    { structure, assumed: [0, 1, 2, 3].map((j) => [0, 1, 2, 3].map((k) => 0.6 ** Math.abs(j - k))) },
    4,
  );
  const weights = [1, 2, 3, 4].map((j) => [1, 2, 3, 4].map((k) => Math.sin(j * k + j + k)));
  const theta = Float64Array.from(form.start([0.8, 0.8, 0.8, 0.8], 0.3), (value, m) => value + 0.1 * (m + 1));
  const height = (at) =>
    form
      .matrix(at)
      .flat()
      .reduce((total, value, entry) => total + value * weights.flat()[entry], 0);
  const numerical = [...theta].map((value, m) => slope((x) => height(theta.with(m, x)), value));
  expectClose(form.gradient(theta, weights), numerical, 1e-8);
});

describe("identities", () => {
  test("uncorrelated outcomes are separate meta-analyses", async () => {
    const joint = await fit(gaps, "cbind(a, b) ~ dose", "v11, v22", "Scor=0, bscov=diag");
    const [first, second] = [await fit(gaps, "a ~ dose", "v11"), await fit(gaps, "b ~ dose", "v22")];
    expectClose(
      await coefficients(joint),
      [...(await coefficients(first)), ...(await coefficients(second))],
      1e-7,
    );
    for (const name of ["Q", "Q.p", "I2", "n"]) {
      expectClose(
        await statistic(joint, `outcome.${name}`),
        [...(await statistic(first, name)), ...(await statistic(second, name))],
        1e-10,
      );
    }
    expect(notesOf(joint)).toMatch(/\(Scor\): 0\.\nKept for the outcomes that they report: 3 rows/);
  });

  test.each(["0.3", "c(0.3, 0.3, 0.3)", "rbind(c(1, 0.3, 0.3), c(0.3, 1, 0.3), c(0.3, 0.3, 1))"])(
    "Scor=%s fills in the covariances",
    async (Scor) => {
      const written = "v11, 0.3 * sqrt(v11 * v22), 0.3 * sqrt(v11 * v33), v22, 0.3 * sqrt(v22 * v33), v33";
      const [assumed, full] = [
        await fit(gaps, THREE[0], "v11, v22, v33", `Scor=${Scor}`),
        await fit(gaps, THREE[0], written),
      ];
      expectClose(await numbers("META.BLUP", assumed, gaps), await numbers("META.BLUP", full, gaps), 1e-9);
    },
  );

  test.each(["reml", "mm", "vc"])("%s does not depend on units", async (method) => {
    const [a, b] = [1e-7, 1e9];
    const times = (name, factor) => column(name).map((value) => value * factor);
    const rows = table({
      a: times("a", a),
      b: times("b", b),
      v11: times("v11", a * a),
      v21: times("v21", a * b),
      v22: times("v22", b * b),
      dose: column("dose").map((x) => x + 2000),
    });
    const limits = async (source, dose) =>
      numbers("PREDICT.INTERVAL", await fit(source, "a + b ~ dose", "v11, v21, v22", `method=${method}`), [
        ["dose"],
        [dose],
      ]);
    expectClose(
      await limits(rows, 2001),
      (await limits(data, 1)).map((value, i) => value * (i < 3 ? a : b)),
      1e-8,
    );
  });

  test("a weight divides a study's covariance", async () => {
    const weighted = await fit(data, "a ~ dose", "v11", "method=fixed, weights=1 + dose");
    const divided = await fit(data, "a ~ dose", "v11/(1 + dose)", "method=fixed");
    for (const [name, ...given] of [
      ["MODEL.COEF"],
      ["MODEL.STATS", "logLik"],
      ["MODEL.INFLUENCE", data],
      ["MODEL.RESIDUALS", data, "pearson"],
    ]) {
      expectClose(await numbers(name, weighted, ...given), await numbers(name, divided, ...given), 1e-10);
    }
  });

  test("over the studies, weights add up to 100 and influence to nothing", async () => {
    const model = await fit(gaps, ...THREE);
    const totals = (rows) => rows[0].map((_, k) => rows.slice(1).reduce((total, row) => total + row[k], 0));
    expectClose(
      totals(await call("META.BLUP", model, gaps, null, "study.weights=TRUE")).slice(3),
      Array(6).fill(100),
      1e-11,
    );
    expectClose(totals(await call("MODEL.INFLUENCE", model, gaps)), Array(6).fill(0), 0, 1e-13);
    expect(
      (await numbers("MODEL.RESIDUALS", model, [gaps[0], gaps[5]])).map((value) => value === null),
    ).toEqual([true, false, true]);
  });
});

describe("S as a range", () => {
  const range = GUM_TRIALS.map((row) => row.slice(3));
  const narrow = GUM_TRIALS.map((row) => row.slice(0, 3));

  test.each([
    ["with its header", narrow, range],
    ["without it", narrow, range.slice(1)],
    ["of names", GUM_TRIALS, range.slice(0, 1)],
    [
      "beside a title and a blank tail",
      [["Trials", "", ""], ...narrow, ["", "", ""]],
      [["", "", ""], ...range, ["", "", ""]],
    ],
  ])("%s is the same S", async (_, rows, within) =>
    expect(await coefficients(fit(rows, TWO[0], within))).toEqual(
      await coefficients(fit(GUM_TRIALS, ...TWO)),
    ),
  );

  test("without headers must be given again for the studies' predictions", async () => {
    const model = await fit(narrow, TWO[0], range.slice(1));
    await expectRefusal(call("META.BLUP", model, narrow), "Give S again");
    expect(await numbers("META.BLUP", model, narrow, range)).toEqual(
      await numbers("META.BLUP", await fit(GUM_TRIALS, ...TWO), GUM_TRIALS),
    );
    expect(await numbers("MODEL.RESIDUALS", model, narrow)).toHaveLength(10);
  });

  test.each([[range.slice(2)], [[...range.slice(1), [1, 0, 1]]]])("of another height is refused", (within) =>
    expectRefusal(fit(narrow, TWO[0], within), "same rows"),
  );
});

test("mvmeta's se and vcov follow interval", async () => {
  const model = await fit(GUM_TRIALS, ...TWO);
  const [own, between] = [await numbers("MODEL.VCOV", model), await numbers("MODEL.VCOV", model, "between")];
  const total = own.map((value, entry) => value + between[entry]);
  const predicted = await numbers(
    "META.PREDICT",
    model,
    null,
    "se=TRUE, vcov=TRUE, aggregate=y, interval=prediction, ci=FALSE",
  );
  expectClose([predicted[1] ** 2, ...predicted.slice(4)], [total[0], total[0], total[1], total[3]], 1e-12);
});

describe("edges are results with a note", () => {
  test.each(["reml", "ml", "mm", "vc"])(
    "a variance of 0 under %s is the fixed-effect model",
    async (method) => {
      const given = [data, "a ~ 1", "100 * v11"];
      const model = await fit(...given, `method=${method}`);
      expect([await statistic(model, "tau"), await statistic(model, "converged")]).toEqual([[0], [true]]);
      expect(await warningsOf(model)).toContain("variance of a is 0");
      expect(await coefficients(model)).toEqual(await coefficients(fit(...given, "method=fixed")));
    },
  );

  test.each(["unstr", "cs", "hcs", "ar1"])("a correlation of -1 under %s", async (bscov) => {
    const model = await fit(data, "cbind(a, mirror = 1 - a) ~ 1", "v11, v11", `Scor=0, bscov=${bscov}`);
    expectClose(await statistic(model, "correlation"), [-1], 1e-9);
    expect(await warningsOf(model)).toMatch(/^The between-study correlation is ±1 for a and mirror[^\n]*$/);
  });

  test("outcomes that no study reports together", async () => {
    const rows = table({
      a: column("a").map((y, i) => (i % 2 ? y : "")),
      b: column("b").map((y, i) => (i % 2 ? "" : y)),
      v: column("v11"),
    });
    const model = await fit(rows, "a + b ~ 1", "v, v", "Scor=0.5");
    expect(await warningsOf(model)).toContain("No study reports both of a and b");
    const [alone] = await numbers("MODEL.VCOV", await fit(rows, "a ~ 1", "v"), "between");
    expectClose((await numbers("MODEL.VCOV", model, "between")).slice(0, 2), [alone, null], 1e-7);
    expect((await numbers("META.BLUP", model, rows.slice(0, 2))).map((value) => value === null)).toEqual([
      true,
      false,
    ]);
  });

  test("a category in which no study reports an outcome", async () => {
    const rows = table({
      a: column("a").map((y, i) => (i < 5 ? "" : y)),
      b: column("b"),
      v: column("v11"),
      g: column("a").map((_, i) => (i < 5 ? "new" : "base")),
    });
    const model = await fit(rows, "a + b ~ g", "v, v", "Scor=0.5");
    expect(await warningsOf(model)).toContain("not estimated: a.gnew");
    expect((await numbers("META.PREDICT", model, [["g"], ["new"]])).map((value) => value === null)).toEqual([
      true,
      false,
    ]);
  });
});

test.each([
  [withCell(GUM_TRIALS, 3, 4, ""), ...TWO, "", ['"cov_PD_AL"', "missing in row 4"]],
  [withCell(GUM_TRIALS, 3, 3, 0), ...TWO, "", ['"var_PD"', "is 0 in row 4"]],
  [withCell(GUM_TRIALS, 2, 4, 0.5), ...TWO, "", ["row 3", "not positive definite"]],
  [withCell(GUM_TRIALS, 2, 5, "tiny"), ...TWO, "", ['"tiny"', "row 3"]],
  [GUM_TRIALS, TWO[0], "var_PD, var_AL", "", ["Scor"]],
  [GUM_TRIALS, TWO[0], "var_PD, var_AL", "Scor=1", ["between -1 and 1"]],
  [GUM_TRIALS, ...TWO, "Scor=0.5", ["Scor", "Remove"]],
  [GUM_TRIALS, TWO[0], "var_PD", "", ["1 column", "needs 3"]],
  [GUM_TRIALS, "PD ~ 1", "var_P", "", ['"var_P"', '"var_PD"']],
  [GUM_TRIALS, ...TWO, "method=mm, bscov=cs", ["reml and ml"]],
  [GUM_TRIALS.slice(0, 3), "PD ~ pubyear", "var_PD", "", ["PD", "method=fixed"]],
  [data, THREE[0], "v11, v22, v33", "Scor=-0.6", ["no possible correlation"]],
])("analysis %# is refused", (rows, formula, within, options, words) =>
  expectRefusal(fit(rows, formula, within, options), ...words),
);
