// The data that the tests of inference share with their R reference, and fits to them.
import reference from "../reference/inference.json";
import { call, columnReader } from "./sheet";

export const { data, newdata } = reference;
export const at = (name) => data[0].indexOf(name);
export const column = columnReader(data);
export const linear = (...given) => call("MLM.FIT", data, ...given);
export const vglm = (...given) => call("VGLM.FIT", data, ...given);

export const mean = (values) => values.reduce((a, b) => a + b) / values.length;
