"""Lays out the panels that the core describes, with their axes and legends."""

from collections.abc import Callable
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure

from ngk._fields import Fields, Floats, nested
from ngk._plots import marks
from ngk._plots.fonts import literal
from ngk._times import PLAIN, Unit, restored

_CORNERS = {
    "topright": "upper right",
    "topleft": "upper left",
    "bottomright": "lower right",
    "bottomleft": "lower left",
}
_TICK_POINTS = 9


def figure(
    plot: Fields, ax: Axes | None, unit_of: Callable[[str], Unit] = lambda _: PLAIN
) -> Figure:
    """Draw a plot on the user's axes or a new figure. ``unit_of`` tells columns of moments."""
    panels = _parts(plot, "panels")
    if ax is not None and len(panels) > 1:
        raise ValueError(f"ax holds one panel, and this plot has {len(panels)}. Ask for one.")
    whole, axes = _grid(plot, len(panels) or 1) if ax is None else (_root(ax), [ax])
    if message := plot["message"][0]:
        axes[0].text(0.5, 0.5, message, ha="center", va="center", transform=axes[0].transAxes)
        axes[0].set_axis_off()
    for panel, place in zip(panels, axes, strict=False):
        _draw(place, panel, unit_of)
    if (title := plot["title"][0]) and ax is None:
        whole.suptitle(title, x=0.01, ha="left", fontsize="medium", **literal(title))
    return whole


def _parts(fields: Fields, name: str) -> list[Fields]:
    parts: list[Fields] = [{} for _ in range(int(fields[f"{name}.count"][0]))]
    for key, value in nested(fields, name).items():
        number, _, inner = key.partition(".")
        if inner:
            parts[int(number)][inner] = value
    return parts


def _grid(plot: Fields, count: int) -> tuple[Figure, list[Axes]]:
    across = int(plot["across"][0])
    down = -(-count // across)
    size = plot["width"][0] * across, plot["height"][0] * down
    whole = plt.figure(figsize=size, layout="constrained")
    return whole, [whole.add_subplot(down, across, i + 1) for i in range(count)]


def _root(ax: Any) -> Figure:
    """Return the whole figure, of which the axes may lie in a subfigure."""
    whole: Figure = ax.figure.figure
    return whole


def _draw(ax: Axes, panel: Fields, unit_of: Callable[[str], Unit]) -> None:
    units = {side: unit_of(panel[f"{side}.column"][0]) for side in "xy"}
    entries = {}
    for layer in _parts(panel, "layers"):
        ends = {name: _placed(layer[name], units[name[0]]) for name in ("x", "y", "x2", "y2")}
        entries[layer["legend"][0]] = marks.draw(ax, layer | ends)
    entries.pop("", None)
    for side, axis, set_limits in (("x", ax.xaxis, ax.set_xlim), ("y", ax.yaxis, ax.set_ylim)):
        _label(axis, nested(panel, side), bool(units[side].of_moments))
        set_limits(*_placed(panel[f"{side}.limits"], units[side]))
    ax.spines[["top", "right"]].set_visible(False)
    title = panel["title"][0]
    ax.set_title(title, loc="left", fontsize="medium", **literal(title))
    if "right.label" in panel:
        _label(ax.secondary_yaxis("right").yaxis, nested(panel, "right"), dated=False)
    if "scale.label" in panel:
        colours = LinearSegmentedColormap.from_list("ngk", panel["scale.colours"])
        scale = ScalarMappable(Normalize(*panel["scale.limits"]), colours)
        ax.figure.colorbar(scale, ax=ax, label=panel["scale.label"][0])
    if entries:
        _legend(ax, entries, _CORNERS[panel["legend"][0]])


def _placed(values: Floats, unit: Unit) -> Floats:
    """Return coordinates, with moments counted as matplotlib counts them."""
    if not unit.of_moments:
        return values
    return np.asarray(dates.date2num(restored(values, unit)))  # type: ignore[no-untyped-call]


def _label(axis: Any, given: Fields, dated: bool) -> None:
    axis.set_label_text(given["label"][0], **literal(given["label"][0]))
    axis.set_tick_params(labelsize=_TICK_POINTS, labelrotation=90 * given["upright"][0])
    if dated:
        ticks = dates.AutoDateLocator(minticks=3, maxticks=8)  # type: ignore[no-untyped-call]
        axis.axis_date()
        axis.set_major_locator(ticks)
        axis.set_major_formatter(dates.ConciseDateFormatter(ticks))  # type: ignore[no-untyped-call]
    elif labels := given["tick_labels"]:
        axis.set_ticks(given["ticks"], labels, **literal(*labels))


def _legend(ax: Axes, entries: dict[str, Any], corner: Any) -> None:
    # The names come afterwards, because matplotlib drops one that starts with an underscore.
    blanks = ["-"] * len(entries)
    legend = ax.legend(entries.values(), blanks, loc=corner, frameon=False, fontsize="small")
    for text, name in zip(legend.get_texts(), entries, strict=True):
        text.set(text=name, **literal(name))
