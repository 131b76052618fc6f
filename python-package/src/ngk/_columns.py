"""Turns one column of any type into numbers, or into positions among labels."""

import datetime as dt
import sys
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ngk._fields import Floats, numbers

DAY = 86_400


class Column(NamedTuple):
    """A column's values, with NaN for missing ones. For a moment, ``unit`` is in seconds."""

    values: Floats
    kind: str = "number"
    levels: Sequence[str] = ()
    unit: int = 0


def library_of(value: Any, *classes: str) -> str | None:
    """Return "pandas" or "polars" for an instance of their classes, without importing them."""
    for library in ("pandas", "polars"):
        if any(isinstance(value, getattr(sys.modules.get(library), name, ())) for name in classes):
            return library
    return None


def as_array(values: Any, name: str) -> NDArray[Any]:
    """Return an array in which masked values are missing, and numbers have not become text."""
    if hasattr(values, "toarray"):
        raise TypeError(f"{name} is sparse, and ngk needs dense data. Use {name}.toarray().")
    if isinstance(values, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(values), np.array(None), values.data)
    array = np.asarray(values)
    if array.dtype.kind == "U" and isinstance(values, list | tuple):
        return np.array(values, dtype=object)
    return array


def convert(values: Any, subject: str) -> Column:
    """Convert a series or a flat array; ``subject`` names it in errors."""
    library = library_of(values, "Series")
    try:
        if library == "pandas":
            return _from_pandas(values)
        return _from_polars(values) if library == "polars" else _from_array(values)
    except TypeError as error:
        raise TypeError(f"{subject} holds neither numbers, labels nor dates: {error}.") from None
    except ValueError as error:
        raise ValueError(f"{subject} cannot be used: {error}.") from None


def label(value: Any) -> str:
    """Return a level's label, in which 2 and 2.0 are both "2", as in R and Java."""
    if isinstance(value, float | np.floating) and float(value).is_integer():
        return str(int(value))
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def moments(values: Floats, unit: float) -> NDArray[np.datetime64]:
    """Return the timestamps that lie so many units after 1970."""
    return np.rint(1e6 * unit * values).astype(np.int64).astype("datetime64[us]")


def _from_pandas(series: Any) -> Column:
    dtype = series.dtype
    if dtype.name == "category":
        codes = series.cat.codes.to_numpy()
        levels = [label(level) for level in dtype.categories]
        return Column(np.where(codes < 0, np.nan, codes), "factor", levels)
    if isinstance(dtype, np.dtype):
        return _from_array(series.to_numpy())
    if dtype.kind in "biuf":
        return Column(series.to_numpy(dtype=np.float64, na_value=np.nan))
    if dtype.name.startswith("period"):
        return _from_array(series.dt.to_timestamp().to_numpy())
    if dtype.name.startswith("datetime64"):
        return _from_array(series.dt.tz_convert(None).to_numpy())
    return _from_objects(series.to_numpy(dtype=object))


def _from_polars(series: Any) -> Column:
    polars = sys.modules["polars"]
    if series.dtype.is_nested():
        raise TypeError(f"its type is {series.dtype}")
    if series.dtype == polars.Enum:
        codes = numbers(series.to_physical().to_numpy())
        return Column(codes, "factor", list(series.dtype.categories))
    column = _from_array(series.to_numpy())
    return column._replace(kind="factor") if series.dtype == polars.Categorical else column


def _from_array(values: NDArray[Any]) -> Column:
    kind = values.dtype.kind
    if kind in "biuf":
        return Column(numbers(values))
    if kind == "c":
        raise ValueError("Complex data not supported")
    if kind == "m":
        return Column(values / np.timedelta64(1, "s"))
    if kind == "M":
        unit = DAY if np.datetime_data(values.dtype)[0] in ("Y", "M", "W", "D") else 1
        return Column((values - np.datetime64(0, "s")) / np.timedelta64(unit, "s"), unit=unit)
    return _from_objects(values.astype(object))


def _from_objects(values: NDArray[Any]) -> Column:
    import pandas as pd

    present = ~pd.isna(values)
    items = values[present].tolist()
    types = set(map(type, items))
    result = np.full(len(values), np.nan)
    if any(issubclass(kind, str | bytes) for kind in types):
        labels = items if types == {str} else [label(item) for item in items]
        codes = {level: code for code, level in enumerate(sorted(set(labels)))}
        result[present] = [codes[item] for item in labels]
        return Column(result, "text", list(codes))
    if types and all(issubclass(kind, dt.date | dt.time | dt.timedelta) for kind in types):
        unit = DAY if types == {dt.date} else 1
        result[present] = [_seconds(item) / unit for item in items]
        return Column(result, unit=unit if isinstance(items[0], dt.date) else 0)
    result[present] = [float(item) for item in items]
    return Column(result)


def _seconds(time: dt.date | dt.time | dt.timedelta) -> float:
    """Count seconds since 1970, reading a time without a zone as UTC."""
    if isinstance(time, dt.timedelta):
        return time.total_seconds()
    if isinstance(time, dt.time):
        time = dt.datetime.combine(dt.date(1970, 1, 1), time)
    if not isinstance(time, dt.datetime):
        time = dt.datetime.combine(time, dt.time())
    return (time if time.tzinfo else time.replace(tzinfo=dt.timezone.utc)).timestamp()
