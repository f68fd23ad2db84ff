import reference from "../../reference/system-options.json";
import {
  call,
  estimatesAndErrors,
  expectClose,
  expectRefusal,
  notesOf,
  numbers,
  statistic,
  withCell,
} from "../../support/sheet";

const { grunfeld } = reference;
const [header, ...rows] = grunfeld;
const [INVEST, VALUE, CAPITAL, FIRM, YEAR] = ["invest", "value", "capital", "firm", "year"].map((name) =>
  header.indexOf(name),
);
const firms = [...new Set(rows.map((row) => row[FIRM]))].sort();
const fit = (method, options = "", data = grunfeld, formula = "invest ~ value + capital") =>
  call("SYSTEM.FIT", data, formula, method, `panel=firm, time=year${options && `, ${options}`}`);

test.each(reference.panels)("systemfit: $method $options", async (expected) => {
  const model = await fit(expected.method, expected.options);
  expectClose(await estimatesAndErrors(model), expected.coefficients, 1e-7);
  expectClose(await numbers("MODEL.VCOV", model, "residual"), expected.residual, 1e-7);
  expectClose(await statistic(model, "mcelroy"), expected.mcelroy, 1e-7);
});

describe("a shuffled panel with gaps, beside the same data in wide form", () => {
  const kept = rows
    .filter((_, row) => row !== 7 && row !== 52)
    .sort((a, b) => (a[VALUE] % 7) - (b[VALUE] % 7));
  const long = [header, ...kept];
  const years = [...new Set(kept.map((row) => row[YEAR]))];
  const wide = [
    ["year", ...firms.flatMap((_, k) => [`y${k}`, `v${k}`, `c${k}`])],
    ...years.map((year) => [
      year,
      ...firms.flatMap((firm) => {
        const row = kept.find((each) => each[FIRM] === firm && each[YEAR] === year);
        return [INVEST, VALUE, CAPITAL].map((column) => row?.[column] ?? null);
      }),
    ]),
  ];
  const equations = firms.map((_, k) => `log(y${k}) ~ log(v${k}) + c${k}`).join("; ");
  const fitBoth = async (options, inWide = options) => [
    await fit("SUR", options, long, "log(invest) ~ log(value) + capital"),
    await call("SYSTEM.FIT", wide, equations, "SUR", inWide),
  ];
  /** The cells of each long row's own firm and year, from a result for the wide rows. */
  const ownCells = (result) => {
    const width = result[0].length / firms.length;
    return kept.flatMap((row) => {
      const first = width * firms.indexOf(row[FIRM]);
      return result[1 + years.indexOf(row[YEAR])].slice(first, first + width);
    });
  };

  test("estimates, with errors that are clustered by period", async () => {
    const [panel, spread] = await fitBoth("vcov=robust", "cluster=year");
    expectClose(await estimatesAndErrors(panel), await estimatesAndErrors(spread), 1e-9);
  });

  test.each([
    ["SYSTEM.PREDICT", "interval=prediction, se.fit=TRUE"],
    ["PREDICT.INTERVAL", null, null, "scale=original"],
    ["PREDICT.PROBABILITY", 100, null, "scale=original"],
    ["MODEL.RESIDUALS", "studentized"],
  ])("%s gives each row the result of its own firm", async (name, ...rest) => {
    const [panel, spread] = await fitBoth("");
    const expected = ownCells(await call(name, spread, wide, ...rest));
    expectClose(await numbers(name, panel, long, ...rest), expected, 1e-8, 1e-14);
  });
});

test("an effect is averaged over the firm's own rows", async () => {
  const formula = "invest ~ log(value)";
  const chrysler = [header, ...rows.filter((row) => row[FIRM] === firms[0])];
  const alone = await numbers("MODEL.EFFECTS", await call("MLM.FIT", chrysler, formula), chrysler);
  const all = await numbers("MODEL.EFFECTS", await fit("OLS", "", grunfeld, formula), grunfeld);
  expectClose(all.slice(0, alone.length), alone, 1e-9);
});

test("a pooled panel with weights is one weighted regression", async () => {
  const options = "weights=1/value, cluster=firm";
  const pooled = await fit("OLS", `pooled=TRUE, ${options}`);
  const plain = await call("MLM.FIT", grunfeld, "invest ~ value + capital", `${options}, vcov=HC0`);
  expectClose((await estimatesAndErrors(pooled)).slice(0, 6), await estimatesAndErrors(plain), 1e-9);
  for (const type of ["leverage", "cooks"]) {
    const expected = await numbers("MODEL.INFLUENCE", plain, grunfeld, type);
    expectClose(await numbers("MODEL.INFLUENCE", pooled, grunfeld, type), expected, 1e-8);
  }
});

test("a total allows for the firms' related errors within a year", async () => {
  const model = await fit("SUR");
  const next = [
    header,
    ...rows.filter((row) => row[YEAR] === 1954).sort((a, b) => (a[FIRM] < b[FIRM] ? -1 : 1)),
  ];
  const design = next.slice(1).flatMap((row) => [1, row[VALUE], row[CAPITAL]]);
  const ofMeans = (await numbers("MODEL.VCOV", model)).map(
    (value, at) => value * design[at % 15] * design[Math.floor(at / 15)],
  );
  const variance = [...ofMeans, ...(await numbers("MODEL.VCOV", model, "residual"))].reduce((a, b) => a + b);
  const [total, , upper] = await numbers("PREDICT.TOTAL", model, next);
  // The multiple is qt(0.975, 17).
  expectClose([upper - total], [2.109815577833317 * Math.sqrt(variance)], 1e-8);
  await expectRefusal(call("PREDICT.TOTAL", model, withCell(next, 0, YEAR, "other")), '"year"');
  await expectRefusal(call("MODEL.SIMULATE", model, next), '"firm"');
});

test("pooling is tested against a fit with each firm's own coefficients", async () => {
  const options = "maxiter=2000, methodResidCov=noDfCor";
  const table = await call(
    "MODEL.COMPARE",
    await fit("SUR", `pooled=TRUE, ${options}`),
    await fit("SUR", options),
  );
  expect(table[2][6]).toBe(12);
});

test("a pooled fit warns of firms that differ, and only of those", async () => {
  expect(notesOf(await fit("OLS", "pooled=TRUE"))).toContain("General Electric, US Steel");
  const alike = rows.map((row, at) => row.with(INVEST, row[VALUE] + Math.sin(at * at)));
  expect(await statistic(await fit("OLS", "pooled=TRUE", [header, ...alike]), "warnings")).toEqual([""]);
  await expectRefusal(fit("OLS", "pooled=TRUE", grunfeld, "invest ~ value + firm"), "MLM.FIT");
});

test("every firm is validated on its own rows", async () => {
  const table = await call("MODEL.VALIDATE", await fit("OLS"), grunfeld, null, "folds=4");
  const coverage = table.filter(([name]) => name === "coverage");
  expect(coverage.map((row) => [row[1], row[4]])).toEqual(firms.map((firm) => [firm, 20]));
  for (const row of coverage) expect(row[2]).toBeGreaterThan(0.7);
});

test("what a panel cannot take is named", async () => {
  await expectRefusal(fit("SUR", "", withCell(grunfeld, 2, YEAR, rows[0][YEAR])), "again in row 3");
  await expectRefusal(fit("SUR", "", withCell(grunfeld, 2, FIRM, null)), '"firm" is missing in row 3');
  await expectRefusal(fit("SUR", "", grunfeld, "invest ~ lag(value)"), "lag()");
  await expectRefusal(fit("SUR", "", grunfeld, "invest ~ value; value ~ capital"), "one formula");
  await expectRefusal(fit("SUR", "cluster=firm"), "split the rows");
  const [, [cell]] = await call("SYSTEM.PREDICT", await fit("OLS"), [header, rows[0].with(FIRM, "Ford")]);
  expect(cell.message).toContain('"Ford"');
});

test("errors that follow one another are found, whatever the order of the rows", async () => {
  const years = Array.from({ length: 30 }, (_, k) => (7 * k) % 30);
  const findingOf = async (order) => {
    const rows = ["a", "b"].flatMap((shop, k) =>
      order.map((year) => [shop, year, year % 3, (year % 3) + Math.sin(year / 2 + k)]),
    );
    const sheet = [["shop", "year", "x", "y"], ...rows];
    const model = await call("SYSTEM.FIT", sheet, "y ~ x", "OLS", "panel=shop, time=year");
    return (await call("MODEL.CHECK", model, sheet)).find(([check]) => check === "independence").slice(1, 3);
  };
  const expected = await findingOf([...years].sort((a, b) => a - b));
  expect(expected[0]).toBe("problem");
  expect(await findingOf(years)).toEqual(expected);
});
