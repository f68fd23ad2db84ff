import reference from "../../reference/systems.json";
import { call, expectClose, numbers, statistic } from "../../support/sheet";

const EQUATIONS = "one: y1 ~ p + a; two: y2 ~ p + r + b; three: log(y3) ~ c + g";

describe.each(reference.cases)("systemfit: $method $options", (expected) => {
  let model;
  beforeAll(async () => {
    model = await call("SYSTEM.FIT", reference.data, EQUATIONS, expected.method, expected.options);
  });

  test("coefficients and covariances", async () => {
    expectClose(await numbers("MODEL.COEF", model), expected.coefficients, 1e-7);
    expectClose(await numbers("MODEL.VCOV", model), expected.vcov, 1e-7, 1e-13);
    expect((await call("MODEL.VCOV", model))[0].slice(1)).toEqual(expected.names);
    expectClose(await numbers("MODEL.VCOV", model, "residual"), expected.residual, 1e-8);
  });

  test("statistics", async () => {
    for (const [name, values] of Object.entries({ ...expected.statistics, logLik: expected.logLik })) {
      if (values) expectClose(await numbers("MODEL.STATS", model, name), values, 1e-8);
    }
  });

  test("predictions and residuals", async () => {
    const options = "se.fit=TRUE, se.pred=TRUE, interval=prediction, level=0.9";
    expectClose(
      await numbers("SYSTEM.PREDICT", model, reference.newdata, options),
      expected.predictions,
      1e-7,
    );
    expectClose(
      await numbers("MODEL.RESIDUALS", model, reference.data.slice(0, 3)),
      expected.residuals,
      1e-7,
    );
  });
});

test.each(Object.entries(reference.tests[0]))("%s matches its textbook regression", async (name, values) => {
  const model = await call("SYSTEM.FIT", reference.data, EQUATIONS, "3SLS", "inst=~ a + b + c + e + g");
  expectClose(await statistic(model, name), values, 1e-8);
});

test.each(reference.unbalanced)(
  "$method with gaps is generalised least squares on the rows present",
  async ({ method, options, table }) => {
    const rows = await call(
      "MODEL.COEF",
      await call("SYSTEM.FIT", reference.gaps, EQUATIONS, method, options),
    );
    expectClose(
      rows.slice(1).flatMap((row) => row.slice(2, 4)),
      table,
      1e-7,
    );
  },
);
