// A linear model and a VGLM, for tests of how results are laid out.
import { TREES } from "../../functions/help/datasets";
import reference from "../reference/vglm.json";
import { call, table } from "./sheet";

export const Z = 1.959963984540054;
export const { data, newdata } = reference;
export const volumes = table({ Volume: [20], w: [4] });
export let trees;
export let counts;

beforeAll(async () => {
  trees = await call("MLM.FIT", TREES, "Girth + Height ~ Volume");
  counts = await call("VGLM.FIT", data, "k1 ~ x", "negbinomial");
});
