import formatOne from "../../fixtures/format-1.json";
import { at, data, linear, vglm } from "../../support/inference-data";
import { call, expectRefusal, withCell } from "../../support/sheet";

describe("MODEL.COMPARE", () => {
  const compare = async (...models) => call("MODEL.COMPARE", ...(await Promise.all(models)));
  const meta = (...given) => call("META.FIT", data, given[0], "v", ...given.slice(1));
  const sur = (options) => call("SYSTEM.FIT", data, "y ~ x; u ~ x + z", "SUR", options);

  test.each([
    ["a polynomial in another spelling", () => [linear("y ~ x + I(x^2)"), linear("y ~ poly(x, 4)")], 2],
    ["an offset within a slope", () => [linear("y ~ z + offset(x)"), linear("y ~ x + z")], 1],
    [
      "a constraint",
      () => [vglm("grade ~ x", "cumulative"), vglm("grade ~ x", "cumulative(parallel=TRUE)")],
      1,
    ],
    [
      "a restriction",
      () => [
        sur("maxiter=500, tol=1e-10, methodResidCov=noDfCor, restrict='eq1_x = eq2_x'"),
        sur("maxiter=500, tol=1e-10, methodResidCov=noDfCor"),
      ],
      1,
    ],
    ["a moderator", () => [meta("y ~ 1", "method=ml"), meta("y ~ g", "method=ml")], 2],
  ])("tests %s", async (_, models, df) => {
    const [, first, second] = await compare(...models());
    expect(second.slice(5, 7)).toEqual([expect.closeTo(2 * Math.abs(second[2] - first[2]), 9), df]);
  });

  test.each([
    [() => [linear("y ~ log(z)"), linear("y ~ z + x")], "not nested"],
    [() => [linear("y ~ offset(x)"), linear("y ~ z")], "not nested"],
    [() => [vglm("count ~ x", "poissonff"), vglm("count ~ x", "negbinomial")], "distribution is not"],
    [() => [linear("y ~ 1"), linear("y ~ x", "vcov=HC3")], "MODEL.TEST"],
    [() => [sur("restrict='eq1_x = eq2_x'"), sur("")], "iterated SUR"],
  ])("says why there is no test: %#", async (models, words) => {
    expect((await compare(...models()))[2].slice(5)).toEqual(["", "", "", expect.stringContaining(words)]);
  });

  test.each([
    [
      () => [2, 3].map((row) => call("MLM.FIT", withCell(data, row, at("x"), ""), "hit ~ x")),
      "different rows (59 and 59",
    ],
    [() => [linear("z ~ x"), linear("log(z) ~ x")], "different responses"],
    [() => [linear("count ~ x"), vglm("count ~ x", "poissonff")], "continuous, and the other discrete"],
    [
      () => [vglm("count ~ x", "poissonff", "weights=w"), vglm("count ~ x", "poissonff")],
      "different weights",
    ],
    [() => [meta("y ~ 1"), meta("y ~ x")], "method=ml"],
    [() => [formatOne[0].report, formatOne[0].report], "Enter its formula again"],
  ])("refuses: %#", (models, words) => expectRefusal(compare(...models()), words));
});
