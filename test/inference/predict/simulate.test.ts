import reference from "../../reference/inference.json";
import { linear, newdata as newRows } from "../../support/inference-data";
import { sequence } from "../../support/random";
import { call, expectRefusal, expectClose, numbers } from "../../support/sheet";

const { data, newdata } = reference;
const linear = (...given) => call("MLM.FIT", data, ...given);
const vglm = (...given) => call("VGLM.FIT", data, ...given);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

describe("MODEL.SIMULATE", () => {
  /** For each response, its draws on one row. */
  async function draws(model, count, options) {
    const [, row] = await call("MODEL.SIMULATE", model, newdata.slice(0, 2), 4000, 3, options);
    return sequence(count, (j) => row.filter((_, k) => k % count === j));
  }
  const covariance = (a, b) => mean(a.map((value, k) => value * b[k])) - mean(a) * mean(b);

  test.each([
    ["residual", () => linear("y + u ~ x")],
    ["residual", () => call("SYSTEM.FIT", data, "y ~ x; u ~ g", "SUR")],
    ["between", () => call("META.FIT", data, "y + u ~ x", "v, v", "Scor=0")],
  ])("draws have the %s covariance", async (which, fit) => {
    const model = await fit();
    const both = await draws(model, 2);
    expectClose(
      both.flatMap((a) => both.map((b) => covariance(a, b))),
      await numbers("MODEL.VCOV", model, which),
      0.1,
    );
  });

  test.each([
    ["y + u ~ x", "binormal", 2, "", 1],
    ["cbind(hit, I(count > 1)) ~ 1", "binom2.or", 2, "trials=5", 1],
    ["cbind(I(v / 2), I(z / 10), I(1 - v / 2 - z / 10)) ~ 1", "dirichlet", 3, "", -1],
    ["cbind(count, w, id) ~ 1", "dirmultinomial", 3, "trials=9", -1],
  ])("%s as %s has its means and its dependence", async (formula, family, count, options, sign) => {
    const model = await vglm(formula, family);
    const columns = await draws(model, count, options);
    const fitted = (
      await numbers("PREDICT.INTERVAL", model, newdata.slice(0, 2), "confidence", 0.9, options)
    ).filter((_, k) => k % 3 === 0);
    expectClose(columns.map(mean), fitted, 0.03, family === "binormal" ? 0.1 : 0);
    const odds = family === "binom2.or" ? Math.sign(model[3][2]) : 1;
    expect(Math.sign(covariance(columns[0], columns.at(-1)))).toBe(sign * odds);
  });

  test("categories come as their labels, and a seed fixes the draws", async () => {
    const model = await vglm("g ~ x", "multinomial");
    const [labels] = await draws(model, 1);
    expectClose(
      [..."abc"].map((label) => mean(labels.map((each) => Number(each === label)))),
      await numbers("VGLM.PREDICT", model, newdata.slice(0, 2), "response"),
      0,
      0.025,
    );
    const seeded = (seed, count) => call("MODEL.SIMULATE", model, data, count, seed);
    expect((await seeded(5, 2)).slice(1).map(([first]) => [first])).toEqual((await seeded(5, 1)).slice(1));
    expect(await seeded(6, 1)).not.toEqual(await seeded(5, 1));
  });
});

test("more draws than a sheet has columns are refused", async () =>
  expectRefusal(call("MODEL.SIMULATE", await linear("y ~ x"), newRows, 1e6), "from 1 to 16384"));
