import { MINERS } from "../../functions/help/datasets";
import { TASKS } from "../../functions/worker/tasks";
import reference from "../reference/charts.json";
import { sequence } from "../support/random";
import { call, expectClose, numbers } from "../support/sheet";

const { data, studies } = reference;
const chart = (report, name, more) => TASKS.chart(report, { name, subject: 0, ...more });
const choice = (report, name) => TASKS.outline(report).charts.find((each) => each.name === name);
const spread = (rows) => rows.flatMap(({ estimate, limits }) => [estimate, ...limits]);

describe("studies", () => {
  const [{ weights, ratio, residuals }] = reference.meta;

  test("a forest plot has metafor's weights and ratios, and names that tell the studies apart", async () => {
    const report = await call("META.FIT", studies, "yi ~ 1", "vi");
    const { rows, ratios } = chart(report, "forest", {
      data: [["A title", "", "", "", ""], ...studies],
      exp: true,
    });
    expect([ratios, rows[1].label, rows[2].label]).toEqual([true, "Bell 2002", "Bell 2003"]);
    expectClose(
      rows.slice(0, 6).map(({ weight }) => weight),
      weights,
      1e-6,
    );
    expectClose(spread([rows[6]]), ratio, 1e-6);
    expectClose(
      spread([rows[1]]),
      [0, -1, 1].map((sign) => Math.exp(-0.2 + sign * 1.959963985 * 0.02 ** 0.5)),
      1e-9,
    );
  });

  test("a funnel opens from the pooled effect, or with predictors from a residual of 0", async () => {
    const pooled = chart(await call("META.FIT", studies, "yi ~ 1", "vi"), "funnel", {
      data: studies,
      exp: true,
    });
    const [tip, base] = pooled.funnel;
    expectClose(
      [...tip.limits, pooled.points[0].x, pooled.points[0].y],
      [ratio[0], ratio[0], Math.exp(-0.9), 0.3 ** 0.5],
      1e-6,
    );
    expectClose([base.limits[1]], [ratio[0] * Math.exp(1.959963985 * base.y)], 1e-6);
    const moderated = chart(await call("META.FIT", studies, "yi ~ year", "vi"), "funnel", { data: studies });
    expectClose([moderated.funnel[0].x, ...moderated.points.map(({ x }) => x)], [0, ...residuals], 1e-5);
  });
});

describe("groups", () => {
  const shops = (count) => [
    ["shop", "x", "y"],
    ...sequence(4 * count, (k) => [
      `s${k % count}`,
      Math.cos(k),
      3 * Math.sin(k % count) + Math.cos(k) + Math.sin(k * k),
    ]),
  ];

  test("their effects are those of MODEL.GROUPS, from the highest down", async () => {
    const report = await call("MLM.FIT", shops(8), "y ~ x + (1 | shop)");
    const listed = (await call("MODEL.GROUPS", report)).slice(1).sort((a, b) => b[4] - a[4]);
    const { rows } = chart(report, "groups");
    expect(rows.map(({ label }) => label)).toEqual(listed.map((row) => row[2]));
    expectClose(
      spread(rows),
      listed.flatMap((row) => [row[4], row[6], row[7]]),
      1e-12,
    );
  });

  test("of many, the highest and the lowest are among those drawn", async () => {
    const report = await call("MLM.FIT", shops(130), "y ~ (1 | shop)");
    const effects = (await call("MODEL.GROUPS", report)).slice(1).map((row) => row[4]);
    const { rows, caption } = chart(report, "groups");
    expect([rows[0].estimate, rows.at(-1).estimate]).toEqual([Math.max(...effects), Math.min(...effects)]);
    expect([caption.includes("50 of the 130"), choice(report, "curve")]).toEqual([true, undefined]);
  });

  test("the curve is the average group's, and their column is no axis", async () => {
    const report = await call("MLM.FIT", shops(8), "y ~ (1 | shop) + x");
    expect(choice(report, "curve").axes).toEqual([["x"]]);
    const [{ x, y, prediction }] = chart(report, "curve", { data: shops(8) }).curve;
    const newShop = [
      ["shop", "x"],
      ["new", x],
    ];
    expectClose([y, ...prediction], await numbers("PREDICT.INTERVAL", report, newShop, "prediction"), 1e-10);
  });
});

describe("coefficients", () => {
  test("an ordinal model opens on its slopes, which can be odds ratios", async () => {
    const report = await call("VGLM.FIT", MINERS, "cbind(normal, mild, severe) ~ log(years)", "propodds");
    const [plain, ratios] = [false, true].map((exp) => chart(report, "coefficients", { exp }));
    expect([plain.rows.map(({ label }) => label), ratios.xLabel]).toEqual([["log(years)"], "Odds ratio"]);
    expectClose(spread(ratios.rows), spread(plain.rows).map(Math.exp), 1e-12);
  });

  test("slopes that are not logarithms are never drawn as ratios", async () => {
    const report = await call("MLM.FIT", data, "y ~ g");
    const { ratios, rows } = chart(report, "coefficients", { exp: true });
    expect([ratios, rows[0].label, choice(report, "coefficients").ratios]).toEqual([
      false,
      "g: b vs a",
      false,
    ]);
  });
});

test("a smooth's curve and band are mgcv's, over its own category's rows", async () => {
  const linear = await call("MLM.FIT", data, "y ~ g + s(z) + s(x, by=g)");
  expect(choice(linear, "smooths").subjects).toEqual(["z", "x for g = a", "x for g = b"]);
  const counts = await call("VGLM.FIT", data, "count ~ z + s(x)", "poissonff");
  [chart(linear, "smooths", { data, subject: 2 }), chart(counts, "smooths", { data })].forEach(
    ({ curve }, k) =>
      expectClose(
        [curve[0], curve.at(-1)].flatMap(({ x, y, limits }) => [x, y, ...limits]),
        reference.smooths[k],
        0,
        1e-3,
      ),
  );
});

test("a smooth in a second parameter is that parameter's term of VGLM.PREDICT", async () => {
  const report = await call("VGLM.FIT", data, "y ~ s(x)", "uninormal(zero=NULL)");
  const [{ x, y }] = chart(report, "smooths", { data, subject: 1 }).curve;
  expectClose([y], [(await numbers("VGLM.PREDICT", report, [["x"], [x]], "terms"))[1]], 1e-8);
});

describe("classification", () => {
  const [{ area, wilson }] = reference.classification;
  const fit = (right) => call("VGLM.FIT", data, `cbind(wins, trials - wins) ~ ${right}`, "binomialff");

  test("the ROC curve counts every trial, and a tie as a half", async () => {
    const roc = chart(await fit("round(x)"), "roc", { data });
    expectClose([roc.area, roc.curve.length, roc.curve.at(-1).x, roc.curve.at(-1).y], [area, 8, 1, 1], 1e-12);
  });

  test("a model of one category is calibrated exactly, within Wilson's limits", async () => {
    const { classes } = chart(await fit("g"), "calibration", { data });
    expectClose(
      classes.map(({ y }) => y),
      classes.map(({ x }) => x),
      1e-8,
    );
    expectClose(classes.flatMap(({ limits }) => limits).sort(), [...wilson].sort(), 1e-9);
  });
});
