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
either <- function(share, a, b) ifelse(runif(n) < share, a, b)
among <- function(values, draw) replicate(n, { while (!((y <- draw()) %in% values)) NULL; y })
heaped <- function(y) either(0.15, sample(c(5, 10), n, TRUE), either(0.1, 2, either(0.1, 8, y)))
d <- data.frame(d, lapply(FUN = signif, digits = 5, list(
  two = either(0.3, x + rnorm(n), 5 - x + rnorm(n, sd = 1.5)), cl = either(0.6, rlnorm(n, x, 0.4), rgamma(n, 9)),
  tp = either(0.4, rpois(n, 2), rpois(n, 9 + 3 * x)), te = either(0.4, rexp(n, 0.1), rexp(n, 2 + x)),
  hp = heaped(among(c(0:3, 5:14), function() rpois(1, 6))), hn = heaped(among(c(0:3, 5:99), function() rnbinom(1, 3, mu = 6))),
  hl = heaped(sample(c(1:3, 5:14), n, TRUE, dlog(c(1:3, 5:14), 0.85))), on = either(0.4, 1, 1 + rpois(n, 2 + x)), ob = either(0.3, 1, 1 + rbinom(n, 7, 0.4)),
  sh = either(0.1, 0, either(0.2, 1, rbeta(n, 2 + x, 3))), pn = abs(2 + x + rnorm(n)), we = 1 + rweibull(n, 1.5, 2 + x), pa = 2 * 4^rbeta(n, 1, 2),
  lo = 0.2 * rnorm(n), st = sample(0:3, n, TRUE)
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
mixed <- function(p, first, second) plogis(p) * first + plogis(-p) * second
mixtures <- with(d, list(
  written("two", "mixture(uninormal, uninormal)", function(p, a, s, b, t) mixed(p, dnorm(two, a, exp(s)), dnorm(two, b, exp(t))), c(-1, 0, 0, 5, 0, 1, -1), c(2, 4)),
  written("two", "mix2normal(zero = c('phi', 'sd'))", function(p, a, s, b) mixed(p, dnorm(two, a, exp(s)), dnorm(two, b, exp(s))), c(-1, 0, 0, 5, 1, -1), c(2, 4)),
  written("two", "mixture(normal, normal, equal = sd, phi = 0.3)", function(a, s, b) 0.3 * dnorm(two, a, exp(s)) + 0.7 * dnorm(two, b, exp(s)), c(0, 0, 5, 1, -1), c(1, 3)),
  written("cl", "mixture(lognormal, gamma2(shape = 9))", function(p, m, s, g) mixed(p, dlnorm(cl, m, exp(s)), dgamma(cl, 9, 9 / exp(g))), c(0, 0, -1, 2, 1, 0), c(2, 4)),
  written("tp", "mix2poisson", function(p, a, b) mixed(p, dpois(tp, exp(a)), dpois(tp, exp(b))), c(0, 1, 2, 0, 0), 2:3),
  written("te", "mix2exp", function(p, a, b) mixed(p, dexp(te, exp(a)), dexp(te, exp(b))), c(0, -2, 1, 0, 0), 2:3)
))

# `f` gives the probabilities of the counts from 1 up.
one_inflated <- function(y, p, f) mixed(p, y == 1, f(y))
one_truncated <- function(y, f) f(y) / (1 - f(1))
one_altered <- function(y, p, f) ifelse(y == 1, plogis(p), plogis(-p) * one_truncated(y, f))
positive <- function(m) function(y) dpois(y, exp(m)) / -expm1(-exp(m))
logarithmic <- function(s) function(y) dlog(y, plogis(s))
shares <- function(a, b) cbind(exp(a), exp(b), 1) / (1 + exp(a) + exp(b))
special <- with(d, list(
  vgam("hp", "gaitdpoisson(a.mix = c(5, 10), i.mlm = c(2, 8), parallel.i = TRUE, truncate = 4, max.support = 14)"),
  vgam("hp", "gaitdpoisson(i.mix = c(5, 10), a.mlm = c(2, 8), eq.ip = FALSE, truncate = 4)"),
  vgam("hp", "truncated(poissonff, upper = 14, omit = 4)", "gaitdpoisson(truncate = 4, max.support = 14)"),
  vgam("hp", "hurdle(poissonff, at = 5, zero = 2)", "gaitdpoisson(a.mlm = 5)"),
  vgam("hp", "inflated(poissonff, at = c(2, 10), zero = 'pstr')", "gaitdpoisson(i.mlm = c(2, 10))"),
  vgam("hl", "gaitdlog(a.mix = c(5, 10), i.mlm = 8, truncate = 4, max.support = 14)"),
  written("hl", "gaitdzeta(a.mlm = 5)", function(s, p) ifelse(hl == 5, plogis(p), plogis(-p) * dzeta(hl, exp(s)) / (1 - dzeta(5, exp(s)))), c(-1, -2, 0), 1),
  written("hn", "gaitdnbinomial(i.mix = c(5, 10), truncate = 4)", function(m, k, p) {
    f <- function(y) dnbinom(y, exp(k), mu = exp(m))
    mixed(p, (hn %in% c(5, 10)) * f(hn) / (f(5) + f(10)), f(hn) / (1 - f(4)))
  }, c(2, 1, -2, 0), 1),
  written("sh", "inflated(betaR, at = c(0, 1), zero = 2:4)", function(a, b, p, q) ifelse(sh == 0, shares(p, q)[, 1], ifelse(sh == 1, shares(p, q)[, 2], shares(p, q)[, 3] * dbeta(sh, exp(a), exp(b)))), c(1, 1, -2, -1, 0), 1),
  vgam("sh", "zoabetaR"), vgam("sh", "zoabetaR(parallel.pobs = TRUE, parallel.shape = TRUE)"),
  written("on", "oipospoisson", function(p, m) one_inflated(on, p, positive(m)), c(0, 1, 0, 0), 1:2),
  written("on", "oapospoisson", function(p, m) one_altered(on, p, positive(m)), c(0, 1, 0, 0), 1:2),
  written("I(on + 1)", "otpospoisson", function(m) one_truncated(on + 1, positive(m)), c(1, 0), 1),
  written("I(nb + 1)", "oalog", function(p, s) one_altered(nb + 1, p, logarithmic(s)), c(0, 1, 0, 0), 1:2),
  written("I(nb + 2)", "otlog", function(s) one_truncated(nb + 2, logarithmic(s)), c(1, 0), 1),
  written("pmax(nb^2 - 8, 1)", "oilog(zero = 1)", function(p, s) one_inflated(pmax(nb^2 - 8, 1), p, logarithmic(s)), c(0, 3, 0), 2),
  written("pmax(nb - 2, 1)", "oizipf(N = 40, zero = 2)", function(p, s) one_inflated(pmax(nb - 2, 1), p, function(y) y^-exp(s) / sum((1:40)^-exp(s[1]))), c(-1, 0, 0), 1),
  written("cbind(ob, 8 - ob)", "oiposbinomial", function(p, q) one_inflated(ob, p, function(y) dbinom(y, 8, plogis(q)) / (1 - plogis(-q)^8)), c(-1, 0, 0, 0), 1:2),
  written("pn", "posnormal", function(m, s) dnorm(pn, m, exp(s)) / pnorm(m / exp(s)), c(2, 0, 1), 1),
  written("we", "truncweibull(1)", function(a, b) exp(a + b) * we^(exp(b) - 1) * exp(-exp(a) * (we^exp(b) - 1)), c(-2, 0.5, 0), 1),
  vgam("pmin(nb, 6)", "truncgeometric(9)"), vgam("pa", "truncpareto(2, 8)")
))

arguments <- with(d, list(
  vgam("ga", "gamma1(powerlink(power = 0.5))"), vgam("cbind(ob, 8 - ob)", "binomialff(foldsqrtlink(mux = 3))"),
  written("nb", "negbinomial(lmu = nbcanlink)", function(q, k) dnbinom(nb, exp(k), -expm1(q)), c(-0.4, 0.4, 0.1), 1),
  written("nb", "negbinomial.size(2, lmu = nbcanlink)", function(q) dnbinom(nb, 2, -expm1(q)), c(-0.5, 0.1), 1),
  written("t", "tobit(Lower = lo, Upper = 2)", function(m, s) ifelse(t <= lo, pnorm(lo, m, exp(s)), ifelse(t >= 2, pnorm(2, m, exp(s), FALSE), dnorm(t, m, exp(s)))), c(0, 0, 1), 1, ""),
  written("SurvS4(tp + 1, st > 0, type = 'left')", "cens.poisson", function(m) ifelse(st > 0, dpois(tp + 1, exp(m)), ppois(tp, exp(m))), c(2, 0), 1, ""),
  written("Surv(ga, 2 * ga, st, type = 'interval')", "cens.rayleigh", function(s) {
    p <- function(y) prayleigh(y, exp(s))
    cbind(1 - p(ga), drayleigh(ga, exp(s)), p(ga), p(2 * ga) - p(ga))[cbind(1:n, st + 1)]
  }, c(0, 0), 1, "")
))
unseen <- with(d, written("t", "double.cens.normal(r1 = 2, r2 = 30)", function(m, s) {
  c(dnorm(t, m, exp(s)), rep(pnorm(min(t), m[1], exp(s[1])), 2), rep(pnorm(max(t), m[1], exp(s[1]), FALSE), 30))
}, c(1, 1), c(), ""))
unseen$formula <- unbox("t ~ 1")
write_reference("builders", data = cells(d), fits = c(known, mixtures, special, arguments, list(unseen)))
