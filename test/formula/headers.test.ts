// Columns named as their headers read. Each text must give what its twin in square brackets gives.
import { readOutline } from "../../taskpane/build/draft/outline";
import { call, expectRefusal, notesOf, numbers } from "../support/sheet";
import { shopWith } from "../support/shop";

const data = shopWith({
  "Ad spend": ({ x }) => x * x,
  "Ad spend (net)": ({ x, z }) => x * z,
  "Price (£)": ({ z }) => Math.exp(z),
  "Driver's age": (_, row) => 20 + (row % 37),
  "Store ID": (_, row) => row % 9,
  "Cost/unit": (_, row) => 1 + (row % 5),
  "x^2": ({ x }) => Math.cos(x),
  "x-z": (_, row) => row % 4,
  US$sales: (_, row) => row % 11,
  "Sales %": ({ y }) => y / 3,
  2019: (_, row) => row % 13,
});
const bare = (text) => text.replace(/[[\]]/g, "");
const fit = (formula, options = null, rows = data) => call("MLM.FIT", rows, formula, options);

async function expectTwins(result, ...texts) {
  const [typed, quoted] = [await result(...texts.map(bare)), await result(...texts)];
  expect(typed.flat().filter((cell) => typeof cell === "number").length).toBeGreaterThan(0);
  expect(typed).toEqual(quoted);
}

test.each([
  "[Sales %] ~ [Ad spend] + [Price (£)]",
  "y ~ [Ad spend (net)] + [Ad spend]",
  "y ~ LN([Ad spend]) * g + I([Price (£)] / [Driver's age])",
  "y ~ [Driver's age] + I(g == 'east') + factor([Store ID], ref=3)",
  "y ~ IF([Store ID] = 2, [Cost/unit], 0)",
  "y ~ x + [x^2]",
  "y ~ [Cost/unit] + [US$sales]",
  "y ~ [2019] + x",
  "y ~ [Ad spend] + [x-z]",
])("%s", (formula) => expectTwins((text) => fit(text), formula));

test("case and spacing are free, and a title above the headers is passed over", async () => {
  const titled = [data[0].map((_, k) => (k === 0 ? "Ad spend" : null)), ...data];
  expect(await numbers("MODEL.COEF", await fit("y~ad  SPEND+price(£)", null, titled))).toEqual(
    await numbers("MODEL.COEF", await fit("y ~ [Ad spend] + [Price (£)]")),
  );
});

test("a text that makes sense without the header keeps that meaning, with a warning", async () => {
  const model = await fit("y ~ x-z");
  expect(await numbers("MODEL.COEF", model)).toEqual(await numbers("MODEL.COEF", await fit("y ~ x")));
  expect(notesOf(model)).toContain('"x-z" was read as a formula');
});

test.each(["weights=1/[Driver's age], cluster=[Store ID]", "weights=[Cost/unit]", "offset=LN([Price (£)])"])(
  "the option %s",
  (options) => expectTwins((text) => fit("y ~ x", text), options),
);

test("options in two columns, and in functions of a fitted model", async () => {
  const coefficients = async (text) => call("MODEL.COEF", await fit("y ~ x", [["weights", text]]));
  await expectTwins(coefficients, "1/[Ad spend]");
  const model = await fit("y ~ Ad spend * x");
  await expectTwins((text) => call("MODEL.EFFECTS", model, data, text), "at=list([Ad spend]=c(1, 2))");
  await expectTwins((text) => call("MODEL.EFFECTS", model, data, [["at", text]]), "[Ad spend]=3");
  await expectTwins(
    (text) => call("MLM.PREDICT", model, data, text),
    "interval=prediction, weights=[Price (£)]",
  );
});

test("a hypothesis names a header inside a call in any of three ways", async () => {
  const model = await fit("y ~ LN(Ad spend) + Price (£)");
  const tested = (name) => numbers("MODEL.TEST", model, `LN(${name}) = 2 * Price (£)`);
  expect(await tested("Ad spend")).toEqual(await tested("`Ad spend`"));
  expect(await tested("[Ad spend]")).toEqual(await tested("`Ad spend`"));
});

test("a vector GLM, with headers in its family and its options", async () => {
  await expectTwins(
    async (formula, family) => call("MODEL.COEF", await call("VGLM.FIT", data, formula, family)),
    "code ~ [Ad spend] + [Price (£)]",
    "cumulative(parallel=TRUE ~ -1 + [Ad spend])",
  );
  await expectTwins(
    (formula, options) => call("VGLM.FIT", data, formula, "uninormal", options),
    "[Sales %] ~ x; sd ~ [Price (£)]",
    "censor=[Store ID] > 1",
  );
});

test("a system, with instruments and a restriction", () =>
  expectTwins(
    (equations, options) => call("SYSTEM.FIT", data, equations, "3SLS", options),
    "a: y ~ [Ad spend] + [Price (£)]; b: [Driver's age] ~ [Ad spend] + [x^2]",
    "inst=~ [Price (£)] + [x^2] + [Cost/unit] + x, restrict='a_Ad spend = b_Ad spend'",
  ));

test("a meta-analysis, with a header for its variances", () =>
  expectTwins(
    (formula, within) => call("META.FIT", data, formula, within),
    "[Sales %] ~ [Ad spend]",
    "Price (£)",
  ));

test("the pane's controls read such a formula", () => {
  expect(readOutline("Sales % ~ Ad spend + (x > 6); sd ~ Price (£)", data[0])).toMatchObject({
    responses: ["`Sales %`"],
    terms: [["`Ad spend`"], ["(x > 6)"]],
    others: ["sd ~ `Price (£)`"],
  });
});

test.each([
  ["y ~ x + Ad spnd", 'nearest is "Ad spend"'],
  ["y ~ LN(Ad spnd)", 'nearest is "Ad spend"'],
  ["y ~ Price (GBP)", '"Price (£)"'],
  ["y ~ Price", 'nearest is "Price (£)"'],
  ["y ~ weather", "It has y, x, z"],
  ["y ~ Ad spend + + )", "character 18"],
])("%s is refused", (formula, words) => expectRefusal(fit(formula), words));

test("a decimal comma gets a hint, in text and in a cell", async () => {
  await expectRefusal(fit("y ~ x", "level=0,9"), "with a point");
  await expectRefusal(fit("y ~ x", [["level", "0,9"]]), "with a point");
});
