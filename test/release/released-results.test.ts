// Both promises to users: what a release answered is still answered alike, and the models that it saved still open.
import * as library from "../../index";
import released from "../fixtures/release-6665466.json";
import { call } from "../support/sheet";
import { CASES, cellsOf, labelOf } from "./calls.mjs";

const TOLERANCE = 1e-6;
/** The release took the slopes of these by differences. */
const DIFFERENCED = { "MODEL.EFFECTS": 1e-4 };

/** Results that the release had wrong: a pattern for "fit :: call", and the fault. */
const CORRECTED = [
  [/uninormal :: PREDICT.INTERVAL \| confidence/, "The interval took an estimated spread as known."],
  [/I\(2 \* [ax]\).* :: MODEL.ANOVA(?!.*type=1)/, "A term was tested as if a later one did not repeat it."],
];

const isSavedModel = (row) => row.some((cell) => /^SPILLFIT:/.test(cell));

/** Notes are prose, and a fit may take other steps to the same answer. New statistics may join the old. */
function comparable(rows, name, recorded = rows) {
  const notes = rows[0].indexOf("Notes");
  const cells = rows
    .filter((row) => !isSavedModel(row) && !row.includes("iterations") && !row.includes("warnings"))
    .map((row) => row.filter((_, column) => column !== notes))
    .filter((row) => notes < 0 || row.some((cell) => cell !== ""));
  const isListing = name === "MODEL.STATS" && typeof recorded[0][0] === "string";
  return isListing
    ? cells.filter((row) => recorded.some((own) => own[0] === row[0] && own[1] === row[1]))
    : cells;
}

function differences(name, today, { rows, rowCount }) {
  const expected = comparable(rows, name);
  const actual = comparable(rows.length < rowCount ? today.slice(0, rows.length) : today, name, rows);
  const shape = (cells) => [cells.length, cells[0].length];
  if (
    String(shape(actual)) !== String(shape(expected)) ||
    (rows.length < rowCount && today.length !== rowCount)
  ) {
    return [{ shape: shape(actual), expected: shape(expected) }];
  }
  const tolerance = DIFFERENCED[name] ?? TOLERANCE;
  return expected.flatMap((row, r) =>
    row.flatMap((want, c) => {
      const got = actual[r][c];
      // A p-value far in a tail magnifies the last digits of its statistic, so it is allowed an absolute error.
      const same =
        typeof want === "number"
          ? typeof got === "number" && Math.abs(got - want) <= tolerance * Math.abs(want) + 1e-8
          : (got.code ?? got) === (want.code ?? want);
      return same ? [] : [{ row: r, column: c, got, want }];
    }),
  );
}

test("every export and worksheet function is still there", () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(released.exports));
  expect(Object.keys(library.functions)).toEqual(expect.arrayContaining(released.functions));
});

const cases = released.cases.map((recorded, position) => ({ ...recorded, ...CASES[position] }));

test.each(cases)("$label", async ({ label, table, fit, calls, report, results }) => {
  const run = (given, model) => call(given[0], ...cellsOf(given, table, model));
  const faults = {};
  const check = (title, name, today, recorded) => {
    const found = differences(name, today, recorded);
    const corrected = CORRECTED.some(([pattern]) => pattern.test(`${label} :: ${title}`));
    if (found.length > 0 && !corrected) faults[title] = found.slice(0, 2);
  };
  // A coefficient that diverges stops at an arbitrary place, so a fresh fit is not held to the released one.
  const diverges = report?.some((row) => /boundary/.test(row.at(-1)));
  const models = diverges
    ? { saved: report }
    : fit
      ? { saved: report, refitted: await run(fit) }
      : { none: undefined };
  if (models.refitted) check("report", fit[0], models.refitted, { rows: report, rowCount: report.length });
  const recordedCalls = calls.filter((given) => results[labelOf(given)]);
  expect(recordedCalls).toHaveLength(Object.keys(results).length);
  for (const [which, model] of Object.entries(models)) {
    for (const given of recordedCalls) {
      check(`${labelOf(given)} (${which})`, given[0], await run(given, model), results[labelOf(given)]);
    }
  }
  expect(faults).toEqual({});
});
