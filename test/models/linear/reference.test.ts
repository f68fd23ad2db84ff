import reference from "../../reference/linear.json";
import { call, expectClose, numbers, statistic } from "../../support/sheet";

const { data, newdata, cases } = reference;

describe.each(cases)("lm: $formula $options", (expected) => {
  let model;
  beforeAll(async () => {
    model = await call("MLM.FIT", data, expected.formula, expected.options);
  });

  test("terms, coefficient table and covariance", async () => {
    const unspaced = (name) => name.replaceAll(" ", "");
    const matrix = await call("MODEL.COEF", model, "matrix");
    expect(matrix.slice(1).map(([name]) => unspaced(name))).toEqual(expected.terms.map(unspaced));
    expectClose(await numbers("MODEL.COEF", model), expected.table, 1e-9);
    if (expected.vcov) expectClose(await numbers("MODEL.VCOV", model), expected.vcov, 1e-9, 1e-15);
  });

  test("statistics", async () => {
    for (const name of ["n", "sigma", "r.squared", "adj.r.squared", "F", "logLik", "AIC", "BIC"]) {
      if (expected[name]) expectClose(await statistic(model, name), expected[name], 1e-11, 1e-15);
    }
  });

  test("predictions", async () => {
    const confidence = await numbers(
      "MLM.PREDICT",
      model,
      newdata,
      "se.fit=TRUE, interval=confidence, level=90",
    );
    expectClose(confidence, expected.confidence, 1e-10);
    const limits = await numbers("PREDICT.INTERVAL", model, newdata, "prediction", 0.95, "weights=1");
    expectClose(limits, expected.prediction, 1e-10);
  });

  test("a row predicts the same alone as in a batch", async () => {
    const batch = await call("PREDICT.INTERVAL", model, newdata);
    expect(await call("PREDICT.INTERVAL", model, [newdata[0], newdata[3]])).toEqual([batch[0], batch[3]]);
  });
});
