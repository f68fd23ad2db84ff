import { bivariateNormalCdf } from "../../../src/numerics/special/bivariate";
import { sequence } from "../../support/random";
import joint from "../../reference/joint.json";
import { call, expectClose, statistic } from "../../support/sheet";
import { estimatesOf } from "../../support/simulated";

test.each(joint.fits)("$formula, $family agrees with R", async (expected) => {
  const model = await call("VGLM.FIT", joint.data, expected.formula, expected.family, expected.options);
  expect(await statistic(model, "status")).toEqual(["converged"]);
  expectClose(await statistic(model, "logLik"), expected.logLik, 1e-10);
  expectClose(await estimatesOf(model), expected.table, 1e-6);
  if (expected.population?.length) {
    const population = [await statistic(model, "N.hat"), await statistic(model, "N.hat.se")];
    expectClose(population.flat(), expected.population, 1e-6);
  }
});

test("the bivariate normal cdf keeps its digits far into the tails", () => {
  const points = sequence(joint.orthants.length / 4, (k) => joint.orthants.slice(4 * k, 4 * k + 4).flat());
  expectClose(
    points.map(([x, y, rho]) => bivariateNormalCdf(x, y, rho)),
    points.map(([, , , chance]) => chance),
    1e-10,
  );
});
