import reference from "../../reference/meta.json";
import { call, estimatesAndErrors, expectClose, numbers, statistic } from "../../support/sheet";

const fit = (table, options) =>
  call("META.FIT", reference[table], "cbind(a, b, c) ~ dose", "v11, v21, v31, v22, v32, v33", options);

// metafor searches with numerical gradients, which settle the between-study covariance to about five digits.
test.each(reference.cases)("metafor: $options on $table", async (expected) => {
  const model = await fit(expected.table, expected.options);
  expect([await statistic(model, "converged"), await statistic(model, "warnings")]).toEqual([[true], [""]]);
  for (const name of ["logLik", "AIC", "BIC", "Q", "Q.p"]) {
    expectClose(await statistic(model, name), expected[name], 1e-9);
  }
  expectClose(await numbers("MODEL.VCOV", model, "between"), expected.between, 1e-5);
  expectClose(await estimatesAndErrors(model), expected.coefficients, 1e-5);
  expectClose(await numbers("MODEL.VCOV", model), expected.vcov, 1e-5);
});

test.each(reference.single)("metafor, one outcome: $formula by $method", async (expected) => {
  const { data } = reference;
  const model = await call("META.FIT", data, expected.formula, "v11", `method=${expected.method}`);
  expectClose(await estimatesAndErrors(model), expected.coefficients, 1e-8);
  for (const name of ["tau", "Q", "I2"]) {
    if (expected[name]) expectClose(await statistic(model, name), expected[name], 1e-8);
  }
  if (expected.prediction) {
    expectClose(await numbers("PREDICT.INTERVAL", model, [["dose"], [1.5]]), expected.prediction, 1e-8);
  }
  expectClose(
    await numbers("META.BLUP", model, data, null, "se.fit=TRUE, interval=TRUE"),
    expected.blup,
    1e-7,
  );
  expectClose(await numbers("MODEL.RESIDUALS", model, data, "pearson"), expected.pearson, 1e-7);
  if (expected.weights) {
    const rows = await call("META.BLUP", model, data, null, "study.weights=TRUE");
    expectClose(
      rows.slice(1).map((row) => row[1]),
      expected.weights,
      1e-8,
    );
  }
});

test.each(reference.moments)(
  "the moment estimators and predictions on $table match their definitions",
  async (expected) => {
    for (const method of ["mm", "vc"]) {
      expectClose(
        await numbers("MODEL.VCOV", await fit(expected.table, `method=${method}`), "between"),
        expected[method],
        1e-9,
      );
    }
    const model = await fit(expected.table, "method=mm");
    expectClose(
      await numbers("META.BLUP", model, reference[expected.table], null, "se=TRUE"),
      expected.blup,
      1e-9,
    );
  },
);
