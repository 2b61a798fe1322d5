# Makes extensions.json: other laws, limits in columns, offsets, two-way clusters, random intercepts and separation.
# It goes on from make.R and make-laws.R. The tests add the same three columns.
d$floor <- d$weight / 4
d$cap <- 2 + d$count / 2
d$zone <- ifelse(d$y == 0 & seq_len(n) <= 80, "arid", d$kind)

survival_fit <- function(terms, left = 0, right = Inf, ...) {
  low <- ifelse(d$y <= left, NA, pmin(d$y, right))
  d$out <- Surv(low, ifelse(d$y >= right, NA, pmax(d$y, left)), type = "interval2")
  do.call(survreg, list(as.formula(paste("out ~", terms)), d, rel.tolerance = 1e-13, ...))
}
answer <- function(terms, options, p, v, loglik) {
  c(list(formula = paste("y ~", terms), options = options), summarise(p, v, loglik))
}
by_survreg <- function(terms, options, ..., dist = "gaussian", variance = function(fit) fit$var) {
  fit <- survival_fit(terms, ..., dist = dist)
  answer(terms, options, parameters(fit), variance(fit), fit$loglik[2])
}
by_cluster <- function(...) function(fit) sandwich::vcovCL(fit, cluster = d[c(...)], type = "HC0")
none <- setNames(list(), character())
more <- list(
  logistic = by_survreg("x + kind", list(dist = "logistic"), dist = "logistic"),
  t = by_survreg("x + kind", list(dist = "t"), dist = "t"),
  tTwoLimits = by_survreg("x", list(dist = "t", df = 3.5, right = 3), right = 3, dist = "t", parms = 3.5),
  logisticCluster = by_survreg("x", list(dist = "logistic", cluster = "firm"), dist = "logistic",
    variance = by_cluster("firm")),
  rowLimits = by_survreg("x + kind", list(left = "floor", right = "cap"), left = d$floor, right = d$cap),
  offset = by_survreg("x + offset(log(weight))", none),
  twoWay = by_survreg("x", list(cluster = c("firm", "year")), variance = by_cluster("firm", "year")),
  poly = by_survreg("poly(x, 3) + poly(weight, 2, raw = TRUE)", none),
  base = by_survreg('relevel(factor(kind), ref = "gamma") + I(!(count > 2))', none)
)

# The rest are maximized by Newton's method on numerical derivatives. The parameters are the intercept and slope of the
# mean, those of log sigma, and then any group sigma. A random intercept is summed over a fine, fixed grid.
grid <- seq(-7, 7, 0.1)
grid_weights <- 0.1 * dnorm(grid)
unit_likelihoods <- function(p, law, has_scale, is_random) {
  sigma <- exp(p[3] + if (has_scale) p[4] * d$x else 0)
  rows <- function(shift) {
    u <- (d$y - p[1] - p[2] * d$x - shift) / sigma
    ifelse(d$y <= 0, law$p(u, log.p = TRUE), law$d(u, log = TRUE) - log(sigma))
  }
  if (!is_random) return(rows(0))
  log(drop(exp(rowsum(sapply(grid * p[length(p)], rows), d$firm)) %*% grid_weights))
}
by_newton <- function(law, options) {
  has_scale <- !is.null(options$scale)
  is_random <- !is.null(options$random)
  units <- function(p) unit_likelihoods(p, law, has_scale, is_random)
  whole <- function(p) sum(units(p))
  start <- c(0.5, 0.8, -0.2, if (has_scale) 0.2, if (is_random) 0.3)
  p <- optim(start, whole, method = "BFGS", control = list(fnscale = -n))$par
  for (step in 1:3) p <- p - solve(hessian(whole, p), grad(whole, p))
  v <- solve(-hessian(whole, p))
  if (!is.null(options$se)) v <- v %*% crossprod(jacobian(units, p)) %*% v
  spread <- if (has_scale) c("scale:(Intercept)", "scale:x") else "log(sigma)"
  names(p) <- c("(Intercept)", "x", spread, if (is_random) "sigmaGroup")

  # Each prediction is a sum over the grid, and the mean of the positive part is a closed form of each law.
  prediction <- function(p, x, type) {
    s <- exp(p[3] + if (has_scale) p[4] * x else 0 * x)
    z <- outer(p[1] + p[2] * x, if (is_random) grid * p[length(p)] else 0, "+") / s
    over <- function(values) drop(values %*% if (is_random) grid_weights else 1)
    df <- law$name$df
    positive <- switch(law$name$dist, logistic = log1p(exp(z)), normal = z * pnorm(z) + dnorm(z),
      t = z * pt(z, df) + (df + z^2) / (df - 1) * dt(z, df))
    switch(type, expected = s * over(positive), probability = over(law$p(z)),
      conditional = s * over(positive) / over(law$p(z)))
  }
  effects <- sapply(c("expected", "probability", "conditional"), function(type) {
    effect <- function(p) mean(prediction(p, d$x + 1e-4, type) - prediction(p, d$x - 1e-4, type)) / 2e-4
    g <- grad(effect, p, method.args = list(d = 1e-2, r = 2))
    list(estimate = effect(p), se = sqrt(drop(g %*% v %*% g)), first = unname(prediction(p, d$x[1:3], type)))
  }, simplify = FALSE)
  result <- c(answer("x", c(law$name, options), p, v, whole(p)), list(effects = effects))
  if (!is_random) return(result)

  variance <- switch(law$name$dist, normal = 1, logistic = pi^2 / 3, t = law$name$df / (law$name$df - 2))
  share <- function(p) {
    within <- variance * mean(exp(2 * (p[3] + if (has_scale) p[4] * d$x else 0)))
    unname(p[length(p)]^2 / (p[length(p)]^2 + within))
  }
  c(result, list(share = list(estimate = share(p), se = sqrt(drop(grad(share, p) %*% v %*% grad(share, p))))))
}
more$tScale <- by_newton(student(3), list(scale = "x", se = "robust"))
more$logisticScale <- by_newton(laws[[2]], list(scale = "x"))
more$random <- by_newton(laws[[1]], list(random = "firm"))
more$randomRobustScale <- by_newton(laws[[1]], list(random = "firm", scale = "x", se = "robust"))
more$randomLogistic <- by_newton(laws[[2]], list(random = "firm"))
more$randomT <- by_newton(student(4), list(random = "firm", scale = "x"))
pooled <- 2 * (more$random$logLikelihood - survival_fit("x", dist = "gaussian")$loglik[2])

# survreg does not notice separation, and sends the level's mean far enough down to stand for minus infinity.
expected <- function(fit, ...) {
  m <- predict(fit, modifyList(d, list(...)))
  m * pnorm(m / fit$scale) + fit$scale * dnorm(m / fit$scale)
}
change <- function(fit, to, from) mean(do.call(expected, c(list(fit), to)) - do.call(expected, c(list(fit), from)))
parted <- suppressWarnings(survival_fit("x + zone", dist = "gaussian", iter.max = 100))
stepped <- survival_fit("x + I(kind == 'beta') + I(count > 2)", dist = "gaussian")
three <- survival_fit("x + kind", dist = "gaussian")
wald <- function(r, value) {
  gap <- r %*% coef(three) - value
  test(drop(t(gap) %*% solve(r %*% three$var[1:4, 1:4] %*% t(r), gap)), nrow(r))
}
jsonlite::write_json(
  list(
    madeBy = R.version.string, fits = more,
    pooledTest = list(statistic = pooled, p = pchisq(pooled, 1, lower.tail = FALSE) / 2),
    separation = list(
      means = as.list(tapply(expected(parted), d$zone, mean)),
      x = change(parted, list(x = d$x + 1e-5), list(x = d$x - 1e-5)) / 2e-5,
      betaLessArid = change(parted, list(zone = "beta"), list(zone = "arid"))
    ),
    conditions = list(
      beta = change(stepped, list(kind = "beta"), list(kind = "alpha")),
      count = change(stepped, list(count = 4), list(count = 1))
    ),
    wald = list(
      "kindbeta = kindgamma" = wald(rbind(c(0, 0, 1, -1)), 0),
      "x + 2 * kindbeta = 0.1, (Intercept) / 2 - kindgamma = 1" =
        wald(rbind(c(0, 1, 2, 0), c(0.5, 0, 0, -1)), c(0.1, 1))
    )
  ),
  "extensions.json", auto_unbox = TRUE, digits = NA, pretty = TRUE, null = "null"
)
