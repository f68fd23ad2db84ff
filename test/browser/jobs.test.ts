// Eight ordinary jobs, each from an opened CSV file to an explained and checked result in the sheet. Nothing is typed.
import { FOOD_MARKET } from "../../functions/help/datasets";
import { check, click, eventually, whenSettled } from "../support/browser";
import { CARDS, CLAIMS, LIFETIMES, RATINGS, SALES, TRIALS, WAGES } from "../support/job-data";
import { usePlayground } from "../support/playground";

const MOST_STEPS = 8;
const playground = usePlayground();
let pane;
let steps;

const field = (label) => pane.getByLabel(label, { exact: true });
const sees = (text) => pane.getByText(text).first().waitFor();
const tickPredictors = async (...labels) => {
  for (const label of labels) await check(field(label));
};

async function choose(label, option) {
  steps++;
  await (await whenSettled(field(label))).selectOption({ label: option });
}

async function press(name) {
  steps++;
  await click(pane.getByRole("button", { name, exact: true }));
}

async function openFile(name, rows) {
  const buffer = Buffer.from(rows.map((row) => row.join(",")).join("\n"));
  await pane
    .page()
    .locator("#file")
    .setInputFiles({ name: `${name}.csv`, mimeType: "text/csv", buffer });
  await sees(`${rows.length - 1} rows and ${rows[0].length} columns.`);
  steps = 0;
}

/** The pane must show a finding, a chart and a verdict without scrolling. */
async function answer(reason) {
  await sees(reason);
  await press("Show the answer");
  await pane.locator("figure svg").waitFor();
  const verdict = await whenSettled(
    pane
      .getByRole("region", { name: "Checks" })
      .getByText(/^(Problem|Look|Fine)$/)
      .first(),
  );
  expect((await verdict.boundingBox()).y).toBeLessThan(900 - 40);
  expect(await pane.getByRole("alert").allTextContents()).toEqual([]);
}

/** The sheet must hold the pane's first finding, a verdict, each of `texts` and no error, and its model the `call`. */
async function insert(call, ...texts) {
  const finding = await pane.getByRole("listitem").first().textContent();
  await press("Insert");
  await sees("Written to the sheet");
  expect(steps).toBeLessThanOrEqual(MOST_STEPS);
  await eventually(async () => {
    const cells = (await playground.read("A1:Z120")).flat().map(String);
    expect(cells.filter((cell) => cell.startsWith("#"))).toEqual([]);
    expect(cells).toEqual(
      expect.arrayContaining([finding, expect.stringMatching(/^(fine|look|problem)$/), ...texts]),
    );
  });
  const formulas = await pane.page().evaluate(() =>
    window.spillfit.api
      .getActiveWorkbook()
      .getSheets()
      .map((sheet) => sheet.getRange("A1").getFormula()),
  );
  expect(formulas).toContain(call);
}

beforeEach(async () => {
  const page = await playground.open("Ask");
  await page.setViewportSize({ width: 1440, height: 900 });
  pane = page.locator("#pane");
});

test("wages and new people, a yes or no, claims with exposure, and a rating", async () => {
  await openFile("wages", WAGES);
  await choose("Column to predict", "wage");
  await click(pane.getByRole("button", { name: "Tick all" }));
  await sees("Left out: ID.");
  await answer("Linear regression, because wage is an amount.");
  await click(pane.getByText("What if…"));
  await choose("gender", "male");
  await sees(/^Predicted wage: \d/);
  await insert(
    '=MLM.FIT(wages!A1:D151, "wage ~ education + gender", "labels=plain")',
    "gender: male vs female",
  );

  await openFile("cards", CARDS);
  await choose("Column to predict", "card");
  await tickPredictors("Use income", "Use owner");
  await answer("Logistic regression, because card is yes or no.");
  await click(pane.getByText("What if…"));
  await sees(/: \d+\.\d% \(\d+\.\d% to \d+\.\d%\)$/);
  await insert(
    `=VGLM.FIT(cards!A1:C201, "card ~ income + owner", "logistic regression", "levels=c('no', 'yes'), labels=plain")`,
    "Odds ratio",
  );

  await openFile("insurance", CLAIMS);
  await choose("Column to predict", "Claims");
  await tickPredictors("Use District");
  await answer("Poisson regression, because Claims is a count.");
  await press("Apply the remedy for dispersion");
  await sees("The model of Claims, after a remedy.");
  await sees(/checks found no fault/);
  await insert(
    '=VGLM.FIT(insurance!A1:C151, "Claims ~ District", "negbinomial", "exposure=Holders, labels=plain")',
    "Rate ratio",
  );

  await openFile("ratings", RATINGS);
  await choose("Column to predict", "Service");
  await tickPredictors("Use wait");
  await answer("Ordinal regression, because Service is a rating.");
  await insert('=VGLM.FIT(ratings!A1:B201, "Service ~ wait", "ordinal", "labels=plain")', "Odds ratio");
}, 240_000);

test("lifetimes, studies that report counts, supply and demand, and a forecast", async () => {
  await openFile("lung", LIFETIMES);
  await choose("Column to predict", "time");
  await tickPredictors("Use age");
  await answer("Weibull regression, because time is the time until an event.");
  await insert(
    '=VGLM.FIT(lung!A1:C151, "time ~ age", "weibullR", "censor=status == 2, labels=plain")',
    "Time ratio",
  );

  await openFile("trials", TRIALS);
  await choose("What do you want to do?", "Combine studies");
  await answer("Each study reports counts in two groups, as a risk ratio (treated against control).");
  await insert(
    '=META.FIT(META.EFFECTSIZE(trials!A1:E13, "RR", "events1=events1, n1=n1, events2=events2, n2=n2", "keep=TRUE"), "Effect ~ 1", "Variance", "labels=plain")',
  );

  await openFile("market", FOOD_MARKET);
  await choose("What do you want to do?", "Linked equations");
  await choose("Equation 1 explains", "consump");
  await tickPredictors("Use price in equation 1", "Use income in equation 1");
  await choose("Equation 2 explains", "consump");
  await tickPredictors("Use price in equation 2", "Use farmPrice in equation 2", "Use trend in equation 2");
  steps++;
  await check(field("price is settled together"));
  await answer("because price is settled together with the responses.");
  await insert(
    '=SYSTEM.FIT(market!A1:E21, "consump1: consump ~ price + income; consump2: consump ~ price + farmPrice + trend", "3SLS", "inst=~ income + farmPrice + trend, labels=plain")',
  );

  await openFile("shop", SALES);
  await choose("What do you want to do?", "Forecast a series in time");

  await answer("with a season of 12 rows, in percentages.");
  await insert(
    '=MLM.FIT(shop!A1:B97, "log(Sales) ~ lag(log(Sales), 1) + lag(log(Sales), 12) + lag(log(Sales), 13)", "labels=plain")',
    "2025-01-01",
    "2025-12-01",
  );
}, 240_000);
