# Rscript with_r.R formulas.R vectors.csv results.csv, then: viager check vectors.csv results.csv
paths <- commandArgs(trailingOnly = TRUE)
formulas <- new.env()
source(paths[1], local = formulas, encoding = "UTF-8")
cases <- read.csv(paths[2], na.strings = "")
beside <- sub("csv$", "tables.csv", paths[2])
rows <- if (file.exists(beside)) read.csv(beside)

answer <- function(at) {
  f <- get(cases$formula[at], formulas)
  inputs <- lapply(cases[names(formals(f))], function(column) {
    cell <- column[at]
    if (!is.character(cell)) return(as.numeric(cell))
    list(first_age = min(rows$age[rows$table == cell]), lx = as.numeric(rows$lx[rows$table == cell]))
  })
  tryCatch(sprintf("%.17g", as.numeric(do.call(f, inputs))), error = function(refusal) "")
}
write.csv(data.frame(id = cases$id, value = sapply(seq_len(nrow(cases)), answer)), paths[3], row.names = FALSE)
