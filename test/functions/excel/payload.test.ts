// Results as Microsoft's dispatcher sends them. It never sends alone one of 2,000,000 characters or more.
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
  const { code, message } = await draw(150_000);
  expect([code, message]).toEqual(["#VALUE!", expect.stringContaining("over the 2 MB")]);
  const { rows } = await draw(Number(/up to (\d+) rows/.exec(message)[1]) - 100);
  expect(JSON.stringify(rows).length).toBeGreaterThan(1_900_000);
  expect(JSON.stringify(rows).length).toBeLessThan(2_000_000);
});

test("the desktop has no such limit", async () => {
  start("PC");
  expect((await draw(150_000)).rows).toHaveLength(150_000);
});

test("errors count as they are sent, and their messages go only to make room", async () => {
  start("OfficeOnline");
  const messages = ({ rows }) => rows.flat().filter((cell) => cell.message).length;
  expect(messages(await predictGaps(10))).toBe(30);
  const many = await predictGaps(4000);
  expect([messages(many), many.rows[4000][0].code]).toEqual([100, "#N/A"]);
  expect(JSON.stringify(many.rows).length).toBeLessThan(2_000_000);
  expect((await predictGaps(9000)).message).toContain("over the 2 MB");
});
