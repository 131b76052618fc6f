"""Turns arrays and data frames into the fields of a request."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ngk._columns import Column, as_array, convert, library_of
from ngk._errors import warn
from ngk._fields import Fields, numbers


class Table:
    """A matrix, or a pandas or polars frame, with its column names if it has any."""

    def __init__(self, X: Any) -> None:
        self.library = library_of(X, "DataFrame")
        self.source: Any = X if self.library else _matrix(X)
        self.names = [str(name) for name in list(X.columns)] if self.library else None
        self.rows: int = self.source.shape[0]
        self.width: int = self.source.shape[1]

    def all_names(self) -> list[str]:
        """Return the names by which results know the columns."""
        return self.names or [f"x{j + 1}" for j in range(self.width)]

    def take(self, positions: list[int]) -> Any:
        """Return some columns, in the kind of container that they came in."""
        return (self.source.iloc if self.library == "pandas" else self.source)[:, positions]

    def fields(self) -> Fields:
        """Return the fields of ``data.``, with ``time_units`` if a column holds times."""
        fields: Fields = {"rows": numbers(self.rows)}
        if self.names is not None:
            fields["names"] = self.names
        plain = self._plain()
        if plain.all():
            return fields | {"x": _column_major(self.source)}
        x = np.empty((self.width, self.rows))
        if plain.any():
            x[plain] = _column_major(self.take(np.flatnonzero(plain).tolist())).reshape(
                plain.sum(), self.rows
            )
        names = self.all_names()
        columns = [Column(x[0])] * self.width
        source = self.source.iloc if self.library == "pandas" else self.source
        for j in np.flatnonzero(~plain).tolist():
            columns[j] = convert(source[:, j], f"Column '{names[j]}'")
            x[j] = columns[j].values
        if any(column.unit for column in columns):
            fields["time_units"] = numbers([column.unit for column in columns])
        return fields | {
            "x": x.ravel(),
            "kinds": [column.kind for column in columns],
            "levels": [level for column in columns for level in column.levels],
            "level_counts": numbers([len(column.levels) for column in columns]),
        }

    def fields_in(self, time_units: NDArray[np.float64]) -> Fields:
        """Return the fields with times in a fit's units, so dates can stand in for timestamps."""
        fields = self.fields()
        given = fields.get("time_units", np.zeros(self.width))
        for j in np.flatnonzero(given != time_units):
            if given[j] and time_units[j]:
                column = fields["x"][j * self.rows : (j + 1) * self.rows]
                column[:] = column * given[j] / time_units[j]
            elif "kinds" not in fields or fields["kinds"][j] == "number":
                raise ValueError(
                    f"Column '{self.all_names()[j]}' holds dates or timestamps in only one of the "
                    "fit and the new data. Give it the type that it had in the fit."
                )
        return fields

    def _plain(self) -> NDArray[np.bool_]:
        """Say which columns hold plain numbers, and so convert together."""
        if self.library == "pandas":
            types = self.source.dtypes.tolist()
            return np.array([isinstance(t, np.dtype) and t.kind in "biuf" for t in types], bool)
        if self.library == "polars":
            return np.array([t.is_float() or t.is_integer() for t in self.source.dtypes], bool)
        return np.full(self.width, self.source.dtype.kind in "biuf")


def training_data(table: Table, y: Any) -> Fields:
    """Return the fields of ``data.`` with a response."""
    response = convert(flat_response(y), "The response y")
    fields = table.fields() | {"y": response.values}
    return fields | {"classes": list(response.levels)} if response.levels else fields


def flat_response(y: Any) -> Any:
    """Return the response as a series or a flat array."""
    if y is None:
        raise ValueError("ngk requires y to be passed, but the target y is None.")
    if library_of(y, "Series"):
        return y
    array = as_array(y, "y")
    if array.ndim == 2 and array.shape[1] == 1:
        from sklearn.exceptions import DataConversionWarning

        message = "A column-vector y was passed when a 1d array was expected. Use y.ravel()."
        warn([message], DataConversionWarning)
        return array.ravel()
    if array.ndim != 1:
        raise ValueError(f"y should be a 1d array, one value a row, not of shape {array.shape}.")
    return array


def _matrix(X: Any) -> NDArray[Any]:
    array = as_array(X, "X")
    if array.ndim == 0:
        raise TypeError(f"X must be a 2D array or a data frame, not {type(X).__name__}.")
    if array.ndim != 2:
        raise ValueError(
            f"X must have rows and columns, and has shape {array.shape}. Reshape your data: "
            "X.reshape(-1, 1) is one column, and X.reshape(1, -1) or frame.iloc[[i]] is one row."
        )
    if array.shape[1] == 0:
        raise ValueError(
            f"X has 0 feature(s) (shape={array.shape}) while a minimum of 1 is required."
        )
    return array


def _column_major(block: Any) -> NDArray[np.float64]:
    return np.asarray(block, dtype=np.float64).ravel(order="F")
