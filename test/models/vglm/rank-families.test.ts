import { FAMILIES } from "../../../src/families/registry";
import { data, vglm } from "../../support/inference-data";
import { normal, sequence, uniforms } from "../../support/random";
import { call, expectClose, expectRefusal, statistic } from "../../support/sheet";

test("VGLM.RANK ranks within each kind of likelihood, and lists the failures", async () => {
  const rows = (
    await call("VGLM.RANK", data, "count ~ x", "uninormal, negbinomial, gamma2, poissonff, logistic")
  ).slice(1);
  expect(rows.map(([family, kind]) => [family, kind])).toEqual([
    ...(rows[0][0] === "logistic" ? ["logistic", "uninormal"] : ["uninormal", "logistic"]).map((family) => [
      family,
      "continuous",
    ]),
    ["poissonff", "discrete"],
    ["negbinomial", "discrete"],
    ["gamma2", "not ranked"],
  ]);
  expect(rows.map((row) => row[5])).toEqual([0, rows[1][4] - rows[0][4], 0, rows[3][4] - rows[2][4], ""]);
  expect([rows[2][4], rows[4][7]]).toEqual([
    (await statistic(await vglm("count ~ x", "poissonff"), "AIC"))[0],
    expect.stringContaining("above 0"),
  ]);
  await expectRefusal(call("VGLM.RANK", data, "count ~ typo"), '"typo"');
});

test("without a list, VGLM.RANK tries just the families that suit", async () => {
  const names = (await call("VGLM.RANK", data, "y ~ 1")).slice(1).map(([name]) => name);
  expect(names).toEqual(expect.arrayContaining(["uninormal", "cauchy", "gumbelff"]));
  expect([names.includes("gamma2"), names.length < FAMILIES.length / 4]).toEqual([false, true]);
});

function rowsOf(count, draw) {
  const uniform = uniforms(4);
  return [["x", "y"], ...sequence(count, uniform).map((x) => [x, draw(x, uniform)])];
}

const suggestedIn = (ranking) =>
  ranking.filter((row) => row[7].startsWith("Suggested")).map(([name]) => name);

test("the simplest family that is about as good as the best is suggested", async () => {
  // The spread grows a little with x, which is enough for AIC to prefer the larger family, but not for BIC.
  const rows = rowsOf(400, (x, uniform) => x + Math.exp(0.22 * x) * normal(uniform));
  const ranking = (await call("VGLM.RANK", rows, "y ~ x", "uninormal, uninormal(zero=NULL), cauchy")).slice(
    1,
  );
  expect([ranking[0][0], ranking[1][5] > 2]).toEqual(["uninormal(zero = NULL)", true]);
  expect(suggestedIn(ranking)).toEqual(["uninormal"]);
  const fanned = rowsOf(400, (x, uniform) => x + Math.exp(2 * x) * normal(uniform));
  const clear = await call("VGLM.RANK", fanned, "y ~ x", "uninormal, uninormal(zero=NULL)");
  expect(suggestedIn(clear)).toEqual(["uninormal(zero = NULL)"]);
});

test("on many rows a family is either at its maximum, or stopped behind the best", async () => {
  const rows = rowsOf(1000, (x, uniform) => Math.exp(x + 0.7 * normal(uniform)));
  const ranking = (await call("VGLM.RANK", rows, "y ~ x")).slice(1);
  expect(suggestedIn(ranking)).toEqual(["lognormal"]);
  const stopped = ranking.filter((row) => row[7].startsWith("Stopped"));
  expect(stopped.map(([name]) => name)).toContain("frechet");
  expect(stopped.filter((row) => !(+/AIC of ([\d.]+\d)/.exec(row[7])[1] > ranking[0][4]))).toEqual([]);

  const names = ["lognormal", "gamma2", "sinmad", "gev", "frechet"];
  const inFull = (await call("VGLM.RANK", rows, "y ~ x", names.join(", "))).slice(1);
  const logLiks = (all) => names.slice(0, -1).map((name) => all.find((row) => row[0] === name)[3]);
  expectClose(logLiks(ranking), logLiks(inFull), 0, 1e-6);
  expect(inFull.map((row) => row[1])).not.toContain("not ranked");
});
