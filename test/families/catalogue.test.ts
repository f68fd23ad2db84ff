import { FAMILIES } from "../../src/families/registry";
import { sum } from "../../src/numerics/vectors";
import { sequence } from "../support/random";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic, table } from "../support/sheet";
import { COLUMNS, DATA, estimatesOf, fit } from "../support/simulated";

const AT_HALF = [["x"], [0.5]];

const NAMES = `
  A1A2A3 AA.Aa.aa AB.Ab.aB.ab ABO MNSs biamhcop biclaytoncop bifgmcop bifgmexp bifrankcop bilogistic
  binom2.rho binormalcop biplackettcop bistudentt freund61 loglinb2 loglinb3 posbernoulli.b
  posbernoulli.t posbernoulli.tb seq2binomial trinormal
  alaplace1 alaplace2 extlogF1 amlnormal lms.bcn lms.bcg micmen beta4 skewnormal skewnormal3 triangle
  foldnormal riceff levy skellam hyperg betabinomialff expexpff genrayleigh topple expgeometric
  perks gumbelII poisson.points logF lgamma1 lgamma3 prentice74 genpoisson0 genpoisson1 borel.tanner
  acat benini1 benini2 betaII betaR betabinomial betaff betageometric betaprime binom2.or binomialff
  binormal bisa cauchy chisq cratio cumulative dagum diffzeta dirichlet dirmultinomial explogff
  exponential fff fisk frechet gamma1 gamma2 gammaR genbetaII gengamma.stacy genpoisson2 geometric gev
  gevff gompertz gpd gumbelff hzeta inv.gaussianff inv.lomax inv.paralogistic kumar laplace lindley
  lino logff logistic lognormal lomax makeham maxwell multinomial nakagami negbinomial normal.vcm
  oazeta oizeta otzeta paralogistic paretoII paretoIII paretoIV paretoff poissonff posbinomial
  posnegbinomial pospoisson propodds quasibinomial quasipoisson rayleigh sinmad sratio studentt3
  tobit tweedie uninormal vonmises
  weibull.mean weibullR yulesimon zabinomial zabinomialff zageometric zageometricff zanegbinomial
  zanegbinomialff zapoisson zapoissonff zetaff zibinomial zibinomialff zigeometric zigeometricff
  zinegbinomial zinegbinomialff zipf zipoisson zipoissonff
  studentt studentt2 cauchy1 logistic1 erlang waldff negbinomial.size polya polyaR
  mix2normal mix2poisson mix2exp zoabetaR double.cens.normal oilog oalog otlog oipospoisson oapospoisson otpospoisson
  oiposbinomial oizipf posnormal truncweibull truncgeometric truncpareto gaitdpoisson gaitdnbinomial gaitdlog gaitdzeta`;

test("the registry holds just these families, each once", () => {
  expect(FAMILIES.map(({ name }) => name).sort()).toEqual(NAMES.trim().split(/\s+/).sort());
});

test.each([
  "gamma2",
  "inv.gaussianff",
  "gompertz",
  "bisa",
  "nakagami",
  "gpd",
  "gev",
  "cauchy",
  "laplace",
  "studentt3",
  "paretoff",
  "tobit",
])("%s does not depend on the units", async (family) => {
  const limits = async (unit) =>
    (await numbers("PREDICT.INTERVAL", await fit(`I(time * ${unit}) ~ 1`, family)))
      .slice(1)
      .map((value) => value / unit);
  const expected = await limits(1);
  for (const unit of [1e-9, 1e9]) expectClose(await limits(unit), expected, 1e-5);
});

describe("limits", () => {
  // Evenly spread, so that its tails are shorter than any of these families'.
  const even = table({ y: sequence(60, (row) => 1 + row / 60), k: sequence(60, (row) => 3 + (row % 3)) });

  test.each([
    ["y ~ 1", "studentt3", "uninormal"],
    ["y ~ 1", "lomax", "exponential"],
    ["y ~ 1", "betaII", "gamma2"],
    ["k ~ 1", "genpoisson2", "poissonff"],
    ["k ~ 1", "betageometric", "geometric"],
    ["cbind(k, 9 - k) ~ 1", "betabinomial", "binomialff"],
  ])("%s, %s becomes %s", async (formula, family, simpler) => {
    const [model, plain] = [await fit(formula, family, "", even), await fit(formula, simpler, "", even)];
    expect(await statistic(model, "status")).toEqual(["boundary"]);
    expect(notesOf(model)).toContain("There ");
    expectClose(await statistic(model, "logLik"), await statistic(plain, "logLik"), 1e-9);
    const mean = (each) => numbers("VGLM.PREDICT", each, null, "mean", "se.fit=TRUE");
    expectClose(await mean(model), await mean(plain), 1e-4);
  });

  test.each(["gpd(threshold=15)", "gev(lshape=identitylink)"])(
    "%s gives no errors where the data stop abruptly",
    async (family) => {
      const y = sequence(200, (row) => 20 - (-Math.log((row + 0.5) / 200)) ** 0.7);
      const model = await fit("y ~ 1", family, "", table({ y }));
      expect(notesOf(model)).toContain("stop abruptly");
      expect((await estimatesOf(model))[1]).toBeNull();
    },
  );

  test("a support that moves with the parameters has its own ends", async () => {
    const at = (name, x) => numbers(name, [x], "gev", "location=1, scale=2, shape=-0.25");
    expect([await at("DIST.INV", [1]), await at("DIST.PDF", [9, 10]), await at("DIST.CDF", [10])]).toEqual([
      [9],
      [0, 0],
      [1],
    ]);
  });
});

test("Laplace's location is the median, with ties too", async () => {
  const sorted = [...COLUMNS.count].sort((a, b) => a - b);
  const scale = sum(sorted.map((y) => Math.abs(y - sorted[45]))) / 90;
  expectClose(
    await numbers("MODEL.COEF", await fit("count ~ 1", "laplace"), "parameters"),
    [sorted[45], scale],
    1e-12,
  );
});

test("an angle's interval and residuals go round the circle", async () => {
  const about = (centre) =>
    table({ y: COLUMNS.z.map((z) => (centre + z / 2 + 2 * Math.PI) % (2 * Math.PI)) });
  const results = async (centre) => {
    const model = await fit("y ~ 1", "vonmises(llocation=identitylink)", "", about(centre));
    return [
      ...(await numbers("PREDICT.INTERVAL", model)).map((y) => y - centre),
      ...(await numbers("MODEL.RESIDUALS", model, about(centre))),
    ];
  };
  expectClose(await results(0.3), await results(3), 1e-8, 1e-10);
});

test("an argument that is learned from the response is saved, with a warning", async () => {
  const least = Math.min(...COLUMNS.time);
  const model = await fit("time ~ 1", "paretoff(lshape=identitylink)");
  expect(notesOf(model)).toContain(`scale is taken as ${least}`);
  expect(await numbers("VGLM.PREDICT", model, null, "quantiles", "percentiles=0")).toEqual([least]);
  await expectRefusal(call("DIST.CDF", 1, "zipf", "shape=1"), "argument N");
});

test("a mean that depends on the trials needs them", async () => {
  const model = await fit("cbind(status, count) ~ 1", "posbinomial");
  const [p] = await numbers("MODEL.COEF", model, "parameters");
  expectClose(
    await numbers("VGLM.PREDICT", model, null, "response", "trials=5"),
    [p / (1 - (1 - p) ** 5)],
    1e-12,
  );
  await expectRefusal(call("VGLM.PREDICT", model, null, "response"), "trials=");
  await expectRefusal(call("PREDICT.INTERVAL", model), "trials=");
});

test.each(["exponential", "rayleigh", "maxwell", "benini1(y0=0.01)"])(
  "the quantile link of %s is the logarithm of its quantile",
  async (family) => {
    const asked = family.replace(
      /(\((.*)\))?$/,
      (_, __, own) => `(${own ? `${own}, ` : ""}type.fitted=Qlink, percentiles=90)`,
    );
    const model = await fit("time ~ x", asked);
    const quantile = await numbers("VGLM.PREDICT", model, AT_HALF, "quantiles", "percentiles=90");
    expectClose(await numbers("VGLM.PREDICT", model, AT_HALF, "response"), quantile, 1e-12);
    expectClose(await numbers("VGLM.PREDICT", model, AT_HALF), quantile.map(Math.log), 1e-12);
  },
);

describe("joint responses", () => {
  test("the margins of a bivariate normal are those of separate fits", async () => {
    const [joint, apart] = [
      await fit("cbind(z, time) ~ x", "binormal"),
      await fit("cbind(z, time) ~ x", "uninormal"),
    ];
    const limits = (model, kind) => numbers("PREDICT.INTERVAL", model, AT_HALF, kind);
    expectClose(await limits(joint, "confidence"), await limits(apart, "confidence"), 1e-8);
    // A joint family's parameters are linearised, which differs by about 1 / (4n) of the width.
    expectClose(await limits(joint, "prediction"), await limits(apart, "prediction"), 1e-2);
    expectClose(
      await numbers("MODEL.RESIDUALS", joint, DATA, "quantile"),
      await numbers("MODEL.RESIDUALS", apart, DATA, "quantile"),
      1e-8,
    );
  });

  test("two shares are a beta variable, and two counts a beta-binomial", async () => {
    for (const [joint, family, single, plain] of [
      ["cbind(x, 1 - x) ~ z", "dirichlet", "x ~ z", "betaR"],
      [
        "cbind(count^2, 50 - count^2) ~ x",
        "dirmultinomial",
        "cbind(count^2, 50 - count^2) ~ x",
        "betabinomial",
      ],
    ]) {
      expectClose(
        await estimatesOf(await fit(joint, family)),
        await estimatesOf(await fit(single, plain)),
        1e-8,
      );
    }
  });

  test("paired outcomes may be two columns or the counts of four cells", async () => {
    const [a, b, c, d] = [0, 1, 2, 3].map(
      (cell) => COLUMNS.yes.filter((y, row) => 2 * y + COLUMNS.also[row] === cell).length,
    );
    const counted = await fit(
      "cbind(a, b, c, d) ~ 1",
      "binom2.or",
      "",
      table({ a: [a], b: [b], c: [c], d: [d] }),
    );
    const estimates = await estimatesOf(await fit("cbind(yes, also) ~ 1", "binom2.or"));
    expectClose(await estimatesOf(counted), estimates, 1e-9, 1e-12);
    expectClose(
      estimates.slice(4),
      [Math.log((a * d) / (b * c)), Math.sqrt(1 / a + 1 / b + 1 / c + 1 / d)],
      1e-9,
    );
  });

  test("an empty cell is a boundary", async () =>
    expect(notesOf(await fit("cbind(yes, yes * also) ~ 1", "binom2.or"))).toContain("never occurs"));

  test("the DIST functions refuse them", () =>
    expectRefusal(call("DIST.PDF", 1, "dirichlet", "shape1=1"), "one number"));
});

describe("varying coefficients", () => {
  test("with identity links they are a regression with interactions", async () => {
    const [model, plain] = [
      await fit("time ~ z", "normal.vcm", "form2=~ x"),
      await fit("time ~ z * x", "uninormal"),
    ];
    const row = [
      ["z", "x"],
      [1, 0.3],
    ];
    expectClose(
      await numbers("PREDICT.INTERVAL", model, row, "confidence"),
      await numbers("PREDICT.INTERVAL", plain, row, "confidence"),
      1e-8,
    );
    expectClose(
      await numbers("MODEL.RESIDUALS", model, DATA),
      await numbers("MODEL.RESIDUALS", plain, DATA),
      1e-8,
    );
    expect(await statistic(model, "warnings")).toEqual(await statistic(plain, "warnings"));
  });

  test("multilogit coefficients are shown as shares of 1, and links take arguments", async () => {
    const family =
      "normal.vcm(link.list=list('(Default)'=multilogit, z=logoff), earg.list=list(z='list(offset=2)'))";
    const model = await fit("I(0.3 + 0.7 * x - z + time / 1000) ~ 1", family, "form2=~ x + z");
    const shown = Object.fromEntries(await call("MODEL.COEF", model, "parameters"));
    expectClose([shown["coeff:(Intercept)"] + shown["coeff:x"]], [1], 1e-14);
    expectClose([shown["coeff:z"]], [Math.exp((await estimatesOf(model))[2]) - 2], 1e-12);
  });

  test("coefficients that cannot be told apart are not estimated", async () => {
    const model = await fit("time ~ x", "normal.vcm", "form2=~ x");
    expect([await statistic(model, "status"), notesOf(model)]).toEqual([
      ["failed"],
      expect.stringContaining("both the formula and form2"),
    ]);
  });
});

test.each([
  ["time ~ 1", "normal.vcm", "", ["form2", "uninormal"]],
  ["time ~ 1", "gamma2", "form2=~ x", ["normal.vcm"]],
  ["time ~ 1", "normal.vcm(link.list=list(w=log))", "form2=~ x", ['"w"', "(Intercept), x"]],
  ["time ~ 1", "normal.vcm(link.list=list(x=multilogit))", "form2=~ x", ["at least two"]],
  ["time ~ 1", "gamma2(type.fitted=Qlink)", "", ["no quantile link"]],
  ["time ~ 1", "rayleigh(lscale=expQlink(p=0.5))", "", ["rayleighQlink"]],
  ["time ~ 1", "rayleigh(lscale=rayleighQlink(p=c(0.2, 0.5)))", "", ["one quantile"]],
  ["time ~ 1", "laplace", "vcov=observed", ["corner"]],
  ["time ~ 1", "vonmises", "", ['"time"', "radians"]],
  ["z ~ 1", "tobit", "", ['"z"', "from 0 up"]],
  ["cbind(z, x) ~ 1", "gev", "", ["gevff"]],
  ["yes ~ 1", "betabinomial", "", ["one trial"]],
  ["cbind(yes, count) ~ 1", "posbinomial", "", ['"yes" is 0', "zabinomial"]],
  ["time ~ 1", "binormal", "", ["1 column", "two columns"]],
  ["cbind(x, time) ~ 1", "dirichlet", "", ["x, time", "row 2", "add up to 1"]],
  ["cbind(yes, status) ~ 1", "binom2.or", "", ["yes, status", "0 or 1"]],
  ["cbind(yes, g) ~ 1", "binom2.or", "", ['"g"', "I(y == 'yes')"]],
  ["cbind(z, x) ~ time", "binormal(eq.mean=TRUE, zero=2)", "", ["share its coefficients"]],
])("%s, %s, %s is refused", (formula, family, options, words) =>
  expectRefusal(fit(formula, family, options), ...words),
);
