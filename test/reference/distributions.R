# Densities, tails and critical values from R 4.2.2, from tiny to very large arguments.
source("common.R")
tails <- c(1e-6, 0.025, 0.5, 0.9999)
point <- function(family, parameters, trials, y, density, cdf) {
  list(family = unbox(family), parameters = parameters, trials = unbox(trials), y = y, logDensity = density, cdf = cdf)
}
counts <- list()
for (mu in c(1e-3, 0.5, 15, 171, 1e5, 1e9)) {
  y <- qpois(tails, mu)
  counts <- c(counts, list(point("poissonff", mu, 1, y, dpois(y, mu, TRUE), ppois(y, mu))))
  for (size in c(0.01, 0.5, 3, 100, 1e6)) {
    y <- qnbinom(tails, size, mu = mu)
    counts <- c(counts, list(point("negbinomial", c(mu, size), 1, y, dnbinom(y, size, mu = mu, log = TRUE), pnbinom(y, size, mu = mu))))
  }
}
for (trials in c(1, 6, 100, 1e8)) for (p in c(0.001, 0.3, 0.9)) {
  y <- qbinom(tails, trials, p)
  counts <- c(counts, list(point("binomialff", p, trials, y, dbinom(y, trials, p, TRUE), pbinom(y, trials, p))))
}
t_values <- c(1e-5, 0.3, 2, 9, 30)
levels <- c(0.5, 0.9, 0.95, 0.999999)
student <- lapply(c(1, 2, 3, 5, 29, 1000, 1e6, 0.3, 1.5, 59.5, 9e9), function(df) {
  list(df = unbox(df), t = t_values, p = 2 * pt(-t_values, df), levels = levels, critical = -qt((1 - levels) / 2, df))
})
fisher <- expand.grid(f = c(1e-9, 0.99, 3.9, 100), numerator = c(1, 1.37, 549), denominator = c(2.5, 59, 5e4, 1e9, Inf))
fisher$p <- pf(fisher$f, fisher$numerator, fisher$denominator, lower.tail = FALSE)
fisher <- lapply(which(fisher$p > 0), function(i) lapply(fisher[i, ], unbox))
write_reference("distributions", counts = counts, student = student, fisher = fisher)
