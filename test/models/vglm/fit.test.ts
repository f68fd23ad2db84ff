import reference from "../../reference/vglm.json";
import { sequence } from "../../support/random";
import {
  call,
  columnReader,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  statistic,
  table,
  withCell,
} from "../../support/sheet";

const { data } = reference;
const fit = (...given) => call("VGLM.FIT", data, ...given);
const coefficients = async (model) => numbers("MODEL.COEF", await model);
const column = columnReader(data);

describe("identities", () => {
  test("uninormal has least squares' coefficients and log-likelihood", async () => {
    const [linear, model] = [await call("MLM.FIT", data, "m1 ~ x * g"), await fit("m1 ~ x * g", "uninormal")];
    const slopes = (await call("MODEL.COEF", model, "matrix")).slice(1).map((row) => row[1]);
    expectClose(slopes, await numbers("MODEL.COEF", linear, "matrix"), 1e-11);
    expectClose(await statistic(model, "logLik"), await statistic(linear, "logLik"), 1e-13);
  });

  test("proportions with the trials as weights are successes and failures", async () => {
    const counts = await fit("cbind(hit, miss) ~ x", "binomialff");
    const shares = await fit("hit/(hit + miss) ~ x", "binomialff", "weights=hit + miss");
    expectClose(await coefficients(shares), await coefficients(counts), 1e-12);
    expectClose(await statistic(shares, "logLik"), await statistic(counts, "logLik"), 1e-13);
  });

  test("a weight of 2 is a repeated row", async () => {
    const repeated = [data[0], ...data.slice(1).flatMap((row) => sequence(row[3], () => row))];
    const model = call("VGLM.FIT", repeated, "k1 ~ x", "negbinomial");
    expectClose(
      await coefficients(fit("k1 ~ x", "negbinomial", "weights=w")),
      await coefficients(model),
      1e-9,
    );
  });

  test("text and TRUE or FALSE outcomes fit as 0 and 1, and the report says which is the success", async () => {
    const rows = table({
      x: column("x"),
      text: column("b1").map((y) => (y ? "yes" : "no")),
      flag: column("b1").map(Boolean),
    });
    const expected = await coefficients(fit("b1 ~ x", "binomialff"));
    const model = await call("VGLM.FIT", rows, "text ~ x", "binomialff");
    expect(await coefficients(model)).toEqual(expected);
    expect(notesOf(model)).toContain('a success is "yes"');
    expect(await coefficients(call("VGLM.FIT", rows, "flag ~ x", "binomialff"))).toEqual(expected);
    const reversed = await coefficients(
      call("VGLM.FIT", rows, "text ~ x", "binomialff", "levels=c(yes, no)"),
    );
    expectClose([reversed[0]], [-expected[0]], 1e-12);
    expect(await coefficients(call("VGLM.FIT", rows, "factor(flag, ref=TRUE) ~ x", "binomialff"))).toEqual(
      reversed,
    );
  });

  test("two ranges fit as the formula does", async () => {
    const model = call("VGLM.FIT", table({ p1: column("p1") }), table({ x: column("x") }), "poissonff");
    expect(await coefficients(model)).toEqual(await coefficients(fit("p1 ~ x", "poissonff")));
  });

  test("the observed information of a canonical link is the expected one, and otherwise differs", async () => {
    const errors = async (family, vcov) =>
      numbers("MODEL.COEF", await fit("b1 ~ x", family, `vcov=${vcov}`), "se");
    expectClose(await errors("binomialff", "observed"), await errors("binomialff", "expected"), 1e-12);
    expect((await errors("binomialff(cauchit)", "observed"))[1]).not.toBeCloseTo(
      (await errors("binomialff(cauchit)", "exp"))[1],
      3,
    );
  });

  test("the controls of the search do not change the answer", async () => {
    const model = await fit("k1 ~ x", "negbinomial", "stepsize=0.5, epsilon=0.1, criterion=coef, trace=TRUE");
    expectClose(await coefficients(model), await coefficients(fit("k1 ~ x", "negbinomial")), 1e-7);
    expect(notesOf(model)).toContain("Iteration 10: log-likelihood");
  });

  test.each([1e-7, 1e9])("a response in units of %d and squared years give the same fit", async (unit) => {
    const rows = table({ y: column("m1").map((y) => y * unit), year: column("x").map((x) => 2000 + 10 * x) });
    const model = await call("VGLM.FIT", rows, "y ~ year + I(year^2)", "uninormal(zero=NULL)");
    const plain = await fit("m1 ~ x + I(x^2)", "uninormal(zero=NULL)");
    const expected = (await numbers("PREDICT.INTERVAL", plain, [["x"], [0.5]])).map((value) => value * unit);
    expectClose(await numbers("PREDICT.INTERVAL", model, [["year"], [2005]]), expected, 1e-8);
  });
});

test.each([
  ["p1 ~ x", "poisonff", "", ["poisonff", "poissonff"]],
  ["p1 ~ x", "negbinomial(zeero=2)", "", ["zeero", "zero"]],
  ["p1 ~ x", "negbinomial(zero=3)", "", ["zero", "mu, size"]],
  ["p1 ~ x", "negbinomial(zero='scale')", "", ["scale", "mu, size"]],
  ["p1 ~ x", "negbinomial(parallel=TRUE)", "", ["zero=NULL"]],
  ["p1 ~ x", "negbinomial(lsize=loggylink)", "", ["loggylink", "loglink"]],
  ["p1 ~ x", "binomialff(loglog)", "", ["cannot reach"]],
  ["m1 ~ x", "uninormal(lvar=identity)", "", ["var.arg=TRUE"]],
  ["m1 ~ 0 + x", "uninormal", "", ["loglink(sd)", "intercept"]],
  ["m1 ~ x", "poissonff", "", ['"m1"', "row 2", "whole numbers"]],
  ["g ~ x", "poissonff", "", ['"g"', "categories"]],
  ["p1 ~ x", "binomialff", "", ['"p1"', "0 or 1"]],
  ["hit/(hit + miss) ~ x", "binomialff", "", ["trials as weights"]],
  ["cbind(hit, miss, t) ~ x", "binomialff", "", ["multiple.responses=TRUE"]],
  ["cbind(hit, -miss) ~ x", "binomialff", "", ["-miss", "from 0 up"]],
  ["factor(t) ~ x", "binomialff", "", ["two categories"]],
  ["b1 ~ x", "binomialff", "levels=c(a, b)", ["levels"]],
  ["m1 ~ x", "uninormal(zero=2)", "constraints=list(x=diag(2))", ["zero", "constraints", "sd"]],
  ["m1 ~ x", "uninormal", "constraints=list(z=diag(2))", ['"z"', "no term"]],
  ["m1 ~ x", "uninormal", "constraints=list(x=diag(3))", ["3 rows", "loglink(sd)"]],
  ["m1 ~ x", "uninormal", "constraints=list(x=cbind(1:2, c(2, 4)))", ["combination"]],
  ["m1 ~ x + offset(cbind(t, t, t))", "uninormal", "", ["3 columns"]],
  ["p1 ~ x", "poissonff", "weights=cbind(w, t)", ["2 columns", "1 response"]],
  ["p1 ~ x", "poissonff", "maxit=0", ["maxit"]],
])("%s with %s %s is refused", (formula, family, options, words) =>
  expectRefusal(fit(formula, family, options), ...words),
);

test("a negative count is refused with its column, row and value", () =>
  expectRefusal(call("VGLM.FIT", withCell(data, 9, 6, -3), "p1 ~ x", "poissonff"), '"p1" is -3 in row 10'));
