// Some builds of Excel pass a blank cell as 0. A range with zeros is therefore compared with the sheet.
import { cellText, readCell } from "../../src/table/cell";
import { type Area, blocksOf, parseAddress, parseReference } from "../address";
import type { ArgumentDeclaration } from "../declaration";

type Rows = unknown[][];

/** What could not be checked, and why. */
export interface Doubt {
  argument: string;
  /** It is the result of a calculation, and so has no cells. */
  computed: boolean;
}

/** For each request to Excel, which can hang in a large workbook or while a cell is edited. */
const TIMEOUT_MS = 3000;

export class BlankCheck {
  /** Hosts have been known to keep blanks in required arguments only, so each kind is learned apart. */
  private readonly keepsBlanks = new Set<boolean>();

  /** Puts the blanks back into `given`. `addresses` are those of the arguments, where the host gives them. */
  async restore(
    declared: readonly ArgumentDeclaration[],
    given: unknown[],
    addresses: readonly (string | undefined)[] | undefined,
  ): Promise<Doubt[]> {
    const doubts: Doubt[] = [];
    for (const [index, { name, optional = false }] of declared.entries()) {
      const [rows, address] = [given[index], addresses?.[index]];
      // Only the text of a model is read.
      if (!Array.isArray(rows) || name.startsWith("model")) continue;
      const holds = (value: unknown): boolean => (rows as Rows).some((row) => row.includes(value));
      if (holds(null)) {
        if (address) this.keepsBlanks.add(optional);
        continue;
      }
      const isConstant = !address && rows.length === 1 && rows[0].length === 1;
      if (!holds(0) || isConstant || (address && this.keepsBlanks.has(optional))) continue;
      const restored = address ? await withBlanks(rows, address).catch(() => undefined) : undefined;
      if (restored) given[index] = restored;
      else doubts.push({ argument: name, computed: !address && !!addresses });
    }
    return doubts;
  }
}

export function doubtText({ argument, computed }: Doubt): string {
  return computed
    ? `The argument ${argument} is calculated and holds zeros, which cannot be told from blank cells. If its source has gaps, type n/a in them.`
    : `The zeros in the argument ${argument} could not be checked against the sheet, and some Excel builds pass blank cells as 0. If it has gaps, type n/a in them.`;
}

/** Undefined unless the sheet's cells are those of the argument. */
async function withBlanks(rows: Rows, address: string): Promise<Rows | undefined> {
  const { sheet, address: local } = parseReference(address);
  const block = parseAddress(local);
  if (sheet === undefined || block?.rows !== rows.length || block.columns !== rows[0].length) {
    return undefined;
  }
  const cells = await readCells({ ...block, sheet });
  let agrees = true;
  const restored = rows.map((row, down) =>
    row.map((passed, across) => {
      const shown = cells[down]?.[across] ?? "";
      if (passed === 0 && shown === "") return null;
      // A rich value, such as a linked data type, reads from the sheet as an error.
      agrees &&=
        passed === shown ||
        String(shown).startsWith("#") ||
        cellText(readCell(passed)) === cellText(readCell(shown));
      return passed;
    }),
  );
  return agrees ? restored : undefined;
}

/** Up to the sheet's last used row, so that a whole column takes few requests. */
async function readCells(area: Area): Promise<Rows> {
  const end = await request(area.sheet, async (context, sheet) => {
    const used = sheet.getUsedRange(true);
    used.load("rowIndex,rowCount");
    await context.sync();
    return used.rowIndex + used.rowCount;
  });
  const rows: Rows = [];
  for (const block of blocksOf({ ...area, rows: Math.min(area.rows, Math.max(0, end - area.row)) })) {
    for (const cells of await readBlock(block)) rows.push(cells);
  }
  return rows;
}

function readBlock({ sheet: name, row, column, rows, columns }: Area): Promise<Rows> {
  return request(name, async (context, sheet) => {
    const range = sheet.getRangeByIndexes(row, column, rows, columns);
    range.load("values");
    await context.sync();
    return range.values;
  });
}

function request<Value>(
  sheet: string,
  read: (context: Excel.RequestContext, sheet: Excel.Worksheet) => Promise<Value>,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("Excel did not answer.")), TIMEOUT_MS);
    Excel.run({ delayForCellEdit: true }, (context) =>
      read(context, context.workbook.worksheets.getItem(sheet)),
    )
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}
