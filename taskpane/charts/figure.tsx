import { Button, makeStyles, Text, tokens } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Chart } from "../../src/charts/chart";
import { Hint, useLayout } from "../controls/layout";
import { TaskStatus } from "../controls/task-status";
import { useTask } from "../controls/use-task";
import { loadDrawing } from "./loading";

/** With its title, a compact figure is 230 pixels tall. */
const COMPACT = { height: 206, fontSize: 10 };

const useStyles = makeStyles({
  compact: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)" },
  heading: { display: "flex", alignItems: "center", justifyContent: "space-between" },
  about: { flexShrink: 0, minWidth: 0 },
  frame: { "& svg": { display: "block" } },
});

/** A `compact` figure has its title on one line, and its caption folded away. */
export function Figure({ chart, compact = false }: { chart: Chart; compact?: boolean }): ReactElement {
  const [layout, styles] = [useLayout(), useStyles()];
  const [unfolded, setUnfolded] = useState(false);
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const library = useTask(loadDrawing, []);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    observer.observe(frame.current as HTMLElement);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const look = { width, fontSize: 11, accent: tokens.colorBrandForeground1, ...(compact && COMPACT) };
    const svg = width > 0 && library.value?.draw(chart, look);
    if (!svg) return;
    // The frame names the picture as a whole.
    svg.setAttribute("aria-hidden", "true");
    frame.current?.replaceChildren(svg);
  }, [chart, compact, width, library.value]);
  return (
    <figure className={compact ? styles.compact : layout.stack} style={{ margin: 0 }}>
      <div className={styles.heading}>
        <Text weight="semibold" truncate={compact} wrap={!compact} title={compact ? chart.title : undefined}>
          {chart.title}
        </Text>
        {compact && (
          <Button
            appearance="subtle"
            size="small"
            className={styles.about}
            aria-expanded={unfolded}
            onClick={() => setUnfolded(!unfolded)}
          >
            How to read
          </Button>
        )}
      </div>
      <TaskStatus task={library} />
      <div ref={frame} className={styles.frame} role="img" aria-label={chart.title} />
      {(unfolded || !compact) && (
        <figcaption className={layout.stack}>
          <Hint>{chart.caption}</Hint>
        </figcaption>
      )}
    </figure>
  );
}
