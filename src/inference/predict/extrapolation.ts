import { quote, refuse } from "../../errors";
import { type Design, levelCodes } from "../../formula/design/design";
import { categoryLabeller, evaluate } from "../../formula/design/recipe";
import { layoutOfAll } from "../../formula/rows/new-rows";
import { Source } from "../../formula/rows/column-reader";
import type { Model } from "../../models/any-model";
import { cellText, type Grid } from "../../table/cell";
import { alignNewdata, NEWDATA } from "../../table/newdata";
import { designsOf } from "../inputs";
import type { Prediction } from "../../models/prediction/prediction";

/**
 * Adds a column that names each predictor outside its training range, and each new group. `equation` is the one that
 * was predicted.
 */
export function withFlags(
  prediction: Prediction,
  model: Model,
  newdata?: Grid,
  equation?: number,
): Prediction {
  const { ranges } =
    model.training ??
    refuse(
      "A model saved by the first release does not record its ranges. Enter its formula again, or remove flag.",
    );
  const designs = designsOf(model).filter((_, index) => index === (equation ?? index));
  const layout = layoutOfAll(designs);
  const source = newdata && new Source(alignNewdata(newdata, layout), NEWDATA, layout.inputs);
  const needed = ranges.filter(({ name }) => layout.inputs.some((input) => input.name === name));
  const width = prediction.labels.length;
  const notes = prediction.rows.map((_, row) =>
    needed.flatMap(({ name, least, most }) => {
      const value = source?.column(name).values[row] ?? NaN;
      return value < least || value > most
        ? [`${name} is ${cellText(value)}, outside ${cellText(least)} to ${cellText(most)}.`]
        : [];
    }),
  );
  if (source) for (const design of designs) noteNewGroups(design, source, notes);
  return {
    ...prediction,
    labels: [...prediction.labels, "Outside the training data"],
    rows: prediction.rows.map((cells, row) => cells && [...cells, notes[row].length]),
    texts: notes.map((list, row) =>
      Object.assign([...(prediction.texts?.[row] ?? [])], { [width]: list.join(" ") }),
    ),
  };
}

/** A misspelt group is predicted as a new one, and nothing else would show it. */
function noteNewGroups({ variables }: Design, source: Source, notes: string[][]): void {
  const groupings = variables.filter(({ recipe }) => recipe.step === "group");
  for (const variable of new Map(groupings.map((each) => [each.label, each])).values()) {
    const [values] = evaluate(variable.recipe, source);
    const labelOf = categoryLabeller(variable.recipe, source);
    levelCodes(variable, values, source).forEach((code, row) => {
      if (code === -1) notes[row].push(`${variable.label} is ${quote(labelOf(values[row]))}, a new group.`);
    });
  }
}
