# Reference values for the catalogue of families, from VGAM 1.1-7 converged tightly. The data are simulated.
source("common.R")
suppressMessages(library(VGAM))
options(warn = -1)
set.seed(8)
n <- 250
x <- round(runif(n), 2)
s <- exp(0.5 + x)
shares <- prop.table(cbind(rgamma(n, 2 * s), rgamma(n, 3), rgamma(n, 4)), 1)
pair <- rbinom2.or(n, plogis(x - 0.5), plogis(0.5 - x), oratio = 3)
noise <- rnorm(n)
a <- round(runif(n), 2)
b <- round(rnorm(n), 2)
d <- data.frame(x, a, b, lapply(FUN = signif, digits = 5, list(
  gb = rsinmad(n, s, 2.5, 1.8), b2 = s * rgamma(n, 3) / rgamma(n, 3.5), lo = rlomax(n, s, 2.2), il = rinv.lomax(n, s, 1.5), pa = rpareto(n, 2, 1 + s),
  ga = rgamma(n, 2.5) * s / 2, go = rgompertz(n, 1.2, s / 20), ma = rmakeham(n, 2, 0.002 * s, 0.2), fr = rfrechet(n, 0, s, 4),
  t = 2 * x + rt(n, 3), ev = rgev(n, 2 * x, 1, 0.15), to = pmin(pmax(2 * x - 0.5 + rnorm(n), 0), 2), an = (2.5 + x + rnorm(n, sd = 0.7)) %% (2 * pi),
  nb = rnbinom(n, mu = 2 * s, size = 1.5), ze = rzeta(n, 0.8 + s / 2), zg = rzigeom(n, 1 / (1 + 2 * s), 0.3),
  bb = rbetabinom(n, 8, plogis(x - 1), 0.2), n1 = x + noise, n2 = 1 - x + noise + rnorm(n), o1 = pair[, 1], o2 = pair[, 2],
  vc = 0.3 + 0.7 * a + s * b + noise / 5, p1 = shares[, 1], p2 = shares[, 2]
)))

# VGAM clips one name, and rounds 2 * pi.
spelled <- function(labels) sub("inequ)", "inequality)", sub("6.28318530717959", "6.283185307179586", labels), fixed = TRUE)

# `errors` is FALSE where VGAM simulates, approximates or misstates the information. `density` replaces a log-likelihood in
# which VGAM drops or misstates a term.
case <- function(y, family, in_r = family, errors = TRUE, density = NULL, options = "") {
  formula <- paste(y, "~ x")
  call <- sprintf("vglm(%s, %s, d, criterion = 'coefficients', epsilon = 1e-10, maxit = 100, %s)", formula, in_r, options)
  fit <- eval(str2lang(sub(", )$", ")", call)))
  list(
    formula = unbox(formula), family = unbox(family), options = unbox(options), labels = spelled(colnames(predict(fit))), matrix = by_rows(coef(fit, matrix = TRUE)),
    logLik = if (is.null(density)) logLik(fit) else sum(log(density(predict(fit)))),
    response = by_rows(head(fitted(fit), 2)), errors = if (errors) sqrt(diag(vcov(fit)))
  )
}
each <- function(y, families, ...) lapply(families, function(family) case(y, family, ...))
started <- function(y, family, start, ...) case(y, family, in_r = sprintf("%s(%s)", family, start), ...)
long <- "cutoff.prob = 1 - 1e-14, eps.trig = 1e-13, max.support = 1e5, max.chunk.MB = 1000"
dirichlet_at <- function(y, shapes) exp(lgamma(rowSums(shapes)) + rowSums((shapes - 1) * log(y) - lgamma(shapes)))
cases <- c(
  each("gb", c("fisk", "fisk(lss = FALSE)", "paretoIII", "lognormal", "bisa", "inv.gaussianff")),
  each("b2", c("betaII", "betaprime")),
  each("ga", c("exponential", "exponential(location = -1)", "gamma1", "gamma2", "gammaR", "gammaR(lss = FALSE)", "chisq", "maxwell", "nakagami", "lindley")),
  each("lo", c("lomax", "gpd", "gpd(threshold = -0.01, type.fitted = 'mean')")), each("pa", c("paretoff", "paretoff(scale = 2)")), each("ev", c("gumbelff", "gev", "gevff(type.fitted = 'mean')")),
  each("to", c("tobit(Upper = 2)", "tobit(Upper = 2, type.fitted = 'mean.obs')"), errors = FALSE),
  each("nb", c("geometric", "genpoisson2", "zapoisson", "zapoissonff", "zipoissonff", "zageometric", "zageometricff")), each("zg", "zigeometric"),
  each("I(nb + 1)", c("pospoisson", "pospoisson(type.fitted = 'prob0')")), each("ze", "yulesimon", errors = FALSE),
  each("cbind(bb, 8 - bb)", c("betabinomial", "zabinomial", "zabinomialff")), each("cbind(n1, n2)", c("binormal", "binormal(eq.sd = TRUE, zero = 5)", "binormal(eq.mean = TRUE)")),
  each("cbind(o1, o2)", c("binom2.or", "binom2.or(lmu = 'probitlink', exchangeable = TRUE)")),
  list(
    case("ga", "weibull.mean", errors = FALSE), case("il", "inv.lomax"), case("ga", "rayleigh", errors = FALSE),
    started("gb", "sinmad", "iscale = 2.7, ishape1.a = 2.5, ishape3.q = 1.8, imethod = 2"),
    started("lo", "paretoII", "iscale = 2, ishape = 2"), started("gb", "paretoIV", "iscale = 2, iinequality = 0.4, ishape = 2"),
    started("go", "gompertz", "iscale = 1.2, ishape = 0.1", errors = FALSE), started("fr", "frechet", "iscale = 2, ishape = 4", errors = FALSE),
    case("ma", "makeham(zero = c(1, 3))", "makeham(zero = c(1, 3), iscale = 2, ishape = 0.005, iepsilon = 0.2)", errors = FALSE),
    case("t", "cauchy"), case("t", "studentt3", errors = FALSE), case("ze", "diffzeta", errors = FALSE),
    case("an", "vonmises", density = function(eta) exp(exp(eta[, 2]) * cos(d$an - 2 * pi * plogis(eta[, 1]))) / (2 * pi * besselI(exp(eta[, 2]), 0))),
    started("I(nb + 1)", "posnegbinomial", long), case("cbind(bb + 1, 8 - bb)", "posbinomial"),
    case("cbind(p1, p2, 1 - p1 - p2)", "dirichlet", density = function(eta) dirichlet_at(with(d, cbind(p1, p2, 1 - p1 - p2)), exp(eta))),
    case("vc", "normal.vcm(link.list = list('(Default)' = 'multilogitlink', b = 'loglink'), zero = c(1, 3))", options = "form2 = ~ a + b", errors = FALSE)
  )
)

shares <- c(1e-4, 0.03, 0.5, 0.999)
tabled <- function(family, parameters, name, ...) {
  at <- function(prefix, x) get(paste0(prefix, name))(x, ...)
  q <- at("q", shares)
  list(family = unbox(family), parameters = unbox(parameters), quantiles = q, density = at("d", q), cdf = at("p", q))
}
# For those that VGAM lacks, or inverts only roughly.
from_density <- function(name, density, lower, upper = NULL) {
  cdf <- if (is.null(upper)) function(y) sum(density(lower:y)) else function(y) integrate(density, lower, y, rel.tol = 1e-13)$value
  quantile <- if (is.null(upper)) function(p) lower + sum(cumsum(density(lower:if (name %in% c("gp", "bb", "pp")) 5000 else 1e5)) < p) else function(p) uniroot(function(y) cdf(y) - p, c(lower + 1e-9, upper), tol = 1e-15)$root
  for (f in list(list("d", density), list("p", cdf), list("q", quantile))) assign(paste0(f[[1]], name), Vectorize(f[[2]]), globalenv())
  name
}
dmoved <- function(y) dt(y - 1, 0.6)
pmoved <- function(y) pt(y - 1, 0.6)
qmoved <- function(p) 1 + qt(p, 0.6)
distributions <- list(
  tabled("sinmad", "scale=2, shape1.a=3, shape3.q=0.7", "sinmad", 2, 3, 0.7), tabled("fisk", "scale=2, shape1.a=3", "fisk", 2, 3),
  tabled("lomax", "scale=2, shape3.q=3", "lomax", 2, 3), tabled("inv.lomax", "scale=2, shape2.p=3", "inv.lomax", 2, 3),
  tabled("paralogistic", "scale=2, shape1.a=3", "paralogistic", 2, 3), tabled("inv.paralogistic", "scale=2, shape1.a=3", "inv.paralogistic", 2, 3),
  tabled("paretoff(scale=2)", "shape=3", "pareto", 2, 3), tabled("paretoIV(location=1)", "scale=2, inequality=0.4, shape=3", "paretoIV", 1, 2, 0.4, 3),
  tabled("gammaR", "rate=2, shape=0.03", "gamma", 0.03, 2), tabled("gamma2", "mu=5, shape=1e6", "gamma", 1e6, 2e5), tabled("chisq", "df=3.5", "chisq", 3.5),
  tabled("lognormal", "meanlog=1, sdlog=2", "lnorm", 1, 2), tabled("rayleigh", "scale=2", "rayleigh", 2), tabled("maxwell", "rate=2", "maxwell", 2),
  tabled("gompertz", "scale=0.1, shape=1e-4", "gompertz", 0.1, 1e-4), tabled("bisa", "scale=2, shape=0.7", "bisa", 2, 0.7),
  tabled("gengamma.stacy", "scale=2, d=0.7, k=3", "gengamma.stacy", 2, 0.7, 3), tabled("cauchy", "location=1, scale=2", "cauchy", 1, 2),
  tabled("laplace", "location=1, scale=2", "laplace", 1, 2), tabled("studentt3", "location=1, scale=1, df=0.6", "moved"),
  tabled("gev", "location=1, scale=2, shape=-0.7", "gev", 1, 2, -0.7), tabled("gev", "location=1, scale=2, shape=0", "gumbel", 1, 2),
  tabled("gpd(threshold=1)", "scale=2, shape=0.3", "gpd", 1, 2, 0.3), tabled("frechet", "scale=2, shape=0.8", "frechet", 0, 2, 0.8),
  tabled("tobit(Upper=4)", "mu=1, sd=2", "tobit", 1, 2, 0, 4), tabled("geometric", "prob=0.01", "geom", 0.01), tabled("pospoisson", "lambda=40", from_density("pp", function(y) dpois(y, 40), 1)),
  tabled("inv.gaussianff", "mu=2, lambda=3", from_density("ig", function(y) dinv.gaussian(y, 2, 3), 0, 80)),
  tabled("makeham", "scale=2, shape=0.01, epsilon=0.2", from_density("mk", function(y) dmakeham(y, 2, 0.01, 0.2), 0, 6)),
  tabled("lindley", "theta=0.4", from_density("li", function(y) dlind(y, 0.4), 0, 60)),
  tabled("vonmises", "location=5, scale=4", from_density("vm", function(y) exp(4 * cos(y - 5)) / (2 * pi * besselI(4, 0)), 0, 2 * pi)),
  tabled("genpoisson2", "meanpar=900, disppar=0.01", from_density("gp", function(y) dgenpois2(y, 900, 0.01), 0)),
  tabled("betabinomial", "mu=0.3, rho=0.2, size=5000", from_density("bb", function(y) ifelse(y > 5000, 0, dbetabinom(pmin(y, 5000), 5000, 0.3, 0.2)), 0)),
  tabled("betageometric", "prob=0.4, shape=0.2", from_density("bg", function(y) dbetageom(y, 2, 3), 0)),
  tabled("yulesimon", "shape=1.2", from_density("ys", function(y) dyules(y, 1.2), 1)), tabled("hzeta", "shape=1.2", from_density("hz", function(y) dhzeta(y, 1.2), 1)),
  tabled("zipf(N=100000)", "shape=1", from_density("zf", function(y) 1 / y / sum(1 / 1:1e5), 1)),
  tabled("otzeta", "shape=1.2", from_density("ot", function(y) y^-2.2 / (zeta(2.2) - 1), 2)),
  tabled("truncated(lognormal, 2, 9)", "meanlog=1, sdlog=2", from_density("tl", function(y) dlnorm(y, 1, 2) / diff(plnorm(c(2, 9), 1, 2)), 2, 9))
)
write_reference("catalogue", data = cells(d), cases = cases, distributions = distributions)
