# Prints the seconds that the quickest installed R package takes: Rscript bench/peers.R WORKLOAD FILE FORMULA
given <- commandArgs(TRUE)
rows <- read.csv(given[2], stringsAsFactors = TRUE)
model <- function() as.formula(given[3])
by_vgam <- function(family) list("VGAM", function() VGAM::vglm(model(), getExportedValue("VGAM", family), data = rows))
stacked <- function() {
  data.frame(study = seq_len(nrow(rows)), outcome = rep(c("a", "b", "c"), each = nrow(rows)), x = rows$x,
             y = unlist(rows[c("y1", "y2", "y3")]), v = unlist(rows[c("v1", "v2", "v3")]))
}
peer <- switch(given[1],
  linear = list("stats", function() lm(model(), rows)),
  SUR = list("systemfit", function() systemfit::systemfit(lapply(strsplit(given[3], ";")[[1]], as.formula), "SUR", data = rows)),
  meta = list("metafor", function() {
    metafor::rma.mv(y, v, mods = ~ 0 + outcome + outcome:x, random = ~ outcome | study, struct = "UN", data = stacked(), sparse = TRUE)
  }),
  poissonff = list("stats", function() glm(model(), poisson, rows)),
  negbinomial = list("MASS", function() MASS::glm.nb(model(), rows)),
  zinegbinomial = list("pscl", function() pscl::zeroinfl(model(), rows, dist = "negbin")),
  propodds = list("ordinal", function() ordinal::clm(model(), data = transform(rows, y = ordered(y)))),
  multinomial = list("nnet", function() nnet::multinom(model(), transform(rows, y = factor(y)), Hess = TRUE, trace = FALSE)),
  smooths = list("mgcv", function() mgcv::bam(as.formula(gsub(")", ', bs = "cr")', given[3], fixed = TRUE)), poisson, rows, discrete = TRUE)),
  groups = list("lme4", function() lme4::lmer(model(), rows)),
  `groups-poissonff` = list("glmmTMB", function() glmmTMB::glmmTMB(model(), rows, poisson, REML = TRUE)),
  `linear-550` = list("Matrix", function() {
    X <- Matrix::sparse.model.matrix(model(), rows)
    chol2inv(chol(as.matrix(Matrix::crossprod(X)))) %*% as.numeric(Matrix::crossprod(X, rows$y))
  }),
  `poissonff-550` = list("MatrixModels", function() MatrixModels::glm4(model(), poisson, rows, sparse = TRUE)),
  # These packages would need a dense covariance of order 10,000 for the standard errors.
  `linear-10050` = , `poissonff-10050` = quit(),
  # These two are timed for their own sake, at ten times the rows.
  `SUR-gaps` = , `meta-10` = quit(),
  by_vgam(given[1])
)
if (suppressMessages(require(peer[[1]], character.only = TRUE, quietly = TRUE))) {
  cat(peer[[1]], median(replicate(3, system.time(suppressWarnings(peer[[2]]()))[["elapsed"]])))
}
