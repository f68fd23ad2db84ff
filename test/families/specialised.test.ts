import { sum } from "../../src/numerics/vectors";
import specialised from "../reference/specialised.json";
import { sequence } from "../support/random";
import { call, expectClose, expectRefusal, notesOf, numbers, table } from "../support/sheet";

const { data } = specialised;
const fit = (formula, family, options = "") => call("VGLM.FIT", data, formula, family, options);

test("smooth LMS curves give centiles and z-scores by Cole and Green's formulas", async () => {
  const model = await fit("ga ~ s(x); sigma ~ s(x)", "LMS");
  const child = [
    ["x", "ga"],
    [0.4, 2],
  ];
  const [L, M, S] = await numbers("VGLM.PREDICT", model, child, "parameters");
  expectClose(
    await numbers("VGLM.PREDICT", model, child, "quantiles", "percentiles=c(2.5, 50)"),
    [M * (1 - L * S * 1.959963984540054) ** (1 / L), M],
    1e-12,
  );
  expectClose(
    await numbers("MODEL.RESIDUALS", model, child, "quantile"),
    [((2 / M) ** L - 1) / (L * S)],
    1e-10,
  );
});

test("the effect of micmen's column is the average slope of its curve", async () => {
  const model = await fit("mm ~ 1", "Michaelis-Menten", "form2=~ u");
  const [top, half] = await numbers("MODEL.COEF", model, "matrix");
  const slopes = data.slice(1).map(([, u]) => (top * half) / (half + Number(u)) ** 2);
  expectClose((await numbers("MODEL.EFFECTS", model, data)).slice(0, 1), [sum(slopes) / slopes.length], 1e-5);
  expect((await call("MODEL.EXPLAIN", model, data)).flat().join(" ")).toContain("more mm");
});

test("hyperg estimates a population from a recapture, as Lincoln and Petersen do", async () => {
  const model = await call(
    "VGLM.FIT",
    table({ marked: [12], others: [68] }),
    "cbind(marked, others) ~ 1",
    "hyperg(D=150)",
  );
  expectClose((await numbers("MODEL.COEF", model, "parameters")).slice(1), [(150 * 80) / 12], 1e-3);
});

test("beta4 gives no errors for limits at which the data stop abruptly", async () => {
  const y = await numbers(
    "DIST.INV",
    sequence(200, (row) => [(row + 0.5) / 200]),
    "betaR",
    "shape1=1.6, shape2=4",
  );
  const model = await call("VGLM.FIT", table({ y }), "y ~ 1", "beta4");
  expect(notesOf(model)).toContain("a shape is 2 or less");
  expect((await numbers("MODEL.COEF", model, "se"))[0]).toBeNull();
});

test("Rice's density is 0, and no endless sum, far into its tail", async () => {
  expect(await numbers("DIST.PDF", [[1e200]], "riceff", "sigma=1, vee=2")).toEqual([0]);
});

test.each([
  ["sn ~ 1", "skewnormal", "skewnormal3"],
  ["I(nb + 1) ~ 1", "logF", "logff"],
  ["cbind(hy, 8 - hy) ~ 1", "hyperg", "binomial"],
])("%s, %s warns that another model may be meant", async (formula, family, other) =>
  expect(notesOf(await fit(formula, family))).toContain(other),
);

test.each([
  ["cbind(hy, 8 - hy) ~ 1", "hyperg(N=50, D=20)", "", "Remove one"],
  ["cbind(hy, 8 - hy) ~ 1", "hyperg(D=2)", "", "D is 2"],
  ["mm ~ 1", "micmen", "form2=~ u + x", "one column"],
  ["fo ~ 1", "foldnormal(a1=0)", "", "a1"],
  ["tr ~ 1", "triangle(0, Inf)", "", "finite"],
])("%s, %s is refused", (formula, family, options, words) =>
  expectRefusal(fit(formula, family, options), words),
);
