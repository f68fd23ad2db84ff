import type { ScratchSheet } from "./scratch-sheet";

export interface Check {
  title: string;
  /** Rejects if the check fails. Resolves to a text, which says why or what to do, if it needs a person. */
  run(sheet: ScratchSheet): Promise<string | void>;
}
