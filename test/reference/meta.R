# Reference values for meta-analysis, from metafor 3.8 converged tightly. The data are simulated.
source("common.R")
suppressMessages(library(metafor))
options(warn = -1)
set.seed(31)
n <- 24
sds <- matrix(runif(3 * n, 0.1, 0.4), n)
within <- lapply(1:n, function(i) signif(outer(sds[i, ], sds[i, ]) * (0.3 + 0.7 * diag(3)), 5))
dose <- round(runif(n, 0, 2), 2)
truth <- chol(outer(c(0.5, 0.7, 0.4), c(0.5, 0.7, 0.4)) * (0.5 + diag(3) / 2))
y <- t(sapply(1:n, function(i) signif(dose[i] * c(0.3, 0, -0.2) + drop(rnorm(3) %*% truth + rnorm(3) %*% chol(within[[i]])), 5)))
d <- data.frame(dose, y, t(sapply(within, function(s) s[lower.tri(s, TRUE)])))
names(d) <- c("dose", "a", "b", "c", "v11", "v21", "v31", "v22", "v32", "v33")
gaps <- d
gaps[c(2, 5, 11), c("a", "v11", "v21", "v31")] <- NA
gaps[c(5, 7), c("c", "v31", "v32", "v33")] <- NA
tables <- list(data = d, gaps = gaps)

several <- function(method, bscov, struct, table = "data") {
  long <- data.frame(study = rep(1:n, each = 3), outcome = factor(c("a", "b", "c")), time = 1:3, y = by_rows(tables[[table]][2:4]), dose = rep(dose, each = 3))
  design <- model.matrix(~ 0 + outcome + outcome:dose, long)[, c(1, 4, 2, 5, 3, 6)]
  random <- if (struct == "HAR") ~ time | study else ~ outcome | study
  fit <- if (method == "fixed") rma.mv(y, bldiag(within), mods = design, intercept = FALSE, data = long) else
    rma.mv(y, bldiag(within), mods = design, intercept = FALSE, random = random, struct = struct, data = long, method = toupper(method),
      control = list(REMLf = FALSE, optimizer = "optim", optmethod = "BFGS", reltol = 1e-15, maxit = 2000))
  between <- if (method == "fixed") matrix(0, 3, 3) else fit$G
  if (method == "fixed") fit <- rma.mv(y, bldiag(within), mods = design, intercept = FALSE, data = long, method = "ML")
  list(options = unbox(sprintf("method=%s, bscov=%s", method, bscov)), table = unbox(table), coefficients = by_rows(cbind(coef(fit), fit$se)), vcov = by_rows(vcov(fit)),
    between = by_rows(between), logLik = as.numeric(logLik(fit)), AIC = AIC(fit), BIC = BIC(fit), Q = fit$QE, Q.p = fit$QEp)
}
structures <- c(unstr = "UN", diag = "DIAG", id = "ID", cs = "CS", hcs = "HCS", ar1 = "HAR")
cases <- c(
  unname(Map(several, "reml", names(structures), structures)), unname(Map(several, "ml", names(structures), structures, "gaps")),
  list(several("reml", "unstr", "UN", "gaps"), several("fixed", "unstr", "UN", "gaps"))
)

one <- function(method, in_r, formula) {
  fit <- rma(as.formula(formula), v11, data = d, method = in_r, control = list(threshold = 1e-14, maxiter = 1000, REMLf = FALSE))
  shrunk <- blup(fit)
  limits <- if (formula == "a ~ 1") predict(fit) else predict(fit, newmods = 1.5)
  list(method = unbox(method), formula = unbox(formula), coefficients = by_rows(cbind(coef(fit), fit$se)), tau = sqrt(fit$tau2), Q = fit$QE, I2 = if (in_r == "DL") fit$I2,
    prediction = if (in_r != "EE") c(limits$pred, limits$pi.lb, limits$pi.ub), blup = by_rows(cbind(shrunk$pred, shrunk$se, shrunk$pi.lb, shrunk$pi.ub)),
    weights = if (formula == "a ~ 1") unname(weights(fit)), pearson = unname(residuals(fit, type = "pearson")))
}
single <- list(one("reml", "REML", "a ~ 1"), one("reml", "REML", "a ~ dose"), one("ml", "ML", "a ~ dose"), one("mm", "DL", "a ~ 1"), one("mm", "DL", "a ~ dose"), one("fixed", "EE", "a ~ 1"))

# The two moment estimators from their definitions, with every study in one large matrix.
dense <- function(table) {
  y <- by_rows(tables[[table]][2:4])
  seen <- !is.na(y)
  y[!seen] <- 0
  X <- do.call(rbind, lapply(dose, function(x) diag(3) %x% t(c(1, x)))) * seen
  block <- function(i) 3 * i - 2:0
  at <- function(psi) {
    W <- matrix(0, 3 * n, 3 * n)
    W[seen, seen] <- solve((bldiag(within) + diag(n) %x% psi)[seen, seen])
    H <- X %*% solve(t(X) %*% W %*% X) %*% t(X) %*% W
    list(W = W, H = H, r = drop(y - H %*% y))
  }
  clip <- function(m) with(eigen((m + t(m)) / 2), vectors %*% diag(pmax(values, 0)) %*% t(vectors))
  traced <- function(m) Reduce(`+`, lapply(1:n, function(i) (m %*% diag(seen))[block(i), block(i)]))
  fixed <- at(matrix(0, 3, 3))
  expected <- function(m) as.vector(traced(fixed$W %*% (diag(3 * n) - fixed$H) %*% m %*% t(diag(3 * n) - fixed$H)))
  units <- sapply(1:9, function(k) expected(diag(n) %x% matrix(1:9 == k, 3)))
  mm <- clip(matrix(solve(units, as.vector(traced(fixed$W %*% outer(fixed$r, fixed$r))) - expected(bldiag(within))), 3))
  vc <- matrix(0, 3, 3)
  for (step in 1:100) {
    now <- at(vc)
    parts <- lapply(1:n, function(i) {
      e <- with(eigen(diag(3) - now$H[block(i), block(i)]), Re(vectors %*% diag(values^-0.5) %*% solve(vectors, now$r[block(i)])))
      (tcrossprod(e) - within[[i]]) * outer(seen[block(i)], seen[block(i)])
    })
    vc <- clip(Reduce(`+`, parts) / tcrossprod(matrix(seen, 3)))
  }
  # Each study's true effects are a linear function of all the results, which gives the covariance of their errors.
  now <- at(mm)
  G <- diag(n) %x% mm
  full <- do.call(rbind, lapply(dose, function(x) diag(3) %x% t(c(1, x))))
  A <- full %*% solve(t(X) %*% now$W %*% X) %*% t(X) %*% now$W + G %*% now$W %*% (diag(3 * n) - now$H)
  errors <- A %*% (bldiag(within) + G) %*% t(A) - A %*% G - G %*% t(A) + G
  list(table = unbox(table), mm = by_rows(mm), vc = by_rows(vc), blup = by_rows(cbind(A %*% y, sqrt(diag(errors)))))
}
write_reference("meta", data = cells(d), gaps = cells(gaps), cases = cases, single = single, moments = lapply(names(tables), dense))
