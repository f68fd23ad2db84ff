import reference from "../../reference/meta-options.json";
import {
  call,
  estimatesAndErrors,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  statistic,
  withCell,
} from "../../support/sheet";

const { wide, long, berkey } = reference;
const LONG = "study=trial, outcome=outcome";
const fitWide = (options, data = wide) =>
  call("META.FIT", data, "cbind(a, b, c) ~ dose", "va, vb, vc", `Scor=rho, ${options}`);
const fitLong = (options, data = long, formula = "y ~ dose") =>
  call("META.FIT", data, formula, "v", `Scor=rho, ${LONG}, ${options}`);

describe.each(reference.cases)("metafor, with each study's own Scor: $options", (expected) => {
  test.each([fitWide, fitLong])("form %#", async (fit) => {
    const model = await fit(expected.options);
    expect(await statistic(model, "warnings")).toEqual([""]);
    for (const name of ["logLik", "AIC"]) expectClose(await statistic(model, name), expected[name], 1e-9);
    expectClose(await numbers("MODEL.VCOV", model, "between"), expected.between, 1e-5);
    expectClose(await estimatesAndErrors(model), expected.coefficients, 1e-5);
  });
});

test.each(reference.trials)("Berkey's trials, with rows of S: $options", async ({ options, between }) => {
  const model = await call("META.FIT", berkey, "yi ~ I(year - 1983)", "v1i, v2i", `${LONG}, ${options}`);
  expectClose(await numbers("MODEL.VCOV", model, "between"), between, options.includes("vc") ? 1e-9 : 1e-5);
  expect(await statistic(model, "converged")).toEqual([true]);
});

test("all that follows a fit in long form is as it is in wide form, beside each study's first row", async () => {
  const options = "bscov=prop, Psifix=c(2, 1, 0.5, 3, 1, 1), offset=base";
  const models = [await fitWide(options), await fitLong(options)];
  for (const [name, ...rest] of [
    ["META.BLUP", null, "se.fit=TRUE, study.weights=TRUE"],
    ["MODEL.RESIDUALS", "studentized"],
    ["MODEL.INFLUENCE", "cooks"],
    ["META.LEAVEOUT"],
    ["META.ASYMMETRY"],
    ["MODEL.EFFECTS"],
    ["MODEL.VALIDATE", null, "folds=3"],
    ["MODEL.CHECK", "trial=FALSE"],
  ]) {
    const expected = await numbers(name, models[0], wide, ...rest);
    expectClose(await numbers(name, models[1], long, ...rest), expected, 1e-8, 1e-12);
  }
  const blups = await call("META.BLUP", models[1], long);
  expect(blups.map(([first]) => first !== "")).toEqual(
    long.map(([trial], row) => trial !== long[row - 1]?.[0]),
  );
});

test("leaving a study out keeps the given structure", async () => {
  const options = "bscov=fixed, Psifix=(diag(3) + 1) / 2";
  const [, first] = await call("META.LEAVEOUT", await fitLong(options), long);
  const without = await estimatesAndErrors(await fitWide(options, wide.toSpliced(1, 1)));
  expectClose(first.slice(0, 2), without.slice(0, 2), 1e-10);
  expect([first[4], first[7]]).toEqual([1, "Trial 1"]);
});

test("a given covariance is never called an estimate", async () => {
  const model = await call("META.FIT", wide, "b ~ 1", "vb", "bscov=fixed, Psifix=0.25");
  expect(await statistic(model, "tau")).toEqual([0.5]);
  expect((await call("MODEL.EXPLAIN", model, wide)).join()).toContain("assumed standard deviation");
  const other = await call("META.FIT", wide, "b ~ dose", "vb", "bscov=fixed, Psifix=0.5, method=ml");
  const plain = await call("META.FIT", wide, "b ~ 1", "vb", "bscov=fixed, Psifix=0.25, method=ml");
  expect(notesOf(await call("MODEL.COMPARE", plain, other))).toContain("No test");
});

test("a large search, which moves on a stand-in, ends at the maximum", async () => {
  const wave = (a, b) => Math.sin(a * a * 0.37 + b * b * a * 1.3 + b);
  const outcomes = [...Array(8).keys()];
  const [effects, variances] = ["y", "v"].map((letter) => outcomes.map((j) => letter + j));
  const studies = [...Array(160).keys()].map((i) => [
    ...outcomes.map((j) => ((i + 3 * j) % 11 === 0 ? null : wave(i, 9) + wave(i, j))),
    ...outcomes.map((j) => 0.3 + 0.25 * wave(i + 500, j)),
  ]);
  const fit = (options) =>
    call(
      "META.FIT",
      [[...effects, ...variances], ...studies],
      `cbind(${effects}) ~ 1`,
      `${variances}`,
      `Scor=0.2, ${options}`,
    );
  const model = await fit("");
  const [[best], between] = [await statistic(model, "logLik"), await numbers("MODEL.VCOV", model, "between")];
  const losses = [];
  for (const step of [-1e-4, 1e-4]) {
    const scale = (j) => 1 + step * wave(j, 1);
    const moved = between.map((value, at) => value * (scale(at % 8) * scale(Math.floor(at / 8))));
    losses.push(best - (await statistic(await fit(`bscov=fixed, Psifix=c(${moved})`), "logLik"))[0]);
  }
  // At a maximum the likelihood falls alike on both sides.
  expect(losses[0]).toBeGreaterThan(0);
  expectClose([losses[0]], [losses[1]], 0.01);
});

test("too few iterations are reported", async () => {
  const model = await fitWide("maxiter=2");
  expect(await statistic(model, "converged")).toEqual([false]);
  expect(notesOf(model)).toContain("a larger maxiter");
});

test("short names keep the meaning that they had", async () => {
  const fit = (options) => call("META.FIT", wide, "cbind(a, b) ~ 1", "va, vb", options);
  expect(await estimatesAndErrors(await fit("m=fixed, s=0.5, vc=robust, c=trial"))).toEqual(
    await estimatesAndErrors(await fit("method=fixed, Scor=0.5, vcov=robust, cluster=trial")),
  );
});

test.each([
  ["Psifix=diag(3)", "bscov=fixed"],
  ["bscov=prop, Psifix=c(1, 2)", "6 numbers"],
  ["bscov=fixed, Psifix=c(1, 2, 0, 1, 0, 1)", "no possible covariance"],
  ["bscov=cor, Psicor=-0.9", "no possible correlation"],
  ["vc.adj=FALSE", "method=vc"],
  ["maxiter=0", "whole number"],
  ["control=list(inputna=TRUE)", "nothing need be filled in"],
  ["subset=dose", "FILTER"],
  ["study=trial", "both options"],
])("%s is refused", (options, words) => expectRefusal(fitWide(options), words));

test("faults in the studies' rows are named", async () => {
  await expectRefusal(fitWide("", withCell(wide, 3, 3, null)), "Scor is missing in row 4");
  await expectRefusal(fitLong("", withCell(long, 2, 1, "a")), '"Trial 1" in row 3', "second time");
  await expectRefusal(fitLong("", withCell(long, 2, 2, 9)), '"dose" changes within');
  await expectRefusal(fitLong("", withCell(long, 2, 0, null)), '"trial" is missing in row 3');
  await expectRefusal(
    call("PREDICT.TOTAL", await fitLong("method=fixed"), long),
    '"Trial 1"',
    "several rows",
  );
  await expectRefusal(fitLong("", long, "y ~ outcome"), "coefficients of its own");
  await expectRefusal(call("META.FIT", berkey, "yi ~ 1", "v2i, v1i", LONG), "row 2");
  await expectRefusal(call("META.BLUP", await fitLong("method=fixed"), withCell(long, 2, 1, "z")), "unseen");
});
