"""Turns one column of any type into numbers, or into positions among labels."""

import datetime as dt
import sys
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ngk import _times
from ngk._errors import warn
from ngk._missing_codes import is_missing_code, without_declared_missing

FRAMES = ("DataFrame", "Table", "RecordBatch")
SERIES = ("Series", "Categorical", "Index", "Array", "ChunkedArray")

_CLASSES = {
    "pandas": ("DataFrame", "Series", "Categorical", "Index"),
    "polars": ("DataFrame", "LazyFrame", "Series"),
    "pyarrow": ("Table", "RecordBatch", "Array", "ChunkedArray"),
}
_EXACT_INTEGERS = 2**53


class Column(NamedTuple):
    """A column's numbers, with NaN for missing ones."""

    values: NDArray[Any]
    kind: str = "number"
    levels: Sequence[str] = ()
    unit: _times.Unit = _times.PLAIN
    zone: str = ""


def library_of(value: Any, classes: tuple[str, ...]) -> str | None:
    """Return the data frame library of a frame or a series, without importing any."""
    for library, own in _CLASSES.items():
        module = sys.modules.get(library)
        if any(isinstance(value, getattr(module, name, ())) for name in own if name in classes):
            return library
    return None


def is_sparse(value: Any) -> bool:
    """Say whether this is a SciPy sparse matrix or array."""
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def as_array(values: Any, name: str) -> NDArray[Any]:
    """Return an array in which masked values are missing, and numbers have not become text."""
    if hasattr(values, "toarray"):
        raise TypeError(f"{name} is sparse, and ngk needs it dense. Use {name}.toarray().")
    if isinstance(values, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(values), np.array(None), values.data)
    array = np.asarray(values)
    if array.dtype.kind == "U" and isinstance(values, list | tuple):
        return np.array(values, dtype=object)
    return array


def convert(values: Any, subject: str) -> Column:
    """Convert a series or a flat array; ``subject`` names it in errors."""
    try:
        column = _from_any(values)
    except TypeError as error:
        raise TypeError(f"{subject} holds neither numbers, labels nor dates: {error}.") from None
    except (ValueError, OverflowError) as error:
        raise ValueError(f"{subject} cannot be used: {error}.") from None
    numbers = column.values
    if not fits_doubles(numbers) and len(set(numbers.astype(float))) < len(set(numbers)):
        warn(
            [
                f"{subject} holds whole numbers beyond 2^53, and some differ only in digits that "
                "are lost. Subtract the smallest, or make the column a category."
            ]
        )
    return column


def convert_or_none(values: Any) -> Column | None:
    """Convert a column that a model can do without, with no error or warning."""
    try:
        return _from_any(values)
    except (TypeError, ValueError, OverflowError):
        return None


def fits_doubles(values: NDArray[Any]) -> bool:
    """Say whether an array holds no integer that a double might round."""
    if values.dtype.kind not in "iu" or values.size == 0:
        return True
    return int(values.min()) >= -_EXACT_INTEGERS and int(values.max()) <= _EXACT_INTEGERS


def label(value: Any) -> str:
    """Return a level's label, in which 2 and 2.0 are both "2", as in R and Java."""
    if isinstance(value, Decimal) and value.is_finite():
        return f"{value.normalize():f}"
    if isinstance(value, float | np.floating) and float(value).is_integer():
        return str(int(value))
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def _from_any(values: Any) -> Column:
    library = library_of(values, SERIES)
    if library == "pandas":
        return _from_pandas(without_declared_missing(values))
    if library == "polars":
        return _from_polars(values)
    return _from_arrow(values) if library else _from_array(values)


def _from_pandas(values: Any) -> Column:
    pandas = sys.modules["pandas"]
    series = values if isinstance(values, pandas.Series) else pandas.Series(values)
    dtype = series.dtype
    if isinstance(dtype, np.dtype):
        return _from_array(series.to_numpy())
    if dtype.name == "category":
        codes = series.cat.codes.to_numpy()
        levels = [label(level) for level in dtype.categories]
        return Column(
            np.where(codes < 0, np.nan, codes), "ordered" if dtype.ordered else "factor", levels
        )
    if isinstance(dtype, pandas.ArrowDtype):
        return _from_arrow(sys.modules["pyarrow"].array(series))
    if dtype.kind in "iu" and not series.hasnans:
        return Column(series.to_numpy(dtype=f"{dtype.kind}8"))
    if dtype.kind in "biuf":
        return Column(series.to_numpy(dtype=np.float64, na_value=np.nan))
    if dtype.name.startswith("period"):
        monthly = dtype.name.removeprefix("period[").lstrip("0123456789")[0] in "MQYA"
        unit = _times.MONTHS if monthly else _times.TIMESTAMPS
        return Column(_times.counted(series.dt.to_timestamp().to_numpy(), unit), unit=unit)
    if dtype.name.startswith("datetime64"):
        zone = _times.zone_of(series.min())
        return _from_array(series.dt.tz_convert(None).to_numpy())._replace(zone=zone)
    return _from_objects(series.to_numpy(dtype=object))


def _from_polars(series: Any) -> Column:
    polars = sys.modules["polars"]
    if series.dtype.is_nested():
        raise TypeError(f"its type is {series.dtype}")
    if series.dtype == polars.Enum:
        return Column(series.to_physical().to_numpy(), "factor", list(series.dtype.categories))
    if series.dtype == polars.Time:
        return Column(series.to_physical().to_numpy() / 1e9, unit=_times.SECONDS)
    zone = getattr(series.dtype, "time_zone", None) or ""
    column = _from_array(series.to_numpy())._replace(zone=zone)
    return column._replace(kind="factor") if series.dtype == polars.Categorical else column


def _from_arrow(array: Any) -> Column:
    arrow = sys.modules["pyarrow"]
    if isinstance(array, arrow.ChunkedArray):
        array = array.combine_chunks()
    if arrow.types.is_nested(array.type):
        raise TypeError(f"its type is {array.type}")
    if arrow.types.is_dictionary(array.type):
        levels = [label(level) for level in array.dictionary.to_pylist()]
        return Column(array.indices.to_numpy(zero_copy_only=False), "factor", levels)
    if arrow.types.is_time(array.type):
        seconds = array.cast(arrow.time64("ns")).cast("int64").to_numpy(False) / 1e9
        return Column(seconds, unit=_times.SECONDS)
    if arrow.types.is_date64(array.type):
        array = array.cast(arrow.date32())
    zone = getattr(array.type, "tz", None) or ""
    return _from_array(array.to_numpy(zero_copy_only=False))._replace(zone=zone)


def _from_array(values: NDArray[Any]) -> Column:
    kind = values.dtype.kind
    if kind in "biuf":
        return Column(values)
    if kind == "c":
        raise ValueError("Complex data not supported")
    if kind == "m":
        return Column(values / np.timedelta64(1, "s"), unit=_times.SECONDS)
    if kind == "M":
        whole_days = np.datetime_data(values.dtype)[0] in ("Y", "M", "W", "D")
        unit = _times.DATES if whole_days else _times.TIMESTAMPS
        return Column(_times.counted(values, unit), unit=unit)
    return _from_objects(values.astype(object))


def _from_objects(values: NDArray[Any]) -> Column:
    import pandas as pd

    present = ~pd.isna(values)
    items = values[present].tolist()
    types = set(map(type, items))
    if any(map(is_missing_code, types)):
        coded = [is_missing_code(type(one)) for one in values]
        return _from_objects(np.where(coded, np.array(None), values))
    result = np.full(len(values), np.nan)
    if any(issubclass(kind, str | bytes) for kind in types):
        labels = items if types == {str} else [label(item) for item in items]
        codes = {level: code for code, level in enumerate(sorted(set(labels)))}
        result[present] = [codes[item] for item in labels]
        return Column(result, "text", list(codes))
    if types == {pd.Period}:
        return _from_pandas(pd.PeriodIndex(values))
    if types and types <= {np.datetime64, np.timedelta64}:
        column = _from_array(np.array(items))
        result[present] = column.values
        return column._replace(values=result)
    if types and all(issubclass(kind, dt.date | dt.time | dt.timedelta) for kind in types):
        unit = _times.unit_of_types(types)
        result[present] = [_times.seconds(item) / unit.seconds for item in items]
        return Column(result, unit=unit, zone=_times.zone_of_all(items))
    result[present] = [float(item) for item in items]
    return Column(result)
