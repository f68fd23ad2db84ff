import { type Area, blocksOf, parseAddress, parseReference } from "../../functions/address";
import { request } from "../../functions/excel/requests";
import { areaOf } from "./ranges";
import { readValues } from "./values";

/** Excel's search skips hidden sheets, so they are read. The search is repeated after each edit, hence the limit. */
const MOST_HIDDEN_CELLS = 200_000;

/** The cells of every sheet that show exactly this text. */
export async function findText(text: string): Promise<Area[]> {
  const sheets = await request(async (context) => {
    const { worksheets } = context.workbook;
    worksheets.load("items/name,items/visibility");
    await context.sync();
    const results = worksheets.items.map((sheet) =>
      sheet.visibility === "Visible"
        ? sheet.findAllOrNullObject(text, { completeMatch: true, matchCase: true })
        : undefined,
    );
    await context.sync();
    const found = results.map((result) =>
      result && !result.isNullObject ? result.areas.load("items/address") : undefined,
    );
    await context.sync();
    return worksheets.items.map(({ name }, index) => ({
      name,
      isHidden: !results[index],
      addresses: (found[index]?.items ?? []).map(({ address }) => address),
    }));
  });
  const areas: Area[] = [];
  for (const { name, isHidden, addresses } of sheets) {
    if (isHidden) areas.push(...(await findByReading(name, text)));
    for (const address of addresses) {
      const block = parseAddress(parseReference(address).address);
      if (block) areas.push({ sheet: name, ...block });
    }
  }
  return areas;
}

async function findByReading(sheet: string, text: string): Promise<Area[]> {
  const used = await request((context) =>
    areaOf(context, context.workbook.worksheets.getItem(sheet).getUsedRange(true)),
  );
  const rows = Math.min(used.rows, Math.floor(MOST_HIDDEN_CELLS / used.columns));
  const found: Area[] = [];
  for (const block of blocksOf({ ...used, rows })) {
    (await readValues(block)).forEach((cells, down) =>
      cells.forEach((cell, across) => {
        if (cell !== text) return;
        found.push({ sheet, row: block.row + down, column: block.column + across, rows: 1, columns: 1 });
      }),
    );
  }
  return found;
}
