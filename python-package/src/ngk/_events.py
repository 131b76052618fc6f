"""Reads how times ended: truth values, codes of causes, or a categorical."""

from typing import Any

import numpy as np

from ngk._columns import convert, label
from ngk._fields import Fields, numbers

FORM = (
    "y must be a structured array, as sksurv.util.Surv makes, or a data frame, with two fields: "
    "the event and the time. The event is False or 0 for censoring, and True or 1 if it was seen, "
    "or 1, 2, ... for competing causes."
)
_EVENT_NAMES = ("event", "status", "cause")
_TIME_NAMES = ("time", "duration", "stop", "exit")


def event_and_time(y: Any, names: list[Any]) -> tuple[Any, Any]:
    """Return the two fields of y, which may come in either order."""
    if len(names) != 2:
        late = " Give entry times as entry=, and strata as strata=." if len(names) > 2 else ""
        raise ValueError(FORM + late)
    first, second = (_likeness(y[name], str(name).lower()) for name in names)
    if first == second or not max(first, second)[0]:
        raise ValueError(f"Cannot tell the event from the time. {FORM} Name it 'event'.")
    return (y[names[0]], y[names[1]]) if first > second else (y[names[1]], y[names[0]])


def _likeness(values: Any, name: str) -> tuple[bool, ...]:
    """Return what speaks for a field being the event, with the weightiest first."""
    column = convert(values, f"The field '{name}' of y")
    seen = np.unique(column.values[~np.isnan(numbers(column.values))]).astype(float)
    truth = str(getattr(values, "type", None) or values.dtype).lower().startswith("bool")
    return (
        not column.unit.seconds and bool(np.all((seen >= 0) & (seen % 1 == 0))),
        truth or bool(column.levels),
        any(word in name for word in _EVENT_NAMES) and "time" not in name,
        not any(word in name for word in _TIME_NAMES),
        bool(np.all(seen <= 1)),
        bool(np.all(seen <= len(seen))),
    )


def event_fields(event: Any) -> Fields:
    """Return the field ``event``, and the labels of its ``causes`` if there are several."""
    column = convert(event, "The event in y")
    if column.levels:
        return _categories(event)
    codes = numbers(column.values)
    causes = np.unique(codes[codes > 0])
    if len(causes) == 0 or causes.max() == 1:
        return {"event": codes}
    if not (codes == 0).any() and causes.tolist() == [1, 2]:
        raise ValueError(
            "The event in y is 1 or 2, and never 0. If 1 means censored, pass event == 2. If both "
            "are causes, pass pd.Categorical(event, [0, 1, 2], ordered=True)."
        )
    ranks = np.where(codes > 0, np.searchsorted(causes, codes) + 1, codes)
    return {"event": numbers(ranks), "causes": [label(cause) for cause in causes]}


def recoded(fields: Fields, causes: list[str]) -> Fields:
    """Return events in the codes of a fit's causes. A cause that it never saw is censoring."""
    known = [causes.index(one) + 1 if one in causes else 0 for one in fields.get("causes", ["1"])]
    events = fields["event"].copy()
    events[events > 0] = np.array(known)[events[events > 0].astype(int) - 1]
    return {"event": events, "causes": causes}


def _categories(event: Any) -> Fields:
    if not hasattr(event, "cat") or not getattr(event.dtype, "ordered", False):
        raise ValueError(
            "The event in y holds labels, and which of them means censoring is unknown. Give 0 "
            "for censoring, or an ordered categorical whose first category means it."
        )
    codes = np.asarray(event.cat.codes)
    return {
        "event": np.where(codes < 0, np.nan, codes),
        "causes": [label(cause) for cause in event.dtype.categories[1:]],
    }
