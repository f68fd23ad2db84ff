// The plain values that the schemas of a saved model are made of.
import * as v from "valibot";

export const texts = v.array(v.string());
export const floats = v.instance(Float64Array);
export const anyNumber = v.union([v.number(), v.nan()]);
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const counts = v.array(count);
