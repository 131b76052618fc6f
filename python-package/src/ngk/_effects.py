"""Turns the core's effects into data frames."""

from __future__ import annotations

from math import isnan
from typing import TYPE_CHECKING, Any

from ngk._fields import Fields
from ngk._times import column_index, response_unit, restored

if TYPE_CHECKING:
    import pandas as pd

_BAND = {"standard_error": "standard_errors", "lower": "lower", "upper": "upper"}


def effect_frame(fields: Fields, model: Fields, classes: list[Any]) -> pd.DataFrame:
    """Return a curve, a surface or survival curves, with a row for each point."""
    import pandas as pd

    axes = [_axis(fields, axis, model) for axis in ("x", "y") if f"{axis}.grid" in fields]
    shape = [len(axis) for axis in axes]
    if "survival" in fields:
        columns = {"survival": fields["survival"]}
        if len(axes) == 1:
            columns |= {end: fields[f"survival_{end}"] for end in ("lower", "upper")}
        axes.append(pd.Index(restored(fields["times"], response_unit(model)), name="time"))
    else:
        columns = {"effect": fields["values"]}
        if len(axes) == 1:
            columns |= {name: fields[field] for name, field in _BAND.items()}
        if fields["width"][0] > 1:
            axes.append(pd.Index(classes, name="class"))
    if len(shape) == 2:  # In the core, the first variable runs fastest.
        columns = {
            name: values.reshape(*shape[::-1], -1).swapaxes(0, 1).ravel()
            for name, values in columns.items()
        }
    return pd.DataFrame(columns, pd.MultiIndex.from_product(axes) if len(axes) > 1 else axes[0])


def _axis(fields: Fields, axis: str, model: Fields) -> pd.Index[Any]:
    import pandas as pd

    name, grid, levels = fields[f"{axis}.name"][0], fields[f"{axis}.grid"], fields[f"{axis}.levels"]
    values: Any = column_index(grid, model, name)
    if levels:
        values = [None if isnan(code) else levels[int(code)] for code in grid]
    index: pd.Index[Any] = pd.Index(values, name=name)
    return index
