import { data, vglm } from "../../support/inference-data";
import {
  call,
  expectClose,
  expectRefusal,
  notesOf,
  numbersOf,
  statistic,
  table,
  warningsOf,
} from "../../support/sheet";

describe("where Wald's test fails", () => {
  const groups = (successes) => table({ s: [25, successes], f: [75, 100 - successes], x: [0, 1] });
  const fit = (rows) => call("VGLM.FIT", rows, "cbind(s, f) ~ x", "binomialff");
  const z = async (rows) => (await fit(rows))[2][4];

  test("the report warns once z has begun to fall as the evidence rises", async () => {
    const small = (successes) => table({ s: [10, successes], f: [10, 200 - successes], x: [0, 1] });
    const few = (failures) => table({ s: [10, 30 - failures], f: [10, failures], x: [0, 1] });
    expect(await z(few(1))).toBeLessThan(await z(few(2)));
    expect(await warningsOf(fit(few(1)))).toMatch(/of x are unreliable.*Hauck-Donner.*MODEL\.PROFILE/);
    for (const rows of [groups(40), small(120)]) expect(await warningsOf(fit(rows))).toBe("");
  });

  test("under separation the profile has one limit, and a test", async () => {
    const rows = groups(100);
    const model = await fit(rows);
    expect(notesOf(model)).toContain("MODEL.PROFILE");
    const [, lower, upper, ratio] = numbersOf([(await call("MODEL.PROFILE", model, rows))[2]]);
    const height = (s, f) => s * Math.log(s / (s + f)) + f * Math.log(f / (s + f));
    expectClose([ratio], [2 * (height(25, 75) - height(125, 75))], 1e-9);
    const [held] = await statistic(
      await call("VGLM.FIT", rows, `cbind(s, f) ~ offset(${lower} * x)`, "binomialff"),
      "logLik",
    );
    expectClose([2 * ((await statistic(model, "logLik"))[0] - held), upper], [3.841458820694124, null], 1e-7);
  });
});

test.each([
  ["MODEL.PROFILE", () => call("META.FIT", data, "y ~ x", "v"), [data], "applies to VGLMs"],
  ["MODEL.PROFILE", () => vglm("count ~ x", "poissonff", "vcov=sandwich"), [data], "robust"],
  ["MODEL.PROFILE", () => vglm("count ~ x", "poissonff"), [data.slice(0, -1)], "not the rows"],
])("%s refuses: %#", async (name, model, given, words) =>
  expectRefusal(call(name, await model(), ...given), words),
);
