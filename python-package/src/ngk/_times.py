"""Counts dates and durations in the units that R uses. The core converts between them.

Dates are days since 1970, timestamps are seconds since then, and whole months are years. Durations
are seconds, though a model from R may count them in another unit.
"""

import datetime as dt
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ngk._fields import Fields, Floats, numbers


class Unit(NamedTuple):
    """The seconds in one unit of moments or of durations. Plain numbers have neither."""

    of_moments: float = 0
    of_durations: float = 0

    @property
    def seconds(self) -> float:
        """The unit's length, or 0 for plain numbers."""
        return self.of_moments or self.of_durations


PLAIN = Unit()
SECONDS = Unit(of_durations=1)
TIMESTAMPS = Unit(1)
DATES = Unit(86_400)
MONTHS = Unit(31_556_952)

_FEWEST_TICKS = 100
_OF_COLUMNS = ("time_units", "duration_units")
_OF_RESPONSE = ("y_time_unit", "y_duration_unit")


def column_fields(units: Sequence[Unit], zones: Sequence[str] = ()) -> Fields:
    """Return the fields of ``data.`` that give the columns' units. No units mean plain numbers."""
    lengths = numbers(units if any(unit.seconds for unit in units) else []).reshape(-1, 2)
    fields: Fields = {name: lengths[:, k].copy() for k, name in enumerate(_OF_COLUMNS)}
    return fields | {"time_zones": list(zones)} if TIMESTAMPS in units else fields


def zone_of(moment: Any) -> str:
    """Return the name of a timestamp's zone, or else its offset, or nothing if it has no zone."""
    zone = getattr(moment, "tzinfo", None)
    if zone is None:
        return ""
    offset = moment.strftime("%z")
    return str(
        getattr(zone, "key", "") or getattr(zone, "zone", "") or f"{offset[:3]}:{offset[3:5]}"
    )


def zone_of_all(moments: Sequence[Any]) -> str:
    """Return the zone of the first of some timestamps, which must all have one or all lack one."""
    if len({getattr(moment, "tzinfo", None) is None for moment in moments}) > 1:
        raise TypeError("only some of its timestamps have a time zone")
    return zone_of(moments[0])


def column_index(values: Floats, model: Fields, column: str) -> Any:
    """Return counts of a column's unit as a pandas index of the column's type and time zone."""
    import pandas as pd

    index = pd.Index(restored(values, unit_of(model, column)))
    zone = dict(zip(model["columns.names"], model.get("columns.time_zones", ()), strict=False)).get(
        column
    )
    if not zone:
        return index
    return pd.DatetimeIndex(index, tz="UTC").tz_convert("UTC" if zone == "Z" else zone)


def response_fields(unit: Unit) -> Fields:
    """Return the field of ``data.`` that gives the response's unit, if it has one."""
    return {name: numbers(size) for name, size in zip(_OF_RESPONSE, unit, strict=True) if size}


def resolution_field(dtype: Any, seconds: Floats) -> Fields:
    """Return the field that keeps a response's NumPy type, unless that would blur predictions.

    scikit-learn's metrics compare the ticks of two timedeltas, whatever their lengths.
    """
    if not isinstance(dtype, np.dtype) or dtype.kind != "m" or np.isnan(seconds).all():
        return {}
    tick = np.ones(1, dtype)[0] / np.timedelta64(1, "s")
    return {"y_dtype": [dtype.name]} if _FEWEST_TICKS * tick <= np.nanstd(seconds) else {}


def unit_of(model: Fields, column: str) -> Unit:
    """Return the unit of a model's column."""
    names = model["columns.names"]
    return _unit(model, _OF_COLUMNS, names.index(column)) if column in names else PLAIN


def response_unit(model: Fields) -> Unit:
    """Return the unit of a model's response."""
    return _unit(model, _OF_RESPONSE, 0)


def _unit(model: Fields, names: tuple[str, str], position: int) -> Unit:
    lengths = (model.get(f"columns.{name}", ()) for name in names)
    return Unit(*(float(own[position]) if len(own) else 0 for own in lengths))


def unit_of_types(types: set[type]) -> Unit:
    """Return the unit in which to count Python's own dates, times and durations."""
    moments = {issubclass(kind, dt.date) for kind in types}
    if len(moments) > 1:
        raise TypeError("it mixes dates with durations")
    return DATES if types == {dt.date} else TIMESTAMPS if True in moments else SECONDS


def counted(stamps: NDArray[np.datetime64], unit: Unit) -> Floats:
    """Return timestamps in a unit, with NaN for missing ones."""
    if unit == MONTHS:
        months = stamps.astype("datetime64[M]") - np.datetime64(0, "M")
        return np.asarray(1970 + months / np.timedelta64(12, "M"))
    return np.asarray((stamps - np.datetime64(0, "s")) / np.timedelta64(int(unit.seconds), "s"))


def restored(values: Floats, unit: Unit) -> NDArray[Any]:
    """Return the timestamps, durations or plain numbers that some counts of a unit stand for."""
    if not unit.of_moments:
        return differences(values, unit)
    if unit != MONTHS:
        return np.asarray(np.datetime64(0, "us") + differences(values, unit))
    months = np.round(12 * (values - 1970), 6)
    start, end = (
        (np.floor(months) + k).astype("datetime64[M]").astype("datetime64[us]") for k in (0, 1)
    )
    return np.asarray(start + (end - start) * (months - np.floor(months)))


def differences(values: Floats, unit: Unit) -> NDArray[Any]:
    """Return residuals or errors, which are durations for dates as well as for durations."""
    if not unit.seconds:
        return values
    return np.asarray(np.rint(1e6 * unit.seconds * values).astype("timedelta64[us]"))


def seconds(time: dt.date | dt.time | dt.timedelta) -> float:
    """Count seconds since 1970, reading a time without a zone as UTC."""
    if isinstance(time, dt.timedelta):
        return time.total_seconds()
    if isinstance(time, dt.time):
        time = dt.datetime.combine(dt.date(1970, 1, 1), time)
    if not isinstance(time, dt.datetime):
        time = dt.datetime.combine(time, dt.time())
    return (time if time.tzinfo else time.replace(tzinfo=dt.timezone.utc)).timestamp()
