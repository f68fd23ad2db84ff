# Reference values for the weights of new rows, robust errors on a boundary, overdispersion and the Hauck-Donner
# effect, from R's lm and glm, sandwich and VGAM 1.1-7. The data are simulated.
source("common.R")
suppressMessages({ library(VGAM); library(sandwich) })
set.seed(13)
n <- 120
d <- data.frame(x = round(runif(n, 1, 4), 3), g = rep(c("a", "b", "c"), 40), id = rep(1:40, each = 3), w = sample(1:5, n, TRUE))
shared <- rnorm(40)[d$id]
d <- transform(d,
  y = round(2 + x + x * rnorm(n), 3), wild = rnbinom(n, mu = exp(1 + x / 2), size = 1),
  last = rpois(n, exp(x / 3 + shared / 2)) * (g != "c"), first = rpois(n, exp(x / 3 + shared / 2)) * (g != "a"),
  yes = pmax(rbinom(n, 1, plogis(x - 2.5 + shared)), g == "c"), even = 3 + seq_len(n) %% 3, hit = rbinom(n, 20, plogis(shared))
)
new <- data.frame(x = c(1.5, 3.5), w = c(2, 8))

limits <- lapply(c("w", "1/x^2", "w/x"), function(text) {
  fit <- lm(y ~ x, d, weights = eval(str2lang(text), d))
  list(weights = unbox(text), limits = by_rows(predict(fit, new, interval = "prediction", weights = eval(str2lang(text), new))))
})

# The model at the limit is the fit to the rows outside the settled category. Every cluster has such rows.
at_limit <- function(formula, family, in_r, settled, options) {
  fit <- glm(as.formula(formula), in_r, d[d$g != settled, ], control = list(epsilon = 1e-14))
  v <- if (options == "cluster=id") vcovCL(fit, d$id[d$g != settled], type = "HC0") else sandwich(fit)
  rows <- model.matrix(delete.response(terms(fit)), data.frame(x = new$x, g = "b"), xlev = fit$xlevels)
  list(
    formula = unbox(formula), family = unbox(family), options = unbox(options), settled = unbox(settled),
    slope = c(coef(fit)[["x"]], sqrt(v["x", "x"])), link = by_rows(cbind(rows %*% coef(fit), sqrt(diag(rows %*% v %*% t(rows)))))
  )
}
boundaries <- unlist(lapply(c("cluster=id", "vcov=sandwich"), function(options) list(
  at_limit("last ~ x + g", "poissonff", poisson, "c", options), at_limit("first ~ x + g", "poissonff", poisson, "a", options),
  at_limit("yes ~ x + g", "binomialff", binomial, "c", options), at_limit("even ~ x", "negbinomial", poisson, "none", options)
)), recursive = FALSE)

dispersion <- function(formula, family, in_r, remedy) {
  fit <- glm(as.formula(formula), in_r, d)
  list(formula = unbox(formula), family = unbox(family), remedy = unbox(remedy), ratio = unbox(sum(resid(fit, "pearson")^2) / df.residual(fit)))
}
dispersions <- list(dispersion("wild ~ x", "poissonff", poisson, "negbinomial"), dispersion("cbind(hit, 20 - hit) ~ x", "binomialff", binomial, "betabinomial"))

# Each slope's z, and whether hdeff finds z falling.
wald <- function(family, steep, draw) {
  rows <- data.frame(x = round(runif(40, 1, 4), 2))
  rows$y <- draw(steep * (rows$x - 2.5))
  fit <- vglm(y ~ x, eval(str2lang(family)), transform(rows, y = if (max(y) > 1) ordered(y) else y), maxit = 200)
  slopes <- startsWith(names(coef(fit)), "x")
  list(family = unbox(family), data = cells(rows), z = unname(coef(summary(fit))[slopes, 3]), falling = unname(hdeff(fit)[slopes]))
}
nominal <- function(eta) sapply(eta, function(e) sample(3, 1, prob = c(1, exp(-e - 1), 0.5)))
graded <- function(eta) findInterval(eta + rlogis(length(eta)), c(-2, 2)) + 1
binary <- function(eta) rbinom(length(eta), 1, plogis(eta))
walds <- suppressWarnings(unlist(lapply(c(0.5, 4), function(steep) list(
  wald("multinomial()", steep, nominal), wald("binomialff()", steep, binary), wald("binomialff(link = 'probitlink')", steep, binary),
  wald("propodds()", 2 * steep, graded), wald("acat()", steep, graded), wald("cratio(parallel = TRUE)", steep, graded)
)), recursive = FALSE))

write_reference("checks", data = cells(d), newdata = cells(new), limits = limits, boundaries = boundaries, dispersions = dispersions, walds = walds)
