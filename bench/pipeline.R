# A researcher's script for the same job: zips to a panel, the paper's four Tobits, calibration and correlations.
# It has no tree, bootstrap, out-of-time scores or report. Arguments: the folder of zips, the panel's file
# and the folder of pencon's rate tables.
suppressMessages({ library(data.table); library(survival) })
setDTthreads(0)
args <- commandArgs(TRUE)

read_zips <- function(pattern, columns) {
  rbindlist(lapply(list.files(args[1], pattern, recursive = TRUE, full.names = TRUE), function(zip) {
    csv <- unzip(zip, exdir = tempdir())
    on.exit(unlink(csv))
    setnames(fread(csv, select = unname(columns), integer64 = "double"), names(columns))
  }))
}
sb <- read_zips("^F_SCH_SB_", c(
  ack = "ACK_ID", ein = "SB_EIN", pn = "SB_PN", begin = "SB_PLAN_YEAR_BEGIN_DATE", type = "SB_PLAN_TYPE_CODE",
  assets = "SB_CURR_VALUE_AST_01_AMT", participants = "SB_TOT_PARTCP_CNT", target = "SB_TOT_FNDNG_TGT_AMT",
  vested = "SB_TOT_VSTD_FNDNG_TGT_AMT", tnc = "SB_TGT_NRML_COST_01_AMT", carryover = "SB_CARRYOVER_BOY_TOT_AMT",
  prefunding = "SB_PRE_FNDNG_BOY_TOT_AMT", aftap = "SB_ADJ_FNDNG_TGT_PRCNT", mrc = "SB_FNDNG_RQMT_TOT_AMT",
  paid = "SB_CONTR_ALLOC_CURR_YR_02_AMT", ftap = "SB_FNDNG_TGT_PRCNT", actuarial = "SB_ACTRL_VALUE_AST_AMT",
  retired = "SB_RTD_FNDNG_TGT_AMT", terminated = "SB_TERM_FNDNG_TGT_AMT", active = "SB_ACT_VSTD_FNDNG_TGT_AMT"
))
forms <- rbind(
  read_zips("^F_5500_[0-9]", c(ack = "ACK_ID", final = "FINAL_FILING_IND", codes = "TYPE_PENSION_BNFT_CODE")),
  read_zips("^F_5500_SF_", c(ack = "ACK_ID", final = "SF_FINAL_FILING_IND", codes = "SF_TYPE_PENSION_BNFT_CODE"))
)

p <- forms[sb, on = "ack"][, year := year(begin)]
p <- unique(p[order(ack)], by = c("ein", "pn", "year"), fromLast = TRUE)
for (name in c("tnc", "carryover", "prefunding", "mrc", "paid")) set(p, j = name, value = nafill(as.double(p[[name]]), fill = 0))
p[, `:=`(
  vbl = 1.25 * fcoalesce(as.double(vested), as.double(retired) + terminated + active),
  aftap = fcoalesce(aftap / 100, ftap / 100, (actuarial - carryover - prefunding) / target),
  mrcc = pmax(0, mrc - carryover - prefunding)
)]
p <- p[year %between% c(2008, 2019) & type == 1 & !final %in% 1 & participants > 0 & carryover >= 0 & prefunding >= 0 & assets > 0 & vbl >= 1e4]
p <- p[, funded := assets / vbl][funded %between% c(0.1, 4)]
p[, peak := 0]
for (lag in 1:3) p[p[, .(ein, pn, year = year + lag, before = funded)], on = c("ein", "pn", "year"), peak := pmax(peak, before)]
table_of <- function(name) jsonlite::read_json(file.path(args[3], name))$years
premiums <- table_of("premium-rates.json")[as.character(2008:2019)]
rates <- data.table(
  year = 2008:2019, rate = sapply(premiums, `[[`, "variable"), cap = sapply(premiums, function(one) min(one$cap, Inf)),
  sp500_lag = unlist(table_of("sp500-returns.json")[as.character(2007:2018)])
)
p <- rates[p, on = "year"][, uvbl := pmax(0, vbl - assets)]
excess <- function(amount) pmax(0, (amount - p$mrcc) / p$vbl)
p[, `:=`(
  ratio = excess(paid), tnc_excess = excess(tnc), uvbl_excess = excess(uvbl), log_participants = log(participants),
  aftap80_excess = excess(pmax(0, 0.8 - aftap) * target), maxp3_excess = excess(pmax(0, peak * vbl - assets)),
  vrp_marginal = fifelse(uvbl == 0 | rate * uvbl >= cap * participants, 0, rate), cash_balance = grepl("1C", codes),
  band = relevel(cut(aftap, c(-Inf, 0.75, 0.85, 0.95, 1.1, Inf), right = FALSE), 5)
)]
fwrite(p, args[2])

last <- p[year == max(year)]
for (terms in c(
  "aftap80_excess + uvbl_excess + tnc_excess + maxp3_excess", "tnc_excess",
  "cash_balance + vrp_marginal + band + tnc_excess + sp500_lag + log_participants",
  "vrp_marginal + tnc_excess + sp500_lag + log_participants"
)) {
  # Five iterations are what survreg usually needs. An extreme residual can keep it going, which would flatter pencon.
  formula <- as.formula(paste("Surv(ratio, ratio > 0, type = 'left') ~", terms))
  fit <- suppressWarnings(survreg(formula, p, dist = "gaussian", maxiter = 5))
  index <- predict(fit, last)
  project <- function(shift) last$mrcc + last$vbl * pmax(0, index + shift)
  shift <- uniroot(function(shift) sum(project(shift)) - sum(last$paid), c(-9, 9), tol = 1e-12)$root
  message(cor(project(shift), last$paid))
}
cat(format(colSums(p[, .(ratio, vrp_marginal, tnc_excess, uvbl_excess, aftap80_excess, maxp3_excess)]), digits = 15))
