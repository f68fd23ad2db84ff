// What papers report, and which columns are likely to hold it.
import type { EffectScaleName } from "../../../src/models/prediction/effect-scales";
import { MEASURES } from "../../../src/models/meta/effects/measures";
import type { ColumnProfile } from "../../../src/table/profile";

/** Every key but the last two is a measure of META.EFFECTSIZE. */
export const REPORTED = {
  RR: "Counts in two groups, as a risk ratio",
  OR: "Counts in two groups, as an odds ratio",
  RD: "Counts in two groups, as a risk difference",
  MD: "Means and deviations, as a difference",
  SMD: "Means and deviations, on different scales",
  ROM: "Means and deviations, as a ratio",
  difference: "A difference with its 95% limits",
  ratio: "A ratio with its 95% limits",
  ZCOR: "A correlation",
  PLO: "Counts in one group",
  estimates: "An estimate with its standard error",
  variances: "An estimate with its variance",
};

export type Reported = keyof typeof REPORTED;

/** The measures that are pooled on another scale than the one in which they are read. */
export const EFFECTS: Partial<Record<Reported, EffectScaleName>> = {
  RR: "ratio",
  OR: "ratio",
  ROM: "ratio",
  ratio: "ratio",
  ZCOR: "correlation",
  PLO: "proportion",
};

export interface StudyInput {
  name: string;
  label: string;
  /** The headers that usually hold it. */
  headers: RegExp;
}

const [FIRST, SECOND] = ["(1|t|e|treat(ed|ment)?|exp)", "(2|c|0|ctrl|controls?)"];
const inGroup = (stem: string, group: string): RegExp =>
  new RegExp(`^((${stem})${group}i?|${group}(${stem}))$`);
const twoGroups = (name: string, label: string, stem: string): StudyInput[] => [
  { name: `${name}1`, label: `${label}, treated`, headers: inGroup(stem, FIRST) },
  { name: `${name}2`, label: `${label}, control`, headers: inGroup(stem, SECOND) },
];

const INPUTS: StudyInput[] = [
  ...twoGroups("events", "Events", "events?|cases|pos|deaths"),
  ...twoGroups("n", "Size", "n|size|total"),
  ...twoGroups("others", "Without the event", "neg|nonevents?|noncases"),
  ...twoGroups("mean", "Mean", "m|mean"),
  ...twoGroups("sd", "Deviation", "s|sd"),
  { name: "estimate", label: "Estimate", headers: /^(estimate|effect|yi?|es|or|rr|hr)$/ },
  { name: "error", label: "Standard error", headers: /^(sei?|stderr(or)?|standarderror)$/ },
  { name: "variance", label: "Variance", headers: /^(vi?|var|variance)$/ },
  { name: "lower", label: "Lower limit", headers: /^(ci)?(lower|low|lb|lcl)/ },
  { name: "upper", label: "Upper limit", headers: /^(ci)?(upper|high|ub|ucl)/ },
  { name: "r", label: "Correlation", headers: /^(ri?|correlation)$/ },
  { name: "events", label: "Events", headers: /^(events?|cases|xi?)$/ },
  { name: "n", label: "Size of the study", headers: /^(ni?|size|total)$/ },
];

function guessOf({ headers }: StudyInput, columns: readonly ColumnProfile[]): string | undefined {
  return columns.find(
    ({ name, type }) => type === "number" && headers.test(name.toLowerCase().replace(/[^a-z0-9]/g, "")),
  )?.name;
}

/** A table that gives the rows without the event, in place of the groups' sizes, is asked for as it stands. */
export function inputsOf(
  reported: Reported,
  columns: readonly ColumnProfile[],
): (StudyInput & { guess?: string })[] {
  const named = (name: string): StudyInput => INPUTS.find((input) => input.name === name) as StudyInput;
  const given = {
    estimates: { inputs: ["estimate", "error"] },
    variances: { inputs: ["estimate", "variance"] },
  };
  const names: readonly string[] = { ...MEASURES, ...given }[reported].inputs;
  const isTable =
    names.includes("events1") && !guessOf(named("n1"), columns) && !!guessOf(named("others1"), columns);
  return names
    .map((name) => named(isTable ? name.replace(/^n(\d)/, "others$1") : name))
    .map((input) => ({ ...input, guess: guessOf(input, columns) }));
}

/** The first kind of report all of whose columns can be guessed. */
export function likelyReported(columns: readonly ColumnProfile[]): Reported {
  const complete = (Object.keys(REPORTED) as Reported[]).filter((reported) =>
    inputsOf(reported, columns).every(({ guess }) => guess),
  );
  const isRatio = columns.some(({ name }) => /^(or|rr|hr)$|ratio/i.test(name));
  return complete.find((reported) => reported !== "difference" || !isRatio) ?? "RR";
}
