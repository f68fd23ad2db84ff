# Reference values for families that are built from others: from VGAM 1.1-7 converged tightly, or from likelihoods
# written out. The data are simulated.
source("common.R")
suppressMessages(library(VGAM))
options(warn = -1)
set.seed(19)
n <- 200
x <- round(runif(n), 2)
d <- data.frame(x, lapply(FUN = signif, digits = 5, list(
  t = 2 * x + rt(n, 3), t0 = rt(n, 2 + 2 * x), ga = rgamma(n, 3) * exp(x) / 4, nb = rnbinom(n, mu = exp(1 + x), size = 1.5)
)))

vgam <- function(y, family, in_r = family) {
  formula <- paste(y, "~ x")
  fit <- eval(str2lang(sprintf("vglm(%s, %s, d, criterion = 'coefficients', epsilon = 1e-11, maxit = 200)", formula, in_r)))
  list(formula = unbox(formula), family = unbox(family), options = unbox(""), logLik = logLik(fit), table = by_rows(coef(summary(fit, HDEtest = FALSE))[, 1:2]))
}
slopes <- function(f, t, h = 1e-3) sapply(seq_along(t), function(j) {
  at <- function(k) f(replace(t, j, t[j] + k * h))
  (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * h)
})
# `density` takes the linear predictors, of which those in `sloped` follow x. The errors are from the observed information.
written <- function(y, family, density, start, sloped, options = "vcov=observed") {
  size <- length(start) - length(sloped)
  loglik <- function(b) sum(log(do.call(density, lapply(1:size, function(j) b[j] + x * sum(b[-(1:size)][sloped == j])))))
  b <- optim(start, function(b) -loglik(b), method = "BFGS", control = list(fnscale = n))$par
  hessian <- function(b) slopes(function(b) slopes(loglik, b), b)
  for (i in 1:5) b <- b - solve(hessian(b), slopes(loglik, b))
  list(formula = unbox(paste(y, "~ x")), family = unbox(family), options = unbox(options), logLik = loglik(b), table = by_rows(cbind(b, sqrt(diag(solve(-hessian(b)))))))
}

known <- with(d, list(
  vgam("t", "cauchy1(scale = 0.7)"), vgam("t", "logistic1(scale = 2)"), vgam("ga", "erlang(3)"), vgam("ga", "waldff"),
  vgam("nb", "negbinomial.size(size = 2)"), vgam("nb", "negbinomial(size = 2)", "negbinomial.size(size = 2)"), vgam("nb", "negbinomial.size", "poissonff"),
  vgam("t", "studentt2", "uninormal"),
  written("t0", "studentt", function(v) dt(t0, exp(exp(v))), c(0, 0), 1),
  written("t", "studentt2(df = 4)", function(m, s) dt((t - m) / exp(s), 4) / exp(s), c(0, 0, 1), 1),
  written("t", "studentt3(df = 4, scale = 2)", function(m) dt((t - m) / 2, 4) / 2, c(0, 1), 1),
  written("nb", "polya", function(p, k) dnbinom(nb, exp(k), plogis(p)), c(0, 0, 0), 1),
  written("nb", "polyaR", function(k, p) dnbinom(nb, exp(k), plogis(p)), c(0, 0, 0), 2),
  written("nb", "inflated(poissonff, pstr0 = 0.1)", function(m) 0.1 * (nb == 0) + 0.9 * dpois(nb, exp(m)), c(1, 0), 1)
))
write_reference("builders", data = cells(d), fits = known)
