// Responses as a family observes them. A value outside the support is refused with its place.
import { counted, listed, quote, refuse } from "../../errors";
import type { Response, Responses } from "../../formula/rows/responses";
import { nameKey } from "../../names";
import { distinctOf } from "../../numerics/distinct";
import { extentOf } from "../../numerics/extent";
import { type Columns, sum } from "../../numerics/vectors";
import { Workspace } from "../../numerics/workspace";
import type { Family } from "../call/family";
import { TURN } from "../contract/circular";
import { areWhole, roundCount, type Sample } from "../contract/row";
import { admits, admitsBetween, fewestOf, hasTrials } from "../contract/support";
import { FAMILIES } from "../registry";
import { holdsCounts, labelOf, type ResponseCoding } from "./category-coding";
import { readCensoredSample } from "./censored-samples";
import { readJointSample } from "./joint-samples";
import { atEachLevel } from "./level-samples";

export function readSamples(frame: Responses, family: Family, coding: ResponseCoding): Sample[] {
  const { support } = family.distribution;
  const fewest = fewestOf(support);
  if (coding.censoring && coding.censoring !== "none") {
    return [readCensoredSample(frame, family, coding.censoring)];
  }
  if (support.kind === "joint") return [readJointSample(frame, family, support)];
  const oneResponse = family.definition.vgam?.oneResponse;
  if (oneResponse && frame.responses.length > 1) {
    refuse(`${family.name} takes one response column, not ${frame.responses.length}. ${oneResponse}`);
  }
  const samples = separateSamples(frame, family, coding);
  for (const { name, columns, weights } of fewest > 0 ? samples : []) {
    const row = columns[0].findIndex((y, index) => y < fewest && weights[index] > 0);
    if (row >= 0) {
      refuse(
        `The response ${quote(name)} is 0 in ${frame.rowLabel(row)}, but ${family.name} needs ${support.description}. Correct it, or use zabinomial.`,
      );
    }
  }
  return atEachLevel(samples, family);
}

function separateSamples(frame: Responses, family: Family, coding: ResponseCoding): Sample[] {
  const { support } = family.distribution;
  const isCategorical = support.kind === "categories";
  const { weightsAreTrials } = coding;
  const categories = hasTrials(support) ? coding.categories : frame.responses.map(() => []);
  const counts = holdsCounts(frame, family);
  const count = counts ? 1 : frame.responses.length;
  if (frame.weights.length > 1 && frame.weights.length !== count) {
    refuse(
      `weights has ${frame.weights.length} columns for ${counted(count, "response")}. Give one, or one for each.`,
    );
  }
  const weightsOf = (index: number): Float64Array =>
    frame.weights[index] ??
    frame.weights[0] ??
    (frame.workspace ?? new Workspace()).column(frame.rowCount).fill(1);
  const text = frame.responses.find(
    ({ levels }, index) => levels.length > 0 && (counts || categories[index].length === 0),
  );
  if (text) {
    const remedy = isCategorical
      ? "For several columns of labels, add multiple.responses=TRUE."
      : "Correct it or choose another family.";
    refuse(
      `The response ${quote(text.name)} holds categories such as ${quote(text.levels[0])}, ` +
        `but ${family.name} needs ${counts ? "counts there" : support.description}. ${remedy}`,
    );
  }

  const reader = new SampleReader(frame, family);
  if (counts) {
    return [
      isCategorical
        ? reader.categoryCounts(categories[0], weightsOf(0))
        : reader.successesAndFailures(weightsOf(0)),
    ];
  }
  return frame.responses.map((response, index) => {
    const weights = weightsOf(index);
    if (weightsAreTrials) return reader.successes(response, weights);
    if (categories[index].length === 0) {
      return hasTrials(support) ? reader.proportions(response, weights) : reader.values(response, weights);
    }
    const columns = reader.indicators(response, categories[index], weights);
    return { name: response.name, columns: isCategorical ? columns : [columns[1]], weights };
  });
}

function roundCounts(values: Float64Array): Float64Array {
  return areWhole(values) ? values : values.map(roundCount);
}

/** An angle up to one turn outside 0 to 2π is brought inside. One further out may be in degrees, and is left to be refused. */
function withinOneTurn(angle: number): number {
  return angle < 0 ? angle + TURN : angle > TURN ? angle - TURN : angle;
}

function markRows(columns: Columns, places: readonly number[], positions: Int32Array): void {
  for (let row = 0; row < positions.length; row++) {
    if (places[positions[row]] >= 0) columns[places[positions[row]]][row] = 1;
  }
}

function withTrials(name: string, columns: Float64Array[], weights: Float64Array): Sample {
  const trials = weights.map((_, row) => columns.reduce((total, column) => total + column[row], 0));
  return { name, columns, trials, weights: weights.map((weight, row) => (trials[row] > 0 ? weight : 0)) };
}

class SampleReader {
  private readonly frame: Responses;
  private readonly family: Family;

  constructor(frame: Responses, family: Family) {
    this.frame = frame;
    this.family = family;
  }

  values(response: Response, weights: Float64Array): Sample {
    const { support } = this.family.distribution;
    const trials = this.family.settings.flag("rates") ? weights : undefined;
    const given = trials ? response.values.map((rate, row) => rate * trials[row]) : response.values;
    const values =
      support.kind === "angle"
        ? given.map(withinOneTurn)
        : support.discrete && !this.family.definition.quasi
          ? roundCounts(given)
          : given;
    if (!admitsBetween(support, extentOf(values))) {
      this.check(response, (row) => admits(support, values[row]));
    }
    return {
      name: response.name,
      columns: [values],
      ...(trials ? { trials, weights: trials.map(Math.sign) } : { weights }),
    };
  }

  successesAndFailures(weights: Float64Array): Sample {
    const { responses } = this.frame;
    if (responses.length !== 2) {
      refuse(
        `${this.family.name} reads two response columns as successes and failures, and has ${responses.length}. ` +
          `For separate responses write ${this.family.name}(multiple.responses=TRUE).`,
      );
    }
    const columns = responses.map((response) => this.counts(response, "successes and failures"));
    return { ...withTrials(responses[0].name, columns, weights), columns: [columns[0]] };
  }

  /** Counts, or proportions that add up to 1 with the trials as weights. */
  categoryCounts(categories: readonly string[], weights: Float64Array): Sample {
    const { responses } = this.frame;
    const shares =
      responses.some(({ values }) => values.some((value) => Number.isNaN(roundCount(value)))) &&
      weights.every((_, row) => roundCount(sum(responses.map(({ values }) => values[row]))) === 1);
    const columns = responses.flatMap((response) => {
      const counts = this.counts(response, "the counts of each category", shares ? weights : undefined);
      if (categories.includes(response.name)) return [counts];
      this.check(response, (row) => counts[row] === 0, "0 there, as in the training data");
      return [];
    });
    return withTrials("category", columns, shares ? weights.map(Math.sign) : weights);
  }

  /** For each category, 1 on the rows that have it. */
  indicators(response: Response, categories: readonly string[], weights: Float64Array): Float64Array[] {
    const keys = categories.map(nameKey);
    const { values } = response;
    const { workspace = new Workspace() } = this.frame;
    const distinct = distinctOf(values, workspace.indices(values.length));
    const places = distinct.values.map((value) => keys.indexOf(nameKey(labelOf(response, value))));
    if (places.includes(-1)) {
      const isListed = (row: number): boolean => places[distinct.positions[row]] >= 0 || weights[row] === 0;
      this.check(response, isListed, `one of ${listed(categories, 60)}`);
    }
    const columns = categories.map(() => workspace.column(values.length));
    markRows(columns, places, distinct.positions);
    return columns;
  }

  successes(response: Response, weights: Float64Array): Sample {
    const [counts, trials] = [this.counts(response, "successes"), weights.map(roundCount)];
    this.check(
      response,
      (row) => counts[row] <= trials[row],
      "whole weights as the trials, and no more successes than trials",
    );
    return { name: response.name, columns: [counts], weights: trials.map(Math.sign), trials };
  }

  /** Outcomes of 0 and 1 are single trials. With other proportions, the weights are the trials. */
  proportions(response: Response, weights: Float64Array): Sample {
    const { name, values } = response;
    const { least, most } = extentOf(values);
    if (least >= 0 && most <= 1 && areWhole(values)) return { name, columns: [values], weights };
    this.check(response, (row) => values[row] >= 0 && values[row] <= 1);
    if (this.family.definition.quasi) return { name, columns: [values], weights };
    const trials = weights.map(roundCount);
    const successes = values.map((value, row) => roundCount(value * trials[row]));
    this.check(
      response,
      (row) => successes[row] >= 0,
      "the trials as weights, and a whole number of successes",
    );
    return { name, columns: [successes], weights: trials.map(Math.sign), trials };
  }

  private counts(response: Response, meaning: string, trials?: Float64Array): Float64Array {
    const counts = this.family.definition.quasi
      ? response.values
      : response.values.map((value, row) => roundCount(value * (trials?.[row] ?? 1)));
    const needs = trials
      ? "the trials as weights, and a whole number in each category"
      : `whole numbers from 0 up as ${meaning}`;
    this.check(response, (row) => counts[row] >= 0, needs);
    return counts;
  }

  private check(response: Response, valid: (row: number) => boolean, needs?: string): void {
    let row = 0;
    while (row < response.values.length && valid(row)) row++;
    if (row === response.values.length) return;
    const value = response.values[row];
    const quasi = FAMILIES.find((family) => family.quasi?.parent === this.family.definition);
    const isFraction = !Number.isInteger(value) && admits(this.family.distribution.support, value);
    const remedy =
      quasi && isFraction ? `For fractions, use ${quasi.name}.` : "Correct it or choose another family.";
    refuse(
      `The response ${quote(response.name)} is ${response.levels.length > 0 ? quote(response.levels[value]) : value} in ${this.frame.rowLabel(row)}, but ${this.family.name} ` +
        `needs ${needs ?? this.family.distribution.support.description}. ${remedy}`,
    );
  }
}
