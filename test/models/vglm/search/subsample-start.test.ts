// On many rows the search starts from a pilot fit. Rows that are repeated must give what weights give without one.
import { sequence } from "../../../support/random";
import { expectClose, notesOf, numbers, statistic, table } from "../../../support/sheet";
import { COLUMNS, estimatesOf, fit } from "../../../support/simulated";

const COPIES = 100;
const columns = {
  ...COLUMNS,
  share: COLUMNS.z.map((value) => 1 / (1 + Math.exp(-value))),
  grade: COLUMNS.z.map((value) => 1 + [-0.8, 0, 0.8].filter((cut) => value > cut).length),
  visits: COLUMNS.time.map((value) => Math.floor(value / 20)),
  far: COLUMNS.z.map((value) => 1e6 + value),
  copies: COLUMNS.z.map(() => COPIES),
};
const [header, ...rows] = table(columns);
const repeated = [header, ...sequence(COPIES, () => rows).flat()];

async function bothWays(formula, family, options = "") {
  const weights = ["weights=copies", options].filter(Boolean).join(", ");
  return [
    await fit(formula, family, options, repeated),
    await fit(formula, family, weights, [header, ...rows]),
  ];
}

test.each([
  ["count ~ x + g", "poissonff"],
  ["count ~ x + offset(z / 4)", "poissonff"],
  ["cbind(count, visits) ~ x", "poissonff"],
  ["visits ~ x", "negbinomial"],
  ["visits ~ x", "zipoisson"],
  ["cbind(count, visits) ~ x", "binomialff"],
  ["grade ~ x + g", "propodds"],
  ["grade ~ x", "acat(parallel=TRUE)"],
  ["grade ~ x", "multinomial"],
  ["grade ~ x", "multinomial(refLevel=1)"],
  ["far ~ x", "uninormal(zero=NULL)"],
  ["share ~ x", "kumar"],
  ["time ~ x + I(2 * x)", "gamma2"],
  ["time ~ x", "weibullR", "censor=seen"],
  ["time ~ x", "weibullR", "vcov=observed"],
])("%s, %s %s", async (formula, family, options = "") => {
  const [piloted, plain] = await bothWays(formula, family, options);
  expect(notesOf(piloted)).toMatch(/Converged in [1-5] iteration/);
  const given = async (model) => (await estimatesOf(model)).filter((value) => value !== null);
  expectClose(await given(piloted), await given(plain), 1e-7, 1e-9);
  expectClose(await statistic(piloted, "logLik"), await statistic(plain, "logLik"), 1e-10);
});

test("the deviance is that of all the rows", async () => {
  const [piloted, plain] = await bothWays("visits ~ x", "negbinomial");
  expectClose(await statistic(piloted, "deviance"), await statistic(plain, "deviance"), 1e-9);
});

test("a boundary is still found", async () => {
  const [piloted] = await bothWays("event ~ g", "binomialff");
  expect(notesOf(piloted)).toMatch(/runs to 0, through gc/);
});

test.each([
  [3, /Converged/],
  [0, /runs to 0/],
])("a category with one row, which the pilot lacks, and a count of %d", async (count, ending) => {
  const [g, y] = [header.indexOf("g"), header.indexOf("count")];
  const rare = rows[0].map((cell, index) => (index === g ? "rare" : index === y ? count : cell));
  const model = await fit("count ~ g", "poissonff", "", [...repeated, rare]);
  expect(notesOf(model)).toMatch(ending);
  expectClose(await numbers("VGLM.PREDICT", model, table({ g: ["rare"] }), "response"), [count], 1e-9, 1e-6);
});
