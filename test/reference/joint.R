# Reference values for joint families: from VGAM 1.1-7 converged tightly, or from likelihoods written out. Each copula's
# density is the symbolic derivative of its distribution function. The data are simulated.
source("common.R")
suppressMessages(library(VGAM))
options(warn = -1)
set.seed(19)
n <- 120
x <- round(runif(n), 2)
z <- matrix(rnorm(3 * n), n) %*% chol(0.7 * diag(3) + 0.3) / sqrt(rchisq(n, 4) / 4)
u <- pt(z, 4)
caught <- t(replicate(n, repeat if (any(y <- rbinom(4, 1, c(0.3, 0.4, 0.3, 0.5)))) return(y)))
types <- t(rmultinom(n, 5, c(3, 2, 2, 2, 3, 3)))
passed <- rbinom(n, 7, 0.6) + 1
d <- data.frame(x, signif(cbind(
  z = z[, 1] + x, z2 = z[, 2], z3 = z[, 3], u = u[, 1], v = u[, 2], e = qexp(u[, 1]), e2 = qexp(u[, 2]),
  loss = qgamma(u[, 1], 3) * exp(x), cost = qlnorm(u[, 2], 1 - x, 0.5)
), 5), y = 1 * (z + x > 0.4), c = caught, k = types, m = 8, p = passed / 8, q = rbinom(n, passed, 0.5) / passed)

fitted <- function(formula, family, options, logLik, table, ...)
  list(formula = unbox(formula), family = unbox(family), options = unbox(options), logLik = logLik, table = by_rows(table), ...)
vgam <- function(y, family, in_r = family) {
  formula <- sprintf("cbind(%s) ~ x", y)
  fit <- eval(str2lang(sprintf("vglm(%s, %s, d, criterion = 'coefficients', epsilon = 1e-11, maxit = 200)", formula, in_r)))
  fitted(formula, family, "", logLik(fit), coef(summary(fit, HDEtest = FALSE))[, 1:2], population = as.numeric(c(fit@extra$N.hat, fit@extra$SE.N.hat)))
}
slopes <- function(f, t, h = 2e-3) sapply(seq_along(t), function(j) {
  at <- function(k) f(replace(t, j, t[j] + k * h))
  (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * h)
})
# `density` takes the linear predictors, of which those in `sloped` follow x. The errors are from the observed information.
written <- function(y, family, density, start, sloped = c(), more = "", options = "") {
  size <- length(start)
  loglik <- function(b) sum(log(do.call(density, lapply(1:size, function(j) b[j] + x * sum(b[-(1:size)][sloped == j])))))
  b <- optim(c(start, 0 * sloped), function(b) -loglik(b), method = "BFGS", control = list(fnscale = n))$par
  hessian <- function(b) matrix(slopes(function(b) slopes(loglik, b), b), length(b))
  rough <- optimHess(b, loglik)
  for (i in 1:6) b <- b - solve(rough, slopes(loglik, b))
  formula <- sprintf("cbind(%s) ~ %s%s", y, if (length(sloped)) "x" else "1", more)
  fitted(formula, family, paste0("vcov=observed", options), loglik(b), cbind(b, sqrt(diag(solve(-hessian(b))))))
}

of_cdf <- function(cdf) function(u, v, a) eval(D(D(cdf, "u"), "v"))
rhobit <- function(eta) tanh(eta / 2)
bivariate_t <- function(x, y, rho, df) (1 + (x^2 + y^2 - 2 * rho * x * y) / (df * (1 - rho^2)))^(-df / 2 - 1) / (2 * pi * sqrt(1 - rho^2))
gaussian <- function(u, v, a) dnorm(qnorm(v), a * qnorm(u), sqrt(1 - a^2)) / dnorm(qnorm(v))
student <- function(u, v, a, df, x = qt(u, df), y = qt(v, df)) bivariate_t(x, y, a, df) / dt(x, df) / dt(y, df)
clayton <- of_cdf(quote((u^-a + v^-a - 1)^(-1 / a)))
frank <- of_cdf(quote(-log(1 + (exp(-a * u) - 1) * (exp(-a * v) - 1) / (exp(-a) - 1)) / a))
gumbel <- of_cdf(quote(exp(-((-log(u))^a + (-log(v))^a)^(1 / a))))
fgm <- of_cdf(quote(u * v * (1 + a * (1 - u) * (1 - v))))
amh <- of_cdf(quote(u * v / (1 - a * (1 - u) * (1 - v))))
plackett <- of_cdf(quote((1 + (a - 1) * (u + v) - sqrt((1 + (a - 1) * (u + v))^2 - 4 * a * (a - 1) * u * v)) / (2 * (a - 1))))
joined <- function(kind, copula, start, sloped = c(1, 3), more = "") written("loss, cost", sprintf("copula(%s, gamma2, lognormal)", kind), function(m, k, l, s, ...) {
  dgamma(d$loss, exp(k), exp(k - m)) * dlnorm(d$cost, l, exp(s)) * copula(pgamma(d$loss, exp(k), exp(k - m)), plnorm(d$cost, l, exp(s)), ...)
}, c(1.5, 1, 0.5, -0.7, start), sloped, more)
counts <- function(columns, cells) function(...) {
  p <- do.call(cells, lapply(list(...), function(eta) plogis(eta[1])))
  exp(lfactorial(rowSums(types[, columns])) - rowSums(lfactorial(types[, columns])) + types[, columns] %*% log(p))
}
# By Simpson's rule, over the correlation from 0.
orthant <- function(a, b, rho) {
  r <- outer(rho, 0:200 / 200)
  pnorm(a) * pnorm(b) + rho / 600 * c((dnorm(a) * dnorm(b, r * a, sqrt(1 - r^2))) %*% c(1, rep(c(4, 2), length = 199), 1))
}
statistics <- function(y) cbind(y, y[, 1] * y[, 2], y[, 1] * y[, 3], y[, 2] * y[, 3])

fits <- with(d, list(
  joined("gaussian", function(u, v, a) gaussian(u, v, rhobit(a)), 0.5, c(1, 3, 5), "; rho ~ x"),
  joined("t", function(u, v, a, df) student(u, v, rhobit(a), exp(exp(df))), c(0.5, 0.5)),
  joined("clayton", function(u, v, a) clayton(u, v, exp(a)), -1),
  joined("frank", frank, 2, c(1, 3, 5), "; theta ~ x"),
  joined("gumbel", function(u, v, a) gumbel(u, v, 1 + exp(a)), -1),
  joined("fgm", function(u, v, a) fgm(u, v, rhobit(a)), 0.5),
  joined("plackett", function(u, v, a) plackett(u, v, exp(a)), 1),
  joined("amh", function(u, v, a) amh(u, v, rhobit(a)), 0.5),
  written("u, v", "binormalcop", function(a) gaussian(u, v, rhobit(a)), 0.5, 1),
  written("u, v", "biclaytoncop", function(a) clayton(u, v, exp(a)), -1),
  written("u, v", "bifrankcop", function(a) frank(u, v, -a), -2, 1),
  written("u, v", "bifgmcop", function(a) fgm(u, v, rhobit(a)), 0.5),
  written("u, v", "biamhcop", function(a) amh(u, v, rhobit(a)), 0.5),
  written("u, v", "biplackettcop", function(a) plackett(u, v, exp(a)), 1, 1),
  written("e, e2", "bifgmexp", function(a) exp(-e - e2) * fgm(pexp(e), pexp(e2), rhobit(a)), 0.5),
  written("z2, z3", "bistudentt", function(df, a) bivariate_t(z2, z3, rhobit(a), exp(exp(df))), c(0.5, 0.5)),
  written("z, z2", "bilogistic", function(l, s, m, t) {
    a <- exp((l - z) / exp(s))
    b <- exp((m - z2) / exp(t))
    2 * a * b / exp(s + t) / (1 + a + b)^3
  }, c(0, 0, 0, 0)),
  written("y.1, y.2", "binom2.rho", function(a, b, r) orthant(a * (2 * y.1 - 1), b * (2 * y.2 - 1), rhobit(r) * (2 * y.1 - 1) * (2 * y.2 - 1)), c(0, 0, 0.5), 1:2),
  written("y.1, y.2, y.3", "loglinb3", function(...) {
    exp(rowSums(cbind(...) * statistics(cbind(y.1, y.2, y.3)))) / rowSums(exp(cbind(...) %*% t(statistics(as.matrix(expand.grid(0:1, 0:1, 0:1))))))
  }, rep(0, 6), 1:3),
  written("k.1, k.2, k.3", "AA.Aa.aa(inbreeding = TRUE)", counts(1:3, function(p, f) c(p^2, 2 * p * (1 - p), (1 - p)^2) * (1 - f) + f * c(p, 0, 1 - p)), c(0, -1)),
  written("k.1, k.2, k.3, k.4", "AB.Ab.aB.ab", counts(1:4, function(p) c(2 + p^2, 1 - p^2, 1 - p^2, p^2) / 4), 0),
  written("k.1, k.2, k.3, k.4, k.5, k.6", "A1A2A3", counts(1:6, function(p, q, r = 1 - p - q) c(p^2, 2 * p * q, 2 * p * r, q^2, 2 * q * r, r^2)), c(-1, -1)),
  written("k.1, k.2, k.3, k.4", "ABO", counts(1:4, function(p, q, r = 1 - p - q) c(p^2 + 2 * p * r, q^2 + 2 * q * r, 2 * p * q, r^2)), c(-1, -1)),
  written("k.1, k.2, k.3, k.4, k.5, k.6", "MNSs", counts(1:6, function(a, b, c, e = 1 - a - b - c) {
    c(a^2 + 2 * a * b, b^2, 2 * (a * c + a * e + b * c), 2 * b * e, c^2 + 2 * c * e, e^2)
  }), c(-1.5, -1.5, -1.5)),
  written("p, q", "seq2binomial", function(a, b) dbinom(passed, 8, plogis(a)) * dbinom(round(q * passed), passed, plogis(b)), c(0, 0), 1:2, options = ", weights=m"),
  vgam("y.1, y.2", "loglinb2"), vgam("z, z2, z3", "trinormal"), vgam("e, e2", "freund61"),
  vgam("c.1, c.2, c.3, c.4", "posbernoulli.t"), vgam("c.1, c.2, c.3, c.4", "posbernoulli.b"),
  vgam("c.1, c.2, c.3, c.4", "posbernoulli.tb(parallel.t = FALSE ~ 0)", "posbernoulli.b"),
  vgam("c.1, c.2, c.3, c.4", "posbernoulli.tb(drop.b = FALSE ~ 0)", "posbernoulli.t")
))
# The bivariate normal cdf, far into its tails and near its ends.
points <- as.matrix(expand.grid(c(-7, -2, 0.3), c(-3, -0.3, 2.01), c(-0.95, -0.6, 0.5, 0.999)))
far <- apply(points, 1, function(p) {
  cuts <- p[1] - c(30, 8, 4, 2^(1:-12), 0)
  sum(sapply(2:length(cuts), function(k) integrate(function(t) dnorm(t) * pnorm((p[2] - p[3] * t) / sqrt(1 - p[3]^2)), cuts[k - 1], cuts[k], rel.tol = 1e-12, abs.tol = 0, stop.on.error = FALSE)$value))
})
write_reference("joint", data = cells(d), fits = fits, orthants = by_rows(cbind(points, far)))
