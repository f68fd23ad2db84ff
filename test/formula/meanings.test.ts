import { migrate } from "../../src/storage/migration";
import { call, expectClose, expectRefusal, numbers, statistic, table } from "../support/sheet";

const y = [3, 8, 4, 2, 9, 6, 5, 11, 4];
const columns = {
  y,
  x: [1, 4, 2, 8, 5, 7, 3, 9, 6],
  code: [1, 2, 3, 1, 2, 3, 1, 2, 3],
  g: [..."abcabcabc"],
  v: y.map((value) => 1 / value),
};
const data = table(columns);
const coefficients = async (formula) => numbers("MODEL.COEF", await call("MLM.FIT", data, formula), "matrix");
const warningsOf = async (...given) => (await statistic(await call(...given), "warnings")).join("\n");

describe("C()", () => {
  test.each([
    ["C(code)", [10 / 3, 6, 4 / 3]],
    ["C(g, Treatment)", [10 / 3, 6, 4 / 3]],
    ["C(g, contr.treatment)", [10 / 3, 6, 4 / 3]],
    ["C(g, Treatment('b'))", [28 / 3, -6, -14 / 3]],
    ['C(g, Treatment(reference="b"))', [28 / 3, -6, -14 / 3]],
    ["C(code, Treatment(2))", [28 / 3, -6, -14 / 3]],
    ["c(code)", [40 / 9, 2 / 3]],
  ])("y ~ %s", async (term, expected) => expectClose(await coefficients(`y ~ ${term}`), expected, 1e-12));

  test.each([
    ["C(g, Sum)", "Treatment('a')"],
    ["C(g, contr.treatment(3))", "name=value"],
    ["C(g, Treatment(0))", "no category"],
    ["lag(C(code))", "term of its own"],
    ["C()", "needs a column"],
  ])("y ~ %s is refused", (term, word) => expectRefusal(call("MLM.FIT", data, `y ~ ${term}`), word));

  test("was no category in the response of a model saved in format 1", () => {
    const saved = {
      formula: "C(y) ~ x",
      responses: ["C(y)"],
      notes: [],
      design: { inputs: [], named: true },
      uncertainty: { aliases: [] },
    };
    expect(migrate(saved, 1)).toMatchObject({ observed: { responses: [{ name: "C(y)", text: "c(y)" }] } });
  });
});

describe.each([
  ["MLM.FIT", (formula) => [formula]],
  ["VGLM.FIT", (formula) => [formula, "poissonff"]],
  ["META.FIT", (formula) => [formula, "v"]],
  ["SYSTEM.FIT", (formula) => [[["x ~ code"], [formula], [formula.replace("y ~", "v ~")]]]],
])("%s", (name, argumentsFor) => {
  const months = [202207, 202208, 202209, 202210, 202211, 202212, 202301, 202302, 202303];
  const days = months.map((month) => month * 100 + 28);
  const count = async (term, when, word) =>
    (await warningsOf(name, table({ ...columns, when }), ...argumentsFor(`y ~ ${term}`))).split(word).length -
    1;

  test("warns once of LOG without a base", async () => {
    const terms = ["LOG(x) + I(LOG(x)^2)", "log(x)", "LOG(x, 10)", "LOG10(x)"];
    expect(await Promise.all(terms.map((term) => count(term, days, "natural logarithm")))).toEqual([
      1, 0, 0, 0,
    ]);
  });

  test.each([
    ["when", days, 1],
    ["poly(when, 2)", months, 1],
    ["lag(when)", [null, ...months.slice(1)], 1],
    ["I(when > 20221231)", days, 0],
    ["I(x * (when > 20221231))", days, 0],
    ["factor(when)", columns.code.map((code) => 202300 + code), 0],
    ["when", [202213, ...months.slice(1)], 0],
    ["when", [20230229, ...days.slice(1)], 0],
    ["when", months.map((month) => month + 0.5), 0],
    ["when", y.map((value) => 200001 + (value % 2)), 0],
  ])("y ~ %s with %j has %i warnings of dates", async (term, when, expected) => {
    expect(await count(term, when, "looks like dates")).toBe(expected);
  });
});

describe("a standard error as S", () => {
  const studies = (header) => table({ y, [header]: columns.v });
  const DOUBT = "named like a standard error";

  test.each([
    "se",
    "sei",
    "SE",
    "seTE",
    "se_y",
    "y.se",
    "S.E.",
    "Std. Error",
    "stderr",
    "selogOR",
    "se1",
    "sd",
  ])("%s is warned of", async (header) =>
    expect(await warningsOf("META.FIT", studies(header), "y ~ 1", header)).toContain(DOUBT),
  );

  test.each(["vi", "se2", "se_sq", "SE squared", "se²", "var_se", "dose", "sens", "Series", "mse"])(
    "%s is not",
    async (header) =>
      expect(await warningsOf("META.FIT", studies(header), "y ~ 1", header)).not.toContain(DOUBT),
  );

  test("the remedy ends the warning", async () => {
    const rows = studies("Std. Error");
    expect(await warningsOf("META.FIT", rows, "y ~ 1", "[Std. Error]")).toContain(
      "write `Std. Error`^2 in S",
    );
    expect(await warningsOf("META.FIT", rows, "y ~ 1", "`Std. Error`^2")).not.toContain(DOUBT);
  });

  test("a range is known by its header, or by the column of the data that it repeats", async () => {
    const rows = studies("se");
    const range = rows.map(([, cell]) => [cell]);
    expect(await warningsOf("META.FIT", table({ y }), "y ~ 1", range)).toContain(DOUBT);
    expect(await warningsOf("META.FIT", rows, "y ~ 1", range.slice(1))).toContain(DOUBT);
    const squares = columns.v.map((value) => [value ** 2]);
    expect(await warningsOf("META.FIT", rows, "y ~ 1", squares)).not.toContain(DOUBT);
  });

  test("a number or a name of the outcome is neither a power nor a standard error", async () => {
    const { x, v } = columns;
    const rows = table({ se: y, sp: x, se1: v, se2: v, S_se: v, S_sp: v });
    const warnings = (S) => warningsOf("META.FIT", rows, "cbind(se, sp) ~ 1", S, "Scor=0");
    expect(await warnings("S_se, S_sp")).not.toContain(DOUBT);
    expect(await warnings("se1, se2")).toContain(`"se2" is ${DOUBT}`);
  });
});
