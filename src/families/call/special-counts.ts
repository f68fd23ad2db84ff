import { refuse } from "../../errors";
import type { Settings } from "../../formula/options/named-arguments";
import { admits, type Support } from "../contract/support";

/** Every count up to the last special one is added up on each row, so they must be small and few. */
const MOST = { value: 10_000, count: 200 };

/** The counts in each of these arguments. They must all be possible, and no count may appear twice. */
export function readSpecialCounts(
  settings: Settings,
  names: readonly string[],
  support: Support,
): number[][] {
  const seen = new Set<number>();
  return names.map((name) => {
    const values = settings.numbers(name) ?? [];
    for (const value of values) {
      if (!Number.isInteger(value) || !admits(support, value) || value > MOST.value) {
        refuse(
          `${name} has ${value}, but needs ${support.description}, and none above ${MOST.value}. Correct it.`,
        );
      }
      if (seen.has(value)) refuse(`${name} has ${value}, which is given twice. Remove one.`);
      if (seen.add(value).size > MOST.count) {
        refuse(`${name} makes over ${MOST.count} special values. Use fewer.`);
      }
    }
    return values;
  });
}
