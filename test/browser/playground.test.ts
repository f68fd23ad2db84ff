import { EXAMPLES } from "../../functions/help/examples";
import reference from "../reference/examples.json";
import { eventually } from "../support/browser";
import { usePlayground } from "../support/playground";

const playground = usePlayground();
const { read, expectCells, expectMessage, onSheet, select, type } = playground;
let page;

beforeEach(async () => {
  const needsAll = expect.getState().currentTestName.startsWith("it opens on worked examples");
  page = await playground.open(
    "Build",
    needsAll ? EXAMPLES.map(({ name }) => name) : ["Trees", "Warp breaks"],
  );
  await page.mouse.click(180, 200);
});

test("it opens on worked examples that match R, computed in a worker", async () => {
  await expectCells("F28:K30", reference.trees[0].interval);
  expect(page.workers().length).toBeGreaterThan(0);
  const checked = {
    "Warp breaks": ["G26:H31", reference.breaks[0]],
    Ordinal: ["G23:I25", reference.miners[0]],
    "Zero-inflated": ["F23:F24", reference.articles[0]],
    "Supply and demand": ["I33:K34", reference.market[0]],
    "Meta-analysis": ["J2:J3", reference.trials[0]],
  };
  for (const { name, formulas } of EXAMPLES) {
    await select("A1", name);
    await eventually(async () => expect(await onSheet((sheet) => sheet.getSheetName())).toBe(name));
    await eventually(async () => {
      for (const { at } of formulas) expect((await read(at))[0][0]).not.toBeNull();
      expect((await read("A1:S60")).flat().filter((cell) => String(cell).startsWith("#"))).toEqual([]);
    });
    if (name in checked) await expectCells(...checked[name]);
  }
});

test("four typed formulas spill R's values, and follow an edit", async () => {
  await onSheet((sheet) => void sheet.getRange("E1:M60").clear());
  await onSheet((sheet) => void sheet.getRange("A36:A39").setValues([["Volume"], [15], [30], [60]]));
  await type("E1", '=MLM.FIT(A1:C32, "Girth + Height ~ Volume")');
  await type("E24", "=MLM.PREDICT(E1#, A36:A39)");
  await type("G24", "=PREDICT.INTERVAL(E1#, A36:A39)");
  await type("E30", '=VGLM.FIT(A1:C32, "Height ~ Volume", "poissonff")');
  const expectAll = async ({ coefficients, fit, interval, poisson }) => {
    await expectCells("G2:G5", coefficients);
    await expectCells("E25:F27", fit);
    await expectCells("G25:L27", interval);
    await expectCells("G31:G32", poisson);
  };
  await expectAll(reference.trees[0]);
  await type("C2", "40");
  await expectAll(reference.trees[1]);
});

test("the selected cell's error is explained, and the sheet recovers", async () => {
  await type("C2", "ten");
  await select("E1");
  await expectMessage('E1 shows #VALUE!: Column "Volume" has "ten"');
  await select("F27");
  await expectMessage("Mend the FIT formula first");
  await type("C2", "40");
  await expectCells("F28:K30", reference.trees[1].interval);

  await type("E29", "NA");
  await select("H29");
  await expectMessage('H29 shows #N/A: "Volume" is missing in row 3');
  await page.getByRole("tab", { name: "Help" }).click();
  await page.locator("#pane").getByText('H29 shows #N/A: "Volume" is missing in row 3').waitFor();
  await page.mouse.click(180, 200);
  await type("N1", '=MODEL.COEF(MLM.FIT(A1:C32, "Girth ~ Volum"))');
  await select("N1");
  await expectMessage('no column "Volum"');
});

test("a spill reference follows a report that is blocked, freed and grown", async () => {
  await type("G15", "blocked");
  await select("E1");
  await expectMessage("#SPILL!");
  await eventually(async () =>
    expect(await read("F27:G28")).toEqual([
      ["#VALUE!", null],
      [null, null],
    ]),
  );
  await onSheet((sheet) => void sheet.getRange("G15").clearContent());
  await expectCells("F28:K30", reference.trees[0].interval);
  await onSheet(
    (sheet) => void sheet.getRange("E1").setFormula('=MLM.FIT(A1:C32, "Girth + Height ~ poly(Volume, 2)")'),
  );
  await eventually(async () => expect((await read("E23"))[0][0]).toBe("Saved model"));
  await eventually(async () => expect((await read("F28"))[0][0]).toEqual(expect.any(Number)));
  expect((await read("F28"))[0][0]).not.toBeCloseTo(reference.trees[0].fit[0], 2);
  // The header of the example's statistics has moved from row 7 to row 9, and its fill with it.
  const isFilled = (row) =>
    onSheet((sheet, at) => !!sheet.getSheet().getComposedCellStyle(at, 5).bg, row - 1);
  expect([await isFilled(7), await isFilled(9)]).toEqual([false, true]);
});

test("a blank is missing, and text in a result stays text", async () => {
  await onSheet((sheet) => {
    sheet.getRange("C5").clearContent();
    sheet.getRange("A1").setValue({ v: "1-2", t: 1 });
    sheet.getRange("E1").setFormula('=MLM.FIT(A1:C32, "[1-2] + Height ~ Volume")');
  });
  await eventually(async () =>
    expect([await read("E2"), await read("G8:G9")]).toEqual([[["1-2"]], [[30], [1]]]),
  );
});

test("the pane finds a function and inserts its example on a new sheet", async () => {
  await page.getByRole("tab", { name: "Help" }).click();
  await page.getByRole("searchbox").fill("percentiles");
  await eventually(async () =>
    expect(await page.locator("#pane h3", { hasText: /^[A-Z]+\./ }).allTextContents()).toEqual([
      expect.stringContaining("VGLM.PREDICT"),
    ]),
  );
  await page.getByRole("button", { name: /VGLM\.PREDICT/ }).click();
  // While the entry unfolds, its button can move between the press and the release of a click.
  await page
    .locator("#pane")
    .evaluate((pane) =>
      Promise.allSettled(pane.getAnimations({ subtree: true }).map(({ finished }) => finished)),
    );
  await page.getByRole("button", { name: "Insert example" }).click();
  await page.getByText('Added the sheet "Warp breaks 2".').waitFor();
  expect(await onSheet((sheet) => sheet.getSheetName())).toBe("Warp breaks 2");
  await expectCells("G26:H31", reference.breaks[0]);
});

test("the self-check passes, gives its report, and leaves a step that works after reopening", async () => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByRole("tab", { name: "Help" }).click();
  await page.getByRole("button", { name: "Run the self-check" }).click();
  await page.getByRole("button", { name: "Copy the report" }).click({ timeout: 90_000 });
  await page.getByText("Copied.").waitFor();
  const report = await page.evaluate(() => navigator.clipboard.readText());
  expect(report).toContain("14 passed, 0 failed, 4 cannot be checked automatically.");

  const [, group, prediction] = /type g2 in (\w+)\. (\w+) must change to 3\.5/.exec(report);
  await playground.reload();
  await select("A1", "Spillfit self-check");
  await expectCells(prediction, [1.5]);
  await onSheet((sheet, at) => void sheet.getRange(at).setValue("g2"), group);
  await expectCells(prediction, [3.5]);
});

test("autocomplete offers the functions, and a whole-column reference fits", async () => {
  await select("N1");
  await page.keyboard.type("=VGLM.P", { delay: 15 });
  await page.locator("li", { hasText: "VGLM.PREDICT" }).waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  await onSheet(
    (sheet) => void sheet.getRange("N3").setFormula('=MODEL.STATS(MLM.FIT(A:C, "Girth ~ Volume"), "n")'),
  );
  await expectCells("N3", [31]);
});

test("a long calculation can be cancelled, and the next one runs without a connection", async () => {
  await page.context().setOffline(true);
  // The worker is made to stall, as a long fit would.
  await playground.stallWorkers();
  await type("C2", "99");
  await page.getByRole("button", { name: "Cancel calculation" }).click();
  await select("E1");
  await expectMessage("cancelled");
  // Typing in a spare cell takes the keyboard back from the button.
  await type("N1", "5");
  await select("E1");
  await page.keyboard.press("F2");
  await page.waitForFunction(() => window.spillfit.api.getActiveWorkbook().isCellEditing());
  await page.keyboard.press("Enter");
  await expectCells("G8", [31]);
  await type("C2", "40");
  await expectCells("F28:K30", reference.trees[1].interval);
});
