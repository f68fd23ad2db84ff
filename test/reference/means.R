# Adjusted means and their pairs, from TukeyHSD, pairwise.t.test and the delta method written out.
source("common.R")

tukey <- TukeyHSD(aov(breaks ~ wool + tension, transform(warpbreaks, tension = factor(as.character(tension)))))$tension
feeds <- TukeyHSD(aov(weight ~ feed, chickwts), conf.level = 0.9)$feed
holm <- pairwise.t.test(chickwts$weight, chickwts$feed)$p.value

fit <- glm(breaks ~ wool * tension, quasipoisson, warpbreaks[-(1:4), ], epsilon = 1e-14)
quasi <- sapply(c("H", "L", "M"), function(level) {
  x <- model.matrix(~ wool * tension, transform(fit$data, tension = factor(level, levels(warpbreaks$tension))))
  mu <- exp(drop(x %*% coef(fit)))
  gradient <- colMeans(mu * x)
  c(mean(mu), sqrt(drop(gradient %*% vcov(fit) %*% gradient)))
})

write_reference("means",
  chicks = cells(chickwts),
  expected = list(list(
    tukey = by_rows(tukey), feeds = by_rows(feeds), holm = holm[!is.na(holm)], quasi = as.vector(quasi),
    range = qtukey(0.95, 3, Inf) / sqrt(2)
  ))
)
