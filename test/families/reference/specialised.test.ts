import specialised from "../../reference/specialised.json";
import { call, expectClose, statistic } from "../../support/sheet";
import { estimatesOf } from "../../support/simulated";

test.each(specialised.fits)("$formula, $family agrees with R", async (expected) => {
  const model = await call("VGLM.FIT", specialised.data, expected.formula, expected.family, expected.options);
  expect(await statistic(model, "status")).toEqual(["converged"]);
  expectClose(await statistic(model, "logLik"), expected.logLik, 1e-10);
  expectClose(await estimatesOf(model), expected.table, 1e-6);
});
