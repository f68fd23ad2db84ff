# Few counts in small groups, by glmmTMB. Their observed information is indefinite on the way to the maximum.
source("common.R")
suppressMessages(library(glmmTMB))
state <- 65 * 7919 + 104729
uniform <- function() (state <<- (state * 48271) %% 2147483647) / 2147483647
normal <- function() sqrt(-2 * log(uniform())) * cos(2 * pi * uniform())
effects <- replicate(20, 0.6 * normal())
d <- do.call(rbind, lapply(0:59 %% 12, function(g) {
  x <- normal()
  data.frame(y = floor(-exp(0.4 * x + effects[g + 1]) * log(uniform() * uniform())), x = round(x, 6), g = g)
}))
# The correlation is -1, so glmmTMB warns and gives the likelihood only as its objective.
fit <- suppressWarnings(glmmTMB(y ~ x + (x | g), d, family = nbinom2))
write_reference("stalled", data = cells(d), logLik = -fit$fit$objective,
                deviations = unname(attr(VarCorr(fit)$cond$g, "stddev")))
