// Keeps the workbook in the browser's own database, so that it is still there after a reload.
import type { FWorkbook } from "@univerjs/preset-sheets-core";
import { CommandType, type FUniver, type IWorkbookData } from "@univerjs/presets";
import { createStore, del, get, set } from "idb-keyval";

const KEY = "workbook";
const SETTLE_MS = 300;
const store = createStore("spillfit", "playground");

/** The kept workbook, or undefined if there is none, or if the browser allows no storage. */
export function keptWorkbook(): Promise<IWorkbookData | undefined> {
  return get<IWorkbookData>(KEY, store).catch(() => undefined);
}

export interface Keeper {
  forget(): Promise<void>;
  /** Runs work whose changes are the page's own, and so are no reason to keep the workbook. */
  overlook(work: () => Promise<void>): Promise<void>;
}

/** `onState` hears whether the last change is safe. */
export function keepWorkbook(
  api: FUniver,
  workbook: FWorkbook,
  onState: (state: "saving" | "kept" | "failed") => void,
): Keeper {
  let isOverlooking = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [changes, kept] = [0, 0];
  async function save(): Promise<void> {
    const saving = changes;
    try {
      await set(KEY, workbook.save(), store);
      kept = saving;
      if (kept === changes) onState("kept");
    } catch {
      onState("failed");
    }
  }
  const subscription = api.addEvent(api.Event.CommandExecuted, ({ id, type, options }) => {
    // Results are calculated again on loading, so they alone are no change.
    if (
      isOverlooking ||
      type !== CommandType.MUTATION ||
      id.startsWith("formula.") ||
      id.startsWith("doc.") ||
      options?.fromFormula
    ) {
      return;
    }
    changes++;
    onState("saving");
    clearTimeout(timer);
    timer = setTimeout(() => void save(), SETTLE_MS);
  });
  window.addEventListener("beforeunload", (event) => kept !== changes && event.preventDefault());
  return {
    forget() {
      subscription.dispose();
      clearTimeout(timer);
      kept = changes;
      return del(KEY, store);
    },
    overlook(work) {
      isOverlooking = true;
      return work().finally(() => (isOverlooking = false));
    },
  };
}
