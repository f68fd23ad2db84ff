// Carries predictions of a calculated response, such as log(y), back to the units of its column.
import { quote, refuse } from "../../errors";
import { marginsOf } from "../../families/contract/support";
import type { ResponseScale, ResponseScales } from "../../formula/response/response-scale";
import { fittedOf, type Model } from "../../models/any-model";
import {
  covarianceHeading,
  drawHeading,
  type Heading,
  limitHeading,
  medianHeading,
} from "../../models/prediction/heading";
import { findEquation, type Prediction } from "../../models/prediction/prediction";
import { responseScales } from "../../models/prediction/response-scales";
import { type Estimate, finiteOr, isError } from "../../table/cell";

export const SCALES = ["formula", "original"] as const;

export type Scale = (typeof SCALES)[number];

/** The scales that a prediction's options ask it to undo, which may be none. */
export function scalesFor(
  model: Model,
  { scale, equation, exp }: { scale?: Scale; equation?: string; exp?: boolean },
): ResponseScales {
  if (scale !== "original") return new Map();
  if (exp) refuse("exp=TRUE and scale=original both undo a logarithm. Remove one.");
  return originalScales(model, equation === undefined ? undefined : findEquation(equation, model.responses));
}

/** The scales of the model's calculated responses. It refuses one that has no way back, unless `only` is another. */
function originalScales(model: Model, only?: number): ResponseScales {
  const { support, censored, fits } = fittedOf(model).outcomes();
  const written = responseScales(model);
  const scales = written.map(({ name, scale }, position) => {
    if (!fits && position !== (only ?? position)) return undefined;
    if (!scale) {
      refuse(
        `${quote(name)} has no one way back to a column: it reads several, or values of the column share a result, or an old release saved the model. Remove scale=original, or fit such as log(y).`,
      );
    }
    if (scale.unit === undefined && support?.discrete) {
      refuse(
        `${quote(name)} is fitted as counts, whose median has no limits to carry back. Remove scale=original.`,
      );
    }
    if (fits && !(scale.increasing && (fits === "quantile" || scale.unit))) {
      refuse(
        `The ${fits}s of ${quote(name)} are not those of ${quote(scale.column)}. Remove scale=original.`,
      );
    }
    return scale.transformed ? scale : undefined;
  });
  if (scales.every((scale) => !scale)) return new Map();

  const names = predictedResponses(model);
  if (fits) {
    return new Map(
      names.flatMap((name, j) => {
        const k = Math.floor((j * written.length) / names.length);
        const scale = scales[k];
        return scale ? [[name, { ...scale, column: scale.column + name.slice(written[k].name.length) }]] : [];
      }),
    );
  }
  const [first, second] = scales;
  // Two columns of bounds are one response, if both were calculated alike.
  const alike = [-0.5, 0.25, 2].every((value) => first?.toOriginal(value) === second?.toOriginal(value));
  if (names.length !== written.length && !(censored && alike)) {
    refuse(
      `scale=original cannot undo ${quote(written[scales.findIndex(Boolean)].name)}, which is only a part of the response. Remove the option.`,
    );
  }
  return new Map(
    names.flatMap((name, j) => {
      const scale = scales[j];
      // Equations of a system may share a response, so each keeps its label.
      const label = "equations" in model && name !== written[j].name ? ` (${name})` : "";
      // A panel's rows are predicted under the response's own name.
      return scale
        ? [
            [written[j].name, scale],
            [name, { ...scale, column: scale.column + label }],
          ]
        : [];
    }),
  );
}

/** The labels of the responses, or of the margins of a joint one. */
export function predictedResponses(model: Model): string[] {
  const { support } = fittedOf(model).outcomes();
  return (support && marginsOf(support)?.map(({ name }) => name)) ?? model.responses;
}

/** One column of the result: where its values come from, and how they change. */
interface Carried {
  heading: Heading;
  from: number;
  convert(value: number): Estimate;
}

/** Quantiles carry over, so a normal mean becomes a median. Means and errors carry over only a change of unit. */
export function inOriginalUnits(prediction: Prediction, scales: ResponseScales): Prediction {
  const { headings = [] } = prediction;
  const carried = headings.map((heading, column) => heading && carry(heading, column, headings, scales));
  if (!carried.some(Boolean)) return prediction;
  return {
    ...prediction,
    labels: prediction.labels.map((label, column) => carried[column]?.heading.label ?? label),
    headings: headings.map((heading, column) => carried[column]?.heading ?? heading),
    rows: prediction.rows.map(
      (row) =>
        row?.map((cell, column) => {
          const own = carried[column];
          const value = own ? row[own.from] : cell;
          return own && !isError(value) ? own.convert(value) : value;
        }) ?? null,
    ),
  };
}

function carry(
  heading: Heading,
  column: number,
  headings: readonly (Heading | undefined)[],
  scales: ResponseScales,
): Carried | undefined {
  const scale = scales.get(heading.subject);
  if (heading.role === "covariance") return carryCovariance(heading, column, scales);
  if (!scale) return undefined;
  const { column: subject, unit } = scale;
  const { suffix = "" } = heading;
  const reason = `On this row ${heading.subject} reaches a value that no ${subject} gives, so in the units of ${subject} this is unbounded.`;
  const carried = (changes: Partial<Heading>, from = column): Carried => ({
    heading: { ...heading, subject, ...changes } as Heading,
    from,
    convert: (value) => finiteOr(scale.toOriginal(value), reason),
  });
  switch (heading.role) {
    case "mean":
    case "centre":
      if (unit !== undefined) return carried({ label: subject + suffix });
      if (heading.role === "centre") return carried(medianHeading(subject));
      return refuse(
        `The mean of ${quote(heading.subject)} does not give the mean of ${quote(subject)}. Use the type response for the median, or quantiles.`,
      );
    case "level":
      return carried({ label: subject });
    case "median":
      return carried(medianHeading(subject));
    case "quantile":
      return carried({ label: `${subject} ${heading.level}${suffix}` });
    case "draw":
      return carried(drawHeading(subject, suffix, heading.number));
    case "lower":
    case "upper": {
      const source = scale.increasing ? heading.role : heading.role === "lower" ? "upper" : "lower";
      return carried(
        limitHeading(subject, heading.role, heading.interval, heading.level, suffix),
        headings.findIndex((other) => other?.role === source && other.subject === heading.subject),
      );
    }
    case "error": {
      const multiple = Math.abs(unitOf(heading.subject, scale));
      const of = carry(heading.of, column, headings, scales)?.heading ?? heading.of;
      const label = of.label + heading.label.slice(heading.of.label.length);
      return { ...carried({ label, of }), convert: (value) => multiple * value };
    }
    default:
      return undefined;
  }
}

function carryCovariance(
  heading: Heading & { other: string },
  from: number,
  scales: ResponseScales,
): Carried | undefined {
  const pair = [heading.subject, heading.other];
  if (!pair.some((name) => scales.has(name))) return undefined;
  const [first, second] = pair.map((name) => unitOf(name, scales.get(name)));
  const [subject, other] = pair.map((name) => scales.get(name)?.column ?? name);
  return {
    heading: covarianceHeading(subject, other, heading.suffix),
    from,
    convert: (value) => first * second * value,
  };
}

function unitOf(response: string, scale?: ResponseScale): number {
  if (!scale) return 1;
  return (
    scale.unit ??
    refuse(
      `A standard error or variance of ${quote(response)} cannot be carried back to the units of ${quote(scale.column)}. Ask for limits in its place, or remove scale=original.`,
    )
  );
}
