# What the charts of smooths, classifications and studies show. The data are simulated.
source("common.R")
library(mgcv)
library(metafor)
set.seed(11)
n <- 120
d <- data.frame(x = round(runif(n, 0, 6), 2), z = round(runif(n), 2), g = factor(rep(c("a", "b"), n / 2)))
d$y <- round(ifelse(d$g == "a", sin(d$x), cos(d$x)) + 4 * (d$z - 0.5)^2 + rnorm(n, 0, 0.3), 3)
d$count <- rpois(n, exp(1 + sin(d$x)))
d$trials <- sample(4, n, replace = TRUE)
d$wins <- rbinom(n, d$trials, plogis(d$x / 2 - 1.5))

# The last smooth at both ends of the rows that it covers: the curve, then its limits.
ends <- function(fit, rows) {
  at <- rows[c(which.min(rows$x), which.max(rows$x)), ]
  terms <- predict(fit, at, type = "terms", se.fit = TRUE)
  last <- ncol(terms$fit)
  by_rows(cbind(at$x, terms$fit[, last] + outer(terms$se.fit[, last], c(0, -1, 1) * qnorm(0.975))))
}
linear <- gam(y ~ g + s(z, bs = "cr") + s(x, by = g, bs = "cr"), data = d, method = "REML")
counts <- gam(count ~ z + s(x, bs = "cr"), poisson, d, method = "REML")

# The area under the ROC curve is Wilcoxon's statistic over the number of pairs.
chance <- fitted(glm(cbind(wins, trials - wins) ~ round(x), binomial, d))
won <- rep(chance, d$wins)
lost <- rep(chance, d$trials - d$wins)
area <- unname(wilcox.test(won, lost, exact = FALSE)$statistic) / length(won) / length(lost)
wilson <- sapply(split(d, d$g), function(own) prop.test(sum(own$wins), sum(own$trials), correct = FALSE)$conf.int)

s <- data.frame(design = c("open", "blind"), author = c("Ames", "Bell", "Bell", "Cole", "Dunn", "Egan"), year = 2001:2006)
s <- transform(s, yi = c(-0.9, -0.2, 0.3, -1.4, -0.5, 0.1), vi = c(0.3, 0.02, 0.1, 0.2, 0.05, 0.08))
pooled <- rma(yi, vi, data = s, control = list(threshold = 1e-12))
moderated <- rma(yi ~ year, vi, data = s, control = list(threshold = 1e-12))
write_reference("charts", data = cells(d), studies = cells(s),
  smooths = list(ends(linear, d[d$g == "b", ]), ends(counts, d)),
  classification = list(list(area = area, wilson = as.vector(wilson))),
  meta = list(list(weights = unname(weights(pooled)) / 100, ratio = exp(c(pooled$b, pooled$ci.lb, pooled$ci.ub)), residuals = unname(resid(moderated)))))
