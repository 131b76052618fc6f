"""Turns the response, and whatever else has a value for each row, into fields."""

import datetime as dt
from collections.abc import Mapping
from numbers import Real
from typing import Any

import numpy as np

from ngk import _times
from ngk._columns import FRAMES, SERIES, Column, as_array, convert, label, library_of
from ngk._errors import warn
from ngk._events import event_and_time, event_fields
from ngk._fields import Fields, Floats, numbers
from ngk._missing_codes import without_declared_missing
from ngk._tables import Table

_MOMENTS = (dt.date, np.datetime64)
_FIRST_GROUPING = ("subject", "subject_labels", "subject_name")


def training_data(
    table: Table, y: Any, strata: Any = None, entry: Any = None, **rows: Any
) -> Fields:
    """Return the fields of ``data.`` with a response of any kind, and `row_fields`."""
    timed = getattr(getattr(y, "dtype", None), "names", None) or (
        library_of(y, FRAMES) and y.shape[1] > 1
    )
    if timed or strata is not None or entry is not None:
        response = survival_fields(table, y, strata, entry)
    else:
        response = response_fields(flat_response(table, y))
    return table.fields() | response | row_fields(table, **rows)


def row_fields(
    table: Table,
    sample_weight: Any = None,
    offset: Any = None,
    subject: Any = None,
    serial: Any = None,
    coordinates: Any = None,
    design: Any = None,
) -> Fields:
    """Return the fields for those that are given. Their values are checked in Java."""
    fields: Fields = {}
    if sample_weight is not None:
        fields["weights"] = _each_row(table, sample_weight, "sample_weight")
    if offset is not None:
        fields["offset"] = _each_row(table, offset, "offset")
    if serial is not None:
        fields["serial"] = _in_days(_flat(table, serial, "serial"))
    if coordinates is not None:
        fields["coordinates"] = _places(table, coordinates)
    if design is not None:
        fields |= _design(table, design)
    return fields if subject is None else fields | _groupings(table, subject)


def response_fields(y: Any) -> Fields:
    """Return the fields for a flat response of numbers or labels."""
    response = convert(y, "The response y")
    fields: Fields = {"y": numbers(response.values)} | _times.response_fields(response.unit)
    fields |= _times.resolution_field(getattr(y, "dtype", None), response.values) | name_field(y)
    return fields | {"classes": list(response.levels)} if response.levels else fields


def name_field(y: Any) -> Fields:
    """Return the field for the name of a response that is a named series."""
    name = getattr(y, "name", None)
    return {"y_name": [name]} if isinstance(name, str) and name.strip() else {}


def survival_fields(table: Table, y: Any, strata: Any = None, entry: Any = None) -> Fields:
    """Return the fields for times with their events, and any strata and entries."""
    check_order(table, y, "y")
    if library := library_of(y, FRAMES):
        names = y.column_names if library == "pyarrow" else y.columns
    else:
        names = getattr(getattr(y, "dtype", None), "names", None) or ()
    event, time = event_and_time(y, list(names))
    times = durations(time, "The time in y")
    fields = {"y": numbers(times.values)} | event_fields(event) | strata_fields(table, strata)
    if entry is not None:
        entries = durations(_flat(table, entry, "entry"), "entry")
        if entries.unit != times.unit:
            raise TypeError("Only one of entry and the time in y holds durations. Give both alike.")
        fields["entry"] = numbers(entries.values)
    return fields | _times.response_fields(times.unit)


def strata_fields(table: Table, strata: Any) -> Fields:
    """Return the fields for each row's stratum, if there are strata."""
    if strata is None:
        return {}
    if library_of(strata, FRAMES):
        strata = _crossed(table, Table(strata))
    codes, labels = _coded(_flat(table, strata, "strata"))
    return {"strata": codes, "strata_labels": labels}


def _crossed(table: Table, frame: Table) -> Any:
    """Return one label for each combination of a frame's columns, whatever their order."""
    parts = []
    for name, j in sorted(zip(frame.all_names(), range(frame.width), strict=True)):
        codes, own = _coded(_flat(table, frame.values(j), "strata"))
        prefix = f"{name}=" if frame.width > 1 else ""
        parts.append([None if np.isnan(code) else prefix + own[int(code)] for code in codes])
    rows = zip(*parts, strict=True)
    return np.array([None if None in row else ", ".join(row) for row in rows], dtype=object)


def durations(times: Any, name: str) -> Column:
    """Convert lengths of time, which are numbers or durations."""
    column = convert(times if library_of(times, SERIES) else as_array(times, name).ravel(), name)
    if column.levels or column.unit.of_moments:
        given = "labels" if column.levels else "dates. Subtract the date at which follow-up began"
        raise TypeError(f"{name} must hold numbers or durations, not {given}.")
    return column


def flat_response(table: Table, y: Any) -> Any:
    """Return the response as a series or a flat array."""
    if y is None:
        raise ValueError("ngk requires y to be passed, but the target y is None.")
    check_order(table, y, "y")
    if library_of(y, SERIES):
        return without_declared_missing(y)
    array = as_array(y, "y")
    if array.dtype.names:
        raise ValueError("y has several fields. For the time to an event, use NGKSurvival.")
    if array.ndim == 2 and array.shape[1] == 1:
        from sklearn.exceptions import DataConversionWarning

        message = "A column-vector y was passed when a 1d array was expected. Use y.ravel()."
        warn([message], DataConversionWarning)
        return array.ravel()
    if array.ndim != 1:
        raise ValueError(f"y should be a 1d array, one value a row, not of shape {array.shape}.")
    return array


def check_order(table: Table, values: Any, name: str) -> None:
    """Warn if pandas would pair the rows with these values in another way than ngk does."""
    if table.library != "pandas" or library_of(values, (*FRAMES, "Series")) != "pandas":
        return
    ours, theirs = table.source.index, values.index
    if len(ours) == len(theirs) and not ours.equals(theirs) and set(ours) == set(theirs):
        warn(
            [
                f"The indexes of X and {name} hold the same labels in another order, and rows are "
                f"paired by position. To pair them by label, pass {name}.loc[X.index]; if the "
                f"order is right, pass {name}.to_numpy()."
            ]
        )


def _flat(table: Table, values: Any, name: str) -> Any:
    check_order(table, values, name)
    flat = (
        without_declared_missing(values) if library_of(values, SERIES) else as_array(values, name)
    )
    shape = flat.shape if isinstance(flat, np.ndarray) else (len(flat),)
    if shape != (table.rows,):
        raise ValueError(
            f"{name} must hold one value for each of the {table.rows} rows of X, and has shape "
            f"{shape}. Pass the values themselves, as in {name}=frame['column']."
        )
    return flat


def _places(table: Table, coordinates: Any) -> Floats:
    """Return every row's first coordinate, and then every row's second."""
    check_order(table, coordinates, "coordinates")
    pairs = as_array(coordinates, "coordinates")
    if pairs.shape != (table.rows, 2):
        raise ValueError(
            f"coordinates must have two columns and the {table.rows} rows of X, and has shape "
            f"{pairs.shape}. Pass the values themselves, as in coordinates=frame[['x', 'y']]."
        )
    return np.concatenate([_real(values, "coordinates") for values in pairs.T])


def _design(table: Table, design: Any) -> Fields:
    """Return the fields for a survey's strata and clusters."""
    check_order(table, design, "design")
    columns = design if isinstance(design, Mapping) else {}
    if library_of(design, FRAMES):
        frame = Table(design)
        columns = {name: frame.values(j) for j, name in enumerate(frame.all_names())}
    if not columns or set(columns) - {"stratum", "cluster"}:
        raise ValueError(
            "design must be a data frame with the columns stratum and cluster, or one of them, "
            f"and has {list(columns) or 'neither'}. Replicate weights, further stages and finite "
            "populations are not supported: give the first stage, and the weights as sample_weight."
        )
    fields: Fields = {}
    for name, values in columns.items():
        codes, labels = _coded(_flat(table, values, "design"))
        fields |= {f"design.{name}.codes": codes, f"design.{name}.labels": labels}
    return fields


def _each_row(table: Table, values: Any, name: str) -> Floats:
    if isinstance(values, Real):
        return np.full(table.rows, float(values))
    return _real(_flat(table, values, name), name)


def _real(values: Any, name: str) -> Floats:
    column = convert(values, name)
    if column.unit.of_durations:
        raise TypeError(
            f"{name} must hold numbers, not durations. Divide it by a unit, such as "
            "pd.Timedelta(days=1)."
        )
    if column.levels or column.unit.of_moments:
        raise TypeError(f"{name} must hold numbers, not {'labels' if column.levels else 'dates'}.")
    return numbers(column.values)


def _in_days(serial: Any) -> Floats:
    """Return numbers as they are, and dates and durations in days."""
    column = convert(serial, "serial")
    if column.levels:
        raise TypeError("serial must hold numbers or dates, not labels. Convert it to either.")
    return numbers(column.values) * (column.unit.seconds / _times.DATES.seconds or 1)


def _groupings(table: Table, subject: Any) -> Fields:
    """Return the fields for one grouping, or for each column of a frame."""
    if library_of(subject, FRAMES):
        frame = Table(subject)
        named = [(name, frame.values(j)) for j, name in enumerate(frame.all_names())]
    else:
        name = getattr(subject, "name", None)
        named = [(name if name and isinstance(name, str) else "subject", subject)]
    fields: Fields = {}
    for position, (name, values) in enumerate(named):
        keys = [f"groupings.{position - 1}.{part}" for part in ("codes", "labels", "name")]
        parts = *_coded(_flat(table, values, "subject")), [name]
        fields |= zip(keys if position else _FIRST_GROUPING, parts, strict=True)
    return fields


def _coded(values: Any) -> tuple[Floats, list[str]]:
    import pandas as pd

    if library_of(values, SERIES) in (None, "pandas"):
        codes, found = pd.factorize(values, sort=True)
    else:  # As objects, so that a gap does not turn long integers into floats.
        items = values.to_pylist() if hasattr(values, "to_pylist") else values.to_list()
        codes, found = pd.factorize(np.array(items, dtype=object), sort=True)
    labels = [label(pd.Timestamp(one) if isinstance(one, _MOMENTS) else one) for one in found]
    return np.where(codes < 0, np.nan, codes), labels
