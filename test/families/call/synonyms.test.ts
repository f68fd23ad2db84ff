import { SpillfitError } from "../../../src/errors";
import { readFamily } from "../../../src/families/call/read-family";
import { everydayKey, SYNONYMS } from "../../../src/families/call/names/synonyms";
import { searchFamilies } from "../../../src/families/describe/search";
import { inKnownOrder } from "../../../src/families/response/ordered-scales";
import reference from "../../reference/everyday.json";
import { data, firstCoefficients, fit, referenceNamed } from "../../support/everyday";
import { sequence, uniforms } from "../../support/random";
import { call, expectClose, expectRefusal, notesOf, statistic } from "../../support/sheet";

describe("everyday names", () => {
  test("each means its entry's call, however it is spaced", () => {
    for (const { call: meant, names } of SYNONYMS) {
      const spellings = names.flatMap((name) => [name, name.toUpperCase(), name.replace(/[ -]/g, "_")]);
      expect(spellings.map((name) => readFamily(name).text)).toEqual(
        spellings.map(() => readFamily(meant).text),
      );
    }
  });

  test("none has two meanings", () => {
    const keys = SYNONYMS.flatMap(({ names }) => [...new Set(names.map(everydayKey))]);
    expect(keys.filter((key, k) => keys.indexOf(key) !== k)).toEqual([]);
  });

  test("each renamed link can be set", () => {
    for (const { names } of SYNONYMS.filter(({ renames }) => renames?.link)) {
      const links = readFamily(`${names[0]}(link=sqrt)`).links.map(({ name }) => name);
      expect(links.filter((name) => name === "sqrtlink")).toHaveLength(1);
    }
  });

  test.each([
    ["Poisson regression", "poissonff"],
    ["beta", "betaff"],
    ["beta binomial", "betabinomial"],
    ["Weibull distribution", "weibullR"],
    ["ordinal logistic regression", "propodds"],
    ["hurdle(gamma)", "hurdle(gamma2)"],
    ["inflated(negative binomial, at=1)", "inflated(negbinomial, at = 1)"],
    ["probit(link=cloglog)", "binomialff(link = clogloglink)"],
    ["sm.families.Binomial(link=sm.families.links.Probit())", "binomialff(link = probitlink)"],
    ["sm.families.Gamma(sm.families.links.InversePower())", "gamma2(lmu = reciprocallink)"],
    ["Tweedie(var_power=1.5)", "tweedie(power = 1.5)"],
  ])("%s is %s", (text, meant) => expect(readFamily(text).text).toBe(meant));

  test.each(reference.spellings)("$family has glm's estimates", async ({ formula, family, coefficients }) =>
    expectClose(await firstCoefficients(await fit(formula, family)), coefficients, 1e-6),
  );

  test("the report names what was fitted", async () => {
    expect(notesOf(await fit("count ~ x", "negative binomial"))).toContain(
      '"negative binomial" is the family negbinomial',
    );
    expect(notesOf(await fit("count ~ x", "poisson"))).not.toContain("is the family");
  });

  test("a list of families may hold them", async () => {
    const ranked = await call(
      "VGLM.RANK",
      data,
      "count ~ x",
      "poisson, negative binomial(zero='size')",
      "exposure=years",
    );
    expectClose([ranked[1][3]], [referenceNamed("exposure").logLik], 1e-10);
  });

  test("normal with form2 is still normal.vcm", async () => {
    expect(notesOf(await fit("amount ~ 1", "normal", "form2=~ x"))).toContain("Vector GLM, normal.vcm");
    expect(notesOf(await fit("amount ~ 1", "normal"))).toContain("Vector GLM, uninormal");
  });

  test("logistic regression takes any two numbers as its outcomes", async () =>
    expectClose(
      await firstCoefficients(await fit("I(yes + 1) ~ x", "logistic regression")),
      await firstCoefficients(await fit("yes ~ x", "binomialff")),
      1e-12,
    ));
});

describe("an unknown name", () => {
  test.each([
    ["count ~ x", "posion", "Did you mean poisson?"],
    ["count ~ x", "negative binomail", "Did you mean negative binomial?"],
    ["count ~ x", "counts please", 'These suit "count": poissonff, negbinomial'],
    ["cost ~ x", "money", 'These suit "cost": tweedie'],
    ["amount ~ x", "money", 'These suit "amount": gamma2, lognormal'],
    ["rating ~ x", "words", 'These suit "rating": propodds, multinomial'],
    ["amount ~ x", "Cox regression", "weibullR"],
    ["amount ~ x", "seasonal", "month(Date)"],
  ])("%s, %s is answered", (formula, family, words) => expectRefusal(fit(formula, family), words));

  test("any text is read or refused", () => {
    const uniform = uniforms(15);
    const pieces = [
      ..."(()),,= -'._",
      "link",
      "log",
      "hurdle",
      "regression",
      "1",
      "é",
      "constructor",
      ...SYNONYMS.map(({ names }) => names[0]),
    ];
    const pick = () => pieces[Math.floor(uniform() ** 2 * pieces.length)];
    const outcomes = sequence(3000, () => {
      const text = sequence(1 + Math.floor(5 * uniform()), pick).join("");
      try {
        return readFamily(text) && "read";
      } catch (error) {
        return error instanceof SpillfitError ? "refused" : `${text}: ${error}`;
      }
    });
    expect([...new Set(outcomes)].sort()).toEqual(["read", "refused"]);
  });
});

test.each([
  ["logistic regression", "binomialff"],
  ["survival", "weibullR"],
  ["ordinal", "propodds"],
  ["counts", "poissonff"],
  ["insurance", "tweedie"],
  ["Likert", "propodds"],
])("a search for %s finds %s first", async (query, name) => {
  expect(searchFamilies(query).items[0].name).toBe(name);
  expect((await call("VGLM.FAMILIES", query))[1][0]).toBe(name);
});

describe("well-known scales", () => {
  test.each([
    "Low, Medium, High",
    "very poor, poor, fair, good, very good, excellent",
    "Strongly disagree, Disagree, Neither agree nor disagree, Somewhat agree, Strongly_Agree",
    "Never, Rarely, Sometimes, Often, Always",
    "very dissatisfied, dissatisfied, neutral, somewhat satisfied, satisfied",
  ])("%s", (scale) => expect(inKnownOrder(scale.split(", ").sort())).toEqual(scale.split(", ")));

  test.each(["Low, High, Unknown", "Poor, Fair, Average, Good", "Low, Good"])("%s is none", (scale) =>
    expect(inKnownOrder(scale.split(", "))).toBeUndefined(),
  );

  test("order a response as polr's levels do, and say so", async () => {
    const model = await fit("rating ~ x", "ordinal");
    expectClose(await statistic(model, "logLik"), [referenceNamed("ordinal").logLik], 1e-9);
    expectClose((await firstCoefficients(model)).slice(1), [referenceNamed("ordinal").slope], 1e-5);
    expect(notesOf(model)).toContain("Poor < Fair < Good < Excellent");
  });

  test("leave alone the option levels, and the baseline of multinomial", async () => {
    const reversed = await fit("rating ~ x", "ordinal", "levels=c(Excellent, Good, Fair, Poor)");
    expect(notesOf(reversed)).toContain("1 = Excellent, 2 = Good");
    expect(notesOf(await fit("rating ~ x", "multinomial"))).toContain("1 = Excellent, 2 = Fair");
  });
});

test.each([
  ["MLM.FIT", ["amount ~ x"], "vcov=robust", "vcov=HC3"],
  ["MLM.FIT", ["amount ~ x"], "vcov=robust, cluster=trials", "cluster=trials"],
  ["MLM.FIT", ["amount ~ x"], "vcov=sandwich", "vcov=HC0"],
  ["VGLM.FIT", ["count ~ x", "poisson"], "vcov=Robust", "vcov=sandwich"],
  ["VGLM.FIT", ["count ~ x", "poisson"], "e=1e-13", "epsilon=1e-13"],
  ["SYSTEM.FIT", ["amount ~ x", "OLS"], "vcov=HC0", "vcov=sandwich"],
  ["META.FIT", ["amount ~ 1", "years"], "method=DL, vcov=robust", "method=mm, vcov=sandwich"],
  ["META.FIT", ["amount ~ 1", "years"], "method=EE", "method=f"],
  ["META.FIT", ["amount ~ 1", "years"], "method=FE", "method=fixed"],
])("%s %j with %s is as with %s", async (name, given, options, meant) => {
  // The saved model records the options as they were given.
  const shown = async (text) =>
    (await call(name, data, ...given, text)).filter(([first]) => first !== "Saved model");
  expect(await shown(options)).toEqual(await shown(meant));
});
