import intervals from "../../reference/intervals.json";
import reference from "../../reference/vglm.json";
import { call, expectClose, numbers, statistic } from "../../support/sheet";

const { data, newdata, cases, terms } = reference;

describe.each(cases)("VGAM: $formula, $family $options", (expected) => {
  let model;
  beforeAll(async () => {
    model = await call("VGLM.FIT", data, expected.formula, expected.family, expected.options);
  });

  test("coefficients and covariance", async () => {
    expect(await statistic(model, "status")).toEqual(["converged"]);
    expectClose(await numbers("MODEL.COEF", model, "matrix"), expected.matrix, 1e-8);
    const rows = (await call("MODEL.COEF", model)).slice(1);
    expectClose(
      rows.flatMap((row) => row.slice(2, 4)),
      expected.table,
      1e-6,
    );
    expectClose(await numbers("MODEL.VCOV", model), expected.vcov, 1e-6, 1e-14);
    expect((await call("MODEL.VCOV", model))[0].slice(1)).toEqual(expected.names);
  });

  test("statistics", async () => {
    for (const name of ["logLik", "AIC", "BIC", "df.residual", "deviance"]) {
      if (expected[name]) expectClose(await statistic(model, name), expected[name], 1e-10);
    }
  });

  test("predictions", async () => {
    expectClose(await numbers("VGLM.PREDICT", model, newdata, "link", "se.fit=TRUE"), expected.link, 1e-6);
    expectClose(await numbers("VGLM.PREDICT", model, newdata, "response"), expected.response, 1e-8);
    if (expected.labels) expect((await call("VGLM.PREDICT", model, newdata))[0]).toEqual(expected.labels);
  });
});

test("terms are centred on the training data, as VGAM's are", async () => {
  const model = await call("VGLM.FIT", data, "m1 ~ x + g", "uninormal(zero=NULL)");
  expectClose(await numbers("VGLM.PREDICT", model, data.slice(0, 4), "terms", "se.fit=TRUE"), terms[0], 1e-8);
});

test.each(intervals.cases)(
  "prediction limits for $family match adaptive integration in R",
  async (expected) => {
    const model = await call("VGLM.FIT", intervals.data, expected.formula, expected.family);
    const rows = await call(
      "PREDICT.INTERVAL",
      model,
      intervals.newdata,
      "prediction",
      0.9,
      expected.options,
    );
    expectClose(
      rows.slice(1).flatMap((row) => row.slice(1)),
      expected.limits,
      1e-5,
    );
  },
);
