# What `lifetime compare` is timed against, as a whole process.
suppressMessages(library(fitdistrplus))
times <- scan(file.path(commandArgs(TRUE)[1], "bladder.txt"), quiet = TRUE)
cat(sapply(c("weibull", "gamma", "lnorm"), function(family) fitdist(times, family)$loglik), "\n")
