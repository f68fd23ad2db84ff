// S holds variances. Studies report standard errors, and only a column's name can tell that one was given instead.
import { quote } from "../../errors";

const SPREAD =
  /\b(se[im]?|ses|se(log|ln)[a-z]*|s e|sdi?|(st|std|stand|standard) ?(err|errs|errors?|dev|deviations?))\b/;
const SQUARED = /\b(v|vi|vars?|variances?|sq|sqd|sqr|squared?)\b/;

/** A name as lower-case words with spaces between: seTE_2 is "se te 2". */
function wordsOf(name: string): string {
  return name
    .replace(/²|(\^|\*\*) ?2/g, " squared ")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/\d+/g, " $& ")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

/** Whether a column's name suggests a standard error. `siblings` name the variances of all the outcomes. */
export function namesStandardError(name: string, outcome: string, siblings: readonly string[]): boolean {
  const [whole, ofOutcome] = [wordsOf(name), wordsOf(outcome)];
  // An outcome can itself be called se, for sensitivity, so its name is no evidence.
  const words = ` ${whole} `.replace(` ${ofOutcome} `, " ").trim();
  // A last 2 is a power, unless it numbers the outcome, as in se1 and se2.
  const isPower = / 2$/.test(words) && !siblings.map(wordsOf).includes(whole.replace(/2$/, "1"));
  return SPREAD.test(words) && !SQUARED.test(words) && !isPower;
}

/**
 * The warning that a column may hold standard errors. `written` is how the text of S names it, and a range has none.
 */
export function standardErrorWarning(name: string, written?: string): string {
  const remedy = written ? `write ${written}^2 in S` : "give a range of its squares";
  return `${quote(name)} is named like a standard error or deviation, but S takes it as a variance. If it is the estimate's standard error, the results are wrong: ${remedy}.`;
}
