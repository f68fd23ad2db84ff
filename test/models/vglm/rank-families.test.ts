import { FAMILIES } from "../../../src/families/registry";
import { data, vglm } from "../../support/inference-data";
import { call, expectRefusal, statistic } from "../../support/sheet";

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
