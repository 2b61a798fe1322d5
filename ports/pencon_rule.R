# Applies a pencon contribution rule to a table of plans. Copy this file: it needs only R 4.0 and jsonlite.
#
#   > pencon <- new.env()
#   > source("pencon_rule.R", local = pencon)
#   > rule <- pencon$load_rule("results/rules/dynamic.json")
#   > pencon$project_plans(rule, plans, mode = "expected") # the data frame, with projected_contribution added
#
# As a script it prints the CSV that `pencon predict` does:
#
#   Rscript pencon_rule.R RULE TABLE [--mode point|expected|draw] [--seed N] [--keep COLUMNS]
#
# Amounts are dollars, and ratios are fractions. pencon's docs/rules.md defines the facts and the format, and
# docs/recipes/python-or-r.md shows a simulation. This file is part of pencon, and has its MIT licence.

format_versions <- 1:3

refuse <- function(...) stop(..., call. = FALSE)
caution <- function(...) warning(..., call. = FALSE)
or_else <- function(value, otherwise) if (is.null(value)) otherwise else value
field_of <- function(items, name) vapply(items, function(item) as.numeric(item[[name]]), 0)

# ---- Arithmetic ----

# A condition gives 1 or 0. R's own & and | already let one side decide when the other is blank, as the format does.
operations <- c(
  mget(c("+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!=", "&", "|"), envir = baseenv()),
  mget(c("log", "log1p", "log2", "log10", "exp", "sqrt", "abs", "pmax", "pmin"), envir = baseenv()),
  "^" = function(a, b) ifelse(is.na(b), NA, a^b)
)

# The broken line through points in ascending order, held level beyond its ends.
interpolate <- function(xs, ys, x) {
  if (xs[1] >= xs[length(xs)]) return(ifelse(x <= xs[1], ys[1], ys[length(ys)]))
  stats::approx(xs, ys, x, rule = 2)$y
}

# ---- The laws of the errors ----

# The error that stands at the same percentile of its own law as the shock does of the normal.
error_at <- function(shock, errors) {
  # The laws are symmetric, and a chance near 0 is held more exactly than one near 1.
  chance <- stats::pnorm(-abs(shock))
  switch(errors$dist,
    normal = shock,
    logistic = -sign(shock) * stats::qlogis(chance),
    t = -sign(shock) * stats::qt(chance, errors$df)
  )
}

# The mean of max(0, index + sigma * error).
mean_of_positive_part <- function(index, sigma, errors) {
  z <- index / sigma
  df <- errors$df
  switch(errors$dist,
    normal = index * stats::pnorm(z) + sigma * stats::dnorm(z),
    logistic = sigma * (pmax(z, 0) + log1p(exp(-abs(z)))),
    t = index * stats::pt(z, df) + sigma * stats::dt(z, df) * (df + z^2) / (df - 1)
  )
}

# ---- pencon's random numbers ----

# R has no unsigned integers, so 32 bits are held in a double and worked on in halves.
xor_shifted <- function(bits, places) {
  shifted <- bits %/% 2^places
  bitwXor(bits %/% 2^16, shifted %/% 2^16) * 2^16 + bitwXor(bits %% 2^16, shifted %% 2^16)
}

times <- function(a, b) (((a %/% 2^16) * b) %% 2^16 * 2^16 + (a %% 2^16) * b) %% 2^32

# MurmurHash3's finalizer.
scramble <- function(bits) {
  bits <- times(xor_shifted(bits, 16), 0x85ebca6b)
  xor_shifted(times(xor_shifted(bits, 13), 0xc2b2ae35), 16)
}

# The sfc32 generator, less its first 16 numbers. Each call of the result gives the next number of every stream.
uniforms <- function(seed, streams) {
  state <- list(a = 0x9e3779b9, b = scramble(seed), c = scramble(streams %% 2^32), counter = 1)
  uniform <- function() {
    bits <- (state$a + state$b + state$counter) %% 2^32
    rotated <- (state$c %% 2^11) * 2^21 + state$c %/% 2^11
    state <<- list(
      a = xor_shifted(state$b, 9), b = (9 * state$c) %% 2^32, c = (rotated + bits) %% 2^32, counter = state$counter + 1
    )
    (bits + 0.5) / 2^32
  }
  for (i in 1:16) uniform()
  uniform
}

# Each row's two shocks, by Marsaglia's polar method.
normal_pairs <- function(seed, streams) {
  uniform <- uniforms(seed, streams)
  shock <- decision_shock <- rep(NA_real_, length(streams))
  while (anyNA(shock)) {
    x <- 2 * uniform() - 1
    y <- 2 * uniform() - 1
    squared_radius <- x * x + y * y
    done <- is.na(shock) & squared_radius < 1
    stretch <- sqrt(-2 * log(squared_radius[done]) / squared_radius[done])
    shock[done] <- x[done] * stretch
    decision_shock[done] <- y[done] * stretch
  }
  list(shock = shock, decision_shock = decision_shock)
}

# ---- Cells. A column is numbers or text, and a blank in either is NA. ----

blank_codes <- c(
  "", "NA", "N/A", "n/a", "N.A.", "n.a.", "<NA>", "NaN", "nan", "NAN", "NaT", "NULL", "Null", "null", "(null)",
  "<NULL>", "\\N", paste0(".", c("", "_", letters, LETTERS))
)
is_number <- function(text) grepl("^[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?$", text, perl = TRUE)

# A number gets the fewest digits that read back as the same number.
to_text <- function(cells) {
  if (is.numeric(cells) && !is.object(cells)) {
    text <- rep(NA_character_, length(cells))
    for (digits in 15:17) {
      redo <- which(!is.na(cells) & (is.na(text) | as.numeric(text) != cells))
      text[redo] <- sprintf("%.*g", digits, cells[redo] + 0)
    }
    return(text)
  }
  # An apostrophe keeps a spreadsheet from running a cell as a formula.
  text <- sub("^'(?=[\\d=+@-])", "", trimws(enc2utf8(as.character(cells))), perl = TRUE)
  replace(text, text %in% blank_codes, NA)
}

to_number <- function(text) {
  values <- rep(NA_real_, length(text))
  plain <- is_number(text)
  values[plain] <- as.numeric(text[plain])
  values[!plain] <- c(true = 1, false = 0, inf = Inf, infinity = Inf)[tolower(text[!plain])]
  values
}

to_column <- function(cells) {
  if (is.numeric(cells)) return(as.numeric(cells))
  text <- to_text(cells)
  is_code <- grepl("^(0\\d+|\\d{16,})$", text, perl = TRUE) # These digits would not survive as a number.
  if (all(is.na(text) | (is_number(text) & !is_code))) as.numeric(text) else text
}

# One key for the ways in which programs write one code, such as 007, 7 and 7.0, or TRUE and True.
spelling_key <- function(text) {
  text <- ifelse(tolower(text) %in% c("true", "false"), toupper(text), text)
  text <- sub("^(\\d\\d)-(\\d{7})$", "\\1\\2", text, perl = TRUE)
  sub("^\\+?(-?)0*(\\d+)(?:\\.0*|(\\.\\d+))?$", "\\1\\2\\3", text, perl = TRUE)
}

# Each cell's place among the levels, from 1. It is 0 for any other value, and blank for a blank.
places_among <- function(column, levels) {
  if (is.numeric(column)) {
    places <- match(column, to_number(levels), 0)
  } else {
    places <- ifelse(column %in% levels, match(column, levels), match(spelling_key(column), spelling_key(levels), 0))
  }
  replace(as.numeric(places), is.na(column), NA)
}

# The days from 1970-01-01 to a date that is written with its year first.
to_days <- function(text) {
  text <- sub("^(\\d{4})(\\d\\d)(\\d\\d)", "\\1-\\2-\\3", chartr("/T", "- ", sub("Z$", "", text)))
  text[!grepl("^\\d{4}-\\d\\d?-\\d\\d?( \\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?)?$", text)] <- NA
  text <- paste0(text, ifelse(grepl(" ", text), ":00", " 00:00:00")) # strptime ignores whatever is left over.
  as.numeric(as.POSIXct(text, tz = "UTC", format = "%Y-%m-%d %H:%M:%OS")) / 86400
}

# ---- Facts ----

# By plan year: PBGC's variable-rate premium, its cap for each participant, and the S&P 500's return of the year before.
rate_years <- 2008:2026
rates <- list(
  vrp_rate = c(9, 9, 9, 9, 9, 9, 14, 24, 30, 34, 38, 43, 45, 46, 48, 52, 52, 52, 52) / 1000,
  vrp_cap = c(Inf, Inf, Inf, Inf, Inf, 400, 412, 418, 500, 517, 523, 541, 561, 582, 598, 652, 686, 717, 751),
  sp500_lag = c(
    0.0549, -0.37, 0.2646, 0.1506, 0.0211, 0.16, 0.3239, 0.1369, 0.0138, 0.1196, 0.2183, -0.0438, 0.3149, 0.184,
    0.2871, -0.1811, 0.2629, 0.2502, 0.1788
  )
)
csec_rate <- 0.009 # The premium rate of cooperatives and small charities.
small_employer_cap <- 5 # Dollars, times the square of the number of participants.

lags_of <- function(stem) paste0(stem, "_ratio_lag", 1:3)
lag_columns <- c(lags_of("excess"), lags_of("paid"))

# The facts that a table may leave out or leave blank. The first three are then 0, and the others unknown.
zero_if_blank <- c("peak_funded", "vrp_exempt", "vrp_capped")
optional <- c(zero_if_blank, "pbgc_insured", "vrp_small_employer", "vrp_csec", lag_columns)
features <- c("cash_balance", "frozen", "lump_sum_window", "annuity_buyout")
positive <- c("vbl", "vested_funding_target", "participants")
not_negative <- c("funding_target", "assets", "mrcc", "credit_balance", "vrp_rate", "vrp_cap")

# A ratio whose median is above this must have been given as a percentage.
largest_median <- c(
  aftap = 15, vbl_funded = 15, peak_funded = 15, prior_funded = 15,
  vrp_rate = 0.5, vrp_marginal = 0.5, vrp_effective = 0.5, effective_rate = 0.5, sp500_lag = 1
)

share <- function(part, whole) ifelse(whole > 0, part / whole, NA)
cash_to_aftap <- function(goal, aftap, target) ifelse(aftap >= goal, 0, (goal - aftap) * target)
damped <- function(ratio) ifelse(!is.na(ratio) & ratio > 0, ratio / (1 + ratio), 0)
mean_of_known <- function(columns) rowSums(columns, na.rm = TRUE) / pmax(1, rowSums(!is.na(columns)))
side_by_side <- function(fact, names) do.call(cbind, lapply(names, fact))

excess_of <- function(amount) function(fact) pmax(0, (fact(amount) - fact("mrcc")) / fact("vbl"))
funded_band <- function(least, under) function(fact) fact("aftap") >= least & fact("aftap") < under

# What one more dollar saves in premium: nothing for a plan that is fully funded, exempt or at its cap.
marginal_premium <- function(fact) {
  rate <- fact("vrp_plan_rate")
  is_uncharged <- fact("vrp_exempt") == 1 | fact("vrp_capped") == 1
  ifelse(is_uncharged | fact("uvbl") == 0 | rate * fact("uvbl") >= fact("vrp_plan_cap"), 0, rate)
}

history_facts <- function(stem) {
  lags <- lags_of(stem)
  summaries <- list(
    last = function(fact) damped(fact(lags[1])),
    zero = function(fact) fact(lags[1]) %in% 0,
    unknown = function(fact) is.na(fact(lags[1])),
    mean = function(fact) damped(mean_of_known(side_by_side(fact, lags)))
  )
  c(
    stats::setNames(summaries, paste0(stem, "_history_", names(summaries))),
    stats::setNames(lapply(lags, function(lag) function(fact) fact(lag)), sprintf("lag(%s_ratio, %d)", stem, 1:3))
  )
}

# Each derived fact's formula. `fact` gives the numbers of any other.
derivations <- c(
  aftap = function(fact) share(fact("actuarial_assets") - fact("credit_balance"), fact("funding_target")),
  mrcc = function(fact) pmax(0, fact("mrc") - fact("credit_balance")),
  excess_ratio = excess_of("contribution"),
  paid_ratio = function(fact) pmax(0, share(fact("contribution"), fact("funding_target"))),
  vbl_funded = function(fact) fact("assets") / fact("vbl"),
  funded_ratio = function(fact) share(fact("assets"), fact("funding_target")),
  active_share = function(fact) share(fact("active_participants"), fact("participants")),
  retired_share = function(fact) share(fact("retired_target"), fact("funding_target")),
  log_participants = function(fact) log(fact("participants")),
  uvbl = function(fact) pmax(0, fact("vbl") - fact("assets")),
  vrp_plan_rate = function(fact) {
    pmin(fact("vrp_rate"), ifelse(fact("pbgc_insured") %in% 0, 0, ifelse(fact("vrp_csec") %in% 1, csec_rate, Inf)))
  },
  vrp_plan_cap = function(fact) {
    lives <- fact("participants")
    pmin(fact("vrp_cap") * lives, ifelse(fact("vrp_small_employer") %in% 1, small_employer_cap * lives^2, Inf))
  },
  vrp_marginal = marginal_premium,
  vrp_effective = function(fact) {
    pmin(fact("vrp_plan_rate"), ifelse(fact("uvbl") == 0, Inf, fact("vrp_plan_cap") / fact("uvbl")))
  },
  aftap80 = function(fact) cash_to_aftap(0.8, fact("aftap"), fact("funding_target")),
  maxp3 = function(fact) pmax(0, fact("peak_funded") * fact("vbl") - fact("assets")),
  tnc_excess = excess_of("tnc"),
  aftap80_excess = excess_of("aftap80"),
  uvbl_excess = excess_of("uvbl"),
  maxp3_excess = excess_of("maxp3"),
  funded_under_75 = funded_band(-Inf, 0.75),
  funded_75_85 = funded_band(0.75, 0.85),
  funded_85_95 = funded_band(0.85, 0.95),
  funded_95_110 = funded_band(0.95, 1.1),
  history_facts("excess"),
  history_facts("paid")
)

# The facts that some nodes read, without looking inside the operations that are `closed`.
columns_in <- function(nodes, closed = NULL) {
  names_in <- function(node) {
    if (node$op == "column") node$name else if (!node$op %in% closed) columns_in(node$args, closed)
  }
  unique(as.character(unlist(lapply(nodes, names_in))))
}

# The facts that `is.na` looks at.
tested_in <- function(nodes) {
  unlist(lapply(nodes, function(node) if (node$op == "is.na") columns_in(node$args) else tested_in(node$args)))
}

value_of <- function(term) or_else(term$value, list(op = "column", name = term$name))

# A table as a rule sees it. `first_row` is the number that messages give to the first plan.
new_facts <- function(rule, table, table_name = "The table", first_row = 1) {
  scale_terms <- if (is.list(rule$sigma)) rule$sigma$terms
  nodes <- lapply(c(rule$terms, rule$decision$terms, scale_terms, rule$factors), value_of)
  read <- columns_in(nodes)
  # A condition may be decided in spite of a blank, and a plan in its first year has no lags.
  spare <- setdiff(read, columns_in(nodes, closed = c("&", "|", "is.na")))
  list(
    rule = rule, table = table, name = table_name, first_row = first_row, size = nrow(table), made = new.env(),
    excused = union(spare, read[startsWith(read, "lag(") | read %in% lag_columns]),
    zeroed = c(zero_if_blank, setdiff(features, intersect(spare, tested_in(nodes))))
  )
}

# The places of the columns of this name or, failing that, of those that differ from it only in case and punctuation.
find_columns <- function(facts, name) {
  loose <- function(text) gsub("[[:punct:] ]", "", tolower(text))
  exact <- which(names(facts$table) == name)
  if (length(exact) > 0) exact else which(loose(names(facts$table)) == loose(name))
}

has_column <- function(facts, name) length(find_columns(facts, name)) > 0

cells_of <- function(facts, name) {
  places <- find_columns(facts, name)
  if (length(places) != 1) refuse(facts$name, " has ", length(places), " columns called ", name, ". It must have one.")
  facts$table[[places]]
}

# Refuses the first row that is faulty, if any is. "%s" in the problem stands for that row's value.
refuse_rows <- function(facts, is_faulty, values, problem) {
  row <- which(is_faulty)[1]
  if (is.na(row)) return(invisible())
  if (!is.null(values)) problem <- sub("%s", to_text(values[row]), problem, fixed = TRUE)
  refuse(facts$name, ", row ", row - 1 + facts$first_row, ": ", problem)
}

parsed <- function(facts, name, column, parse = to_number, need = "a number. Write it in plain digits, as 1234.5.") {
  if (is.numeric(column)) return(column)
  values <- parse(column)
  refuse_rows(facts, is.na(values) & !is.na(column), column, paste(name, "is \"%s\", which is not", need))
  values
}

given_fact <- function(facts, name) {
  column <- to_column(cells_of(facts, name))
  if (!name %in% c(optional, features, facts$excused)) {
    refuse_rows(facts, is.na(column), NULL, paste(name, "is missing. Fill it in."))
  }
  if (!name %in% c(optional, facts$zeroed, positive, not_negative, names(largest_median))) return(column)
  values <- parsed(facts, name, column)
  insist <- function(is_faulty, need) refuse_rows(facts, is_faulty, values, paste(name, "is %s. It must be", need))
  insist(name %in% positive & values <= 0, "positive.")
  insist(name %in% not_negative & values < 0, "zero or more.")
  insist(name != "vrp_cap" & is.infinite(values), "finite.")
  middle <- stats::median(abs(values[values != 0]), na.rm = TRUE)
  if (isTRUE(middle > largest_median[name])) {
    refuse(
      facts$name, ": ", name, " is about ", signif(middle, 6), ", which looks like a percentage. Give it as a fraction."
    )
  }
  replace(values, is.na(values) & name %in% facts$zeroed, 0)
}

rate_by_year <- function(facts, name) {
  years <- numbers(facts, "plan_year")
  refuse_rows(facts, !years %in% rate_years, years, paste0(
    "there is no ", name, " for %s; the rates cover ", min(rate_years), " to ", max(rate_years),
    ". Add the columns vrp_rate, vrp_cap and sp500_lag."
  ))
  rates[[name]][match(years, rate_years)]
}

imputed_vbl <- function(facts) {
  origin <- facts$rule$source
  if (any(origin$vblFactorByPlan, origin$vblFactorByYear) && has_column(facts, "plan_year")) {
    refuse(
      facts$name, " lacks vbl, which pencon imputes for this rule from its own tables of interest rates. ",
      "Add the column vbl, which a panel from pencon prepare has."
    )
  }
  or_else(origin[["vblFactor"]], 1.25) * numbers(facts, "vested_funding_target")
}

derived_fact <- function(facts, name) {
  if (name %in% c("peak_funded", "excess_ratio_lag1", "paid_ratio_lag1")) {
    caution(facts$name, " has no ", name, ", so every plan is taken to have no history.")
  }
  if (name %in% optional) return(rep(if (name %in% zero_if_blank) 0 else NA_real_, facts$size))
  if (name %in% names(rates)) return(rate_by_year(facts, name))
  if (name == "vbl" && has_column(facts, "vested_funding_target")) return(imputed_vbl(facts))
  derivable <- setdiff(names(derivations), if (!has_column(facts, "actuarial_assets")) "aftap")
  if (!name %in% derivable) {
    refuse(facts$name, " lacks ", name, ", which the rule \"", facts$rule$name, "\" needs. Add the column.")
  }
  as.numeric(derivations[[name]](function(other) numbers(facts, other)))
}

# A fact that the table gives is checked and used, and any other is derived.
column_of <- function(facts, name) {
  if (is.null(facts$made[[name]])) {
    assign(name, if (has_column(facts, name)) given_fact(facts, name) else derived_fact(facts, name), facts$made)
  }
  facts$made[[name]]
}

numbers <- function(facts, name) parsed(facts, name, column_of(facts, name))

# ---- Terms ----

# A node's value, in which text stays text.
labels_of <- function(node, facts) {
  switch(node$op,
    text = rep(node$texts[[1]], facts$size),
    column = column_of(facts, node$name),
    evaluate(node, facts)
  )
}

days_of <- function(node, facts) {
  text <- to_text(labels_of(node, facts))
  parsed(facts, or_else(node$name, "a term"), text, to_days, "a date. Write it as 2019-09-30.")
}

holds_dates <- function(column) is.character(column) && grepl("^\\d{4}[-/]\\d\\d?[-/]\\d", column[!is.na(column)][1])

starts_with_any <- function(words, prefixes) Reduce(`|`, lapply(prefixes, startsWith, x = words), FALSE)

# Labels and their numbers take turns in `texts`.
code_of <- function(words, texts) {
  pairs <- matrix(texts, nrow = 2)
  to_number(ifelse(words %in% pairs[1, ], pairs[2, match(words, pairs[1, ])], words))
}

# The radix sort goes by character codes, as pencon does, whatever the locale.
compare_texts <- function(a, b) {
  sorted <- sort(unique(c(a, b)), method = "radix")
  ifelse(spelling_key(a) == spelling_key(b), 0, sign(match(a, sorted) - match(b, sorted)))
}

evaluate <- function(node, facts) {
  if (node$op %in% names(operations)) {
    args <- lapply(node$args, evaluate, facts)
    return(as.numeric(suppressWarnings(do.call(operations[[node$op]], args))))
  }
  labels <- function(place = 1) labels_of(node$args[[place]], facts)
  texts <- as.character(unlist(node$texts))
  as.numeric(switch(node$op,
    number = rep(node$value, facts$size),
    column = if (holds_dates(column_of(facts, node$name))) days_of(node, facts) else numbers(facts, node$name),
    is = places_among(labels(), node$level),
    match = match(places_among(labels(), texts), seq_along(texts)),
    is.na = is.na(labels()),
    as.Date = days_of(node$args[[1]], facts),
    startsWith = starts_with_any(to_text(labels()), texts),
    code = code_of(to_text(labels()), texts),
    compare = compare_texts(to_text(labels(1)), to_text(labels(2))),
    refuse("The rule has the operation \"", node$op, "\", which is not known here. Copy a newer pencon_rule.R.")
  ))
}

# The intercept, as calibrated for the mode, plus each term's coefficient times its value.
index_of <- function(equation, facts, mode) {
  sums <- numeric(facts$size)
  for (term in equation$terms) sums <- sums + term$coefficient * evaluate(value_of(term), facts)
  or_else(equation$calibration$intercept[[mode]], equation$intercept) + sums
}

# ---- The kinds of rule. Each gives every plan's cash. ----

is_total <- function(rule) identical(rule$outcome, "total")

# The least that a rule pays. One of the whole contribution knows no minimum.
floors <- function(rule, facts) if (is_total(rule)) 0 else numbers(facts, "mrcc")

cash_of <- function(ratios, rule, facts) {
  floors(rule, facts) + numbers(facts, if (is_total(rule)) "funding_target" else "vbl") * pmax(0, ratios)
}

times_above_floor <- function(factors, cash, rule, facts) {
  if (is.null(factors)) cash else floors(rule, facts) + factors * (cash - floors(rule, facts))
}

minimum_cash <- function(rule, facts, mode) max(1, rule$multiple) * numbers(facts, "mrcc")

normal_cost_cash <- function(rule, facts, mode) pmax(numbers(facts, "mrcc"), rule$multiple * numbers(facts, "tnc"))

policy_cash <- function(rule, facts, mode) {
  target <- numbers(facts, "funding_target")
  funded <- ifelse(target == 0, 0, numbers(facts, "assets") / target)
  shares <- interpolate(field_of(rule$points, "fundedRatio"), field_of(rule$points, "contribution"), funded)
  pmax(numbers(facts, "mrcc"), rule$multiple * (target * shares))
}

cash_from_past <- function(rule, facts, mode) {
  lags <- lags_of(if (is_total(rule)) "paid" else "excess")
  is_average <- rule$kind == "recent-average"
  past <- side_by_side(function(name) numbers(facts, name), if (is_average) lags else lags[1])
  if (is_average) past <- ifelse(is.na(past), NA, damped(past))
  times_above_floor(rule$multiple, cash_of(mean_of_known(past), rule, facts), rule, facts)
}

# PBGC's decision tree (Panis and Padmanabhan 2021, section 2). The plan's funding decides among five amounts.
tree_cash <- function(rule, facts, mode) {
  limits <- rule$parameters
  fact <- function(name) numbers(facts, name)
  band <- function(bands) field_of(bands, "value")[pmax(1, findInterval(fact("vbl_funded"), field_of(bands, "from")))]
  rate <- fact("vrp_effective")

  least <- pmax(0, fact("mrc") - limits$balanceShareUsed * fact("credit_balance"))
  to_aftap <- cash_to_aftap(limits$aftapTarget, fact("aftap"), fact("funding_target"))
  speed_up <- interpolate(c(limits$speedUpFromRate, limits$speedUpFullRate), c(0, 1), rate)
  to_uvbl <- (band(limits$uvblShares) + (1 - band(limits$uvblShares)) * speed_up) * fact("uvbl")
  to_peak <- band(limits$maxp3Shares) * fact("maxp3")
  weight <- interpolate(field_of(limits$premiumWeights, "rate"), field_of(limits$premiumWeights, "weight"), rate)

  wanted <- ifelse(
    pmax(fact("vbl_funded"), fact("peak_funded")) >= limits$fullyFundedAt,
    pmax(to_uvbl, to_peak, band(limits$tncMultiples) * fact("tnc")),
    weight * (to_uvbl + to_peak) + (1 - weight) * least
  )
  # Each branch below overrides those before it.
  if_under <- function(limit, amount, otherwise) ifelse((fact("aftap") < limit) %in% TRUE, amount, otherwise)
  blend <- (1 - limits$blendAftapShare) * least + limits$blendAftapShare * to_aftap
  wanted <- if_under(limits$aftapTarget, to_aftap, wanted)
  wanted <- if_under(limits$blendBelow, blend, wanted)
  wanted <- if_under(limits$minimumOnlyBelow, least, wanted)
  times_above_floor(rule$multiple, pmax(fact("mrcc"), wanted), rule, facts)
}

tobit_cash <- function(rule, facts, mode) {
  for (fitted in rule$factors) {
    column <- labels_of(fitted$value, facts)
    refuse_rows(facts, places_among(column, unlist(fitted$levels)) == 0, column, paste(
      fitted$name, "is \"%s\", a level that the model was not fitted on. Refit with that level, or leave the row out."
    ))
  }
  errors <- or_else(rule$errors, list(dist = "normal"))
  if (!errors$dist %in% c("normal", "logistic", "t")) {
    refuse("The rule has ", errors$dist, " errors, which are not known here. Copy a newer pencon_rule.R.")
  }
  index <- index_of(rule, facts, mode)
  sigma <- if (is.list(rule$sigma)) exp(index_of(rule$sigma, facts, mode)) else rule$sigma
  ratios <- switch(mode,
    point = index,
    expected = mean_of_positive_part(index, sigma, errors),
    draw = index + sigma * error_at(numbers(facts, "shock"), errors)
  )
  cash_of(ratios, rule, facts)
}

# The minimum, plus a lognormal excess that is paid with some probability.
two_part_cash <- function(rule, facts, mode) {
  leaning <- index_of(rule$decision, facts, mode)
  index <- index_of(rule, facts, mode)
  numbers(facts, "mrcc") + switch(mode,
    point = stats::pnorm(leaning) * exp(index),
    expected = stats::pnorm(leaning) * exp(index + rule$sigma^2 / 2),
    draw = (leaning + numbers(facts, "decision_shock") > 0) * exp(index + rule$sigma * numbers(facts, "shock"))
  )
}

# Each kind has its formula, and the fields that it cannot do without.
kinds <- list(
  "minimum" = list(cash = minimum_cash),
  "normal-cost" = list(cash = normal_cost_cash, fields = "multiple"),
  "policy" = list(cash = policy_cash, fields = c("points", "multiple")),
  "last-year" = list(cash = cash_from_past, fields = "outcome"),
  "recent-average" = list(cash = cash_from_past, fields = "outcome"),
  "tree" = list(cash = tree_cash, fields = "parameters"),
  "tobit" = list(cash = tobit_cash, fields = c("intercept", "terms", "sigma")),
  "two-part" = list(cash = two_part_cash, fields = c("decision", "intercept", "terms", "sigma"))
)

checked <- function(rule, name = "The rule") {
  shown <- function(field) jsonlite::toJSON(rule[[field]], auto_unbox = TRUE, null = "null")
  if (!is.list(rule) || !identical(rule[["format"]], "pencon-rule")) {
    refuse(name, " is not a rule: it lacks \"format\": \"pencon-rule\". Use a file that pencon run writes.")
  }
  if (!is.numeric(rule$formatVersion) || !isTRUE(rule$formatVersion %in% format_versions)) {
    refuse(
      name, " has format version ", shown("formatVersion"), ", and this file reads 1 to ", max(format_versions),
      ". Copy pencon_rule.R from the pencon that wrote the rule."
    )
  }
  if (!isTRUE(rule$kind %in% names(kinds))) refuse(name, " has the kind ", shown("kind"), ", which is not known here.")
  for (field in c("name", "source", kinds[[rule$kind]]$fields)) {
    if (is.null(rule[[field]])) refuse(name, " lacks ", field, ". Correct it, or write the rule again.")
  }
  rule
}

check_whole <- function(name, value) {
  if (!is.numeric(value) || !isTRUE(value >= 0 & value < 2^32 & value %% 1 == 0)) {
    refuse("The ", name, " is ", toString(value), "; it must be a whole number from 0 to 4294967295.")
  }
}

# Refuses cash that is not a number, unless a blank that the rule allows for explains it.
check_cash <- function(cash, facts) {
  if (length(cash) != facts$size) refuse("The rule lacks one of its numbers. Correct it, or write the rule again.")
  has_blank <- Reduce(`|`, lapply(facts$excused, function(name) is.na(column_of(facts, name))), FALSE)
  refuse_rows(facts, is.infinite(cash) | (is.na(cash) & !has_blank), NULL, paste0(
    "the rule \"", facts$rule$name, "\" has no finite value here. ",
    "Look for a blank in one of its terms, or a zero under a logarithm or a division."
  ))
  if (anyNA(cash)) {
    caution(
      "The projection is left blank in ", sum(is.na(cash)), " of ", facts$size, " rows, for want of ",
      paste(sort(facts$excused), collapse = " or "), "."
    )
  }
  replace(cash, is.na(cash), NA)
}

project <- function(facts, mode, seed, index) {
  if (!isTRUE(mode %in% c("point", "expected", "draw"))) {
    refuse("The mode is \"", mode, "\"; it must be point, expected or draw.")
  }
  check_whole("seed", seed)
  check_whole("index", index)
  if (facts$size == 0) return(numeric())
  rule <- facts$rule
  if (mode == "draw" && !is.null(rule$sigma)) {
    shocks <- normal_pairs(seed, index - 1 + seq_len(facts$size))
    list2env(shocks[!vapply(names(shocks), has_column, TRUE, facts = facts)], facts$made)
  }
  cash <- kinds[[rule$kind]]$cash(rule, facts, mode)
  sd <- rule$commonShock$sd
  if (all(mode == "draw", !is.null(sd), has_column(facts, "common_shock"))) {
    cash <- times_above_floor(exp(sd * numbers(facts, "common_shock") - sd^2 / 2), cash, rule, facts)
  }
  check_cash(cash, facts)
}

# ---- What a program calls ----

read_lines <- function(path) {
  connection <- file(if (path == "-") "stdin" else normalizePath(path, mustWork = TRUE))
  on.exit(close(connection))
  lines <- readLines(connection, encoding = "UTF-8", warn = FALSE)
  if (!all(validUTF8(lines))) refuse("it is not in UTF-8")
  sub("^\ufeff", "", lines)
}

# A checked rule, from the path of a rule file or from what jsonlite::read_json makes of one.
load_rule <- function(source) {
  unreadable <- function(problem) {
    refuse(
      source, " cannot be read as a rule (", trimws(conditionMessage(problem)), "). Give one of the files that ",
      "pencon run writes under rules/, which include tree.json and minimum.json."
    )
  }
  rule <- if (is.character(source)) {
    checked(tryCatch(jsonlite::parse_json(paste(read_lines(source), collapse = "\n")), error = unreadable), source)
  } else {
    checked(source)
  }
  if (isTRUE(rule$source$synthetic)) {
    caution("The rule \"", rule$name, "\" comes from synthetic data, and is no evidence about real plans.")
  }
  if (!is.null(rule$intercept) && is.null(rule$calibration)) {
    caution(
      "The rule \"", rule$name, "\" is uncalibrated, so its totals may be far from real ones. ",
      "Set a target with pencon calibrate."
    )
  }
  rule
}

# The data frame of plans, with `projected_contribution` in dollars. That is NA where a term needs a lag that is blank.
#
# The mode "point" ignores the error, "draw" adds a random one, and "expected" is the mean of the draws. A draw depends
# only on `seed` and on `index` plus the row's position, so give each year and scenario its own, or bring the standard
# normal columns `shock` and `decision_shock`. R's own random numbers are left alone.
project_plans <- function(rule, plans, mode = "point", seed = 1, index = 0) {
  if (!is.data.frame(plans)) refuse("The plans must be a data frame.")
  plans$projected_contribution <- project(new_facts(checked(rule), plans), mode, seed, index)
  plans
}

# ---- The script ----

identifiers <- c("ein", "plan_number", "plan_year", "id", "plan_id", "plan", "scenario")
key_widths <- c(ein = 9, plan_number = 3, plan_year = 4)
usage <- "Usage: Rscript pencon_rule.R RULE TABLE [--mode point|expected|draw] [--seed N] [--keep COLUMNS]"

read_table <- function(path, name) {
  read <- function() {
    # The header is read as a row, since R would otherwise take a column without a title for the rows' names.
    lines <- grep("[^[:space:],]", read_lines(path), value = TRUE)
    utils::read.csv(text = lines, header = FALSE, colClasses = "character", na.strings = NULL, fill = FALSE)
  }
  cells <- tryCatch(read(), error = identity, warning = identity)
  if (inherits(cells, "condition")) {
    refuse(name, " cannot be read (", conditionMessage(cells), "). Give a CSV file in UTF-8, with commas.")
  }
  if (nrow(cells) < 2 || (ncol(cells) == 1 && grepl("[;\t|]", cells[1, 1]))) {
    refuse(name, " needs a header and a row for each plan, with commas between the cells.")
  }
  stats::setNames(cells[-1, , drop = FALSE], trimws(unlist(cells[1, ])))
}

# A key in its usual form, such as an EIN with its leading zeros. Any other label stays as it is.
tidied <- function(name, text) {
  if (!name %in% names(key_widths)) return(text)
  digits <- spelling_key(text)
  is_key <- grepl(sprintf("^\\d{1,%d}$", key_widths[[name]]), digits)
  replace(text, is_key, sprintf("%0*d", key_widths[[name]], as.integer(digits[is_key])))
}

# Text that a spreadsheet would run as a formula gets a leading apostrophe.
csv_cells <- function(text) {
  text[is.na(text)] <- ""
  is_formula <- grepl("^[=+@-]", text) & !is_number(sub("%$", "", text))
  text <- paste0(ifelse(is_formula, "'", ""), text)
  ifelse(grepl("[\",;\t\r\n]", text), paste0("\"", gsub("\"", "\"\"", text), "\""), text)
}

parse_arguments <- function(arguments) {
  arguments <- as.character(unlist(strsplit(sub("^(--[a-z]+)=", "\\1\n", arguments), "\n")))
  settings <- list(mode = "point", seed = "1", keep = "")
  flags <- which(startsWith(arguments, "--"))
  named <- substring(arguments[flags], 3)
  files <- arguments[setdiff(seq_along(arguments), c(flags, flags + 1))]
  if (!all(named %in% names(settings), flags < length(arguments), length(files) %in% 1:2)) refuse(usage)
  settings[named] <- arguments[flags + 1]
  c(settings, rule = files[1], table = c(files, "-")[2])
}

# The lines that the script prints for these arguments.
predict_csv <- function(arguments) {
  settings <- parse_arguments(arguments)
  name <- if (settings$table == "-") "Standard input" else settings$table
  rule <- load_rule(settings$rule)
  facts <- new_facts(rule, read_table(settings$table, name), name, first_row = 2)

  kept <- trimws(strsplit(settings$keep, ",")[[1]])
  copied <- union(Filter(function(name) has_column(facts, name), identifiers), kept)
  columns <- sapply(copied, function(name) tidied(name, to_text(cells_of(facts, name))), simplify = FALSE)
  is_synthetic <- has_column(facts, "synthetic") && 1 %in% to_number(to_text(cells_of(facts, "synthetic")))
  if (is_synthetic) caution("The data are synthetic. They show how pencon works, and are no evidence about real plans.")
  if (is_synthetic || isTRUE(rule$source$synthetic)) columns[["synthetic"]] <- "1"
  seed <- utils::type.convert(settings$seed, as.is = TRUE)
  columns[["projected_contribution"]] <- to_text(project(facts, settings$mode, seed, 0))
  c(paste(csv_cells(names(columns)), collapse = ","), do.call(paste, c(unname(lapply(columns, csv_cells)), sep = ",")))
}

main <- function() {
  tell <- function(problem) {
    message("Warning: ", conditionMessage(problem))
    invokeRestart("muffleWarning")
  }
  fail <- function(problem) {
    message("Error: ", conditionMessage(problem))
    quit(status = 2)
  }
  lines <- tryCatch(withCallingHandlers(predict_csv(commandArgs(trailingOnly = TRUE)), warning = tell), error = fail)
  # Writing fails only when the reader, such as `head`, has all that it wants.
  try(writeLines(lines, useBytes = TRUE), silent = TRUE)
}

if (sys.nframe() == 0) main()
