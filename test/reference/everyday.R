# Everyday families and options: glm's spellings, quasi-likelihood, fractions, exposure and Tweedie.
source("common.R")
suppressMessages({ library(mgcv); library(MASS); library(sandwich); library(glmmTMB) })

set.seed(15)
n <- 120
d <- data.frame(x = round(rnorm(n), 2), g = sample(c("a", "b", "c"), n, TRUE), years = round(runif(n, 0.5, 4), 1))
mu <- exp(0.8 + 0.4 * d$x + 0.3 * (d$g == "b"))
d$count <- rnbinom(n, mu = mu * d$years, size = 3)
d$amount <- round(rgamma(n, 4, 4 / (10 * mu)), 2)
d$trials <- sample(4:12, n, TRUE)
d$wins <- rbinom(n, d$trials, plogis(0.6 * d$x + rnorm(n)))
d$share <- round(plogis(0.5 * d$x + rnorm(n)), 3)
d$yes <- rbinom(n, 1, plogis(d$x))
d$cost <- round(rTweedie(40 * mu, p = 1.4, phi = 12), 2)
d$rating <- c("Poor", "Fair", "Good", "Excellent")[cut(d$x + rlogis(n), c(-Inf, -1, 0, 1, Inf))]

tight <- glm.control(epsilon = 1e-14, maxit = 100)
fit <- function(formula, family, ...) suppressWarnings(glm(as.formula(formula), family, d, control = tight, ...))
text <- function(...) lapply(list(...), unbox)

named <- function(formula, family, model) c(text(formula = formula, family = family), list(coefficients = unname(coef(model))))
spelled <- function(formula, family) named(formula, family, fit(formula, eval(parse(text = family))))
spellings <- list(
  spelled("amount ~ x", "gaussian"), spelled("amount ~ x", "gaussian(link = 'log')"),
  spelled("amount ~ x", "Gamma(link=log)"), spelled("amount ~ x", "Gamma(inverse)"),
  spelled("amount ~ x", "inverse.gaussian(link=log)"), spelled("yes ~ x", "binomial(probit)"),
  spelled("count ~ x", "poisson(link=sqrt)"),
  named("yes ~ x", "cloglog", fit("yes ~ x", binomial("cloglog"))),
  named("count ~ x", "negative binomial(link=sqrt)", glm.nb(count ~ x, d, link = sqrt, control = tight)))

new <- data.frame(x = c(-1, 1.5), g = c("a", "b"), years = c(1, 3))
quasi_case <- function(formula, family, options = "", weights = NULL) {
  d$w <- if (is.null(weights)) 1 else weights
  model <- glm(as.formula(formula), family, d, weights = w, control = tight)
  link <- predict(model, new, se.fit = TRUE)
  limits <- link$fit + outer(link$se.fit, c(0, -1, 1) * qt(0.975, model$df.residual))
  c(text(formula = formula, family = family, options = options, dispersion = summary(model)$dispersion, deviance = deviance(model)),
    list(table = by_rows(coef(summary(model))), limits = by_rows(model$family$linkinv(limits)),
         anova = by_rows(car::Anova(model, test.statistic = "F")[1:2, 3:4]),
         leverage = unname(hatvalues(model))[1:5], cook = unname(cooks.distance(model))[1:5],
         pearson = unname(residuals(model, "pearson"))[1:5], robust = unname(sqrt(diag(sandwich(model))))))
}
quasi <- list(
  quasi_case("count ~ x + g + offset(log(years))", "quasipoisson"),
  quasi_case("amount ~ x + g", "quasipoisson", "weights=years", d$years),
  quasi_case("cbind(wins, trials - wins) ~ x + g", "quasibinomial"),
  quasi_case("wins / trials ~ x + g", "quasibinomial", "weights=trials", d$trials),
  quasi_case("share ~ x + g", "quasibinomial"))

# Each tail is the sum, over every number of amounts, of a Poisson probability and a gamma tail.
point <- function(mu, phi, p) {
  y <- mu * c(0, 0.01, 0.5, 1, 1.2, 3)
  j <- 1:20000
  tail <- function(lower) sapply(y, function(v) lower * exp(-mu^(2 - p) / (phi * (2 - p))) +
    sum(dpois(j, mu^(2 - p) / (phi * (2 - p))) * pgamma(v, j * (2 - p) / (p - 1), scale = phi * (p - 1) * mu^(p - 1), lower.tail = lower)))
  list(parameters = c(mu, phi, p), y = y, logDensity = ldTweedie(y, rep(mu, 6), p = p, phi = phi)[, 1], cdf = tail(TRUE), survival = tail(FALSE))
}
points <- list(point(2, 1, 1.5), point(300, 40, 1.3), point(5, 0.8, 1.02), point(1, 0.5, 1.98), point(50, 0.05, 1.6), point(0.1, 200, 1.7))

free <- glmmTMB(cost ~ x + g, d, family = glmmTMB::tweedie())
spread <- glmmTMB(cost ~ x, d, dispformula = ~x, family = glmmTMB::tweedie())
tweedie_case <- function(formula, model) c(text(formula = formula, family = "tweedie", logLik = as.numeric(logLik(model)), power = unname(family_params(model))),
  list(mean = unname(fixef(model)$cond), dispersion = unname(fixef(model)$disp), errors = unname(sqrt(diag(vcov(model)$cond)))))
fixed <- fit("cost ~ x", Tweedie(1.5, link = "log"))
tweedie <- list(tweedie_case("cost ~ x + g", free), tweedie_case("cost ~ x; dispersion ~ x", spread))

exposed <- glm.nb(count ~ x + offset(log(years)), d, control = tight)
rate <- fit("count ~ x + offset(log(years))", poisson)
ordinal <- polr(factor(rating, c("Poor", "Fair", "Good", "Excellent")) ~ x, d, control = list(reltol = 1e-14))
others <- list(
  list(name = unbox("exposure"), logLik = unbox(as.numeric(logLik(exposed))), means = unname(predict(exposed, new, type = "response"))),
  list(name = unbox("rate"), logLik = unbox(as.numeric(logLik(rate))), table = by_rows(coef(summary(rate)))),
  list(name = unbox("ordinal"), logLik = unbox(as.numeric(logLik(ordinal))), slope = unbox(unname(coef(ordinal)))),
  list(name = unbox("fixed power"), coefficients = unname(coef(fixed))))

write_reference("everyday", data = cells(d), spellings = spellings, quasi = quasi, points = points, tweedie = tweedie, others = others)
