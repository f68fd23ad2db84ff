// The plain names of statistics, and of the columns of listings.

const STATISTICS: Record<string, string> = {
  n: "Rows used",
  dropped: "Rows dropped",
  "df.residual": "Residual degrees of freedom",
  logLik: "Log-likelihood",
  AIC: "AIC",
  BIC: "BIC",
  deviance: "Deviance",
  dispersion: "Dispersion",
  sigma: "Residual standard deviation",
  "r.squared": "R²",
  "adj.r.squared": "Adjusted R²",
  F: "F statistic",
  "p.value": "p-value of F",
  mcelroy: "McElroy's R²",
  "system.r.squared": "R² of the system",
  "system.df": "Degrees of freedom of the system",
  covariance: "Residual covariance",
  correlation: "Correlation",
  "breusch.pagan": "Test of unrelated errors (Breusch-Pagan)",
  "breusch.pagan.df": "Degrees of freedom of Breusch-Pagan",
  "breusch.pagan.p": "p-value of Breusch-Pagan",
  "first.stage.F": "Strength of instruments (F)",
  "first.stage.p": "p-value of their strength",
  "conditional.F": "Conditional strength of instruments (F)",
  sargan: "Test of valid instruments (Sargan)",
  "sargan.df": "Degrees of freedom of Sargan",
  "sargan.p": "p-value of Sargan",
  hausman: "Test of 3SLS against 2SLS (Hausman)",
  "hausman.df": "Degrees of freedom of Hausman",
  "hausman.p": "p-value of Hausman",
  Q: "Test of heterogeneity (Q)",
  "Q.df": "Degrees of freedom of Q",
  "Q.p": "p-value of Q",
  I2: "Variation between studies (I², %)",
  "outcome.n": "Studies of the outcome",
  "outcome.Q": "Q of the outcome",
  "outcome.Q.df": "Degrees of freedom of the outcome's Q",
  "outcome.Q.p": "p-value of the outcome's Q",
  "outcome.I2": "I² of the outcome (%)",
  tau: "Standard deviation between studies (tau)",
  "tau.lower": "Lower limit of tau",
  "tau.upper": "Upper limit of tau",
  edf: "Effective degrees of freedom",
  "group.sd": "Standard deviation between groups",
  "group.correlation": "Correlation of group effects",
  icc: "Share of variation between groups",
  converged: "Converged",
  status: "Status",
  iterations: "Iterations",
  mcfadden: "McFadden's R²",
  kendall: "Kendall's tau",
  "kendall.se": "Standard error of Kendall's tau",
  "N.hat": "Size of the population",
  "N.hat.se": "Standard error of the population's size",
  vif: "Variance inflation factor",
  warnings: "Warning",
};

const PLAIN_STATISTICS = new Map(Object.entries(STATISTICS));

const PLAIN_HEADERS = new Map([
  ["Std. error", "Standard error"],
  ["t", "t statistic"],
  ["z", "z statistic"],
  ["p", "p-value"],
  ["df", "Degrees of freedom"],
  ["F df", "Degrees of freedom of F"],
  ["Test df", "Degrees of freedom of the test"],
  ["Residual df", "Residual degrees of freedom"],
  ["Lower", "Lower limit"],
  ["Upper", "Upper limit"],
]);

/** The result is undefined for a statistic that has no plain name. */
export function plainStatistic(name: string): string | undefined {
  return PLAIN_STATISTICS.get(name);
}

/** The name that MODEL.STATS knows a statistic by, from its plain one. */
export function statisticNamed(plain: string): string | undefined {
  return [...PLAIN_STATISTICS].find(([, each]) => each === plain)?.[0];
}

export function plainHeader(header: string): string {
  return PLAIN_HEADERS.get(header) ?? PLAIN_STATISTICS.get(header) ?? header;
}

/** The headers of a column of p-values, by default and in plain words. */
export const P_HEADERS: readonly string[] = ["p", plainHeader("p")];
