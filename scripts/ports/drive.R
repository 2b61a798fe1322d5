# Does the jobs of check.js with the R port, in one process, and prints each answer as JSON.
pencon <- new.env()
source("ports/pencon_rule.R", local = pencon)

answer <- function(job) {
  if (!is.null(job$arguments)) return(pencon$predict_csv(unlist(job$arguments)))
  plans <- if (is.null(job$table)) {
    as.data.frame(lapply(job$plan, function(cell) if (is.null(cell)) NA else cell))
  } else {
    read.csv(job$table, stringsAsFactors = TRUE)
  }
  cash <- pencon$project_plans(pencon$load_rule(job$rule), plans, job$mode, job$seed)$projected_contribution
  c("projected_contribution", ifelse(is.na(cash), "\"\"", sprintf("%.17g", cash)))
}

attempt <- function(job) {
  tryCatch(
    list(csv = paste0(suppressWarnings(answer(job)), "\n", collapse = "")),
    error = function(problem) list(error = conditionMessage(problem))
  )
}

writeLines(jsonlite::toJSON(lapply(jsonlite::parse_json(file("stdin")), attempt), auto_unbox = TRUE), useBytes = TRUE)
