// VGAM's families whose calls say how the response is censored. Each becomes a plain family with the option censor.
import { attempt, counted, refuse } from "../../../errors";
import { readArguments } from "../../../families/call/arguments";
import { findFamily, type FoundFamily } from "../../../families/call/read-family";
import { synonymNamed } from "../../../families/call/names/synonyms";
import type { Settings } from "../../../formula/options/named-arguments";
import { withCensoredResponse } from "../../../formula/rows/censored-response";
import type { Training } from "../../../formula/rows/fit-input";
import { buildFrame } from "../../../formula/rows/training-frame";
import { format, isCall, isKeyword, nameText, partsOf } from "../../../formula/syntax/expression";
import type { Grid } from "../../../table/cell";
import type { SideColumns } from "./side-columns";

/** What to fit in place of what was asked. Data and a formula that are left out stay as they were. */
export interface Recast {
  data?: Grid;
  formula?: string;
  family: string;
  censor: string;
  notes: string[];
  warnings: string[];
}

type Options = SideColumns & { weights?: string };

/** Undefined for a call that can be fitted as it stands. */
export function recastCensoring(text: string, options: Options, read: () => Training): Recast | undefined {
  const found = attempt(() => findFamily(text));
  if (typeof found !== "object") return undefined;
  const { definition, typedName } = found;
  const isCensored = (): boolean => withCensoredResponse(read(), options.censor).censoring !== "none";
  if (synonymNamed(typedName)?.censored && !isCensored()) {
    refuse(
      `${typedName} must be told which rows are censored, as by extra in R. Add the option censor=seen, for a column that is 0 where the value is only a lower bound. Or write cbind(lower, upper) ~ x with censor=bounds.`,
    );
  }
  const recast =
    definition.name === "tobit"
      ? withRowLimits(found)
      : definition.name === "double.cens.normal"
        ? withUnseenRows(found, options, read)
        : undefined;
  if (recast && isCensored()) {
    refuse(`The arguments of ${definition.name} say how the response is censored. Remove censor or Surv().`);
  }
  return recast;
}

/** The normal family, with the call's arguments except those that are `used`. */
function normalCall(settings: Settings, used: readonly string[]): string {
  const kept = settings.entries().filter(([name]) => !used.includes(name));
  const parts = kept.map(([name, value]) =>
    `${name} = ${format(value)}`.replace(/\b([lig]?)mu\b/g, "$1mean"),
  );
  return `uninormal(${parts.join(", ")})`;
}

/** tobit, where Lower or Upper is a column or a calculation. */
function withRowLimits({ definition, given }: FoundFamily): Recast | undefined {
  const settings = readArguments(definition, given);
  const limits = ["Lower", "Upper"].map((name) => settings.expression(name));
  const readsColumn = limits.some(
    (limit) =>
      limit &&
      partsOf(limit).some(
        (part) => part.kind === "name" && !isKeyword(part, "INF") && !isKeyword(part, "PI"),
      ),
  );
  if (limits.some((limit) => limit && isCall(limit, "c") && limit.arguments.length > 1)) {
    refuse(
      "Limits for each row belong in columns of the data. Name them, as in tobit(Lower=floor, Upper=ceiling).",
    );
  }
  if (!readsColumn) return undefined;
  const [lower = "0", upper = "Inf"] = limits.map((limit) => limit && format(limit));
  const fitted = settings.words("type.fitted")?.[0] ?? "uncensored";
  return {
    family: normalCall(settings, ["Lower", "Upper", "type.fitted"]),
    censor: `cbind(${lower}, ${upper})`,
    notes: ["With limits for each row, tobit is fitted as uninormal with censoring."],
    warnings: "uncensored".startsWith(fitted)
      ? []
      : ["type.fitted is not used with limits for each row: predictions are of the uncensored response."],
  };
}

/** double.cens.normal, with a censored row for each of the r1 smallest and r2 largest values, which the data lack. */
function withUnseenRows(
  { definition, given }: FoundFamily,
  { weights }: Options,
  read: () => Training,
): Recast | undefined {
  const settings = readArguments(definition, given);
  const [below, above] = ["r1", "r2"].map((name) => settings.wholeNumber(name, 0, 1e6) ?? 0);
  if (below + above === 0) return undefined;
  const { responses } = buildFrame(read());
  const [{ name, values, levels }] = responses;
  if (responses.length > 1 || levels.length > 0 || weights || !/~\s*1$/.test(read().formula.text)) {
    refuse(
      "double.cens.normal takes one column of numbers, as in y ~ 1, since unseen values have no predictors or weights. Otherwise use uninormal with the option censor.",
    );
  }
  const sorted = values.slice().sort();
  const rows = (count: number, bounds: (number | string)[]): Grid =>
    Array.from({ length: count }, () => bounds);
  const header = [name, `${name} at most`];
  return {
    data: [
      header,
      ...Array.from(values, (y) => [y, y]),
      ...rows(below, ["", sorted[0]]),
      ...rows(above, [sorted[values.length - 1], ""]),
    ],
    formula: `cbind(${header.map((each) => nameText(each)).join(", ")}) ~ 1`,
    family: normalCall(settings, ["r1", "r2"]),
    censor: "bounds",
    notes: [
      `double.cens.normal is fitted as uninormal, with ${counted(below + above, "censored row")} added for the unseen values.`,
    ],
    warnings: [],
  };
}
