import reference from "../reference/vglm.json";
import { normal, sequence, uniforms } from "../support/random";
import {
  call,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  statistic,
  table,
  withCell,
} from "../support/sheet";

const { data, newdata } = reference;
const fit = (...given) => call("VGLM.FIT", data, ...given);
const coefficients = async (model) => numbers("MODEL.COEF", await model);
const column = (name) => data.slice(1).map((row) => row[data[0].indexOf(name)]);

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

describe("boundaries and failures", () => {
  const x = sequence(40, (i) => i / 40);
  const g = x.map((_, i) => "abc"[i % 3]);

  test.each(["logit", "probit", "cloglog", "cauchit"])(
    "complete separation under %s is named",
    async (link) => {
      const model = await call(
        "VGLM.FIT",
        table({ x, y: x.map((value) => +(value > 0.5)) }),
        "y ~ x",
        `binomialff(${link})`,
      );
      expect(await statistic(model, "status")).toEqual(["boundary"]);
      expect(await statistic(model, "converged")).toEqual([false]);
      expect(notesOf(model)).toMatch(/prob runs to 0 or 1, through \(Intercept\), x\. This is separation/);
      expect(await numbers("MODEL.COEF", model, "se")).toEqual([null, null]);
    },
  );

  test.each([1, 1e6, 1e9])(
    "a category of zeros among counts near %d leaves the other errors valid",
    async (scale) => {
      const y = x.map((value, i) =>
        g[i] === "c" ? 0 : Math.round(scale * (3 + 4 * value) + (i % 5) * Math.sqrt(scale)),
      );
      const rows = table({ x, g, y });
      const model = await call("VGLM.FIT", rows, "y ~ x + g", "poissonff");
      const without = await call(
        "VGLM.FIT",
        rows.filter((row) => row[1] !== "c"),
        "y ~ x + g",
        "poissonff",
      );
      expect((await statistic(model, "warnings"))[0]).toContain("lambda runs to 0, through gc.");
      expectClose(
        await numbers("MODEL.COEF", model, "se"),
        [...(await numbers("MODEL.COEF", without, "se")), null],
        1e-7,
      );
      const [, ordinary, , zeros] = await call("PREDICT.INTERVAL", model, rows.slice(0, 4), "confidence");
      expectClose(ordinary, await numbers("PREDICT.INTERVAL", without, rows.slice(0, 2), "confidence"), 1e-9);
      expect(zeros[2].message).toContain("boundary");
    },
  );

  test("underdispersed counts run to the Poisson limit, and still get intervals", async () => {
    const rows = table({ x, y: x.map((value, i) => Math.round(20 + 10 * value) + (i % 3)) });
    const [model, poisson] = [
      await call("VGLM.FIT", rows, "y ~ x", "negbinomial"),
      await call("VGLM.FIT", rows, "y ~ x", "poissonff"),
    ];
    expect((await statistic(model, "warnings"))[0]).toMatch(/size runs to infinity.*poissonff/);
    expectClose(await statistic(model, "logLik"), await statistic(poisson, "logLik"), 1e-10);
    const at = (fitted, kind) => numbers("PREDICT.INTERVAL", fitted, [["x"], [0.5]], kind);
    expectClose(await at(model, "confidence"), await at(poisson, "confidence"), 1e-9);
    expectClose(await at(model, "prediction"), await at(poisson, "prediction"), 0, 1);
  });

  test("the Poisson limit is found where it is higher than a maximum inside", async () => {
    const rows = table({ y: [1, 14, 19, 3, 13, 7, 0, 1007], x: [-0.4, 1.3, 1.3, -0.3, 1.3, 0.2, -3.4, 3.3] });
    const logLik = async (family) => statistic(await call("VGLM.FIT", rows, "y ~ x", family), "logLik");
    expectClose(await logLik("negbinomial"), await logLik("poissonff"), 1e-9);
  });

  test("the regular maximum is found where the likelihood is unbounded further off", async () => {
    const rows = table({
      x: [
        0.35, 0.324, 2.073, 95.025, 0.814, 10.452, 1.661, 2.387, 0.04, 2.572, 4.084, 1.577, 0.084, 1.229,
        0.194, 5.575, 0.395, 0.135, 0.1, 19.494,
      ],
      g: [..."abcabcabcabcabcabcab"],
      y: [
        0.78, -0.204, 1.112, 12.72, 1.042, 1.689, 0.329, 0.774, 1.17, 2.755, 3.705, 2.206, -0.101, 1.378,
        0.005, 4.268, 1.133, 0.286, 0.594, 6.029,
      ],
    });
    const model = await call("VGLM.FIT", rows, "y ~ x + g", "uninormal(zero=NULL)");
    // logLik(vglm(y ~ x + g, uninormal(zero = NULL), epsilon = 1e-13, maxit = 500)) in VGAM 1.1-7.
    expectClose(await statistic(model, "logLik"), [-29.2430574852], 1e-10);
  });

  test("what a boundary leaves undetermined is #N/A", async () => {
    const rows = table({ y: [0, 0, 0, 0, 3, 4, 2, 6], x: [1, 2, 3, 4, 1, 2, 3, 4], g: [..."aaaabbbb"] });
    const model = await call("VGLM.FIT", rows, "y ~ g * x", "poissonff");
    expect(await numbers("MODEL.COEF", model, "se")).toEqual([null, null, null, null]);
    const alone = await call("VGLM.FIT", [rows[0], ...rows.slice(5)], "y ~ x", "poissonff");
    const inB = (fitted) => numbers("PREDICT.INTERVAL", fitted, [rows[0], rows[6]], "confidence");
    expectClose(await inB(model), await inB(alone), 1e-6);

    const separated = await call(
      "VGLM.FIT",
      table({ x: [1, 2, 3, 4, 14, 15, 16, 17], y: [0, 0, 0, 0, 1, 1, 1, 1] }),
      "y ~ x",
      "binomialff",
    );
    expectClose(
      await numbers("VGLM.PREDICT", separated, [[2], [8.5], [9], [15]], "response"),
      [0, null, null, 1],
      0,
      1e-9,
    );
  });

  test("a category with no trials is collinear, as in glm", async () => {
    const rows = table({ s: [1, 2, 1, 2, 2, 1, 0, 0], f: [2, 2, 1, 2, 1, 3, 0, 0], g: [..."aaabbbcc"] });
    const model = await call("VGLM.FIT", rows, "cbind(s, f) ~ g", "binomialff");
    expectClose(
      await numbers("MODEL.COEF", model, "matrix"),
      [Math.log(4 / 5), Math.log(5 / 6 / (4 / 5)), null],
      1e-10,
    );
    expect(notesOf(model)).toMatch(/Successes: s\. Failures: f\.[^]*no trials: 2 rows/);
  });

  test("a row far out in a tail is no boundary", async () => {
    const rows = table({ x: [...column("x"), 5000], y: [...column("b1"), 1] });
    for (const link of ["logit", "probit", "cloglog"]) {
      const model = await call("VGLM.FIT", rows, "y ~ x", `binomialff(${link})`);
      expect(await statistic(model, "warnings")).toEqual([""]);
      expectClose(await coefficients(model), await coefficients(fit("b1 ~ x", `binomialff(${link})`)), 1e-7);
    }
  });

  test("counts in the millions have the standard error of the gamma limit", async () => {
    const uniform = uniforms(5);
    const y = sequence(200, () => Math.round(5e6 * Math.exp(0.6 * normal(uniform))));
    const model = await call("VGLM.FIT", table({ y }), "y ~ 1", "negbinomial");
    const [, , size, error] = await numbers("VGLM.PREDICT", model, null, "parameters", "se.fit=TRUE");
    const trigamma =
      sequence(1e5, (j) => 1 / (size + j) ** 2).reduce((a, b) => a + b) + 1 / (size + 1e5 - 0.5);
    expectClose([error], [1 / Math.sqrt(200 * (trigamma - 1 / size))], 1e-5);
  });

  test("a fit that fails says so, and nothing is predicted from it", async () => {
    const model = await fit("k1 ~ x", "negbinomial", "maxit=1");
    expect(await statistic(model, "status")).toEqual(["failed"]);
    expect(notesOf(model)).toMatch(/FAILED after 1 iteration.*\n.*Raise maxit/);
    expect(await numbers("MODEL.COEF", model, "se")).toEqual([null, null, null, null]);
    await expectRefusal(call("VGLM.PREDICT", model, newdata), "did not converge");
    await expectRefusal(call("PREDICT.INTERVAL", model, newdata), "did not converge");
  });

  test("a collinear term is named and #N/A, and rows that break the collinearity are not predicted", async () => {
    const rows = table({ x: column("x"), twice: column("x").map((value) => 2 * value), y: column("k1") });
    const model = await call("VGLM.FIT", rows, "y ~ x + twice", "negbinomial");
    const plain = await fit("k1 ~ x", "negbinomial");
    expect(notesOf(model)).toContain("not estimated: twice");
    expectClose(
      await numbers("MODEL.COEF", model, "matrix"),
      [...(await numbers("MODEL.COEF", plain, "matrix")), null, 0],
      1e-9,
    );
    const predicted = await numbers(
      "VGLM.PREDICT",
      model,
      table({ x: [0.1, 0.1], twice: [0.2, 0.3] }),
      "mean",
    );
    expectClose(predicted, [(await numbers("VGLM.PREDICT", plain, newdata, "mean"))[0], null], 1e-9);
  });

  test("a column repeated in another linear predictor is not collinear", async () => {
    const model = await fit("m1 ~ x + I(2 * x)", "uninormal", "constraints=list('I(2*x)'=rbind(0, 1))");
    expectClose(
      await statistic(model, "logLik"),
      await statistic(await fit("m1 ~ x", "uninormal(zero=NULL)"), "logLik"),
      1e-13,
    );
  });

  test("an offset shared by unlike parameters comes with a warning", async () => {
    expect(notesOf(await fit("k1 ~ x + offset(log(t))", "negbinomial"))).toContain("offset(cbind(value, 0))");
    expect(
      await statistic(await fit("k1 ~ x + offset(cbind(log(t), 0))", "negbinomial"), "warnings"),
    ).toEqual([""]);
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
