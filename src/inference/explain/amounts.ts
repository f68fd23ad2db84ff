// A change in words: "0.69 more wage (0.50 to 0.88)", "7% fewer claims (2% to 12%)" or "2.5 times the odds (1.9 to 3.2)".
import { type Change, isMultiple, isNone } from "./comparison";
import { significant, withLimits } from "./numbers";

/** From this ratio up, "times" reads better than a percentage. */
const TIMES = 2;

/** With `brief`, the words for what is measured are left out, since the sentence has given them. */
export function amountOf(change: Change, brief = false): string {
  const { reading, value, margin, clear } = change;
  const of = brief ? "" : ` ${reading.of}`;
  const direction = (working: number): string => reading.words[working < 0 ? 1 : 0];
  if (isNone(change)) return `no change${brief ? "" : ` in${of}`}`;
  // A multiple without limits is on its way to zero or infinity, so its size means nothing.
  if (Number.isNaN(margin) && isMultiple(reading)) {
    return `${reading.measure === "odds" ? (value < 0 ? "lower" : "higher") : direction(value)}${of}`;
  }
  const hasLimits = margin > 0;
  const values = hasLimits ? [value, value - margin, value + margin] : [value];
  const isUnclear = hasLimits && !clear;

  const greatest = Math.exp(isUnclear ? value + margin : value);
  if (reading.measure === "odds" || (reading.measure === "ratio" && greatest >= TIMES)) {
    const [estimate, lower, upper] = multiplesOf(values.map(Math.exp));
    const times = brief ? "times" : `times the${of}`;
    if (isUnclear) return `anything from ${lower} to ${upper} ${times}`;
    return `${estimate} ${times}${hasLimits ? ` (${lower} to ${upper})` : ""}`;
  }

  const sizes = values.map((each) => (reading.measure === "ratio" ? 100 * Math.expm1(each) : each));
  const sign = reading.measure === "ratio" ? "%" : "";
  const [estimate, lower, upper] = withLimits(sizes, reading.measure === "difference" ? 3 : 2).map(
    (text) => text.replace("-", (minus, at) => (at === 0 ? "" : minus)) + sign,
  );
  const unit = reading.measure === "points" ? (brief ? " points" : " percentage points") : "";
  if (isUnclear) {
    return `anything from ${lower}${unit} ${reading.words[1]} to ${upper}${unit && " points"} ${reading.words[0]}${of}`;
  }
  const limits = value < 0 ? `${upper} to ${lower}` : `${lower} to ${upper}`;
  return `${estimate}${unit} ${direction(value)}${of}${hasLimits ? ` (${limits})` : ""}`;
}

/** Multiples near 1 share their decimal places. Those far apart each get two digits. */
function multiplesOf(values: readonly number[]): string[] {
  const isWide = values.length > 1 && values[2] / values[1] > 4;
  return isWide
    ? values.map((value) => significant(value, Math.abs(value - 1) < 0.05 ? 3 : 2))
    : withLimits(values);
}

/** What follows an amount whose direction or size is in doubt. */
export function doubtOf({ margin, clear, value }: Change): string {
  if (Number.isNaN(margin)) return ", but the fit can put no limits on this";
  return clear || value === 0 ? "" : ", so the direction is unclear";
}
