// What a newcomer meets first in the playground, and takes away.
import { readFileSync } from "node:fs";
import { read as readFile } from "@e965/xlsx";
import { unzipSync } from "fflate";
import { STORES, STORES_FORMULA } from "../../playground/examples/start-sheet";
import { eventually } from "../support/browser";
import { usePlayground } from "../support/playground";
import { call, numbers } from "../support/sheet";

const { visit, expectCells, onSheet, read } = usePlayground();

test("it opens on a live prediction and a chart, offers a row left out, and downloads what it shows", async () => {
  const page = await visit();
  const report = await call("MLM.FIT", STORES, STORES_FORMULA);
  await expectCells("E8:G9", await numbers("PREDICT.INTERVAL", report, await read("A7:D9")));
  await page.getByText("48 rows and 5 columns.").waitFor();
  await eventually(async () => expect(await onSheet((sheet) => sheet.getImages().length)).toBe(1));

  await page.getByLabel("Data", { exact: true }).fill("A12:E59");
  await page.keyboard.press("Enter");
  await page.getByText("47 rows and 5 columns.").waitFor();
  await page.getByText("1 row below the range is not used.").waitFor();
  await page.getByRole("button", { name: "Include it" }).click();
  await page.getByText("48 rows and 5 columns.").waitFor();

  let bytes;
  // A download is refused while an example is still busy.
  await eventually(async () => {
    const button = page.getByRole("button", { name: "Download xlsx" });
    const [file] = await Promise.all([page.waitForEvent("download", { timeout: 10_000 }), button.click()]);
    bytes = readFileSync(await file.path());
  });
  const cells = readFile(bytes, { cellStyles: true }).Sheets["Start here"];
  const [[estimate]] = await read("Q14");
  expect(cells.Q14).toMatchObject({ v: estimate, w: estimate.toFixed(4) });
  expect(cells.O12).toMatchObject({ v: "Equation", s: { fgColor: { rgb: "E3F1EA" } } });
  expect(Object.keys(unzipSync(bytes))).toContain("xl/media/image1-1.png");

  // At 320 pixels the sheet tabs have room, and nothing is cut or runs off the page.
  await page.getByRole("button", { name: "Task pane" }).click();
  await page.setViewportSize({ width: 320, height: 640 });
  await page.locator("#grid footer").getByText("Trees", { exact: true }).click();
  await eventually(async () => expect(await onSheet((sheet) => sheet.getSheetName())).toBe("Trees"));
  const overflows = (element) => element.scrollWidth > 320 || element.scrollHeight > element.clientHeight;
  for (const part of ["#banner", "#grid footer", "#message"]) {
    expect([part, await page.locator(part).evaluate(overflows)]).toEqual([part, false]);
  }
});
