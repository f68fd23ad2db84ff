# Reference values for effect sizes, Knapp and Hartung's intervals, limits of tau, leaving out, Egger's test and
# groups, from metafor 3.8 converged tightly. The data are simulated.
source("common.R")
suppressMessages(library(metafor))
options(warn = -1)
set.seed(47)

# The last rows have a zero in each place in turn, then none but zeros.
n <- 8
reported <- data.frame(
  a = c(rbinom(3, 40, 0.3), 0, 40, 7, 9, 0), n1 = 40, c = c(rbinom(3, 55, 0.4), 5, 20, 0, 55, 0), n2 = 55,
  m1 = round(runif(n, 5, 9), 1), s1 = round(runif(n, 1, 3), 1), k1 = c(2, 3, sample(5:900, n - 2)),
  m2 = round(runif(n, 5, 9), 1), s2 = round(runif(n, 1, 3), 1), k2 = c(2, 4, sample(5:900, n - 2)), r = round(runif(n, -0.9, 0.9), 2)
)
reported[3, c("m1", "m2")] <- -reported[3, c("m1", "m2")]
effect <- function(measure, columns, sizes) list(measure = unbox(measure), columns = unbox(columns), values = by_rows(cbind(sizes$yi, sizes$vi)))
counts <- function(measure) effect(measure, "events1=a, n1=n1, events2=c, n2=n2",
  with(reported, escalc(measure, ai = a, n1i = n1, ci = c, n2i = n2, add = if (measure == "RD") 0 else 0.5)))
means <- function(measure) effect(measure, "mean1=m1, sd1=s1, n1=k1, mean2=m2, sd2=s2, n2=k2",
  with(reported, escalc(measure, m1i = m1, sd1i = s1, n1i = k1, m2i = m2, sd2i = s2, n2i = k2)))
effects <- c(lapply(c("RR", "OR", "RD"), counts), lapply(c("MD", "SMD", "ROM"), means), list(
  effect("ZCOR", "r=r, n=n2", with(reported, escalc("ZCOR", ri = r, ni = n2))),
  effect("PLO", "events=a, n=n1", with(reported, escalc("PLO", xi = a, ni = n1)))
))

n <- 30
lab <- sample(c(1:9, sample(8, n - 9, TRUE)))
d <- data.frame(study = paste0("S", 1:n), lab = LETTERS[lab], x = round(runif(n, 0, 2), 2), va = round(runif(n, 0.01, 0.2), 3), vb = round(runif(n, 0.02, 0.1), 3))
shared <- matrix(rnorm(18), 9) %*% chol(matrix(c(0.4, 0.15, 0.15, 0.3), 2))
own <- matrix(rnorm(2 * n), n) %*% chol(matrix(c(0.2, 0.05, 0.05, 0.15), 2))
d$a <- round(0.3 * d$x + shared[lab, 1] + own[, 1] + rnorm(n, 0, sqrt(d$va)), 3)
d$b <- round(shared[lab, 2] + own[, 2] + rnorm(n, 0, sqrt(d$vb)), 3)
d$b[c(3, 8, 20)] <- NA
tight <- list(threshold = 1e-13, maxiter = 1000, REMLf = FALSE)
table_of <- function(fit) by_rows(with(fit, cbind(beta, se, zval, pval, ci.lb, ci.ub)))

one <- function(formula, method, in_r, test) {
  fit_to <- function(rows) rma(as.formula(formula), va, data = d[rows, ], method = in_r, test = test, control = tight)
  fit <- fit_to(1:n)
  new <- if (formula == "a ~ 1") predict(fit, transf = exp) else predict(fit, newmods = 1.5, transf = exp)
  shrunk <- blup(fit)
  egger <- regtest(fit, model = "lm")
  left_out <- function(i) with(fit_to(-i), cbind(beta, se, ci.lb, ci.ub, sqrt(tau2), 100 * (1 - (k - p) / QE), pval))
  list(formula = unbox(formula), options = unbox(sprintf("method=%s, test=%s", method, test)), coefficients = table_of(fit),
    confidence = with(new, c(pred, ci.lb, ci.ub)), prediction = with(new, c(pred, pi.lb, pi.ub)),
    limits = unname(confint(fit, control = list(tol = 1e-13))$random["tau", 2:3]),
    blup = by_rows(with(shrunk, cbind(pred, se, pi.lb, pi.ub))), studentized = rstandard(fit)$z,
    egger = unname(c(egger$pval, egger$zval, egger$dfs, tail(coef(summary(egger$fit)), 1)[1:2])),
    leftOut = by_rows(do.call(rbind, lapply(1:n, left_out))))
}
single <- list(one("a ~ 1", "reml", "REML", "z"), one("a ~ x", "reml", "REML", "knha"), one("a ~ 1", "mm", "DL", "knha"), one("a ~ x", "ml", "ML", "z"))

search <- list(REMLf = FALSE, optimizer = "optim", optmethod = "BFGS", reltol = 1e-15, maxit = 2000)
grouped <- function(formula, method) {
  fit_to <- function(rows) rma.mv(as.formula(formula), va, random = ~ 1 | lab / study, data = d[rows, ], method = toupper(method), control = search)
  fit <- fit_to(1:n)
  new <- if (formula == "a ~ 1") predict(fit) else predict(fit, newmods = 1.5)
  list(formula = unbox(paste(formula, "+ (1 | lab)")), method = unbox(method), coefficients = table_of(fit), deviations = sqrt(fit$sigma2),
    criteria = c(logLik(fit), AIC(fit), BIC(fit)), prediction = with(new, c(pred, pi.lb, pi.ub)),
    pearson = unname(residuals(fit, type = "pearson")), studentized = rstandard(fit)$z, leverage = unname(hatvalues(fit)),
    cooks = unname(cooks.distance(fit, reestimate = FALSE)) / fit$p, robust = robust(fit, d$lab, adjust = FALSE)$se * sqrt(9 / 8),
    weights = if (formula == "a ~ 1") unname(weights(fit, type = "rowsum")),
    labs = by_rows(ranef(fit)$lab[unique(d$lab), 1:2]), firstLeftOut = with(fit_to(-1), c(beta[1], se[1], rev(sqrt(sigma2)))))
}
levels <- list(grouped("a ~ 1", "reml"), grouped("a ~ x", "reml"), grouped("a ~ x", "ml"))

long <- data.frame(lab = rep(d$lab, each = 2), study = rep(d$study, each = 2), outcome = factor(c("a", "b")), y = by_rows(d[c("a", "b")]))
S <- bldiag(lapply(1:n, function(i) with(d[i, ], outer(sqrt(c(va, vb)), sqrt(c(va, vb))) * (0.3 + 0.7 * diag(2)))))
X <- do.call(rbind, lapply(d$x, function(x) diag(2) %x% t(c(1, x))))
two <- function(method, bscov, struct) {
  fit <- rma.mv(y, S, mods = X, intercept = FALSE, random = list(~ outcome | study, ~ outcome | lab), struct = c(struct, struct), data = long, method = toupper(method), control = search)
  # The true effects' predictions are a linear function A of all the results, which gives the covariance of their errors.
  G <- diag(n) %x% fit$G + outer(d$lab, d$lab, "==") %x% fit$H
  seen <- !is.na(long$y)
  W <- matrix(0, 2 * n, 2 * n)
  W[seen, seen] <- solve((S + G)[seen, seen])
  hat <- X %*% solve(t(X) %*% W %*% X) %*% t(X) %*% W
  A <- hat + G %*% W %*% (diag(2 * n) - hat)
  errors <- A %*% (S + G) %*% t(A) - A %*% G - G %*% t(A) + G
  list(options = unbox(sprintf("method=%s, bscov=%s, Scor=0.3", method, bscov)), coefficients = table_of(fit), criteria = c(logLik(fit), AIC(fit), BIC(fit)),
    between = by_rows(fit$G), deviations = unname(sqrt(diag(fit$H))), correlation = cov2cor(fit$H)[1, 2],
    blup = by_rows(cbind(A %*% ifelse(seen, long$y, 0), sqrt(diag(errors)))))
}
several <- list(two("reml", "unstr", "UN"), two("ml", "unstr", "UN"), two("reml", "diag", "DIAG"), two("reml", "cs", "CS"))
write_reference("meta-evidence", reported = cells(reported), effects = effects, data = cells(d), single = single, levels = levels, several = several)
