import { TREES } from "../../../functions/help/datasets";
import { counts, trees, Z } from "../../support/example-fits";
import { call, expectClose, expectRefusal } from "../../support/sheet";

test("the report starts with the coefficient table and ends with the model", async () => {
  const coefficients = await call("MODEL.COEF", trees);
  expect(coefficients[0]).toEqual(["Equation", "Term", "Estimate", "Std. error", "t", "p", "Lower", "Upper"]);
  expect(trees.slice(0, 5).map((row) => row.slice(0, 8))).toEqual(coefficients);
  expect([trees[0][8], trees[1][8]]).toEqual(["Notes", "Linear model: Girth + Height ~ Volume"]);
  expect(trees.at(-1).slice(0, 2)).toEqual(["Saved model", expect.stringMatching(/^SPILLFIT:3:1\/1:/)]);
});

test("the level given to the fit is the default for its coefficients", async () => {
  const model = await call("MLM.FIT", TREES, "Girth + Height ~ Volume", "level=80");
  expect(await call("MODEL.COEF", model)).toEqual(await call("MODEL.COEF", trees, null, "level=0.8"));
  expect(await call("MODEL.COEF", model)).not.toEqual(await call("MODEL.COEF", trees));
});

test("exp gives ratios with the same test", async () => {
  const [estimate, error, z, p, lower, upper] = (await call("MODEL.COEF", counts))[3].slice(2);
  expectClose([z, lower], [estimate / error, estimate - Z * error], 1e-14);
  const [ratio, ...limits] = [estimate, lower, upper].map(Math.exp);
  expect((await call("MODEL.COEF", counts, "table", "exp=TRUE"))[3].slice(2)).toEqual([
    ratio,
    ratio * error,
    z,
    p,
    ...limits,
  ]);
  expect((await call("MODEL.COEF", counts, "matrix", "exp=TRUE"))[2]).toEqual(["x", ratio, 1]);
});

test.each([["MODEL.COEF", "counts", ["parameters"], ["VGLM.PREDICT"]]])(
  "%s on %s with %j is refused",
  (name, model, rest, words) => expectRefusal(call(name, { trees, counts }[model], ...rest), ...words),
);
