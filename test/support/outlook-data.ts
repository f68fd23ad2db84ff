// One seeded table with a response of every kind, for probabilities and totals.
import { normal, poisson, sequence, uniforms } from "./random";
import { table } from "./sheet";

const uniform = uniforms(17);
const x = sequence(80, () => 2 * uniform() - 1);
const effects = sequence(8, () => 0.8 * normal(uniform));
const years = x.map((_, row) => 1 + (row % 3));
const trials = x.map((_, row) => 4 + (row % 5));
const yes = x.map((at, row) => sequence(trials[row], uniform).filter((u) => u < 0.4 + 0.2 * at).length);

export const DATA = table({
  x,
  g: x.map((_, row) => `g${row % 8}`),
  years,
  trials,
  yes,
  y: x.map((at, row) => 3 + at + effects[row % 8] + normal(uniform)),
  z: x.map((at) => 1 - at + normal(uniform) / (0.3 + uniform())),
  v: x.map(() => 0.1 + 0.2 * uniform()),
  cost: x.map((at) => 100 * Math.exp(at + 0.8 * normal(uniform))),
  count: x.map((at, row) => poisson(years[row] * Math.exp(0.5 + 0.5 * at + effects[row % 8]), uniform)),
  floored: x.map((at) => Math.max(0.5 + at + normal(uniform), 0)),
  grade: x.map(
    (at) => ["low", "medium", "high"][Math.min(Math.max(Math.round(1 + at + normal(uniform)), 0), 2)],
  ),
  angle: x.map(() => (0.2 + 0.7 * normal(uniform) + 2 * Math.PI) % (2 * Math.PI)),
});

export const NEW_ROWS = [
  ["x", "g", "years", "trials"],
  [-0.8, "g1", 1, 10],
  [0.1, "new", 4, 7],
  [0.9, "new", 2, 3],
];
