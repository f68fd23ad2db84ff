// From a question in the user's terms to a FIT call.
import { TASKS } from "../../functions/worker/tasks";
import { mendedDraft } from "../../taskpane/ask/answer/mended-draft";
import { isIdentifier } from "../../taskpane/ask/question/columns";
import { planOf } from "../../taskpane/ask/question/plan";
import { formsOf } from "../../taskpane/ask/question/predictors";
import { BLANK_QUESTION } from "../../taskpane/ask/question/question";
import { timingOf } from "../../taskpane/ask/question/series";
import { suitedModel } from "../../taskpane/build/draft/suited-model";
import { callOf, nextStep } from "../../taskpane/build/draft/draft";
import { seriesShape } from "../../src/models/linear/series-shape";
import { profileTable } from "../../src/table/profile";
import { SALES } from "../support/job-data";
import { normal, sequence, uniforms } from "../support/random";
import { call, expectClose, expectRefusal, numbers, statistic, table } from "../support/sheet";

const uniform = uniforms(3);
const column = (value) => sequence(120, value);
const DATA = table({
  "Order no": column((row) => 5000 + 3 * row),
  "Order date": column((row) => 45_000 + 6 * row),
  "Price (£)": column(() => 20 + 10 * uniform()),
  Shop: column((row) => `Shop's ${"ABCDEFGH"[row % 8]}`),
  Age: column(() => 18 + Math.floor(50 * uniform())),
  Sex: column(() => 1 + (uniform() < 0.3)),
  Member: column(() => uniform() < 0.5),
  Result: column(() => (uniform() < 0.4 ? "Default" : "Repaid")),
  Visits: column(() => Math.floor(5 * uniform())),
  Stars: column(() => 1 + Math.floor(5 * uniform())),
  Metal: column((row) => ["Gold", "Bronze", "Silver"][row % 3]),
  Margin: column(() => 0.05 + 0.9 * uniform()),
  Used: column((row) => (row % 9 === 0 ? 0 : uniform())),
  Tenure: column(() => 1 + 30 * uniform()),
  Censored: column(() => Number(uniform() < 0.3)),
});
const profile = profileTable(DATA);
const ask = (settings) =>
  planOf({ ...BLANK_QUESTION, data: { kind: "foreign", source: "data" }, ...settings }, profile.columns);
const textsOf = ({ draft }) =>
  callOf(draft)
    .operands.slice(1)
    .map(({ value }) => value);
const fit = (plan) => call(callOf(plan.draft).name, DATA, ...textsOf(plan));

test.each([
  ["Price (£)", "Linear regression, because Price (£) is an amount."],
  ["Age", "Linear regression, because Age is an amount."],
  ["Sex", "Logistic regression, because Sex is yes or no."],
  ["Member", "Logistic regression, because Member is yes or no."],
  ["Visits", "Poisson regression, because Visits is a count."],
  ["Stars", "Ordinal regression, because Stars is a rating."],
  ["Metal", "Multinomial regression, because Metal is one of several categories."],
  ["Margin", "Beta regression, because Margin is a share from 0 to 1."],
  ["Used", "Fractional logistic regression, because Used is a share from 0 to 1."],
  ["Tenure", "Weibull regression, because Tenure is the time until an event."],
])("%s gets a model that fits", async (response, reason) => {
  const plan = ask({ response, predictors: { Shop: "" } });
  expect(plan.reason).toBe(reason);
  expect(await statistic(await fit(plan), "n")).toEqual([120]);
});

test.each([
  ["Result", undefined, "Default"],
  ["Result", "Repaid", "Repaid"],
  ["Sex", undefined, 2],
  ["Sex", "1", 1],
  ["Member", "false", false],
  ["Censored", "0", 0],
])("the chance in %s, with %s for yes, is that of %s", async (response, yes, counted) => {
  const share = DATA.filter((row) => row[DATA[0].indexOf(response)] === counted).length / 120;
  const [chance] = await numbers("VGLM.PREDICT", await fit(ask({ response, yes })), null, "response");
  expect(chance).toBeCloseTo(share, 9);
});

test("a column called Censored marks the rows without the event", () => {
  expect(textsOf(ask({ response: "Tenure" })).at(-1)).toBe("censor=Censored == 0, labels=plain");
});

describe("a status with more than two values", () => {
  const withStatus = (header, values, settings) => {
    const data = table({
      Days: column((row) => 3 + ((row * row) % 41)),
      [header]: column((row) => values[row % 3]),
    });
    const question = { ...BLANK_QUESTION, data: { kind: "foreign", source: "data" }, response: "Days" };
    return planOf({ ...question, ...settings }, profileTable(data).columns);
  };

  test.each([
    ["Account status", ["Active", "Churned", "Paused"], {}, "`Account status` == 'Churned'"],
    ["Status", ["Alive", "Melanoma", "Other"], { yes: "Melanoma" }, "Status == 'Melanoma'"],
    ["Status", [1, 2, 3], { yes: "2" }, "Status == 2"],
    ["Ending", ["a", "b", "c"], { kind: "lifetime", event: "Ending", yes: "b" }, "Ending == 'b'"],
  ])("%s of %j marks the event", (header, values, settings, test) => {
    expect(textsOf(withStatus(header, values, settings)).at(-1)).toBe(`censor=${test}, labels=plain`);
  });

  test.each([[[1, 2, 3]], [["Alive", "Melanoma", "Other"]], [["Active", "Died", "Left"]]])(
    "the event is not guessed among %j",
    (values) =>
      expect(withStatus("Status", values)).toBe("Choose the value of Status that means the event happened."),
  );

  test("a marital status marks no event", () => {
    expect(withStatus("Marital status", ["Married", "Single", "Widowed"]).reason).toContain("is an amount");
  });
});

test("the alphabet is never taken for the order of a rating", () => {
  expect(ask({ response: "Metal", kind: "rating" })).toBe("Put the categories in order.");
});

test("only the column that numbers the rows is an identifier", () => {
  expect(profile.columns.filter((each) => isIdentifier(each, profile)).map(({ name }) => name)).toEqual([
    "Order no",
  ]);
});

test.each(["Order date", "Price (£)", "Shop", "Visits", "Member"])(
  "each form of %s is another model",
  async (name) => {
    const forms = formsOf(
      profile.columns.find((each) => each.name === name),
      true,
    );
    const reports = await Promise.all(
      forms.map((form) => fit(ask({ response: "Age", predictors: { [name]: form.name } }))),
    );
    expect(new Set(reports.map((report) => report.at(-1)[1])).size).toBe(forms.length);
  },
);

test("a remedy with a family moves a linear model to VGLM.FIT, and keeps its formula", () => {
  const { draft } = mendedDraft(ask({ response: "Age", predictors: { Visits: "" } }), "limits", {
    family: "gamma2",
    options: { cluster: "Order no" },
  });
  expect([callOf(draft).name, ...textsOf({ draft })]).toEqual([
    "VGLM.FIT",
    "Age ~ Visits",
    "gamma2",
    "cluster=`Order no`, labels=plain",
  ]);
});

test("a scale such as Low, Medium, High starts against its lowest step", () => {
  const { columns } = profileTable(table({ Risk: ["High", "Low", "Medium"] }));
  expect(formsOf(columns[0], false).map(({ term }) => term)).toEqual([
    "relevel(Risk, 'Low')",
    "relevel(Risk, 'Medium')",
    "Risk",
  ]);
});

test("two equations of one column wait for the predictor that is settled with it", () => {
  const equations = [
    { name: "demand", response: "Age", predictors: { Margin: "", Visits: "" } },
    { response: "Age", predictors: { Margin: "", Stars: "" } },
  ];
  expect(ask({ job: "equations", equations })).toContain("Tick the predictor that is settled");
  expect(textsOf(ask({ job: "equations", equations, jointly: ["Margin"] })).slice(0, 2)).toEqual([
    "demand: Age ~ Visits + Margin; Age2: Age ~ Stars + Margin",
    "3SLS",
  ]);
});

// Studies that agree exactly pool to the value that they all report.
test.each([
  [{ r: [0.8, 0.8, 0.8], n: [50, 80, 120] }, "correlation", 0.8],
  [{ events: [10, 20, 30], n: [40, 80, 120] }, "proportion", 0.25],
  [{ events: [20, 40, 60], n: [40, 80, 120] }, "proportion", 0.5],
  [{ yi: [2, 2, 2], vi: [0.1, 0.2, 0.3] }, "yi", 2],
])("studies that report %j are pooled as a %s", async (columns, name, value) => {
  const rows = table(columns);
  const question = { ...BLANK_QUESTION, job: "studies", data: { kind: "foreign", source: "data" } };
  const plan = planOf(question, profileTable(rows).columns);
  const { kind, name: measuring, operands } = plan.draft.data;
  const data =
    kind === "call" ? await call(measuring, rows, ...operands.slice(1).map((each) => each.value)) : rows;
  const report = await call("META.FIT", data, ...textsOf(plan));
  const { effects } = plan;
  const { text, figures } = TASKS.explain(report, data, { effects, check: false }).find(
    ({ topic }) => topic === "average",
  );
  expect(text).toMatch(new RegExp(`^The pooled ${name} is [^,]*$`));
  const { rows: forest } = TASKS.tellingChart(report, { data, effects });
  expectClose(
    [figures[0], ...forest].map(({ estimate }) => estimate),
    Array(6).fill(value),
    1e-9,
  );
});

test.each([
  ["Result", "logistic regression", true],
  ["Metal", "multinomial regression", false],
])("Build offers the response %s a %s that fits", async (response, name, isOptional) => {
  const { draft } = ask({ response: "Age" });
  expect(suitedModel(draft, profile.columns)).toBeUndefined();
  const suited = suitedModel({ ...draft, formula: `${response} ~ Age` }, profile.columns);
  expect(suited).toMatchObject({ name, isOptional });
  expect(await statistic(await fit(suited), "n")).toEqual([120]);
});

test("exp=TRUE in a fit is no exposure, and leads to the ratios", () =>
  expectRefusal(call("VGLM.FIT", DATA, "Visits ~ Age", "poisson", "exp=TRUE"), "MODEL.COEF"));

test("Build asks for instruments by their ticks", () => {
  const equations = [{ label: "eq1", formula: "Age ~ Margin" }];
  const draft = { ...ask({ response: "Age" }).draft, kind: "system", method: "2SLS", equations };
  const steps = [draft, { ...draft, options: "inst=~ Visits" }, { ...draft, method: "SUR" }].map(nextStep);
  expect(steps).toEqual(["Tick the instruments, under Estimation.", undefined, undefined]);
});

describe("a forecast", () => {
  const [header, ...months] = SALES;
  function forecast(rows, settings) {
    const data = [header, ...rows];
    const question = {
      ...BLANK_QUESTION,
      job: "forecast",
      data: { kind: "foreign", source: "data" },
      response: "Sales",
      ...settings,
    };
    return planOf(question, profileTable(data).columns, {
      ...seriesShape(data, "Sales"),
      ...timingOf(data, "Sales"),
    });
  }
  test("of evenly spaced dates has no caution", () =>
    expect(forecast(months)).toMatchObject({ periods: 12, caution: undefined }));
  test.each([
    ["skips from 2017-02-01 to 2017-05-01", months.toSpliced(2, 2)],
    ["has 2017-01-01 more than once", [months[0], ...months]],
  ])("warns that Month %s", (words, rows) => expect(forecast(rows).caution).toContain(words));
  test.each([
    ["newest to oldest", months.toReversed()],
    ["2017-01-01 comes after 2024-12-01", [...months, ...months]],
    ["needs 19 rows, and Sales has 15", months.slice(0, 15)],
  ])("waits, and says: %s", (words, rows) => expect(forecast(rows, { season: 12 })).toContain(words));
  test("gives its error in a logarithm as a percentage", async () => {
    const report = await call("MLM.FIT", SALES, ...textsOf(forecast(months)));
    const measures = await call("MODEL.VALIDATE", report, SALES);
    const error = measures.find(([name]) => name === "mae").find((cell) => typeof cell === "number");
    const { text } = TASKS.explain(report, SALES, { check: false }).find(
      ({ topic }) => topic === "prediction",
    );
    expect(text).toContain(`typically misses by ${(100 * Math.expm1(error)).toPrecision(2)}%`);
  });
});

describe("the shape of a series", () => {
  const shapeOf = (value, length = 140) => seriesShape(table({ y: sequence(length, value) }), "y");
  test("monthly sales that grow", () =>
    expect(seriesShape(SALES, "Sales")).toEqual({ season: 12, relative: true }));
  test.each([4, 7, 12, 24])("a steady season of %d rows", (season) => {
    expect(
      shapeOf((row) => 30 + row + 20 * Math.sin((2 * Math.PI * row) / season) + normal(uniform)),
    ).toEqual({ season, relative: false });
  });
  test("noise and random walks have no season", () => {
    let level = 0;
    const shapes = sequence(40, (k) => shapeOf(() => (k % 2 ? normal(uniform) : (level += normal(uniform)))));
    expect(shapes.filter(({ season }) => season > 0)).toEqual([]);
  });
});
