# Simulated studies whose likelihood has a lower maximum too, with the one that metafor finds.
source("common.R")
suppressMessages(library(metafor))
highest <- function(name, right, method, bscov, struct) {
  d <- read.csv(file.path("maxima", paste0(name, ".csv")))
  outcomes <- grep("^y", names(d), value = TRUE)
  entries <- grep("^s", names(d), value = TRUE)
  k <- length(outcomes)
  within <- lapply(seq_len(nrow(d)), function(i) {
    m <- matrix(0, k, k)
    m[lower.tri(m, TRUE)] <- unlist(d[i, entries])
    m + t(m) - diag(diag(m))
  })
  long <- data.frame(study = rep(seq_len(nrow(d)), each = k), outcome = factor(outcomes), time = 1:k, y = by_rows(d[outcomes]), x = rep(d$x, each = k))
  fit <- suppressWarnings(rma.mv(y, bldiag(within), mods = if (right == "1") ~ 0 + outcome else ~ 0 + outcome + outcome:x,
    random = if (struct == "HAR") ~ time | study else ~ outcome | study, struct = struct, data = long, method = toupper(method), control = list(REMLf = FALSE)))
  list(name = unbox(name), data = cells(d), logLik = unbox(as.numeric(logLik(fit))),
    given = c(sprintf("cbind(%s) ~ %s", toString(outcomes), right), toString(entries), sprintf("method=%s, bscov=%s", method, bscov)))
}
write_reference("meta-maxima", cases = list(
  highest("precise-study", "1", "reml", "unstr", "UN"), highest("regression", "x", "ml", "unstr", "UN"),
  highest("many-studies", "x", "ml", "ar1", "HAR"), highest("zero-variances", "1", "ml", "hcs", "HCS")
), cycling = cells(read.csv("maxima/cycling.csv")))
