// The data of reference/everyday.R, and fits to them.
import reference from "../reference/everyday.json";
import { call } from "./sheet";

export const { data } = reference;
export const NEW_ROWS = [
  ["x", "g", "years"],
  [-1, "a", 1],
  [1.5, "b", 3],
];

export const fit = (...given) => call("VGLM.FIT", data, ...given);
export const referenceNamed = (name) => reference.others.find((each) => each.name === name);

/** The numbers of a result under the given headers, row by row. */
export function under([header, ...rows], ...names) {
  return rows.flatMap((row) => names.map((name) => row[header.indexOf(name)]));
}

/** The coefficients of the first linear predictor. */
export async function firstCoefficients(model, format = "matrix") {
  return (await call("MODEL.COEF", model, format)).slice(1).map((row) => row[1]);
}
