// Some tests skip a value that a reference case lacks. A key that is misspelt in an R script would turn such a check
// off in silence, so every gap is counted here.
import catalogue from "./catalogue.json";
import families from "./families.json";
import linear from "./linear.json";
import meta from "./meta.json";
import vglm from "./vglm.json";

const lacking = (cases, key) => cases.filter((each) => !each[key]);

test.each([
  [
    "lm",
    linear.cases,
    { vcov: 48, n: 0, sigma: 0, "r.squared": 1, "adj.r.squared": 1, F: 2, logLik: 3, AIC: 3, BIC: 3 },
  ],
  ["metafor", meta.single, { tau: 0, Q: 0, I2: 4, prediction: 1, weights: 3 }],
  ["vglm", vglm.cases, { labels: 10, logLik: 0, AIC: 0, BIC: 0, "df.residual": 0, deviance: 14 }],
  ["family", families.cases, { labels: 1, residuals: 4, vcov: 2 }],
])("so many %s cases lack each value", (_, cases, counts) => {
  expect(Object.fromEntries(Object.keys(counts).map((key) => [key, lacking(cases, key).length]))).toEqual(
    counts,
  );
});

// The battery checks these families' information against the variance of their score instead.
test("only these families' standard errors are not compared with VGAM's", () => {
  expect(lacking(catalogue.cases, "errors").map(({ family }) => family)).toEqual([
    "tobit(Upper = 2)",
    "tobit(Upper = 2, type.fitted = 'mean.obs')",
    "yulesimon",
    "weibull.mean",
    "rayleigh",
    "gompertz",
    "frechet",
    "makeham(zero = c(1, 3))",
    "studentt3",
    "diffzeta",
    "normal.vcm(link.list = list('(Default)' = 'multilogitlink', b = 'loglink'), zero = c(1, 3))",
  ]);
});
