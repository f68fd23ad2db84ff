# Reference values for equation systems, from systemfit 1.1-28. The data are simulated.
source("common.R")
suppressMessages(library(systemfit))
options(warn = -1)
set.seed(21)
n <- 60
u <- matrix(rnorm(3 * n), n) %*% chol(0.5 + diag(3) / 2)
d <- data.frame(a = rnorm(n), b = rnorm(n, 2000, 5), c = rnorm(n), e = rnorm(n), g = factor(sample(c("n", "s", "w"), n, TRUE)), w = sample(1:4, n, TRUE))
d <- transform(d, p = a + c + e + u[, 1] + rnorm(n), r = c - e + b / 5 + u[, 2] + rnorm(n))
d <- transform(d, y1 = 1 + p + a + u[, 1], y2 = 0.3 * b - p + r + 4 * u[, 2], y3 = exp(c / 3 + (g == "s") + u[, 3] / 4))
d[sapply(d, is.double)] <- signif(d[sapply(d, is.double)], 7)
gaps <- d
gaps$a[c(3, 9)] <- NA
gaps$y2[c(9, 20, 21)] <- NA
equations <- list(one = y1 ~ p + a, two = y2 ~ p + r + b, three = log(y3) ~ c + g)
new <- d[c(2, 30), ]
shared <- ~ a + b + c + e + g
own <- list(~ a + c + e, ~ a + b + c + e, ~ c + g)

case <- function(method, options = "", ...) {
  fit <- systemfit(equations, method, data = d, useMatrix = FALSE, ...)
  report <- summary(fit)
  each <- function(name) sapply(report$eq, `[[`, name)
  # systemfit's own p-values go through 1 - p, which loses the small ones.
  df <- if (is.null(fit$restrict.matrix)) rep(sapply(fit$eq, `[[`, "df.residual"), c(3, 4, 4)) else fit$df.residual
  tests <- cbind(coef(report)[, 1:3], 2 * pt(-abs(coef(report)[, 3]), df))
  list(
    method = unbox(method), options = unbox(options), names = names(coef(fit)), coefficients = by_rows(cbind(tests, confint(fit, useDfSys = !is.null(list(...)$restrict.matrix)))),
    vcov = by_rows(vcov(fit)), residual = by_rows(fit$residCov),
    statistics = list(sigma = each("sigma"), r.squared = each("r.squared"), adj.r.squared = each("adj.r.squared"), mcelroy = report$mcelroy.r.squared,
      system.r.squared = report$ols.r.squared, system.df = fit$df.residual, iterations = fit$iter, df.residual = sapply(fit$eq, `[[`, "df.residual")),
    logLik = if (!grepl("SLS", method)) as.numeric(logLik(fit)), residuals = by_rows(head(residuals(fit), 2)),
    predictions = by_rows(predict(fit, new, se.fit = TRUE, se.pred = TRUE, interval = "prediction", level = 0.9))
  )
}
inst <- "inst=~ a + b + c + e + g"
restrict <- "restrict='one_p + two_p = 0; 2 * three_gs - three_gw = 2'"
rows <- c("one_p + two_p = 0", "2 * three_gs - three_gw = 2")
cases <- c(
  lapply(c("OLS", "WLS", "SUR"), case),
  lapply(c("OLS", "WLS", "SUR"), case, options = restrict, restrict.matrix = rows),
  lapply(c("2SLS", "W2SLS", "3SLS"), case, options = inst, inst = shared),
  lapply(c("2SLS", "W2SLS", "3SLS"), case, options = paste(inst, restrict, sep = ", "), inst = shared, restrict.matrix = rows),
  lapply(c("2SLS", "3SLS"), case, options = "inst=list(one=~ a + c + e, three=~ c + g, two=~ a + b + c + e)", inst = own),
  lapply(c("noDfCor", "max", "Theil"), function(m) case("3SLS", paste0(inst, ", methodResidCov=", m), inst = shared, methodResidCov = m)),
  list(
    case("OLS", paste(restrict, "methodResidCov=noDfCor", sep = ", "), restrict.matrix = rows, methodResidCov = "noDfCor"),
    case("SUR", "maxiter=200", maxiter = 200), case("WLS", paste(restrict, "maxiter=50, tol=1e-9", sep = ", "), restrict.matrix = rows, maxiter = 50, tol = 1e-9),
    case("3SLS", paste(inst, "maxiter=200", sep = ", "), inst = shared, maxiter = 200)
  )
)

# With rows that only some equations have, generalised least squares on one large matrix. systemfit supplies the
# covariance, but then takes part of its inverse where the inverse of the part is due. The check shows it.
unbalanced <- function(method, options, ...) {
  fit <- systemfit(equations, method, data = gaps, useMatrix = FALSE, ...)
  seen <- !is.na(unlist(residuals(fit)))
  X <- as.matrix(Matrix::bdiag(lapply(fit$eq, function(e) na.omit(model.matrix(e, which = if (method == "3SLS") "xHat" else "x")))))
  y <- with(gaps, c(y1, y2, log(y3)))[seen]
  gls <- function(W) { V <- solve(t(X) %*% W %*% X, tol = 0); cbind(V %*% t(X) %*% W %*% y, sqrt(diag(V))) }
  stopifnot(all.equal(unname(coef(fit)), gls((solve(fit$residCovEst) %x% diag(n))[seen, seen])[, 1], tolerance = 1e-7))
  list(method = unbox(method), options = unbox(options), table = by_rows(gls(solve((fit$residCovEst %x% diag(n))[seen, seen]))))
}

# The tests of instruments and independence, from their textbook regressions.
f_test <- function(small, large) anova(lm(small, d), lm(large, d))$F[2]
left <- residuals(systemfit(equations, "2SLS", data = d, inst = shared))
given <- function(x, other) {
  d$left <- residuals(systemfit(as.formula(paste(x, "~ b +", other)), "2SLS", data = d, inst = shared))[[1]]
  anova(lm(left ~ b, d), lm(update(shared, left ~ .), d))$F[2] * 5 / 4
}
tests <- list(
  first.stage.F = c(f_test(p ~ a, update(shared, p ~ .)), f_test(p ~ b, update(shared, p ~ .)), f_test(r ~ b, update(shared, r ~ .))),
  conditional.F = c(f_test(p ~ a, update(shared, p ~ .)), given("p", "r"), given("r", "p")),
  sargan = unname(sapply(left, function(e) n * summary(lm(update(shared, left ~ .), cbind(d, left = e)))$r.squared)),
  breusch.pagan = n * sum(cor(left)[lower.tri(diag(3))]^2)
)
tests$sargan.p <- pchisq(tests$sargan, c(4, 3, 3), lower.tail = FALSE)
tests$breusch.pagan.p <- pchisq(tests$breusch.pagan, 3, lower.tail = FALSE)
write_reference("systems", data = cells(d), gaps = cells(gaps), newdata = cells(new), cases = cases, tests = list(tests),
  unbalanced = list(unbalanced("SUR", ""), unbalanced("3SLS", inst, inst = shared)))
