# Reference values for linear models, from lm in R 4.2.2. The data are simulated.
source("common.R")
library(splines)
set.seed(20)
n <- 60
d <- data.frame(
  a = round(rnorm(n, 5, 2), 2), b = round(runif(n, 1, 9), 2), c = round(rexp(n), 3) + 0.1,
  g = sample(c("north", "East", "south"), n, TRUE), h = sample(c("lo", "hi"), n, TRUE),
  k = sample(c(2, 10, 4), n, TRUE), on = sample(c(TRUE, FALSE), n, TRUE), w = sample(1:4, n, TRUE)
)
d$y <- round(20 + d$a - 0.3 * d$b^2 / 4 + (d$g == "south") + rnorm(n), 2)
d$z <- round(0.5 * d$y + d$c + rnorm(n), 2)
d$gappy <- replace(d$z, c(3, 17, 40), NA)
new <- d[c(2, 9, 30, 41), ]
new$a[3:4] <- c(-4, 14) # beyond the training range, where bases must extrapolate
frame <- transform(d, g = factor(g, c("East", "north", "south")))

case <- function(formula, options = "", in_r = formula, weights = NULL) {
  f <- as.formula(in_r)
  environment(f) <- environment()
  each <- as.matrix(model.response(model.frame(f, frame, na.action = na.pass)))
  each[!complete.cases(each), ] <- NA
  fits <- lapply(seq_len(ncol(each)), function(j) {
    frame$.y <- each[, j]
    one <- f
    one[[2]] <- quote(.y)
    do.call(lm, list(one, frame, weights = weights))
  })
  all <- do.call(lm, list(f, frame, weights = weights))
  summaries <- lapply(fits, summary)
  predicted <- function(columns) by_rows(do.call(cbind, lapply(fits, function(fit) suppressWarnings(columns(fit)))))
  list(
    formula = unbox(formula), options = unbox(options), terms = names(coef(fits[[1]])), n = nobs(fits[[1]]),
    table = unlist(Map(function(fit, s) by_rows(cbind(coef(s)[match(names(coef(fit)), rownames(coef(s))), , drop = FALSE], confint(fit))), fits, summaries)),
    vcov = if (ncol(each) > 1 && is.null(weights)) by_rows(vcov(all)),
    sigma = sapply(summaries, `[[`, "sigma"),
    # R 4.2 leaves an offset in these.
    r.squared = if (is.null(all$offset)) sapply(summaries, `[[`, "r.squared"),
    adj.r.squared = if (is.null(all$offset)) sapply(summaries, `[[`, "adj.r.squared"),
    F = if (is.null(all$offset)) unname(unlist(lapply(summaries, function(s) s$fstatistic[1]))),
    logLik = if (ncol(each) == 1) c(logLik(all)), AIC = if (ncol(each) == 1) AIC(all), BIC = if (ncol(each) == 1) BIC(all),
    confidence = predicted(function(fit) {
      p <- predict(fit, new, se.fit = TRUE, interval = "confidence", level = 0.9)
      cbind(p$fit[, 1], p$se.fit, p$fit[, 2:3])
    }),
    prediction = predicted(function(fit) predict(fit, new, interval = "prediction", weights = 1))
  )
}

formulas <- c(
  "cbind(y, z) ~ a + g", "y ~ 1", "y ~ a * g", "y ~ g * h * a", "y ~ a:g", "y ~ g:h - 1", "y ~ 0 + g + h",
  "y ~ 0 + a + a:g", "y ~ 0 + a:g + h", "y ~ g / a", "y ~ g / h", "y ~ (g + h) / a", "y ~ b:a + a", "y ~ h + g:h",
  "y ~ a:b + a:g", "y ~ (a + b + c + h)^3 - a:b:c", "y ~ (a + b) * (c + h)", "y ~ (a + b):(c + h)", "y ~ -1 + a",
  "y ~ a - 1 + 1", "y ~ on * a", "y ~ 0 + on", "y ~ I(a > 5) + I(b^2)", "y ~ I(a > 5 & !on)", "y ~ factor(k)",
  "y ~ I(-a^2 + 2^-b)", "log(y) ~ log2(b) + log10(c) + log1p(w) + sqrt(abs(a)) + exp(-c)", "y ~ log(b, 3)",
  "y ~ poly(a, 4)", "y ~ poly(a, 2) * h", "y ~ poly(a, 3, raw = TRUE)", "y ~ scale(a) + scale(b, center = FALSE)",
  "y ~ scale(a, center = 2, scale = 5)", "y ~ ns(a, df = 4)", "y ~ ns(a, 1)", "y ~ ns(a, knots = c(4, 6))",
  "y ~ 0 + ns(a, df = 4, intercept = TRUE)", "y ~ ns(a, df = 3, Boundary.knots = c(2, 8))", "y ~ bs(a)",
  "y ~ bs(a, df = 6)", "y ~ bs(a, knots = 5, degree = 2)", "y ~ 0 + bs(a, df = 5, intercept = TRUE)",
  "y ~ poly(a, 2):ns(b, 2)", "cbind(y, gappy) ~ ns(a, 3) + poly(b, 2)", "y ~ gappy + g", "y ~ a + offset(b) + offset(log(c))"
)
write_reference("linear", data = cells(d), newdata = cells(new), cases = c(lapply(formulas, case), list(
  case("y + z ~ a + h", "weights=w", "cbind(y, z) ~ a + h", d$w),
  case("y ~ a", "weights=1/c^2", weights = 1 / d$c^2),
  case("y ~ a", "weights=w - 1", weights = d$w - 1),
  case("y ~ . - z - gappy", in_r = "y ~ a + b + c + g + h + k + on + w")
)))
