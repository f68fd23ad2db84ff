# Reference values for the options of equation systems, from systemfit 1.1-28. The data are Kmenta's (1986) and
# Grunfeld's, as Greene (2003) gives them. Both come with systemfit.
source("common.R")
options(warn = -1)
suppressMessages(library(systemfit))
data(Kmenta, GrunfeldGreene)
market <- list(demand = consump ~ price + income, supply = consump ~ price + farmPrice + trend)
result <- function(fit, options) list(method = unbox(fit$method), options = unbox(options), coefficients = by_rows(coef(summary(fit))[, 1:2]),
  residual = by_rows(fit$residCov), mcelroy = summary(fit)$mcelroy.r.squared)
case <- function(method, options, ...) result(systemfit(market, method, data = Kmenta, useMatrix = FALSE, ...), options)

R <- rbind(c(1, 0, 0, -1, 0, 0, 0), c(0, 0, 0, 0, 0, 0, 2))
tied <- function(method, options, ..., rhs = c(10, 0.4)) case(method, sprintf("restrict.matrix=rbind(c(1, 0, 0, -1, 0, 0, 0), c(0, 0, 0, 0, 0, 0, 2)), restrict.rhs=c(%s), %s", toString(rhs), options),
  restrict.matrix = R, restrict.rhs = rhs, ...)
own <- list(~ income + farmPrice + I(trend^2), ~ income + farmPrice + trend + I(income^2))
inst <- "inst=list(~ income + farmPrice + I(trend^2), ~ income + farmPrice + trend + I(income^2))"
forms <- c("IV", "GMM", "Schmidt", "EViews")
M <- diag(6)[c(1:5, 5, 6), ]
M[6, 5] <- 2
cases <- c(
  list(
    tied("OLS", "useMatrix=FALSE"), tied("OLS", "singleEqSigma=TRUE", singleEqSigma = TRUE), case("OLS", "singleEqSigma=FALSE", singleEqSigma = FALSE),
    tied("OLS", "centerResiduals=TRUE", centerResiduals = TRUE), tied("WLS", "centerResiduals=TRUE", centerResiduals = TRUE),
    tied("SUR", "control=systemfit.control(centerResiduals=TRUE, maxiter=100)", centerResiduals = TRUE, maxiter = 100),
    tied("SUR", "residCovRestricted=FALSE", residCovRestricted = FALSE), tied("WLS", "residCovRestricted=FALSE", residCovRestricted = FALSE),
    tied("SUR", "residCovWeighted=TRUE", residCovWeighted = TRUE),
    tied("SUR", "residCovWeighted=TRUE, residCovRestricted=FALSE", residCovWeighted = TRUE, residCovRestricted = FALSE),
    tied("3SLS", paste(inst, "residCovWeighted=TRUE", sep = ", "), inst = own, residCovWeighted = TRUE),
    case("SUR", sprintf("restrict.regMat=rbind(%s)", toString(apply(M, 1, function(row) sprintf("c(%s)", toString(row))))), restrict.regMat = M),
    case("SUR", "restrict.matrix=c('demand_income - supply_trend', 'supply_price - demand_price'), restrict.rhs=c(0, 0.5)",
      restrict.matrix = c("demand_income - supply_trend = 0", "supply_price - demand_price = 0.5"))
  ),
  lapply(forms, function(form) case("3SLS", paste0(inst, ", method3sls=", form), inst = own, method3sls = form)),
  # Under EViews, systemfit meets a restriction only if it equals 0.
  lapply(forms, function(form) tied("3SLS", paste0(inst, ", maxiter=3, method3sls=", form), inst = own, method3sls = form, maxiter = 3, rhs = c(10, 0.4) * (form != "EViews")))
)

# With a gap, systemfit supplies only the covariance, and the two consistent forms are written out on the rows present.
gaps <- Kmenta
gaps$income[4] <- gaps$trend[9] <- NA
gapped <- local({
  inst <- list(~ income + farmPrice, ~ farmPrice + trend + I(trend^2))
  sigma <- systemfit(market, "3SLS", data = gaps, inst = inst, useMatrix = FALSE)$residCovEst
  stacked <- function(formulas) as.matrix(Matrix::bdiag(lapply(formulas, model.matrix, Kmenta)))[-c(4, 29), ]
  X <- stacked(market)
  Z <- qr.Q(qr(stacked(inst)))
  y <- rep(Kmenta$consump, 2)[-c(4, 29)]
  omega <- (sigma %x% diag(20))[-c(4, 29), -c(4, 29)]
  weights <- list(GMM = Z %*% solve(t(Z) %*% omega %*% Z, t(Z)), Schmidt = tcrossprod(Z) %*% solve(omega, tcrossprod(Z)))
  lapply(names(weights), function(form) {
    A <- solve(t(X) %*% weights[[form]] %*% X, t(X) %*% weights[[form]])
    list(options = unbox(paste0("inst=list(~ income + farmPrice, ~ farmPrice + trend + I(trend^2)), method3sls=", form)),
      coefficients = by_rows(cbind(A %*% y, sqrt(diag(A %*% omega %*% t(A))))))
  })
})

shared <- ~ income + farmPrice + trend
hausman <- lapply(list(list("inst=~ income + farmPrice + trend", shared), list(inst, own)), function(given) {
  fits <- lapply(c("2SLS", "3SLS"), function(method) systemfit(market, method, data = Kmenta, inst = given[[2]], useMatrix = FALSE))
  test <- hausman.systemfit(fits[[1]], fits[[2]])
  list(options = unbox(given[[1]]), values = as.numeric(c(test$statistic, test$parameter, test$p.value)))
})
sur <- systemfit(market, "SUR", data = Kmenta, useMatrix = FALSE)
tests <- lapply(c("FT", "F", "Chisq"), function(test) {
  table <- linearHypothesis(sur, c("demand_price = supply_farmPrice", "supply_trend = 0.3"), test = test)
  list(test = unbox(test), values = c(table[2, 3], 2, if (test != "Chisq") table[2, 1], table[2, 4]))
})

# systemfit takes a long panel through plm, so the firms are spread across columns here, and pooled by a matrix.
wide <- reshape(transform(GrunfeldGreene, firm = as.integer(factor(as.character(firm)))), direction = "wide", idvar = "year", timevar = "firm")
equations <- lapply(1:5, function(k) as.formula(sprintf("invest.%d ~ value.%d + capital.%d", k, k, k)))
panel <- function(method, options, pooled = FALSE, ...) {
  result(systemfit(equations, method, data = wide, restrict.regMat = if (pooled) rep(1, 5) %x% diag(3), useMatrix = FALSE, ...), options)
}
panels <- list(
  panel("OLS", ""), panel("SUR", "methodResidCov=noDfCor", methodResidCov = "noDfCor"), panel("OLS", "pooled=TRUE", TRUE),
  panel("SUR", "pooled=TRUE, methodResidCov=noDfCor, residCovWeighted=TRUE", TRUE, methodResidCov = "noDfCor", residCovWeighted = TRUE)
)
write_reference("system-options", kmenta = cells(Kmenta), cases = cases, gaps = cells(gaps), gapped = gapped, hausman = hausman, tests = tests, grunfeld = cells(GrunfeldGreene), panels = panels)
