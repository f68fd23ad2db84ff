# Kaplan-Meier and Turnbull curves, and the average of the rows' fitted Weibull curves. The data are simulated.
source("common.R")
library(survival)
set.seed(5)
n <- 40
d <- data.frame(x = round(runif(n), 2), w = sample(3, n, replace = TRUE))
life <- ceiling(rweibull(n, 1.5, exp(2 + d$x)))
end <- sample(5:30, n, replace = TRUE)
d <- transform(d, time = pmin(life, end), event = as.numeric(life <= end))
kind <- rep(c("exact", "left", "between", "right"), length.out = n)
d$lower <- ifelse(kind == "left", NA, ifelse(kind == "exact", life, life - 0.5 - (life > 3) * 2))
d$upper <- ifelse(kind == "right", NA, ifelse(kind == "exact", life, life + 1.25))
steps <- survfit(Surv(time, event) ~ 1, d, weights = w)
fit <- survreg(Surv(time, event) ~ x, d, weights = w, control = survreg.control(rel.tolerance = 1e-13))
last <- weighted.mean(1 - psurvreg(max(d$time), predict(fit, type = "lp"), fit$scale), d$w)

# survfit stops Turnbull's iteration early, so the likelihood is maximised here over masses on a fine grid.
grid <- seq(0.25, 60, 0.25)
covers <- t(mapply(function(from, to) if (isTRUE(from == to)) grid == to else (is.na(from) | grid > from) & (is.na(to) | grid <= to), d$lower, d$upper))
mass <- rep(1 / length(grid), length(grid))
for (step in 1:50000) mass <- mass * colMeans(covers / as.vector(covers %*% mass))
seen <- sort(unique(d$lower[kind == "exact"]))
write_reference("survival", data = cells(d), curves = list(
  list(at = steps$time, above = steps$surv, censored = steps$time[steps$n.censor > 0], fitted = last),
  list(at = seen, above = sapply(seen, function(y) sum(mass[grid > y])))
))
