"""Finds the missing values that pandas' readers of SPSS and Stata files leave as codes."""

import sys
from numbers import Real
from typing import Any


def is_missing_code(kind: type) -> bool:
    """Say whether this is the type of .a and .b from ``read_stata(convert_missing=True)``."""
    return kind is getattr(sys.modules.get("pandas.io.stata"), "StataMissingValue", None)


def declares_missing(data: Any) -> bool:
    """Say whether a frame or series has the ranges that ``read_spss(user_missing=True)`` notes."""
    return bool(getattr(data, "attrs", {}).get("missing_ranges"))


def without_declared_missing(series: Any) -> Any:
    """Return a series in which those codes, and the labels that stand for them, are missing."""
    ranges = series.attrs["missing_ranges"].get(series.name) if declares_missing(series) else None
    if not ranges:
        return series

    def declared(code: Any) -> bool:
        alike = (one for one in ranges if isinstance(one["lo"], Real) == isinstance(code, Real))
        return any(one["lo"] <= code <= one["hi"] for one in alike)

    labels = series.attrs.get("variable_value_labels", {}).get(series.name, {})
    codes = {label: code for code, label in labels.items()}
    found = [value for value in series.dropna().unique() if declared(codes.get(value, value))]
    kept = series.mask(series.isin(found))
    # A numeric column came as a category if only its missing codes had labels.
    only_numbers = all(isinstance(value, Real) for value in kept.dropna().unique())
    if series.dtype == "category" and labels and only_numbers:
        return kept.astype(object).astype(float)
    return kept
