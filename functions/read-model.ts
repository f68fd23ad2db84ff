import { refuse } from "../src/errors";
import type { Model } from "../src/models/any-model";
import { isChunk } from "../src/storage/chunks";
import { loadModel } from "../src/storage/saved-model";
import { type Grid, isBusy, isError, readCell } from "../src/table/cell";

const CACHED_MODELS = 8;

/** A cache of decoded models by their whole saved text, so that a filled-down column decodes its model once. */
const decoded = new Map<string, Model>();

/** The model in a FIT function's spill, or in a pasted copy of it. */
export function readModel(range: Grid): Model {
  const chunks = range.flatMap((row) => row.map(readCell).filter(isChunk));
  if (chunks.length === 0) {
    const first = readCell(range[0][0]);
    if (isBusy(first)) refuse("The model is still being calculated. Wait for its result.", "#N/A");
    if (isError(first)) refuse(`The model is the error ${first.code}. Mend the FIT formula first.`);
    refuse(
      "The first argument holds no saved model. Give the whole result of a FIT function, bottom row included, as in E1#.",
    );
  }
  const key = chunks.join("\n");
  const model = decoded.get(key) ?? loadModel(chunks);
  decoded.delete(key);
  decoded.set(key, model);
  if (decoded.size > CACHED_MODELS) decoded.delete([...decoded.keys()][0]);
  return model;
}
