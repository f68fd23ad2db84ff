import reference from "../../reference/families.json";
import { call, expectClose, numbers, statistic } from "../../support/sheet";

const { data, newdata, cases, likelihoods, bred } = reference;
const estimatesAndErrors = async (model) =>
  (await call("MODEL.COEF", model)).slice(1).flatMap((row) => row.slice(2, 4));

describe.each(cases)("VGAM: $formula, $family $options", (expected) => {
  const rows = reference[expected.table];
  const first = rows.slice(0, 4);
  let model;
  beforeAll(async () => {
    model = await call("VGLM.FIT", rows, expected.formula, expected.family, expected.options);
  });

  test("estimates, constraints and labels", async () => {
    expect(await statistic(model, "status")).toEqual(["converged"]);
    expectClose(await numbers("MODEL.COEF", model, "matrix"), expected.matrix, 1e-7);
    for (const name of ["logLik", "df.residual"]) {
      expectClose(await statistic(model, name), expected[name], 1e-10);
    }
    expect(await numbers("MODEL.CONSTRAINTS", model)).toEqual(expected.constraints);
    if (expected.labels) expect((await call("VGLM.PREDICT", model, newdata))[0]).toEqual(expected.labels);
  });

  test("fitted values and residuals", async () => {
    expectClose(await numbers("VGLM.PREDICT", model, newdata, "response"), expected.response, 1e-7);
    if (expected.residuals) {
      expectClose(await numbers("MODEL.RESIDUALS", model, first), expected.residuals, 1e-7, 1e-8);
    }
  });

  if (!expected.vcov) return;
  test("covariance, Pearson residuals and influence", async () => {
    expectClose(await numbers("MODEL.VCOV", model), expected.vcov, 1e-6, 1e-12);
    // VGAM's Pearson residuals change sign under a falling link.
    const sign = /logc|reciprocal/.test(expected.family) ? -1 : 1;
    const pearson = expected.pearson.map((value) => sign * value);
    expectClose(await numbers("MODEL.RESIDUALS", model, first, "pearson"), pearson, 1e-6, 1e-9);
    expectClose(await numbers("MODEL.INFLUENCE", model, first), expected.influence, 1e-6, 1e-10);
  });
});

test.each(likelihoods)(
  "$family has the maximum and exact errors of its likelihood written out in R",
  async (expected) => {
    const model = await call("VGLM.FIT", data, expected.formula, expected.family);
    expectClose(await statistic(model, "logLik"), expected.logLik, 1e-10);
    expectClose(await estimatesAndErrors(model), expected.table, 1e-6);
  },
);

test.each(bred)(
  "$formula, $family solves the adjusted score as R does",
  async ({ formula, family, table }) => {
    expectClose(
      await estimatesAndErrors(await call("VGLM.FIT", data.slice(0, 26), formula, family)),
      table,
      1e-7,
    );
  },
);
