// Measures and shortens text, so that labels neither collide nor waste a narrow pane.
import type { Look } from "./look";

const YEAR = / \d{4}$/;
const pen = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

/** The width is in pixels, and is measured in Observable Plot's own font. */
export function widthOfLongest(texts: readonly string[], { fontSize }: Look): number {
  pen.font = `${fontSize}px system-ui, sans-serif`;
  return Math.max(0, ...texts.map((text) => pen.measureText(text).width));
}

/** A year at the end is kept, since it tells a study from others by the same author. */
export function shortened(label: string, room: number, look: Look): string {
  const [tail = ""] = YEAR.exec(label) ?? [];
  const letters = [...label.slice(0, label.length - tail.length)].slice(0, Math.ceil(room));
  let text = label;
  while (letters.length > 1 && widthOfLongest([text], look) > room) {
    letters.pop();
    text = `${letters.join("").trimEnd()}…${tail}`;
  }
  return text;
}
