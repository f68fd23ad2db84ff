import { normal, sequence, uniforms } from "./random";
import { call, table } from "./sheet";

const uniform = uniforms(8);
const column = (value) => sequence(90, value);
const z = column(() => normal(uniform));
const g = column((row) => "abc"[row % 3]);
const time = column(() => -100 * Math.log(uniform()));
const seen = column(() => uniform() < 0.7);

/** Ninety rows for the families beyond the plain ones. In group c nothing happens: `event`, `floor` and `claim` are 0. */
export const COLUMNS = {
  g,
  x: column(uniform),
  z,
  time,
  seen,
  status: seen.map((each) => 1 + Number(each)),
  event: column((row) => Number(seen[row] && g[row] !== "c")),
  floor: column((row) => (g[row] === "c" ? 0 : Math.max(z[row], 0))),
  claim: column((row) => (g[row] === "c" || !seen[row] ? 0 : time[row])),
  count: z.map((value) => Math.max(Math.round(3 + value), 0)),
  yes: z.map((value) => Number(value > 0)),
  also: z.map((value) => Number(value + normal(uniform) > 0)),
};
export const DATA = table(COLUMNS);

export const fit = (formula, family, options = "", data = DATA) =>
  call("VGLM.FIT", data, formula, family, options);

/** Estimates and standard errors, coefficient by coefficient. */
export const estimatesOf = async (model) =>
  (await call("MODEL.COEF", model))
    .slice(1)
    .flatMap((row) => row.slice(2, 4).map((cell) => (typeof cell === "number" ? cell : null)));
