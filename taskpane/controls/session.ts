// What every view shares: the workbook, its selection, and a count of its edits.
import { createContext, useContext, useEffect, useMemo, useState } from "react";
import type { Area } from "../../functions/address";
import type { Calculator } from "../sheet/calculator";

export interface Session {
  calculator: Calculator;
  /** Undefined while it is not one block of cells, as when a picture is selected. */
  selection?: Area;
  /** Rises after each edit, so that whatever was read from the cells is read again. */
  revision: number;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  return useContext(SessionContext) as Session;
}

/** Events come in bursts, as while a key is held down. */
const SETTLE_MS = 120;

export function useWatchedWorkbook(calculator: Calculator): Session {
  const [selection, setSelection] = useState<Area>();
  const [revision, setRevision] = useState(0);
  useEffect(() => {
    const { workbook } = calculator;
    const timers: ReturnType<typeof setTimeout>[] = [];
    const settled = (slot: number, action: () => void): void => {
      clearTimeout(timers[slot]);
      timers[slot] = setTimeout(action, SETTLE_MS);
    };
    const look = async (): Promise<void> => {
      const area = await workbook.selection().catch(() => undefined);
      setSelection((last) => (JSON.stringify(last) === JSON.stringify(area) ? last : area));
    };
    void look();
    const stops = [
      workbook.onSelection(() => settled(0, () => void look())),
      workbook.onEdit(() => {
        calculator.forget();
        // The selected sheet may have been renamed.
        settled(0, () => void look());
        settled(1, () => setRevision((count) => count + 1));
      }),
    ];
    return () => {
      for (const stop of stops) stop();
      timers.forEach(clearTimeout);
    };
  }, [calculator]);
  return useMemo(() => ({ calculator, selection, revision }), [calculator, selection, revision]);
}
