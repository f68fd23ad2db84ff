# Reference values for vector GLMs, from VGAM 1.1-7 converged tightly. The data are simulated.
source("common.R")
suppressMessages(library(VGAM))
set.seed(7)
n <- 150
d <- data.frame(x = round(runif(n), 3), g = sample(c("a", "b"), n, TRUE), t = sample(1:5, n, TRUE), w = sample(1:3, n, TRUE))
e <- d$x - 0.4 * (d$g == "b")
d <- transform(d,
  m1 = round(rnorm(n, 6 + 2 * e, exp(0.5 * x)), 3), m2 = round(rnorm(n, 1 - e, 0.5), 3),
  p1 = rpois(n, t * exp(1 + e)), p2 = rpois(n, exp(1.5 + e)),
  k1 = rnbinom(n, mu = exp(2 + e), size = exp(0.3 + x)), k2 = rnbinom(n, mu = exp(1 - e), size = 1.5),
  b1 = rbinom(n, 1, plogis(2 * e - 0.5)), b2 = rbinom(n, 1, plogis(-e)), hit = rbinom(n, t + 2, plogis(e))
)
d$miss <- d$t + 2 - d$hit
new <- data.frame(x = c(0.1, 0.55, 1.1), g = c("a", "b", "b"), t = c(1, 4, 30))
interleave <- function(a, b) by_rows(cbind(as.matrix(a), as.matrix(b))[, order(rep(seq_len(NCOL(a)), 2))])

# VGAM truncates the sum for negbinomial's information. These arguments make it run to the end.
exact <- ", cutoff.prob = 1 - 1e-14, eps.trig = 1e-13, max.support = 1e5, max.chunk.MB = 1000)"
case <- function(formula, family, options = "", in_r = family) {
  if (startsWith(family, "negb")) in_r <- sub("(, ", "(", sub("\\)$", exact, family), fixed = TRUE)
  call <- sprintf("vglm(%s, %s, d, criterion = 'coefficients', epsilon = 1e-11, maxit = 300, half.stepsizing = FALSE, %s)", formula, in_r, options)
  fit <- eval(str2lang(sub(", )$", ")", call)))
  link <- suppressWarnings(predict(fit, new))
  list(
    formula = unbox(formula), family = unbox(family), options = unbox(options), labels = if (!grepl("powerlink", in_r)) colnames(link),
    names = names(coef(fit)),
    matrix = by_rows(coef(fit, matrix = TRUE)), table = by_rows(coef(summary(fit, HDEtest = FALSE))[, 1:2, drop = FALSE]), vcov = by_rows(vcov(fit)),
    logLik = logLik(fit), AIC = AIC(fit), BIC = BIC(fit), df.residual = df.residual(fit), deviance = deviance(fit),
    link = interleave(link, suppressWarnings(predict(fit, new, se.fit = TRUE))$se.fit),
    response = by_rows(suppressWarnings(predict(fit, new, type = "response")))
  )
}
cases <- list(
  case("m1 ~ x + g", "uninormal()"), case("m1 ~ x + g", "uninormal(zero = NULL)", "weights = w"),
  case("m1 ~ x", "uninormal(var.arg = TRUE, zero = NULL)"), case("m1 ~ x", "uninormal(lmean = 'loglink', lsd = 'identitylink')"),
  case("cbind(m1, m2) ~ x", "uninormal()"), case("cbind(m1, m2) ~ x", "uninormal(zero = c('mean2', 'sd2'))"),
  case("m1 ~ x + g", "uninormal(zero = NULL)", "constraints = list('(Intercept)' = diag(2), x = rbind(4, 1), g = rbind(1, 0))"),
  case("m1 ~ x + offset(cbind(t, 0))", "uninormal()"),
  case("p1 ~ x * g + offset(log(t))", "poissonff()"), case("p2 ~ poly(x, 2)", "poissonff()", "weights = w"),
  case("p2 ~ x", "poissonff(link = 'identitylink')"), case("p2 ~ x", "poissonff(link = 'sqrtlink')", in_r = "poissonff(link = powerlink(power = 0.5))"),
  case("p2 ~ x", "poissonff(link = 'reciprocallink')"), case("cbind(p1, p2) ~ x + g", "poissonff(parallel = TRUE)"),
  case("cbind(p1, p2) ~ x", "poissonff()", "weights = cbind(w, t)"),
  case("b1 ~ x + g", "binomialff()"), case("b1 ~ x", "binomialff(link = 'probitlink')", "weights = w"),
  case("b1 ~ x", "binomialff(link = 'clogloglink')"), case("b1 ~ x", "binomialff(link = 'cauchitlink')"),
  case("cbind(hit, miss) ~ x + g", "binomialff()"),
  case("cbind(b1, b2) ~ x", "binomialff(multiple.responses = TRUE)"),
  case("k1 ~ x + g", "negbinomial()"), case("k1 ~ x", "negbinomial(zero = NULL)", "weights = w"),
  case("cbind(k1, k2) ~ x", "negbinomial(zero = -2)"), case("k1 ~ x + offset(log(t))", "negbinomial()"),
  case("k1 ~ x", "negbinomial(lsize = logofflink(offset = -0.5))"), case("k1 ~ x", "negbinomial(lsize = 'logloglink')")
)

fit <- vglm(m1 ~ x + g, uninormal(zero = NULL), d, criterion = "coefficients", epsilon = 1e-11, maxit = 300, half.stepsizing = FALSE)
terms <- predict(fit, type = "terms", se.fit = TRUE)
write_reference("vglm", data = cells(d), newdata = cells(new), cases = cases,
  terms = list(interleave(terms$fitted.values[1:3, ], terms$se.fit[1:3, ])))
