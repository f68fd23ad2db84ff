# Reference values for the given structures and other options of a meta-analysis, from metafor 3.8 and from formulas
# written out here. The data are simulated, but for the five trials of Berkey and others (1998), from metadat.
source("common.R")
suppressMessages(library(metafor))
options(warn = -1)
set.seed(32)
n <- 18
d <- data.frame(trial = paste("Trial", 1:n), dose = round(runif(n, 0, 2), 2), base = round(rnorm(n), 2), rho = round(runif(n, -0.2, 0.7), 2))
v <- matrix(round(runif(3 * n, 0.01, 0.15), 3), n)
within <- lapply(1:n, function(i) sqrt(outer(v[i, ], v[i, ])) * (d$rho[i] + (1 - d$rho[i]) * diag(3)))
y <- t(sapply(1:n, function(i) signif(0.3 * d$dose[i] + rnorm(1, 0, 0.4) + rnorm(3, 0, 0.4) + drop(rnorm(3) %*% chol(within[[i]])), 5)))
y[cbind(c(2, 5, 5, 11), c(1, 1, 3, 2))] <- NA
wide <- cbind(d, setNames(data.frame(y, v), c("a", "b", "c", "va", "vb", "vc")))
long <- cbind(d[rep(1:n, each = 3), ], outcome = c("a", "b", "c"), y = by_rows(y), v = by_rows(v))
seen <- !is.na(long$y)
X <- model.matrix(~ 0 + outcome + outcome:dose, long)[, c(1, 4, 2, 5, 3, 6)]
V <- bldiag(within)
# metafor counts its unused parameters too, and each needs the step of its numerical derivative.
tight <- function(parameters) list(REMLf = FALSE, optimizer = "optim", optmethod = "BFGS", reltol = 1e-15, maxit = 2000, ndeps = rep(1e-5, parameters))

result <- function(options, fit, between) list(options = unbox(options), coefficients = by_rows(cbind(coef(fit), fit$se)), between = by_rows(between),
  logLik = as.numeric(logLik(fit)), AIC = AIC(fit))
structured <- function(options, method = "REML", effects = long$y, ...) {
  fit <- rma.mv(effects, V, mods = X, intercept = FALSE, random = ~ outcome | trial, struct = "UN", data = long, method = method, control = tight(9), ...)
  result(options, fit, fit$G)
}
# A multiple of a known matrix is one variance component, with an effect for each row.
shape <- matrix(c(2, 1, 0.5, 1, 3, 1, 0.5, 1, 1), 3)
R <- diag(n) %x% shape
long$row <- rownames(R) <- colnames(R) <- 1:(3 * n)
proportional <- rma.mv(y, V, mods = X, intercept = FALSE, random = ~ 1 | row, R = list(row = R), Rscale = FALSE, data = long, control = tight(5))
cases <- list(
  structured("bscov=unstr"), structured("offset=base", effects = long$y - long$base),
  structured("bscov=cor, Psicor=0.2", rho = rep(0.2, 3)), structured("bscov=cor, Psicor=c(0.5, -0.1, 0.3), method=ml", "ML", rho = c(0.5, -0.1, 0.3)),
  structured("bscov=fixed, Psifix=c(2, 1, 0.5, 3, 1, 1) / 10", tau2 = diag(shape) / 10, rho = cov2cor(shape)[lower.tri(shape)]),
  result("bscov=prop, control=list(Psifix=rbind(c(2, 1, 0.5), c(1, 3, 1), c(0.5, 1, 1)), reltol=1e-8)", proportional, proportional$sigma2 * shape)
)

# Berkey's own estimator: the residuals' products over the studies less the coefficients, less the mean of S.
berkey <- metadat::dat.berkey1998
components <- function(steps) {
  S <- lapply(split(berkey[c("v1i", "v2i")], berkey$trial), as.matrix)
  design <- do.call(rbind, lapply(unique(berkey[c("trial", "year")])$year - 1983, function(x) diag(2) %x% t(c(1, x))))
  psi <- matrix(0, 2, 2)
  for (step in 1:steps) {
    W <- solve(bldiag(S) + diag(5) %x% psi)
    r <- matrix(berkey$yi - design %*% solve(t(design) %*% W %*% design, t(design) %*% W %*% berkey$yi), 2)
    psi <- with(eigen(tcrossprod(r) / (5 - 2) - Reduce(`+`, S) / 5), vectors %*% diag(pmax(values, 0)) %*% t(vectors))
  }
  list(options = unbox(paste0("method=vc, vc.adj=FALSE, maxiter=", steps)), between = by_rows(psi))
}
fit <- rma.mv(yi, bldiag(lapply(split(berkey[c("v1i", "v2i")], berkey$trial), as.matrix)), mods = ~ 0 + outcome + outcome:I(year - 1983),
  random = ~ outcome | trial, struct = "UN", data = berkey, control = tight(6))
write_reference("meta-options", wide = cells(wide), long = cells(long[seen, c("trial", "outcome", "dose", "base", "rho", "y", "v")]), cases = cases,
  berkey = cells(as.data.frame(berkey)[c("trial", "author", "year", "outcome", "yi", "v1i", "v2i")]),
  trials = list(list(options = unbox("method=reml"), between = by_rows(fit$G[2:1, 2:1])), components(1), components(200)))
