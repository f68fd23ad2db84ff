// The family and its samples, once the data have settled what the family's call leaves open.
import { quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { readFamily, withArgument } from "../../../families/call/read-family";
import type { Sample } from "../../../families/contract/row";
import { learnCategories, type LearnedCategories } from "../../../families/response/category-coding";
import { type Censoring, censoringNote, withCensoring } from "../../../families/response/censored-samples";
import { readSamples } from "../../../families/response/samples";
import type { Frame } from "../../../formula/rows/training-frame";
import { nameText } from "../../../formula/syntax/expression";
import { parameterLabels, regressorFaults } from "../regressors";
import { allowingFractions } from "./fractions";
import { everydayNotes, meantFamily } from "./meant-family";
import { regressorsOf, withRegressors } from "./side-columns";

export interface Observations extends LearnedCategories {
  family: Family;
  samples: Sample[];
  regressors: number[];
}

export function readObservations(
  frame: Frame,
  asked: Family,
  censoring: Censoring,
  { levels, robust }: { levels?: readonly string[]; robust: boolean },
): Observations {
  const meant = censoring === "none" ? meantFamily(frame, asked) : { family: asked, notes: [], warnings: [] };
  const { family: provisional, notes } =
    censoring === "none" ? allowingFractions(frame, meant.family, robust) : { family: asked, notes: [] };
  const learned = { ...learnCategories(frame, withCensoring(provisional, censoring), levels), censoring };
  learned.notes.unshift(...everydayNotes(asked), ...meant.notes, ...notes);
  learned.warnings.push(...meant.warnings);
  const regressors = regressorsOf(frame, provisional);
  const place = (row: number): string => `in ${frame.rowLabel(row)}`;
  regressorFaults({ design: frame.design, regressors }, provisional, frame.matrix, place).forEach((fault) =>
    refuse(fault),
  );
  if (censoring !== "none") learned.categories = [[]];
  const labels = parameterLabels({ ...learned, design: frame.design, regressors });
  const family = withCensoring(readFamily(settledText(frame, provisional, learned), labels), censoring);
  const samples = withRegressors(readSamples(frame, family, learned), frame.matrix, regressors);
  if (family.definition.loss) learned.categories = samples.map(() => []);
  if (family.definition.quasi && samples.length > 1) {
    refuse(
      `${family.name} has one dispersion, so it takes one response, not ${samples.length}. Fit each on its own.`,
    );
  }
  const caution = family.definition.caution?.(family.settings, samples[0].columns[0]);
  if (caution) learned.warnings.push(caution);
  if (censoring !== "none") learned.notes.push(censoringNote(samples[0]));
  const event = censoring === "event" ? frame.responses[1].name : "";
  if (/^(is.?)?censored\W?$/i.test(event)) {
    learned.warnings.push(
      `Where ${quote(event)} is 1, TRUE or Yes, the value was taken as seen exactly. If it marks the censored rows, write NOT(${nameText(event)}) in its place.`,
    );
  }
  if (family.distribution.support.discrete && (censoring === "left" || censoring === "status")) {
    learned.notes.push(
      "As in VGAM, Surv() takes a left-censored count to be below the value given, and leaves out an interval's lower end.",
    );
  }
  return { ...learned, family, samples, regressors };
}

/** An argument that is learned from the response is written into the call, and so is saved with the model. */
function settledText(frame: Frame, family: Family, coding: LearnedCategories): string {
  const { name, definition, settings, text } = family;
  if (!definition.learned || settings.expression(definition.learned.argument)) return text;
  const { argument, from, warning } = definition.learned;
  if (frame.responses.length > 1) {
    refuse(
      `With censoring or several responses, ${name} needs its argument ${argument}, as in ${name}(${argument}=10).`,
    );
  }
  const [y] = readSamples(frame, family, coding)[0].columns;
  const value = from(
    y.reduce((a, b) => Math.min(a, b)),
    y.reduce((a, b) => Math.max(a, b)),
  );
  coding.warnings.push(
    `${argument} is taken as ${value}, ${warning}. If you know it, write ${name}(${argument}=...).`,
  );
  return withArgument(family, argument, value);
}
