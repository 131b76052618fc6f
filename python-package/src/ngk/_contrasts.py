"""Turns the arguments of a contrast into a request, and its result into a data frame."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable, Mapping
from math import isnan
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from ngk import _options, _times
from ngk._fields import Fields, integers, numbers
from ngk._options import Columns, column_names
from ngk._rows import durations

if TYPE_CHECKING:
    import pandas as pd

Variables: TypeAlias = Columns | Iterable[Columns] | Mapping[str, Columns]

_LIMITS = {
    "estimate": "estimates",
    "standard_error": "standard_errors",
    "lower": "lower",
    "upper": "upper",
}


def request(
    model: Fields, variables: Variables | None, at: Any, reference: Any, by: Columns | None
) -> Fields:
    """Return the fields that say what is compared."""
    names = model["columns.names"]
    alone: list[str] = []
    groups: dict[str, list[str]] = {}
    if isinstance(variables, Mapping):
        groups = {key: column_names("variables", own, names) for key, own in variables.items()}
    elif variables is not None:
        for one in _options.listed(variables):
            own = column_names("variables", one, names)
            if np.ndim(one) == 0 and not isinstance(one, set):
                alone += own
            else:
                groups[" + ".join(own)] = own
    if variables is not None and not (alone or groups):
        raise ValueError("variables is empty. Name some columns, or leave it as None.")
    fields = _options.encode(
        groups=groups or None, by=None if by is None else column_names("by", by, names)
    )
    fields |= _values("at", at, names) | _values("reference", reference, names)
    return fields | ({"variables": alone} if alone else {})


def _values(argument: str, given: Any, names: list[str]) -> Fields:
    """Return values for any column, or those of a mapping by column."""
    if given is None:
        return {}
    if not hasattr(given, "items") or (not isinstance(given, Mapping) and _is_unlabelled(given)):
        return {f"options.{argument}": _field(argument, given)}
    return {
        f"options.{argument}.{column_names(argument, key, names)[0]}": _field(argument, own)
        for key, own in given.items()
    }


def _is_unlabelled(series: Any) -> bool:
    """Tell a series of one column's quantiles from a series of values by column."""
    return not all(isinstance(key, str) for key in series.index)


def _field(argument: str, given: Any) -> Any:
    values = [_spelled(value) for value in _options.listed(given)]
    if any(isinstance(value, str) for value in values):
        return [str(value) for value in values]
    try:
        return numbers(values)
    except (TypeError, ValueError):
        raise TypeError(f"{argument} must hold values of columns, not {given!r:.80}.") from None


def _spelled(value: Any) -> Any:
    """Return a date or duration in the form of ISO 8601, which the core reads."""
    import pandas as pd

    if isinstance(value, dt.timedelta | np.timedelta64):
        return f"PT{pd.Timedelta(value).total_seconds():.3f}S"
    if isinstance(value, pd.Period):
        value = value.start_time
    if isinstance(value, dt.date | np.datetime64):
        return pd.Timestamp(value).isoformat()
    return value


def frame(
    fields: Fields, model: Fields, classes: list[Any], times: Any, quantiles: bool
) -> pd.DataFrame:
    """Return the table, with the times and classes in the user's own types."""
    import pandas as pd

    columns = {"variable": fields["variables"]}
    columns |= {side: _side(fields, side, model, quantiles) for side in ("at", "reference")}
    if fields["subgroups"]:
        columns["by"] = fields["subgroups"]
    if len(fields["times"]):
        given = dict(zip(durations(times, "times").values, _options.listed(times), strict=True))
        columns["time"] = [given[time] for time in fields["times"]]
    if fields["classes"]:
        columns["class"] = _own_labels(fields, model, classes)
    return pd.DataFrame(columns | _limits(fields, model))


def _limits(fields: Fields, model: Fields) -> dict[str, Any]:
    """Return the estimates, errors and limits. A restricted mean of durations is a duration."""
    unit = _times.response_unit(model) if fields["scale"] == ["restricted_mean"] else _times.PLAIN
    return {name: _times.differences(fields[field], unit) for name, field in _LIMITS.items()}


def _own_labels(fields: Fields, model: Fields, classes: list[Any]) -> list[Any]:
    """Return a result's classes in the user's own type."""
    labels = dict(zip(model["classes"], classes, strict=False))
    return [labels.get(label, label) for label in fields["classes"]]


def _side(fields: Fields, side: str, model: Fields, quantiles: bool) -> list[Any]:
    """Return each row's value or quantile level, or its label where that is not one number."""
    rows = zip(fields["variables"], fields[f"{side}.values"], fields[f"{side}.labels"], strict=True)
    if quantiles:
        return [label if isnan(level) else level for _, level, label in rows]
    return [
        label if isnan(value) else _times.column_index(numbers(value), model, name)[0]
        for name, value, label in rows
    ]


def row_frame(
    fields: Fields, model: Fields, classes: list[Any], times: Any, X: Any
) -> pd.DataFrame:
    """Return the rows' effects, indexed by row, and then by any of several times and classes."""
    import pandas as pd

    index = X.index if isinstance(X, pd.DataFrame) else pd.Index(integers(fields, "rows"))
    levels = {"time": _options.listed(times), "class": _own_labels(fields, model, classes)}
    levels = {name: values for name, values in levels.items() if len(values) > 1}
    if levels:
        parts = [index.to_flat_index(), *levels.values()]
        index = pd.MultiIndex.from_product(parts, names=[index.name, *levels])
    return pd.DataFrame(_limits(fields, model), index)
