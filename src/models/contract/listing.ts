import type { Estimate } from "../../table/cell";

/** A labelled result that does not line up with rows of data. */
export interface Listing {
  header: string[];
  rows: (Estimate | string)[][];
}
