import { fullFamilyName, fullLinkName } from "../../../src/families/call/names/abbreviations";
import { ABSENT_FAMILIES } from "../../../src/families/call/names/absent-families";
import { findFamily, readFamily } from "../../../src/families/call/read-family";
import { SYNONYMS } from "../../../src/families/call/names/synonyms";
import { linkCall } from "../../../src/families/links/read-link";
import { FAMILIES } from "../../../src/families/registry";
// For each family and link, every beginning of a name that the released build took for it.
import released from "../../fixtures/released-names.json";
import reference from "../../reference/tunings.json";
import { call, expectClose, expectRefusal, notesOf, numbers, statistic } from "../../support/sheet";

const { data } = reference;
const fit = (...given) => call("VGLM.FIT", data, ...given);
const withYes = (outcomes) => data.map((row, r) => [...row, r ? outcomes[row[3]] : "y"]);
const spellings = (meanings) =>
  Object.entries(meanings).flatMap(([name, all]) => all.split(" ").map((short) => [short, name]));

describe("shortened names", () => {
  // "normal" was refused without the option form2, and keeps its meaning with it.
  const MISLEADING = ["studentt", "t", "genpoisson", "logf", "normal"];

  test("mean the families that they meant in the release, unless they name another model", () => {
    const kept = spellings(released.families).filter(([short]) => !MISLEADING.includes(short));
    expect(kept.map(([short]) => [short, findFamily(short).definition.name])).toEqual(kept);
    // The table alone settles them, so no new family can.
    const open = kept.filter(([short, name]) => fullFamilyName(short).toLowerCase() !== name.toLowerCase());
    expect(open).toEqual([]);
  });

  test("mean the links that they meant in the release", () => {
    const all = spellings(released.links);
    expect(all.map(([short]) => [short, linkCall({ kind: "text", value: short }).name])).toEqual(all);
    expect(all.filter(([short, name]) => fullLinkName(short) !== name)).toEqual([["log", "loglink"]]);
  });

  test("never hide a family's own name", () => {
    expect(FAMILIES.filter((family) => findFamily(family.name).definition !== family)).toEqual([]);
  });
});

describe("families that we lack", () => {
  test.each([
    ["genpoisson(zero=NULL)", "VGAM", "genpoisson2"],
    ["inflated(genpoisson)", "VGAM"],
    ["cens.poisson", "extra", "censor"],
    ["t", "studentt3", "tobit"],
  ])("%s is refused with the nearest way", (family, ...words) =>
    expectRefusal(fit("count ~ x", family), ...words),
  );

  test("no entry is a family that we have", () => {
    const names = [...FAMILIES.map(({ name }) => name), ...SYNONYMS.flatMap((entry) => entry.names)];
    expect(names.filter((name) => ABSENT_FAMILIES.has(name.toLowerCase()))).toEqual([]);
  });

  test("each refusal of a VGAM family fits a cell, and proposes a family that can be read or a formula", () => {
    const known = new Set([...FAMILIES.map(({ name }) => name), "copula"]);
    for (const refusal of [...ABSENT_FAMILIES.values()].filter((text) => text.includes("VGAM"))) {
      const remedy = refusal.split("does not have.")[1];
      const calls = remedy.match(/\w+(\.\w+)*(\([^)]*\))?/g).filter((text) => known.has(text.split("(")[0]));
      for (const text of calls.filter((each) => each.includes("("))) readFamily(text);
      expect([refusal, refusal.length < 250, calls.length > 0 || remedy.includes("~")]).toEqual([
        refusal,
        true,
        true,
      ]);
    }
  });

  test("gumbel is gumbelff for one column, and is refused for several", async () => {
    expect(notesOf(await fit("amount ~ x", "gumbel"))).toContain("gumbelff");
    await expectRefusal(fit("cbind(amount, count) ~ x", "Gumbel()"), "largest values", "gumbelff");
    expect(await statistic(await fit("cbind(amount, count) ~ 1", "gumbelff"), "status")).toEqual([
      "converged",
    ]);
    const bounded = await fit("cbind(amount, I(amount + 1)) ~ x", "gumbel", "censor=bounds");
    expect(await statistic(bounded, "status")).toEqual(["converged"]);
  });
});

test("dirmultinomial refuses parallel, and takes the constraint that it proposes", async () => {
  const formula = "cbind(count, yes, I(1 + yes)) ~ x";
  await expectRefusal(fit(formula, "dirmultinomial(parallel=TRUE, zero=NULL)"), "rbind(1, 1, 0)");
  const model = await fit(formula, "dirmultinomial(parallel=FALSE)", "constraints=list(x=rbind(1, 1, 0))");
  const [first, second, ofPhi] = (await numbers("MODEL.COEF", model, "matrix")).slice(3);
  expect([second, ofPhi]).toEqual([first, 0]);
});

describe("logistic", () => {
  test.each([
    [0, 1],
    [1, 2],
    [-1, 1],
    ["no", "yes"],
    ["alive", "dead"],
    [false, true],
  ])("on %s and %s is logistic regression", async (...outcomes) => {
    const rows = withYes(outcomes);
    const model = await call("VGLM.FIT", rows, "y ~ x", "logistic");
    expectClose(await numbers("MODEL.COEF", model, "matrix"), reference.logistic, 1e-6);
    expect(notesOf(model)).toContain("logistic regression");
    const binomial = await fit("yes ~ x", "binomialff");
    const residuals = await numbers("MODEL.RESIDUALS", binomial, data);
    expectClose(await numbers("MODEL.RESIDUALS", model, rows), residuals, 1e-8);
    const smaller = await call("VGLM.FIT", rows, outcomes[0] === 0 ? "y ~ 1" : "factor(y) ~ 1", "binomialff");
    const expected = await numbers("MODEL.ANOVA", binomial, data);
    expectClose(await numbers("MODEL.ANOVA", model, rows), expected, 1e-6);
    expect((await numbers("MODEL.COMPARE", smaller, model)).at(-1)).toBeCloseTo(expected.at(-1), 8);
  });

  test("on several such responses fits each", async () => {
    const model = await fit("cbind(yes, I(count > 1)) ~ x", "logistic");
    const [intercept, , slope] = await numbers("MODEL.COEF", model, "matrix");
    expectClose([intercept, slope], reference.logistic, 1e-6);
  });

  test("stays a distribution for measurements, and with arguments", async () => {
    expect(notesOf(await fit("count ~ x", "logistic"))).toContain("Vector GLM, logistic:");
    const model = await fit("yes ~ x", "logistic(zero=2)");
    expect((await statistic(model, "warnings")).join()).toContain("For logistic regression, use binomialff");
  });

  test("is not ranked beside binomialff", async () => {
    const names = (await call("VGLM.RANK", withYes([0.5, 1.5]).slice(0, 9), "y ~ 1")).map(([name]) => name);
    expect(names).toContain("uninormal");
    expect(names).not.toContain("logistic");
  });
});

describe("tuning arguments", () => {
  test.each(reference.fits)("$family has VGAM's standard errors", async ({ formula, family, se }) => {
    expectClose(await numbers("MODEL.COEF", await fit(formula, family), "se"), se, 1e-5);
  });

  test.each([
    ["yes ~ x", "binomialff(bias.red=TRUE)", "bred=TRUE"],
    ["count ~ x", "poissonff(more.robust=TRUE)", "vcov=sandwich"],
    ["amount ~ x", "rayleigh(nrfs=0.5)", "nrfs is 0.5"],
    ["amount ~ x", "gamma2(deviance.arg=TRUE)", "no deviance"],
  ])("%s, %s is refused", (formula, family, word) => expectRefusal(fit(formula, family), word));

  test.each([
    "zigeometric(bias.red=0.9)",
    "binomialff(bias.red=FALSE)",
    "binom2.or(more.robust=TRUE, tol=0.01)",
    "weibullR(nrfs=0.5)",
    "rayleigh(nrfs=1/3 + 0.01, oim.mean=FALSE)",
    "negbinomial(deviance=TRUE, nsimEIM=100, max.chunk.MB=0)",
  ])("%s is the plain family", (text) => expect(readFamily(text).text).toBe(text.split("(")[0]));
});
