// Seeded properties of every kind of model.
import fc from "fast-check";
import { callFunction } from "../../functions/call";
import { SpillfitError } from "../../src/errors";
import { predictInterval } from "../../src/inference/predict/intervals";
import { fitLinear } from "../../src/models/linear/fit";
import { fitMeta } from "../../src/models/meta/fit";
import { fitSystem } from "../../src/models/system/fit";
import { fitVglm } from "../../src/models/vglm/fit";
import { toChunks } from "../../src/storage/chunks";
import { fromPayload, toPayload } from "../../src/storage/payload";
import { loadModel, saveModel } from "../../src/storage/saved-model";
import { normal, sequence, uniforms } from "../support/random";
import { expectClose } from "../support/sheet";

const HEADER = ["y", "z", "count", "x", "g", "v"];
const FITS = Object.entries({
  linear: (rows) => fitLinear(rows, "y + z ~ poly(x, 2) + g"),
  vglm: (rows) => fitVglm(rows, "count ~ ns(x, df=2) + g", "poissonff"),
  system: (rows) => fitSystem(rows, "y ~ x; z ~ g", { method: "SUR" }),
  meta: (rows) => fitMeta(rows, "y ~ scale(x) + g", "v"),
});

function dataFrom(seed) {
  const uniform = uniforms(seed);
  const rows = sequence(30, (row) => {
    const [x, shared] = [normal(uniform), normal(uniform)];
    return [
      x + shared,
      shared + normal(uniform),
      1 + Math.floor(6 * uniform()),
      x,
      "abc"[row % 3],
      0.1 + uniform() / 5,
    ];
  });
  return [HEADER, ...rows];
}

const predictions = (model, rows) =>
  predictInterval(model, rows.slice(0, 6), { interval: "confidence" }).rows.flat();
const seeds = fc.integer({ min: 1, max: 100_000 });
const orders = (length) =>
  fc.shuffledSubarray(
    sequence(length, (k) => k),
    { minLength: length },
  );

/** The work succeeds, or is refused in our own words. */
function isOrderly(work) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof SpillfitError) || error.message.includes("could not finish")) {
      throw error.cause ?? error;
    }
  }
  return true;
}

describe.each(FITS)("a %s model", (_, fit) => {
  test("predicts the same whatever the order of the rows and columns, and the predictor's units", () => {
    const property = fc.property(
      seeds,
      orders(30),
      orders(6),
      fc.integer({ min: -8, max: 8 }),
      fc.integer({ min: 0, max: 2000 }),
      (seed, down, across, power, origin) => {
        const rows = dataFrom(seed);
        const converted = rows.map((row, k) =>
          across.map((column) => (k > 0 && column === 3 ? (row[3] + origin) * 10 ** power : row[column])),
        );
        const shuffled = [converted[0], ...down.map((row) => converted[row + 1])];
        expectClose(predictions(fit(shuffled), converted), predictions(fit(rows), rows), 1e-7, 1e-8);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 15 });
  });

  test("predicts bit for bit the same once it is saved", () => {
    const property = fc.property(seeds, (seed) => {
      const rows = dataFrom(seed);
      const model = fit(rows);
      expect(predictInterval(loadModel(saveModel(model)), rows)).toEqual(predictInterval(model, rows));
    });
    fc.assert(property, { seed: 6, numRuns: 5 });
  });

  test("with any one field changed under a valid checksum, is used or refused in our own words", () => {
    const rows = dataFrom(1);
    const payload = toPayload(fit(rows));
    const pathsIn = (value) =>
      typeof value === "object" && value !== null && !(value instanceof Float64Array)
        ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
        : [];
    const values = fc.constantFrom(
      undefined,
      null,
      -1,
      0,
      3,
      1e9,
      NaN,
      "",
      "x",
      true,
      [],
      [0],
      [[]],
      {},
      new Float64Array(0),
      new Float64Array(1),
      new Float64Array(50),
    );
    const property = fc.property(fc.constantFrom(...pathsIn(fromPayload(payload))), values, (path, value) => {
      const model = fromPayload(payload);
      path.slice(0, -1).reduce((part, key) => part[key], model)[path.at(-1)] = value;
      const report = [toChunks(toPayload(model))];
      return ["MODEL.COEF", "MODEL.STATS", "MODEL.VCOV", "PREDICT.INTERVAL", "MODEL.RESIDUALS"].every(
        (name, k) => isOrderly(() => callFunction(name, k < 3 ? [report] : [report, rows.slice(0, 3)])),
      );
    });
    fc.assert(property, { seed: 7, numRuns: Number(process.env.RUNS ?? 400) });
  });
});

test("any text as a model, options, a family, equations, restrictions, S or a cell is used or refused in our own words", () => {
  const rows = dataFrom(2).slice(0, 13);
  const pieces = [
    ..."()[]'`=,;:~+-*/^ .",
    ...HEADER,
    "1",
    "0.5",
    "1e999",
    "c(",
    "list(",
    "level=",
    "weights=",
    "zero=",
    "NULL",
    "poissonff",
    "eq1_x",
    "SPILLFIT:2:1/1:",
    "00000000:",
    "2025",
  ];
  const texts = fc.oneof(
    fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 }),
    fc.string({ unit: "binary" }),
  );
  const property = fc.property(texts, (text) =>
    [
      ["MODEL.COEF", text],
      ["MLM.FIT", rows, "y ~ x", text],
      ["MLM.FIT", rows.with(2, rows[2].with(3, text)), "y ~ x"],
      ["VGLM.FIT", rows, "count ~ 1", `poissonff(${text})`],
      ["SYSTEM.FIT", rows, text],
      ["SYSTEM.FIT", rows, "y ~ x", "OLS", [["restrict", text]]],
      ["META.FIT", rows, "y ~ 1", text, "method=fixed"],
      ["DIST.CDF", 1, "poissonff", text],
    ].every(([name, ...given]) => isOrderly(() => callFunction(name, given))),
  );
  fc.assert(property, { seed: 8, numRuns: Number(process.env.RUNS ?? 600) });
});
