# Shared by the scripts in this folder. Run each from here, as in: Rscript linear.R
library(jsonlite)

# A data frame as rows of cells under a header row, with NA as a blank.
cells <- function(d) {
  cell <- function(v) unbox(if (is.factor(v)) as.character(v) else v)
  c(list(names(d)), lapply(seq_len(nrow(d)), function(i) unname(lapply(d[i, , drop = FALSE], cell))))
}

# Row by row, as a spill is read.
by_rows <- function(m) as.vector(t(as.matrix(m)))

# One entry of each list to a line, so that a change shows clearly in a diff.
write_reference <- function(name, ...) {
  json <- function(x) toJSON(x, digits = I(17), na = "null", null = "null")
  parts <- list(...)
  section <- function(key) sprintf('"%s": [\n%s\n]', key, paste(sapply(parts[[key]], json), collapse = ",\n"))
  text <- paste0("{\n", paste(sapply(names(parts), section), collapse = ",\n"), "\n}")
  writeLines(text, paste0(name, ".json"))
}
