// Hurwitz's zeta function and its first two derivatives, by the Euler-Maclaurin formula.

/** B₂ⱼ / (2j)! */
const BERNOULLI = [
  1 / 12,
  -1 / 720,
  1 / 30240,
  -1 / 1209600,
  1 / 47900160,
  -691 / 1307674368000,
  1 / 74724249600,
];
const SUMMED = 12;

/** Σ k^-s · (log k)^m over k ≥ from, for m = 0, 1 and 2, where s = 1 + excess. */
export function zetaSums(excess: number, from: number): [number, number, number] {
  const s = 1 + excess;
  let [plain, logged, squared] = [0, 0, 0];
  for (let k = from; k < from + SUMMED && k + 1 > k; k++) {
    const log = Math.log(k);
    const term = Math.exp(-s * log);
    plain += term;
    logged += term * log;
    squared += term * log * log;
  }
  // The rest is n^-excess · c(s). These are c and its derivatives.
  const n = from + SUMMED;
  const front = n ** -excess;
  if (front === 0) return [plain, logged, squared];
  let [c, slope, bend] = [1 / excess + 0.5 / n, -1 / excess ** 2, 2 / excess ** 3];
  let [rising, reciprocals, squares] = [s / (n * n), 1 / s, 1 / (s * s)];
  for (let j = 0; j < BERNOULLI.length; j++) {
    const term = BERNOULLI[j] * rising;
    c += term;
    slope += term * reciprocals;
    bend += term * (reciprocals * reciprocals - squares);
    const [a, b] = [s + 2 * j + 1, s + 2 * j + 2];
    rising *= (a * b) / (n * n);
    reciprocals += 1 / a + 1 / b;
    squares += 1 / (a * a) + 1 / (b * b);
  }
  const log = Math.log(n);
  return [
    plain + front * c,
    logged + front * (c * log - slope),
    squared + front * (c * log * log - 2 * slope * log + bend),
  ];
}
