/** A seeded stream of uniform numbers in (0, 1): Park and Miller's generator. */
export function uniforms(seed) {
  let state = seed * 7919 + 104_729;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

export const sequence = (length, value) => Array.from({ length }, (_, index) => value(index));

export const normal = (uniform) => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

export function poisson(mean, uniform) {
  let count = 0;
  for (let time = -Math.log(uniform()); time < mean; time -= Math.log(uniform())) count++;
  return count;
}
