// The core on numbers alone, against what can be worked out by hand.
import { readFamily } from "../../../src/families/call/read-family";
import { sampleOnRows } from "../../../src/families/response/sample-rows";
import { holding } from "../../../src/models/vglm/likelihood/problem";
import { solve } from "../../../src/models/vglm/solve";
import { rowSelector } from "../../../src/numerics/sparse/design-matrix";
import { denseBlock } from "../../../src/numerics/sparse/design-matrix";
import { expectClose } from "../../support/sheet";

const COUNTS = [2, 5, 3, 9, 12, 7, 1, 4, 4];
const GROUPS = [0, 0, 0, 1, 1, 1, 2, 2, 2];
const ones = new Float64Array(COUNTS.length).fill(1);
const INTERCEPT = { ...denseBlock([ones]), constraint: [[1]], penalties: [] };
const byGroup = (penalties = []) => ({
  width: 3,
  sets: [{ values: ones, cells: Int32Array.from(GROUPS), columns: Int32Array.of(0, 1, 2) }],
  constraint: [[1]],
  penalties,
});
const problemOf = (...blocks) => ({
  family: readFamily("poissonff"),
  samples: [{ name: "y", columns: [Float64Array.from(COUNTS)], weights: ones }],
  blocks,
  offsets: [],
});
const meansOf = ({ coefficients }) => Array.from(coefficients, Math.exp);

test("a block of categories gives each its mean, and a collinear block no degrees of freedom", () => {
  const solution = solve(problemOf(byGroup(), INTERCEPT), { information: "expected" });
  expect([solution.status, solution.edf]).toEqual(["converged", [3, 0]]);
  expectClose(meansOf(solution), [10 / 3, 28 / 3, 3, 1], 1e-12);
});

test("as many rows as the problem has, some repeated, are not taken for all the rows", () => {
  const rows = Int32Array.of(0, 0, 0, 4, 4, 3, 8, 6, 6);
  const block = byGroup();
  const problem = problemOf({ ...block, sets: block.sets.map(rowSelector(rows)) });
  const samples = problem.samples.map((sample) => sampleOnRows(sample, rows));
  expectClose(meansOf(solve({ ...problem, samples })), [2, 11, 2], 1e-12);
});

test("held coefficients stay where they are put", () => {
  const held = holding(problemOf(INTERCEPT, byGroup()), [0], [0, 0, Math.log(2), 0]);
  expectClose(meansOf(solve(held)).slice(0, 1), [47 / 12], 1e-12);
});

test.each([0.1, 4, 1000])(
  "under a ridge of %d the score balances the penalty, and edf is its trace",
  (ridge) => {
    const penalty = { root: [[Math.sqrt(ridge)]], constraintColumn: 0 };
    const { coefficients, edf } = solve(problemOf(byGroup([penalty])), { information: "expected" });
    const information = Array.from(coefficients, (eta) => 3 * Math.exp(eta));
    expectClose(
      information.map((fitted, group) => fitted + ridge * coefficients[group]),
      [10, 28, 9],
      1e-10,
    );
    expectClose(edf, [information.reduce((total, own) => total + own / (own + ridge), 0)], 1e-9);
  },
);
