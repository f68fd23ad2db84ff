// How results reach the user in the playground: as drawn, as copied, beside a slow formula, and as a forecast.
import reference from "../reference/examples.json";
import { check, click, eventually } from "../support/browser";
import { usePlayground } from "../support/playground";
import { sequence } from "../support/random";

const playground = usePlayground();
const { read, expectCells, expectMessage, onSheet, select } = playground;
const enter = (cell, formula) =>
  onSheet((sheet, [at, text]) => void sheet.getRange(at).setFormula(text), [cell, formula]);
const expectValues = (range, expected) => eventually(async () => expect(await read(range)).toEqual(expected));

test("typed formulas are drawn readably, and are copied with their labels and every digit", async () => {
  const page = await playground.open();
  // The grid is a canvas, so what it draws is noted, with each text's width.
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.drawn = {};
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      window.drawn[text] = this.measureText(text).width;
      fillText.call(this, text, ...place);
    };
    window.spillfit.api.getActiveWorkbook().insertSheet();
  });
  await enter("A1", '=MLM.FIT(Trees!A1:C32, "Volume ~ Girth + Height")');
  await enter("C20", "=PREDICT.INTERVAL(A1#, Trees!A1:B3)");
  await enter("A20", "=C3 * 10");
  await eventually(async () => {
    const drawn = await page.evaluate(() => window.drawn);
    const wanted = ["4.7082", "-57.9877", "0.9480", "8.2E-17", expect.stringMatching(/^47\.0816\d*$/)];
    expect(Object.keys(drawn)).toEqual(expect.arrayContaining(wanted));
    expect(drawn["Volume upper 95%"]).toBeLessThan(await onSheet((sheet) => sheet.getColumnWidth(4)));
  });
  // The style of the saved model follows a report that shrinks. 2 is Univer's number for clipped text.
  const wrapAt = (row) => onSheet((sheet, at) => sheet.getSheet().getCell(at, 1)?.themeStyle?.tb, row);
  expect(await wrapAt(16)).toBe(2);
  await enter("A1", '=MLM.FIT(Trees!A1:C32, "Volume ~ Girth")');
  await expectValues("A16", [["Saved model"]]);
  expect([await wrapAt(15), await wrapAt(16)]).toEqual([2, undefined]);

  await onSheet((sheet) => void sheet.getRange("J1").setValue(45_000).setNumberFormat("yyyy-mm-dd"));
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.mouse.click(180, 200);
  await select("A1:J3");
  const cells = await read("A1:J3");
  cells[0][9] = "2023-03-15";
  await page.keyboard.press("ControlOrMeta+c");
  await eventually(async () => {
    const [plain, html] = await page.evaluate(async () => {
      const [item] = await navigator.clipboard.read();
      return Promise.all(["text/plain", "text/html"].map(async (type) => (await item.getType(type)).text()));
    });
    expect(plain.split(/\r?\n/)).toEqual(cells.map((row) => row.join("\t")));
    expect(html).toContain(`>${cells[2][2]}<`);
  });
});

test("a slow formula is busy while the others follow an edit, and then gives its result", async () => {
  const page = await playground.open();
  // The calls of one function are held back from their workers, as if they took long.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    const held = [];
    Worker.prototype.postMessage = function (request) {
      const send = () => postMessage.call(this, request);
      if (request.input[0] === "VGLM.FIT") held.push(send);
      else send();
    };
    window.release = () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of held) send();
    };
  });
  await enter("O1", '=VGLM.FIT(A1:C32, "Height ~ Volume", "poissonff")');
  await enter("N1", "=SUM(O1#)");
  await expectValues("N1:O1", [["#BUSY!", "#BUSY!"]]);
  await onSheet((sheet) => void sheet.getRange("C2").setValue(40));
  await expectCells("F28:K30", reference.trees[1].interval);
  await select("O1");
  await expectMessage("O1 shows #BUSY!");
  const cancel = page.getByRole("button", { name: "Cancel calculation" });
  await cancel.waitFor();
  await page.evaluate(() => window.release());
  await expectCells("Q2:Q3", reference.trees[1].poisson);
  await eventually(async () => expect((await read("N1"))[0][0]).toEqual(expect.any(Number)));
  await cancel.waitFor({ state: "hidden" });
});

test("an opened file replaces Build's unsaved settings, and its forecast has dated rows of its own", async () => {
  const page = await playground.open();
  const pane = page.locator("#pane");
  const field = (label) => pane.getByLabel(label, { exact: true });
  const press = (name) => click(pane.getByRole("button", { name, exact: true }));
  await field("Formula").fill("Girth ~ Volume");
  const lines = sequence(
    24,
    (k) => `${2023 + Math.floor(k / 12)}-${(k % 12) + 1}-1,${100 + k + ((k * k) % 7)},${k % 5}`,
  );
  const buffer = Buffer.from(["Month,Sales,Price", ...lines].join("\n"));
  await page.locator("#file").setInputFiles({ name: "sales.csv", mimeType: "", buffer });
  await pane.getByText("24 rows and 3 columns.").waitFor();
  await pane.getByRole("button", { name: "Go back to the earlier settings" }).waitFor();
  expect([await field("Data").inputValue(), await field("Formula").inputValue()]).toEqual([
    "sales!A1:C25",
    "",
  ]);

  await enter("E1", '=MLM.FIT(A1:C25, "Sales ~ lag(Sales) + Price")');
  await expectValues("E1", [["Equation"]]);
  await select("E1");
  await pane.getByText("Editing sales!E1").waitFor();
  await pane.getByRole("tab", { name: "Predict" }).click();
  await check(pane.getByLabel("Forecast: the rows continue the series"));
  await field("Periods to come").fill("A1:C25");
  await page.keyboard.press("Enter");
  await pane.getByText("These are the rows that the model was fitted to.").waitFor();
  expect(await pane.getByRole("button", { name: "Insert" }).count()).toBe(0);

  await enter("O1", '=MLM.FIT(A1:C25, "Sales ~ lag(Sales)")');
  await expectValues("O1", [["Equation"]]);
  await select("O1");
  await pane.getByText("Sales ~ lag(Sales)", { exact: true }).waitFor();
  await check(pane.getByLabel("Forecast: the rows continue the series"));
  await field("Periods ahead").fill("2");
  await pane.getByText("2025-02-01").waitFor();
  await eventually(async () => expect(await pane.getByText("2025-03-01").count()).toBe(0));
  await press("Insert");
  await expectValues("A1:A4", [["Month"], ["2025-01-01"], ["2025-02-01"], [null]]);
  expect(await onSheet((sheet) => sheet.getSheetName())).toBe("Sales forecasts");
});
