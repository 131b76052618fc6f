# Dates, times and durations cross as counts of their own unit, with that unit's
# length in seconds. Java converts between units.

moment_seconds <- c(days = 86400, seconds = 1, years = 31556952)
duration_seconds <- c(
  secs = 1, mins = 60, hours = 3600, days = 86400, weeks = 604800
)

# 0 unless the values are dates, times or months.
moment_unit <- function(values) {
  classes <- c(
    Date = "days", POSIXt = "seconds", yearmon = "years", yearqtr = "years"
  )
  found <- classes[inherits(values, names(classes), which = TRUE) > 0]
  sum(moment_seconds[found])
}

# 0 unless the values are a difftime, or a Surv that was made of one.
duration_unit <- function(values) {
  unit <- if (inherits(values, "Surv")) {
    attr(values, "inputAttributes")$time$units
  } else if (inherits(values, "difftime")) {
    units(values)
  }
  sum(duration_seconds[unit], na.rm = TRUE)
}

# Empty fields say that all columns hold plain numbers or labels.
column_units <- function(x) {
  classed <- if (is.list(x)) which(vapply(x, is.object, NA))
  measures <- c(time_units = moment_unit, duration_units = duration_unit)
  fields <- lapply(measures, function(unit) {
    found <- vapply(.subset(x, classed), unit, 0)
    if (any(found > 0)) replace(numeric(ncol(x)), classed, found) else numeric()
  })
  if (length(fields$time_units) > 0) {
    fields$time_zones <- unname(vapply(x, time_zone, ""))
  }
  fields
}

# The zone in which times are shown, or "" for any other values.
time_zone <- function(values) {
  if (!inherits(values, "POSIXt")) {
    return("")
  }
  zones <- c(attr(values, "tzone")[1], Sys.getenv("TZ"))
  zones <- zones[nzchar(zones)]
  zone <- if (length(zones) > 0) zones[[1]] else local_zone()
  if (is.na(zone)) {
    return("UTC")
  }
  # To R a name such as "UTC+5" lies west of Greenwich, and to Java east.
  fixed <- grepl("^[A-Za-z]{3,}[-+]?[0-9:]+$", zone)
  if (fixed) format(.POSIXct(0, zone), "%z") else zone
}

local_zone <- function() {
  suppressWarnings(Sys.timezone())
}

response_units <- function(y) {
  list(y_time_unit = moment_unit(y), y_duration_unit = duration_unit(y))
}

# For each column of dates, "days", "seconds" or "years", and for each of
# durations its unit as in "difftime days".
saved_time_units <- function(fields) {
  named <- function(seconds, known, prefix) {
    at <- which(seconds %in% known)
    units <- names(known)[match(seconds[at], known)]
    stats::setNames(sprintf("%s%s", prefix, units), fields$columns.names[at])
  }
  c(
    named(fields[["columns.time_units"]], moment_seconds, ""),
    named(fields[["columns.duration_units"]], duration_seconds, "difftime ")
  )
}

# The zone of a column's timestamps if R knows it by name, and otherwise UTC.
saved_zone <- function(fields, column) {
  zone <- fields[["columns.time_zones"]][fields$columns.names == column]
  if (isTRUE(grepl("^[A-Za-z]{2}", zone))) zone else "UTC"
}

# Counts of such a unit, with the class that they had. The unit may be NA.
as_time <- function(values, unit, zone = "UTC") {
  if (isTRUE(startsWith(unit, "difftime "))) {
    return(as.difftime(values, units = sub("difftime ", "", unit[[1]])))
  }
  switch(unit,
    days = .Date(values),
    seconds = .POSIXct(values, zone),
    values
  )
}

# The unit of each difftime among the columns that a formula's functions read.
input_units <- function(data, inputs) {
  timed <- Filter(\(x) inherits(x, "difftime"), .subset(data, unique(inputs)))
  vapply(timed, units, "")
}

# A term such as log(as.numeric(stay)) hides its unit from Java, so it is
# evaluated on durations in the unit that they had in the fit.
recipe_scope <- function(recipe, data) {
  for (name in intersect(names(recipe$units), names(data))) {
    if (inherits(data[[name]], "difftime")) {
      units(data[[name]]) <- recipe$units[[name]]
    }
  }
  new_scope(data, recipe$env)
}

encode_horizons <- function(times) {
  times <- plain_values(times)
  unit <- duration_unit(times)
  list(
    times = plain_value(if (unit > 0) as.double(times) else times, "times"),
    times.unit = unit
  )
}

# An observed response as numbers in the unit of the model's predictions.
in_response_unit <- function(y, model) {
  given <- unlist(response_units(y))
  fitted <- vapply(paste0("columns.", names(given)), function(name) {
    model$fields[[name]] %||% 0
  }, 0)
  # A fit that did not record its units counted a duration in seconds.
  if (is.null(model$fields[["columns.duration_units"]])) {
    fitted <- c(given[[1]], sign(given[[2]]))
  }
  if (any((given > 0) != (fitted > 0))) {
    abort(
      "The response holds durations or dates in only one of the fit and the ",
      "new data. Give it the type that it had in the fit."
    )
  }
  ratio <- if (any(given > 0)) sum(given) / sum(fitted) else 1
  as_numbers(y, "The response") * ratio
}
