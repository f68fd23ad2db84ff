// What a report says of smooth terms and groups: their statistics, and the notes and warnings that they call for.
import { counted } from "../../errors";
import { type Design, INTERCEPT, termLabels } from "../../formula/design/design";
import { columnsRead } from "../../formula/design/recipe";
import { roughnessOf, widthOfSmooth } from "../../formula/design/smooths/smooth";
import { type GroupedTerm, groupOf, smoothOf, type SmoothTerm } from "../../formula/design/term-roles";
import { correlationOf, pairsOf } from "../../numerics/linear-algebra/small-matrices";
import { chiSquaredTail, fTail } from "../../numerics/special/probability";
import { range, sum } from "../../numerics/vectors";
import { finiteOr } from "../../table/cell";
import { secondary, type SmoothTest, type Statistic } from "../contract/summary";
import type { GroupFit, PenalisedFit, PenalisedPlace, SmoothFit } from "./model";

/** A curve that uses more than this share of its degrees of freedom may want more. */
const NEARLY_ALL = 0.9;
/** A smooth within this of the degrees of freedom that no penalty takes is as smooth as it can be. */
const FULLY_SMOOTHED = 0.01;
/** The spread of fewer groups than this is little better than a guess. */
const FEW_GROUPS = 5;
const PERFECT = 1 - 1e-9;

/** One response's penalised terms, or a VGLM's. */
export interface PenalisedView {
  design: Design;
  fit: PenalisedFit;
  /** The response or linear predictor that a penalty belongs to. */
  equationOf(place: PenalisedPlace): string;
  /** The model has several equations, so a message must say which it means. */
  several: boolean;
}

function smoothLabel(design: Design, { term, level }: PenalisedPlace): string {
  const label = termLabels(design)[term];
  return level === undefined ? label : `${label}${smoothOf(design, term)?.levels[level]}`;
}

export function smoothTests({ design, fit, equationOf }: PenalisedView, residualDf: number): SmoothTest[] {
  return fit.smooths.map((smooth) => {
    const { edf, statistic, testDf } = smooth;
    const known = residualDf === Infinity;
    const p = known ? chiSquaredTail(statistic, testDf) : fTail(statistic / testDf, testDf, residualDf);
    const reason = "The curve has no variance to test against.";
    return {
      equation: equationOf(smooth),
      term: smoothLabel(design, smooth),
      edf,
      statistic: finiteOr(known ? statistic : statistic / testDf, reason),
      df: testDf,
      residualDf,
      p: finiteOr(testDf > 0 ? p : NaN, reason),
    };
  });
}

/** `residualVariance` is that about a group's own mean, on the scale of its effects. NaN where there is none. */
export function penalisedStatistics(
  view: PenalisedView,
  residualVariance: (group: GroupFit) => number,
): Statistic[] {
  const { design, fit, equationOf, several } = view;
  const within = (place: PenalisedPlace, name: string): string =>
    several ? `${equationOf(place)}: ${name}` : name;
  const groups = fit.groups.map((group) => ({ group, ...(groupOf(design, group.term) as GroupedTerm) }));
  const named = ({ label, effects }: GroupedTerm, ...own: number[]): string =>
    effects.join() === INTERCEPT ? label : `${label} ${own.map((k) => effects[k]).join(" and ")}`;
  return [
    ...fit.smooths.map((smooth) =>
      secondary({ name: "edf", equation: within(smooth, smoothLabel(design, smooth)), value: smooth.edf }),
    ),
    ...groups.flatMap(({ group, ...term }) =>
      group.covariance.map((row, k) => ({
        name: "group.sd",
        equation: within(group, named(term, k)),
        value: Math.sqrt(row[k]),
      })),
    ),
    ...groups.flatMap(({ group, ...term }) =>
      pairsOf(term.effects.length).map(([j, k]) => ({
        name: "group.correlation",
        equation: within(group, named(term, j, k)),
        value: finiteOr(
          correlationOf(group.covariance)[j][k],
          "One of the two effects does not vary between the groups.",
        ),
      })),
    ),
    ...groups.map(({ group, ...term }) => {
      const alongside = fit.groups.filter((other) => equationOf(other) === equationOf(group));
      const total = sum(alongside.map(({ meanVariance }) => meanVariance)) + residualVariance(group);
      const reason =
        "The family has no residual variance on the scale of its link, so there is no share to give. Read group.sd.";
      const statistic = {
        name: "icc",
        equation: within(group, term.effects.length > 1 ? term.label : named(term, 0)),
        value: finiteOr(group.meanVariance / total, reason),
      };
      return Number.isFinite(total) ? statistic : secondary(statistic);
    }),
  ];
}

export function penalisedRemarks(
  view: PenalisedView,
  settled: boolean,
): { notes: string[]; warnings: string[] } {
  const { fit, equationOf, several } = view;
  const where = (place: PenalisedPlace): string => (several ? ` in ${equationOf(place)}` : "");
  const remarks = [
    ...fit.smooths.map((smooth) => smoothRemarks(view.design, smooth, where(smooth))),
    ...fit.smooths.map((smooth): Remarks => ({ warnings: missingLevelWarnings(view.design, smooth) })),
    ...fit.groups.map((group) => groupRemarks(view.design, group, where(group))),
  ];
  const unsettled =
    "The smoothness and the groups' variances did not settle, so they and the standard errors are rough. Simplify the model.";
  return {
    notes: remarks.flatMap(({ note }) => note ?? []),
    warnings: [...(settled ? [] : [unsettled]), ...new Set(remarks.flatMap(({ warnings }) => warnings))],
  };
}

/** The curves of s(x, by=g) are centred, so only another term in g can set the categories at different heights. */
function missingLevelWarnings(design: Design, { term, level }: SmoothFit): string[] {
  if (level !== 0) return [];
  const own = columnsOf(design, design.terms[term][1]);
  const present = design.terms.some(
    (factors, other) =>
      !smoothOf(design, other) &&
      factors.flatMap((factor) => columnsOf(design, factor)).some((column) => own.includes(column)),
  );
  const { label, by } = smoothOf(design, term) as SmoothTerm;
  const warning = `${label} gives each category of ${by} its own shape, but all the same average height. To let the heights differ, add + ${by} to the formula.`;
  return present ? [] : [warning];
}

function columnsOf({ variables }: Design, { variable }: { variable: number }): string[] {
  return columnsRead(variables[variable].recipe);
}

interface Remarks {
  note?: string;
  warnings: string[];
}

function smoothRemarks(design: Design, smooth: SmoothFit, where: string): Remarks {
  const { recipe } = smoothOf(design, smooth.term) as SmoothTerm;
  const label = smoothLabel(design, smooth) + where;
  const width = widthOfSmooth(recipe);
  const roughness = roughnessOf(recipe);
  const free = range(width).filter((column) => roughness.every((own) => own[column] === 0)).length;
  if (recipe.df !== undefined) return { warnings: [] };
  if (smooth.edf < free + FULLY_SMOOTHED) {
    const shape =
      free === 0 ? "flat" : recipe.margins.length > 1 ? "straight in each direction" : "a straight line";
    return { note: `${label} is ${shape}: the data show no curve.`, warnings: [] };
  }
  const k = Math.max(...recipe.margins.map(({ knots }) => knots.length));
  const limited = smooth.edf > NEARLY_ALL * width && !recipe.saturated;
  const warning = `${label} uses ${smooth.edf.toFixed(1)} of its ${width} degrees of freedom, so k may limit the curve. Try k=${2 * k}.`;
  return { warnings: limited ? [warning] : [] };
}

function groupRemarks(design: Design, { term, covariance }: GroupFit, where: string): Remarks {
  const { label, levels, effects } = groupOf(design, term) as GroupedTerm;
  const warnings = effects.flatMap((effect, k) =>
    covariance[k][k] === 0
      ? [
          `The variance ${effect === INTERCEPT ? "" : `of the effect of ${effect} `}between the groups of ${label} is 0${where}: they differ no more than chance explains. Real differences may still exist, and the intervals leave them out.`,
        ]
      : [],
  );
  const correlation = correlationOf(covariance);
  for (const [j, k] of pairsOf(effects.length).filter(([j, k]) => Math.abs(correlation[j][k]) > PERFECT)) {
    warnings.push(
      `Between the groups of ${label}${where}, ${effects[j]} and ${effects[k]} have a correlation of ${Math.sign(correlation[j][k])}, so the data cannot tell them apart. Write || in place of |, or drop one.`,
    );
  }
  const [slopes] = design.terms[term];
  const elsewhere = design.terms.flatMap((factors, other) =>
    groupOf(design, other) ? [] : factors.flatMap((factor) => columnsOf(design, factor)),
  );
  for (const column of new Set(columnsOf(design, slopes).filter((name) => !elsewhere.includes(name)))) {
    warnings.push(
      `The effect of ${column} is taken to average 0 over the groups of ${label}. To estimate its average, add + ${column} outside the brackets.`,
    );
  }
  if (levels.length < FEW_GROUPS) {
    warnings.push(
      `${label} has only ${counted(levels.length, "group")}, too few to estimate their spread well. Consider it as an ordinary predictor, with factor().`,
    );
  }
  return { warnings };
}
