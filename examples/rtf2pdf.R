# Calls the rtf2pdf command from R. Needs the jsonlite package.

# Gives the command's JSON as a data frame, with a row for each file.
rtf2pdf_run <- function(arguments) {
  # A status other than 0 makes R warn, but the rows say which files it is about.
  lines <- suppressWarnings(system2("rtf2pdf", c(shQuote(arguments), "--json"), stdout = TRUE))
  if (length(lines) == 0) stop("rtf2pdf gave no result; see its message above")
  Encoding(lines) <- "UTF-8"
  jsonlite::fromJSON(paste0("[", paste(lines, collapse = ","), "]"))
}

# Converts files or folders. The columns are input, output, pages, warnings, fonts and error.
rtf2pdf_convert <- function(inputs, outdir, flags = character()) {
  rtf2pdf_run(c(path.expand(inputs), "--outdir", path.expand(outdir), flags))
}

# Compares two files or folders. The columns include name, status and changes.
rtf2pdf_compare <- function(old, new, flags = character()) {
  rtf2pdf_run(c("compare", path.expand(c(old, new)), flags))
}
