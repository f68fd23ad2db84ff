# The worked examples, before and after one cell is edited, from lm and glm.nb in R 4.2.2.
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
write_reference("examples", trees = list(of_trees(trees), of_trees(edited)), breaks = list(by_rows(cbind(breaks$fit, breaks$se.fit))))
