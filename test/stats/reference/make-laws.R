# Makes laws.json: each law of errors from R's own distribution functions, and its integrals by quadrature.
laws <- list(
  list(name = list(dist = "normal"), d = dnorm, p = pnorm, q = qnorm),
  list(name = list(dist = "logistic"), d = dlogis, p = plogis, q = qlogis)
)
student <- function(df) list(
  name = list(dist = "t", df = df),
  d = function(z, ...) dt(z, df, ...), p = function(z, ...) pt(z, df, ...), q = function(p) qt(p, df)
)
laws <- c(laws, lapply(c(2, 2.5, 3, 4, 30, 200), student))
area <- function(f, from, to) if (from < to) integrate(f, from, to, rel.tol = 1e-11)$value else 0
z <- c(-30, -6, -1.3, 0, 0.4, 5)
chances <- c(1e-12, 0.003, 0.3, 0.5, 0.95)
forecasts <- list(c(0.3, 1, 0), c(-1, 0.5, 2), c(2, 0.7, 1.1))
law_answers <- lapply(laws, function(law) list(
  name = law$name, pdf = law$d(z), cdf = law$p(z), logCdf = law$p(z, log.p = TRUE), quantile = law$q(chances),
  positivePart = sapply(forecasts, function(f) area(function(x) law$p((f[1] - x) / f[2]), 0, Inf)),
  crps = sapply(forecasts, function(f) {
    area(function(x) law$p((x - f[1]) / f[2])^2, 0, f[3]) + area(function(x) law$p((f[1] - x) / f[2])^2, f[3], Inf)
  })
))
jsonlite::write_json(
  list(madeBy = R.version.string, z = z, chances = chances, forecasts = forecasts, laws = law_answers),
  "laws.json", auto_unbox = TRUE, digits = NA, pretty = TRUE
)
