import type { CellStyle } from "../../../functions/help/sheets/plan";
import { SHEET_COLOURS } from "../../workbook";
import type { Styles } from "../../../functions/styling";

type RangeStyles = NonNullable<Styles["styles"]>;

/** All of a plan's fixed styles in one list, which is all that a host has to apply. */
export function rangeStyles(plan: Styles): RangeStyles {
  const each = (ranges: string[], style: CellStyle): RangeStyles => ranges.map((range) => ({ range, style }));
  return [
    ...each(plan.headers, { bold: true, fill: SHEET_COLOURS.headerFill }),
    ...each(plan.titles, { bold: true, colour: SHEET_COLOURS.title }),
    ...each(plan.faint, { colour: SHEET_COLOURS.faint, wrap: false }),
    ...each(plan.rightAligned, { align: "right" }),
    ...plan.numberFormats.flatMap(({ range, format }) => each([range], { format })),
    ...(plan.styles ?? []),
  ];
}
