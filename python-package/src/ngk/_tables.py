"""Turns arrays, sparse matrices and data frames into the fields of a request."""

import re
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import Any

import numpy as np

from ngk import _times
from ngk._columns import (
    FRAMES,
    Column,
    as_array,
    convert,
    convert_or_none,
    fits_doubles,
    is_sparse,
    library_of,
)
from ngk._fields import Fields, numbers
from ngk._missing_codes import declares_missing

# Above this, a frame goes column by column, because joining its columns would copy them.
_MOST_JOINED_ROWS = 10_000
# So few columns are quicker one at a time.
_FEW_COLUMNS = 8


class Table:
    """A matrix, or a pandas, polars or Arrow frame, with its column names if it has any."""

    def __init__(self, X: Any) -> None:
        if library_of(X, ("LazyFrame",)):
            raise TypeError("X is a lazy frame. Use X.collect().")
        X = _without_index(X) if library_of(X, FRAMES) == "pyarrow" else X
        self.library = library_of(X, FRAMES)
        self.source: Any = X if self.library else _matrix(X)
        self.rows: int = self.source.shape[0]
        self.width: int = self.source.shape[1]
        self.names: list[str] | None = None
        self.has_feature_names = False
        if self.library:
            labels = list(X.column_names) if self.library == "pyarrow" else _labels(X.columns)
            kinds = set(map(type, labels))
            self.names = labels if kinds <= {str} else list(map(str, labels))
            self.has_feature_names = all(issubclass(kind, str) for kind in kinds)

    def all_names(self) -> list[str]:
        """Return the names by which results know the columns."""
        return self.names or [f"x{j + 1}" for j in range(self.width)]

    def take(self, positions: list[int]) -> Any:
        """Return some columns, in the kind of container that they came in."""
        if self.library == "pyarrow":
            return self.source.select(positions)
        return (self.source.iloc if self.library == "pandas" else self.source)[:, positions]

    def column(self, position: int, name: str, lenient: bool = False) -> Column:
        """Convert one column. One that cannot be read is an error, or if lenient is so marked."""
        try:
            return convert(self.values(position), f"Column '{name}'")
        except (TypeError, ValueError):
            if not lenient:
                raise
            return Column(np.full(self.rows, np.nan), "unreadable")

    def usable_column(self, position: int) -> Column | None:
        """Convert one column, or return None if that cannot be done."""
        return convert_or_none(self.values(position))

    def values(self, position: int) -> Any:
        """Return one column as it is, in a series or a flat array."""
        if self.library == "pyarrow":
            return self.source.column(position)
        if self.library == "pandas" and self.has_feature_names and self.source.columns.is_unique:
            return self.source[self.all_names()[position]]  # Three times as fast as iloc.
        if is_sparse(self.source):
            return self.take([position]).toarray().ravel()
        return (self.source.iloc if self.library == "pandas" else self.source)[:, position]

    def plain_numbers(self, positions: list[int]) -> tuple[list[int], Any]:
        """Return those of some columns that are quicker to take together, and them as a matrix."""
        if len(positions) <= _FEW_COLUMNS or self.library == "pyarrow":
            return [], None
        if (matrix := self._numbers()) is not None:
            return positions, matrix[:, positions]
        if not self.library or self.rows > _MOST_JOINED_ROWS or declares_missing(self.source):
            return [], None
        types = list(self.source.dtypes)
        plain_types = set(filter(_is_plain, set(types)))
        plain = [j for j in positions if types[j] in plain_types]
        return (plain, self.take(plain).to_numpy()) if plain else ([], None)

    def fields(self, lenient: bool = False) -> Fields:
        """Return the fields of ``data.``. If lenient, the core is told of unreadable columns."""
        fields: Fields = {} if self.names is None else {"names": self.names}
        if (matrix := self._numbers()) is not None:
            return fields | {"rows": numbers(self.rows), "x": (matrix.T,)}
        columns = [self.column(j, name, lenient) for j, name in enumerate(self.all_names())]
        return fields | fields_of(columns, self.rows)

    def _numbers(self) -> Any:
        """Return the whole table as one matrix, if it holds plain numbers and that is cheap."""
        if is_sparse(self.source):
            return self.source if self.source.dtype.kind in "biuf" else None
        if self.library:
            if self.library == "pyarrow" or self.rows > _MOST_JOINED_ROWS:
                return None
            if declares_missing(self.source):
                return None
            if not all(map(_is_plain, set(self.source.dtypes))):
                return None
        matrix = np.asarray(self.source)
        if (
            self.library
            and matrix.dtype.kind == "f"
            and (np.abs(matrix) >= np.float64(2**53)).any()
        ):
            return None  # Joining may have rounded a column of integers.
        return matrix if matrix.dtype.kind in "biuf" and fits_doubles(matrix) else None


def fields_of(columns: Sequence[Column], rows: int, matrix: Any = None) -> Fields:
    """Return the fields of ``data.``, but for names, for converted columns and then a matrix."""
    blocks = tuple(column.values for column in columns)
    if matrix is not None:
        blocks += (matrix.T,)
        if all(column.kind == "number" and not column.unit.seconds for column in columns):
            return {"rows": numbers(rows), "x": blocks} | _times.column_fields([])
        columns = [*columns, *[Column(matrix)] * matrix.shape[1]]
    return {
        "rows": numbers(rows),
        "x": blocks,
        "kinds": [column.kind for column in columns],
        "levels": [level for column in columns for level in column.levels],
        "level_counts": numbers([len(column.levels) for column in columns]),
    } | _times.column_fields([one.unit for one in columns], [one.zone for one in columns])


def as_output(frame: Any, library: str | None, output: str) -> Any:
    """Return a table as the frame that `set_output` asks for, with its types, or as an array."""
    if library == output:
        return frame
    if library and output in ("pandas", "polars"):
        # Either library needs pyarrow to convert anything but plain numbers.
        with suppress(ImportError):
            if output == "pandas":
                return frame.to_pandas()
            return import_module("polars").DataFrame(
                _without_periods(frame) if library == "pandas" else frame
            )
    return np.asarray(frame.to_pandas() if library == "pyarrow" else frame)


def _without_periods(frame: Any) -> Any:
    """Return a frame with each period's first moment, since polars would keep only its number."""
    frame = frame.copy(deep=False)
    for j, dtype in enumerate(frame.dtypes):
        if dtype.name.startswith("period"):
            frame.isetitem(j, frame.iloc[:, j].dt.to_timestamp())
    return frame


def _labels(columns: Any) -> list[Any]:
    return columns if isinstance(columns, list) else np.asarray(columns, object).tolist()


def _without_index(table: Any) -> Any:
    """Drop the columns in which Arrow keeps an unnamed pandas index."""
    kept = [not re.fullmatch(r"__index_level_\d+__", name) for name in table.column_names]
    return table if all(kept) else table.select(np.flatnonzero(kept).tolist())


def _is_plain(dtype: Any) -> bool:
    if isinstance(dtype, np.dtype):
        return dtype.kind in "iuf"
    return hasattr(dtype, "is_float") and (dtype.is_float() or dtype.is_integer())


def _matrix(X: Any) -> Any:
    array = X if is_sparse(X) else as_array(X, "X")
    if array.ndim == 0:
        raise TypeError(f"X must be a 2D array or a data frame, not {type(X).__name__}.")
    if array.dtype.names:
        raise TypeError("X is a structured array. Use pandas.DataFrame(X).")
    if array.ndim != 2:
        raise ValueError(
            f"X must have rows and columns, and has shape {array.shape}. Reshape your data: "
            "X.reshape(-1, 1) is one column, and X.reshape(1, -1) or frame.iloc[[i]] is one row."
        )
    if array.shape[1] == 0:
        raise ValueError(
            f"X has 0 feature(s) (shape={array.shape}) while a minimum of 1 is required."
        )
    return X.tocsc() if is_sparse(X) else array
