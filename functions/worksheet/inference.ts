import { quote, refuse } from "../../src/errors";
import { withEachJoined } from "../../src/families/call/names/family-names";
import { constantNumbers } from "../../src/formula/options/constants";
import { itemsOf, type Settings } from "../../src/formula/options/named-arguments";
import { type Expression, format, isCall, isKeyword } from "../../src/formula/syntax/expression";
import { parseArguments } from "../../src/formula/syntax/parser";
import { groupsOf } from "../../src/inference/coefficients/groups";
import { profileOf } from "../../src/inference/coefficients/profile";
import { compareModels } from "../../src/inference/compare/compare";
import { type EffectOptions, effectsOf } from "../../src/inference/effects";
import { SCALES } from "../../src/inference/predict/original-units";
import { simulate } from "../../src/inference/predict/simulate";
import { anovaOf, CONTRASTS } from "../../src/inference/tests/anova";
import { HYPOTHESIS_TESTS, testHypothesis } from "../../src/inference/tests/hypothesis";
import { MULTIVARIATE_TESTS } from "../../src/inference/tests/manova";
import { ADJUSTMENTS, screen } from "../../src/models/linear/screen";
import { rankFamilies } from "../../src/models/vglm/rank-families";
import { range } from "../../src/numerics/vectors";
import { isChunk } from "../../src/storage/chunks";
import { cellText, type Grid, isError, readCell } from "../../src/table/cell";
import { headersFor } from "../../src/table/table";
import type { Arguments } from "../arguments";
import { LABELS } from "../declarations/labels";
import { choiceOption, perRowOption, readOptions } from "../options";
import { readModel } from "../read-model";
import type { RawResult } from "../sanitise";
import { headedResult, listingResult, predictionResult } from "./labels";
import { predictingModel } from "./predict";

export const MOST_COMPARED = 8;

function textsIn(cells: Grid, what: string): string[] {
  const read = cells.flat().map(readCell);
  const error = read.find(isError);
  return error
    ? refuse(`The ${what} holds the error ${error.code}. Correct that cell.`)
    : read.map(cellText).filter(Boolean);
}

export function modelAnova(given: Arguments): RawResult {
  const options = given.options();
  const type = options.choice("type", ["1", "2", "3", "I", "II", "III"]);
  return listingResult(
    given,
    anovaOf(given.model(), given.optionalRange("data"), {
      type: type && (Number(type) || type.length),
      test: options.choice("test", MULTIVARIATE_TESTS),
      contrasts: choiceOption(options, "contrasts", CONTRASTS, {
        "contr.sum": "sum",
        "contr.treatment": "treatment",
      }),
    }),
  );
}

export function modelTest(given: Arguments): RawResult {
  return listingResult(
    given,
    testHypothesis(
      given.model(),
      textsIn(given.range("hypothesis"), "hypothesis").join(";"),
      choiceOption(given.options(), "test", HYPOTHESIS_TESTS, { Theil: "FT", Wald: "F" }),
    ),
  );
}

export function modelProfile(given: Arguments): RawResult {
  return listingResult(given, profileOf(given.model(), given.range("data"), given.number("level")));
}

function isOptionsText(cells: Grid): boolean {
  const [first, ...others] = cells.flat().map(readCell);
  return others.length === 0 && typeof first === "string" && first.includes("=") && !isChunk(first);
}

export function modelCompare(given: Arguments): RawResult {
  const reports = range(MOST_COMPARED).map((k) => given.optionalRange(`model${k + 1}`));
  // The options may follow the last model, which spares the empty places between.
  const last = reports.slice(2).filter(Boolean).at(-1);
  const early = last && isOptionsText(last) && !given.optionalRange("options") ? last : undefined;
  const options = early ? readOptions(early, { options: [LABELS] }) : given.options();
  return headedResult(
    options,
    compareModels(reports.flatMap((report) => (report && report !== early ? [readModel(report)] : []))),
  );
}

export function modelEffects(given: Arguments): RawResult {
  const options = given.options();
  return listingResult(
    given,
    effectsOf(given.model(), given.range("data"), {
      at: readHeld(options, given.range("data")),
      level: options.number("level"),
    }),
  );
}

function readHeld(options: Settings, data: Grid): EffectOptions["at"] {
  const at = options.expression("at");
  if (!at) return undefined;
  const items =
    at.kind === "text"
      ? parseArguments(at.value, "at option", headersFor(data, at.value))
      : isCall(at, "list") || isCall(at, "c")
        ? at.arguments
        : [{ value: at }];
  const valuesOf = (item: Expression): (string | number | boolean)[] => {
    if (isKeyword(item, "TRUE") || isKeyword(item, "FALSE")) return [isKeyword(item, "TRUE")];
    return item.kind === "text"
      ? [item.value]
      : item.kind === "name"
        ? [item.name]
        : constantNumbers(item, "at");
  };
  return Object.fromEntries(
    items.map(({ name, value }) => [
      name ?? refuse(`at has ${quote(format(value))} without a name. Write at=list(age=40, sex='F').`),
      itemsOf(value).flatMap(valuesOf),
    ]),
  );
}

export function modelSimulate(given: Arguments): RawResult {
  const options = given.options();
  return predictionResult(
    given,
    simulate(predictingModel(given), given.optionalRange("newdata"), {
      draws: given.number("draws"),
      seed: given.number("seed"),
      scale: options.choice("scale", SCALES),
      weights: perRowOption(options, "weights"),
      trials: perRowOption(options, "trials"),
    }),
  );
}

export function modelGroups(given: Arguments): RawResult {
  return listingResult(given, groupsOf(given.model(), { level: given.options().number("level") }));
}

export function mlmScreen(given: Arguments): RawResult {
  const options = given.options();
  const adjust = options.choice("adjust", [...ADJUSTMENTS, "fdr"]);
  return headedResult(
    options,
    screen(given.range("responses"), given.range("predictors"), {
      level: options.number("level"),
      adjust: adjust === "fdr" ? "BH" : adjust,
    }),
  );
}

export function vglmRank(given: Arguments): RawResult {
  const options = given.options();
  const families = textsIn(given.optionalRange("families") ?? [], "argument families")
    .flatMap((text) =>
      parseArguments(withEachJoined(text), "list of families").flatMap(({ value }) => itemsOf(value)),
    )
    .map((family) => (family.kind === "text" ? family.value : format(family)));
  return headedResult(
    options,
    rankFamilies(given.range("data"), given.text("formula"), families.length > 0 ? families : undefined, {
      weights: perRowOption(options, "weights"),
      exposure: perRowOption(options, "exposure"),
      offset: perRowOption(options, "offset"),
      levels: options.words("levels"),
      censor: perRowOption(options, "censor"),
    }),
  );
}
