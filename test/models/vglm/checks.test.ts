import reference from "../../reference/checks.json";
import { normal, poisson, sequence, uniforms } from "../../support/random";
import { call, expectClose, numbers, numbersOf, statistic, table } from "../../support/sheet";
import { estimatesOf } from "../../support/simulated";

const fit = (formula, family, options = "", data = reference.data) =>
  call("VGLM.FIT", data, formula, family, options);
const warningsOf = async (...given) => (await statistic(await fit(...given), "warnings")).join(" ");

describe("weights that look like precisions", () => {
  test.each(["1/x^2", "w / 7", "1/(1/w)"])(
    "%s is warned of, unless the errors are robust",
    async (weights) => {
      expect(await warningsOf("y ~ x", "uninormal", `weights=${weights}`)).toMatch(
        /120 rows count as .*MLM\.FIT/,
      );
      expect(await warningsOf("y ~ x", "uninormal", `weights=${weights}, vcov=sandwich`)).toBe("");
    },
  );

  test("counts of rows are not", async () =>
    expect(await warningsOf("y ~ x", "uninormal", "weights=w")).toBe(""));
});

describe("overdispersion", () => {
  test.each(reference.dispersions)(
    "$family reports Pearson's ratio, and its remedies work",
    async (expected) => {
      const { formula, family, ratio, remedy } = expected;
      const warning = await warningsOf(formula, family);
      expect(warning).toContain(`varies ${Number(ratio.toPrecision(ratio < 10 ? 2 : 3))} times`);
      expect(warning).toContain(remedy);
      expect([await warningsOf(formula, remedy), await warningsOf(formula, family, "vcov=sandwich")]).toEqual(
        ["", ""],
      );
    },
  );

  test.each([
    ["wild ~ x", "zipoisson", "zinegbinomial"],
    ["wild ~ x", "zapoissonff", "zanegbinomialff"],
    ["I(wild + 1) ~ x", "pospoisson", "posnegbinomial"],
    ["I(wild^3) ~ x", "geometric", "negbinomial"],
    ["I(wild^3 + 1) ~ x", "exponential", "gamma2"],
    ["cbind(hit, 20 - hit, wild) ~ x", "multinomial", "dirmultinomial"],
    ["cbind(even, wild) ~ x", "poissonff", '"wild" varies'],
  ])("%s, %s is warned of", async (formula, family, words) =>
    expect(await warningsOf(formula, family)).toMatch(new RegExp(`Overdispersion.*${words}`)),
  );

  test("sound counts raise no alarm, however sparse or many, and many wild ones do", async () => {
    const uniform = uniforms(5);

    const alarms = async (rows, centre, spread = 0) => {
      const x = sequence(rows, () => normal(uniform));
      const y = x.map((value) => poisson(Math.exp(centre + value + spread * normal(uniform)), uniform));
      return (await warningsOf("y ~ x", "poissonff", "", table({ x, y }))).includes("Overdispersion");
    };
    const raised = [await alarms(3000, 1)];
    for (const round of sequence(60, Number)) raised.push(await alarms(30, round % 2 ? 2 : -2));
    expect(raised).not.toContain(true);
    expect(await alarms(3000, 1, 0.7)).toBe(true);
  });
});

describe.each(reference.boundaries)("$options on the boundary of $formula, $family", (expected) => {
  const { formula, family, options, settled } = expected;

  test("is that of the model at the limit", async () => {
    const model = await fit(formula, family, options);
    expect(await statistic(model, "status")).toEqual(["boundary"]);
    const slope = (await call("MODEL.COEF", model)).find((row) => row[1] === "x");
    expectClose(slope.slice(2, 4), expected.slope, 1e-6);
    const link = await call(
      "VGLM.PREDICT",
      model,
      table({ x: [1.5, 3.5], g: ["b", "b"] }),
      "link",
      "se.fit=TRUE",
    );
    expectClose(
      link.slice(1).flatMap((row) => row.slice(0, 2)),
      expected.link,
      1e-6,
    );
  });

  test("gives errors and limits just where the ordinary fit does", async () => {
    const rows = table({ x: [2, 2], g: ["b", settled] });
    const gaps = async (model) =>
      [
        ...(await estimatesOf(model)),
        ...(await numbers("PREDICT.INTERVAL", model, rows, "confidence")),
        ...(await numbers("PREDICT.INTERVAL", model, rows)),
      ].map((value) => value === null);
    expect(await gaps(await fit(formula, family, options))).toEqual(await gaps(await fit(formula, family)));
  });
});

test("robust errors do not make a parameter look determined that a boundary leaves free", async () => {
  const rows = table({ x: [2, 2], g: ["b", "c"] });
  const gaps = async (options) => {
    const model = await fit("last ~ x + g", "zapoisson", options);
    return numbersOf(await call("VGLM.PREDICT", model, rows, "parameters", "se.fit=TRUE")).map(
      (value) => value === null,
    );
  };
  const ordinary = await gaps("");
  expect(new Set(ordinary)).toEqual(new Set([true, false]));
  expect(await gaps("cluster=id")).toEqual(ordinary);
});

describe("the Hauck-Donner effect", () => {
  test.each(reference.walds)(
    "$family, z = $z is judged as by hdeff",
    async ({ family, data, z, falling }) => {
      // Under propodds z falls only along the profile, which hdeff does not follow.
      const expected = z.some(
        (value, k) => Math.abs(value) < 4 && (falling[k] || (family === "propodds()" && value > 3)),
      );
      expect((await warningsOf("y ~ x", family, "", data)).includes("Hauck-Donner")).toBe(expected);
    },
  );

  test("a sound slope is not blamed for a predictor far from 0", async () => {
    const { data } = reference.walds[1];
    for (const shift of [-2000, 2000]) {
      expect(await warningsOf(`y ~ I(x + ${shift})`, "binomialff", "", data)).toBe("");
    }
  });
});
