import reference from "../../reference/type-three.json";
import { call, expectClose, expectRefusal, table } from "../../support/sheet";

const data = table(reference.data);

async function column(name, model, options = "type=3, contrasts=sum") {
  const [header, ...rows] = await call("MODEL.ANOVA", await model, data, options);
  return rows.map((row) => row[header.indexOf(name)]);
}

test.each(reference.linear)(
  "$formula has car's type III tests under sum contrasts",
  async ({ formula, F }) => {
    expectClose(await column("F", call("MLM.FIT", data, formula)), F, 1e-9);
  },
);

test("several responses, robust errors and systems are tested in the same way", async () => {
  expectClose(await column("Pillai", call("MLM.FIT", data, "y + y2 ~ a * b")), reference.pillai, 1e-9);
  expectClose(await column("F", call("MLM.FIT", data, "y ~ a * b", "vcov=HC3")), reference.robust, 1e-9);
  const system = await column("F", call("SYSTEM.FIT", data, "y2 ~ x; y ~ a * b"));
  expectClose(system.slice(1), reference.linear[0].F, 1e-9);
});

test("a VGLM has likelihood ratios, or with robust errors Wald tests", async () => {
  const counts = (options) => call("VGLM.FIT", data, "count ~ a * b * x", "poissonff", options);
  expectClose(await column("Chi-squared", counts("")), reference.ratios, 1e-6, 1e-8);
  expectClose(await column("Chi-squared", counts("vcov=sandwich")), reference.wald, 1e-6);
  const ordinal = call("VGLM.FIT", data, "factor(grade) ~ a * b", "propodds");
  expectClose(await column("Chi-squared", ordinal), reference.ordinal, 1e-5);
});

test.each([
  ["MLM.FIT", "y ~ TERMS + (1 | count)", "F"],
  ["VGLM.FIT", "factor(grade) ~ TERMS", "Chi-squared", "multinomial"],
])(
  "in %s with %s the reference category makes no difference",
  async (name, formula, statistic, ...family) => {
    const tests = (terms) => column(statistic, call(name, data, formula.replace("TERMS", terms), ...family));
    expectClose(await tests("relevel(a, 'r') * relevel(b, 'v')"), await tests("a * b"), 1e-5);
  },
);

test("a factor of many categories, which is eliminated, gives the same tests under any reference", async () => {
  const rows = [["g", "b", "y"]];
  for (let k = 0; k < 700; k++) {
    rows.push([`g${k % 130}`, Math.floor(k / 130) % 2 ? "u" : "v", Math.sin(k * k)]);
  }
  const tests = (formula) => column("F", call("MLM.FIT", rows, formula));
  expectClose(await tests("y ~ relevel(g, 'g77') * relevel(b, 'v')"), await tests("y ~ g * b"), 1e-8);
});

test("types 1 and 2 do not depend on the contrasts", async () => {
  const model = call("MLM.FIT", data, "y ~ a * b");
  for (const type of [1, 2]) {
    expect(await column("F", model, `type=${type}, contrasts=sum`)).toEqual(
      await column("F", model, `type=${type}`),
    );
  }
});

test("with an empty cell, only the interaction is tested", async () => {
  const rows = data.filter(([a, b]) => a !== "r" || b !== "v");
  const model = call("MLM.FIT", rows, "y ~ a * b");
  const [a, b, both] = await column("F", model);
  for (const cell of [a, b]) expect(cell.message).toContain("has no rows");
  expect(both).toBe((await column("F", model, "type=3"))[2]);
});

test("a model that another coding would change is refused", async () => {
  await expectRefusal(column("F", call("MLM.FIT", data, "y ~ b + x:a + a:b")), "simpler terms");
});
