# Times survreg on the censored file in a folder. Prints name, seconds, answer.
suppressMessages(library(survival))
rows <- read.csv(file.path(commandArgs(TRUE)[1], "censored.csv"), header = FALSE)
job <- function() survreg(Surv(V1, V2) ~ 1, rows, dist = "weibull")$loglik[1]
answer <- job()
cat(sprintf("survreg fit,%.6g,%.15g\n", median(replicate(7, system.time(job())[["elapsed"]])), answer))
