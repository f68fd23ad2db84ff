import { data, fit, NEW_ROWS, referenceNamed } from "../../support/everyday";
import { call, expectClose, expectRefusal, numbers, statistic, withCell } from "../../support/sheet";

test("an exposure is glm.nb's offset, in fitting and in prediction", async () => {
  const model = await fit("count ~ x", "negative binomial", "exposure=years");
  const { logLik, means } = referenceNamed("exposure");
  expectClose(await statistic(model, "logLik"), [logLik], 1e-10);
  expectClose(await numbers("VGLM.PREDICT", model, NEW_ROWS, "response"), means, 1e-7);
  expect(await statistic(model, "warnings")).toEqual([""]);
});

test.each([
  ["count ~ x", "zipoisson"],
  ["count ~ x", "geometric"],
  ["count ~ x; size ~ x", "negbinomial"],
  ["count ~ x + offset(log(years))", "poisson", 2],
  ["cbind(count, wins) ~ x", "negbinomial"],
  ["amount ~ x", "gammaR"],
  ["amount ~ x", "lognormal"],
  ["amount ~ x", "nakagami"],
  ["amount ~ x", "gaussian(link=log)"],
  ["cost ~ x", "hurdle(gamma)"],
  ["cost ~ x", "tweedie"],
  ["count ~ x", "mixture(poisson, poisson)"],
])("it multiplies the mean of %s, %s", async (formula, family, power = 1) => {
  const model = await fit(formula, family, "exposure=years");
  const meansAt = (years) =>
    numbers(
      "VGLM.PREDICT",
      model,
      [
        ["x", "years"],
        [0.5, years],
      ],
      "mean",
    );
  expectClose(
    await meansAt(3),
    (await meansAt(1)).map((mean) => mean * 3 ** power),
    1e-12,
  );
  // A refit reads the saved offsets, and refuses them unless they give the fit's likelihood.
  expect(await numbers("MODEL.ANOVA", model, data)).not.toContain(null);
});

test.each([
  ["yes ~ x", "logit", "cloglog"],
  ["rating ~ x", "ordinal", "exposure"],
  ["amount ~ x", "normal", "log link"],
  ["count ~ x", "zapoisson", "offset"],
  ["count ~ x", "poisson(link=sqrt)", "log link"],
])("it is refused for %s, %s", (formula, family, word) =>
  expectRefusal(fit(formula, family, "exposure=years"), word),
);

test("it must be above 0, and new rows must have it", async () => {
  await expectRefusal(
    call("VGLM.FIT", withCell(data, 3, 2, 0), "count ~ x", "poisson", "exposure=years"),
    "years",
    "row 4",
  );
  const model = await fit("count ~ x", "poisson", "exposure=years");
  await expectRefusal(call("VGLM.PREDICT", model, [["x"], [1]]), "years");
});

test.each([
  ["MLM.FIT", "MLM.PREDICT", []],
  ["VGLM.FIT", "VGLM.PREDICT", ["poisson"]],
])("the option offset of %s is the formula's", async (name, predict, family) => {
  const option = await call(name, data, "count ~ x", ...family, "offset=log(years)");
  const term = await call(name, data, "count ~ x + offset(log(years))", ...family);
  expectClose(await numbers(predict, option, NEW_ROWS), await numbers(predict, term, NEW_ROWS), 1e-14);
});

test.each([
  ["count ~ x + offset(LN(years))", "exposure=years", true],
  ["count ~ x", "exposure=years, offset=log(years)", true],
  ["count ~ x", "exposure=years, offset=x / 10", false],
])("%s with %s warns only if the exposure counts twice", async (formula, options, twice) => {
  const warnings = await statistic(await fit(formula, "poisson", options), "warnings");
  expect(warnings.join().includes("counts twice")).toBe(twice);
});

test("the warning of an offset in a mixture's share gives the formula that equals an exposure", async () => {
  const family = "mixture(poisson, poisson)";
  const [warning] = await statistic(await fit("count ~ x + offset(log(years))", family), "warnings");
  expect(warning).toMatch(/logitlink\(phi\).* to lambda1 and lambda2 alone.* option exposure/);
  const advised = /offset\(cbind.*\)\)/.exec(warning)[0].replaceAll("value", "log(years)");
  expectClose(
    await statistic(await fit(`count ~ x + ${advised}`, family), "logLik"),
    await statistic(await fit("count ~ x", family, "exposure=years"), "logLik"),
    1e-10,
  );
});

test("the warning of a shared offset proposes no exposure to a family that refuses one", async () => {
  const [warning] = await statistic(await fit("amount ~ offset(x)", "normal"), "warnings");
  expect(warning).toMatch(/to mean alone, write offset\(cbind\(value, 0\)\)\.$/);
});
