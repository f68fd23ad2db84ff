// What only a real Excel can show. Each check compares cells that the host calculates with our own result.
import { addressOf, type Area, cornerOf, overlap, referenceText } from "../../functions/address";
import type { Result } from "../../functions/sanitise";
import { SAVED_MODEL } from "../../functions/worksheet/layouts";
import { refuse } from "../../src/errors";
import { range } from "../../src/numerics/vectors";
import { notAvailable } from "../../src/table/cell";
import { livePageStyles } from "../sheet/styles/page-styles";
import { CHART_CHECK } from "./chart-check";
import type { Check } from "./check";
import type { ScratchSheet } from "./scratch-sheet";

/** A range with a zero and no blank brings a warning, unless the host gives its address. */
const WITH_ZERO = [["y", "x"], ...[0, 3, 4, 8, 9].map((y, row) => [y, row + 1])];
const WITHOUT_ZERO = [["y", "x"], ...[1, 3, 4, 8, 9].map((y, row) => [y, row + 1])];
/** 140 groups make a saved model that fills one cell and runs on into the next. */
const GROUPS = [["y", "group"], ...range(280).map((row) => [row + 1, `g${Math.floor(row / 2) + 1}`])];
const NEW_GROUP = [["group"], ["g1"]];
const SPECIAL_CELLS = [
  ["x", "holds"],
  [1, "a number"],
  ["", "a blank"],
  [0, "a zero"],
  [45_000, "a date"],
  [notAvailable(""), "#N/A as an error"],
];
const SUBJECTS = SPECIAL_CELLS.slice(1).map(([, subject]) => String(subject));
const LARGE_COLUMNS = 10;
/** A PNG file of one pixel. */
const PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

const cellOf = (area: Area, down: number): string => addressOf({ ...cornerOf(area), row: area.row + down });
const spillOf = (area: Area): string => `${cellOf(area, 0)}#`;

/** `reference` is how the formula names the data. Without one they are written first. */
async function fit(
  sheet: ScratchSheet,
  data: Result,
  formula: string,
  reference?: string,
): Promise<{ report: Result; area: Area }> {
  const report = await sheet.calculate("MLM.FIT", data, formula);
  const source = reference ?? addressOf(await sheet.put(data));
  return { report, area: await sheet.expect(`=MLM.FIT(${source}, "${formula}")`, report) };
}

async function putSpecialCells(sheet: ScratchSheet): Promise<Area> {
  const area = await sheet.put(SPECIAL_CELLS);
  await sheet.write({
    numberFormats: [{ range: cellOf(area, 4), format: "yyyy-mm-dd" }],
    columnWidths: [90],
    formulas: [{ at: cellOf(area, 5), formula: "=NA()" }],
  });
  return area;
}

/** Resolves to the cell that holds the new group, and the one that holds its prediction. */
async function predictGroup(sheet: ScratchSheet, model: string): Promise<[string, string]> {
  const newdata = await sheet.put(NEW_GROUP);
  const report = await sheet.calculate("MLM.FIT", GROUPS, "y ~ group");
  const expected = await sheet.calculate("MLM.PREDICT", report, NEW_GROUP);
  const prediction = await sheet.expect(`=MLM.PREDICT(${model}, ${addressOf(newdata)})`, expected);
  return [cellOf(newdata, 1), cellOf(prediction, 1)];
}

function addressCheck(kind: "table" | "name"): Check {
  return {
    title: `A ${kind} arrives with its address`,
    async run(sheet) {
      const reference = await sheet.workbook.define(await sheet.put(WITH_ZERO), kind);
      if (!reference) return `This host has no ${kind}s.`;
      await fit(sheet, WITH_ZERO, "y ~ x", referenceText(reference));
      return undefined;
    },
  };
}

function sizeCheck(rows: number, columns: number): Check {
  return {
    title: `A range of ${(rows * columns).toLocaleString("en")} cells arrives whole`,
    run(sheet) {
      const header = range(columns).map((column) => (column === 0 ? "y" : `x${column}`));
      const body = range(rows - 1).map((row) => header.map((_, column) => 1 + ((row * row) % (89 + column))));
      // Left in place, so many cells would slow the user's workbook.
      return sheet.temporarily(
        () => fit(sheet, [header, ...body], columns > 1 ? "y ~ ." : "y ~ 1"),
        LARGE_COLUMNS,
      );
    },
  };
}

export const CHECKLIST: readonly Check[] = [
  {
    title: "A blank, a zero, a date and #N/A in a required range",
    async run(sheet) {
      const area = await putSpecialCells(sheet);
      const x = SPECIAL_CELLS.slice(1).map(([cell]) => [cell]);
      await sheet.expect(
        `=DIST.CDF(${cellOf(area, 1)}:${cellOf(area, x.length)}, "uninormal", "mean=1, sd=50000")`,
        await sheet.calculate("DIST.CDF", x, "uninormal", "mean=1, sd=50000"),
        SUBJECTS,
      );
    },
  },
  {
    title: "A blank, a zero, a date and #N/A in an optional range",
    async run(sheet) {
      const { report, area } = await fit(sheet, WITHOUT_ZERO, "y ~ x");
      await sheet.expect(
        `=MLM.PREDICT(${addressOf(area)}, ${addressOf(await putSpecialCells(sheet))})`,
        await sheet.calculate("MLM.PREDICT", report, SPECIAL_CELLS),
        ["", ...SUBJECTS],
      );
    },
  },
  {
    title: "MLM.FIT is registered without a prefix",
    async run(sheet) {
      await fit(sheet, WITHOUT_ZERO, "y ~ x");
      const { prefix } = sheet.workbook;
      return prefix === "" ? undefined : `This build has the prefix ${prefix}, and ${prefix}.MLM.FIT works.`;
    },
  },
  {
    title: "A saved model's long text survives the spill",
    run: async (sheet) => void (await fit(sheet, GROUPS, "y ~ group")),
  },
  {
    title: "A saved model survives a reference such as A1#",
    async run(sheet) {
      await predictGroup(sheet, spillOf((await fit(sheet, GROUPS, "y ~ group")).area));
    },
  },
  {
    title: "A saved model survives nesting",
    async run(sheet) {
      await predictGroup(sheet, `MLM.FIT(${addressOf(await sheet.put(GROUPS))}, "y ~ group")`);
    },
  },
  {
    title: "A saved model survives saving and reopening",
    async run(sheet) {
      const { area } = await fit(sheet, GROUPS, "y ~ group");
      const [group, prediction] = await predictGroup(sheet, addressOf(area));
      return `Save, close and reopen the workbook, then type g2 in ${group}. ${prediction} must change to 3.5.`;
    },
  },
  addressCheck("table"),
  addressCheck("name"),
  {
    title: "A spill arrives with its address",
    async run(sheet) {
      const copy = await sheet.expect(`=${addressOf(await sheet.put(WITH_ZERO))}`, WITH_ZERO);
      await fit(sheet, WITH_ZERO, "y ~ x", spillOf(copy));
    },
  },
  {
    title: "A range in another workbook keeps its blanks",
    async run(sheet) {
      const data = addressOf(await sheet.put([...WITH_ZERO, ["", 6], [12, 7]]));
      return `Copy ${data} to another workbook, and fit "y ~ x" to that copy from this one. The Notes must say that 1 row was dropped, or warn of zeros.`;
    },
  },
  {
    title: "An error in one cell leaves the rest of a result",
    run: async (sheet) => void (await fit(sheet, WITHOUT_ZERO, "y ~ x + I(2 * x)")),
  },
  {
    title: "A family with arguments is accepted, though it is not among the suggestions",
    async run(sheet) {
      const family = "poissonff(link=sqrtlink)";
      await sheet.expect(
        `=VGLM.FIT(${addressOf(await sheet.put(WITHOUT_ZERO))}, "y ~ x", "${family}")`,
        await sheet.calculate("VGLM.FIT", WITHOUT_ZERO, "y ~ x", family),
      );
    },
  },
  {
    title: "The search for models finds a spilled report",
    async run(sheet) {
      const { area } = await fit(sheet, WITHOUT_ZERO, "y ~ x");
      if ((await sheet.workbook.find(SAVED_MODEL)).some((cell) => overlap(cell, area))) return;
      refuse(
        `The report in ${addressOf(area)} was not found. To choose a model, select a cell of its report.`,
      );
    },
  },
  {
    title: "A picture and the formats of an answer can be inserted",
    async run(sheet) {
      const picture = { png: PIXEL, width: 16, height: 16, description: "The self-check's picture" };
      await sheet.workbook.addPicture(await sheet.reserve([[""]]), picture);
      const page = [
        ["Checks", "", ""],
        ["Check", "Finding", "Verdict"],
        ["Example", "Its verdict should be red.", "problem"],
      ];
      const area = await sheet.put(page);
      const { rules, rowHeights } = livePageStyles(page, area, 0);
      await sheet.write({ rules, rowHeights, isPage: true });
    },
  },
  CHART_CHECK,
  sizeCheck(10_001, 1),
  sizeCheck(10_000, LARGE_COLUMNS),
];
