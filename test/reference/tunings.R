# VGAM's standard errors under the tuning arguments that change them, and glm's logistic regression.
source("common.R")
suppressMessages(library(VGAM))
set.seed(13)
x <- round(runif(40), 2)
d <- data.frame(x, amount = round(rgamma(40, 3, exp(-x)), 3), count = rgeom(40, plogis(-x)), yes = rbinom(40, 1, x))
case <- function(formula, family) {
  fit <- vglm(as.formula(formula), eval(parse(text = family)), d, epsilon = 1e-13, maxit = 200)
  list(formula = unbox(formula), family = unbox(family), se = unname(sqrt(diag(vcov(fit)))))
}
write_reference("tunings", data = cells(d), logistic = unname(coef(glm(yes ~ x, binomial, d))), fits = list(
  case("amount ~ x", "rayleigh(nrfs = 1)"),
  case("amount ~ x", "exponential(expected = FALSE)"), case("amount ~ x", "exponential(expected = TRUE)"),
  case("count ~ x", "geometric(expected = FALSE)"), case("count ~ x", "geometric(expected = TRUE)")
))
