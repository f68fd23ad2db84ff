import { Text, tokens } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Chart } from "../../src/charts/chart";
import { Hint, useLayout } from "../controls/layout";
import { TaskStatus } from "../controls/task-status";
import { useTask } from "../controls/use-task";
import { loadDrawing } from "./loading";

export function Figure({ chart }: { chart: Chart }): ReactElement {
  const layout = useLayout();
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const library = useTask(loadDrawing, []);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    observer.observe(frame.current as HTMLElement);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const svg =
      width > 0 && library.value?.draw(chart, { width, fontSize: 11, accent: tokens.colorBrandForeground1 });
    if (!svg) return;
    // The frame names the picture as a whole.
    svg.setAttribute("aria-hidden", "true");
    frame.current?.replaceChildren(svg);
  }, [chart, width, library.value]);
  return (
    <figure className={layout.stack} style={{ margin: 0 }}>
      <Text weight="semibold">{chart.title}</Text>
      <TaskStatus task={library} />
      <div ref={frame} role="img" aria-label={chart.title} />
      <figcaption className={layout.stack}>
        <Hint>{chart.caption}</Hint>
      </figcaption>
    </figure>
  );
}
