// The steps that the pane's scenarios share.
import { check, click, eventually } from "./browser";
import { numbers, numbersOf } from "./sheet";

/** Opens the host before each test. `onOpen` is given the pane's element. */
export function usePaneSteps(host, onOpen) {
  let pane;
  beforeEach(async () => onOpen((pane = await host.open())));

  const field = (label) => pane.getByLabel(label, { exact: true });
  const press = (name) => click(pane.getByRole("button", { name, exact: true }));
  const show = (name) => pane.getByRole("tab", { name }).click();
  const sees = (text) => pane.getByText(text).first().waitFor();
  const expectValue = (label, value) =>
    eventually(async () => expect(await field(label).inputValue()).toBe(value));

  async function tick(...labels) {
    for (const label of labels) await check(field(label));
  }

  async function paste(rows, kind) {
    await host.paste(rows);
    await expectValue("Data", `Pasted!A1:${"ABCDEF"[rows[0].length - 1]}${rows.length}`);
    await field("Kind of model").selectOption(kind);
  }

  async function write(button, formula, report) {
    await press(button);
    await sees("Written to");
    await host.expectEntered("A1", formula);
    await host.expectCells("A1:I60", numbersOf(report));
  }

  /** Loads another model in between, so that the settings can only come from the cell. */
  async function reopen(sheet) {
    await host.select("E1", "Trees");
    await sees("Editing Trees!E1");
    await host.select("C3", sheet);
    await sees(`Editing '${sheet}'!A1`);
  }

  async function predict(sheet, report, rows, level = 95) {
    await show("Predict");
    await field("Level").fill(String(level));
    await press("Insert");
    await sees("of the sheet Pasted.");
    const corner = `${"ABCDEFGH"[rows[0].length + 1]}1`;
    const data = `A1:${"ABCDEF"[rows[0].length - 1]}${rows.length}`;
    await host.expectEntered(
      corner,
      `=PREDICT.INTERVAL('${sheet}'!A1#, ${data}, "prediction", ${level / 100}, "labels=plain")`,
    );
    await host.expectCells(
      `${corner}:P60`,
      await numbers("PREDICT.INTERVAL", report, rows, "prediction", level),
    );
  }

  async function drawEveryChart(count) {
    await show("Charts");
    await pane.locator("figure svg").waitFor();
    const names = await field("Chart").evaluate((list) => [...list.options].map(({ value }) => value));
    expect(names).toHaveLength(count);
    const drawings = new Set();
    for (const name of names) {
      await field("Chart").selectOption(name);
      await eventually(async () => {
        const drawing = await pane.locator("figure svg").innerHTML();
        expect([drawings.has(drawing), drawing.includes("NaN")]).toEqual([false, false]);
        drawings.add(drawing);
      });
    }
  }

  return { field, press, show, sees, expectValue, tick, paste, write, reopen, predict, drawEveryChart };
}
