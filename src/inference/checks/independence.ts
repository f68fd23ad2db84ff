// Independence: do errors resemble those of the row before, of the same season, or of the same group?
import { attempt } from "../../errors";
import { responseText } from "../../formula/syntax/edit";
import { nameText } from "../../formula/syntax/expression";
import { once } from "../../numerics/remember";
import { twoSidedTail } from "../../numerics/special/probability";
import { clamp, dot, mean, range, select } from "../../numerics/vectors";
import { type Check, judge, rounded, share, type Test } from "./check";
import { resemblanceWithin } from "./evidence/pattern";
import type { Series } from "./evidence/series";
import { isNearlySorted, isSorted } from "./evidence/sorting";
import { type Clock, clockOf, type Grouping, periodsOf, spareGroupings } from "./evidence/spare-columns";
import { forResponse, onRows, type Subject } from "./evidence/subject";
import { addedTerm, asCluster } from "./suggestions";

/**
 * Every size here is a correlation between two rows, so the sizes can be compared. A season or a group also makes
 * neighbours alike, so it takes precedence.
 */
const SIZES_IN_ORDER = [0.1, 0.25] as const;
const SIZES_OF_SEASON = [0.03, 0.1] as const;
/** Quarters, weekdays, months, hours, weeks and days. */
const PERIODS = [4, 7, 12, 24, 52, 365];
const FEWEST_ROWS = 12;
const FEWEST_GROUPS = 5;
/** With fewer groups than this, a column is likelier to be a predictor that was left out. */
const MANY_GROUPS = 15;
/** Scores are pulled in to this many standard deviations, so that two wild rows make no pattern. */
const WILDEST = 4;
const HARM = "so the standard errors are likely to be too small";

export const independence: Check = (subject) => {
  if (subject.fitted.studies) return undefined;
  // Rows that stand for several cases are a table of counts, which has no order.
  const all = subject
    .series()
    .filter(
      ({ rows, weights }) => rows.length >= FEWEST_ROWS && weights.every((weight) => weight === weights[0]),
    );
  const [groupings, clock, periods] = [spareGroupings(subject), clockOf(subject), periodsOf(subject)];
  const sorted = once(() => isSorted(subject));
  const tests = all.flatMap((series) => {
    const centre = mean(series.scores);
    const limit = series.scale === "amount" ? WILDEST * Math.sqrt(mean(series.squares)) : Infinity;
    const errors = series.scores.map((score) => clamp(score - centre, -limit, limit));
    const ofGroups = groupings.map((grouping) => groupTest(subject, series, errors, grouping));
    if (periods && !subject.clusters()) {
      const order = range(errors.length).sort((a, b) => periods[series.rows[a]] - periods[series.rows[b]]);
      return [...ofGroups, neighbourTest(subject, series, select(errors, Int32Array.from(order)), clock)];
    }
    if (subject.clusters() || (!clock?.isTime && (isNearlySorted(series) || sorted()))) return ofGroups;
    return [
      ...ofGroups,
      neighbourTest(subject, series, errors, clock),
      ...seasonTests(subject, series, errors, clock),
    ];
  });
  if (subject.cluster === undefined) {
    return judge(tests, "The errors show no sign of depending on one another.");
  }
  const finding = `The standard errors allow for any resemblance between rows with the same ${subject.cluster}.`;
  return judge(tests, finding) ?? { verdict: "fine", finding, suggestions: [] };
};

function neighbourTest(subject: Subject, series: Series, errors: Float64Array, clock?: Clock): Test {
  const products = errors.subarray(1).map((error, i) => error * errors[i]);
  const squares = dot(errors, errors);
  const correlation = (mean(products) * products.length) / squares;
  // The larger of the usual variance and one that allows for unequal spread.
  const variance = Math.max(
    1 / errors.length,
    dot(products, products) / squares ** 2 - correlation ** 2 / errors.length,
  );
  // A coefficient for each group pushes the errors of its rows apart.
  const hasGroups =
    subject.groupings.length > 0 || subject.predictors()[series.equation].some(({ labelOf }) => labelOf);
  const purpose = `${clock?.isTime ? "Let" : "If the rows are in time order, let"} each row depend on the one before`;
  return {
    p: twoSidedTail((correlation + 1 / errors.length) / Math.sqrt(variance), Infinity),
    size: hasGroups ? correlation : Math.abs(correlation),
    sizes: SIZES_IN_ORDER,
    statistic: correlation,
    describe: () => ({
      finding:
        correlation > 0
          ? `Each row's error${forResponse(subject, series)} resembles that of the row before (correlation ${rounded(correlation)}), ${HARM}.`
          : `The errors${forResponse(subject, series)} alternate from row to row (correlation ${rounded(correlation)}), so the standard errors are unreliable.`,
      suggestions: [
        ...lagsFor(subject, series, clock).flatMap((terms) =>
          addedTerm(subject, series.equation, purpose, terms),
        ),
        ...(clock?.isTime
          ? []
          : [
              {
                purpose:
                  "If neighbouring rows belong together, name their group in a column, and give it in the option cluster",
              },
            ]),
      ],
    }),
  };
}

/** The earlier response, on about the scale of the linear predictor. */
function laggedResponse(subject: Subject, { equation, scale }: Series, rows: number): string | undefined {
  const response = attempt(() => responseText(subject.specification.formulas[equation]));
  const lagged = `lag(${response}${rows > 1 ? `, ${rows}` : ""})`;
  return response && (scale === "count" ? `log(1 + ${lagged})` : lagged);
}

/** Errors that follow one another are the same as lags of the response and of the predictors together. */
function lagsFor(subject: Subject, series: Series, clock?: Clock): string[] {
  const own = subject.predictors()[series.equation];
  const response = subject.fitted.likelihood().responses[series.outcome];
  const next =
    1 + Math.max(0, ...own.filter(({ name, lag }) => name === response && lag < 4).map(({ lag }) => lag));
  const [first, second] = [next, next + 1].map((rows) => laggedResponse(subject, series, rows));
  if (!first) return [];
  const others = own
    .filter(({ name, lag, labelOf }) => !lag && !labelOf && name !== clock?.name)
    .map(({ text }) => `lag(${text})`);
  return [first, ...(others.length > 0 ? [[first, ...others].join(" + ")] : []), `${first} + ${second}`];
}

/** With dated rows a season must last a day, a week or a year. 52 months is none of them. */
function suitsCalendar(period: number, clock?: Clock): boolean {
  return (
    !clock ||
    clock.kind === "number" ||
    [1, 7, 365.25].some((days) => Math.abs((period * clock.step) / days - 1) < 0.02)
  );
}

function seasonTests(subject: Subject, series: Series, errors: Float64Array, clock?: Clock): Test[] {
  const found = PERIODS.filter(
    (period) => errors.length >= 2 * period && suitsCalendar(period, clock),
  ).flatMap((period) => {
    const within = resemblanceWithin(
      errors,
      series.rows.map((row) => row % period),
    );
    return within ? [{ period, ...within }] : [];
  });
  return found.map(({ period, p, correlation }) => {
    // A season of 12 rows is also one of 24.
    const repeats = found.some(
      (other) =>
        other.period < period && period % other.period === 0 && other.correlation > 0.85 * correlation,
    );
    const purpose = "Add the season";
    return {
      p,
      size: repeats ? 0 : correlation,
      sizes: clock ? SIZES_OF_SEASON : [SIZES_OF_SEASON[0], Infinity],
      precedence: clock ? 2 : 1,
      describe() {
        const season = seasonTerm(period, clock);
        const [before, lastSeason] = [1, period].map((rows) => laggedResponse(subject, series, rows));
        const choices = [
          season,
          season && before && `${season} + ${before}`,
          lastSeason,
          before && `${before} + ${lastSeason}`,
        ];
        return {
          finding: `The errors${forResponse(subject, series)} repeat every ${period} rows, like a season that the formula leaves out. It is ${share(correlation)} of what the model leaves unexplained.`,
          columns: clock && [clock.name],
          suggestions: [
            ...choices.flatMap((terms) => (terms ? addedTerm(subject, series.equation, purpose, terms) : [])),
            ...(choices.some(Boolean)
              ? []
              : [{ purpose: "Add a column that names each row's season, and put it in the formula" }]),
          ],
        };
      },
    };
  });
}

function seasonTerm(period: number, clock?: Clock): string | undefined {
  if (!clock) return undefined;
  const { name, step, kind } = clock;
  const time = kind === "text" ? `as.Date(${nameText(name)})` : nameText(name);
  const cycle = period * step;
  const isYear = kind !== "number" && Math.abs(cycle - 365) < 4;
  if (isYear && period <= 12) return `${period === 4 ? "quarter" : "month"}(${time})`;
  if (kind !== "number" && period === 7 && step === 1) return `weekday(${time})`;
  if (period <= 12 && Number.isInteger(step)) return `factor(MOD(${time}, ${cycle}))`;
  return `fourier(${time}, period=${isYear ? 365.25 : Number(cycle.toPrecision(6))}, k=${Math.min(Math.floor((period - 1) / 2), 5)})`;
}

function groupTest(
  subject: Subject,
  series: Series,
  errors: Float64Array,
  { name, codes, isUnit }: Grouping,
): Test | undefined {
  const within = resemblanceWithin(errors, onRows(series, codes));
  if (!within || within.groups < FEWEST_GROUPS || within.size < 1.5 || liesWithinClusters(subject, codes)) {
    return undefined;
  }
  const { p, correlation, groups, size } = within;
  const isMany = isUnit || groups >= MANY_GROUPS;
  // A group of m rows multiplies a variance by 1 + (m - 1) · correlation.
  const raising = (factor: number): number => Math.max((factor - 1) / (size - 1), 0.1 * (factor - 1));
  const asGroup = addedTerm(
    subject,
    series.equation,
    `Give each ${name} an effect of its own`,
    `(1 | ${nameText(name)})`,
  );
  const asFactor = addedTerm(
    subject,
    series.equation,
    `Add ${name} as a predictor`,
    `factor(${nameText(name)})`,
  );
  return {
    p,
    size: correlation,
    precedence: isUnit ? 3 : 1,
    sizes: [raising(1.15), isMany && !subject.clusters() ? raising(1.3) : Infinity],
    describe: () => ({
      finding: `Rows with the same ${name} have similar errors${forResponse(subject, series)} (correlation ${rounded(correlation)}), ${isMany ? HARM : `so ${name} matters, and the formula leaves it out`}.`,
      columns: [name],
      suggestions: isMany ? [...asGroup, asCluster(name), ...asFactor] : [...asFactor, ...asGroup],
    }),
  };
}

function liesWithinClusters(subject: Subject, codes: Float64Array): boolean {
  const clusters = subject.clusters();
  if (!clusters) return false;
  const clusterOf = new Map(subject.used.map((row) => [codes[row], clusters[row]]));
  return subject.used.every((row) => clusterOf.get(codes[row]) === clusters[row]);
}
