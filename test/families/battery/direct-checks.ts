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
  const amount = (share) => (support.range[1] === 1 ? share : share / (1 - share));
  const sample = {
    columns:
      support.kind === "categories"
        ? counts
        : [support.discrete ? counts[0] : column(() => amount(uniform()))],
    weights: column((row) => (row % 7 === 0 ? 0 : 2 * uniform())),
    trials: mostTrials > 1 && support.discrete && support.kind !== "count" ? trials : undefined,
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
  // A family without a deviance gives NaN for it, which equals nothing.
  if (Number.isNaN(totals.deviance)) totals.deviance = -1;
  return [...Object.values(totals), ...[...block.scores, ...block.curvatures].flatMap((each) => [...each])];
}

/** For an amount, those terms are as large as the row's scores. An entry that is within their rounding counts as equal. */
function withinRounding(own, general, size) {
  const scoresOf = (row) => sequence(size, (j) => Math.abs(general[3 + j * ROWS + row]));
  return own.map((value, at) =>
    at >= 3 && Math.abs(value - general[at]) <= 4 * Number.EPSILON * Math.max(...scoresOf((at - 3) % ROWS))
      ? general[at]
      : value,
  );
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
      const [own, general] = both(rows, request);
      const { discrete } = family.distribution.support;
      expectClose(
        discrete ? own : withinRounding(own, general, family.links.length),
        general,
        1e-11,
        1e-13 * mostTrials,
      );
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
