// The option labels, which every function of a model takes, and the layouts that obey it.
import type { Settings } from "../../src/formula/options/named-arguments";
import { plainPrediction, plainTable, worded } from "../../src/labels/results";
import { type Vocabulary, vocabularyOf } from "../../src/labels/vocabulary";
import type { Model } from "../../src/models/any-model";
import type { Listing } from "../../src/models/contract/listing";
import type { Prediction } from "../../src/models/prediction/prediction";
import type { Arguments } from "../arguments";
import type { RawResult } from "../sanitise";
import { predictionLayout } from "./layouts";

export function wantsPlain(options: Settings): boolean {
  return options.choice("labels", ["plain", "default"]) === "plain";
}

/** The plain words for the call's model, if it asks for them. `exp` says that its coefficients are exponentiated. */
export function wordsFor(given: Arguments, model?: Model, exp = false): Vocabulary | undefined {
  return wantsPlain(given.options()) ? vocabularyOf(model ?? given.model(), exp) : undefined;
}

/** A table about the call's model, whose first row is its header. */
export function tableResult(given: Arguments, table: RawResult): RawResult {
  return worded(table, wordsFor(given));
}

export function listingResult(given: Arguments, { header, rows }: Listing): RawResult {
  return tableResult(given, [header, ...rows]);
}

/** A listing that is about no one model, so that only its header has plain words. */
export function headedResult(options: Settings, { header, rows }: Listing): RawResult {
  return wantsPlain(options) ? plainTable([header, ...rows]) : [header, ...rows];
}

/** The prediction with the labels that the call asks for. */
export function labelled(given: Arguments, prediction: Prediction): Prediction {
  const words = wordsFor(given);
  return words ? plainPrediction(prediction, words) : prediction;
}

export function predictionResult(given: Arguments, prediction: Prediction): RawResult {
  return predictionLayout(labelled(given, prediction));
}
