# Prediction limits for vector GLMs, by adaptive integration over the uncertainty of the linear predictors.
# R has no such function: this is an independent calculation from glm and glm.nb. The data are simulated.
source("common.R")
set.seed(3)
n <- 25
d <- data.frame(x = round(runif(n), 2))
d <- transform(d, m = round(rnorm(n, 2 * x), 2), p = rpois(n, exp(3 + 2 * x)), k = rnbinom(n, mu = exp(3 + x), size = 3), hit = rbinom(n, 20, plogis(x)))
new <- data.frame(x = c(0.5, 1, 2.5))
average <- function(f) integrate(function(z) sapply(z, f) * dnorm(z), -8, 8, rel.tol = 1e-10, subdivisions = 2000)$value
whole <- function(cdf, p) {
  low <- -1
  high <- 1e6
  while (high - low > 1) if (cdf(middle <- (low + high) %/% 2) < p) low <- middle else high <- middle
  high
}
limits <- function(fit, quantile, scale = 1) {
  link <- predict(fit, new, se.fit = TRUE)
  unlist(lapply(1:3, function(i) sapply(c(0.05, 0.95), function(p) quantile(p, link$fit[[i]], link$se.fit[[i]] * scale))))
}
tight <- glm.control(1e-13, 100)
case <- function(formula, family, options, limits) list(formula = unbox(formula), family = unbox(family), options = unbox(options), limits = limits)

normal <- lm(m ~ x, d)
sd <- sqrt(mean(resid(normal)^2))
nb <- MASS::glm.nb(k ~ x, d, control = tight)
size <- nb$theta
size_score <- function(y, mu) digamma(y + size) - digamma(size) + log(size / (size + mu)) + (mu - y) / (size + mu)
size_error <- 1 / sqrt(sum(sapply(fitted(nb), function(mu) sum(dnbinom(0:5000, size, mu = mu) * size_score(0:5000, mu)^2))))

write_reference("intervals", data = cells(d), newdata = cells(new), cases = list(
  case("m ~ x", "uninormal", "", limits(normal, scale = sqrt((n - 2) / n), function(p, eta, se) {
    cdf <- function(y) average(function(z) pnorm(y, eta, sqrt(se^2 + (sd * exp(z / sqrt(2 * n)))^2)))
    # Three parameters are estimated from the n rows.
    uniroot(function(y) cdf(y) - pnorm(qnorm(p) * sqrt(n / (n - 3))), c(-50, 50), tol = 1e-12)$root
  })),
  case("p ~ x", "poissonff", "", limits(glm(p ~ x, poisson, d, control = tight), function(p, eta, se) {
    whole(function(y) average(function(z) ppois(y, exp(eta + se * z))), p)
  })),
  case("cbind(hit, 20 - hit) ~ x", "binomialff", "trials=500", limits(glm(cbind(hit, 20 - hit) ~ x, binomial, d, control = tight), function(p, eta, se) {
    whole(function(y) average(function(z) pbinom(y, 500, plogis(eta + se * z))), p) / 500
  })),
  # The uncertainty of size is normal in 1 / size, and stops at the Poisson limit.
  case("k ~ x", "negbinomial", "", limits(nb, function(p, eta, se) {
    at <- function(y, u) average(function(z) pnbinom(y, size / max(1 - u * size_error / size, 0), mu = exp(eta + se * z)))
    whole(function(y) integrate(function(u) sapply(u, at, y = y) * dnorm(u), -8, 8, rel.tol = 1e-7)$value, p)
  }))
))
