# Writes repeated-terms.json: type II tests among collinear terms, each from two separate fits. Run from this folder.
suppressMessages({library(jsonlite); library(sandwich)})
set.seed(5)
n <- 240
shop <- rep(1:80, 3)
d <- data.frame(shop = sprintf("s%02d", shop), town = paste0("t", shop %% 8), region = paste0("r", shop %% 4),
                h = sample(c("a", "b", "c"), n, TRUE), x = round(rnorm(n), 2), u = round(rnorm(n), 2))
d$size <- round(runif(8, 1, 9), 1)[shop %% 8 + 1] * 1e9
d$total <- d$x + d$u
d$y <- round(d$x + shop %% 4 / 3 + rnorm(n), 2)
d$y2 <- round(d$y / 2 + rnorm(n), 2)
d$count <- rpois(n, exp(2 + d$y / 4))
cases <- lapply(c("region + town + x", "town + region + x", "town + size + x", "x + u + total + h", "region + shop + x",
                  "shop + town + size + x", "town + size + h + town:h", "town + x + region:x + town:x"), function(right) {
  labels <- attr(terms(as.formula(paste("~", right))), "term.labels")
  parts <- strsplit(labels, ":")
  linear <- function(kept, response = "y") lm(reformulate(c("1", kept), response), d)
  # At this tolerance glm() misses collinear columns, so it gets only those that lm() keeps.
  counts <- function(kept) {
    fit <- linear(kept)
    glm(d$count ~ 0 + model.matrix(fit)[, !is.na(coef(fit))], poisson, control = list(epsilon = 1e-12))
  }
  full <- linear(labels)
  both <- crossprod(resid(linear(labels, quote(cbind(y, y2)))))
  tests <- sapply(seq_along(labels), function(k) {
    kept <- labels[!sapply(parts, function(other) all(parts[[k]] %in% other))]
    larger <- c(kept, labels[k])
    df <- linear(larger)$rank - linear(kept)$rank
    if (df == 0) return(c(0, NA, NA, NA))
    gain <- crossprod(resid(linear(kept, quote(cbind(y, y2))))) - crossprod(resid(linear(larger, quote(cbind(y, y2)))))
    c(df, gain[1, 1] / df / sigma(full)^2, sum(diag(gain %*% solve(gain + both))), deviance(counts(kept)) - deviance(counts(larger)))
  })
  list(right = right, df = tests[1, ], F = tests[2, ], Pillai = tests[3, ], ratio = tests[4, ])
})
# With size first, town's remaining coefficients are what it adds.
sized <- lm(y ~ size + town + x, transform(d, size = size / 1e9))
own <- grep("town", names(which(!is.na(coef(sized)))), value = TRUE)
robust <- drop(coef(sized)[own] %*% solve(vcovHC(sized, "HC1")[own, own], coef(sized)[own])) / length(own)
write_json(list(data = as.list(d), cases = cases, robust = robust), "repeated-terms.json", digits = 12, auto_unbox = TRUE, na = "null")
