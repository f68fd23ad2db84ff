import { utils, write } from "@e965/xlsx";
import { readDelimited } from "../../playground/files/delimited";
import { decodeUnicode } from "../../playground/files/encoding";
import { readWorkbookFile } from "../../playground/files/workbook-file";

const CLEAN = "Größe,price,note\n1200,1.5,a\n3,2.25,b\n";
const ROWS = [
  ["Größe", "price", "note"],
  [1200, 1.5, "a"],
  [3, 2.25, "b"],
];
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["UTF-16 with a mark", utf16(`\ufeff${CLEAN}`)],
  ["UTF-16 without one", utf16(CLEAN)],
  ["big-endian UTF-16", utf16(`\ufeff${CLEAN}`).swap16()],
  ["old Mac line ends", Buffer.from(CLEAN.replaceAll("\n", "\r"))],
  ["mixed line ends and blank last lines", Buffer.from(`${CLEAN.replace("\n", "\r\n")},,\n\n`)],
  ["tabs", Buffer.from(CLEAN.replaceAll(",", "\t"))],
  ["semicolons and decimal commas", Buffer.from("Größe;price;note\n1.200;1,5;a\n3;2,25;b")],
  ["a declared separator", Buffer.from(`sep=|\n${CLEAN.replaceAll(",", "|")}`)],
  ["quoted thousands", Buffer.from(CLEAN.replace("1200", '"1,200"'))],
])("%s", (_, bytes) => expect(readDelimited(decodeUnicode(bytes)).rows).toEqual(ROWS));

test("a code page is not guessed, and one stray zero byte does not make UTF-16", () => {
  expect(decodeUnicode(Buffer.from(CLEAN, "latin1"))).toBeUndefined();
  expect(decodeUnicode(Buffer.from(`${CLEAN}\0`))).toBe(`${CLEAN}\0`);
});

test.each([
  ["x\n1,5\n2,25", [["x"], [1.5], [2.25]]],
  [
    "a;b\n1,234;2",
    [
      ["a", "b"],
      ["1,234", 2],
    ],
  ],
  [
    "a,b,c\n007,12345678901234567,=1+1",
    [
      ["a", "b", "c"],
      ["007", "12345678901234567", "=1+1"],
    ],
  ],
  [
    'Title\na,b\n"x\ny",TRUE',
    [
      ["Title", ""],
      ["a", "b"],
      ["x\ny", true],
    ],
  ],
])("%j is read without a guess", (text, rows) => expect(readDelimited(text).rows).toEqual(rows));

test("a workbook gives each sheet that has cells, with its errors, and dates from either system", () => {
  const file = utils.book_new();
  const day = { t: "n", v: 100, z: "yyyy-mm-dd" };
  utils.book_append_sheet(file, utils.aoa_to_sheet([]), "Empty");
  utils.book_append_sheet(
    file,
    utils.aoa_to_sheet(
      [
        ["a", "b"],
        [day, { t: "e", v: 7 }],
      ],
      { origin: "B2" },
    ),
    "One",
  );
  utils.book_append_sheet(file, utils.aoa_to_sheet([[0.1 + 0.2]]), "Two");
  const read = () => readWorkbookFile(write(file, { type: "buffer" }));
  expect(read().map(({ name, rows }) => [name, rows.at(-1)])).toEqual([
    ["One", ["", 100, expect.objectContaining({ code: "#DIV/0!" })]],
    ["Two", [0.1 + 0.2]],
  ]);
  file.Workbook = { WBProps: { date1904: true } };
  expect(read()[0].rows[2][1]).toBe(1562);
  expect(() => readWorkbookFile(Buffer.from("PK\x03\x04 broken"))).toThrow("damaged");
});
