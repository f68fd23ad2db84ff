// The ways in which a column can predict, and the term that each writes.
import { inKnownOrder } from "../../../src/families/response/ordered-scales";
import { nameText } from "../../../src/formula/syntax/expression";
import type { ColumnProfile } from "../../../src/table/profile";
import { quotedText } from "../../build/draft/named-values";
import { isDate, isNamed } from "./columns";
import type { Predictors } from "./question";

export interface PredictorForm {
  name: string;
  label: string;
  term: string;
}

/** More categories than this are better taken as groups, which borrow strength from each other. */
const MANY_CATEGORIES = 30;
const MANY_PEOPLE = 10;
const FEWEST_FOR_CURVE = 5;

/** The first form is the default. Without `penalised` there are no groups, and a curve has fixed knots. */
export function formsOf(column: ColumnProfile, penalised: boolean): PredictorForm[] {
  const { type, labels, whole, distinct } = column;
  const name = nameText(column.name);
  const groups =
    penalised && distinct > 2
      ? [{ name: "groups", label: "Groups, such as shops or people", term: `(1 | ${name})` }]
      : [];
  if (type === "logical") return [{ name: "plain", label: "TRUE against FALSE", term: name }];
  if (type === "text") {
    // A scale such as Low, Medium, High starts against its lowest step.
    const against = (inKnownOrder(labels) ?? labels).slice(0, MANY_CATEGORIES).map((label) => ({
      name: `against ${label}`,
      label: `Against ${label}`,
      term: label === labels[0] ? name : `relevel(${name}, ${quotedText(label)})`,
    }));
    return labels.length > MANY_CATEGORIES ? [...groups, ...against] : [...against, ...groups];
  }
  const line = { name: "plain", label: isDate(column) ? "A steady trend" : "A straight line", term: name };
  const curve =
    distinct >= FEWEST_FOR_CURVE
      ? [{ name: "curve", label: "A curve", term: penalised ? `s(${name})` : `ns(${name}, 4)` }]
      : [];
  if (isDate(column)) {
    const seasons = ["month", "quarter", "weekday"].map((part) => ({
      name: part,
      label: `A trend and the ${part}`,
      term: `${name} + ${part}(${name})`,
    }));
    return [line, ...curve, ...seasons];
  }
  const categories = { name: "categories", label: "Categories", term: `factor(${name})` };
  const asCodes =
    whole && distinct > 2 ? [...(distinct <= MANY_CATEGORIES ? [categories] : []), ...groups] : [];
  // A numbered district has no slope.
  const isCode = isNamed(
    column,
    "id|code|district|region|zone|site|store|shop|branch|group|type|category|subject",
  );
  // People who are measured again and again are a sample of many more.
  if (
    whole &&
    distinct >= MANY_PEOPLE &&
    groups.length > 0 &&
    isNamed(column, "id|subject|patient|person|participant")
  ) {
    return [...[...asCodes].reverse(), line, ...curve];
  }
  return isCode ? [...asCodes, line, ...curve] : [line, ...curve, ...asCodes];
}

/** The right side of a formula, in the order of the columns. */
export function rightSide(
  predictors: Predictors,
  columns: readonly ColumnProfile[],
  penalised: boolean,
): string {
  const terms = columns
    .filter(({ name }) => Object.hasOwn(predictors, name))
    .map((column) => {
      const forms = formsOf(column, penalised);
      return (forms.find(({ name }) => name === predictors[column.name]) ?? forms[0]).term;
    });
  return terms.join(" + ") || "1";
}
