// What the pane does while Excel is late, busy, hidden or being typed in.
import { click, eventually, whenSettled } from "../support/browser";
import { cellsOf } from "../support/excel/model";
import { exampleBook, useExcel } from "../support/excel/page";
import { sequence } from "../support/random";

const excel = useExcel();
const { act } = excel;
let page;

const open = async (settings) => (page = await excel.open({ book: exampleBook("Trees"), ...settings }));
const sees = (text) => page.getByText(text).first().waitFor();
const settled = () => whenSettled(page.locator("main"));
const syncs = () => page.evaluate(() => window.host.syncs);

/** The chart of coefficients is drawn from the report alone, so it changes only when the new report is read. */
async function openChart(settings) {
  await open(settings);
  await sees("Editing Trees!E1");
  await click(page.getByRole("tab", { name: "Charts" }));
  await page.getByLabel("Chart", { exact: true }).selectOption("coefficients");
  return drawing();
}

async function drawing() {
  await settled();
  return page.locator("figure svg").innerHTML();
}

const expectRedrawn = (before) => eventually(async () => expect(await drawing()).not.toBe(before));

test("after an edit the pane waits for the model that is #BUSY!, and then draws it", async () => {
  const before = await openChart();
  await act("holdResults");
  await act("type", "A2", 30);
  await sees("Waiting for the result in E1");
  expect(await page.getByRole("alert").count()).toBe(0);
  await act("releaseResults");
  await expectRedrawn(before);
});

test("a slow preview and a slow formula each show their iterations, and can be ended", async () => {
  const rows = [["y", "x"], ...sequence(2000, (k) => [(k * k) % 53, k % 97])];
  // Steps this short would take minutes to converge.
  const formula = '=VGLM.FIT(A1:B2001, "y ~ x", "negbinomial", "stepsize=1e-6, maxit=10000")';
  const cells = { ...cellsOf("Data", rows), ...cellsOf("Data", [["#BUSY!"]], [0, 4], { formula }) };
  await open({ book: { sheets: ["Data"], selection: ["Data", "E1"], cells } });
  const [foot, view] = [page.getByRole("region", { name: "Running formulas" }), page.getByRole("tabpanel")];
  await foot.getByText(/Calculating VGLM.FIT.*Iteration \d+/).waitFor();
  await view.getByText(/Iteration \d+/).waitFor();
  await view.getByRole("button", { name: "Cancel" }).click();
  await sees("Cancelled.");
  expect(await excel.read("E1")).toEqual([["#BUSY!"]]);
  await foot.getByRole("button", { name: "Stop" }).click();
  await eventually(async () => expect(await excel.read("E1")).toEqual([["#N/A"]]));
  await foot.waitFor({ state: "hidden" });
});

test.each([
  ["keeps a cell's old value", { keepsOldValues: true }],
  ["also fires onCalculated too early", { keepsOldValues: true, firesEarly: true }],
])("the pane follows a late result on a build that %s", async (_, habits) => {
  const before = await openChart({ habits });
  const asked = await syncs();
  await act("holdResults");
  await act("type", "A2", 30);
  // The pane reads the old report again, which takes it more than ten requests, and comes to rest.
  await page.waitForFunction(
    (least) => window.host.syncs > least && !document.querySelector("main [data-running]"),
    asked + 10,
  );
  expect(await page.locator("figure svg").innerHTML()).toBe(before);
  await act("releaseResults");
  await expectRedrawn(before);
});

test("a large range is read again when formulas change it without an edit", async () => {
  const rows = [["y", "x"], ...sequence(20_001, (row) => [row % 7, row % 5])];
  await open({ book: { sheets: ["Data"], selection: ["Data", "A1"], cells: cellsOf("Data", rows) } });
  await sees("20001 rows and 2 columns.");
  await settled();
  await act("refresh", "B1", "dose");
  await page.getByLabel("Predictor: dose").waitFor();
});

test("a hidden pane asks for nothing, keeps its place, and catches up when it is shown", async () => {
  const before = await openChart();
  await act("setVisibility", "Hidden");
  await page.waitForFunction(() => window.host.book.listeners.length === 0);
  await settled();
  const asked = await syncs();
  await act("type", "A2", 30);
  await act("select", "B3");
  await settled();
  expect(await syncs()).toBe(asked);
  await act("setVisibility", "Taskpane");
  await expectRedrawn(before);
});

test("a page that loads hidden calculates the formulas, and starts no pane until it is shown", async () => {
  await open({ visibilityMode: "Hidden" });
  await eventually(async () => expect(await act("read", "E1")).toEqual([["Equation"]]));
  expect([await syncs(), await page.getByRole("tab").count()]).toEqual([0, 0]);
  await act("setVisibility", "Taskpane");
  await sees("31 rows and 3 columns.");
});

test("while the user types in a cell, the pane says what it waits for", async () => {
  await open();
  await click(page.getByRole("tab", { name: "Help" }));
  await settled();
  await act("startTyping");
  await page.getByRole("button", { name: "Insert Warp breaks" }).click();
  await sees("Press Enter or Esc in the cell.");
  await act("endTyping");
  await sees('Added the sheet "Warp breaks".');
});

test("the pane hears of a renamed sheet, and warns of zeros that could not be checked", async () => {
  const cells = cellsOf("Data", [["x"], [0], [1]]);
  await open({ book: { sheets: ["Data"], selection: ["Data", "A1"], cells } });
  await sees("2 rows and 1 column.");
  await settled();
  await act("rename", "Doses");
  await eventually(async () =>
    expect(await page.getByLabel("Data", { exact: true }).inputValue()).toBe("Doses!A1:A3"),
  );
  await page.evaluate(() =>
    window.host.associated["DIST.CDF"]([[0]], "uninormal", [["mean=0, sd=1"]], null, {
      parameterAddresses: ["[Other.xlsx]Sheet1!A1"],
    }),
  );
  await sees("The zeros in [Other.xlsx]Sheet1!A1 could not be checked");
});

test("the self-check passes on a build that passes blanks as 0 and speaks German", async () => {
  const errorNames = { "#N/A": "#NV", "#BUSY!": "#BELEGT!" };
  await open({
    book: { sheets: ["Data"], selection: ["Data", "A1"], errorNames },
    habits: { blanksAsZeros: true },
  });
  await click(page.getByRole("tab", { name: "Help" }));
  await click(page.getByRole("button", { name: "Run the self-check" }));
  const report = await page.getByLabel("Self-check report").inputValue({ timeout: 110_000 });
  expect(report.split("\n").filter((line) => /^(Fail|\d)/.test(line))).toEqual([
    "15 passed, 0 failed, 3 cannot be checked automatically.",
  ]);
});
