# Reference values for censoring, from survival's survreg, and for what neither it nor VGAM 1.1-7 fits exactly, from
# likelihoods written out. The data are simulated.
source("common.R")
suppressMessages({ library(survival); library(VGAM) })
set.seed(9)
n <- 200
x <- round(runif(n), 2)
life <- rweibull(n, 1.7, 1000 * exp(x))
limit <- runif(n, 300, 3000)
kind <- sample(c("exact", "left", "right", "between"), n, TRUE)
above <- function(q, p, lower, ...) q(runif(n, p(lower, ...), 1), ...)
counts <- t(apply(cbind(rgamma(n, exp(x)), rgamma(n, 2), rgamma(n, 3)), 1, function(p) rmultinom(1, 25, p)))
d <- data.frame(x, w = sample(1:3, n, TRUE), lapply(FUN = signif, digits = 5, list(
  time = pmin(life, limit), event = as.numeric(life <= limit),
  lo = ifelse(kind == "left", NA, ifelse(kind == "exact", life, life * runif(n, 0.4, 0.99))),
  hi = ifelse(kind == "right", NA, ifelse(kind == "exact", life, life * runif(n, 1.01, 2))),
  claim = ifelse(runif(n) < plogis(x - 0.3), 0, rgamma(n, 2) * exp(5 + x)), loss = above(qlnorm, plnorm, 500, 6.5 + x, 0.8),
  count = above(qnbinom, pnbinom, 2, mu = exp(1.5 + x), size = 2), heap = ifelse(runif(n) < 0.2, 3, rpois(n, exp(1 + x))),
  ze = rzeta(n, 0.7 + x), be = rbenini(n, 2, exp(1 + x)), la = 1 + 2 * x + rlaplace(n),
  bg = rbetageom(n, 2.5, 3 * exp(x)), zg = rzigeom(n, plogis(-1 - x), 0.3), gg = rgengamma.stacy(n, exp(x), 2, 0.8),
  gb = rsinmad(n, exp(x), 2.5, 1.2), c1 = counts[, 1], c2 = counts[, 2], c3 = counts[, 3]
)))

# survreg's location and log(scale) are the parameters here, each times a sign.
survreg_case <- function(family, dist, signs, bounds = FALSE, weights = FALSE) {
  response <- if (bounds) Surv(d$lo, d$hi, type = "interval2") else Surv(d$time, d$event)
  fit <- survreg(response ~ x, d, weights = if (weights) d$w, dist = dist, control = survreg.control(rel.tolerance = 1e-13, maxiter = 200))
  order <- if (dist == "exponential") 1:2 else c(1, 3, 2)
  list(
    formula = unbox(if (bounds) "cbind(lo, hi) ~ x" else "time ~ x"), family = unbox(family), logLik = fit$loglik[2],
    options = unbox(paste0(if (bounds) "censor=bounds" else "censor=event", if (weights) ", weights=w")),
    table = by_rows(cbind(c(coef(fit), log(fit$scale))[order] * signs, sqrt(diag(vcov(fit)))[order]))
  )
}
censoring <- unlist(recursive = FALSE, lapply(c(FALSE, TRUE), function(bounds) list(
  survreg_case("weibullR", "weibull", c(1, -1, 1), bounds), survreg_case("weibullR", "weibull", c(1, -1, 1), bounds, TRUE),
  survreg_case("exponential", "exponential", -1, bounds), survreg_case("lognormal", "lognormal", 1, bounds),
  survreg_case("fisk", "loglogistic", c(1, -1, 1), bounds), survreg_case("uninormal", "gaussian", 1, bounds), survreg_case("logistic", "logistic", 1, bounds)
)))

slopes <- function(f, t, h = 1e-3) sapply(seq_along(t), function(j) {
  at <- function(k) f(replace(t, j, t[j] + k * h))
  (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * h)
})
# `density` takes the linear predictors, of which those in `sloped` follow x. The errors are from the observed information.
written <- function(y, family, density, start, sloped, options = "vcov=observed") {
  size <- length(start) - length(sloped)
  loglik <- function(b) sum(log(do.call(density, lapply(1:size, function(j) b[j] + x * sum(b[-(1:size)][sloped == j])))))
  b <- suppressWarnings(optim(start, function(b) -loglik(b), method = "BFGS")$par)
  hessian <- function(b) slopes(function(b) slopes(loglik, b), b)
  for (i in 1:5) b <- b - solve(hessian(b), slopes(loglik, b))
  list(formula = unbox(paste(y, "~ x")), family = unbox(family), options = unbox(options), logLik = loglik(b), table = by_rows(cbind(b, sqrt(diag(solve(-hessian(b)))))))
}
zeta_above_one <- function(y, a) y^(-1 - exp(a)) / (zeta(1 + exp(a)) - 1)
likelihoods <- with(d, list(
  written("claim", "inflated(gamma2)", function(m, k, p) ifelse(claim == 0, plogis(p), plogis(-p) * dgamma(claim, exp(k), exp(k - m))), c(5, 0, 0, 0, 0), c(1, 3)),
  written("loss", "truncated(lognormal, lower=500)", function(m, s) dlnorm(loss, m, exp(s)) / plnorm(500, m, exp(s), FALSE), c(6, 0, 1), 1),
  written("count", "truncated(negbinomial, lower=3)", function(m, k) dnbinom(count, exp(k), mu = exp(m)) / pnbinom(2, exp(k), mu = exp(m), lower.tail = FALSE), c(1, 1, 1), 1),
  written("heap", "inflated(poissonff, at=3, zero=2)", function(m, p) plogis(p) * (heap == 3) + plogis(-p) * dpois(heap, exp(m)), c(1, -1, 1), 1),
  written("heap", "poissonff", function(m) ifelse(event == 1, dpois(heap, exp(m)), ppois(heap - 1, exp(m), FALSE)), c(1, 1), 1, "censor=event"),
  written("loss", "truncated(gamma2, lower=500)", function(m, k) {
    tail <- function(y) pgamma(y, exp(k), exp(k - m), lower.tail = FALSE)
    ifelse(event == 1, dgamma(loss, exp(k), exp(k - m)), tail(loss)) / tail(500)
  }, c(7, 0, 1), 1, "censor=event"),
  written("bg", "betageometric(zero=2)", function(p, s) dbetageom(bg, plogis(p) / exp(s), plogis(-p) / exp(s)), c(0, -2, 0), 1),
  written("zg", "zigeometricff", function(p, o) dzigeom(zg, plogis(p), plogis(-o)), c(-1, 1, -1), 1),
  written("gg", "gengamma.stacy", function(b, d, k) dgengamma.stacy(gg, exp(b), exp(d), exp(k)), c(0, 0.7, 0, 1), 1),
  written("gb", "genbetaII", function(b, a, p, q) dgenbetaII(gb, exp(b), exp(a), exp(p), exp(q)), c(0, 1, 0, 0, 1), 1),
  written("gb", "paralogistic", function(b, a) dparalogistic(gb, exp(b), exp(a)), c(0, 1, 1), 1),
  written("gb", "inv.paralogistic", function(b, a) dinv.paralogistic(gb, exp(b), exp(a)), c(0, 1, 1), 1),
  written("ze", "zipf", function(a) ze^-exp(a) / sapply(a, function(a) sum(seq_len(max(ze))^-exp(a))), c(0, 0), 1),
  written("cbind(c1, c2, c3)", "dirmultinomial", function(r1, r2, phi) {
    shapes <- cbind(exp(r1), exp(r2), 1) / (1 + exp(r1) + exp(r2)) * exp(-phi)
    exp(lfactorial(25) + lgamma(exp(-phi)) - lgamma(exp(-phi) + 25) + rowSums(lgamma(shapes + counts) - lgamma(shapes) - lfactorial(counts)))
  }, c(-1, 0, -2, 1, 0), 1:2),
  written("ze", "hzeta(lshape=loglink)", function(a) dhzeta(ze, exp(a)), c(0, 0), 1),
  written("ze", "oazeta", function(p, a) ifelse(ze == 1, plogis(p), plogis(-p) * zeta_above_one(ze, a)), c(0, 0, 0, 0), 1:2),
  written("I(ze + 1)", "otzeta", function(a) zeta_above_one(ze + 1, a), c(0, 0), 1),
  written("time", "exponential(expQlink(p=0.9), location=5)", function(q) dexp(time - 5, qexp(0.9) / (exp(q) - 5)), c(7, 0), 1),
  written("time", "rayleigh(type.fitted=Qlink, percentiles=25)", function(q) drayleigh(time, exp(q) / qrayleigh(0.25)), c(6, 0), 1),
  written("time", "maxwell(link=maxwellQlink(p=0.75), type.fitted=Qlink)", function(q) dmaxwell(time, (qmaxwell(0.75, 1) / exp(q))^2), c(7, 0), 1),
  written("be", "benini1(y0=2, lshape=benini1Qlink(p=0.5, y0=2))", function(q) dbenini(be, 2, log(2) / (q - log(2))^2), c(1.2, 0), 1)
))

# A line of least absolute deviations passes through two of the points, so every pair is tried.
lines <- apply(combn(n, 2), 2, function(pair) with(d[pair, ], c(la[1] - x[1] * diff(la) / diff(x), diff(la) / diff(x))))
spreads <- apply(lines, 2, function(b) mean(abs(d$la - b[1] - b[2] * x)))
best <- which.min(spreads)
errors <- spreads[best] * sqrt(diag(solve(crossprod(cbind(1, x)))))
laplace <- list(
  formula = unbox("la ~ x"), family = unbox("laplace"), options = unbox(""), logLik = -n * (1 + log(2 * spreads[best])),
  table = c(lines[1, best], errors[1], log(spreads[best]), 1 / sqrt(n), lines[2, best], errors[2])
)
write_reference("wrappers", data = cells(d), fits = c(censoring, likelihoods, list(laplace)))
