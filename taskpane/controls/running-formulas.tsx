// The foot of the pane: how far the workbook's slow formulas have come, and a way to stop them.
import { Button, Caption1, makeStyles, mergeClasses, ProgressBar, tokens } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { activity } from "../../functions/excel/activity";
import { useLayout } from "./layout";

/** A recalculation that ends within one tick is never shown, as it would only flicker. */
const TICK_MS = 1000;

const useStyles = makeStyles({
  foot: { padding: tokens.spacingHorizontalM, borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
});

/** For how many ticks some formula has been running. */
function useBusyTicks(): number {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    function tick(): void {
      const isBusy = activity.running.size > 0;
      timer = isBusy ? setTimeout(tick, TICK_MS) : undefined;
      setTicks((count) => (isBusy ? count + 1 : 0));
    }
    activity.onStart = () => (timer ??= setTimeout(tick, TICK_MS));
    activity.onStart();
    return () => {
      clearTimeout(timer);
      activity.onStart = undefined;
    };
  }, []);
  return ticks;
}

export function RunningFormulas(): ReactElement | null {
  const [layout, styles, ticks] = [useLayout(), useStyles(), useBusyTicks()];
  const [oldest, ...others] = activity.running;
  if (ticks === 0 || !oldest) return null;
  const more = others.length > 0 ? `, and ${others.length} more` : "";
  // The newest go first, so that none takes over a worker only to be stopped.
  const stop = (): void => [...activity.running].reverse().forEach(({ cancel }) => cancel());
  return (
    <section aria-label="Running formulas" className={mergeClasses(layout.line, styles.foot)}>
      <div className={layout.stack}>
        <Caption1>
          Calculating {oldest.name}
          {more}
          <br />
          {oldest.progress?.step ?? "Working"}… {Math.round((ticks * TICK_MS) / 1000)} s
        </Caption1>
        <ProgressBar value={oldest.progress?.share} aria-label={oldest.name} />
      </div>
      <Button size="small" onClick={stop}>
        Stop
      </Button>
    </section>
  );
}
