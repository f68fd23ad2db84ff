// Every reproducible number that VGAM's and R's pages print for these models, to the digits printed.
import { MINERS, TREES } from "../../functions/help/datasets";
import seeded from "../reference/spec.json";
import { call, expectClose, numbers, statistic, table } from "../support/sheet";

/** Each number rounds to the printed one, give or take `slack` where VGAM stopped iterating early. */
function expectPrinted(actual, printed, slack = 0) {
  const texts = printed.trim().split(/\s+/);
  expect(actual).toHaveLength(texts.length);
  texts.forEach((text, i) =>
    expectClose([actual[i]], [Number(text)], 0, 0.5 * 10 ** -text.split(".")[1].length + slack),
  );
}

const miners = MINERS.map(([years, ...counts], row) => [row ? Math.log(years) : "let", ...counts]);

test("proportional odds on nested terms predicts the same for the first rows alone", async () => {
  const model = await call(
    "VGLM.FIT",
    miners,
    "cbind(normal, mild, severe) ~ poly(c(scale(let)), 2)",
    "propodds",
  );
  const head = miners.slice(0, 7);
  expectPrinted(await statistic(model, "deviance"), "3.94655");
  expect(await statistic(model, "df.residual")).toEqual([12]);
  expect((await call("VGLM.PREDICT", model, head))[0]).toEqual(["logitlink(P[Y>=2])", "logitlink(P[Y>=3])"]);
  expectPrinted(
    await numbers("VGLM.PREDICT", model, head),
    `-6.6420717 -7.540193 -2.7470610 -3.645182 -1.6175447 -2.515666
     -0.9547998 -1.852921 -0.4876278 -1.385749 -0.1414232 -1.039544`,
    1e-6,
  );
  expectPrinted(
    await numbers("VGLM.PREDICT", model, head, "link", "untransform=TRUE"),
    `0.001302623 0.0005310131 0.060252851 0.0254519377 0.165543769 0.0747672299
     0.277920572 0.1355303291 0.380452564 0.2000873101 0.464703016 0.2612379561`,
    1e-7,
  );
  const terms = (await call("VGLM.PREDICT", model, miners, "terms", "se.fit=TRUE")).slice(1);
  for (const first of [0, 2]) {
    const column = (k) => terms.map((row) => row[first + k]);
    expectPrinted(
      column(0),
      "-5.1276963 -1.2326855 -0.1031692 0.5595757 1.0267477 1.3729523 1.6576137 1.8466615",
      1e-6,
    );
    // VGAM's errors come from the iteration before its last.
    expectPrinted(
      column(1),
      "1.7242629 0.2327739 0.3311413 0.3768132 0.3653147 0.3317412 0.3044709 0.3113166",
      1e-4,
    );
  }
});

test("adjacent categories and their influence", async () => {
  const model = await call("VGLM.FIT", miners, "cbind(normal, mild, severe) ~ let", "acat");
  expectPrinted(await numbers("MODEL.COEF", model, "matrix"), "-8.9360297 -3.0390622 2.1653729 0.9020936");
  const [labels, ...rows] = await call("MODEL.INFLUENCE", model, miners);
  expect(labels).toEqual(["(Intercept):1", "(Intercept):2", "let:1", "let:2"]);
  expectPrinted(
    rows.flat(),
    `-0.73827808  0.35415869  0.20987191 -0.100483419   -0.20653006 -0.08847618  0.05691954  0.024135324
      0.68701036 -0.53528307 -0.17723146  0.138551572   -0.14332598  0.72736516  0.03367589 -0.182188428
     -0.01184705 -0.07833113  0.01542707  0.006407492    0.19287499  0.13332817 -0.06828049 -0.045333144
      0.05572438 -0.15655193 -0.01821525  0.049445161    0.16437144 -0.35620972 -0.05216720  0.109465443`,
    // These too use the information of the iteration before the last.
    1e-5,
  );
  expectClose(
    labels.map((_, k) => rows.reduce((total, row) => total + row[k], 0)),
    [0, 0, 0, 0],
    0,
    1e-12,
  );
});

test("Knight's zeta counts", async () => {
  const rows = table({ y: [1, 2, 3, 4, 5], w: [63, 14, 5, 1, 2] });
  const model = await call("VGLM.FIT", rows, "y ~ 1", "zetaff", "trace=TRUE, weight=w, crit='c'");
  expectPrinted(await numbers("MODEL.COEF", model, "parameters"), "1.682557");
});

test("Benini's shape and median, whose data were not seeded", async () => {
  const rows = table({ y: [Math.exp(Math.sqrt(1 / 7.215386))] });
  const model = await call("VGLM.FIT", rows, "y ~ 1", "benini1(y0 = 1, lshape = 'loge', imethod = 1)");
  expect((await call("MODEL.COEF", model, "matrix"))[0][1]).toBe("loglink(shape)");
  expectPrinted(await numbers("MODEL.COEF", model, "matrix"), "1.976216");
  expectPrinted(await numbers("VGLM.PREDICT", model, null, "response"), "1.363348");
});

test("linear models of several responses", async () => {
  const model = await call("MLM.FIT", seeded.data, "cbind(y.1, y.2) ~ .");
  expectPrinted(
    await numbers("MODEL.COEF", model, "matrix"),
    "0.5773235 -0.4752326 -0.9942677 0.6759778 -1.3306272 0.8322564 -0.5533336 0.6218942",
  );
  expectPrinted(await numbers("MLM.PREDICT", model, seeded.newdata), "-2.905469 1.702384 1.871755 -1.236240");
  const trees = await call("MLM.FIT", TREES, "cbind(Girth, Height) ~ Volume");
  expectPrinted(
    await numbers("MLM.PREDICT", trees, TREES.slice(0, 3)),
    "9.579568 71.39192 9.579568 71.39192",
  );
});
