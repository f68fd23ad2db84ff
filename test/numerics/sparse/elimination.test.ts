// Eliminating a factor level by level must give what the same columns give with their zeros written out.
import { denseBlock, denseColumns } from "../../../src/numerics/sparse/design-matrix";
import {
  rootTransposeTimes,
  sparseRootTransposeTimes,
} from "../../../src/numerics/sparse/covariance/error-vectors";
import { inverseTimes } from "../../../src/numerics/sparse/covariance/inverse-root";
import { marginalOf } from "../../../src/numerics/sparse/covariance/marginal";
import { regress } from "../../../src/numerics/sparse/regression/regression";
import { sparseOf } from "../../../src/numerics/sparse/sparse-vector";
import { unconstrained } from "../../../src/numerics/sparse/stacked-design";
import { dot, norm, unitVector } from "../../../src/numerics/vectors";
import { normal, sequence, uniforms } from "../../support/random";
import { expectClose } from "../../support/sheet";

const [ROWS, LEVELS] = [150, 14];
const uniform = uniforms(11);
const column = (value) => Float64Array.from(sequence(ROWS, value));
const [ones, x, weights] = [column(() => 1), column(() => normal(uniform)), column(() => 0.5 + uniform())];
const year = column(() => 2000 + Math.floor(20 * uniform()));
const responses = [column(() => normal(uniform)), column((row) => x[row] + normal(uniform))];
// The last two levels have one row each.
const store = Int32Array.from(sequence(ROWS, (row) => (row < LEVELS ? row : row % (LEVELS - 2))));
const [region, day] = [store.map((level) => level % 3), store.map(() => Math.floor(4 * uniform()))];

/** A factor times a number. `first` is 1 where the reference level has no column. */
function factor(cells, values, first) {
  const count = Math.max(...cells) + 1;
  return {
    width: count - first,
    sets: [{ values, cells, columns: Int32Array.from(sequence(count, (cell) => cell - first)) }],
    levels: cells === store ? Int32Array.from(sequence(count - first, (k) => k + first)) : undefined,
  };
}

const [intercept, stores, regions] = [denseBlock([ones]), factor(store, ones, 1), factor(region, ones, 1)];
const DESIGNS = {
  "x + day + store": [intercept, denseBlock([x]), factor(day, ones, 1), stores],
  "0 + store + x": [factor(store, ones, 0), denseBlock([x])],
  "store * x": [intercept, stores, denseBlock([x]), factor(store, x, 1)],
  "store + store:year": [intercept, stores, factor(store, year, 0)],
  "region + store": [intercept, regions, stores, denseBlock([x])],
  "store + region": [intercept, stores, regions, denseBlock([x])],
  "a number that is fixed within each store": [
    intercept,
    denseBlock([column((row) => Math.sqrt(store[row]))]),
    stores,
  ],
};

describe.each(Object.entries(DESIGNS))("%s", (_, blocks) => {
  const columns = denseColumns({ rowCount: ROWS, blocks });
  const [sparse, dense] = [blocks, [denseBlock(columns)]].map((each) =>
    regress(unconstrained(each), responses, weights),
  );
  const collinear = dense.aliases.map((alias) => alias.column);
  const estimated = sequence(columns.length, (k) => k).filter((k) => !collinear.includes(k));

  test("has the dense estimates, covariance and collinear columns", () => {
    expect([!!sparse.inverse.eliminated, !!dense.inverse.eliminated]).toEqual([true, false]);
    expect(sparse.aliases.map((alias) => alias.column)).toEqual(collinear);
    const [ours, theirs] = [sparse, dense].map((fit) => [
      ...fit.responses.flatMap((each) => [
        ...each.coefficients,
        each.residualLength,
        ...each.explainedLengths,
      ]),
      ...estimated.flatMap((k) => [...inverseTimes(fit.inverse, unitVector(columns.length, k))]),
    ]);
    expectClose(ours, theirs, 1e-8, 1e-8);
  });

  test("gives an error vector with or without its zeros", () => {
    const gradient = sparseOf(columns.map((__, k) => (k % 5 === 1 ? k : 0)));
    const { indices, values } = sparseRootTransposeTimes(sparse.inverse, gradient);
    const whole = rootTransposeTimes(sparse.inverse, gradient);
    expect(values).toEqual(indices.map((index) => whole[index]));
    expectClose([norm(values)], [norm(rootTransposeTimes(dense.inverse, gradient))], 1e-9);
  });

  test("gives the Wald statistic of some coefficients as the sum of squares that they add", () => {
    const tested = estimated.filter((k) => k % 3 !== 0);
    const kept = columns.filter((__, k) => estimated.includes(k) && !tested.includes(k));
    const [smaller] = regress(unconstrained([denseBlock(kept)]), responses, weights).responses;
    const [ours, theirs] = [sparse, dense].map((fit) =>
      marginalOf(fit.inverse, tested, [fit.responses[0].coefficients]),
    );
    const added = smaller.residualLength ** 2 - dense.responses[0].residualLength ** 2;
    expectClose(
      [dot(ours.errors[0], ours.errors[0]), ours.logDeterminant],
      [added, theirs.logDeterminant],
      1e-8,
    );
  });
});
