import reference from "../../reference/system-options.json";
import {
  call,
  estimatesAndErrors,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  statistic,
} from "../../support/sheet";

const MARKET = "demand: consump ~ price + income; supply: consump ~ price + farmPrice + trend";
const OWN = "inst=list(~ income + farmPrice, ~ income + farmPrice + trend)";
const fit = (method, options) => call("SYSTEM.FIT", reference.kmenta, MARKET, method, options);

test.each(reference.cases)("systemfit: $method $options", async (expected) => {
  const model = await fit(expected.method, expected.options);
  // A coefficient that a restriction fixes has an error of 0, for which R has the root of its rounding.
  const fixed = expected.options.includes("0, 2))") ? 2 : 0;
  const count = expected.coefficients.length - fixed;
  expectClose((await estimatesAndErrors(model)).slice(0, count), expected.coefficients.slice(0, count), 1e-7);
  expectClose(await numbers("MODEL.VCOV", model, "residual"), expected.residual, 1e-7);
  expectClose(await statistic(model, "mcelroy"), expected.mcelroy, 1e-7);
});

test.each(reference.gapped)("with gaps: $options", async ({ options, coefficients }) => {
  const model = await call("SYSTEM.FIT", reference.gaps, MARKET, "3SLS", options);
  expectClose(await estimatesAndErrors(model), coefficients, 1e-7);
});

test.each(reference.hausman)("Hausman's test with $options", async ({ options, values }) => {
  const model = await fit("3SLS", options);
  const found = await Promise.all(
    ["hausman", "hausman.df", "hausman.p"].map((name) => statistic(model, name)),
  );
  expectClose(found.flat(), values, 1e-7);
});

test.each(reference.tests)("the test $test of a hypothesis", async ({ test, values }) => {
  const hypothesis = "demand_price = supply_farmPrice; supply_trend = 0.3";
  expectClose(await numbers("MODEL.TEST", await fit("SUR"), hypothesis, `test=${test}`), values, 1e-8);
});

test("Theil's F is Wald's for OLS, whatever the units", async () => {
  const test = async (options) => numbers("MODEL.TEST", await fit("OLS"), "demand_price = 0", options);
  expectClose(await test("test=Theil"), await test(), 1e-12);
});

test("the EViews form meets a restriction that does not equal 0", async () => {
  const model = await fit("3SLS", `${OWN}, method3sls=EViews, restrict='supply_price - demand_price = 0.5'`);
  const values = await estimatesAndErrors(model);
  expect(values[8] - values[2]).toBeCloseTo(0.5, 12);
});

test("what a form of 3SLS cannot give is refused by name", async () => {
  const model = await fit("3SLS", `${OWN}, method3sls=GMM`);
  expect(notesOf(model)).not.toContain("different instruments");
  expect((await call("MODEL.INFLUENCE", model, reference.kmenta))[1][0].message).toContain("method3sls=GMM");
  await expectRefusal(fit("3SLS", `${OWN}, method3sls=GMM, vcov=robust`), "method3sls=GMM");
  const restricted = await fit("3SLS", `${OWN}, restrict='supply_trend = 0.3'`);
  expect((await statistic(restricted, "hausman"))[0].message).toContain("restrictions");
});

test("short names keep the meaning that they had", async () => {
  const short = await fit("SUR", "res='supply_trend = 0.3', method=max, t=0.1, c=trend");
  const full = await fit("SUR", "restrict='supply_trend = 0.3', methodResidCov=max, tol=0.1, cluster=trend");
  expect(await estimatesAndErrors(short)).toEqual(await estimatesAndErrors(full));
});

test.each([
  ["restrict.matrix=c(1, -1)", "2 columns, and the system 7"],
  ["restrict.matrix=c(1, -1, 0, 0, 0, 0, 0), restrict.rhs=c(1, 2)", "one number for each row"],
  ["restrict.rhs=1", "one number for each row"],
  ["restrict.regMat=diag(3)", "3 rows"],
  ["pooled=TRUE", "panel=firm, time=year"],
])("%s is refused", (options, words) => expectRefusal(fit("SUR", options), words));
