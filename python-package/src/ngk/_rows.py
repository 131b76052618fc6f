"""Turns the response, and whatever else has a value for each row, into fields."""

from typing import Any

from ngk._columns import FRAMES, SERIES, as_array, convert, library_of
from ngk._errors import warn
from ngk._fields import Fields, numbers
from ngk._tables import Table


def training_data(table: Table, y: Any) -> Fields:
    """Return the fields of ``data.`` with a response."""
    return table.fields() | response_fields(flat_response(table, y))


def response_fields(y: Any) -> Fields:
    """Return the fields for a flat response of numbers or labels."""
    response = convert(y, "The response y")
    fields: Fields = {"y": numbers(response.values)}
    return fields | {"classes": list(response.levels)} if response.levels else fields


def flat_response(table: Table, y: Any) -> Any:
    """Return the response as a series or a flat array."""
    if y is None:
        raise ValueError("ngk requires y to be passed, but the target y is None.")
    check_order(table, y, "y")
    if library_of(y, SERIES):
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
