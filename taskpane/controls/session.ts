// What every view shares: the workbook, its selection, and a count of its changes.
import { createContext, useContext, useEffect, useMemo, useRef, useState } from "react";
import type { Area } from "../../functions/address";
import type { Calculator } from "../sheet/calculator";

export interface Session {
  calculator: Calculator;
  /** Undefined while it is not one block of cells, as when a picture is selected. */
  selection?: Area;
  /** Rises after each change, so that whatever was read from the cells is read again. */
  revision: number;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  return useContext(SessionContext) as Session;
}

/** Events come in bursts, as while a key is held down. */
const SETTLE_MS = 120;

/**
 * Runs the action once a burst of events has ended, and never twice at the same time.
 * `count` is given 1 when an event is first heard, and -1 when nothing is left to do.
 */
function settled(action: () => unknown, count: (change: number) => void): { hear(): void; stop(): void } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [isDue, isRunning] = [false, false];
  async function run(): Promise<void> {
    [isDue, isRunning] = [false, true];
    await action();
    isRunning = false;
    if (isDue) timer = setTimeout(run, SETTLE_MS);
    else count(-1);
  }
  return {
    hear() {
      if (!isDue && !isRunning) count(1);
      isDue = true;
      clearTimeout(timer);
      if (!isRunning) timer = setTimeout(run, SETTLE_MS);
    },
    stop() {
      if (isDue && !isRunning) count(-1);
      isDue = false;
      clearTimeout(timer);
    },
  };
}

/** A hidden pane listens to nothing. `isBehind` is true from an event until the session has taken it in. */
export function useWatchedWorkbook(
  calculator: Calculator,
  isVisible: boolean,
): { session: Session; isBehind: boolean } {
  const [selection, setSelection] = useState<Area>();
  const [revision, setRevision] = useState(0);
  const [pending, setPending] = useState(0);
  const wasHidden = useRef(false);
  useEffect(() => {
    if (!isVisible) {
      wasHidden.current = true;
      return undefined;
    }
    const { workbook } = calculator;
    const look = async (): Promise<void> => {
      const area = await workbook.selection().catch(() => undefined);
      setSelection((last) => (JSON.stringify(last) === JSON.stringify(area) ? last : area));
    };
    const revise = (): void => {
      calculator.startAfresh();
      setRevision((count) => count + 1);
    };
    const count = (change: number): void => setPending((pending) => pending + change);
    const [selected, edited, calculated] = [
      settled(look, count),
      settled(revise, count),
      settled(async () => (await calculator.isOutOfDate()) && revise(), count),
    ];
    const onEdit = (): void => {
      calculator.forget();
      // The selected sheet may have been renamed.
      selected.hear();
      edited.hear();
    };
    const stops = [
      workbook.onSelection(selected.hear),
      workbook.onEdit(onEdit),
      workbook.onCalculation?.(calculated.hear),
      ...[selected, edited, calculated].map(({ stop }) => stop),
    ];
    if (wasHidden.current) onEdit();
    else void look();
    return () => stops.forEach((stop) => stop?.());
  }, [calculator, isVisible]);
  const session = useMemo(() => ({ calculator, selection, revision }), [calculator, selection, revision]);
  return { session, isBehind: pending > 0 };
}
