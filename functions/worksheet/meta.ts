// What comes before and after a meta-analysis: effect sizes from published results, and checks of the pooled one.
import { refuse } from "../../src/errors";
import { testAsymmetry } from "../../src/models/meta/checks/asymmetry";
import { leaveOut } from "../../src/models/meta/checks/leave-out";
import { effectSizes } from "../../src/models/meta/effects/effect-sizes";
import { MEASURE_NAMES } from "../../src/models/meta/effects/measures";
import type { MetaModel } from "../../src/models/meta/model";
import { choose } from "../../src/names";
import { readCell } from "../../src/table/cell";
import type { Arguments } from "../arguments";
import type { RawResult } from "../sanitise";
import { listingResult } from "./labels";
import { predictionLayout } from "./layouts";

function metaModel(given: Arguments): MetaModel {
  const model = given.model();
  return model.kind === "meta"
    ? model
    : refuse("This model is not a meta-analysis. Give one from META.FIT, or use MODEL.INFLUENCE.");
}

export function metaEffectSize(given: Arguments): RawResult {
  const measure = choose(given.text("measure"), MEASURE_NAMES, "measure");
  const [data, options] = [given.range("data"), given.options()];
  const effects = predictionLayout(
    effectSizes(data, measure, given.text("columns"), { level: options.number("level") }),
  );
  if (!options.flag("keep")) return effects;
  return effects.map((cells, row) => [...data[row].map((cell) => readCell(cell) ?? ""), ...cells]);
}

export function metaLeaveOut(given: Arguments): RawResult {
  const options = given.options();
  const listing = leaveOut(metaModel(given), given.range("data"), {
    level: options.number("level"),
    exp: options.flag("exp"),
  });
  return listingResult(given, listing);
}

export function metaAsymmetry(given: Arguments): RawResult {
  return listingResult(given, testAsymmetry(metaModel(given), given.range("data")));
}
