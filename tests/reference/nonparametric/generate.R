# Writes the data and expected values in this folder. Run from the repository's root, with R's survival package.
library(survival)
out <- function(x, name) write.csv(x, file.path("tests/reference/nonparametric", name), row.names = FALSE, quote = FALSE, na = "")
set.seed(1)

entry <- round(runif(60, 0, 6)) * rbinom(60, 1, 0.7)
late <- data.frame(entry, time = entry + ceiling(rweibull(60, 1.4, 6)), status = rbinom(60, 1, 0.7), count = sample(3, 60, TRUE))
out(late, "left-truncated.csv")
lower <- round(rweibull(40, 1.5, 8)) * rbinom(40, 1, 0.85)
upper <- lower + sample(c(0, 1, 2, 4, 7, NA), 40, TRUE)
out(subset(data.frame(lower, upper, count = sample(3, 40, TRUE)), is.na(upper) | upper > 0), "overlapping.csv")

steps <- function(name, formula, data, level) {
  fit <- survfit(formula, data, conf.type = "log-log", conf.int = level)
  with(fit, data.frame(data = name, level, time, at_risk = n.risk, failures = n.event, survival = surv,
    survival_se = surv * std.err, lower, upper, hazard = cumhaz, hazard_se = std.chaz)[n.event > 0, ])
}
out(rbind(
  steps("generator-fans", Surv(time, status) ~ 1, read.csv("data/generator-fans.csv"), 0.95),
  steps("left-truncated", Surv(entry, time, status) ~ 1, late[rep(1:60, late$count), ], 0.9)), "steps.csv")

# survfit stops its EM at changes of 5e-5, so a plain EM over every gap and point, run far longer, supplies the digits.
turnbull <- function(path) {
  d <- read.csv(path)
  fit <- survfit(Surv(ifelse(lower == 0 & !is.na(upper), NA, lower), upper, type = "interval2") ~ 1, d, weights = count)
  d$upper[is.na(d$upper)] <- Inf
  ends <- sort(unique(c(d$lower, d$upper[is.finite(d$upper)])))
  grid <- c(ends, ends + 0.25)
  inside <- 1 * ((outer(d$lower, grid, "<") & outer(d$upper, grid, ">=")) | (outer(d$lower, grid, "==") & d$lower == d$upper))
  p <- rep(1 / length(grid), length(grid))
  for (i in 1:50000) p <- p * drop((d$count / drop(inside %*% p)) %*% inside) / sum(d$count)
  data.frame(data = path, time = ends, survfit = summary(fit, ends, extend = TRUE)$surv,
    em = sapply(ends, function(t) round(sum(p[grid > t]), 13)), loglik = sum(d$count * log(inside %*% p)))
}
out(do.call(rbind, lapply(c("data/turbine-part-cracks.csv", "tests/reference/hard-cases/mixed-censoring.csv",
  "tests/reference/nonparametric/overlapping.csv"), turnbull)), "turnbull.csv")
