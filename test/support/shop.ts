import { normal, sequence, uniforms } from "./random";

const uniform = uniforms(11);
const pick = (items) => items[Math.floor(uniform() * items.length)];

/** Made-up sales, one object to a row. `when` is a JavaScript date, and `Date` is Excel's number for it. */
export const SHOP = sequence(120, (row) => {
  const when = new Date(Date.UTC(2022, 0, 1 + 9 * row, pick([9, 13, 20])));
  const [x, z] = [0.5 + 11 * uniform(), normal(uniform)];
  return {
    when,
    Date: when.getTime() / 86_400_000 + 25_569,
    y: 20 + x + z + normal(uniform),
    x,
    z,
    g: pick(["east", "north", "south", "west"]),
    code: pick([1, 2, 3]),
    yes: pick([0, 1]),
  };
});

/** Rows of cells: the shop's columns, and any more that are computed from each row. */
export function shopWith(more = {}) {
  const names = ["y", "x", "z", "g", "code", "yes", "Date"];
  return [
    [...names, ...Object.keys(more)],
    ...SHOP.map((row, index) => [
      ...names.map((name) => row[name]),
      ...Object.values(more).map((compute) => compute(row, index)),
    ]),
  ];
}
