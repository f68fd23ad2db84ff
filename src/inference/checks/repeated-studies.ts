// Repeated studies: does a meta-analysis count one study's rows as if they were independent?
import { listed } from "../../errors";
import { nameText } from "../../formula/syntax/expression";
import { rowPlace, rowsOfRange } from "../../table/table";
import { type Check, judge, type Test } from "./check";
import { type Grouping, spareGroupings, wordsOf } from "./evidence/spare-columns";
import type { Subject } from "./evidence/subject";
import { addedTerm, asCluster } from "./suggestions";

/** The shares of the rows that repeat a study. */
const SIZES = [1e-9, 0.1] as const;
const STUDY = /\b(study|trial|paper|article|reference|citation|publication|source|sample|experiment)\b|^id$/;
/** Rows that share one of these may well be separate studies. */
const TEAM = /\b(authors?|lab|laboratory|team)\b/;
/** Words that make a header describe the study, as in "study design", and not name it. */
const TRAIT = /\b(type|design|quality|size|year|length|duration|country|arm|n)\b/;

export const repeatedStudies: Check = (subject) => {
  if (!subject.fitted.studies) return undefined;
  const allowed = subject.cluster ?? subject.groupings.at(0)?.[0];
  const naming = (pattern: RegExp): Grouping[] =>
    allowed
      ? []
      : spareGroupings(subject).filter(
          ({ name }) => pattern.test(wordsOf(name)) && !TRAIT.test(wordsOf(name)),
        );
  const studies = naming(STUDY);
  const ofLabels = (studies.length > 0 ? studies : naming(TEAM)).map((grouping) =>
    labelTest(subject, grouping, studies.length > 0),
  );
  const fine = allowed
    ? `The model allows for rows with the same ${allowed}.`
    : ofLabels.length > 0
      ? "Each row is a study of its own."
      : "No row is a copy of another. No column is headed study, trial or author, so other repeats cannot be seen.";
  return judge([...ofLabels, copyTest(subject)], fine);
};

function labelTest(subject: Subject, { name, codes, labels }: Grouping, namesStudies: boolean): Test {
  const seen = new Set<number>();
  const repeats = subject.used.filter(
    (row) => !Number.isNaN(codes[row]) && seen.size === seen.add(codes[row]).size,
  );
  const examples = listed([...new Set(repeats.map((row) => labels[codes[row]]))], 50);
  return {
    size: repeats.length / subject.used.length,
    sizes: namesStudies ? SIZES : [SIZES[0], Infinity],
    describe: () => ({
      finding: `The ${subject.used.length} rows have only ${seen.size} different values of ${name}, since some repeat (${examples}). They are pooled as independent studies, so the limits may be too narrow.`,
      columns: [name],
      suggestions: [
        ...addedTerm(subject, 0, `Let the rows of one ${name} share an effect`, `(1 | ${nameText(name)})`),
        asCluster(name),
      ],
    }),
  };
}

/** Small studies can agree by chance, so rows with the same effect and variance deserve only a look. */
function copyTest({ fitted, table }: Subject): Test {
  const effects = fitted.studies?.reporting([table.names, ...table.rows], 0) ?? [];
  const seen = new Set<string>();
  const rows = effects
    .filter(
      ({ estimate, samplingVariance }) => seen.size === seen.add(`${estimate} ${samplingVariance}`).size,
    )
    .map(({ row }) => rowPlace(table, row));
  return {
    size: rows.length / effects.length,
    sizes: [SIZES[0], Infinity],
    describe: () => ({
      finding: `An earlier row has the same effect and variance as ${rowsOfRange(rows)}.`,
      rows,
      suggestions: [{ purpose: "Check whether a study was entered twice, and if so clear one of its rows" }],
    }),
  };
}
