import { drawsFrom, SOUND } from "../../../bench/planted-faults.mjs";
import { FOOD_MARKET, GUM_TRIALS, HORMONE, TREES } from "../../../functions/help/datasets";
import { fitLinear, fitMeta, fitVglm, validateModel } from "../../../index";
import { sequence, uniforms } from "../../support/random";
import { call, expectClose, expectRefusal, numbers, statistic, table, withCell } from "../../support/sheet";

const draw = () => drawsFrom(uniforms(2));
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const withFolds = ([header, ...rows], count) => [
  [...header, "fold"],
  ...rows.map((row, i) => [...row, i % count]),
];
const column = (data, name) => data.slice(1).map((row) => row[data[0].indexOf(name)]);
const valueOf = ({ measures }, name) => measures.find((each) => each.name === name);

/** What `score` gives for each fold's rows, from a fit that is typed out on the other rows. */
async function byHand(data, [fitter, ...given], score) {
  const [header, ...rows] = data;
  const scores = [];
  for (const fold of new Set(column(data, "fold"))) {
    const part = (held) => [header, ...rows.filter((row) => (row.at(-1) === fold) === held)];
    scores.push(...(await score(await call(fitter, part(false), ...given), part(true))));
  }
  return scores;
}

const counts = withFolds(SOUND.Poisson.rows(90, draw()), 3);
const grades = withFolds(SOUND.ordinal.rows(120, draw()), 3);

test.each(
  [
    [withFolds(TREES, 4), "MLM.FIT", "Volume ~ ns(Girth, df=3) + offset(Height / 10)", "weights=1 / Girth"],
    [withFolds(TREES, 4), "MLM.FIT", "Volume ~ s(Girth, k=5)", "method=ml"],
    [counts, "VGLM.FIT", "y ~ x + g", "poissonff", "exposure=z"],
    [counts, "VGLM.FIT", "y ~ x + g", "quasipoisson", "offset=z / 5"],
    [
      counts,
      "VGLM.FIT",
      "y ~ x",
      "uninormal(zero=NULL)",
      "constraints=list('(Intercept)'=diag(2), x=rbind(1, 0.2))",
    ],
    [
      withFolds(FOOD_MARKET, 5),
      "SYSTEM.FIT",
      "demand: consump ~ price + income; supply: consump ~ price + farmPrice + trend",
      "3SLS",
      "inst=~ income + farmPrice + trend, restrict='demand_price = -supply_price', maxiter=3",
    ],
    [
      withFolds(GUM_TRIALS, 5),
      "META.FIT",
      "PD + AL ~ 1",
      "var_PD, var_AL",
      "Scor=0.4, bscov=diag, method=ml",
    ],
  ].map(([data, ...fit]) => [fit.join(" "), data, fit]),
)("every option carries over: %s", async (_, data, fit) => {
  const residuals = await byHand(data, fit, async (model, held) =>
    (await call("MODEL.RESIDUALS", model, held)).slice(1),
  );
  const expected = residuals[0].map((__, k) => Math.sqrt(mean(residuals.map((row) => row[k] ** 2))));
  const model = await call(fit[0], data, ...fit.slice(1));
  expectClose(await numbers("MODEL.VALIDATE", model, data, "rmse", "folds=fold"), expected, 1e-9);
});

test("leaving out one row at a time gives the PRESS residuals, and the baseline those of the mean", async () => {
  const report = await call("MLM.FIT", TREES, "Volume ~ Girth");
  const [residuals, leverages] = [
    await numbers("MODEL.RESIDUALS", report, TREES),
    await numbers("MODEL.INFLUENCE", report, TREES, "leverage"),
  ];
  const errors = residuals.map((value, row) => value / (1 - leverages[row]));
  const centred = column(TREES, "Volume").map((value, _, all) => value - mean(all));
  const result = validateModel(fitLinear(TREES, "Volume ~ Girth"), TREES, { folds: 31 });
  const { value, baseline } = valueOf(result, "mae");
  expectClose(
    [value, baseline],
    [mean(errors.map(Math.abs)), (mean(centred.map(Math.abs)) * 31) / 30],
    1e-10,
  );
  const explained = 1 - mean(errors.map((each) => each ** 2)) / mean(centred.map((each) => each ** 2));
  expectClose([valueOf(result, "r.squared").value], [explained], 1e-10);
});

test("the log score and coverage of a linear model are those of its sigma and its limits", async () => {
  const [data, fit] = [withFolds(TREES, 4), ["MLM.FIT", "Volume ~ Girth"]];
  const scores = await byHand(data, fit, async (model, held) => {
    const [sigma] = await statistic(model, "sigma");
    const limits = (await call("PREDICT.INTERVAL", model, held, "prediction", 0.8)).slice(1);
    return column(held, "Volume").map((y, row) => [
      -(((y - limits[row][0]) / sigma) ** 2) / 2 - Math.log(sigma * Math.sqrt(2 * Math.PI)),
      Number(y >= limits[row][1] && y <= limits[row][2]),
    ]);
  });
  const result = validateModel(fitLinear(data, fit[1]), data, { folds: "fold", level: 0.8 });
  const found = ["log.score", "coverage"].map((name) => valueOf(result, name).value);
  expectClose(
    found,
    [0, 1].map((k) => mean(scores.map((row) => row[k]))),
    1e-10,
  );
});

test("categories are scored by their probabilities, in the order of levels", async () => {
  const words = ["none", "some", "much", "all"];
  const data = grades.map((row, i) =>
    i === 0 ? row : row.map((cell, k) => (k === 3 ? words[cell - 1] : cell)),
  );
  const fit = ["VGLM.FIT", "y ~ x + z", "propodds", `levels=c(${words})`];
  const scores = await byHand(data, fit, async (model, held) =>
    (await call("VGLM.PREDICT", model, held, "response")).slice(1).map((chances, row) => {
      const came = words.indexOf(column(held, "y")[row]);
      const brier = 4 * mean(chances.map((chance, k) => (chance - Number(k === came)) ** 2));
      return [Math.log(chances[came]), brier, Number(chances[came] === Math.max(...chances))];
    }),
  );
  const { measures } = validateModel(fitVglm(data, fit[1], fit[2], { levels: words }), data, {
    folds: "fold",
  });
  expect(measures.map(({ name }) => name)).toEqual(["log.score", "brier", "accuracy"]);
  expectClose(
    measures.map(({ value }) => value),
    [0, 1, 2].map((k) => mean(scores.map((row) => row[k]))),
    1e-9,
  );
});

test("the AUC counts the pairs of a yes and a no that are in order, and ties as half", async () => {
  const data = withFolds(SOUND.logistic.rows(150, draw()), 3);
  const rows = await byHand(data, ["VGLM.FIT", "y ~ g + I(x > 0)", "binomialff"], async (model, held) =>
    (await numbers("VGLM.PREDICT", model, held, "response")).map((chance, row) => [
      chance,
      column(held, "y")[row],
    ]),
  );
  const of = (outcome) => rows.filter(([, y]) => y === outcome).map(([chance]) => chance);
  const expected = mean(of(1).flatMap((yes) => of(0).map((no) => (1 + Math.sign(yes - no)) / 2)));
  const { value, baseline } = valueOf(
    validateModel(fitVglm(data, "y ~ g + I(x > 0)", "binomialff"), data, { folds: "fold" }),
    "auc",
  );
  expectClose([value, baseline], [expected, 0.5], 1e-12);
});

test("a censored row is scored by its chance of lasting so long", async () => {
  const data = withFolds(SOUND["censored Weibull"].rows(90, draw()), 3);
  const fit = ["VGLM.FIT", "y ~ x", "exponential", "censor=failed"];
  const scores = await byHand(data, fit, async (model, held) =>
    (await numbers("VGLM.PREDICT", model, held, "response")).map(
      (life, row) => -column(held, "failed")[row] * Math.log(life) - column(held, "y")[row] / life,
    ),
  );
  const model = await call(fit[0], data, ...fit.slice(1));
  expectClose(await numbers("MODEL.VALIDATE", model, data, "log.score", "folds=fold"), [mean(scores)], 1e-9);
  await expectRefusal(call("MODEL.VALIDATE", model, data, "rmse"), "censored", "log.score");
});

describe("folds", () => {
  test("run forward in time with lags", async () => {
    const errors = [];
    for (const end of [25, 37]) {
      const model = await call("MLM.FIT", HORMONE.slice(0, end + 1), "level ~ lag(level)");
      errors.push(...(await call("MODEL.RESIDUALS", model, HORMONE)).slice(end + 1, end + 13).flat());
    }
    const { value, rows } = valueOf(
      validateModel(fitLinear(HORMONE, "level ~ lag(level)"), HORMONE, { folds: 2 }),
      "mae",
    );
    expectClose([value, rows], [mean(errors.map(Math.abs)), 23], 1e-10);
    const mixed = withFolds(HORMONE, 3);
    expect(() => validateModel(fitLinear(mixed, "level ~ lag(level)"), mixed, { folds: "fold" })).toThrow(
      "must follow",
    );
  });

  test("keep clusters and groups together, unless known groups are the question", () => {
    const { normal } = draw();
    const effects = sequence(12, () => 3 * normal());
    const data = table({
      shop: sequence(120, (row) => row % 12),
      x: sequence(120, normal),
      y: sequence(120, (row) => effects[row % 12] + normal()),
    });
    const rmse = (model, options) => valueOf(validateModel(model, data, options), "rmse").value;
    const [clustered, grouped] = [
      fitLinear(data, "y ~ x", { cluster: "shop" }),
      fitLinear(data, "y ~ x + (1 | shop)"),
    ];
    for (const model of [clustered, grouped]) {
      expectClose([rmse(model, { folds: 12 })], [rmse(model, { folds: "shop" })], 1e-9);
    }
    expect(rmse(grouped, { groups: true })).toBeLessThan(rmse(grouped) / 2);
    // A new group's effect is part of its spread. Without it the log score would be below -4.
    expect(valueOf(validateModel(grouped, data), "log.score").value).toBeGreaterThan(-3);
  });

  test("split the cases of a table of counts", () => {
    const data = table({ x: [0, 0, 1, 1], y: [0, 1, 0, 1], n: [80, 20, 30, 70] });
    const { value, rows } = valueOf(
      validateModel(fitVglm(data, "y ~ x", "binomialff", { weights: "n" }), data),
      "accuracy",
    );
    expect([value, rows]).toEqual([0.75, 200]);
  });

  test.each([
    ["share ~ x", "quasibinomial"],
    ["y / n ~ x", "quasibinomial"],
    ["y / n ~ x", "poissonff"],
    ["whole / n ~ x", "poissonff"],
  ])("keep whole the rows of %s by %s, whose weights are not copies", (formula, family) => {
    const [x, y, n] = [
      [1, 2, 3, 4, 5, 6],
      [1, 4, 2, 7, 5, 9],
      [8, 10, 9, 12, 7, 11],
    ];
    const [share, whole] = [y.map((count, i) => count / n[i]), y.map((count, i) => count * n[i])];
    const data = table({ x, y, n, share, whole });
    const model = fitVglm(data, formula, family, { weights: "n" });
    const [drawn, given] = [6, "x"].map(
      (folds) => validateModel(model, data, { folds, measures: ["rmse"] }).measures[0],
    );
    expect(drawn.rows).toBe(6);
    expectClose([drawn.value], [given.value], 1e-9);
  });

  test("do not hold out a study that has no effect", () => {
    const data = table({ y: [0.1, 0.3, 0.5, -0.1, 0.6, ""], v: [0.01, 0.02, 0.03, 0.02, 0.05, ""] });
    expect(validateModel(fitMeta(data, "y ~ 1", "v"), data).notes).toEqual(["5 folds drawn at random."]);
  });

  test("follow the seed", () => {
    const rmse = (seed) =>
      valueOf(validateModel(fitLinear(TREES, "Volume ~ Girth"), TREES, { seed }), "rmse").value;
    expect(rmse(undefined)).toBe(rmse(1));
    expect(rmse(2)).not.toBe(rmse(1));
  });

  test("leave out and name a row whose category no other fold has", () => {
    const data = withCell(counts, 5, 2, "rare");
    const { measures, notes } = validateModel(fitLinear(data, "y ~ x + g"), data);
    expect(measures[0].rows).toBe(89);
    expect(notes[1]).toContain("1 row (6 of the range)");
    const odd = withCell(grades, 5, 3, 9);
    expect(validateModel(fitVglm(odd, "y ~ x", "propodds"), odd).measures[0].rows).toBe(119);
  });
});

test("a fit to two ranges is validated as its formula is", () => {
  const [y, x] = [TREES.map((row) => row.slice(2)), TREES.map((row) => row.slice(0, 2))];
  const ofFormula = validateModel(fitLinear(TREES, "Volume ~ 0 + Girth + Height"), TREES);
  expect(validateModel(fitLinear(y, x, { intercept: false }), TREES)).toEqual(ofFormula);
});

test("what cannot be fitted again exactly is refused", async () => {
  const model = await call("MLM.FIT", TREES, "Volume ~ Girth");
  await expectRefusal(call("MODEL.VALIDATE", model, withCell(TREES, 3, 0, 9.9)), "not the rows");
  await expectRefusal(call("MODEL.VALIDATE", model, TREES, "auc"), "two categories", "rmse");
  await expectRefusal(call("MODEL.VALIDATE", model, TREES, undefined, "folds=1"), "from 2");
  await expectRefusal(
    call("MODEL.VALIDATE", model, TREES, undefined, "folds=Height, seed=2"),
    "seed",
    "Height",
  );
  expect(() => validateModel({ ...fitLinear(TREES, "Volume ~ Girth"), asked: undefined }, TREES)).toThrow(
    "earlier release",
  );
});

describe("scale=original", () => {
  const data = withFolds(TREES, 3);
  const measures = async ([fitter, ...given], options = "") =>
    (
      await call("MODEL.VALIDATE", await call(fitter, data, ...given), data, null, `folds=fold${options}`)
    ).slice(1);
  const named = (rows, name) => rows.find((row) => row[0] === name);

  test.each([
    [["MLM.FIT", "log(Volume) ~ Girth"], (y) => -Math.log(y)],
    [["MLM.FIT", "I(1 / Volume) ~ I(1 / Girth^2)"], (y) => -2 * Math.log(y)],
    [["VGLM.FIT", "sqrt(Volume) ~ Girth", "gamma2"], (y) => -Math.log(2 * Math.sqrt(y))],
  ])("scores the medians and the density of the column: %j", async (fit, logSlope) => {
    const [written, original] = [await measures(fit), await measures(fit, ", scale=original")];
    const errors = await byHand(data, fit, async (model, held) => {
      const rows = (await call("PREDICT.INTERVAL", model, held, null, null, "scale=original")).slice(1);
      return column(held, "Volume").map((y, i) => Math.abs(y - rows[i][0]));
    });
    expect(named(original, "mae")[1]).toBe("Volume");
    expectClose(
      ["mae", "log.score", "coverage"].map((name) => named(original, name)[2]),
      [
        mean(errors),
        named(written, "log.score")[2] + mean(column(data, "Volume").map(logSlope)),
        named(written, "coverage")[2],
      ],
      1e-7,
    );
  });

  test("changes nothing where the response is a column", async () => {
    const fit = ["MLM.FIT", "Volume ~ Girth"];
    expect(await measures(fit, ", scale=original")).toEqual(await measures(fit));
  });
});
