import type { Area, Reference } from "../functions/address";
import type { SheetPlan } from "../functions/help/sheets/plan";
import type { Chart } from "../src/charts/chart";
import type { PlottedStyle } from "../src/charts/plotted";

/** A cell's value as a host reads it. A blank is "" or null, and an error is its code in English. */
export type Value = string | number | boolean | null;

export interface Formula {
  /** In English notation, without the add-in's prefix. */
  text: string;
  /** The formula's own cell, and the cells that it spills into. */
  area: Area;
}

/** A scatter chart whose series are cells. */
export interface BoundChart extends Pick<Chart, "title" | "xLabel" | "yLabel" | "dated"> {
  series: { label: string; style: PlottedStyle; x: Area; y: Area }[];
  /** The y axis starts at the top, as a funnel plot's does. */
  downwards?: boolean;
}

/** The size of a bound chart, in pixels. */
export const CHART_SIZE = { width: 560, height: 380 } as const;

export interface Picture {
  /** A PNG file in base 64. */
  png: string;
  /** In pixels. */
  width: number;
  height: number;
  description: string;
}

/** What the task pane needs from a spreadsheet. Excel and the playground each implement it. */
export interface Workbook {
  /** The most cells that the host is trusted to pass to a function. */
  readonly cellLimit: number;
  /** The namespace that the host puts before the functions' names, or "" for none. */
  readonly prefix: string;
  /** Whether `define` can make a table, which takes in the rows that are added below it. */
  readonly hasTables?: boolean;
  /** How much of a live result's look the host supplies by itself: all of it, or the formats of its numbers. */
  readonly ownStyles?: "all" | "numbers";
  /** The program and its version, for a report. */
  describeHost(): string;

  selection(): Promise<Area>;
  select(area: Area): Promise<void>;
  /** Each returns the function that stops the calls. */
  onSelection(listener: () => void): () => void;
  onEdit(listener: () => void): () => void;
  /** Formulas may have new results. A host without this reports them as edits. */
  onCalculation?(listener: () => void): () => void;
  /** Whether requests are waiting for the user to finish typing in a cell. */
  isTyping?(): boolean;
  /** A doubt about results that have no place for a note. */
  warning?(): string | undefined;

  sheetNames(): Promise<string[]>;
  /** The table that holds a cell, or else the block of filled cells around it. */
  dataAround(cell: Area): Promise<Reference>;
  /** What a defined name or a table reference stands for. */
  named(reference: Reference): Promise<Area | undefined>;
  /** Whether a name is defined for this sheet alone. */
  ownsName?(sheet: string, name: string): Promise<boolean>;
  /** From A1 to the last cell that holds anything. */
  usedArea(sheet: string): Promise<Area>;
  /** One request, so the area must be small: `Calculator` reads in blocks. */
  values(area: Area): Promise<Value[][]>;
  /** Whether each cell holds anything, a formula that shows nothing included. */
  filled(area: Area): Promise<boolean[][]>;
  /** The formula that a cell holds, or that spills into it. */
  formulaAt(cell: Area): Promise<Formula | undefined>;
  /** The cells that show exactly this text. */
  find(text: string): Promise<Area[]>;

  addSheet(name: string): Promise<void>;
  /** Makes a table of cells with a header row, or names them, for use on their sheet. Undefined if the host cannot. */
  define(area: Area, kind: "table" | "name"): Promise<Reference | undefined>;
  /** Makes the sheet reach as far as the area. */
  makeRoom(area: Area): Promise<void>;
  clear(area: Area, what: "all" | "formats"): Promise<void>;
  /** One request. A column is never made narrower, unless the sheet is `fresh`. */
  write(sheet: string, plan: Omit<SheetPlan, "name">, fresh: boolean): Promise<void>;
  addPicture(cell: Area, picture: Picture): Promise<void>;
  /** A host without charts of its own leaves it out. */
  addChart?(cell: Area, chart: BoundChart): Promise<void>;
  /** The pane is in an ordinary web page, from which a file can be downloaded. */
  readonly savesFiles?: boolean;
}

export const DEFINED_NAME = "SpillfitCells";

export const SHEET_COLOURS = { headerFill: "#E3F1EA", title: "#0E6B45", faint: "#707070" } as const;
