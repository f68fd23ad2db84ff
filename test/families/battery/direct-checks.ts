// A family's direct evaluator must give what the mathematics of one row gives, and hand back what is beyond it.
import { blockEvaluator, rowByRow } from "../../../src/families/evaluation/block";
import { sequence, uniforms } from "../../support/random";
import { expectClose } from "../../support/sheet";

const ROWS = 60;
const FROM = 3;
const REQUESTS = [
  { value: true },
  { value: false, information: "observed" },
  { value: false, information: "expected" },
  { value: true, deviance: true, information: "observed" },
  { value: true, deviance: true, information: "expected" },
];

/** Seeded rows with uneven weights, some of them 0. The linear predictors follow another response's. */
function rowsOf({ distribution: { support }, links }, mostTrials, level) {
  const uniform = uniforms(4);
  const column = (at) => Float64Array.from(sequence(ROWS, at));
  const trials = column(() => Math.ceil(mostTrials * uniform()));
  const count = support.count ?? 2;
  const counts = sequence(count, () => column(() => 0));
  trials.forEach((n, row) => sequence(n, () => counts[Math.floor(count * uniform() ** 2)][row]++));
  const centre = column(() => level + 4 * uniform() - 2);
  const usual = support.parametersFor?.(sequence(count, () => 1 / count));
  const own = links.map(({ apply }, j) =>
    centre.map((eta) => eta + (usual ? apply(usual[j]) : 0) + uniform() / 2),
  );
  const sample = {
    columns: support.kind === "categories" ? counts : [counts[0]],
    weights: column((row) => (row % 7 === 0 ? 0 : 2 * uniform())),
    trials: mostTrials > 1 && support.kind !== "count" ? trials : undefined,
  };
  return { sample, etas: [column(() => NaN), ...own], first: 1, from: FROM, to: ROWS };
}

function blockOf(rows) {
  const size = rows.etas.length - 1;
  const zeros = (count) => sequence(count, () => new Float64Array(ROWS));
  return { ...rows, scores: zeros(size), curvatures: zeros((size * (size + 1)) / 2) };
}

function resultOf(evaluator, rows, request) {
  const [block, totals] = [blockOf(rows), { value: 1, deviance: 2, slack: 3 }];
  if (!evaluator(block, request, totals)) return [-1];
  return [...Object.values(totals), ...[...block.scores, ...block.curvatures].flatMap((each) => [...each])];
}

export function checkDirectEvaluator(family) {
  const { direct } = family.distribution.numerics;
  const both = (rows, request) =>
    [blockEvaluator, rowByRow].map((make) => resultOf(make(family), rows, request));

  test.each([
    [1, 0],
    [90, 0],
    [1, -14],
    [90, 9],
  ])("the direct evaluator agrees with the rows', with up to %d trials near η = %d", (mostTrials, level) => {
    const rows = rowsOf(family, mostTrials, level);
    for (const request of REQUESTS) {
      expect(direct.evaluate(blockOf(rows), request)).toBeDefined();
      // Far into a tail, the rows' observed information is a difference of terms of the size of the counts.
      expectClose(...both(rows, request), 1e-11, 1e-13 * mostTrials);
    }
  });

  test.each([-800, -40, 40, 800, NaN])("the direct evaluator hands back a block with η = %d", (eta) => {
    const rows = rowsOf(family, 5, 0);
    for (const column of rows.etas) column[ROWS - 2] += eta;
    for (const request of REQUESTS) {
      expect(direct.evaluate(blockOf(rows), request)).toBeUndefined();
      const [own, general] = both(rows, request);
      expect(own).toEqual(general);
    }
  });

  test("the direct evaluator agrees where linear predictors are out of order", () => {
    const rows = rowsOf(family, 5, 0);
    const values = rows.etas.slice(1).map((column) => column[ROWS - 2]);
    values.reverse().forEach((eta, j) => (rows.etas[j + 1][ROWS - 2] = eta));
    expectClose(...both(rows, REQUESTS[3]), 1e-11, 1e-12);
  });
}
