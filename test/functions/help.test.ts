import { readFileSync } from "node:fs";
import { join } from "node:path";
import { GUM_TRIALS, SLEEP_STUDY, TREES } from "../../functions/help/datasets";
import { exampleHolding, EXAMPLES } from "../../functions/help/examples";
import { referenceMarkdown } from "../../functions/help/reference";
import { FUNCTION_TABLE } from "../../functions/table";
import { ROOT } from "../support/command";
import { call } from "../support/sheet";

test.each(FUNCTION_TABLE)(
  "the example of $name is in a worked example, which the browser tests run",
  ({ name, example }) => {
    expect(example.startsWith(`=${name}(`)).toBe(true);
    expect(exampleHolding(example)).toBeDefined();
  },
);

test.each(EXAMPLES)("the blocks of $name are rectangular, as hosts require", ({ values }) => {
  expect(values.filter(({ rows }) => rows.some((row) => row.length !== rows[0].length))).toEqual([]);
});

test("the statistics that are offered are those that exist", async () => {
  const models = [
    await call("MLM.FIT", TREES, "Girth ~ 1"),
    await call("MLM.FIT", SLEEP_STUDY, "reaction ~ s(days) + (days | subject)"),
    await call("VGLM.FIT", TREES, "Height ~ 1", "poissonff"),
    await call("VGLM.FIT", TREES, "Height ~ 1", "quasipoisson"),
    await call("VGLM.FIT", TREES, "cbind(Girth, Height) ~ 1", "copula(gaussian, lognormal, uninormal)"),
    await call("VGLM.FIT", TREES, "cbind(I(Girth < 15), I(Height > 70)) ~ 1", "posbernoulli.t"),
    await call("SYSTEM.FIT", TREES, "Girth ~ Volume; Height ~ 1", "3SLS", "inst=~ I(Volume > 30)"),
    await call("META.FIT", GUM_TRIALS, "PD + AL ~ 1", "var_PD, cov_PD_AL, var_AL"),
  ];
  const tables = await Promise.all(models.map((model) => call("MODEL.STATS", model)));
  const offered = FUNCTION_TABLE.find(({ name }) => name === "MODEL.STATS").arguments[1].choices;
  expect(new Set(tables.flatMap((rows) => rows.slice(1).map((row) => row[1])))).toEqual(
    new Set(offered.map(({ name }) => name)),
  );
});

test("docs/functions.md is current (run npm run docs)", () => {
  expect(readFileSync(join(ROOT, "docs", "functions.md"), "utf8")).toBe(referenceMarkdown());
});
