# Writes type-three.json: car's type III tests under sum contrasts. Run from this folder.
suppressMessages({library(car); library(jsonlite); library(sandwich); library(MASS)})
set.seed(4)
n <- 90
d <- data.frame(a = sample(c("p", "q", "r"), n, TRUE, c(3, 2, 2)), b = sample(c("u", "v"), n, TRUE, c(3, 2)),
                c = sample(c("m", "n"), n, TRUE), x = round(runif(n, 1, 5), 2))
d$y <- round(d$x + (d$a == "q") * (d$b == "v") + rnorm(n), 2)
d$y2 <- round(d$y / 2 + (d$a == "r") + rnorm(n), 2)
d$count <- rpois(n, exp(1 + d$y / 5))
d$grade <- cut(d$y + rnorm(n), c(-Inf, 2.5, 4, Inf), labels = FALSE)
options(contrasts = c("contr.sum", "contr.poly"))
slopes <- function(table, column) table[!rownames(table) %in% c("(Intercept)", "Residuals"), column]
formulas <- c("y ~ a * b", "y ~ a * b * c", "y ~ a * x + b", "y ~ a * b * x", "y ~ a * poly(x, 2)", "y ~ a / b",
              "y ~ 0 + a * b", "y ~ a * b + a:b:c", "y ~ a * b + b * c")
linear <- lapply(formulas, function(f) list(formula = f, F = slopes(Anova(lm(as.formula(f), d), type = 3), "F value")))
two <- lm(y ~ a * b, d)
manova <- Anova(lm(cbind(y, y2) ~ a * b, d), type = 3)
pillai <- sapply(manova$SSP[-1], function(h) sum(diag(h %*% solve(h + manova$SSPE))))
counts <- glm(count ~ a * b * x, poisson, d, control = list(epsilon = 1e-13))
ordinal <- polr(factor(grade) ~ a * b, d, control = list(reltol = 1e-14))
columns <- model.matrix(~ a * b, d)
without <- sapply(1:3, function(term) {
  kept <- columns[, !attr(columns, "assign") %in% c(0, term)]
  deviance(polr(factor(d$grade) ~ kept, control = list(reltol = 1e-14))) - deviance(ordinal)
})
write_json(list(
  data = as.list(d), linear = linear, pillai = unname(pillai), ordinal = without,
  robust = slopes(Anova(two, type = 3, white.adjust = "hc3"), "F"),
  ratios = slopes(Anova(counts, type = 3), "LR Chisq"),
  wald = slopes(Anova(counts, type = 3, test.statistic = "Wald", vcov. = sandwich(counts)), "Chisq")
), "type-three.json", digits = 12, auto_unbox = TRUE)
