import reference from "../../../reference/vglm.json";
import { normal, sequence, uniforms } from "../../../support/random";
import {
  call,
  columnReader,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  statistic,
  table,
} from "../../../support/sheet";

const { data, newdata } = reference;
const fit = (...given) => call("VGLM.FIT", data, ...given);
const coefficients = async (model) => numbers("MODEL.COEF", await model);
const column = columnReader(data);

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
