import { fitVglm } from "../../../index";
import reference from "../../reference/families.json";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic, table } from "../../support/sheet";

const { data, newdata } = reference;
const fit = (...given) => call("VGLM.FIT", data, ...given);
const matrix = async (model) => numbers("MODEL.COEF", await model, "matrix");

test.each([
  [
    "zn ~ x",
    "zinegbinomial(lphi='logit', lk=logoff, ek=list(offset=1), ephi=list(), ik=2, method.init=2, nsimEIM=9)",
    "zinegbinomial(lpstr0 = logitlink, lsize = logofflink(offset = 1), isize = 2, imethod = 2)",
  ],
  ["lo ~ 1", "logff(link='logit', init.c=0.9)", "logff(lshape = logitlink, ishape = 0.9)"],
  [
    "u ~ 1",
    "betaff(link=logoff, earg=list(offset=1), i1=2, trim=0.1)",
    "betaR(lshape1 = logofflink(offset = 1), lshape2 = logofflink(offset = 1), ishape1 = 2, trim = 0.1)",
  ],
  [
    "li ~ 1",
    "lino(lshape1=identity, lshape2=identity, ilambda=10)",
    "lino(lshape1 = identitylink, lshape2 = identitylink, ilambda = 10)",
  ],
  [
    "we ~ 1",
    "weibullR(link.list=list('(Default)'='loge', shape='logoff'), earg.list=list(shape='list(offset = -1)'))",
    "weibullR(lscale = loglink, lshape = logofflink(offset = -1))",
  ],
  ["be ~ 1", "benini1(2, type.fitted=perc)", "benini1(type.fitted = quantiles, y0 = 2)"],
  ["o ~ 1", "multinomial(link=multilogit(refLevel=1))", "multinomial(link = multilogitlink(refLevel = 1))"],
])("%s with %s is saved under today's names", (formula, family, saved) => {
  const model = fitVglm(data, formula, family);
  expect([model.family, model.status]).toEqual([saved, "converged"]);
  expect(fitVglm(data, formula, saved).coefficients).toEqual(model.coefficients);
});

describe("starting values", () => {
  test.each([
    [
      "da ~ x",
      "dagum",
      "gscale=exp(-5:5), gshape1.a=seq(0.75, 4, by=0.25), gshape2.p=exp(-5:5), probs.y=c(0.25, 0.5, 0.75)",
    ],
    ["da ~ x", "dagum", "iscale=1e4, ishape2.p=300, imethod=3"],
    ["ku ~ x", "kumar", "gshape1=exp(2*ppoints(5) - 1), tol12=1e-4"],
    ["oz ~ x", "oizeta", "gpstr1=ppoints(8), gshape=exp((-3:3)/4)"],
    ["cbind(zn, lo) ~ x", "negbinomial", "isize=c(2, 5), byrow.arg=TRUE, ishrinkage=0.5, cutoff.prob=0.999"],
    ["zn ~ x", "zanegbinomial", "gprobs.y=(0:9)/10, gsize.mux=exp(c(-30, -20, -15, -10, -6:3))"],
    ["o ~ x", "multinomial", "imu=c(0.1, 0.2, 0.3, 0.4)"],
  ])("%s with %s(%s) has the same maximum", async (formula, family, hints) =>
    expectClose(await matrix(fit(formula, `${family}(${hints})`)), await matrix(fit(formula, family)), 1e-7),
  );

  test("they are used: from the estimates, one iteration is enough", async () => {
    const rows = await call("MODEL.COEF", await fit("cbind(we, da) ~ 1", "weibullR"), "parameters");
    const [scale1, shape1, scale2, shape2] = rows.map(([, value]) => value);
    const status = async (family) => statistic(await fit("cbind(we, da) ~ 1", family, "maxit=1"), "status");
    expect(await status("weibullR")).toEqual(["failed"]);
    expect(await status(`weibullR(iscale=c(${scale1}, ${scale2}), ishape=c(${shape1}, ${shape2}))`)).toEqual([
      "converged",
    ]);
    const one = async (family) => statistic(await fit("we ~ 1", family, "maxit=1"), "status");
    expect(await one(`weibullR(gscale=c(9, ${scale1}), gshape=c(${shape1}, 7))`)).toEqual(["converged"]);
  });
});

test.each([
  ["zero='location1'", [0, 1, 1, 1]],
  ["zero='scale'", [1, 0, 1, 0]],
  ["zero='SCALE2'", [1, 1, 1, 0]],
  ["zero=c('LOCAT', 'scale2')", [1, 1, 1, 0]],
  ["zero=c(-2, 3)", [1, 0, 0, 0]],
])("%s leaves the slopes %j", async (argument, sloped) => {
  const model = await fit("cbind(l1, l2) ~ x", `logistic(${argument})`);
  expect((await matrix(model)).slice(4).map((value) => Number(value !== 0))).toEqual(sloped);
  expect(notesOf(model).includes('"LOCAT" was skipped')).toBe(argument.includes("LOCAT"));
});

test("the two forms of parallel agree, and never tie cumulative thresholds", async () => {
  const [free, tied] = ["FALSE ~ 1 + g", "TRUE ~ x + w"].map((form) =>
    fit("o ~ x + g + w", `cumulative(parallel=${form})`),
  );
  expect(await matrix(tied)).toEqual(await matrix(free));
});

test.each([
  [3, 5, 7],
  [1, 0, 1],
])("several binomials count successes such as %d out of their weights", async (...first) => {
  const rows = table({ first, second: [0, 1, 1], m: [10, 10, 12], n: [8, 9, 8] });
  const model = await call(
    "VGLM.FIT",
    rows,
    "cbind(first, second) ~ 1",
    "binomialff(multiple.responses=TRUE)",
    "weights=cbind(m, n)",
  );
  const shares = [(first[0] + first[1] + first[2]) / 32, 2 / 25];
  expectClose(await numbers("MODEL.COEF", model, "parameters"), shares, 1e-10);
  expectClose(
    await numbers("MODEL.RESIDUALS", model, rows.slice(0, 2)),
    [first[0] / 10 - shares[0], -shares[1]],
    1e-9,
  );
});

test("a family's usage can be typed as VGAM prints it", async () => {
  const usage = `oizeta(lpstr1 = "logitlink", lshape = "loglink", type.fitted = c("mean", "shape", "pobs1", "pstr1", "onempstr1"),
    ishape = NULL, gpstr1 = ppoints(8), gshape = exp((-3:3) / 4), zero = NULL)`;
  expectClose(await matrix(fit("oz ~ 1", usage)), await matrix(fit("oz ~ 1", "oizeta")), 1e-7);
});

test("the percentiles 0 and 100 are the ends of the support", async () => {
  const ends = async (...given) =>
    numbers("VGLM.PREDICT", await fit(...given), null, "quantiles", "percentiles=c(0, 100)");
  expect([await ends("u ~ 1", "kumar"), await ends("ze ~ 1", "zetaff")]).toEqual([
    [0, 1],
    [1, null],
  ]);
});

test("oim takes the standard errors from the observed information", async () => {
  const errors = async (...given) => numbers("MODEL.COEF", await fit("da ~ x", ...given), "se");
  expect(await errors("dagum(oim=TRUE)")).toEqual(await errors("dagum", "vcov=observed"));
  expect(await errors("dagum(oim=TRUE)")).not.toEqual(await errors("dagum"));
});

describe("a formula for a parameter", () => {
  test("overrides zero, and keeps the main offset away from it", async () => {
    const own = await fit("zn ~ x + offset(log(w)); size ~ g", "negbinomial");
    const constrained = await fit(
      "zn ~ x + g + offset(cbind(log(w), 0))",
      "negbinomial",
      "constraints=list(g=rbind(0, 1))",
    );
    expect(await matrix(own)).toEqual(await matrix(constrained));
    expect(await numbers("PREDICT.INTERVAL", own, data.slice(0, 3))).toEqual(
      await numbers("PREDICT.INTERVAL", constrained, data.slice(0, 3)),
    );
    expect(await statistic(own, "warnings")).toEqual([""]);
  });

  test("codes its categories on its own", async () => {
    const logLik = async (formula) => statistic(await fit(formula, "uninormal"), "logLik");
    expectClose(await logLik("l1 ~ 0 + g; sd ~ g"), await logLik("l1 ~ g; sd ~ g"), 1e-13);
    expectClose(await logLik("l1 ~ g * x; sd ~ g:x"), await logLik("l1 ~ g * x; 2 ~ x + x:g"), 1e-13);
  });

  test("serves every response, or the one that it numbers", async () => {
    const slopes = async (side) =>
      (await matrix(fit(`cbind(l1, l2) ~ 1; ${side} ~ x`, "logistic"))).slice(4).map(Boolean);
    expect(await slopes("scale")).toEqual([false, true, false, true]);
    expect(await slopes("scale2")).toEqual([false, false, false, true]);
  });
});

test("type.fitted chooses among the family's own fitted values", async () => {
  const model = await fit("cbind(zb, 8 - zb) ~ x", "zibinomialff(type.fitted=pobs0)");
  const row = newdata.slice(0, 2);
  const [prob, rest] = await numbers("VGLM.PREDICT", model, row, "parameters");
  const fitted = async (options) => (await numbers("VGLM.PREDICT", model, row, "response", options))[0];
  const kinds = [
    "",
    "trials=3",
    "type.fitted=mean",
    "type.fitted=prob",
    "type.fitted=pstr",
    "type.fitted=onem",
  ];
  const zeros = (trials) => 1 - rest + rest * (1 - prob) ** trials;
  expectClose(
    await Promise.all(kinds.map(fitted)),
    [zeros(8), zeros(3), rest * prob, prob, 1 - rest, rest],
    1e-13,
  );
});

test("betaff lists its shapes among its parameters, but does not untransform to them", async () => {
  const model = await fit("u ~ 1", "betaff");
  const shapes = await numbers(
    "VGLM.PREDICT",
    await fit("u ~ 1", "betaR"),
    null,
    "parameters",
    "se.fit=TRUE",
  );
  expectClose(
    (await numbers("VGLM.PREDICT", model, null, "parameters", "se.fit=TRUE")).slice(4),
    shapes,
    1e-8,
  );
  expect((await call("VGLM.PREDICT", model, null, "link", "untransform=TRUE"))[0]).toEqual(["mu", "phi"]);
});

test.each([
  ["o ~ x", "multinomial(zero=2, nointercept=1:3)", "", ["no coefficient"]],
  ["o ~ x + w", "multinomial(zero=2, parallel=TRUE ~ w)", "", ["parallel", '"w"', "zero"]],
  ["o ~ x", "multinomial(parallel=TRUE, nointercept=1)", "", ["parallel", "nointercept"]],
  [
    "o ~ x",
    "multinomial(nointercept=1)",
    "constraints=list('(Intercept)'=diag(3))",
    ["constraints", "nointercept"],
  ],
  ["o ~ x", "propodds", "constraints=list(x=diag(3))", ["parallel", "constraints"]],
  ["o ~ x", "propodds(parallel=FALSE)", "", ["cumulative"]],
  ["o ~ x + g; 2 ~ x", "propodds", "", ['"g"', "leaves it out"]],
  ["o ~ x", "acat(parallel=TRUE ~ z)", "", ['"z"', "no term"]],
  ["o ~ x", "acat(parallel=g ~ x)", "", ["TRUE or FALSE"]],
  ["o ~ x", "multinomial(link=probit)", "", ["multilogitlink"]],
  ["o ~ x", "cumulative(link=multilogit)", "", ["multinomial"]],
  ["o ~ x", "multinomial(refLevel=7)", "", ['"7"', "1 to 4"]],
  ["zn ~ x; sise ~ x", "negbinomial", "", ["sise", "size"]],
  ["zn ~ x; size ~ x; size ~ g", "negbinomial", "", ["two formulas"]],
  ["zn ~ x; g", "negbinomial", "", ["size ~ x"]],
  ["zn ~ x; size ~ 1", "negbinomial", "constraints=list(x=diag(2))", ["constraints", "formula of size"]],
  ["zn ~ x", "negbinomial(bred=TRUE)", "", ["bred"]],
  ["zn ~ x", "negbinomial(isize=-1)", "", ["isize", '"-1"']],
  ["zn ~ x", "zinegbinomial(lphi=probit, lpstr0=logit)", "", ["lpstr0", "twice"]],
  ["zn ~ x", "zipoisson(type.fitted=munb)", "", ["munb", "lambda"]],
  ["zn ~ x", "negbinomial(oim=TRUE)", "vcov=expected", ["oim", "vcov"]],
  ["I(zb > 0) ~ x", "zibinomial", "", ["one trial"]],
  ["be ~ x", "benini1", "", ["y0"]],
  ["be ~ x", "benini1(y0=3)", "", ['"be"', "row", "above 3"]],
  ["da ~ x", "kumar", "", ['"da" is 1.9973', "row 3", "between 0 and 1"]],
  ["zp ~ x", "zetaff", "", ['"zp" is 0', "from 1 up"]],
  ["u ~ x", "betaff(A=1, B=0)", "", ["lower limit"]],
  ["u ~ x", "betaff(lmu=extlogitlink(min=1, max=0))", "", ["min"]],
  ["f ~ x", "fff(ncp=-1)", "", ["ncp"]],
  ["da ~ x", "dagum(gscale=1:100, gshape1.a=1:100, gshape2.p=1:100)", "", ["combinations"]],
])("%s with %s %s is refused", (formula, family, options, words) =>
  expectRefusal(fit(formula, family, options), ...words),
);

test("a linear model has no formulas for parameters", () =>
  expectRefusal(call("MLM.FIT", data, "l1 ~ x; sd ~ x"), "uninormal"));
