// Changing some fields of a distribution, a parameter or a definition.

const GROUPS = ["boundary", "numerics", "reporting", "vgam"] as const;

type Grouped = { name?: string; support?: object } & Partial<Record<(typeof GROUPS)[number], object>>;

/** A copy with some fields changed. Unlike a spread, it keeps the fields of a group that `changes` does not name. */
export function amended<T extends Grouped>(original: T, ...changes: NoInfer<Partial<T>>[]): T {
  return changes.reduce<T>((before, change) => {
    const after = { ...before, ...change };
    for (const group of GROUPS) {
      if (before[group]) after[group] = { ...before[group], ...change[group] };
    }
    return after;
  }, original);
}
