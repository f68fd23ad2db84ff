// Any text gives a result or a clear refusal. Texts are built from the grammar and then damaged, to get past the parser.
import fc from "fast-check";
import { FORMULA_FUNCTIONS, spellingsOf } from "../../src/formula/calls/table";
import { call, numbersOf } from "../support/sheet";
import { shopWith } from "../support/shop";

const data = shopWith({
  "Ad spend": ({ x }) => x * x,
  "Price (£)": ({ z }, row) => (row % 9 ? z : null),
}).slice(0, 31);
const of = (...items) => fc.constantFrom(...items);
const joined = (parts, joint) =>
  fc.array(parts, { minLength: 1, maxLength: 3 }).map((all) => all.join(joint));

const column = of("x", "z", "g", "code", "Date", "Ad spend", "Price (£)", "d$x");
const value = of(
  "0",
  "1",
  "2",
  "-3",
  "0.5",
  "1e308",
  "Inf",
  "TRUE",
  "NULL",
  "'east'",
  "''",
  "'2022-03-01'",
  "c(2, 6, 9)",
  "c()",
  "1:3",
);
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof({ maxDepth: 3 }, column, tie("call"), value, tie("call"), tie("operation")),
  call: fc
    .tuple(
      of(...FORMULA_FUNCTIONS.flatMap(spellingsOf)),
      joined(
        fc
          .tuple(of("", "", "", "", "", "", "k=", "x=", "levels=", "code="), tie("expression"))
          .map((each) => each.join("")),
        ", ",
      ),
    )
    .map(([name, given]) => `${name}(${given})`),
  operation: fc
    .tuple(tie("expression"), of(..."+ - * / ** : > = <> & %in% %%".split(" ")), tie("expression"))
    .map((parts) => `(${parts.join(" ")})`),
}));

const damaged = (texts) =>
  fc
    .tuple(
      texts,
      fc.nat(60),
      fc.option(fc.oneof(of(..."()[]`'\",;=~$%"), fc.string({ unit: "binary", maxLength: 2 })), { freq: 2 }),
    )
    .map(([text, at, noise]) => (noise === null ? text : text.slice(0, at) + noise + text.slice(at + 1)));

/** Checks each text, and that enough of them were fitted for the check to mean something. */
async function expectResultOrRefusal(texts, numRuns, work) {
  let results = 0;
  const property = fc.asyncProperty(texts, async (text) => {
    const outcome = await work(text).catch((error) => error);
    if (Array.isArray(outcome)) {
      results++;
      expect(numbersOf(outcome).filter((cell) => cell !== null && !Number.isFinite(cell))).toEqual([]);
      return;
    }
    expect(outcome.code).toMatch(/^#(VALUE!|N\/A)$/);
    expect(outcome.message).not.toMatch(/could not finish|"undefined"|\[object/);
    expect(outcome.message.length).toBeLessThan(250);
  });
  await fc.assert(property, { seed: 15, numRuns });
  expect(results).toBeGreaterThan(numRuns / 50);
}

test("a formula, whose saved model then predicts and gives effects", () =>
  expectResultOrRefusal(damaged(joined(expression, " + ")), 1200, async (terms) => {
    const model = await call("MLM.FIT", data, `y ~ ${terms}`);
    const predicted = await call("MLM.PREDICT", model, data).catch((error) => ({ message: error.message }));
    return Array.isArray(predicted) && terms.length % 2 ? call("MODEL.EFFECTS", model, data) : predicted;
  }));

test("options", () => {
  const option = fc.tuple(of("weights", "level", "cluster", "offset", "vcov", "w", "lvel"), expression);
  const sound = of("level=0.9", "weights=1/Ad spend", "cluster=g", "vcov=HC3");
  const texts = joined(
    fc.oneof(
      sound,
      option.map((parts) => parts.join("=")),
    ),
    ", ",
  );
  return expectResultOrRefusal(damaged(texts), 500, (options) => call("MLM.FIT", data, "y ~ x", options));
});

test("a family", () => {
  const setting = fc.tuple(
    of("zero=", "link=", "parallel=", "lmean=", "lmu=", ""),
    fc.oneof(of("log", "identity", "TRUE ~ x"), expression),
  );
  const texts = fc
    .tuple(
      of("uninormal", "poisson", "gamma2", "cumulative", "hurdle", "negative binomial"),
      fc.option(setting, { freq: 3 }),
    )
    .map(([name, given]) => (given ? `${name}(${given.join("")})` : name));
  return expectResultOrRefusal(damaged(texts), 300, (family) => call("VGLM.FIT", data, "code ~ x", family));
});
