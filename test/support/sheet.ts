import { functions } from "../../functions/call";

/** Calls a worksheet function with arguments that have been through a sheet's storage. */
export function call(name, ...given) {
  return functions[name](...JSON.parse(JSON.stringify(given)));
}

export const isErrorCell = (cell) => typeof cell === "object" && cell !== null;

/** The numbers of a result, row by row, with null for an error cell. Text is skipped. */
export function numbersOf(result) {
  return result
    .flat()
    .flatMap((cell) => (typeof cell === "number" ? [cell] : isErrorCell(cell) ? [null] : []));
}

export const numbers = async (name, ...given) => numbersOf(await call(name, ...given));

export const statistic = async (model, name) => (await call("MODEL.STATS", model, name)).flat();

export const warningsOf = async (model) => (await statistic(await model, "warnings")).join("\n");

export const estimatesAndErrors = async (model) =>
  (await call("MODEL.COEF", model)).slice(1).flatMap((row) => row.slice(2, 4));

export const notesOf = (report) => report.map((row) => row.at(-1)).join("\n");

/** Rows of cells from named columns. */
export function table(columns) {
  const values = Object.values(columns);
  return [Object.keys(columns), ...values[0].map((_, row) => values.map((column) => column[row]))];
}

/** Gives the column of any name, from rows with a header. */
export const columnReader =
  ([header, ...rows]) =>
  (name) =>
    rows.map((row) => row[header.indexOf(name)]);

export function withCell(rows, row, column, value) {
  return rows.map((cells, r) => cells.map((cell, c) => (r === row && c === column ? value : cell)));
}

/** Each number is within `tolerance` of its expected value, relatively, give or take `absolute`. Null matches null. */
export function expectClose(actual, expected, tolerance, absolute = 0) {
  expect(expected.length).toBeGreaterThan(0);
  expect(actual).toHaveLength(expected.length);
  const misses = expected.flatMap((want, index) => {
    const got = actual[index];
    const close =
      want === null || got === null
        ? want === got
        : Math.abs(got - want) <= tolerance * Math.abs(want) + absolute;
    return close ? [] : [{ index, got, want }];
  });
  expect(misses).toEqual([]);
}

/** The call is refused with a cell error whose message fits in Excel and has each of the words. */
export async function expectRefusal(promise, ...words) {
  const error = await promise.then(
    () => ({ message: "it was not refused" }),
    (reason) => reason,
  );
  for (const word of words) expect(error.message).toContain(word);
  expect(["#VALUE!", "#N/A"]).toContain(error.code);
  expect(error.message).not.toMatch(/could not finish|…$/);
  expect(error.message.length).toBeLessThan(250);
}
