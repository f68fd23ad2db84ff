import { chartChoices } from "../../../src/charts/choices";
import { residualChart } from "../../../src/charts/checks/residuals";
import { fitVglm } from "../../../src/models/vglm/fit";
import reference from "../../reference/everyday.json";
import { data, firstCoefficients, fit, NEW_ROWS, referenceNamed, under } from "../../support/everyday";
import { sequence } from "../../support/random";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic } from "../../support/sheet";

const tableOf = async (model) =>
  (await call("MODEL.COEF", model, "table")).slice(1).flatMap((row) => row.slice(2, 6));

describe.each(reference.quasi)("$formula, $family, $options", (expected) => {
  const { formula, family, options } = expected;
  const fitted = () => fit(formula, family, options);

  test("has glm's dispersion, t tests and limits", async () => {
    const model = await fitted();
    expectClose(await statistic(model, "dispersion"), [expected.dispersion], 1e-7);
    expectClose(await statistic(model, "deviance"), [expected.deviance], 1e-9);
    expectClose(await tableOf(model), expected.table, 1e-5);
    expectClose(await numbers("PREDICT.INTERVAL", model, NEW_ROWS, "confidence"), expected.limits, 1e-7);
    expect(await statistic(model, "warnings")).toEqual([""]);
  });

  test("has glm's F tests, by terms, by comparison and by profile", async () => {
    const model = await fitted();
    expectClose(under(await call("MODEL.ANOVA", model, data), "F", "p"), expected.anova, 1e-5);
    const smaller = await fit(formula.replace(" + g", ""), family, options);
    const comparison = await call("MODEL.COMPARE", smaller, model);
    expectClose(under(comparison, "F", "p").slice(2), expected.anova.slice(2), 1e-5);
    const profile = await call("MODEL.PROFILE", model, data);
    expectClose(under(profile, "F", "p").slice(2, 4), expected.anova.slice(0, 2), 1e-5);
    // The profile is nearly quadratic, so its interval is about as wide as the t interval.
    const [lower, upper] = under(profile, "Lower 95%", "Upper 95%").slice(2, 4);
    const [from, to] = under(await call("MODEL.COEF", model, "table"), "Lower", "Upper").slice(2, 4);
    expectClose([upper - lower], [to - from], 0.01);
  });

  test("has glm's influence, residuals and sandwich", async () => {
    const [model, first] = [await fitted(), data.slice(0, 6)];
    expectClose(await numbers("MODEL.INFLUENCE", model, first, "leverage"), expected.leverage, 1e-6);
    expectClose(await numbers("MODEL.INFLUENCE", model, first, "cooks"), expected.cook, 1e-6);
    expectClose(await numbers("MODEL.RESIDUALS", model, first, "pearson"), expected.pearson, 1e-6);
    const robust = await fit(formula, family, [options, "vcov=robust"].filter(Boolean).join(", "));
    expectClose(await firstCoefficients(robust, "se"), expected.robust, 1e-6);
  });
});

test("the dispersion scales the errors of a factor with many categories, and of effects", async () => {
  const rows = [
    ["y", "x", "g"],
    ...sequence(900, (row) => [1 + ((row * 37) % 23), Math.sin(row), `g${row % 150}`]),
  ];
  const [plain, quasi] = await Promise.all(
    ["poisson", "quasipoisson"].map((family) => call("VGLM.FIT", rows, "y ~ x + g", family)),
  );
  const [dispersion] = await statistic(quasi, "dispersion");
  const errors = async (model) => [
    ...(await firstCoefficients(model, "se")),
    under(await call("MODEL.EFFECTS", model, rows), "Std. error")[0],
  ];
  expectClose(
    await errors(quasi),
    (await errors(plain)).map((error) => error * Math.sqrt(dispersion)),
    1e-9,
  );
  // Clustered errors do not depend on the dispersion.
  const clustered = async (family) =>
    firstCoefficients(await call("VGLM.FIT", rows, "y ~ x + g", family, "cluster=g"), "se");
  expectClose(await clustered("quasipoisson"), await clustered("poisson"), 1e-8);
});

test("whatever needs a distribution is refused", async () => {
  const model = await fit("count ~ x", "quasipoisson");
  for (const name of ["logLik", "AIC", "BIC", "mcfadden"]) {
    expect((await statistic(model, name))[0].message).toContain("negbinomial");
  }
  for (const given of [
    ["PREDICT.INTERVAL", model, NEW_ROWS, "prediction"],
    ["VGLM.PREDICT", model, NEW_ROWS, "quantiles"],
    ["MODEL.SIMULATE", model, NEW_ROWS],
    ["MODEL.RESIDUALS", model, data, "quantile"],
    ["MODEL.COMPARE", await fit("count ~ x", "poisson"), model],
    ["DIST.PDF", 1, "quasipoisson", "lambda=1"],
    ["VGLM.FIT", data, "count ~ x", "inflated(quasipoisson)"],
  ]) {
    await expectRefusal(call(...given), "only a mean and a variance");
  }
  await expectRefusal(fit("count ~ s(x)", "quasipoisson"), "smooth terms");
  await expectRefusal(fit("count ~ x", "quasipoisson", "censor=yes"), "censor");
  await expectRefusal(fit("cbind(count, wins) ~ x", "quasipoisson"), "one response");
  await expectRefusal(call("VGLM.FIT", data.slice(0, 3), "amount ~ x", "quasipoisson"), "leave none");
  expect((await call("VGLM.RANK", data, "count ~ x", "quasipoisson, poisson"))[2][1]).toBe("not ranked");
});

test("the charts need no distribution", () => {
  const model = fitVglm(data, "count ~ x", "quasipoisson");
  expect(chartChoices(model).map(({ name }) => name)).toEqual(["curve", "coefficients", "residuals"]);
  expect(residualChart(model, data, 0).yLabel).toContain("Pearson");
});

test("the warning of overdispersion names the quasi family", async () => {
  expect(notesOf(await fit("count ~ 1", "poisson"))).toContain("negbinomial or quasipoisson");
  expect(notesOf(await fit("cbind(wins, trials - wins) ~ 1", "binomial"))).toContain(
    "betabinomial or quasibinomial",
  );
});

describe("fractions", () => {
  test("a rate with its exposure as weights has the likelihood of the counts", async () => {
    const model = await fit("count / years ~ x", "poisson", "weights=years");
    const { logLik, table } = referenceNamed("rate");
    expectClose(await statistic(model, "logLik"), [logLik], 1e-10);
    expectClose(await tableOf(model), table, 1e-5);
    const counts = await fit("count ~ x", "poisson", "exposure=years");
    for (const type of ["quantile", "pearson"]) {
      const residuals = (each) => numbers("MODEL.RESIDUALS", each, data, type);
      expectClose(await residuals(model), await residuals(counts), 1e-7);
    }
    const oneYear = NEW_ROWS.slice(0, 2);
    expectClose(
      await numbers("PREDICT.INTERVAL", model, oneYear),
      await numbers("PREDICT.INTERVAL", counts, oneYear),
      1e-8,
    );
  });

  test("a new row's rate has the limits of its count over its own weight", async () => {
    const rates = await fit("count / years ~ x", "poisson", "weights=years");
    const counts = await fit("count ~ x", "poisson", "exposure=years");
    for (const years of [0.4, 12.5, 3000]) {
      const row = [
        ["x", "years"],
        [0.5, years],
      ];
      for (const [name, ...rest] of [
        ["PREDICT.INTERVAL"],
        ["VGLM.PREDICT", "quantiles"],
        ["MODEL.SIMULATE", 3],
      ]) {
        const expected = (await numbers(name, counts, row, ...rest)).map((count) => count / years);
        expectClose(await numbers(name, rates, row, ...rest), expected, 1e-7);
      }
      expectClose(
        await numbers("PREDICT.PROBABILITY", rates, row, "", 2.5),
        await numbers("PREDICT.PROBABILITY", counts, row, "", 2.5 * years),
        1e-6,
      );
      const twice = [...row, row[1]];
      expectClose(
        await numbers("PREDICT.TOTAL", rates, twice),
        await numbers("PREDICT.TOTAL", counts, twice),
        1e-6,
      );
    }
    expect((await call("PREDICT.INTERVAL", rates, NEW_ROWS))[0][1]).toContain("(weight=years)");
    expect((await call("PREDICT.INTERVAL", rates, [["x"], [1]]))[0][1]).toContain("(weight=1)");
  });

  test.each([
    ["amount ~ x + g", "poisson", "weights=years, ", 1],
    ["share ~ x + g", "binomial", "", 4],
  ])("%s takes %s only with robust errors", async (formula, family, weights, position) => {
    const model = await fit(formula, family, `${weights}vcov=robust`);
    expectClose(await firstCoefficients(model, "se"), reference.quasi[position].robust, 1e-6);
    expect(notesOf(model)).toContain(`fitted as quasi${family}`);
    await expectRefusal(fit(formula, family), `use quasi${family}`);
  });

  test("whole successes stay a binomial under robust errors", async () =>
    expect(notesOf(await fit("wins / trials ~ x", "binomial", "weights=trials, vcov=robust"))).toContain(
      "Vector GLM, binomialff",
    ));
});

test("a quasipoisson's studentized residual leaves its row out of the dispersion, as rstudent() does", async () => {
  // R: rstudent(glm(c(2, 9, 4, 12, 7, 60, 11, 20) ~ I(1:8), quasipoisson, control = list(epsilon = 1e-13)))
  const rows = [["y", "x"], ...[2, 9, 4, 12, 7, 60, 11, 20].map((y, k) => [y, k + 1])];
  const model = await call("VGLM.FIT", rows, "y ~ x", "quasipoisson");
  expectClose(
    await numbers("MODEL.RESIDUALS", model, rows, "studentized"),
    [-0.5247773, 0.1683749, -0.5518335, 0.005570091, -0.6421221, 4.531235, -0.9491901, -0.8341196],
    1e-6,
  );
});
