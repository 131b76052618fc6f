"""What an NGK fit found."""

from typing import Any, Protocol

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure

from ngk._fields import Fields
from ngk._options import Columns
from ngk._plots import canvas, paths

_MOST_BARS = 30
_MOST_CURVES = 12


class Fit(Protocol):
    """What the plots ask of a model."""

    @property
    def _model(self) -> Fields: ...

    @property
    def importance_(self) -> "pd.Series[float]": ...

    def interactions(self) -> pd.DataFrame: ...

    def _names(self, variables: Columns) -> list[str]: ...

    def _effect(self, variables: Columns, **options: Any) -> Fields: ...


def kernel_model(
    model: Fit,
    kind: str | None,
    variables: Columns | None,
    level: float | None,
    ax: Axes | None,
) -> Figure:
    """Draw one kind of plot of a fit."""
    canvas.check_kind(kind, None, "path", "bic", "importance", "effects", "surface", "interactions")
    if variables is not None and kind not in ("effects", "surface"):
        raise ValueError("variables applies only to the kinds 'effects' and 'surface'.")
    if level is not None and kind != "effects":
        raise ValueError("level applies only to the kind 'effects'.")
    if kind in (None, "path", "bic"):
        return paths.figure(paths.of_ngk(model._model), kind, ax)

    importance = model.importance_
    ranked = list(importance.index)
    names = ranked[:_MOST_CURVES] if variables is None else model._names(variables)
    if not names:
        return canvas.message("No variable is selected.", ax)
    if kind == "importance":
        labels = [canvas.short(name) for name in ranked]
        return _bars(labels, importance.to_numpy(), "how much the score worsens without it", ax)
    quantity = "log odds" if model._model["classes"] else "response"
    if kind == "effects":
        return _curves([model._effect(name, level=level) for name in names], quantity, ax)
    if variables is None and len(names) < 2:
        return canvas.message("Only one variable is selected, so there is no pair.", ax)
    if kind == "interactions":
        pairs = model.interactions()
        labels = [" × ".join(map(canvas.short, pair)) for pair in pairs[["first", "second"]].values]
        return _bars(labels, pairs["strength"].to_numpy(), "interaction strength", ax)
    if variables is not None and len(names) != 2:
        raise ValueError("variables must name two variables for a surface.")
    return _surface(model._effect(names[:2]), quantity, ax)


def _bars(names: list[str], values: Any, quantity: str, ax: Axes | None) -> Figure:
    count = min(len(names), _MOST_BARS)
    figure, (ax,) = canvas.panels(
        1, ax, size=(5.5 + 0.07 * max(map(len, names)), 1.4 + 0.26 * count)
    )
    ax.barh(range(count), values[:count], color=canvas.MAIN)
    canvas.name_ticks(ax.yaxis, range(count), names[:count])
    ax.set(xlabel=quantity, ylim=(count - 0.4, -0.6))
    if count < len(names):
        ax.set_title(f"The largest {count} of {len(names)}", fontsize="medium")
    return figure


def _curves(effects: list[Fields], quantity: str, ax: Axes | None) -> Figure:
    figure, axes = canvas.panels(len(effects), ax, size=(3.8, 3.2))
    for panel, effect in zip(axes, effects, strict=True):
        grid, values = effect["x.grid"], effect["values"]
        if effect["x.levels"]:
            reach = [values - effect["lower"], effect["upper"] - values]
            panel.errorbar(grid, values, reach, fmt="o", color=canvas.MAIN, capsize=3)
            panel.set_xlim(grid[0] - 0.5, grid[-1] + 0.5)
        else:
            panel.fill_between(grid, effect["lower"], effect["upper"], color=canvas.MAIN, alpha=0.2)
            panel.plot(grid, values, color=canvas.MAIN)
        _name_axis(panel.xaxis, effect, "x")
        if panel is not axes[0]:
            panel.sharey(axes[0])
    for panel in axes[::3]:
        panel.set_ylabel(quantity)
    axes[0].autoscale(axis="y")
    return figure


def _surface(effect: Fields, quantity: str, ax: Axes | None) -> Figure:
    figure, (ax,) = canvas.panels(1, ax)
    x, y = effect["x.grid"], effect["y.grid"]
    values = effect["values"].reshape(len(y), len(x))
    filled: Any
    if effect["x.levels"] or effect["y.levels"]:
        filled = ax.pcolormesh(x, y, values, shading="nearest")
    else:
        filled = ax.contourf(x, y, values, levels=14)
    figure.colorbar(filled, ax=ax, label=quantity)
    _name_axis(ax.xaxis, effect, "x")
    _name_axis(ax.yaxis, effect, "y")
    return figure


def _name_axis(axis: Any, effect: Fields, which: str) -> None:
    name, levels = canvas.short(effect[f"{which}.name"][0]), effect[f"{which}.levels"]
    axis.set_label_text(name, **canvas.literal(name))
    if effect[f"{which}.grid"].dtype.kind == "M":
        ticks = AutoDateLocator(minticks=3, maxticks=6)  # type: ignore[no-untyped-call]
        axis.set_major_locator(ticks)
        axis.set_major_formatter(ConciseDateFormatter(ticks))  # type: ignore[no-untyped-call]
    if levels:
        codes = effect[f"{which}.grid"].astype(np.intp)[:: -(-len(levels) // 20)]
        canvas.name_ticks(axis, codes, [canvas.short(levels[code]) for code in codes])
