import { sum } from "../../../src/numerics/vectors";
import choices from "../../reference/choices.json";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic } from "../../support/sheet";
import { estimatesOf } from "../../support/simulated";

const { data } = choices;
const COSTS = "xij=cost ~ cost.bus + cost.car + cost.train";
const fit = (formula = "mode ~ cost + income", options = COSTS, family = "multinomial") =>
  call("VGLM.FIT", data, formula, family, options);
const withColumn = (name, change) =>
  data.map((row, k) => row.map((cell, j) => (k > 0 && data[0][j] === name ? change(cell) : cell)));

test.each(choices.fits)("$formula, $family agrees with R", async (expected) => {
  const model = await fit(expected.formula, expected.options, expected.family);
  expectClose(await statistic(model, "logLik"), expected.logLik, 1e-10);
  expectClose(await estimatesOf(model), expected.table, 1e-6);
});

describe("a term with a value for each category", () => {
  test("predicts new rows from their own values, with errors by the delta method", async () => {
    const model = await fit();
    const [bus, car, cost, busIncome, carIncome] = (await estimatesOf(model)).filter((_, k) => k % 2 === 0);
    const rows = [
      ["cost.train", "cost.car", "cost.bus", "income"],
      [2, 7, 4, 0.5],
    ];
    const odds = [bus + 2 * cost + busIncome / 2, car + 5 * cost + carIncome / 2, 0].map(Math.exp);
    expectClose(
      await numbers("VGLM.PREDICT", model, rows, "response"),
      odds.map((each) => each / sum(odds)),
      1e-12,
    );
    const [covariance, gradient] = [await numbers("MODEL.VCOV", model), [1, 0, 2, 0.5, 0]];
    const variance = sum(covariance.map((entry, k) => entry * gradient[k % 5] * gradient[Math.floor(k / 5)]));
    expectClose(
      [(await numbers("VGLM.PREDICT", model, rows, "link", "se.fit=TRUE"))[1]],
      [Math.sqrt(variance)],
      1e-10,
    );
  });

  test("matches differences from one category by the other category that each names", async () => {
    const differences = "xij=cost ~ I(cost.train - cost.bus) + I(cost.car - cost.bus) + I(0 * cost.bus)";
    expectClose(
      await statistic(await fit(undefined, differences), "logLik"),
      await statistic(await fit(), "logLik"),
      1e-10,
    );
  });

  test("has the effects that a change in one value makes, even the baseline's", async () => {
    const model = await fit();
    const shares = async (shift) => {
      const all = await numbers(
        "VGLM.PREDICT",
        model,
        withColumn("cost.train", (cost) => cost + shift),
        "response",
      );
      return [0, 1, 2].map((k) => sum(all.filter((_, j) => j % 3 === k)) / (data.length - 1));
    };
    const [below, above] = [await shares(-1e-4), await shares(1e-4)];
    const effects = (await call("MODEL.EFFECTS", model, data)).filter((row) => row[1] === "cost.train");
    expectClose(
      effects.map((row) => row[3]),
      above.map((share, k) => (share - below[k]) / 2e-4),
      1e-6,
    );
  });

  test("is tested and compared as one coefficient", async () => {
    const [model, without] = [await fit(), await fit("mode ~ income", "")];
    const [[full], [reduced]] = [await statistic(model, "logLik"), await statistic(without, "logLik")];
    expectClose((await call("MODEL.ANOVA", model, data))[1].slice(1, 3), [1, 2 * (full - reduced)], 1e-8);
    expectClose(
      (await call("MODEL.COMPARE", without, model))[2].slice(5, 7),
      [2 * (full - reduced), 1],
      1e-8,
    );
    // One cost on its own is no special case of the three.
    const other = await fit("mode ~ cost.bus", "constraints=list(cost.bus=rbind(1, 1))");
    expect((await call("MODEL.COMPARE", other, model))[2][5]).not.toEqual(expect.any(Number));
  });

  test("is the model of differences from the baseline, which VGAM asks for", async () => {
    const differences = "xij=cost ~ I(cost.bus - cost.train) + I(cost.car - cost.train)";
    const model = await fit(undefined, differences, "multinomial(parallel=TRUE ~ 0 + cost)");
    expectClose(await estimatesOf(model), await estimatesOf(await fit()), 1e-7);
    expect(notesOf(model)).toContain("for car, 0 for train");
  });

  test("does not depend on the units, and is collinear if its values are equal", async () => {
    const tiny = await fit(
      undefined,
      "xij=cost ~ I(cost.bus / 1e9) + I(cost.car / 1e9) + I(cost.train / 1e9)",
    );
    expectClose(await statistic(tiny, "logLik"), choices.fits[0].logLik, 1e-10);
    expect((await estimatesOf(await fit(undefined, "xij=cost ~ income + income + income")))[4]).toBeNull();
  });

  test("is explained without interactions", async () => {
    const text = (await call("MODEL.EXPLAIN", await fit(), data)).flat().join("\n");
    expect(text).toMatch(/cost.bus goes with .* less chance that mode is bus/);
    expect(text).not.toContain("depend");
  });

  test.each([
    ["mode ~ cost", "xij=cost ~ cost.bus", "1 value", "bus, car, train"],
    ["mode ~ cost", "xij=cost ~ cost.car + cost.bus + I(0)", '"cost.car" in the place of "bus"'],
    ["mode ~ cost", "xij=cost ~ cost.bus + cost.car + 0 + cost.train", "inside I()"],
    [
      "mode ~ cost",
      "xij=cost ~ I(cost.car - cost.train) + I(cost.bus - cost.train) + I(0)",
      'in the place of "bus"',
    ],
    ["mode ~ cost", "xij=cost.bus", "then ~"],
    ["mode ~ income", COSTS, "must be a term"],
    ["mode ~ cost * income", COSTS, "in no interaction"],
    ["mode ~ cost + s(income)", COSTS, "smooth terms or groups"],
  ])("%s with %s is refused", (formula, options, ...words) => expectRefusal(fit(formula, options), ...words));
});

describe("versus()", () => {
  const matches = [
    ["home", "away", "won", "lost"],
    ["A", "B", 3, 1],
    ["B", "C", 2, 4],
  ];
  const league = (formula = "cbind(won, lost) ~ 0 + versus(home, away)") =>
    call("VGLM.FIT", matches, formula, "binomialff");

  test("predicts a match that was never played, with each side where it never stood", async () => {
    const rows = [
      ["home", "away"],
      ["C", "A"],
      ["A", "D"],
    ];
    const [, [chance], [unknown]] = await call("VGLM.PREDICT", await league(), rows, "response");
    // C has twice the strength of B, and A has three times.
    expectClose([chance], [2 / 5], 1e-8);
    expect(unknown.message).toContain('unseen category "D"');
  });

  test("takes a reference, and names each strength", async () => {
    const table = await call(
      "MODEL.COEF",
      await league("cbind(won, lost) ~ 0 + versus(home, away, ref='B')"),
      null,
      "labels=plain",
    );
    expect(table.slice(1).map((row) => row[1])).toEqual(["Strength of A (vs B)", "Strength of C (vs B)"]);
    expectClose(
      table.slice(1).map((row) => row[2]),
      [3, 2].map(Math.log),
      1e-8,
    );
  });

  test("tests the advantage of playing at home", async () => {
    const formulas = ["won ~ 0 + versus(home, away)", "won ~ versus(home, away)"];
    const [neutral, model] = await Promise.all(formulas.map((formula) => fit(formula, "", "binomialff")));
    const [[full], [reduced]] = [await statistic(model, "logLik"), await statistic(neutral, "logLik")];
    expectClose(
      (await call("MODEL.COMPARE", neutral, model))[2].slice(5, 7),
      [2 * (full - reduced), 1],
      1e-8,
    );
  });

  test("refuses numbers", () => expectRefusal(league("won ~ versus(home, lost)"), "names as text"));
});
