// How well fitted probabilities tell an event from its absence, and whether they can be taken at face value.
import { refuse } from "../../errors";
import { fittedOf, type Model } from "../../models/any-model";
import { percent } from "../../models/model";
import { criticalValue } from "../../numerics/special/probability";
import { clamp, range, sum } from "../../numerics/vectors";
import { type Grid, isError } from "../../table/cell";
import { type Chart, type Limits, type Point, thinnedLine } from "../chart";
import { outcomesOf } from "../outcomes";
import { fittedUnits } from "../units";

const CLASSES = 10;
/** A class of the calibration plot has at least this many cases, where the data allow two classes. */
const FEWEST_IN_CLASS = 15;
const SAME_DATA = " If the model was fitted to these rows, expect new ones to do a little worse.";

/** The cases that share one fitted probability. */
interface Tally {
  chance: number;
  events: number;
  cases: number;
}

export function rocChart(model: Model, data: Grid, column: number): Chart {
  const name = fittedUnits(model, column).name;
  const tallies = talliesOf(model, data, column);
  const { events, cases } = pooled(tallies);
  if (events <= 0 || events >= cases) {
    refuse(`The data have ${events > 0 ? "only" : "no"} cases of ${name}, so there is no ROC curve.`);
  }
  const corners: Point[] = [{ x: 0, y: 0 }];
  let area = 0;
  for (const tally of tallies.reverse()) {
    const { x, y } = corners[corners.length - 1];
    const [across, up] = [(tally.cases - tally.events) / (cases - events), tally.events / events];
    area += across * (y + up / 2);
    corners.push({ x: x + across, y: y + up });
  }
  return {
    kind: "roc",
    title: `ROC curve of ${name}`,
    caption:
      "Each point is a cut-off on the fitted probability. The nearer the curve comes to the top left, the better the model tells the cases apart. " +
      `The area under it is ${area.toFixed(2)}, where guessing gives 0.5.${SAME_DATA}`,
    xLabel: "Share of the others flagged wrongly",
    yLabel: `Share of ${name} found`,
    curve: thinnedLine(corners),
    area,
  };
}

export function calibrationChart(model: Model, data: Grid, column: number): Chart {
  const name = fittedUnits(model, column).name;
  const tallies = talliesOf(model, data, column);
  const total = pooled(tallies).cases;
  const count = clamp(Math.floor(total / FEWEST_IN_CLASS), 2, CLASSES);
  const classes = range(count).map((): Tally[] => []);
  let below = 0;
  for (const tally of tallies) {
    classes[Math.min(Math.floor((count * (below + tally.cases / 2)) / total), count - 1)].push(tally);
    below += tally.cases;
  }
  // A quasi family says that the trials are not independent, and the limits assume that they are.
  const z = fittedOf(model).likelihood().quasi ? NaN : criticalValue(model.level, Infinity);
  return {
    kind: "calibration",
    title: `Calibration of ${name}`,
    caption:
      "Each dot is a class of cases with similar fitted probabilities. If those can be taken at face value, the dots follow the dashed line." +
      (z > 0 ? ` Upright lines are ${percent(model.level)} intervals, for independent cases.` : "") +
      SAME_DATA,
    xLabel: "Fitted probability",
    yLabel: "Share observed",
    classes: classes
      .filter(({ length }) => length > 0)
      .map(pooled)
      .map((own) => ({ x: own.chance, y: own.events / own.cases, limits: wilsonLimits(own, z) })),
  };
}

/** The tallies are in rising order of probability. Rounding keeps rows with the same predictors together. */
function talliesOf(model: Model, data: Grid, column: number): Tally[] {
  const byChance = new Map<number, Tally>();
  const outcomes = outcomesOf(model, data, column);
  for (const { value, fitted, weight, trials = 1 } of outcomes) {
    if (isError(fitted) || !(weight * trials > 0)) continue;
    const chance = Number(fitted.toPrecision(14));
    const { events = 0, cases = 0 } = byChance.get(chance) ?? {};
    byChance.set(chance, {
      chance,
      events: events + weight * trials * value,
      cases: cases + weight * trials,
    });
  }
  if (byChance.size === 0) {
    refuse(
      outcomes.map(({ fitted }) => fitted).find(isError)?.message ?? "No row of the data has any weight.",
    );
  }
  return [...byChance.values()].sort((a, b) => a.chance - b.chance);
}

function pooled(tallies: readonly Tally[]): Tally {
  const cases = sum(tallies.map((each) => each.cases));
  const chance = sum(tallies.map((each) => each.chance * each.cases)) / cases;
  return { chance, events: sum(tallies.map(({ events }) => events)), cases };
}

/** Wilson's (1927) limits of a proportion, which stay within 0 and 1. */
function wilsonLimits({ events, cases }: Tally, z: number): Limits {
  const centre = (events + z ** 2 / 2) / (cases + z ** 2);
  const margin = (z * Math.sqrt(Math.max(events * (1 - events / cases), 0) + z ** 2 / 4)) / (cases + z ** 2);
  return [centre - margin, centre + margin];
}
