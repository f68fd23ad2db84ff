# Reference values for xij and versus(): from survival's clogit, VGAM 1.1-7 and glm. The data are simulated.
source("common.R")
suppressMessages({ library(VGAM); library(survival) })
set.seed(19)
n <- 150
modes <- c("bus", "car", "train")
cost <- matrix(round(runif(3 * n, 1, 9), 1), n, dimnames = list(NULL, modes))
income <- round(rnorm(n), 2)
mode <- modes[max.col(-0.4 * cost + outer(income, c(0, 1, 0.5)) - log(rexp(3 * n)))]
teams <- c("Ajax", "Bern", "Como", "Derby")
pairs <- replicate(n, sample(4, 2))
d <- data.frame(
  mode, income, cost = cost, left = rbinom(n, 1, plogis(2 - 0.4 * cost[, 1])), right = rbinom(n, 1, plogis(2 - 0.4 * cost[, 2])),
  home = teams[pairs[1, ]], away = teams[pairs[2, ]], won = rbinom(n, 1, plogis(0.3 + (pairs[1, ] - pairs[2, ]) / 2))
)

case <- function(formula, family, options, logLik, table)
  list(formula = unbox(formula), family = unbox(family), options = unbox(options), logLik = as.numeric(logLik), table = by_rows(table))
long <- data.frame(id = 1:n, income, cost = c(cost), bus = rep(c(1, 0, 0), each = n), car = rep(c(0, 1, 0), each = n), chosen = c(outer(mode, modes, "==")))
conditional <- clogit(chosen ~ bus + car + cost + income:bus + income:car + strata(id), long, eps = 1e-13, toler.chol = 1e-14)
vgam <- function(formula, family, xij) {
  options <- sprintf("form2=~ x + cost.bus + cost.car + fill1(cost.bus) + income, xij=list(%s)", xij)
  fit <- eval(str2lang(sprintf("vglm(%s, %s, cbind(d, x = d$cost.bus), criterion = 'coefficients', epsilon = 1e-12, %s)", formula, family, options)))
  case(formula, family, options, logLik(fit), coef(summary(fit, HDEtest = FALSE))[, 1:2])
}
strengths <- glm(won ~ I(outer(home, teams[-1], "==") - outer(away, teams[-1], "==")), binomial, d, epsilon = 1e-14)
strengths <- update(strengths, start = coef(strengths))

write_reference("choices", data = cells(d), fits = list(
  case("mode ~ cost + income", "multinomial", "xij=cost ~ cost.car + cost.train + cost.bus", conditional$loglik[2], coef(summary(conditional))[, c(1, 3)]),
  vgam("cbind(left, right) ~ x + income", "binom2.or(exchangeable = TRUE)", "x ~ cost.bus + cost.car + fill1(cost.bus)"),
  vgam("cbind(left, right) ~ x + income", "binom2.or", "x ~ cost.bus + cost.car + fill1(cost.bus)"),
  vgam("cbind(left, right) ~ x + income", "binomialff(multiple.responses = TRUE, parallel = TRUE)", "x ~ cost.bus + cost.car"),
  case("won ~ versus(home, away)", "binomialff", "", logLik(strengths), coef(summary(strengths))[, 1:2])
))
