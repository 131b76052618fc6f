"""Named arrays: the form in which everything crosses to Java, and in which results are kept."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Positions: TypeAlias = NDArray[np.intp]

# Each value is a list of strings or a flat array of floats. A dot in a name nests it. In a request,
# a tuple of dense or sparse arrays stands for columns end to end: each is one, or has one a row.
Fields: TypeAlias = dict[str, Any]


def numbers(values: Any) -> Floats:
    """Return one number or many as a field."""
    return np.asarray(values, dtype=np.float64).ravel()


def under(prefix: str, fields: Fields) -> Fields:
    """Return the fields nested under a prefix."""
    return {f"{prefix}.{name}": value for name, value in fields.items()}


def nested(fields: Fields, prefix: str) -> Fields:
    """Return the fields that are nested under a prefix, without it."""
    start = prefix + "."
    return {name[len(start) :]: value for name, value in fields.items() if name.startswith(start)}


def floats(fields: Fields, name: str) -> Floats:
    """Return a copy of a numeric field, which the user is free to change."""
    return np.array(fields[name], dtype=np.float64)


def integers(fields: Fields, name: str) -> Positions:
    """Return a numeric field as integers."""
    return np.array(fields[name], dtype=np.intp)


def matrix(fields: Fields, name: str, rows: int) -> Floats:
    """Return a field that holds a matrix row after row."""
    return floats(fields, name).reshape(rows, -1)


def split(strings: list[str], sizes: Positions) -> list[list[str]]:
    """Return the lists that are stored end to end."""
    return [strings[end - size : end] for size, end in zip(sizes, sizes.cumsum(), strict=True)]
