import { refuse, SpillfitError } from "../errors";
import type { Model } from "../models/any-model";
import { DAMAGED, fromChunks, toChunks } from "./chunks";
import { compress, decompress } from "./compression";
import { isConsistent } from "./consistency";
import { migrate } from "./migration";
import { fromPayload, toPayload } from "./payload";
import { parseModel } from "./schema";

/** The model as versioned, checksummed texts of at most 8,000 characters. */
export function saveModel(model: Model): string[] {
  return toChunks(compress(toPayload(model)));
}

/** The model that `saveModel` wrote, bit for bit. Refuses texts that were changed or are incomplete. */
export function loadModel(texts: readonly string[]): Model {
  const { bytes, version } = fromChunks(texts);
  try {
    const model = parseModel(migrate(fromPayload(decompress(bytes)), version));
    if (isConsistent(model)) return model;
  } catch (error) {
    if (error instanceof SpillfitError) throw error;
  }
  return refuse(DAMAGED);
}
