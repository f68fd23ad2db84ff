import { readFamily } from "../../src/families/call/read-family";
import { fitVglm } from "../../src/models/vglm/fit";
import { familyOf } from "../../src/models/vglm/specification/linear-predictors";
import { loadModel, saveModel } from "../../src/storage/saved-model";
import builders from "../reference/builders.json";
import { sequence, uniforms } from "../support/random";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic, table } from "../support/sheet";
import { estimatesOf } from "../support/simulated";

const { data } = builders;
const fit = (...given) => call("VGLM.FIT", data, ...given);
const logLik = async (model) => (await statistic(model, "logLik"))[0];

describe("a parameter that is held", () => {
  test.each([
    ["inflated(negbinomial(size=2))", "inflated(negbinomial, size = 2)"],
    ["Student t(DF=4)", "studentt3(df = 4)"],
    ["uninormal(var=TRUE)", "uninormal(var.arg = TRUE)"],
    ["gpd(1)", "gpd(threshold = 1)"],
    ["tobit(Lower=1, 5)", "tobit(Lower = 1, Upper = 5)"],
  ])("%s is saved as %s", (text, full) => {
    expect([readFamily(text).text, readFamily(full).text]).toEqual([full, full]);
  });

  test.each([
    ["nb ~ 1", "negbinomial(size=2)", "nb ~ x", "negbinomial", 2],
    ["cbind(t, two) ~ x", "uninormal(mean=1, zero=NULL)", "cbind(t, two) ~ x", "uninormal(zero=NULL)", 4],
    ["nb ~ lo", "negbinomial(size=2)", "nb ~ x", "negbinomial", ""],
    ["t ~ x", "uninormal(sd=2)", "t ~ x; sd ~ x - 1", "uninormal", ""],
    ["t ~ x", "studentt3(df=0.5)", "t ~ x", "studentt3", ""],
  ])("%s, %s is tested against %s, %s if it is a special case", async (formula, family, other, free, df) => {
    const [header, , row] = await call("MODEL.COMPARE", await fit(formula, family), await fit(other, free));
    expect(row[header.indexOf("df")]).toBe(df);
  });

  test.each([
    ["tp ~ x", "mixture(poisson(lambda=3), poisson)", "mixture(poisson, poisson, lambda1=3)"],
    ["tp ~ 1", "mixture(poisson(lambda=3), poisson(lambda=9))", "mix2poisson(lambda1=3, lambda2=9)"],
    ["hp ~ 1", "gaitdpoisson(a.mlm=2, lambda.p=4)", "hurdle(poisson(lambda=4), at=2)"],
    ["hp ~ x", "gaitdpoisson(a.mlm=2, pobs.mlm2=0.2)", "hurdle(poisson, at=2, pobs2=0.2)"],
  ])("in a part leaves the rest to estimate: %s, %s is %s", async (formula, family, same) =>
    expectClose([await logLik(await fit(formula, family))], [await logLik(await fit(formula, same))], 1e-9),
  );

  test("may be one that only the family's arguments bring", async () => {
    const model = await fit("hp ~ 1", "gaitdpoisson(a.mix=c(2, 5), lambda.p=4, lambda.a=4)");
    const counts = data.slice(1).map((row) => row[data[0].indexOf("hp")]);
    const share = counts.filter((y) => y === 2 || y === 5).length / counts.length;
    expectClose(await numbers("VGLM.PREDICT", model, [["x"], [0]], "parameters"), [share], 1e-7);
  });

  test("may put the family's own starts outside the support", async () => {
    const model = await fit("I(te^2) ~ 1", "gpd(shape=-0.3)");
    expect(await statistic(model, "status")).toEqual(["converged"]);
  });

  test("leaves a joint family its margins", async () => {
    const [pair, apart] = [
      await fit("cbind(t, two) ~ x", "binormal(rho=0)"),
      await fit("cbind(t, two) ~ x", "uninormal"),
    ];
    expectClose([await logLik(pair)], [await logLik(apart)], 1e-10);
    const quantiles = (model) => numbers("VGLM.PREDICT", model, [["x"], [0.5]], "quantiles");
    expectClose(await quantiles(pair), await quantiles(apart), 1e-7);
  });
});

describe("a mixture", () => {
  const uniform = uniforms(3);
  const noise = () => sequence(12, uniform).reduce((a, b) => a + b) - 6;

  test("puts like components in order, whatever the start", async () => {
    const [plain, reversed] = [
      await fit("tp ~ 1", "mix2poisson"),
      await fit("tp ~ 1", "mix2poisson(il1=10, il2=2)"),
    ];
    const [, , low, , high] = await estimatesOf(reversed);
    expect(low).toBeLessThan(high);
    expectClose(await estimatesOf(reversed), await estimatesOf(plain), 1e-6);
  });

  test("finds two lines that cross", async () => {
    const x = sequence(100, uniform);
    const y = x.map((value, row) => (row % 2 ? 1 : -1) * (10 * value - 5) + noise() / 2);
    const model = await call("VGLM.FIT", table({ x, y }), "y ~ x", "mixture(normal, normal)");
    const slopes = (await numbers("MODEL.COEF", model, "matrix")).slice(5).filter(Boolean);
    expectClose(
      slopes.sort((a, b) => a - b),
      [-10, 10],
      0.1,
    );
  });

  test.each([
    ["mix2normal", [...sequence(40, noise), 30], "Component 2 has collapsed on to about 1 row"],
    [
      "mixture(normal, normal)",
      sequence(60, (row) => (row % 3 ? 5 + noise() : 0)),
      "has collapsed on to about 20 rows of nearly equal value",
    ],
  ])("%s warns of a collapse", async (family, y, words) =>
    expect(notesOf(await call("VGLM.FIT", table({ y }), "y ~ 1", family))).toContain(words),
  );
});

test("special values are shown, and taken by DIST, as probabilities", async () => {
  const family = "hurdle(poissonff, at=c(2, 5))";
  const shares = [2, 5].map(
    (value) => data.filter((row) => row[data[0].indexOf("hp")] === value).length / 200,
  );
  const parameters = await numbers("VGLM.PREDICT", await fit("hp ~ 1", family), [["x"], [0]], "parameters");
  expectClose(parameters.slice(1), shares, 1e-7);
  expectClose(
    await numbers("DIST.PDF", [[2, 5]], family, "lambda=3, pobs2=0.1, pobs5=0.3"),
    [0.1, 0.3],
    1e-12,
  );
});

test.each([
  [
    ["t ~ x + lo", "uninormal(vfl=TRUE, Form2=~ lo - 1)"],
    ["t ~ x; sd ~ lo - 1", "uninormal"],
  ],
  [
    ["cbind(ob / 8, 1 - ob / 8) * 8 ~ x", "binomialff"],
    ["cbind(ob, 8 - ob) ~ x", "binomialff"],
  ],
  [
    ["nb ~ offset(rep(log(2), 200))", "poissonff", "half.step=FALSE"],
    ["nb ~ offset(log(2))", "poissonff"],
  ],
  [
    ["ga ~ x", "exponential(exp=FALSE)"],
    ["ga ~ x", "exponential", "vcov=observed"],
  ],
  [
    ["I(t / 9) ~ 1", "vonmises(llocation=identitylink)"],
    ["mod(t / 9, 2 * pi) ~ 1", "vonmises(llocation=identitylink)"],
  ],
])("%j is %j", async (typed, plain) =>
  expectClose(await estimatesOf(await fit(...typed)), await estimatesOf(await fit(...plain)), 1e-7),
);

test.each([
  ["nb ~ x", "negbinomial(size=0)", "size is held at 0", "above 0"],
  ["nb ~ x", "poissonff(lambda=2)", "nothing is left"],
  ["nb ~ x", "gaitdpoisson(lambda.p=2)", "nothing is left"],
  ["t ~ x", "mix2normal(sd1=2)", "sd1, sd2 equal"],
  ["t ~ x", "mixture(normal, normal, equal=sd, sd1=1, sd2=2)", "sd1, sd2 equal"],
  ["nb ~ x", "negbinomial(size=2, lsize=sqrt)", "lsize"],
  ["t ~ x", "uninormal(sigma=2)", "To hold", "mean, sd"],
  ["t ~ x", "mixture(normal, normal, normal)", "takes 2 families"],
  ["t ~ x", "tobit(Lower=c(0, 1))", "columns"],
  ["t ~ x", "mixture(uninormal)", "needs 2 families"],
  ["nb ~ x", "mixture(poissonff, gamma2)", "same kind"],
  ["nb ~ x", "mixture(zipoisson, poissonff)", "inflated(mixture"],
  ["t ~ x", "mixture(uninormal(zero=NULL), uninormal)", "after the families"],
  ["nb ~ x", "truncated(poissonff, omit=2)", "is 2 in row", "other than 2"],
  ["nb ~ x", "gaitdpoisson(a.mlm=2, i.mlm=2)", "given twice"],
  ["nb ~ x", "gaitdpoisson(d.mlm=2)", "a.mlm"],
  ["nb ~ x", "gaitdpoisson(max.support=5)", "from 0 to 5"],
  ["nb ~ x", "poissonff(nbcanlink)", "only lmu"],
  ["cbind(t > 1, nb > 2) ~ x", "binom2.Rho", "binom2.rho(rho=0)"],
  ["t ~ x", "cens.normal", "extra", "censor="],
  ["t ~ x", "double.cens.normal(r1=2)", "y ~ 1"],
  ["Surv(ga, 2 * ga, nb, type='interval') ~ x", "weibullR", "3 for an interval"],
])("%s, %s is refused", (formula, family, ...words) => expectRefusal(fit(formula, family), ...words));

test.each([
  ["two ~ x", "mixture(normal(lsd=sqrt), logistic(scale=1), zero='mean1')"],
  ["hp ~ x", "hurdle(truncated(poissonff, omit=4), at=c(2, 5))"],
  ["t ~ x", "tobit(Lower=lo)"],
  ["Surv(ga, 2 * ga, st, type='interval') ~ x", "weibullR(shape=2)"],
])("%s, %s is saved and opened whole", (formula, family) => {
  const model = fitVglm(data, formula, family);
  const opened = loadModel(saveModel(model));
  expect([opened.family, opened.censoring, opened.coefficients]).toEqual([
    model.family,
    model.censoring,
    model.coefficients,
  ]);
  expect(familyOf(opened).text).toBe(model.family);
});
