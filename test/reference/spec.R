# The data behind the seeded example of the specification. Its printed results are in the test.
source("common.R")
set.seed(0)
d <- data.frame(y = matrix(rnorm(20), 10), x = matrix(rnorm(30), 10))
write_reference("spec", data = cells(d), newdata = cells(data.frame(x = matrix(rnorm(6), 2))))
