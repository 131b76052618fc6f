# Writes the site's R pages to the given folder: the reference, from the help
# files, and the tutorial, by running the vignette. Run it from the top level.
out <- normalizePath(commandArgs(trailingOnly = TRUE))
topics <- tools::Rd_db(dir = "r-package")

section <- function(rd, tag) {
  found <- Filter(function(part) attr(part, "Rd_tag") == tag, rd)
  vapply(found, function(part) paste(unlist(part), collapse = ""), "")
}

anchor <- function(rd) gsub("[^[:alnum:]_]", "-", section(rd, "\\name"))

topics <- Filter(function(rd) !"internal" %in% section(rd, "\\keyword"), topics)
topics <- topics[order(vapply(topics, anchor, "") != "ngk")]
links <- unlist(lapply(unname(topics), function(rd) {
  aliases <- section(rd, "\\alias")
  setNames(rep(paste0("#r-", anchor(rd)), length(aliases)), aliases)
}))

# Hands the usage and the examples to MkDocs, which highlights them.
fenced <- function(html) {
  block <- "(?s)<pre><code class=.language-R.>.*?</code></pre>"
  found <- gregexpr(block, html, perl = TRUE)
  code <- trimws(gsub("<[^>]+>", "", regmatches(html, found)[[1]]))
  entities <- c("&lt;" = "<", "&gt;" = ">", "&quot;" = '"', "&amp;" = "&")
  for (entity in names(entities)) {
    code <- gsub(entity, entities[[entity]], code, fixed = TRUE)
  }
  fences <- sprintf("</div>\n\n```r\n%s\n```\n\n<div>", code)
  regmatches(html, found) <- list(fences)
  html
}

as_markdown <- function(rd) {
  file <- tempfile(fileext = ".html")
  # Links to other packages have no page here, and become plain text.
  suppressWarnings(
    tools::Rd2HTML(rd, file, Links = links, Links2 = character())
  )
  html <- paste(readLines(file, encoding = "UTF-8"), collapse = "\n")
  html <- sub("(?s).*?</h2>", "", html, perl = TRUE)
  outside <- '<a href="[^#"][^"]*[.]html">(.*?)</a>'
  html <- gsub(outside, "\\1", html, perl = TRUE)
  html <- gsub("<h3>(.*?)</h3>", "<h4>\\1</h4>", html, perl = TRUE)
  html <- gsub("<table[^>]*>", "<table>", html)
  ending <- "(?s)(</main>|</div>)\\s*(</div>\\s*)?</body>.*"
  html <- sub(ending, "", html, perl = TRUE)
  c(
    sprintf("## %s {#r-%s}", section(rd, "\\name"), anchor(rd)), "",
    sprintf("**%s**", section(rd, "\\title")), "",
    "<div>", fenced(html), "</div>", ""
  )
}

dir.create(file.path(out, "reference"), showWarnings = FALSE)
writeLines(
  c("# R reference", "", unlist(lapply(topics, as_markdown))),
  file.path(out, "reference", "r.md")
)

vignette <- normalizePath("r-package/vignettes/ngk.Rmd")
setwd(out)
knitr::opts_chunk$set(
  fig.path = "pictures/r-", fig.cap = "", dpi = 110, error = FALSE
)
page <- readLines(knitr::knit(vignette, "tutorial-r.md", quiet = TRUE))
header <- seq_len(which(page == "---")[2])
writeLines(c("# Tutorial in R", page[-header]), "tutorial-r.md")
