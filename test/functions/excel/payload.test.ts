// Results as Microsoft's dispatcher sends them. On the web, one message may have 5 MB.
import { TREES } from "../../../functions/help/datasets";
import { startExcel } from "../../support/dispatcher";
import { sequence } from "../../support/random";
import { call } from "../../support/sheet";

let excel;
const start = (platform) => (excel = startExcel(undefined, { Office: { context: { platform } } }));
const draw = (count) => excel.call("DIST.RAND", [count, "uninormal", [["mean=0, sd=1"]], null]);
afterEach(() => excel.stop());

async function predictGaps(count) {
  const model = await call("MLM.FIT", TREES, "Girth ~ Volume + Height");
  const rows = [["Volume", "Height"], ...sequence(count, () => [20, null])];
  return excel.call("PREDICT.INTERVAL", [model, rows, null, null, null]);
}

test("on the web, too large a result is refused with the rows that would fit", async () => {
  start("OfficeOnline");
  const { code, message } = await draw(250_000);
  expect([code, message]).toEqual(["#VALUE!", expect.stringContaining("over the 4 MB")]);
  const { rows } = await draw(Number(/up to (\d+) rows/.exec(message)[1]) - 100);
  expect(JSON.stringify(rows).length).toBeGreaterThan(3_900_000);
  expect(JSON.stringify(rows).length).toBeLessThan(4_000_000);
});

test("large results that are ready together travel in separate messages", async () => {
  start("OfficeOnline");
  const answers = await Promise.all([draw(130_000), draw(130_000), draw(10), draw(130_000)]);
  expect(answers.map(({ rows }) => rows.length)).toEqual([130_000, 130_000, 10, 130_000]);
  expect(excel.sent.filter((length) => length > 2_000_000)).toHaveLength(3);
  expect(Math.max(...excel.sent)).toBeLessThan(4_000_000);
});

test("the desktop has no such limit", async () => {
  start("PC");
  expect((await draw(250_000)).rows).toHaveLength(250_000);
});

test("errors count as they are sent, and their messages go only to make room", async () => {
  start("OfficeOnline");
  const messages = ({ rows }) => rows.flat().filter((cell) => cell.message).length;
  expect(messages(await predictGaps(10))).toBe(30);
  const many = await predictGaps(8000);
  expect([messages(many), many.rows[8000][0].code]).toEqual([100, "#N/A"]);
  expect(JSON.stringify(many.rows).length).toBeLessThan(4_000_000);
  expect((await predictGaps(16_000)).message).toContain("over the 4 MB");
});
