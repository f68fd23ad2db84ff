import reference from "../../reference/repeated-terms.json";
import { call, expectClose, table } from "../../support/sheet";

const data = table(reference.data);

async function column(name, model, options = "") {
  const [header, ...rows] = await call("MODEL.ANOVA", await model, data, options);
  return rows.map((row) => row[header.indexOf(name)]);
}

function expectTests(found, expected) {
  expect(found.map((cell) => typeof cell === "number")).toEqual(expected.map((value) => value !== null));
  expectClose(
    found.filter((cell) => typeof cell === "number"),
    expected.filter((value) => value !== null),
    1e-7,
  );
}

test.each(reference.cases)("each term of $right is tested for what the others lack", async (expected) => {
  const { right } = expected;
  const linear = call("MLM.FIT", data, `y ~ ${right}`);
  expect(await column("df", linear)).toEqual(expected.df);
  expectTests(await column("F", linear), expected.F);
  expectTests(await column("Pillai", call("MLM.FIT", data, `y + y2 ~ ${right}`)), expected.Pillai);
  expectTests(
    await column("Chi-squared", call("VGLM.FIT", data, `count ~ ${right}`, "poisson")),
    expected.ratio,
  );
});

test("Wald tests allow for a repeated term too", async () => {
  const [town] = await column("F", call("MLM.FIT", data, "y ~ town + size + x", "vcov=HC1"));
  expectClose([town], [reference.robust], 1e-8);
  const system = await column("F", call("SYSTEM.FIT", data, "y2 ~ u; y ~ town + size + x"));
  expectTests(system.slice(1), reference.cases[2].F);
  const both = call("MLM.FIT", data, "y + y2 ~ town + size + x", "vcov=HC1");
  expect(await column("df", both)).toEqual([12, 0, 2]);
});

test("type 1 tests a term before those that repeat it, and an average of repeated columns has no test", async () => {
  expect(await column("df", call("MLM.FIT", data, "y ~ region + town"), "type=1")).toEqual([3, 4]);
  const [town] = await column("F", call("MLM.FIT", data, "y ~ town * h + size"), "type=3, contrasts=sum");
  expect(town.message).toMatch(/repeat/);
});
