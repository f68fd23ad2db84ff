import { at, column, data, linear, mean } from "../../support/inference-data";
import { sequence } from "../../support/random";
import { call, expectClose, expectRefusal, isErrorCell, numbers } from "../../support/sheet";

test("a predictor that the formula turns into steps has no slope, and a hinge has one", async () => {
  const slope = async (formula) => (await call("MODEL.EFFECTS", await linear(formula), data))[1][3];
  expect([await slope("y ~ I(x > 0)"), await slope("y ~ I(5 * (w > 2))")].map(isErrorCell)).toEqual([
    true,
    true,
  ]);
  const hinge = "y ~ I(x * (x > 0.001))";
  expectClose(
    [await slope(hinge)],
    [(await linear(hinge))[2][2] * mean(column("x").map((x) => Number(x > 0.001)))],
    1e-9,
  );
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
