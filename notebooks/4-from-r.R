# %% [markdown]
# # Use pencon from R
#
# R can run pencon's commands and read what they write: tables as CSV, and everything else as JSON. This notebook
# compares the models, fits one of its own and checks that fit against R's `survreg`.
#
# **The filings here are synthetic**, so the figures say nothing about real plans. To use real ones, put the folder that
# `pencon download` wrote after `"run"` below.

# %%
library(jsonlite)
library(survival)

# Runs one command and returns its result as a list. If pencon is on your path, call it in place of node.
pencon <- function(...) {
  messages <- tempfile()
  arguments <- shQuote(c("../dist/src/cli/main.js", ..., "--json"))
  output <- suppressWarnings(system2("node", arguments, stdout = TRUE, stderr = messages))
  if (!is.null(attr(output, "status"))) stop(paste(readLines(messages), collapse = "\n"))
  fromJSON(output)
}

result <- pencon("run", "--out", "output/from-r")
scores <- c("ratioCorrelation", "amountCorrelation")
round(t(sapply(result$models, function(model) sapply(scores, function(score) c(model[[score]], NA)[1]))), 3)

# %% [markdown]
# A result's `warnings` say what you should know before you believe it. Always read them.

# %%
cat(result$warnings, sep = "\n")

# %% [markdown]
# ## The panel
#
# The panel has one row for each plan and year. Read the employer and plan numbers as text, or R will drop their leading
# zeros. `pencon prepare` can also write it as `.dta` or `.parquet`.
#
# `excess_ratio` is the contribution above the legal minimum, as a share of vested liability. It piles up at zero, which
# is why the model is a Tobit.

# %%
panel <- read.csv("output/from-r/panel.csv", colClasses = c(ein = "character", plan_number = "character"))
options(repr.plot.width = 7, repr.plot.height = 4, repr.plot.res = 100)
hist(
  panel$excess_ratio[panel$excess_ratio < 0.5],
  breaks = 50, col = "#0072b2", border = "white",
  main = "Excess contributions (synthetic data)", xlab = "Share of vested liability", ylab = "Plan-years"
)

# %% [markdown]
# ## Your own model, both ways
#
# Make any column in R, write the table, and give it to `pencon fit` with a formula as R would write it. `survreg` fits
# the same model when the outcome is declared to be censored from the left at zero.

# %%
plans <- na.omit(panel[c("synthetic", "excess_ratio", "tnc_excess", "participants")])
plans$size <- ifelse(plans$participants < 100, "small", "large")
write.csv(plans, "output/plans.csv", row.names = FALSE)

fit <- pencon("fit", "output/plans.csv", "--formula", "excess_ratio ~ tnc_excess + size")
ours <- sapply(fit$coefficients, function(term) term$estimate)
censored <- Surv(excess_ratio, excess_ratio > 0, type = "left") ~ tnc_excess + size
theirs <- coef(survreg(censored, plans, dist = "gaussian"))
stopifnot(all.equal(ours, theirs, tolerance = 1e-5))
signif(data.frame(pencon = ours, survreg = theirs), 5)

# %% [markdown]
# ## Projections
#
# `pencon predict` applies a saved rule to a table of plans. Here it projects the last year with the paper's model, and
# R sets the total beside what those plans paid. The rule was calibrated to the run's target, so the two need not agree.

# %%
latest <- panel[panel$plan_year == max(panel$plan_year), ]
write.csv(latest, "output/latest.csv", row.names = FALSE, na = "")
projected <- pencon("predict", "output/from-r/rules/preferred.json", "output/latest.csv", "--out", "output/cash.csv")
cash <- read.csv("output/cash.csv")
totals <- c(minimum = sum(latest$mrcc), paid = sum(latest$contribution), projected = sum(cash$projected_contribution))
data.frame(`synthetic plans, $m` = round(totals / 1e6), check.names = FALSE)
