# Makes data.csv (synthetic, seeded) and answers.json (R's results on it).
# Run in this folder: Rscript make.R. Needs survival, sandwich, numDeriv and jsonlite.
library(survival)
library(numDeriv)
set.seed(2021)
n <- 400
d <- data.frame(
  x = round(rnorm(n), 3), dollars = round(rlnorm(n, 16, 1)), year = sample(2009:2019, n, TRUE),
  kind = sample(c("alpha", "beta", "gamma"), n, TRUE), firm = sample(40, n, TRUE),
  count = sample(4, n, TRUE), weight = round(runif(n, 0.2, 3), 2)
)
latent <- with(d, 0.3 + 0.8 * x + 1e-8 * dollars + 0.02 * (year - 2014)^2 - 0.5 * (kind == "beta") +
  rnorm(40)[firm] / 3)
d$y <- round(pmax(0, latent + exp(0.3 * d$x) * rnorm(n)), 4)
write.csv(d, "data.csv", row.names = FALSE)

row_likelihood <- function(mean, sigma, left = 0, right = Inf) {
  ifelse(d$y <= left, pnorm(left, mean, sigma, log.p = TRUE),
    ifelse(d$y >= right, pnorm(right, mean, sigma, FALSE, TRUE), dnorm(d$y, mean, sigma, TRUE)))
}
tobit <- function(terms, left = 0, right = Inf, w = rep(1, n)) {
  d$out <- Surv(ifelse(d$y <= left, NA, pmin(d$y, right)),
    ifelse(d$y >= right, NA, pmax(d$y, left)), type = "interval2")
  survreg(as.formula(paste("out ~", terms)), d, weights = w, dist = "gaussian", x = TRUE, rel.tolerance = 1e-13)
}
summarise <- function(b, v, loglik)
  list(names = names(b), estimate = unname(b), se = unname(sqrt(diag(v))), logLikelihood = loglik)
parameters <- function(fit) c(coef(fit), `log(sigma)` = log(fit$scale))
scores <- function(fit, ...) {
  k <- ncol(fit$x)
  jacobian(function(p) row_likelihood(drop(fit$x %*% p[1:k]), exp(p[k + 1]), ...), parameters(fit))
}
case <- function(terms, options = setNames(list(), character()), meat = NULL, ...) {
  fit <- tobit(terms, ...)
  v <- if (is.null(meat)) fit$var else fit$var %*% meat(scores(fit)) %*% fit$var
  c(list(formula = paste("y ~", terms), options = options), summarise(parameters(fit), v, fit$loglik[2]))
}
clustered <- function(s) crossprod(rowsum(s, d$firm)) * 40 / 39

fits <- list(
  left = case("x + dollars + kind"),
  right = case("x", list(left = NULL, right = 2), left = -Inf, right = 2),
  both = case("x + log(dollars)", list(left = 0.5, right = 2.5), left = 0.5, right = 2.5),
  interactions = case("x * kind + I(x^2)"),
  noIntercept = case("kind + x:factor(count) - 1"),
  robust = case("x + kind", list(se = "robust"), crossprod),
  cluster = case("x + kind", list(cluster = "firm"), clustered),
  frequency = case("x", list(weights = "count", se = "robust"), function(s) crossprod(s * sqrt(d$count)), w = d$count),
  sampling = case("x", list(weights = "weight", weightsKind = "sampling"),
    function(s) crossprod(s * d$weight), w = d$weight),
  weightedCluster = case("x", list(weights = "weight", weightsKind = "sampling", cluster = "firm"),
    function(s) clustered(s * d$weight), w = d$weight)
)

# survreg is given centred years, and its answer is mapped exactly to raw ones.
centred <- tobit("I(year - 2014) + I((year - 2014)^2)")
map <- rbind(c(1, -2014, 2014^2, 0), c(0, 1, -2 * 2014, 0), c(0, 0, 1, 0), c(0, 0, 0, 1))
raw <- setNames(drop(map %*% parameters(centred)), c("(Intercept)", "year", "I(year^2)", "log(sigma)"))
fits$rawYear <- c(list(formula = "y ~ year + I(year^2)"),
  summarise(raw, map %*% centred$var %*% t(map), centred$loglik[2]))

# The scale model, by Newton's method on numerical derivatives.
design <- function(data) model.matrix(~ x + I(x^2) + factor(kind, c("alpha", "beta", "gamma")), data)
scaled <- function(p) sum(row_likelihood(drop(design(d) %*% p[1:5]), exp(p[6] + p[7] * d$x)))
p <- optim(rep(0.1, 7), scaled, method = "BFGS", control = list(fnscale = -1))$par
for (step in 1:4) p <- p - solve(hessian(scaled, p), grad(scaled, p))
v <- solve(-hessian(scaled, p))
names(p) <- c("(Intercept)", "x", "I(x^2)", "kindbeta", "kindgamma", "scale:(Intercept)", "scale:x")
fits$scale <- c(list(formula = "y ~ x + I(x^2) + kind", options = list(scale = "x")), summarise(p, v, scaled(p)))

predictions <- function(p, data, type) {
  m <- drop(design(data) %*% p[1:5])
  s <- exp(p[6] + p[7] * data$x)
  expected <- m * pnorm(m / s) + s * dnorm(m / s)
  switch(type, latent = m, expected = expected, probability = pnorm(m / s), conditional = expected / pnorm(m / s))
}
effects <- sapply(c("latent", "expected", "probability", "conditional"), function(type) {
  at <- function(p, ...) mean(predictions(p, modifyList(d, list(...)), type))
  effect <- function(p) c(grad(function(h) at(p, x = d$x + h), 0, method.args = list(eps = 1e-2)),
    at(p, kind = "beta") - at(p, kind = "alpha"))
  g <- jacobian(effect, p, method.args = list(d = 1e-2))
  list(estimate = effect(p), se = sqrt(diag(g %*% v %*% t(g))), first = unname(predictions(p, d[1:3, ], type)))
}, simplify = FALSE)

# Tests. The censored rows' moments come from numerical integration.
full <- tobit("x + kind", right = 3)
m <- full$linear.predictors
moment <- function(power) sapply(1:n, function(i) {
  if (d$y[i] > 0 && d$y[i] < 3) return(((d$y[i] - m[i]) / full$scale)^power)
  range <- (if (d$y[i] <= 0) c(-Inf, -m[i]) else c(3 - m[i], Inf)) / full$scale
  integrate(function(u) u^power * dnorm(u), range[1], range[2], rel.tol = 1e-11)$value / diff(pnorm(range))
})
auxiliary <- lm(rep(1, n) ~ 0 + scores(full, right = 3) + moment(3) + I(moment(4) - 3))
test <- function(statistic, df) list(statistic = statistic, df = df, p = pchisq(statistic, df, lower.tail = FALSE))
tests <- list(
  wald = test(drop(coef(full)[3:4] %*% solve(full$var[3:4, 3:4], coef(full)[3:4])), 2),
  waldOne = test(unname((coef(full)[2] - 1)^2 / full$var[2, 2]), 1),
  likelihoodRatio = test(2 * (full$loglik[2] - tobit("x", right = 3)$loglik[2]), 2),
  normality = test(n - deviance(auxiliary), 2), aic = AIC(full), bic = AIC(full, k = log(n))
)

event <- glm(y > 0 ~ x + year, binomial("probit"), d, control = list(epsilon = 1e-15))
z <- c(-1000, -37, -20, -12.01, -11.99, -8.3, -5, -1.234, -0.01, 0, 0.7, 3, 6.5, 12.5, 30)
jsonlite::write_json(
  list(
    madeBy = R.version.string, fits = fits, effects = effects, tests = tests,
    probit = list(estimate = unname(coef(event)), logLikelihood = as.numeric(logLik(event))),
    normal = list(z = z, cdf = sprintf("%.17g", pnorm(z)), logCdf = sprintf("%.17g", pnorm(z, log.p = TRUE)))
  ),
  "answers.json", auto_unbox = TRUE, digits = NA, pretty = TRUE, null = "null"
)

source("make-laws.R")
source("make-extensions.R")
