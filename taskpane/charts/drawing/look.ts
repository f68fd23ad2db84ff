import type { Chart } from "../../../src/charts/chart";

export interface Look {
  width: number;
  /** Without it, the height suits the width or the number of rows. */
  height?: number;
  fontSize: number;
  /** The colour of the fit. The data and the axes take the colour of the text. */
  accent: string;
}

export type Of<Kind extends Chart["kind"]> = Extract<Chart, { kind: Kind }>;
