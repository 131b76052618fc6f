# Java's form of the models that were last used, with their factorisations. It
# is kept here and not in a fit, which stays plain data.

most_cached_models <- 8

# A model's fields are their own key: identical() knows the same object at once,
# and an edited copy cannot pass for the original.
java_model <- function(model) {
  fields <- model$fields
  cached <- jvm$models
  at <- Position(function(entry) identical(entry$fields, fields), cached)
  if (is.na(at)) {
    java <- run_call("upgrade", prefixed("fit", fields), function(call) {
      rJava::.jcall(call, "Lngk/FittedModel;", "model")
    })
    cached <- cached[seq_along(cached) < most_cached_models]
  } else {
    java <- cached[[at]]$java
    cached <- cached[-at]
  }
  jvm$models <- c(list(list(fields = fields, java = java)), cached)
  java
}

# Java frees an object only once R has collected its reference to it.
make_room <- function() {
  jvm$models <- NULL
  gc(FALSE)
}

# A fit of an earlier version lacks fields that Java can derive.
current_fields <- function(model) {
  if (is.null(model$fields[["log_lik"]])) {
    call_core("upgrade", model = model)
  } else {
    model$fields
  }
}
