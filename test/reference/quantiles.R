# Reference values for quantile and expectile regression. The estimates come from quantreg and VGAM 1.1-7, and the
# standard errors from the sandwich of docs/guides/quantiles.md, written out here. The data are simulated.
source("common.R")
suppressMessages({ library(quantreg); library(VGAM) })
options(warn = -1)
set.seed(19)
n <- 161
d <- data.frame(x = round(runif(n, 0, 2), 4), batch = rep(1:41, length = n))
d$y <- signif(1 + d$x + (0.5 + d$x) * rexp(n), 7)
X <- cbind(1, d$x)

# Each row's pull on one level's two coefficients.
pulls <- function(r, score, slope) (X * score) %*% solve(crossprod(X, slope * X))
kernel <- function(r, rise) {
  on <- abs(r) < 1e-9
  spread <- pmax(fitted(lm(abs(r) ~ d$x)), 0.3 * mean(abs(r)))
  p <- mean(r[!on] < 0)
  h <- min(((1.96^2 * 1.5 * dnorm(qnorm(p))^2) / (2 * qnorm(p)^2 + 1) / sum(!on))^(1 / 3), 0.9 * p, 0.9 * (1 - p))
  ends <- quantile((r / spread)[!on], p + c(-h, h), type = 1)
  ends <- ends + 1e-4 * sum(abs(ends))
  inside <- ifelse(on, 2 * h, rise(r - ends[1] * spread) - rise(r - ends[2] * spread))
  (0.98 * inside + 0.02 * 2 * h) / diff(ends) / spread
}
case <- function(family, coefficients, pull, options = "") {
  residuals <- d$y - X %*% coefficients
  all <- do.call(cbind, lapply(1:2, function(k) pull(residuals[, k], k)))[, c(1, 3, 2, 4)]
  if (options != "") all <- rowsum(all, d$batch) * sqrt(41 / 40)
  list(family = unbox(family), options = unbox(options), estimates = by_rows(coefficients), covariance = by_rows(crossprod(all)))
}
tight <- function(family) coef(vglm(y ~ x, family, d, criterion = "coefficients", epsilon = 1e-12, maxit = 500), matrix = TRUE)

tau <- c(0.25, 0.8)
exact <- function(r, k) pulls(r, ifelse(abs(r) < 1e-9, sqrt(tau[k] * (1 - tau[k])), tau[k] - (r < 0)), kernel(r, function(r) r > 0))
rounded <- function(r) plogis(r / (IQR(d$y) / 25))
# VGAM stops short of extlogF1's maximum, so Newton's method goes on from the exact quantile.
smoothed <- function(tau) {
  b <- coef(rq(y ~ x, tau, d))
  for (i in 1:200) {
    s <- c(rounded(d$y - X %*% b))
    b <- b + c(solve(crossprod(X, s * (1 - s) * X), crossprod(X, tau - 1 + s))) * IQR(d$y) / 50
  }
  b
}
w <- c(0.2, 5)
fits <- list(
  case("alaplace1(tau = c(0.25, 0.8))", coef(rq(y ~ x, tau, d)), exact),
  case("alaplace1(tau = c(0.25, 0.8))", coef(rq(y ~ x, tau, d)), exact, "cluster=batch"),
  case("extlogF1(c(0.25, 0.8))", sapply(tau, smoothed), function(r, k) pulls(r, tau[k] - 1 + rounded(r), kernel(r, rounded))),
  case("amlnormal(w = c(0.2, 5))", tight(amlnormal(w)), function(r, k) pulls(r, r * ifelse(r > 0, w[k], 1), ifelse(r > 0, w[k], 1)))
)
# With a constant scale, alaplace2 has the same locations, and its scale is the mean loss.
r <- resid(rq(y ~ x, 0.8, d))
scale <- sqrt(2 / 0.16) * mean(r * (0.8 - (r < 0)))
scaled <- list(list(family = unbox("alaplace2(tau = 0.8)"), logScale = log(scale), logLik = sum(dalap(r, 0, scale, 0.8, log = TRUE))))
write_reference("quantiles", data = cells(d), fits = fits, scaled = scaled)
