# Reads a family that is given as one of R's family objects.

# By the name that stats, MASS, mgcv or statmod gives each: ngk's own name for
# it, and the link that the object must have.
known_families <- list(
  gaussian = c("gaussian", "identity"),
  binomial = c("binomial", "logit"),
  poisson = c("poisson", "log"),
  # ngk's Poisson family estimates its dispersion.
  quasipoisson = c("poisson", "log"),
  gamma = c("gamma", "log"),
  tweedie = c("tweedie", "log"),
  `negative binomial` = c("negative_binomial", "log"),
  `ordered categorical` = c("ordinal", "identity"),
  multinom = "multinomial",
  `cox ph` = c("cox", "identity")
)

family_name <- function(family) {
  if (is.function(family)) {
    family <- tryCatch(family(), error = function(e) {
      abort("Cannot call family. Give its name, such as \"negative_binomial\".")
    })
  }
  if (!inherits(family, "family")) {
    return(plain_value(family, "family"))
  }
  known <- known_families[[tolower(sub("[(].*", "", family$family))]]
  # Java lists the families that there are.
  if (is.null(known)) {
    return(family$family)
  }
  if (isTRUE(known[2] != sub("^mu\\^0$", "log", family$link[1]))) {
    abort(
      "family ", quoted(family$family), " takes only the ", known[[2]],
      " link. Name that link, or use family = \"", known[[1]], "\"."
    )
  }
  # mgcv counts the parameters that it would estimate.
  shape <- c(negative_binomial = "theta", tweedie = "the power")[known[[1]]]
  if (!is.na(shape) && !isTRUE(family$n.theta > 0)) {
    abort(
      "ngk cannot hold ", shape, " fixed. Use family = \"", known[[1]],
      "\", which estimates it."
    )
  }
  known[[1]]
}
