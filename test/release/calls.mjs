// The calls whose released results are kept. A table is named, and `MODEL` stands for the fit's report.
import { readFileSync } from "node:fs";

const reference = (name) => JSON.parse(readFileSync(`test/reference/${name}.json`, "utf8"));
const sources = Object.fromEntries(
  ["linear", "vglm", "families", "systems", "meta", "wrappers", "catalogue"].map((name) => [
    name,
    reference(name),
  ]),
);

export const MODEL = { model: true };
const DATA = { table: "own" };
const NEW = { table: "own", rows: 3 };

const BASIC = [
  ["MODEL.COEF", MODEL, "se"],
  ["MODEL.STATS", MODEL],
  ["PREDICT.INTERVAL", MODEL, NEW],
];
const ANY_MODEL = [
  ...BASIC,
  ["MODEL.COEF", MODEL, "table", "level=0.9"],
  ["MODEL.COEF", MODEL, "matrix"],
  ["MODEL.STATS", MODEL, "vif"],
  ["MODEL.VCOV", MODEL],
  ["MODEL.CONSTRAINTS", MODEL],
  ...["response", "pearson", "studentized", "quantile"].map((type) => ["MODEL.RESIDUALS", MODEL, DATA, type]),
  ...["coef", "leverage", "cooks"].map((type) => ["MODEL.INFLUENCE", MODEL, DATA, type]),
  ...[1, 2, 3].map((type) => ["MODEL.ANOVA", MODEL, DATA, `type=${type}`]),
  ["MODEL.PROFILE", MODEL, DATA],
  ["MODEL.EFFECTS", MODEL, DATA],
  ["MODEL.COMPARE", MODEL, MODEL],
  ["MODEL.SIMULATE", MODEL, NEW, 2, 7],
];
const gaussian = (name) => [
  ...ANY_MODEL,
  [name, MODEL, NEW, "se.fit=TRUE, se.pred=TRUE, interval=prediction, vcov=TRUE"],
  [name, MODEL, NEW, "interval=confidence, aggregate=stat"],
  ["PREDICT.INTERVAL", MODEL, NEW, "confidence", 0.9, "simultaneous=TRUE, flag=TRUE"],
];
const predictions = (...types) => types.map((type) => ["VGLM.PREDICT", MODEL, NEW, type, "se.fit=TRUE"]);
const VGLM = [...ANY_MODEL, ...predictions("link", "response", "mean", "parameters", "quantiles", "terms")];

const linear = (formula, options, ...more) => ({
  table: "linear",
  fit: ["MLM.FIT", DATA, formula, options],
  calls: [...gaussian("MLM.PREDICT"), ...more],
});
const vglm = (table, formula, family, options, ...more) => ({
  table,
  fit: ["VGLM.FIT", DATA, formula, family, options],
  calls: [...VGLM, ...more],
});
const system = (...given) => ({
  table: "systems",
  fit: ["SYSTEM.FIT", DATA, ...given],
  calls: gaussian("SYSTEM.PREDICT"),
});
const meta = (...given) => ({
  table: "meta",
  fit: ["META.FIT", DATA, ...given],
  calls: [...gaussian("META.PREDICT"), ["META.BLUP", MODEL, DATA, null, "se.fit=TRUE, interval=prediction"]],
});

/** The first reference fit of each family, with the everyday calls on it. */
function eachFamily() {
  const fits = ["families", "catalogue", "wrappers"].flatMap((table) =>
    (sources[table].cases ?? sources[table].fits)
      .filter((each) => (each.table ?? "data") === "data")
      .map(({ formula, family, options }) => [table, formula, family, options]),
  );
  const nameOf = ([, , family]) => family.split("(")[0];
  return fits
    .filter((fit, position) => fits.findIndex((other) => nameOf(other) === nameOf(fit)) === position)
    .map(([table, ...given]) => ({
      table,
      fit: ["VGLM.FIT", DATA, ...given],
      calls: [...BASIC, ...predictions("response")],
    }));
}

export const CASES = [
  linear("y ~ a + g", "", ["MODEL.TEST", MODEL, "a = 1"]),
  linear("y + z ~ a * h + poly(b, 2)", "", ["MODEL.TEST", MODEL, "a = 0"], ["MODEL.VCOV", MODEL, "residual"]),
  linear("gappy ~ 0 + g + ns(a, 3) + offset(b)", ""),
  linear("y ~ a + I(2 * a) + g:h", ""),
  linear("y ~ a + on", "vcov=HC3"),
  linear("y + z ~ a + h", "cluster=k"),
  linear("y ~ a + lag(y)", "", ["MLM.FORECAST", MODEL, NEW, "interval=prediction"]),
  { table: "linear", fit: ["MLM.FIT", DATA, "y ~ a + g", "weights=w"], calls: ANY_MODEL.slice(3, -1) },
  vglm("vglm", "p1 ~ x * g + offset(log(t))", "poissonff", "", ["MODEL.TEST", MODEL, "x = 0"]),
  vglm("vglm", "p1 ~ x + I(2 * x)", "poissonff", "vcov=sandwich"),
  vglm("vglm", "cbind(p1, p2) ~ x + g", "poissonff(parallel=TRUE)", "cluster=t"),
  vglm("vglm", "b1 ~ x + g", "binomialff(link=probitlink)", "weights=w", [
    "MODEL.COEF",
    MODEL,
    "table",
    "exp=TRUE",
  ]),
  vglm("vglm", "b2 ~ x + g", "binomialff(bred=TRUE)", ""),
  vglm("vglm", "k1 ~ x + g", "negbinomial", "vcov=observed"),
  vglm("vglm", "m1 ~ x + g; sd ~ g", "uninormal", ""),
  vglm("vglm", "cbind(m1, m2) ~ x + g", "uninormal(zero=NULL)", "constraints=list(g=rbind(1, 0, 2, 0))"),
  vglm("vglm", "cbind(m1, m2) ~ x", "binormal", ""),
  vglm("vglm", "I(p1 * (g != 'a')) ~ x + g", "poissonff", ""),
  vglm("vglm", "t ~ x", "negbinomial", ""),
  vglm("families", "o ~ x + g", "propodds", ""),
  vglm("families", "o ~ x", "multinomial", ""),
  vglm("families", "zp ~ x", "zipoisson", ""),
  vglm("wrappers", "time ~ x", "weibullR", "censor=event"),
  {
    table: "vglm",
    fit: ["VGLM.FIT", DATA, "m1 ~ 1", "uninormal"],
    calls: [
      ["MODEL.COEF", MODEL, "parameters"],
      ["PREDICT.INTERVAL", MODEL, null, "confidence"],
    ],
  },
  system("y1 ~ p + a; log(y3) ~ c + g", "SUR", ""),
  system("one: y1 ~ p + a; two: y2 ~ p + b", "3SLS", "inst=~ a + b + c + e, restrict='one_p = -two_p'"),
  meta("cbind(a, b, c) ~ dose", "v11, v21, v31, v22, v32, v33", ""),
  meta("a ~ dose", "v11", "method=mm"),
  ...eachFamily(),
  {
    table: "vglm",
    calls: [
      ["VGLM.RANK", DATA, "k1 ~ x", "poissonff, negbinomial, geometric"],
      ["VGLM.FAMILIES", "negbinomial"],
      ["MLM.SCREEN", { table: "own", columns: [4, 5] }, { table: "own", columns: [0, 2] }],
      ["MLM.FIT", { table: "own", columns: [4] }, { table: "own", columns: [0, 2] }, "intercept=FALSE"],
      ...["DIST.PDF", "DIST.CDF"].map((name) => [name, [[1], [2.5]], "gamma2", "mu=2, shape=3"]),
      ["DIST.INV", [[0.1, 0.9]], "negbinomial", "mu=20, size=2"],
      ["DIST.RAND", 3, "weibullR", "scale=2, shape=1.5", 5],
    ],
  },
];

/** A call's arguments as cells. */
export function cellsOf([, ...given], table, report) {
  const { data } = sources[table];
  return given.map((argument) => {
    if (argument?.model) return report;
    if (!argument?.table) return argument ?? null;
    const rows = data.slice(0, (argument.rows ?? Infinity) + 1);
    return argument.columns ? rows.map((row) => argument.columns.map((column) => row[column])) : rows;
  });
}

/** Names a call within its case. */
export function labelOf([name, ...given]) {
  return [name, ...given.filter((argument) => argument && typeof argument !== "object")].join(" | ");
}
