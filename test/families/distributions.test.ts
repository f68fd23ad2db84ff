import { FAMILIES } from "../../src/families/registry";
import { MINERS } from "../../functions/help/datasets";
import catalogue from "../reference/catalogue.json";
import reference from "../reference/families.json";
import { call, expectClose, expectRefusal, numbers } from "../support/sheet";

const TABLED = [
  ...reference.distributions.map((each) => ({ ...each, shares: [1e-6, 0.03, 0.5, 0.9999] })),
  ...catalogue.distributions.map((each) => ({ ...each, shares: [1e-4, 0.03, 0.5, 0.999] })),
];

test.each(TABLED)("$family at $parameters agrees with R", async (expected) => {
  const at = (name, x) => numbers(name, [x], expected.family, expected.parameters);
  expectClose(await at("DIST.INV", expected.shares), expected.quantiles, 1e-8);
  expectClose(await at("DIST.PDF", expected.quantiles), expected.density, 1e-9);
  expectClose(await at("DIST.CDF", expected.quantiles), expected.cdf, 1e-9);
});

test("the result has the shape of x, with each blank and fault in its place", async () => {
  const x = [
    [0, "", "2.5"],
    ["many", { type: "Error", code: "#DIV/0!" }, -1],
  ];
  const [[zero, blank, text], [word, error, below]] = await call("DIST.CDF", x, "poissonff", "lambda=2");
  expectClose([zero, text, below], [Math.exp(-2), 5 * Math.exp(-2), 0], 1e-14);
  expect([blank, word.code, error.code]).toEqual(["", "#VALUE!", "#DIV/0!"]);
});

test.each([
  ["DIST.PDF", [-1, 1.5, 9], "binomialff", "prob=0.5, size=3", [0, 0, 0]],
  ["DIST.PDF", [0, 3], "binomialff", "prob=1, size=3", [0, 1]],
  ["DIST.PDF", [0, 1], "zipoisson", "pstr0=0, lambda=1", [1 / Math.E, 1 / Math.E]],
  ["DIST.PDF", [-1, 0], "weibullR", "scale=4, shape=1", [0, 1 / 4]],
  ["DIST.PDF", [0], "weibullR", "scale=4, shape=1.001", [0]],
  ["DIST.PDF", [0], "weibullR", "scale=4, shape=0.999", [null]],
  ["DIST.PDF", [5, 13, 14], "betaR(A=5, B=13)", "shape1=1, shape2=3", [3 / 8, 0, 0]],
  ["DIST.CDF", [4, 9, 14], "betaff(A=5, B=13)", "mu=9, phi=3", [0, 0.5, 1]],
  ["DIST.INV", [0, 1, 1.1], "kumar", "shape1=2, shape2=2", [0, 1, null]],
  ["DIST.INV", [0, 1], "zetaff", "shape=2", [1, null]],
  ["DIST.PDF", [1, 2, 3, 4], "multinomial", "prob=c(0.2, 0.5, 0.3)", [0.2, 0.5, 0.3, 0]],
  ["DIST.INV", [0.2, 0.21, 0.71], "acat", "prob=c(0.2, 0.5, 0.3)", [1, 2, 3]],
])("%s of %j under %s at %s", async (name, x, family, parameters, expected) =>
  expectClose(await numbers(name, [x], family, parameters), expected, 1e-12),
);

test("a long tail has quantiles past 2^53", async () => {
  // P(Y > y) tends to y^-shape / (shape · ζ(1 + shape)), and ζ(1.1) = 10.5844484649508.
  const [y] = await numbers("DIST.INV", 0.99, "zetaff", "shape=0.1");
  expect(y).toBeGreaterThan(2 ** 53);
  expectClose([1 - y ** -0.1 / 1.05844484649508], [0.99], 1e-13);
});

test.each([
  [reference.data, "u ~ 1", "betaff", 0.4],
  [MINERS, "cbind(normal, mild, severe) ~ 1", "sratio", 2],
  [MINERS, "cbind(normal, mild, severe) ~ 1", "multinomial(refLevel=mild)", 2],
])("the parameters that MODEL.COEF lists are taken as they are (%#)", async (rows, formula, family, x) => {
  const parameters = await call("MODEL.COEF", await call("VGLM.FIT", rows, formula, family), "parameters");
  const shapes = family === "betaff" && (await numbers("DIST.PDF", x, "betaR", parameters.slice(2)));
  expectClose(await numbers("DIST.PDF", x, family, parameters), shapes || [38 / 371], 1e-10);
});

test("draws depend on the seed alone, and follow the cdf", async () => {
  const draw = (count, seed) =>
    numbers("DIST.RAND", count, "dagum", "scale=2, shape1.a=3, shape2.p=0.7", seed);
  const draws = await draw(2000, 5);
  expect(await draw(3, 5)).toEqual(draws.slice(0, 3));
  expect(await draw(3, 6)).not.toEqual(draws.slice(0, 3));
  const shares = draws.map((y) => (1 + (y / 2) ** -3) ** -0.7).sort((a, b) => a - b);
  // Kolmogorov's 1% point.
  expect(Math.max(...shares.map((share, i) => Math.abs(share - (i + 0.5) / 2000)))).toBeLessThan(
    1.63 / Math.sqrt(2000),
  );
});

test("a seed's stream is the Mersenne Twister's, which workbooks rely on", async () => {
  // Its first two outputs from the seed 5489, of which the low 26 and 27 bits make one draw.
  const uniform = (3_499_211_612 % 2 ** 26) / 2 ** 26 + (581_869_302 % 2 ** 27) / 2 ** 53;
  expectClose(await numbers("DIST.RAND", 1, "kumar", "shape1=1, shape2=1", 5489), [uniform], 1e-15);
});

test.each([
  ["dagum", "scale=2, shape1.a=3", ["shape2.p"]],
  ["dagum", "scale=0, shape1.a=3, shape2.p=1", ["scale", '"0"', "above 0"]],
  ["dagum", "scael=2", ["scael", "scale"]],
  ["binomialff", "prob=0.5", ["size"]],
  ["zetaff", "shape=0", ["shape", "above 0"]],
  ["zipoisson", "pstr0=-0.5, lambda=3", ["negative"]],
  ["betaff", "mu=0.5, phi=4, shape1=3", ["shape1", "make it 2"]],
  ["multinomial", "prob=c(0.5, 0.6)", ["add up to 1"]],
  ["benini1", "shape=2", ["y0"]],
])("%s at %s is refused", (family, parameters, words) =>
  expectRefusal(call("DIST.PDF", 1, family, parameters), ...words),
);

test("the count and seed of DIST.RAND are checked", async () => {
  await expectRefusal(call("DIST.RAND", 2e6, "poissonff", "lambda=1"), "1048576");
  await expectRefusal(call("DIST.RAND", 2, "poissonff", "lambda=1", 0.5), "seed", "0.5");
});

test("VGLM.FAMILIES lists every family with its defaults", async () => {
  const rows = await call("VGLM.FAMILIES");
  expect(rows.slice(1).map(([name]) => name)).toEqual(FAMILIES.map(({ name }) => name));
  const row = async (name) => (await call("VGLM.FAMILIES", name))[1].slice(1, 6);
  expect(await row("zanegbinomialff")).toEqual([
    "whole numbers from 0 up",
    "munb, size, onempobs0",
    "loglink, loglink, logitlink",
    "size, onempobs0",
    "mean",
  ]);
  expect(await row("benini1")).toEqual(["numbers above y0", "shape", "loglink", "", "median"]);
  expect((await row("weibullR(lss=FALSE)"))[1]).toBe("shape, scale");
});
