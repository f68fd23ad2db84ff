# Smooth terms by mgcv, and groups by lme4, lmerTest, car and glmmTMB. The data are simulated.
source("common.R")
suppressMessages({library(mgcv); library(lmerTest); library(glmmTMB)})
set.seed(16)
n <- 180
d <- data.frame(x = round(runif(n), 3), z = round(runif(n, -1, 1), 3), day = sample(0:364, n, TRUE),
                h = factor(sample(c("a", "b", "c"), n, TRUE)), shop = sample(101:118, n, TRUE),
                rater = sprintf("r%d", sample(8, n, TRUE)), till = sample(c("u", "v"), n, TRUE),
                w = sample(3, n, TRUE), t = round(runif(n, 1, 4), 2))
of <- function(key, sd) rnorm(nlevels(factor(key)), 0, sd)[factor(key)]
shops <- of(d$shop, 0.7)
d <- transform(d,
  y = round(sin(6 * x) + z^2 + (h == "b") * 2 * x^2 + 0.5 * cos(2 * pi * day / 365) + rnorm(n, 0, 0.5), 3),
  v = round(z + (h == "c") + shops + z * of(shop, 0.6) + of(rater, 0.5) + of(paste(shop, till), 0.5) + rnorm(n, 0, 0.6), 3),
  count = rpois(n, t * exp(0.5 + sin(6 * x))), size = round(rgamma(n, 4, 4 / exp(sin(6 * x))), 4),
  visits = rpois(n, t * exp(0.4 * z + shops)), hits = rbinom(n, 6, plogis(z + shops)),
  claims = rnbinom(n, size = 3, mu = exp(1.5 + 0.4 * z + shops)), gaps = ifelse(seq_len(n) %% 11 == 0, NA, x))
# The first two rows lie within the data. The last lies beyond them, in a new shop.
new <- data.frame(x = c(0.2, 0.7, 1.3), z = c(0.5, -0.4, 0.9), day = c(10, 200, 400), h = c("a", "b", "c"),
                  shop = c(101, 110, 999), rater = c("r1", "r5", "r2"), till = c("u", "v", "u"), t = c(1, 2, 3), v = c(0, 1, 5))
new$gaps <- new$x
case <- function(call, ...) c(list(call = call), lapply(list(...), function(values) as.vector(unname(values))))

smooth <- function(call, formula, family = gaussian(), weights = rep(1, n), ...) {
  m <- gam(formula, family, cbind(d, prior = weights), weights = prior, method = "REML", ...)
  p <- predict(m, new, se.fit = TRUE)
  case(call, edf = summary(m)$edf, link = p$fit, error = p$se.fit, leverage = m$hat[1:5],
       residuals = residuals(m, "response")[1:5])
}
smooths <- list(
  smooth(c("MLM.FIT", "y ~ s(x) + s(z, k=5) + h"), y ~ s(x, bs = "cr") + s(z, bs = "cr", k = 5) + h),
  smooth(c("MLM.FIT", "y ~ s(x) + offset(z)", "weights=w"), y ~ s(x, bs = "cr") + offset(z), weights = d$w),
  smooth(c("MLM.FIT", "y ~ s(gaps)"), y ~ s(gaps, bs = "cr")),
  smooth(c("MLM.FIT", "y ~ h + s(x, by=h)"), y ~ h + s(x, bs = "cr", by = h)),
  smooth(c("MLM.FIT", "y ~ s(x, by=t)"), y ~ s(x, bs = "cr", by = t)),
  smooth(c("MLM.FIT", "y ~ s(x) + s(day, period=365)"), y ~ s(x, bs = "cr") + s(day, bs = "cc"), knots = list(day = seq(0, 365, length.out = 10))),
  smooth(c("MLM.FIT", "y ~ te(x, z)"), y ~ te(x, z, np = FALSE)),
  smooth(c("VGLM.FIT", "count ~ s(x)", "poisson", "exposure=t"), count ~ s(x, bs = "cr") + offset(log(t)), poisson()),
  smooth(c("VGLM.FIT", "count ~ s(x) + z", "poisson", "weights=w"), count ~ s(x, bs = "cr") + z, poisson(), d$w),
  smooth(c("VGLM.FIT", "cbind(hits, 6 - hits) ~ s(v)", "binomial"), cbind(hits, 6 - hits) ~ s(v, bs = "cr"), binomial())
)

deviations <- function(blocks) unlist(lapply(blocks, attr, "stddev"))
# lme4 sorts the terms by their numbers of groups, so `order` gives the formula's order.
mixed <- function(formula, options = NULL, order = TRUE, weights = rep(1, n), reml = TRUE) {
  m <- lmer(as.formula(formula), cbind(d, prior = weights), weights = prior, REML = reml,
            control = lmerControl("bobyqa", optCtrl = list(rhoend = 1e-10)))
  table <- coef(summary(m))
  case(c("MLM.FIT", formula, options), estimates = table[, 1], errors = table[, 2], p = table[, 5],
       deviations = deviations(VarCorr(m)[order]), logLik = logLik(m), AIC = AIC(m),
       link = predict(m, new, allow.new.levels = TRUE), population = predict(m, new, re.form = NA),
       leverage = hatvalues(m)[1:5], residuals = residuals(m)[1:5], F = with(car::Anova(m), Chisq / Df),
       lastTermP = tail(anova(m)$Pr, 1))
}
linear <- list(
  mixed("v ~ z + h + (1 | shop)"),
  mixed("v ~ z + h + (z | shop)", "method=ml", reml = FALSE),
  mixed("v ~ z + (z || shop)"),
  mixed("v ~ z + offset(x) + (1 | shop)", "weights=w", weights = d$w),
  mixed("v ~ gaps + (1 | shop) + (1 | rater)"),
  mixed("v ~ z * h + (1 | shop/till)", order = 2:1)
)
laplace <- function(call, formula, family) {
  m <- glmmTMB(formula, d, family, REML = TRUE)
  case(call, estimates = fixef(m)$cond, deviations = deviations(VarCorr(m)$cond), logLik = logLik(m),
       link = predict(m, new, allow.new.levels = TRUE))
}
vector <- list(
  laplace(c("VGLM.FIT", "visits ~ z + (1 | shop)", "poisson", "exposure=t"), visits ~ z + offset(log(t)) + (1 | shop), poisson),
  laplace(c("VGLM.FIT", "cbind(hits, 6 - hits) ~ z + (1 | shop)", "binomial"), cbind(hits, 6 - hits) ~ z + (1 | shop), binomial),
  laplace(c("VGLM.FIT", "claims ~ z + (1 | shop)", "negbinomial"), claims ~ z + (1 | shop), nbinom2),
  laplace(c("VGLM.FIT", "v ~ z + (z | shop)", "uninormal"), v ~ z + (z | shop), gaussian)
)
write_reference("penalised", data = cells(d), newdata = cells(new), smooths = smooths, linear = linear, vector = vector)
