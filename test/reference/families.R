# Reference values for the families and their arguments, from VGAM 1.1-7 converged tightly. The data are simulated.
source("common.R")
suppressMessages(library(VGAM))
options(warn = -1)
set.seed(11)
n <- 300
x <- round(runif(n), 3)
g <- sample(c("a", "b"), n, TRUE)
stage <- function(eta) 1 + rowSums(outer(eta + rlogis(n), c(-1, 0.3, 1.6), ">"))
d <- data.frame(x, g, w = sample(1:3, n, TRUE), v = sample(1:2, n, TRUE), lapply(FUN = signif, digits = 5, list(
  f = rf(n, exp(1.2 + x / 2), exp(2 - x / 2)), fn = rf(n, 4, 7, ncp = 3), be = rbenini(n, 2, exp(1 + x)),
  b2 = 2 * exp(pmin(rexp(n, 1.5), sqrt(rexp(n, exp(1 + x))))), da = rdagum(n, scale = exp(1 + x), shape1.a = 3, shape2.p = 0.8),
  ku = rkumar(n, exp(0.5 + x), 3), u = rbeta(n, exp(0.7 + x), 3), li = rlino(n, 1.3, 1.1, exp(0.3 + x)),
  ex = rexplog(n, 2, plogis(-2.5 + x)), we = rweibull(n, 2 + exp(x), exp(x - 0.5)), l1 = rlogis(n, 3 * x, 2), l2 = rlogis(n, 1 - x, exp(x)),
  ze = rzeta(n, exp(0.4 + x / 2)), oz = ifelse(runif(n) < plogis(x - 0.5), 1, rzeta(n, 0.8)), lo = rlog(n, plogis(0.5 + x)),
  zb = rzibinom(n, 8, plogis(x - 0.3), pstr0 = 0.3), zp = rzipois(n, exp(0.8 + x), pstr0 = plogis(x - 1)),
  de = ifelse(runif(n) < 0.35, qpois(runif(n, exp(-1.2), 1), 1.2), rpois(n, 1.2)), zn = rzinegbin(n, mu = exp(1.7 + x), size = 2.5, pstr0 = 0.3),
  o = stage(1.5 * x - (g == "b")), o2 = stage(-x), hit = rbinom(n, 8, plogis(x - 1)), p = rpois(n, exp(x - 1))
)))
counts <- data.frame(x = seq(0, 1, length.out = 12), g = c("a", "b"))
counts[c("c1", "c2", "c3", "c4")] <- t(sapply(counts$x, function(x) rmultinom(1, 40, c(3 - 2 * x, 2, 1 + x, 1 + 2 * x))))
tables <- list(data = d, counts = counts)
new <- data.frame(x = c(0.1, 0.9), g = c("a", "b"))
interleave <- function(a, b) by_rows(cbind(as.matrix(a), as.matrix(b))[, order(rep(seq_len(NCOL(a)), 2))])

# Where VGAM simulates or approximates the information, only its estimates are kept.
case <- function(formula, family, options = "", in_r = family, table = "data", exact = TRUE, r_formula = formula, r_options = options) {
  call <- sprintf("vglm(%s, %s, tables$%s, criterion = 'coefficients', epsilon = 1e-11, maxit = 600, %s)", r_formula, in_r, table, r_options)
  fit <- eval(str2lang(sub(", )$", ", half.stepsizing = FALSE)", call)))
  top <- function(m) by_rows(head(as.matrix(m), 3))
  list(
    formula = unbox(formula), family = unbox(family), options = unbox(options), table = unbox(table), labels = if (!grepl("reciprocal", family)) colnames(predict(fit)),
    matrix = by_rows(coef(fit, matrix = TRUE)), logLik = logLik(fit), df.residual = df.residual(fit),
    response = by_rows(predict(fit, new, type = "response")), residuals = if (!grepl("^o", formula)) top(resid(fit, type = "response")),
    vcov = if (exact) by_rows(vcov(fit)), pearson = if (exact) top(resid(fit, type = "pearson")), influence = if (exact) top(Influence(fit)),
    constraints = unlist(lapply(unname(constraints(fit, type = "term")), by_rows))
  )
}
long <- "cutoff.prob = 1 - 1e-14, eps.trig = 1e-13, max.support = 1e5, max.chunk.MB = 1000)"
mixture <- function(family) case("zn ~ x", family, in_r = paste0(family, "(", long))
ordinal <- function(family, ...) case("o ~ x + g", family, r_formula = "ordered(o) ~ x + g", ...)
counted <- function(family, ...) case("cbind(c1, c2, c3, c4) ~ x + g", family, table = "counts", ...)
cases <- c(list(
  case("f ~ x", "fff", in_r = "fff(nsimEIM = 2000)", exact = FALSE), case("be ~ x + g", "benini1(y0 = 2)"),
  case("da ~ x", "dagum", in_r = "dagum(ishape1.a = 3, ishape2.p = 1)"), case("da ~ x", "dagum(lss = FALSE, ishape1.a = exp(1))"), case("ku ~ x", "kumar", "weights = w"),
  case("cbind(ku, u) ~ x", "kumar(zero = c(2, 4))"), case("u ~ x", "betaff"), case("u ~ x + g", "betaR(zero = 2)"),
  case("I(5 + 8 * u) ~ x", "betaR(A = 5, B = 13)"), case("u ~ x", "betaR(parallel = TRUE)"),
  case("I(5 + 8 * u) ~ x", "betaff(A = 5, B = 13)", in_r = "betaff(A = 5, B = 13, lmu = extlogitlink(min = 5, max = 13))"),
  case("li ~ x", "lino(zero = 1:2)"), case("ex ~ x", "explogff", in_r = "explogff(nsimEIM = 2000)", exact = FALSE),
  case("we ~ x", "weibullR"), case("we ~ x", "weibullR(lss = FALSE, lshape = logofflink(offset = -2), zero = NULL)"),
  case("cbind(l1, l2) ~ x", "logistic(zero = c('location', 'scale2'))", "weights = cbind(w, v)"),
  case("ze ~ x", "zetaff"), case("cbind(ze, lo) ~ x", "logff"), case("lo ~ x", "logff(lshape = 'clogloglink')"),
  case("cbind(zb, 8 - zb) ~ x", "zibinomial"), case("cbind(zb, 8 - zb) ~ x + g", "zibinomialff"),
  case("zp ~ x", "zipoisson"), case("cbind(zp, zn) ~ x", "zipoisson(zero = -1)"), case("de ~ 1", "zipoisson(lpstr0 = 'identitylink')"),
  case("zp ~ x + g; pstr0 ~ x", "zipoisson", r_formula = "zp ~ x + g", r_options = "constraints = list('(Intercept)' = diag(2), x = diag(2), g = rbind(0, 1))"),
  ordinal("propodds"), ordinal("cumulative(parallel = FALSE ~ 1 + g)"), ordinal("cumulative(link = 'clogloglink', parallel = TRUE)", "weights = w"),
  case("o ~ x + g", "multinomial", r_formula = "factor(o) ~ x + g")),
  lapply(c("zinegbinomial", "zinegbinomialff", "zanegbinomial", "zanegbinomialff"), mixture),
  lapply(c("propodds(reverse = FALSE)", "cumulative(whitespace = TRUE)", "cumulative(link = 'probitlink', reverse = TRUE, parallel = TRUE ~ x - 1)",
    "acat", "acat(reverse = TRUE, zero = 2)", "acat(parallel = TRUE ~ x)", "acat(link = 'reciprocallink')", "sratio(whitespace = TRUE)", "sratio(reverse = TRUE, parallel = FALSE ~ x - 1)",
    "cratio(link = 'cauchitlink', parallel = TRUE)", "cratio(reverse = TRUE, parallel = TRUE ~ 0)", "sratio(parallel = FALSE ~ -1)",
    "multinomial(refLevel = 'c2')", "multinomial(parallel = TRUE)", "multinomial(zero = 2, nointercept = 3, whitespace = TRUE)"), counted),
  lapply(sprintf("binomialff(link = %s)", c("'logclink'", "'rhobitlink'", "'fisherzlink'", "extlogitlink(min = 0.01, max = 0.99)")), function(family) case("cbind(hit, 8 - hit) ~ x", family))
)

# VGAM has no such fits, or no exact errors for them. These maximise the likelihood written out, by Newton steps
# on numerical derivatives, and sum or integrate the information.
slopes <- function(f, t, h = 1e-3) sapply(seq_along(t), function(j) {
  at <- function(k) f(replace(t, j, t[j] + k * h))
  (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * h)
})
written <- function(y, family, density, start, sloped, expect) {
  design <- function(x) cbind(diag(2), x * diag(2)[, sloped, drop = FALSE])
  loglik <- function(b) { eta <- sapply(x, function(x) design(x) %*% b); sum(log(density(d[[y]], eta[1, ], eta[2, ]))) }
  b <- optim(start, function(b) -loglik(b), method = "BFGS")$par
  for (i in 1:4) b <- b - solve(slopes(function(b) slopes(loglik, b), b), slopes(loglik, b))
  information <- Reduce(`+`, lapply(x, function(x) {
    eta <- drop(design(x) %*% b)
    entry <- function(j, k) expect(function(y) {
      score <- matrix(slopes(function(e) log(density(y, e[1], e[2])), eta), ncol = 2)
      ifelse(is.finite(score[, j] * score[, k]), density(y, eta[1], eta[2]) * score[, j] * score[, k], 0)
    })
    t(design(x)) %*% matrix(c(entry(1, 1), entry(1, 2), entry(1, 2), entry(2, 2)), 2) %*% design(x)
  }))
  list(formula = unbox(paste(y, "~ x")), family = unbox(family), logLik = loglik(b), table = by_rows(cbind(b, sqrt(diag(solve(information))))))
}
over <- function(lower) function(f) integrate(function(t) exp(t) * f(lower + exp(t)), -30, 50, rel.tol = 1e-9, subdivisions = 500)$value
long_sum <- function(f) sum(f(1:2000)) + over(2000.5)(f)
noncentral <- function(y, a, b) rowSums(sapply(0:40, function(j) dpois(j, 1.5) * exp(a) / (exp(a) + 2 * j) * df(y * exp(a) / (exp(a) + 2 * j), exp(a) + 2 * j, exp(b))))
likelihoods <- list(
  written("f", "fff", function(y, a, b) df(y, exp(a), exp(b)), c(1, 2, 0, 0), 1:2, over(0)),
  written("fn", "fff(ncp = 3, zero = 1)", noncentral, c(1, 2, 0), 2, over(0)),
  written("ex", "explogff", function(y, a, b) dexplog(y, exp(a), plogis(b)), c(1, -2, 0), 2, over(0)),
  written("oz", "oizeta(zero = 'shape')", function(y, a, b) plogis(a) * (y == 1) + plogis(-a) * y^(-1 - exp(b)) / zeta(1 + exp(b)), c(0, 0, 0), 1, long_sum),
  written("b2", "benini2(y0 = 2, zero = 1)", function(y, a, b) (exp(a) + 2 * exp(b) * log(y / 2)) / y * exp(-exp(a) * log(y / 2) - exp(b) * log(y / 2)^2), c(0, 1, 0), 2, over(2))
)

# VGAM 1.1-7's bred stops away from the root of Firth's adjusted score. This solves it by short scoring
# steps (Kosmidis and Firth, 2009). `bend` is the ratio of the inverse link's second derivative to its first.
reduced <- function(formula, text, family, y, trials, bend) {
  design <- model.matrix(as.formula(sub(".*~", "~", formula)), head(d, 25))
  b <- rep(0, ncol(design))
  for (i in 1:3000) {
    eta <- drop(design %*% b)
    weights <- trials * family$mu.eta(eta)^2 / family$variance(family$linkinv(eta))
    covariance <- solve(crossprod(design, weights * design))
    working <- (head(y, 25) - family$linkinv(eta)) / family$mu.eta(eta) + rowSums(design %*% covariance * design) * bend(eta) / 2
    b <- b + drop(covariance %*% crossprod(design, weights * working)) / 4
  }
  list(formula = unbox(formula), family = unbox(text), table = by_rows(cbind(b, sqrt(diag(covariance)))))
}
bred <- list(
  reduced("I(x > 0.5) ~ x + g", "binomialff(bred = TRUE)", binomial(), x > 0.5, 1, function(eta) 1 - 2 * plogis(eta)),
  reduced("I(x > 0.5) ~ x", "binomialff(probitlink, bred = TRUE)", binomial("probit"), x > 0.5, 1, function(eta) -eta),
  reduced("cbind(hit, 8 - hit) ~ x", "binomialff(bred = TRUE)", binomial(), d$hit / 8, 8, function(eta) 1 - 2 * plogis(eta)),
  reduced("p ~ x + g", "poissonff(bred = TRUE)", poisson(), d$p, 1, function(eta) 1)
)

shares <- c(1e-6, 0.03, 0.5, 0.9999)
# VGAM's own give NA at so small a size.
dzanegbin <- function(y, size, munb, pobs0) ifelse(y == 0, pobs0, (1 - pobs0) * dnbinom(y, size, mu = munb) / pnbinom(0, size, mu = munb, lower.tail = FALSE))
pzanegbin <- function(y, ...) cumsum(dzanegbin(0:2000, ...))[y + 1]
qzanegbin <- function(p, ...) sapply(p, function(p) sum(pzanegbin(0:2000, ...) < p))
tabled <- function(family, parameters, name, ...) {
  at <- function(prefix, x) get(paste0(prefix, name))(x, ...)
  q <- at("q", shares)
  list(family = unbox(family), parameters = unbox(parameters), quantiles = q, density = at("d", q), cdf = at("p", q))
}
distributions <- list(
  tabled("dagum", "scale=2, shape1.a=0.5, shape2.p=12", "dagum", scale = 2, shape1.a = 0.5, shape2.p = 12),
  tabled("betaR", "shape1=0.3, shape2=400", "beta", 0.3, 400), tabled("betaff", "mu=0.25, phi=8000", "beta", 2000, 6000),
  tabled("fff", "df1=4.5, df2=1.3", "f", 4.5, 1.3), tabled("kumar", "shape1=0.4, shape2=7", "kumar", 0.4, 7),
  tabled("lino", "shape1=2, shape2=3, lambda=40", "lino", 2, 3, 40), tabled("explogff", "scale=3, shape=0.01", "explog", 3, 0.01),
  tabled("benini1(y0=2)", "shape=3", "benini", 2, 3), tabled("weibullR", "scale=5, shape=0.8", "weibull", 0.8, 5),
  tabled("logistic", "location=-1, scale=2", "logis", -1, 2), tabled("uninormal", "mean=3, sd=2", "norm", 3, 2),
  tabled("logff", "c=0.997", "log", 0.997), tabled("zetaff", "shape=1.3", "zeta", 1.3), tabled("poissonff", "lambda=3e6", "pois", 3e6),
  tabled("binomialff", "prob=0.3, size=50", "binom", 50, 0.3), tabled("negbinomial", "mu=40, size=0.6", "nbinom", mu = 40, size = 0.6),
  tabled("zipoisson", "pstr0=-0.2, lambda=1.2", "zipois", 1.2, pstr0 = -0.2), tabled("zibinomialff", "prob=0.4, onempstr0=0.9, trials=12", "zibinom", 12, 0.4, pstr0 = 0.1),
  tabled("zinegbinomialff", "munb=9, size=2, onempstr0=0.98", "zinegbin", size = 2, munb = 9, pstr0 = 0.02),
  tabled("zanegbinomial", "pobs0=0.01, munb=2, size=0.1", "zanegbin", size = 0.1, munb = 2, pobs0 = 0.01)
)
write_reference("families", data = cells(d), counts = cells(counts), newdata = cells(new), cases = cases, likelihoods = likelihoods, bred = bred, distributions = distributions)
