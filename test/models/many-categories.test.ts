// A factor with many levels is eliminated, and must give what its dummy columns give, which take the dense route.
import { normal, poisson, sequence, uniforms } from "../support/random";
import { call, expectClose, expectRefusal, notesOf, numbers, numbersOf } from "../support/sheet";

function shops(rowCount, levels, withDummies) {
  const uniform = uniforms(7);

  const effects = sequence(levels, () => 0.4 * normal(uniform));
  const dummies = (value) => (withDummies ? sequence(levels - 1, (k) => value(k + 1)) : []);
  const rows = sequence(rowCount, (row) => {
    const [shop, x] = [row % levels, normal(uniform)];
    const eta = effects[shop] + 0.3 * x;
    const [count, latent] = [poisson(Math.exp(1.5 + eta), uniform), eta + Math.log(1 / uniform() - 1)];
    return [
      ...[x, `s${10_000 + shop}`, `day ${Math.floor(7 * uniform())}`, 1 + (row % 3), `row ${row}`],
      ...[
        eta + normal(uniform),
        normal(uniform),
        count,
        poisson(-4 * Math.log(uniform()) * Math.exp(eta), uniform),
      ],
      ...[
        shop === 5 ? 0 : count,
        shop === 0 ? 0 : count,
        Number(latent > 0),
        1 + (latent > -0.7) + (latent > 0.7),
      ],
      ...dummies((level) => Number(shop === level)),
    ];
  });
  const names = "x shop day w id y y2 count spread gap first yes grade".split(" ");
  return [[...names, ...dummies((level) => `d${level}`)], ...rows];
}

const LEVELS = 34;
const DATA = shops(12 * LEVELS, LEVELS, true);
const DUMMIES = `(${sequence(LEVELS - 1, (k) => `d${k + 1}`).join(" + ")})`;
const SOME = DATA.slice(0, LEVELS + 1);
const fit = (data, formula, family, options) =>
  family ? call("VGLM.FIT", data, formula, family, options) : call("MLM.FIT", data, formula, options);
const bothFits = (formula, ...rest) =>
  Promise.all([formula, formula.replace("shop", DUMMIES)].map((each) => fit(DATA, each, ...rest)));

test.each([
  ["cbind(y, y2) ~ x + day + shop", null, "weights=w"],
  ["y ~ x * shop", null, null],
  ["y ~ x + day + shop", null, "cluster=shop, weights=w"],
  ["y ~ x + shop", null, "cluster=day"],
  ["y ~ x + shop", null, "vcov=HC3"],
  ["cbind(y, y2) ~ x + shop", null, "cluster=shop"],
  ["count ~ x + day + shop", "poissonff", "weights=w"],
  ["count ~ x + shop", "poissonff", "cluster=shop"],
  ["count ~ x + shop", "poissonff", "vcov=sandwich"],
  ["gap ~ x + shop", "poissonff", null],
  ["gap ~ x + shop", "poissonff", "cluster=shop"],
  ["gap ~ x + shop", "poissonff", "cluster=day"],
  ["first ~ x + shop", "poissonff", null],
  ["spread ~ x + shop", "negbinomial", null],
  ["grade ~ x + shop", "propodds", null],
  ["y ~ x + shop", "uninormal(zero=NULL)", null],
])("%s by %s with %s has the errors and intervals of its dummy columns", async (formula, family, options) => {
  const [sparse, dense] = await Promise.all(
    (await bothFits(formula, family, options)).map(async (model) => [
      // An estimate that runs to a boundary stops anywhere, and has no error.
      ...(await call("MODEL.COEF", model)).slice(1).flatMap((row) => {
        const [estimate, error] = numbersOf([row]);
        return [error === null ? null : estimate, error];
      }),
      ...(await numbers("PREDICT.INTERVAL", model, SOME, "confidence", null, family && "method=wald")),
      ...(await numbers("MODEL.INFLUENCE", model, SOME.slice(0, 5), "leverage")).slice(1),
    ]),
  );
  expectClose(sparse, dense, 1e-5, 1e-6);
});

test("a term's share is centred on the training means, as its dummies' shares are", async () => {
  const models = await bothFits("count ~ x + shop", "poissonff");
  const [sparse, dense] = await Promise.all(
    models.map((model) => call("VGLM.PREDICT", model, SOME, "terms", "se.fit=TRUE")),
  );
  const covariance = (await call("MODEL.VCOV", models[1])).slice(3).map((row) => row.slice(3));
  const expected = SOME.slice(1).flatMap((row, k) => {
    const centred = row.slice(1 - LEVELS).map((dummy) => dummy - 1 / LEVELS);
    const variance = covariance.flatMap((own, i) => own.map((entry, j) => entry * centred[i] * centred[j]));
    const total = (values) => values.reduce((a, b) => a + b);
    return [
      total(dense[k + 1].filter((_, column) => column > 1 && column % 2 === 0)),
      Math.sqrt(total(variance)),
    ];
  });
  expectClose(
    sparse.slice(1).flatMap((row) => row.slice(2)),
    expected,
    1e-6,
  );
});

test("ANOVA, VIF and the comparison of models test the whole factor", async () => {
  const [[sparse, dense], without] = [await bothFits("y ~ x + shop"), await fit(DATA, "y ~ x")];
  const hypothesis = sequence(LEVELS - 1, (k) => `d${k + 1} = 0`).join("; ");
  expectClose(
    (await numbers("MODEL.ANOVA", sparse)).slice(-4),
    await numbers("MODEL.TEST", dense, hypothesis),
    1e-8,
  );
  // Two terms inflate each other alike.
  const [inflation] = await numbers("MODEL.STATS", dense, "vif");
  expectClose(await numbers("MODEL.STATS", sparse, "vif"), [inflation, inflation], 1e-8);
  expectClose(
    await numbers("MODEL.COMPARE", without, sparse),
    await numbers("MODEL.COMPARE", without, dense),
    1e-8,
  );
  const other = await fit(DATA, "y ~ day + shop");
  expect(notesOf(await call("MODEL.COMPARE", sparse, other))).toContain("not nested");
});

describe("the effects of a factor", () => {
  test.each([
    ["y ~ x + shop", null],
    ["y ~ day * shop", null],
    ["y ~ 0 + shop + shop:x", null],
    ["count ~ x + day + shop", "poissonff"],
    ["count ~ 0 + shop + x", "poissonff(link=sqrtlink)"],
    ["gap ~ x + shop", "poissonff"],
    ["first ~ x + shop", "poissonff"],
    ["yes ~ x + shop", "binomialff"],
    ["grade ~ x + shop", "propodds"],
    ["grade ~ x + shop", "multinomial"],
  ])("in %s by %s are those of a pass over the rows for each category", async (formula, family) => {
    // An offset of 0 that reads the factor changes nothing, but leaves no shortcut.
    const [quick, plain] = await Promise.all(
      [formula, `${formula} + offset(0 * (shop == 's10003'))`].map(async (each) =>
        numbers("MODEL.EFFECTS", await fit(DATA, each, family), DATA.slice(0, 65)),
      ),
    );
    expectClose(quick, plain, 1e-6, 1e-9);
  });
});

describe("3,000 categories", () => {
  const data = shops(15_000, 3000);

  test("are fitted, saved compactly, tested and clustered", async () => {
    const model = await fit(data, "y ~ x + shop");
    const means = sequence(3000, () => [0, 0]);
    data.slice(1).forEach((row, k) => [0, 5].forEach((column, j) => (means[k % 3000][j] += row[column] / 5)));
    const within = data
      .slice(1)
      .map((row, k) => [row[0] - means[k % 3000][0], row[5] - means[k % 3000][1], row[1]]);
    const demeaned = (options) => fit([["x", "y", "shop"], ...within], "y ~ 0 + x", null, options);
    const slopeOf = async (each) =>
      numbersOf((await call("MODEL.COEF", each)).filter((row) => row[1] === "x")).slice(0, 2);
    for (const options of [null, "cluster=shop"]) {
      const [estimate, error] = await slopeOf(await demeaned(options));
      expectClose(
        await slopeOf(await fit(data, "y ~ x + shop", null, options)),
        [estimate, error * Math.sqrt(14_999 / 11_999)],
        1e-9,
      );
    }
    const [smaller] = await numbers("MODEL.STATS", await fit(data, "y ~ x"), "deviance");
    const [larger] = await numbers("MODEL.STATS", model, "deviance");
    expectClose((await numbers("MODEL.ANOVA", model)).slice(-6, -4), [2999, smaller - larger], 1e-9);
    await expectRefusal(call("MODEL.VCOV", model), "3001 coefficients", "MODEL.COEF");
    await expectRefusal(call("MODEL.INFLUENCE", model, data), "15000 rows");
    await expectRefusal(fit(data, "y ~ x + shop", null, "vcov=HC1"), "cluster");
  });

  test("that only number the rows are refused, and a few such are warned of", async () => {
    await expectRefusal(fit(data.slice(0, 3001), "count ~ x + id", "poissonff"), '"id"', "identifies rows");
    expect(notesOf(await fit(data.slice(0, 51), "count ~ id", "poissonff"))).toContain("identifies rows");
  });
});
