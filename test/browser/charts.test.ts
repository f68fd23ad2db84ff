// Charts that leave the pane: as Excel's own, and as a file.
import { readFileSync } from "node:fs";
import { TREES } from "../../functions/help/datasets";
import { check, click, eventually } from "../support/browser";
import { exampleBook, useExcel } from "../support/excel/page";
import { usePlayground } from "../support/playground";

describe("in Excel", () => {
  const excel = useExcel();
  async function insertChart(settings = {}) {
    const page = await excel.open({ book: { ...exampleBook("Trees"), ...settings } });
    await click(page.getByRole("tab", { name: "Charts" }));
    await page.getByLabel("Of", { exact: true }).selectOption({ label: "Height" });
    await click(page.getByRole("button", { name: "Insert an Excel chart" }));
    return page;
  }
  const sheet = "Height by Volume";

  test("a chart is bound to a spill, which follows the data", async () => {
    const page = await insertChart();
    await page.getByText(`The chart is at A1 of the sheet ${sheet}`).waitFor();
    await excel.expectEntered("K1", '=MODEL.CHART(Trees!E1#, Trees!A1:C32, "curve", "Height", "Volume")');
    await excel.expectCells("K2:L2", [TREES[1][2], TREES[1][1]]);
    const [{ series }, ...others] = await page.evaluate(() => window.host.book.charts);
    expect([others, series[0].y]).toEqual([[], { sheet, row: 1, column: 11, rows: 2002, columns: 1 }]);
    expect(series.map(({ x, y }) => [x.column, y.column])).toEqual([
      [10, 11],
      ...[13, 14, 15, 16, 17].map((y) => [12, y]),
    ]);

    await excel.select("B2", "Trees");
    await excel.act("type", "B2", 99);
    await excel.select("A1", sheet);
    await excel.expectCells("L2:L2", [99]);
    await page.getByLabel("Chart", { exact: true }).selectOption("coefficients");
    await page.getByText("Coefficients for Girth").waitFor();
    expect(await page.getByText(/The chart is at|Insert an Excel chart/).count()).toBe(0);
  });

  test("an answer has such a chart, and its data can become a table", async () => {
    const page = await excel.open({ book: exampleBook("Trees") });
    await click(page.getByRole("tab", { name: "Ask" }));
    await page.getByLabel("Column to predict").selectOption("Volume");
    await check(page.getByLabel("Use Girth"));
    for (const name of ["Show the answer", "Insert", "Make it a table"]) {
      await click(page.getByRole("button", { name, exact: true }));
    }
    await eventually(async () => expect((await excel.read("B5"))[0][0]).toContain("Dots are the data"));
    await excel.select("A1", "Volume model");
    await excel.expectEntered("A1", '=MLM.FIT(Table7[[#Headers],[#Data]], "Volume ~ Girth", "labels=plain")');
    expect(await page.evaluate(() => window.host.book.charts.map((chart) => chart.sheet))).toEqual([
      "Volume answer",
    ]);
  });

  test("a chart that Excel refuses is removed, and a picture takes its place", async () => {
    const page = await insertChart({ refusesSeries: true });
    await page.getByText("so it went in as a picture").waitFor();
    const { charts, shapes } = await page.evaluate(() => ({
      charts: window.host.book.charts,
      shapes: window.host.book.shapes,
    }));
    expect([charts, shapes.map((shape) => shape.sheet)]).toEqual([[], [sheet]]);
  });
});

describe("in the playground", () => {
  const playground = usePlayground();

  test("a chart is downloaded as a picture", async () => {
    const page = await playground.open();
    await click(page.getByRole("tab", { name: "Charts" }));
    const downloading = page.waitForEvent("download");
    await click(page.getByRole("button", { name: "Download as a picture" }));
    const download = await downloading;
    const png = readFileSync(await download.path());
    expect([download.suggestedFilename(), png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual([
      expect.stringMatching(/^\w.* by .*\.png$/),
      "PNG",
      1120,
    ]);
  });
});
