// Functions of dates, and seasons.
import { quote, refuse } from "../../errors";
import { range } from "../../numerics/vectors";
import { parsePeriod } from "../../table/dates/period-dates";
import { MONTHS, parseDate } from "../../table/dates/text-dates";
import { constant, operate, type Recipe } from "../design/recipe";
import { constantNumber } from "../options/constants";
import { type Call, type Expression, ungroup } from "../syntax/expression";
import { transformed } from "./curves";
import type { FormulaFunction, FunctionUse } from "./formula-function";

const FOURIER = transformed("fourier");
const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/** A date written in a formula. It must read one way only. */
export function writtenDate(text: string): number | undefined {
  const serial = parseDate(text, "dmy");
  const sure = serial === parseDate(text, "mdy") ? serial : parsePeriod(text);
  return Number.isNaN(sure) ? undefined : sure;
}

/** `admitsTimes` allows a column that holds only times of day. */
function dates(given: Expression, use: FunctionUse, admitsTimes = false): Recipe {
  const x = ungroup(given);
  if (x.kind === "text") {
    return constant(
      writtenDate(x.value) ?? refuse(`${quote(x.value)} is not a clear date. Write it as '2023-01-31'.`),
    );
  }
  if (x.kind !== "name") return use.number(x);
  const { name, values, dateOrder, dates: converted } = use.source.useAsDates(x.name);
  const present = values.filter((value) => !Number.isNaN(value));
  // A year, or the number of a month, would otherwise be read as a day in the early 1900s.
  const isSmall = (value: number): boolean =>
    value >= 0 && value < 2200 && (!admitsTimes || Number.isInteger(value));
  if (!dateOrder && !converted && present.length > 0 && present.every(isSmall)) {
    refuse(
      `Column ${quote(name)} holds numbers such as ${present[0]}, but ${use.call.name}() needs dates. Use it as it is, or as categories with factor().`,
    );
  }
  return { step: "column", name };
}

function part(
  operation: string,
  labels?: string[],
): Pick<FormulaFunction, "name" | "arguments" | "example" | "freeze"> {
  return {
    name: operation,
    arguments: ["x"],
    example: `${operation}(Date)`,
    freeze: (use) => ({
      ...operate(operation, use.label, dates(use.argument("x"), use, operation === "hour")),
      ...(labels && { labels }),
    }),
  };
}

export const CALENDAR_FUNCTIONS: readonly FormulaFunction[] = [
  {
    ...FOURIER,
    freeze(use) {
      const [, period, next] = use.call.arguments as Partial<Call["arguments"]>;
      if (period?.name && next && !next.name) {
        refuse(
          `${quote(use.label)} has a number without a name. Write decimals with a point, as in period=365.25, and k= before the number of pairs.`,
        );
      }
      return FOURIER.freeze(use);
    },
    example: "fourier(Date, period=365.25, k=2)",
    summary:
      "A smooth seasonal pattern that repeats every period: k pairs of a sine and a cosine. More pairs allow a sharper shape.",
    keywords: ["seasonality", "seasons", "cycle", "periodic", "harmonic"],
  },
  {
    ...part("month", ["", ...MONTHS.map((month) => month[0].toUpperCase() + month.slice(1))]),
    synonyms: ["months"],
    summary: "A seasonal effect for each month, as categories from January. In a calculation it is 1 to 12.",
    keywords: ["seasonality", "seasons", "monthly", "calendar"],
  },
  {
    ...part("quarter", ["", "Q1", "Q2", "Q3", "Q4"]),
    synonyms: ["quarters"],
    summary: "A seasonal effect for each quarter, as categories from Q1. In a calculation it is 1 to 4.",
    keywords: ["seasonality", "seasons", "quarterly", "calendar"],
  },
  {
    name: "weekday",
    synonyms: ["weekdays", "wday"],
    arguments: ["x", "type"],
    example: "weekday(Date)",
    summary:
      "The day of the week, as categories from Monday. In a calculation it is Excel's number: Sunday is 1, or Monday is with weekday(Date, 2).",
    keywords: ["weekend", "weekly", "calendar"],
    freeze(use) {
      const fromMonday = use.settings.wholeNumber("type", 1, 2) === 2 || use.isWholeTerm;
      return {
        ...operate("weekday", use.label, dates(use.argument("x"), use), constant(fromMonday ? 2 : 1)),
        labels: ["", ...(fromMonday ? WEEKDAYS : ["Sunday", ...WEEKDAYS.slice(0, 6)])],
      };
    },
  },
  {
    ...part("hour", range(24).map(String)),
    summary: "The hour of the day, as categories from 0 to 23.",
    keywords: ["time of day", "hourly", "calendar"],
  },
  { ...part("year"), summary: "The year of a date, as a number.", keywords: ["trend", "annual", "calendar"] },
  {
    name: "as.Date",
    arguments: ["x"],
    example: "as.Date(Date)",
    summary:
      "Dates, counted in days, from 2023-01, Jul 2019, 2023 Q1, 20230101 or 202301. A month or quarter is its first day.",
    keywords: ["trend", "calendar"],
    freeze: (use) => dates(use.argument("x"), use),
  },
  {
    name: "DATE",
    arguments: ["year", "month", "day"],
    example: "I(Date >= DATE(2023, 6, 1))",
    summary: "One fixed date, to compare a column with. Date >= '2023-06-01' is the same.",
    keywords: ["before and after", "intervention"],
    freeze(use) {
      const text = ["year", "month", "day"].map((name) => constantNumber(use.argument(name), name)).join("-");
      return constant(
        writtenDate(text) ?? refuse(`${quote(use.label)} is no date. Write DATE(year, month, day).`),
      );
    },
  },
];
