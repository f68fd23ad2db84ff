// A chart as a picture for the sheet, with its title and caption, always dark on white.
import type { Chart } from "../../src/charts/chart";
import { type Picture, SHEET_COLOURS } from "../workbook";
import { loadDrawing } from "./loading";

const [WIDTH, MARGIN, LINE, SHARPNESS] = [560, 14, 17, 2];
const INK = "#242424";
const FONTS = { title: "600 15px 'Segoe UI', sans-serif", caption: "12px 'Segoe UI', sans-serif" };

export async function pictureOf(chart: Chart): Promise<Picture> {
  const { draw } = await loadDrawing();
  const svg = draw(chart, { width: WIDTH - 2 * MARGIN, fontSize: 12, accent: SHEET_COLOURS.title });
  svg.style.color = INK;
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  await image.decode();

  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  const [title, caption] = [wrap(pen, chart.title, FONTS.title), wrap(pen, chart.caption, FONTS.caption)];
  const [plotTop, plotHeight] = [MARGIN + title.length * LINE, Number(svg.getAttribute("height"))];
  const height = Math.ceil(plotTop + plotHeight + caption.length * LINE + 1.5 * MARGIN);
  [canvas.width, canvas.height] = [WIDTH * SHARPNESS, height * SHARPNESS];
  pen.scale(SHARPNESS, SHARPNESS);
  pen.fillStyle = "white";
  pen.fillRect(0, 0, WIDTH, height);
  pen.strokeStyle = SHEET_COLOURS.faint;
  pen.strokeRect(0, 0, WIDTH, height);
  pen.drawImage(image, MARGIN, plotTop, WIDTH - 2 * MARGIN, plotHeight);
  pen.fillStyle = INK;
  pen.textBaseline = "top";
  const write = (lines: string[], font: string, top: number): void => {
    pen.font = font;
    lines.forEach((line, k) => pen.fillText(line, MARGIN, top + k * LINE, WIDTH - 2 * MARGIN));
  };
  write(title, FONTS.title, MARGIN);
  write(caption, FONTS.caption, plotTop + plotHeight + MARGIN / 2);
  const png = canvas.toDataURL("image/png").split(",")[1];
  return { png, width: WIDTH, height, description: `${chart.title}. ${chart.caption}` };
}

/** Has the browser download the picture, in a file that is named by the chart's title. */
export async function savePicture(chart: Chart): Promise<void> {
  const link = document.createElement("a");
  link.href = `data:image/png;base64,${(await pictureOf(chart)).png}`;
  link.download = `${chart.title
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()
    .slice(0, 80)}.png`;
  link.click();
}

function wrap(pen: CanvasRenderingContext2D, text: string, font: string): string[] {
  pen.font = font;
  return text.split(" ").reduce<string[]>((lines, word) => {
    const joined = `${lines.at(-1)} ${word}`;
    const fits = lines.length > 0 && pen.measureText(joined).width <= WIDTH - 2 * MARGIN;
    return fits ? [...lines.slice(0, -1), joined] : [...lines, word];
  }, []);
}
