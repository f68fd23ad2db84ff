// Types each page's worksheet formulas into a new sheet of the playground, as a reader would.
import { expectClose } from "../support/sheet";
import { calculateBesideExamples } from "./headless-playground";
import { FENCED, PAGES, textOf } from "./pages";

/** A line of a code block may start with the cell that it goes in. Plain values then run across from there. */
const PLACED = /^([A-Z]\d+) {2,}(.+)$/;
const CALL = /(?<![\w'])=[A-Z][A-Z.]+\(.*/;
const FIGURE = /\*\*(−?\d[\d,]*(?:\.(\d+))?(%)?)\*\*/g;
/** A formula without a cell goes to the right of those that have one, with this many rows to spill into. */
const ROOM = 250;

function entriesOf(page) {
  const text = textOf(page);
  const lines = [...text.matchAll(FENCED)].flatMap(([, code]) => code.split("\n").map((line) => line.trim()));
  const spans = [...text.replace(FENCED, "").matchAll(/`(=[^`]+)`/g)].map(([, code]) => code);
  const [values, formulas] = [[], []];
  for (const line of [...lines, ...spans]) {
    const [, at, content] = PLACED.exec(line) ?? [];
    const [formula] = CALL.exec(line) ?? [];
    if (formula) formulas.push({ at: at ?? `AA${1 + ROOM * formulas.length}`, formula });
    else if (at) {
      values.push({ at, rows: [content.split(/ {2,}/).map((cell) => (isNaN(cell) ? cell : +cell))] });
    }
  }
  return { values, formulas };
}

// The examples of the generated reference are those of the playground: see test/functions/help.test.ts.
const WITH_FORMULAS = PAGES.filter(
  (page) => page !== "docs/functions.md" && entriesOf(page).formulas.length > 0,
);

const sheets = {};
const sheetOf = (page) => (sheets[page] ??= calculateBesideExamples(entriesOf(page)));
afterAll(() => Promise.allSettled(Object.values(sheets).map(async (sheet) => (await sheet).close())));

describe.each(WITH_FORMULAS)("%s", (page) => {
  test.each(entriesOf(page).formulas.map(({ at, formula }) => [formula, at]))("%s", async (_, at) => {
    const cells = (await sheetOf(page)).resultAt(at).flat();
    expect(cells[0]).not.toBeNull();
    expect(cells.filter((cell) => String(cell).startsWith("#"))).toEqual([]);
  });
});

/** A figure in bold must be, to the digits shown, in a result of the last code block before it, or else the first. */
test.each(WITH_FORMULAS.filter((page) => !page.endsWith("meta-analysis.md")))(
  "the figures in %s are those that its formulas give",
  async (page) => {
    const { resultAt } = await sheetOf(page);
    const { formulas } = entriesOf(page);
    const [opening, ...parts] = textOf(page).split(FENCED);
    if (parts.length > 0) parts[1] += opening;
    const unfounded = [];
    for (let part = 0; part < parts.length; part += 2) {
      const cells = formulas
        .filter(({ formula }) => parts[part].includes(formula))
        .flatMap(({ at }) => resultAt(at).flat());
      const words = cells.flatMap((cell) =>
        typeof cell === "string" ? cell.split(/[ (]|[,.)]*(?: |$)/) : [],
      );
      for (const [, figure, decimals = "", percent] of parts[part + 1].matchAll(FIGURE)) {
        const value = Number(figure.replace("−", "-").replace(/[,%]/g, ""));
        const roundsToIt = (cell) =>
          Math.abs(cell * (percent ? 100 : 1) - value) <= 0.5 / 10 ** decimals.length;
        const numbers = cells.filter((cell) => typeof cell === "number");
        if (!numbers.some(roundsToIt) && !words.includes(figure)) unfounded.push(figure);
      }
    }
    expect(unfounded).toEqual([]);
  },
);

test("the figures in the meta-analysis are those in its cells", async () => {
  const page = "docs/guides/meta-analysis.md";
  const quoted = [...textOf(page).matchAll(/\*\*([\d.]+)\*\*/g)].map(([, figure]) => figure);
  const { resultAt } = await sheetOf(page);
  const [, , mean, fresh, leftOut, egger] = entriesOf(page).formulas.map(({ at }) =>
    resultAt(at).filter(([first]) => typeof first === "number"),
  );
  const ratios = leftOut.map(([ratio]) => ratio);
  const figures = [
    ...mean[0].slice(0, 3),
    ...fresh[0].slice(1, 3),
    Math.min(...ratios),
    Math.max(...ratios),
    egger[0][0],
  ];
  expect(figures.map((figure) => figure.toFixed(2))).toEqual(quoted);
});

test("LINEST and TREND give what the formulas beside them give", async () => {
  const { formulas } = entriesOf("docs/from-r.md");
  const { resultAt } = await sheetOf("docs/from-r.md");
  const resultOf = (start) =>
    resultAt(formulas.find(({ formula }) => formula.startsWith(start)).at)
      .flat()
      .filter((cell) => typeof cell === "number");
  expectClose(resultOf('=MODEL.COEF(A1#, "matrix")'), resultOf("=TRANSPOSE(LINEST(").reverse(), 1e-9);
  expectClose(resultOf("=MLM.PREDICT(A1#, Trees!A1:B4)"), resultOf("=TREND("), 1e-9);
});
