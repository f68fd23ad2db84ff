import { FAMILIES } from "../../../src/families/registry";
import builders from "../../reference/builders.json";
import catalogue from "../../reference/catalogue.json";
import everyday from "../../reference/everyday.json";
import families from "../../reference/families.json";
import quantiles from "../../reference/quantiles.json";
import joint from "../../reference/joint.json";
import specialised from "../../reference/specialised.json";
import vglm from "../../reference/vglm.json";
import wrappers from "../../reference/wrappers.json";
import { call, expectClose, numbers, statistic } from "../../support/sheet";
import { estimatesOf } from "../../support/simulated";

test.each(catalogue.cases)("$formula, $family agrees with VGAM", async (expected) => {
  const model = await call("VGLM.FIT", catalogue.data, expected.formula, expected.family, expected.options);
  const first = catalogue.data.slice(0, 3);
  expect(await statistic(model, "status")).toEqual(["converged"]);
  expect((await call("VGLM.PREDICT", model, first))[0]).toEqual(expected.labels);
  expectClose(await numbers("MODEL.COEF", model, "matrix"), expected.matrix, 1e-6);
  expectClose(await statistic(model, "logLik"), expected.logLik, 1e-10);
  expectClose(await numbers("VGLM.PREDICT", model, first, "response"), expected.response, 1e-6);
  if (expected.errors) {
    expectClose(
      (await estimatesOf(model)).filter((_, k) => k % 2 === 1),
      expected.errors,
      1e-6,
    );
  }
});

test.each(wrappers.fits)("$formula, $family, $options agrees with R", async (expected) => {
  const model = await call("VGLM.FIT", wrappers.data, expected.formula, expected.family, expected.options);
  expect(await statistic(model, "status")).toEqual(["converged"]);
  expectClose(await statistic(model, "logLik"), expected.logLik, 1e-10);
  expectClose(await estimatesOf(model), expected.table, 1e-6);
});

test("every family has a fit to compare with R", () => {
  const fits = [
    catalogue.cases,
    wrappers.fits,
    builders.fits,
    specialised.fits,
    quantiles.fits,
    quantiles.scaled,
    joint.fits,
    families.cases,
    families.likelihoods,
    vglm.cases,
    everyday.quasi,
    everyday.tweedie,
  ].flat();
  const compared = new Set(fits.map(({ family }) => family.split("(")[0]));
  expect(FAMILIES.map(({ name }) => name).filter((name) => !compared.has(name))).toEqual([]);
});
