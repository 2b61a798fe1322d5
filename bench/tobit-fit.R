# Prints the log-likelihood, then the milliseconds of each fit.
library(survival)
args <- commandArgs(TRUE)
sizes <- as.numeric(args[-1])
input <- file(args[1], "rb")
d <- as.data.frame(lapply(setNames(nm = c("y", paste0("x", 1:sizes[2]))), function(name) readBin(input, "double", sizes[1])))
formula <- reformulate(names(d)[-1], quote(Surv(y, y > 0, type = "left")))
times <- numeric(sizes[3])
for (i in seq_along(times)) times[i] <- system.time(fit <- survreg(formula, d, dist = "gaussian"))[["elapsed"]]
cat(sprintf("%.10f", fit$loglik[2]), 1000 * times, "\n")
