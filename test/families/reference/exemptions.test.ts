// The comparisons with R skip a value that a case lacks. These are all such cases, so that a key which is lost or
// misspelt in an R script cannot switch a comparison off.
import catalogue from "../../reference/catalogue.json";
import families from "../../reference/families.json";
import linear from "../../reference/linear.json";
import meta from "../../reference/meta.json";
import systems from "../../reference/systems.json";
import vglm from "../../reference/vglm.json";

const NONE = () => false;
const ofFamily =
  (...names) =>
  ({ family }) =>
    names.includes(family.split("(")[0]);
const hasOffset = ({ formula }) => formula === "y ~ a + offset(b) + offset(log(c))";
const hasSeveral = ({ formula }) => /^(cbind\(|y \+ z)/.test(formula);

/** Each key is missing from just the cases that its test picks out. */
function exemptions(source, cases, exempt) {
  test.each(Object.entries(exempt))(`${source} lacks %s only where it is exempt`, (key, isExempt) => {
    const positions = (pick) => cases.flatMap((each, index) => (pick(each) ? [index] : []));
    expect(positions((each) => !each[key])).toEqual(positions(isExempt));
    expect(positions(isExempt).length).toBeLessThan(cases.length);
  });
}

exemptions("catalogue", catalogue.cases, {
  // VGAM simulates, approximates or misstates their information. The battery checks it against the score's variance.
  errors: ofFamily(
    "tobit",
    "yulesimon",
    "weibull.mean",
    "rayleigh",
    "gompertz",
    "frechet",
    "makeham",
    "studentt3",
    "diffzeta",
    "normal.vcm",
  ),
});

exemptions("families", families.cases, {
  labels: ({ family }) => family === "acat(link = 'reciprocallink')",
  // Their response is one column of labels.
  residuals: ({ formula }) => formula.startsWith("o"),
  // VGAM has no exact information for them.
  vcov: ofFamily("fff", "explogff"),
});

exemptions("vglm", vglm.cases, {
  ...{ logLik: NONE, AIC: NONE, BIC: NONE, "df.residual": NONE },
  // With one linear predictor VGAM's predictions have no column names.
  labels: (each) => ofFamily("poissonff", "binomialff")(each) && each.link.length === 6,
  deviance: ofFamily("uninormal", "negbinomial"),
});

exemptions("linear", linear.cases, {
  ...{ n: NONE, sigma: NONE, logLik: hasSeveral, AIC: hasSeveral, BIC: hasSeveral },
  ...{ "r.squared": hasOffset, "adj.r.squared": hasOffset },
  F: (each) => hasOffset(each) || each.formula === "y ~ 1",
  // The covariance is kept only across several responses, without weights. The table has every standard error.
  vcov: (each) => !hasSeveral(each) || each.options !== "",
});

exemptions("meta", meta.single, {
  ...{ tau: NONE, Q: NONE },
  I2: ({ method }) => method !== "mm",
  prediction: ({ method }) => method === "fixed",
  weights: ({ formula }) => formula !== "a ~ 1",
});

exemptions(
  "systems",
  systems.cases.map((each) => ({ ...each, ...each.statistics })),
  {
    ...{ sigma: NONE, "r.squared": NONE, "adj.r.squared": NONE, mcelroy: NONE },
    ...{ "system.r.squared": NONE, "system.df": NONE, "df.residual": NONE },
    iterations: ({ method }) => ["OLS", "2SLS"].includes(method),
    logLik: ({ method }) => method.includes("SLS"),
  },
);
