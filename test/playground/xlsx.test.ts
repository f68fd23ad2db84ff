import { read } from "@e965/xlsx";
import { DOMParser, onErrorStopParsing } from "@xmldom/xmldom";
import { strFromU8, unzipSync } from "fflate";
import { xlsxFile } from "../../playground/download/xlsx";

const TEXTS = ["=1+1", ' <a href="x">&amp; ', "bell\u0007 _x0041_", "größe 😀", "#SPILL!"];
const sheet = (name, rows, pictures = []) => ({
  name,
  rows,
  styleAt: (row) => (row === 0 ? { bold: true, fill: "#E3F1EA" } : { format: '0.00" <m>"' }),
  columnWidths: [140],
  rowHeights: rows.map(() => 40),
  isPage: pictures.length > 0,
  pictures,
});
const PICTURE = { type: "png", bytes: Uint8Array.of(1, 2, 3), row: 3, column: 0, width: 560, height: 400 };
const FILE = xlsxFile(
  [sheet("R&D", [TEXTS, [Math.PI, -1e-300, true, "#N/A", null]]), sheet("Page", [[1]], [PICTURE])],
  1,
);

test("another reader finds every digit, text as text, and the formats", () => {
  const { SheetNames, Sheets } = read(FILE, { dense: true, cellStyles: true, cellNF: true });
  const [texts, figures] = Sheets["R&D"]["!data"];
  expect(SheetNames).toEqual(["R&D", "Page"]);
  expect(texts.map(({ t, v, f }) => [t, v, f])).toEqual(TEXTS.map((text) => ["s", text, undefined]));
  expect(texts[0].s.fgColor.rgb).toBe("E3F1EA");
  expect(figures).toMatchObject([
    { v: Math.PI, w: "3.14 <m>" },
    { v: -1e-300 },
    { v: true },
    { t: "e", w: "#N/A" },
  ]);
  expect([Sheets["R&D"]["!cols"][0].width, Sheets["R&D"]["!rows"][0].hpt]).toEqual([20, 30]);
});

test("every part is well formed, and every relationship leads to a part", () => {
  const parts = unzipSync(FILE);
  const targets = Object.entries(parts).flatMap(([path, bytes]) => {
    if (path.endsWith(".png")) return [];
    const xml = new DOMParser({ onError: onErrorStopParsing }).parseFromString(strFromU8(bytes), "text/xml");
    const base = `file:///${path.replace("_rels/", "")}`;
    return Array.from(xml.getElementsByTagName("Relationship"), (link) =>
      new URL(link.getAttribute("Target"), base).pathname.slice(1),
    );
  });
  const content = Object.keys(parts).filter((path) => !/\.rels$|Content_Types/.test(path));
  expect(targets.sort()).toEqual(content.sort());
  expect(parts["xl/media/image2-1.png"]).toEqual(PICTURE.bytes);
});
