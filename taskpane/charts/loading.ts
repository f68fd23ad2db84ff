import { refuse } from "../../src/errors";
import type * as Drawing from "./draw";

/** A load that failed is tried again at the next call. */
export function loadDrawing(): Promise<typeof Drawing> {
  return import("./draw").catch(() =>
    refuse(
      "The code that draws charts could not be loaded. Check the connection and open Charts again. If Spillfit has been updated, reopen the workbook.",
    ),
  );
}

// The file's name changes with each release, so it is fetched now, while the site is sure to have it.
loadDrawing().catch(() => undefined);
