// The styles of an xlsx file, which its cells refer to by number.
import type { CellStyle } from "../../functions/help/sheets/plan";
import { SPREADSHEET, tag } from "./xml";

/** Colours are written as #RRGGBB. */
export interface FileStyle extends Omit<CellStyle, "align"> {
  italic?: boolean;
  align?: "left" | "center" | "right";
}

/** The numbers below this are Excel's own formats. */
const FIRST_FORMAT = 164;

/** Each distinct entry once, in the order in which they were first met. */
class Entries extends Map<string, number> {
  indexOf(entry: string): number {
    if (!this.has(entry)) this.set(entry, this.size);
    return this.get(entry) as number;
  }
}

const colourTag = (name: string, colour?: string): string =>
  colour ? tag(name, { rgb: `FF${colour.slice(1).toUpperCase()}` }) : "";

export class StyleSheet {
  private readonly formats = new Entries();
  private readonly fonts = new Entries();
  private readonly fills = new Entries();
  private readonly borders = new Entries();
  private readonly cells = new Entries();
  private readonly known = new Map<string, number>();

  constructor() {
    // Excel takes the first two fills to be these, whatever the file says.
    for (const patternType of ["none", "gray125"]) {
      this.fills.indexOf(tag("fill", {}, tag("patternFill", { patternType })));
    }
    this.indexOf({});
  }

  indexOf(style: FileStyle): number {
    const key = JSON.stringify(style);
    if (!this.known.has(key)) this.known.set(key, this.cells.indexOf(this.entryOf(style)));
    return this.known.get(key) as number;
  }

  private entryOf({
    bold,
    italic,
    size = 10,
    colour,
    fill,
    underline,
    wrap,
    align,
    format,
  }: FileStyle): string {
    const font = [
      bold ? tag("b") : "",
      italic ? tag("i") : "",
      tag("sz", { val: size }),
      colourTag("color", colour),
      tag("name", { val: "Arial" }),
    ];
    const pattern = tag("patternFill", { patternType: "solid" }, colourTag("fgColor", fill));
    const bottom = tag("bottom", { style: underline && "thin" }, colourTag("color", underline));
    return tag(
      "xf",
      {
        numFmtId: format ? FIRST_FORMAT + this.formats.indexOf(format) : 0,
        fontId: this.fonts.indexOf(tag("font", {}, font)),
        fillId: fill ? this.fills.indexOf(tag("fill", {}, pattern)) : 0,
        borderId: this.borders.indexOf(tag("border", {}, tag("left"), tag("right"), tag("top"), bottom)),
        xfId: 0,
        ...{ applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 },
      },
      tag("alignment", { horizontal: align, ...(wrap && { vertical: "center", wrapText: 1 }) }),
    );
  }

  xml(): string {
    const list = (name: string, entries: string[]): string =>
      entries.length > 0 ? tag(name, { count: entries.length }, entries) : "";
    const formats = [...this.formats].map(([formatCode, k]) =>
      tag("numFmt", { numFmtId: FIRST_FORMAT + k, formatCode }),
    );
    return tag(
      "styleSheet",
      { xmlns: SPREADSHEET },
      list("numFmts", formats),
      list("fonts", [...this.fonts.keys()]),
      list("fills", [...this.fills.keys()]),
      list("borders", [...this.borders.keys()]),
      list("cellStyleXfs", [tag("xf", { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 })]),
      list("cellXfs", [...this.cells.keys()]),
      list("cellStyles", [tag("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })]),
    );
  }
}
