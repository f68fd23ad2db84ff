import { at, column, data, linear, mean } from "../../support/inference-data";
import { sequence } from "../../support/random";
import { call, expectClose, expectRefusal, isErrorCell, numbers } from "../../support/sheet";

test("a number that the formula turns into steps has no slope, and a hinge has one", async () => {
  const slope = async (formula) => (await call("MODEL.EFFECTS", await linear(formula), data))[1][3];
  expect(isErrorCell(await slope("y ~ I(5 * (w > 2))"))).toBe(true);
  const hinge = "y ~ I(x * (x > 0.001))";
  expectClose(
    [await slope(hinge)],
    [(await linear(hinge))[2][2] * mean(column("x").map((x) => Number(x > 0.001)))],
    1e-9,
  );
});

describe("a factor that is calculated from a number", () => {
  const MONTHS = ["January", "February", "March"];
  const rows = data.map((row, k) =>
    k === 0
      ? [...row, "day", "month", "above"]
      : [...row, 45_292 + 31 * (k % 3) + (k % 20), MONTHS[k % 3], row[at("x")] > 0],
  );
  const effects = async ([name, ...given], options) =>
    (await call("MODEL.EFFECTS", await call(name, rows, ...given), rows, options)).slice(1);

  test.each([
    [
      "MLM.FIT",
      "y ~ day + month(day) * x",
      "y ~ day + factor(month, levels=c(January, February, March)) * x",
    ],
    ["MLM.FIT", "y ~ x * (x > 0)", "y ~ x * above"],
    ["VGLM.FIT", "grade ~ (x > 0) + w", "grade ~ above + w", "propodds"],
    ["SYSTEM.FIT", "y ~ (x > 0); w ~ x", "y ~ above; w ~ x", "SUR"],
  ])("has the effects of a column that holds it: %s %s", async (name, calculated, plain, ...more) => {
    const [found, expected] = await Promise.all(
      [calculated, plain].map((each) => effects([name, each, ...more])),
    );
    const byContrast = (all) => all.sort((a, b) => `${a[0]} ${a[2]}`.localeCompare(`${b[0]} ${b[2]}`));
    expect(byContrast(found).map((row) => row[2])).toEqual(byContrast(expected).map((row) => row[2]));
    expectClose(...[found, expected].map((all) => all.flatMap((row) => row.slice(3, 5))), 1e-7);
  });

  test("is named by its term, and is held with its column", async () => {
    const fit = ["MLM.FIT", "y ~ month(day) + x"];
    const names = async (options) => (await effects(fit, options)).map((row) => row.slice(1, 3).join(": "));
    expect(await names()).toEqual([
      "month(day): February vs January",
      "month(day): March vs January",
      "x: slope",
    ]);
    expect(await names("at=list(day=45300)")).toEqual(["x: slope"]);
  });
});

test("a VGLM's weights count rows in an average effect", async () => {
  const repeated = [data[0], ...data.slice(1).flatMap((row) => sequence(row[at("w")], () => row))];
  const effects = async (rows, options) =>
    numbers("MODEL.EFFECTS", await call("VGLM.FIT", rows, "grade ~ x", "propodds", options), rows);
  expectClose(await effects(data, "weights=w"), await effects(repeated), 1e-5);
});

test.each([
  ["MODEL.EFFECTS", () => linear("y ~ x + g"), [data, "at=list(g='q')"], 'unseen category "q"'],
  ["MODEL.EFFECTS", () => linear("y ~ lag(x)"), [data], "lag()"],
])("%s refuses: %#", async (name, model, given, words) =>
  expectRefusal(call(name, await model(), ...given), words),
);

test("a held value that a calculation cannot take blames no row of the data", async () =>
  expectRefusal(
    call("MODEL.EFFECTS", await linear("y ~ x + log(w)"), data, "at=list(w=-1)"),
    "undefined for -1. Correct",
  ));
