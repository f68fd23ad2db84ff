import { refuse } from "../../errors";
import { layoutOfAll } from "../../formula/rows/new-rows";
import { Source } from "../../formula/rows/column-reader";
import type { Model } from "../../models/any-model";
import { cellText, type Grid } from "../../table/cell";
import { alignNewdata, NEWDATA } from "../../table/newdata";
import { designsOf } from "../inputs";
import type { Prediction } from "../../models/prediction";

/** Adds a column that names each predictor outside its training range. `equation` is the one that was predicted. */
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
  const layout = layoutOfAll(designsOf(model).filter((_, index) => index === (equation ?? index)));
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
  return {
    ...prediction,
    labels: [...prediction.labels, "Outside the training data"],
    rows: prediction.rows.map((cells, row) => cells && [...cells, notes[row].length]),
    texts: notes.map((list, row) =>
      Object.assign([...(prediction.texts?.[row] ?? [])], { [width]: list.join(" ") }),
    ),
  };
}
