# The worked examples, before and after one cell is edited, from lm, glm.nb, VGAM, systemfit and metafor in R 4.2.2.
source("common.R")
volumes <- data.frame(Volume = c(15, 30, 60))
of_trees <- function(d) {
  fits <- lapply(c(Girth ~ Volume, Height ~ Volume), lm, d)
  list(
    coefficients = unname(unlist(lapply(fits, coef))), fit = by_rows(sapply(fits, predict, volumes)),
    interval = by_rows(do.call(cbind, lapply(fits, predict, volumes, interval = "prediction"))),
    poisson = unname(coef(glm(Height ~ Volume, poisson, d, control = glm.control(1e-14))))
  )
}
edited <- trees
edited$Volume[1] <- 40
looms <- expand.grid(tension = c("L", "M", "H"), wool = c("A", "B"))
breaks <- predict(MASS::glm.nb(breaks ~ wool + tension, warpbreaks, control = glm.control(1e-13, 100)), looms, "response", se.fit = TRUE)
suppressMessages(library(VGAM))
miners <- vglm(cbind(normal, mild, severe) ~ log(exposure.time), propodds, pneumo, epsilon = 1e-14, criterion = "coefficients", maxit = 100)
# With a parameter of each kind for each sex, the fitted chance of no article is the observed share.
no_article <- c(136 / 494, 139 / 421)
data("Kmenta", package = "systemfit")
market <- systemfit::systemfit(list(consump ~ price + income, consump ~ price + farmPrice + trend), "3SLS", ~ income + farmPrice + trend, Kmenta)
demand <- predict(market$eq[[1]], data.frame(price = c(95, 105), income = 100), interval = "prediction")
gums <- metadat::dat.berkey1998
within <- metafor::bldiag(lapply(split(gums[c("v1i", "v2i")], gums$trial), as.matrix))
pool <- function(...) metafor::rma.mv(yi, within, mods = ~ 0 + outcome, random = ~ outcome | trial, struct = "UN", data = gums, ...)
# metafor's search stops at about six digits, so Newton steps on its likelihood finish the job.
pool_at <- function(p) pool(tau2 = exp(p[1:2]), rho = tanh(p[3]))
height <- function(p) as.numeric(logLik(pool_at(p)))
slope <- function(p) apply(diag(3) * 1e-3, 1, function(h) (8 * (height(p + h) - height(p - h)) - height(p + 2 * h) + height(p - 2 * h)) / 12e-3)
top <- with(pool(), c(log(tau2), atanh(rho)))
for (step in 1:3) top <- top - solve(optimHess(top, height), slope(top))
pooled <- pool_at(top)
write_reference("examples", trees = list(of_trees(trees), of_trees(edited)), breaks = list(by_rows(cbind(breaks$fit, breaks$se.fit))),
  miners = list(by_rows(predict(miners, data.frame(exposure.time = c(10, 30, 50)), type = "response"))), articles = list(no_article),
  market = list(by_rows(demand)), trials = list(unname(coef(pooled)[2:1])))
