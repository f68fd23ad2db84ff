# Reference values for specialised families of one response. Each likelihood is maximised here, from VGAM 1.1-7's
# density or one written out, and the errors are from its numerical Hessian. The data are simulated.
source("common.R")
suppressMessages(library(VGAM))
options(warn = -1)
set.seed(15)
n <- 150
x <- round(runif(n), 2)
u <- round(runif(n, 0, 5), 1)
d <- data.frame(x, u, lapply(FUN = signif, digits = 5, list(
  sn = rskewnorm(n, x, 1, 3), lg = x + log(rgamma(n, 1.5)), ga = rgamma(n, 3) * exp(x) / 4, ri = rrice(n, 1, 2 + x), fo = abs(rnorm(n, 1.5 + x)),
  be = 2 + 3 * rbeta(n, 3 + x, 3.5), sh = rtopple(n, plogis(x)), eg = rexpgeom(n, 2, plogis(x + 0.5)), pe = rperks(n, exp(x), 0.1), tr = rtriangle(n, 0.3),
  nb = rnbinom(n, mu = exp(1 + x), size = 2), sk = rpois(n, exp(1 + x)) - rpois(n, 3), bb = rbetabinom(n, 8, plogis(x - 1), 0.2), hy = rhyper(n, 200, 300, 8),
  mm = (3 + x) * u / (1 + u) + rnorm(n, sd = 0.2)
)))

slopes <- function(f, t, h = 1e-3) sapply(seq_along(t), function(j) {
  at <- function(k) f(replace(t, j, t[j] + k * h))
  (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * h)
})
# `density` takes the linear predictors, of which those in `sloped` follow x.
written <- function(y, family, density, start, sloped = seq_along(start), options = "") {
  size <- length(start)
  loglik <- function(b) sum(log(do.call(density, lapply(1:size, function(j) b[j] + x * sum(b[-(1:size)][sloped == j])))))
  b <- optim(c(start, 0 * sloped), function(b) -loglik(b), method = "BFGS", control = list(fnscale = n, maxit = 1000))$par
  hessian <- function(b) slopes(function(b) slopes(loglik, b), b)
  for (i in 1:6) b <- b - solve(hessian(b), slopes(loglik, b))
  list(formula = unbox(paste(y, "~ x")), family = unbox(family), options = unbox(paste0("vcov=observed", options)), logLik = loglik(b), table = by_rows(cbind(b, sqrt(diag(solve(-hessian(b)))))))
}
dprentice <- function(y, a, b, q) abs(q) / b * dlgamma((y - a) * q / b + digamma(q^-2), shape = q^-2)
dfractional <- function(y, N, D) choose(D, y) * choose(N - D, 8 - y) / choose(N, 8)

fits <- with(d, list(
  written("ga", "lms.bcn", function(l, m, s) dnorm(((ga / m)^l - 1) / l / exp(s)) * (ga / m)^l / ga / exp(s), c(0.3, 1, -0.5), 2),
  written("ga", "lms.bcg", function(l, m, s) dgamma((ga / m)^l, (l * exp(s))^-2, (l * exp(s))^-2) * abs(l) * (ga / m)^l / ga, c(1, 1, -0.5), 2),
  written("mm", "micmen", function(a, b, s) dnorm(mm, a * u / (b + u), exp(s)), c(3, 1, -1), 1:2, ", form2=~ u"),
  written("be", "beta4", function(p, q, A, B) dbeta((be - A) / (B - A), exp(p), exp(q)) / (B - A), c(1.3, 1.3, 1.8, 5.2), 1:2),
  written("sn", "skewnormal3", function(m, s, a) dskewnorm(sn, m, exp(s), a), c(0.5, 0, 2), 1),
  written("I(sn - x)", "skewnormal", function(a) dskewnorm(sn - x, shape = a), 2),
  written("fo", "foldnormal", function(m, s) dfoldnorm(fo, m, exp(s)), c(2, 0)),
  written("ri", "riceff", function(s, v) drice(ri, exp(s), exp(v)), c(0, 1)),
  written("ga", "levy(location = -0.1)", function(s) dlevy(ga, -0.1, exp(s)), 0),
  written("sk", "skellam", function(a, b) dskellam(sk, exp(a), exp(b)), c(1, 1)),
  written("cbind(hy, 8 - hy)", "hyperg(N = 500)", function(p) dfractional(hy, 500, 500 * plogis(p)), 0),
  written("cbind(hy, 8 - hy)", "hyperg(D = 200)", function(p) dfractional(hy, 200 / plogis(p), 200), 0),
  written("cbind(bb, 8 - bb)", "betabinomialff", function(p, q) dbetabinom.ab(bb, 8, exp(p), exp(q)), c(0, 1)),
  written("ga", "expexpff", function(r, s) exp(s) * pexp(ga, exp(r))^(exp(s) - 1) * dexp(ga, exp(r)), c(0, 1)),
  written("ga", "genrayleigh", function(b, s) dgenray(ga, exp(b), exp(s)), c(0, 0), 1),
  written("sh", "topple", function(s) dtopple(sh, plogis(s)), 0),
  written("eg", "expgeometric", function(b, s) dexpgeom(eg, exp(b), plogis(s)), c(1, 1), 2),
  written("pe", "perks", function(b, s) dperks(pe, exp(b), exp(s)), c(0, -2)),
  written("ga", "gumbelII", function(b, s) dgumbelII(ga, exp(b), exp(s)), c(0, 0), 1),
  written("ga", "poisson.points(2, 3)", function(l) dgamma(4 * pi * ga^3 / 3, 2, exp(l)) * 4 * pi * ga^2, -2),
  written("lg", "logF", function(p, q) dlogF(lg, exp(p), exp(q)), c(0, 0)),
  written("lg", "lgamma1", function(k) dlgamma(lg, shape = exp(k)), 0),
  written("lg", "lgamma3", function(a, b, k) dlgamma(lg, a, exp(b), exp(k)), c(0, 0, 0), 1),
  written("lg", "prentice74", function(a, b, q) dprentice(lg, a, exp(b), q), c(0, 0, 1), 1),
  written("nb", "genpoisson0", function(t, l) dgenpois0(nb, exp(t), plogis(l)), c(1, 0), 1),
  written("nb", "genpoisson1", function(m, v) dgenpois1(nb, exp(m), exp(exp(v))), c(1, 0), 1),
  written("I(nb + 2)", "borel.tanner(2)", function(a) dbort(nb + 2, 2, plogis(a)), 0)
))
# The triangle's maximum is at one of the values.
heights <- sapply(d$tr, function(theta) sum(dtriangle(d$tr, theta, log = TRUE)))
theta <- d$tr[which.max(heights)]
peak <- list(formula = unbox("tr ~ 1"), family = unbox("triangle(link = 'identitylink')"), options = unbox(""), logLik = max(heights), table = c(theta, sqrt(theta * (1 - theta) / n)))
write_reference("specialised", data = cells(d), fits = c(fits, list(peak)))
