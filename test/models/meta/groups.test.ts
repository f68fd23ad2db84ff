import reference from "../../reference/meta-evidence.json";
import {
  call,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  numbersOf,
  statistic,
  table,
  withCell,
} from "../../support/sheet";

const { data } = reference;
const fit = (...given) => call("META.FIT", ...given);
const statistics = async (model, ...names) =>
  (await Promise.all(names.map((name) => statistic(model, name)))).flat();
const lastColumn = (rows) => rows.slice(1).map((row) => row.at(-1));

// metafor searches with numerical gradients, which settle the variances to about five digits.
const [SEARCHED, NEAR_ZERO] = [1e-5, 1e-6];

test.each(reference.levels)("metafor: $formula by $method", async (expected) => {
  const { formula, method } = expected;
  const model = await fit(data, formula, "va", `method=${method}`);
  const expectSame = (actual, wanted) => expectClose(actual, wanted, SEARCHED, NEAR_ZERO);
  expectClose(await statistics(model, "logLik", "AIC", "BIC"), expected.criteria, 1e-9);
  expectSame(await numbers("MODEL.COEF", model), expected.coefficients);
  expectSame(await statistics(model, "group.sd", "tau"), expected.deviations);
  expectSame(await numbers("PREDICT.INTERVAL", model, [["x"], [1.5]]), expected.prediction);
  for (const type of ["pearson", "studentized"]) {
    expectSame(await numbers("MODEL.RESIDUALS", model, data, type), expected[type]);
  }
  for (const type of ["leverage", "cooks"]) {
    expectSame(await numbers("MODEL.INFLUENCE", model, data, type), expected[type]);
  }
  const labs = (await call("MODEL.GROUPS", model)).slice(1).flatMap((row) => numbersOf([row]).slice(0, 2));
  expectSame(labs, expected.labs);
  const robust = await fit(data, formula, "va", `method=${method}, vcov=sandwich`);
  expectSame(await numbers("MODEL.COEF", robust, "se"), expected.robust);
  if (expected.weights) {
    expectSame(
      lastColumn(await call("META.BLUP", model, data, null, "study.weights=TRUE")),
      expected.weights,
    );
    const [, first] = await call("META.LEAVEOUT", model, data);
    expectSame(
      [0, 1, 4, 7].map((k) => first[k]),
      expected.firstLeftOut,
    );
  }
});

test.each(reference.several)("metafor, two outcomes: $options", async (expected) => {
  const model = await fit(data, "cbind(a, b) ~ x + (1 | lab)", "va, vb", expected.options);
  const expectSame = (actual, wanted) => expectClose(actual, wanted, SEARCHED, NEAR_ZERO);
  expectClose(await statistics(model, "logLik", "AIC", "BIC"), expected.criteria, 1e-9);
  expectSame(await numbers("MODEL.COEF", model), expected.coefficients);
  expectSame(await numbers("MODEL.VCOV", model, "between"), expected.between);
  expectSame(await statistics(model, "group.sd", "group.correlation"), [
    ...expected.deviations,
    ...expected.correlation,
  ]);
  expectSame(await numbers("META.BLUP", model, data, null, "se=TRUE"), expected.blup);
});

test("in a balanced design, test=knha is the t test of the groups' means", async () => {
  const y = [1, 2, 4, 6, 3, 2, 9, 7];
  const balanced = table({ y, v: y.map(() => 0.1), g: [1, 1, 2, 2, 3, 3, 4, 4] });
  const model = await fit(balanced, "y ~ (1 | g)", "v", "test=knha");
  const means = await call("MLM.FIT", table({ y: [1.5, 5, 2.5, 8] }), "y ~ 1");
  expectClose(await numbers("MODEL.COEF", model), await numbers("MODEL.COEF", means), 1e-8);
  expect(notesOf(model)).not.toContain("too narrow");
  expect(notesOf(await fit(balanced, "y ~ (1 | g)", "v"))).toContain("too narrow");
});

test("groups that do not differ leave the plain meta-analysis", async () => {
  const alike = table({ y: [1, 5, 5, 1, 2, 4], v: [1, 1, 1, 1, 1, 1], g: ["a", "a", "b", "b", "c", "c"] });
  const model = await fit(alike, "y ~ 1 + (1 | g)", "v");
  expect(await statistic(model, "group.sd")).toEqual([0]);
  expect(notesOf(model)).toContain("groups of g is 0");
  expectClose(
    await numbers("MODEL.COEF", model),
    await numbers("MODEL.COEF", await fit(alike, "y ~ 1", "v")),
    1e-8,
  );
});

test("the level of groups is tested against a model without it, but not against other groups", async () => {
  const [plain, byLab] = [await fit(data, "a ~ x", "va"), await fit(data, "a ~ x + (1 | lab)", "va")];
  const [[without], [within]] = [await statistic(plain, "logLik"), await statistic(byLab, "logLik")];
  const [, , tested] = await call("MODEL.COMPARE", plain, byLab);
  expectClose(tested.slice(5, 7), [2 * (within - without), 1], 1e-12);
  expect(tested.at(-1)).toContain("too high");

  const sites = data.map((row, r) => [...row, r === 0 ? "site" : r % 4]);
  const fits = ["a ~ (1 | site)", "a ~ x + (1 | lab)"].map((formula) =>
    fit(sites, formula, "va", "method=ml"),
  );
  expect((await call("MODEL.COMPARE", ...(await Promise.all(fits))))[2].at(-1)).toContain("not nested");
});

test("the term may stand anywhere in the sum", async () => {
  const expected = await numbers("MODEL.COEF", await fit(data, "a ~ 0 + x + (1 | lab)", "va"));
  for (const formula of ["a ~ (1 | LAB) + x - 1", "a ~ 0 + (1 | factor(lab)) + x"]) {
    expect(await numbers("MODEL.COEF", await fit(data, formula, "va"))).toEqual(expected);
  }
});

test.each([
  ["a ~ x + (x | lab)", null, "(1 | lab)"],
  ["a ~ (1 | lab/study)", null, "already has an effect"],
  ["a ~ (1 | lab) + (1 | study)", null, "one term of groups"],
  ["a ~ x * (1 | lab)", null, "term of its own"],
  ["a ~ s(x)", null, "smooth"],
  ["a ~ te(x, va) + (1 | lab)", null, "smooth"],
  ["a ~ (1 | labs)", null, 'no column "labs"'],
  ["a ~ (1 | study)", null, "Too few rows share"],
  ["a ~ lab + (1 | lab)", null, "no more groups"],
  ["a ~ (1 | lab)", "method=mm", "reml or ml"],
  ["a ~ (1 | lab)", "weights=x", "weights"],
  ["a ~ (1 | lab)", "cluster=study", "split a group"],
])("%s with %s is refused", (formula, options, words) =>
  expectRefusal(fit(data, formula, "va", options), words),
);

test("what needs independent rows or a known group says so", async () => {
  const model = await fit(data, "a ~ (1 | lab)", "va");
  await expectRefusal(call("META.ASYMMETRY", model, data), "independent rows");
  expect((await statistic(model, "tau.lower"))[0].message).toContain("independent rows");
  const blank = withCell(data, 2, data[0].indexOf("lab"), null);
  await expectRefusal(fit(blank, "a ~ (1 | lab)", "va"), '"lab" is missing in row 3');
  expect((await call("META.BLUP", model, blank)).filter(([cell]) => cell.code)).toHaveLength(1);
});
