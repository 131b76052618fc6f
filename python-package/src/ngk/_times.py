"""Counts moments in the units that R uses: days, seconds, or years for whole months.

A unit is named by its length in seconds. Days and seconds count from 1970.
"""

import datetime as dt

import numpy as np
from numpy.typing import NDArray

from ngk._fields import Fields, Floats

SECOND = 1
DAY = 86_400
YEAR = 31_556_952


def unit_of(model: Fields, column: str) -> float:
    """Return the unit of a model's column, or 0 unless it holds moments."""
    names, units = model["columns.names"], model.get("columns.time_units", ())
    return float(units[names.index(column)]) if len(units) and column in names else 0


def counted(stamps: NDArray[np.datetime64], unit: float) -> Floats:
    """Return timestamps in a unit, with NaN for missing ones."""
    if unit == YEAR:
        months = stamps.astype("datetime64[M]") - np.datetime64(0, "M")
        return np.asarray(1970 + months / np.timedelta64(12, "M"))
    return np.asarray((stamps - np.datetime64(0, "s")) / np.timedelta64(int(unit), "s"))


def moments(values: Floats, unit: float) -> NDArray[np.datetime64]:
    """Return the timestamps that some counts of a unit stand for."""
    if unit != YEAR:
        return np.rint(1e6 * unit * values).astype("datetime64[us]")
    months = np.round(12 * (values - 1970), 6)
    start, end = (
        (np.floor(months) + k).astype("datetime64[M]").astype("datetime64[us]") for k in (0, 1)
    )
    return np.asarray(start + (end - start) * (months - np.floor(months)))


def seconds(time: dt.date | dt.time | dt.timedelta) -> float:
    """Count seconds since 1970, reading a time without a zone as UTC."""
    if isinstance(time, dt.timedelta):
        return time.total_seconds()
    if isinstance(time, dt.time):
        time = dt.datetime.combine(dt.date(1970, 1, 1), time)
    if not isinstance(time, dt.datetime):
        time = dt.datetime.combine(time, dt.time())
    return (time if time.tzinfo else time.replace(tzinfo=dt.timezone.utc)).timestamp()
