// A frame's responses as a family observes them. A value outside the support is refused with its place.
import { counted, listed, quote, refuse } from "../errors";
import type { Frame, Response } from "../formula/frame";
import { firstRepeat, nameKey } from "../names";
import type { Sample } from "./distribution";
import type { Family } from "./family";

export interface Samples {
  samples: Sample[];
  notes: string[];
}

/** `levels` orders a text response. */
export function readSamples(frame: Frame, family: Family, levels?: readonly string[]): Samples {
  const { hasTrials } = family.distribution.support;
  const paired = !!hasTrials && frame.responses.length > 1 && !family.settings.flag("multiple.responses");
  const count = paired ? 1 : frame.responses.length;
  if (frame.weights.length > 1 && frame.weights.length !== count) {
    refuse(
      `weights has ${frame.weights.length} columns for ${counted(count, "response")}. Give one, or one for each.`,
    );
  }
  const weightsOf = (index: number): Float64Array =>
    frame.weights[index] ?? frame.weights[0] ?? new Float64Array(frame.rowCount).fill(1);

  const notes: string[] = [];
  if (levels && frame.responses.every((response) => response.levels.length === 0)) {
    refuse(
      "The option levels orders a text response, and this one holds numbers or TRUE and FALSE. Remove the option.",
    );
  }
  const responses = frame.responses.map((response) => {
    if (response.levels.length === 0) return response;
    if (hasTrials && !paired) return asOutcomes(response, levels, notes);
    return refuse(
      `The response ${quote(response.name)} holds categories such as ${quote(response.levels[0])}, ` +
        `but ${family.name} needs ${family.distribution.support.description}.`,
    );
  });
  if (paired) {
    const [successes, failures] = responses.map(({ name }) => name);
    notes.push(
      `Successes: ${successes}. Failures: ${failures}. For separate responses, add multiple.responses=TRUE to the family.`,
    );
  }
  const reader = new SampleReader(frame, family);
  const samples = paired
    ? [reader.successesAndFailures(responses, weightsOf(0))]
    : responses.map((response, index) =>
        hasTrials
          ? reader.proportions(response, weightsOf(index))
          : reader.values(response, weightsOf(index)),
      );
  return { samples, notes };
}

/** As in R, the first of two categories is the failure. */
function asOutcomes(response: Response, order: readonly string[] | undefined, notes: string[]): Response {
  const outcomes = order ?? response.levels;
  const codes = response.levels.map((level) =>
    outcomes.findIndex((outcome) => nameKey(outcome) === nameKey(level)),
  );
  if (outcomes.length !== 2 || codes.includes(-1) || firstRepeat(outcomes) >= 0) {
    refuse(
      `The response ${quote(response.name)} holds ${listed(response.levels, 70)}, but needs exactly two categories, ` +
        "which levels=c(failure, success) may order. To single one out, write I(y == 'yes').",
    );
  }
  notes.push(
    `In ${response.name}, a success is ${quote(outcomes[1])} and a failure is ${quote(outcomes[0])}.`,
  );
  return { name: response.name, levels: [], values: response.values.map((code) => codes[code]) };
}

/** Counts that come out of arithmetic, such as a proportion times its trials, carry rounding. */
function roundCount(value: number): number {
  const rounded = Math.round(value);
  return Math.abs(value - rounded) <= 1e-9 * Math.min(Math.max(1, Math.abs(rounded)), 1e4) ? rounded : NaN;
}

class SampleReader {
  private readonly frame: Frame;
  private readonly family: Family;

  constructor(frame: Frame, family: Family) {
    this.frame = frame;
    this.family = family;
  }

  values(response: Response, weights: Float64Array): Sample {
    const { range, discrete } = this.family.distribution.support;
    const values = discrete ? response.values.map(roundCount) : response.values;
    this.check(response, (row) =>
      discrete
        ? values[row] >= range[0] && values[row] <= range[1]
        : values[row] > range[0] && values[row] < range[1],
    );
    return { name: response.name, columns: [values], weights };
  }

  successesAndFailures(responses: Response[], weights: Float64Array): Sample {
    if (responses.length !== 2) {
      refuse(
        `${this.family.name} reads two response columns as successes and failures, and has ${responses.length}. ` +
          `For separate responses write ${this.family.name}(multiple.responses=TRUE).`,
      );
    }
    const [successes, failures] = responses.map((response) => {
      const counts = response.values.map(roundCount);
      this.check(response, (row) => counts[row] >= 0, "whole numbers from 0 up as successes and failures");
      return counts;
    });
    const trials = successes.map((count, row) => count + failures[row]);
    const used = weights.map((weight, row) => (trials[row] > 0 ? weight : 0));
    return { name: responses[0].name, columns: [successes], weights: used, trials };
  }

  /** Outcomes of 0 and 1 are single trials. With other proportions, the weights are the trials. */
  proportions(response: Response, weights: Float64Array): Sample {
    const { name, values } = response;
    if (values.every((value) => value === 0 || value === 1)) return { name, columns: [values], weights };
    const trials = weights.map(roundCount);
    const successes = values.map((value, row) => roundCount(value * trials[row]));
    this.check(response, (row) => values[row] >= 0 && values[row] <= 1);
    this.check(
      response,
      (row) => successes[row] >= 0,
      "the trials as weights, and a whole number of successes",
    );
    return { name, columns: [successes], weights: trials.map(Math.sign), trials };
  }

  private check(response: Response, valid: (row: number) => boolean, needs?: string): void {
    const row = response.values.findIndex((_, index) => !valid(index));
    if (row < 0) return;
    refuse(
      `The response ${quote(response.name)} is ${response.values[row]} in ${this.frame.rowLabel(row)}, but ${this.family.name} ` +
        `needs ${needs ?? this.family.distribution.support.description}. Correct it or choose another family.`,
    );
  }
}
