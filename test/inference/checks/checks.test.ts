import { drawsFrom, FAULTS, SOUND } from "../../../bench/planted-faults.mjs";
import { HORMONE, TREES, WARP_BREAKS } from "../../../functions/help/datasets";
import { readModel } from "../../../functions/read-model";
import { checkModel, fitLinear, fitVglm, worstDoubt } from "../../../index";
import { sequence, uniforms } from "../../support/random";
import { call, expectClose, expectRefusal, statistic, table, withCell } from "../../support/sheet";

const drawn = (seed) => drawsFrom(uniforms(seed));
const named = (results, name) => results.find(({ check }) => check === name);
const problems = (results) =>
  results.filter(({ verdict }) => verdict === "problem").map(({ check }) => check);
const checked = async (data, [fitter, ...given]) =>
  checkModel(readModel(await call(fitter, data, ...given)), data);

/** The worksheet call that a user gets by following a remedy's words. */
function following(text, [fitter, formula, ...rest]) {
  const quoted = (what) => new RegExp(`the (?:${what}) "([^"]+)"`).exec(text)?.[1];
  const target = text.includes("VGLM.FIT") ? "VGLM.FIT" : fitter;
  const [third, options] = fitter === "MLM.FIT" ? [undefined, rest[0]] : rest;
  const added = quoted("option");
  const kept = added && options?.startsWith(added.split("=")[0]) ? undefined : options;
  const last = [kept, added].filter(Boolean).join(", ") || undefined;
  const middle = target === "MLM.FIT" ? [] : [quoted("family") ?? third];
  return [target, quoted("formula|equations") ?? formula, ...middle, last];
}

describe.each(FAULTS)("%s: %s", (check, _, { rows, call: fit }) => {
  test("is a problem, which its remedy clears", async () => {
    const data = rows(200, drawn(3));
    const { verdict, remedy, rows: places } = named(await checked(data, fit), check);
    expect(verdict).toBe("problem");
    const after = remedy.change
      ? await checked(data, following(remedy.text, fit))
      : places
        ? await checked(
            data.filter((__, row) => !places.includes(row + 1)),
            fit,
          )
        : // The remedy for weak instruments is to find stronger ones.
          await checked(SOUND["two-stage least squares"].rows(200, drawn(3)), fit);
    expect(named(after, check)?.verdict ?? "fine").toBe("fine");
  });
});

test.each(Object.entries(SOUND))("a sound %s model has no problem", async (_, { rows, call: fit }) => {
  const results = await checked(rows(200, drawn(1)), fit);
  expect(results.length).toBeGreaterThan(3);
  expect(problems(results)).toEqual([]);
});

test("a fault that is certain but slight is no problem", () => {
  const { normal } = drawn(4);
  const x = sequence(30_000, normal);
  const data = table({
    x,
    y: x.map((value) => value + 0.04 * value ** 2 + Math.exp(0.03 * value) * normal()),
  });
  const results = checkModel(fitLinear(data, "y ~ x"), data);
  for (const name of ["shape", "spread"]) {
    expect(named(results, name).p).toBeLessThan(1e-4);
    expect(named(results, name).verdict).toBe("fine");
  }
});

describe("the statistics", () => {
  test("dispersion is Pearson's χ² over its degrees of freedom", async () => {
    const model = await call("VGLM.FIT", WARP_BREAKS, "breaks ~ wool + tension", "poissonff");
    const quasi = await call("VGLM.FIT", WARP_BREAKS, "breaks ~ wool + tension", "quasipoisson");
    const result = await call("MODEL.CHECK", model, WARP_BREAKS);
    expect(result[0]).toEqual(["Check", "Verdict", "Finding", "Remedy", "Statistic", "p"]);
    const [, verdict, , remedy, value] = result.find(([check]) => check === "dispersion");
    expect([verdict, remedy]).toEqual(["problem", 'Estimate the spread: use the family "negbinomial".']);
    expectClose([value], await statistic(quasi, "dispersion"), 1e-8);
  });

  test("the inflation is that of MODEL.STATS, and ignores powers and interactions", async () => {
    const { normal } = drawn(5);
    const [school, work] = [sequence(200, () => 12 + 2 * normal()), sequence(200, () => 20 + 10 * normal())];
    const age = school.map((years, row) => 6 + years + work[row] + 0.14 * normal());
    const data = table({ school, work, age, y: sequence(200, normal) });
    const model = await call("MLM.FIT", data, "y ~ school + work + age");
    const found = worstDoubt(checkModel(readModel(model), data));
    expect(found).toMatchObject({
      check: "collinearity",
      remedy: { change: { formula: "y ~ school + work" } },
    });
    expect(found.statistic).toBeGreaterThan(4000);
    expectClose([found.statistic], [Math.max(...(await statistic(model, "vif")))], 1e-5);
    const written = checkModel(fitLinear(data, "y ~ school * work + I(school^2)"), data);
    expect(named(written, "collinearity").verdict).toBe("fine");
  });

  test("a table of counts is checked as its cases are", () => {
    const { poisson } = drawn(6);
    const cases = sequence(300, (row) => [row % 5, poisson(1 + (row % 5) ** 2 / 4)]);
    const cells = [...new Set(cases.map(String))].map((key) => [
      ...key.split(",").map(Number),
      cases.filter((each) => String(each) === key).length,
    ]);
    const [long, short] = [
      [["x", "y"], ...cases],
      [["x", "y", "n"], ...cells],
    ];
    const ofCases = checkModel(fitVglm(long, "y ~ x", "poissonff"), long);
    const ofCells = checkModel(fitVglm(short, "y ~ x", "poissonff", { weights: "n" }), short);
    for (const name of ["dispersion", "shape", "zeros", "distribution"]) {
      const [a, b] = [named(ofCells, name), named(ofCases, name)];
      expectClose([a.statistic, a.p], [b.statistic, b.p], 1e-6, 1e-9);
    }
  });
});

describe("a finding", () => {
  test("names an outlier by its row in the range, below a title", () => {
    const data = [["Trees", null, null], ...withCell(TREES, 10, 2, 90)];
    const found = named(checkModel(fitLinear(data, "Volume ~ poly(Girth, 2) + Height"), data), "outliers");
    expect(found).toMatchObject({ verdict: "problem", rows: [12] });
    expect(found.finding).toContain("Row 12 of the range has Volume of 90");
    expect(found.remedy.text).toContain("Check row 12 of the range");
  });

  test("counts further outliers as the note on dropped rows counts, past blank and incomplete rows", () => {
    const sound = SOUND.linear.rows(100, drawn(7));
    const changed = withCell(withCell(withCell(sound, 3, 3, null), 20, 3, 30), 40, 3, -25);
    const data = [
      ["Title", null, null, null],
      ...changed.slice(0, 9),
      [null, null, null, null],
      ...changed.slice(9),
    ];
    const model = fitLinear(data, "y ~ x + z + g");
    expect(model.notes.join()).toContain("row 5 of the range");
    expect(named(checkModel(model, data), "outliers").finding).toMatch(
      /^Row 23 of the range .* Also far out: row 43 of the range\./,
    );
  });

  test("does not take rows that are sorted by the response for a series", () => {
    const [header, ...rows] = SOUND.linear.rows(200, drawn(7));
    const data = [header, ...rows.sort((a, b) => a[3] - b[3])];
    expect(problems(checkModel(fitLinear(data, "y ~ x + z + g"), data))).toEqual([]);
  });

  describe("of a series is not made where the rows are sorted", () => {
    const sorted = ([header, ...rows], ...keys) => {
      const [first, second = first] = keys.map((key) => header.indexOf(key));
      const order = (a, b) => Number(a > b) - Number(a < b);
      return [header, ...rows.sort((a, b) => order(a[first], b[first]) || order(a[second], b[second]))];
    };
    const verdictOn = (model, data) =>
      named(checkModel(model, data, { trial: false }), "independence")?.verdict ?? "fine";

    test.each([
      ["logistic", 200, "binomialff", ["g", "y"]],
      ["ordinal", 200, "propodds", ["g", "y"]],
      ["Poisson", 40, "poissonff", ["y"]],
    ])("%s, in %i rows", (name, count, family, keys) => {
      const data = sorted(SOUND[name].rows(count, drawn(5)), ...keys);
      expect(verdictOn(fitVglm(data, "y ~ x + z + g", family), data)).toBe("fine");
    });

    test("by another of the responses", () => {
      const draw = drawn(5);
      const rows = SOUND.linear
        .rows(200, draw)
        .map((row, k) => [...row, k ? row[3] + draw.normal() : "other"]);
      const data = sorted(rows, "y");
      expect(verdictOn(fitLinear(data, "other + y ~ x + z + g"), data)).toBe("fine");
    });
  });

  test("does not take a table of counts that was written out row by row for a series", () => {
    const rows = sequence(12, (cell) =>
      [1, 2, 3].flatMap((y) => sequence(8 + ((cell * y) % 5), () => [y, `g${cell}`])),
    );
    const data = [["y", "g"], ...rows.flat()];
    expect(problems(checkModel(fitVglm(data, "y ~ g", "propodds"), data))).not.toContain("independence");
  });

  test("does not take three categories that come one after another for a series", () => {
    const data = [
      ["y", "x"],
      ...sequence(150, (k) => ["abc"[Math.floor(k / 50)], Math.floor(k / 50) + 2 * Math.sin(k * k)]),
    ];
    expect(problems(checkModel(fitVglm(data, "y ~ x", "multinomial"), data))).not.toContain("independence");
  });

  test("allows for clusters and robust errors that the model already has", () => {
    const stores = SOUND["linear with groups"].rows(200, drawn(3));
    const clustered = checkModel(fitLinear(stores, "y ~ x + z + g", { cluster: "store" }), stores);
    expect(named(clustered, "independence").verdict).toBe("fine");
    const robust = fitVglm(WARP_BREAKS, "breaks ~ wool + tension", "poissonff", { vcov: "sandwich" });
    expect(named(checkModel(robust, WARP_BREAKS), "dispersion").verdict).toBe("look");
  });

  test("says so when the fit is exact", () => {
    const data = table({ x: [1, 2, 3, 4, 5], y: [2, 4, 6, 8, 10] });
    expect(problems(checkModel(fitLinear(data, "y ~ x"), data))).toEqual(["estimates"]);
  });
});

describe("a remedy", () => {
  test("quotes a header with spaces", async () => {
    const data = [["Girth (in)", "Tree height", "Volume"], ...TREES.slice(1)];
    const { remedy } = named(await checked(data, ["MLM.FIT", "Volume ~ Girth (in) + Tree height"]), "shape");
    expect(remedy).toMatchObject({
      change: { formula: "Volume ~ s(`Girth (in)`) + `Tree height`" },
      clears: true,
    });
  });

  test("is a formula for a fit to two ranges", () => {
    const model = fitLinear(
      TREES.map((row) => row.slice(2)),
      TREES.map((row) => row.slice(0, 2)),
    );
    expect(named(checkModel(model, TREES), "shape").remedy.change).toEqual({
      formula: "Volume ~ s(Girth) + Height",
    });
  });

  test("avoids a smooth where the model's options refuse one", () => {
    const { remedy } = named(
      checkModel(fitLinear(TREES, "Volume ~ Girth + Height", { vcov: "HC3" }), TREES),
      "shape",
    );
    expect(remedy).toMatchObject({
      change: { formula: "Volume ~ ns(Girth, df = 4) + Height" },
      clears: true,
    });
  });

  test("is given untried for a model that was saved without its options", () => {
    const { remedy } = named(
      checkModel({ ...fitLinear(HORMONE, "level ~ t"), asked: undefined }, HORMONE),
      "independence",
    );
    expect(remedy.change).toEqual({ formula: "level ~ t + lag(level)" });
    expect(remedy.clears).toBeUndefined();
  });
});

test("other rows than those of the fit are refused", async () => {
  const model = await call("MLM.FIT", TREES, "Volume ~ Girth");
  await expectRefusal(call("MODEL.CHECK", model, TREES.slice(0, 20)), "not the rows");
  await expectRefusal(call("MODEL.CHECK", model, withCell(TREES, 3, 2, 11)), "not the rows");
});

test.each([
  [7, true],
  [30.4375, false],
])("with rows %d days apart, 52 of them make a season: %s", async (step, isSeason) => {
  const uniform = uniforms(5);
  const pattern = sequence(52, uniform);
  const data = table({
    Date: sequence(208, (row) => 36_526 + Math.round(step * row)),
    y: sequence(208, (row) => 5 * pattern[row % 52] + uniform()),
  });
  const { finding } = named(await checked(data, ["MLM.FIT", "y ~ Date"]), "independence");
  expect(finding.includes("every 52 rows")).toBe(isSeason);
});
