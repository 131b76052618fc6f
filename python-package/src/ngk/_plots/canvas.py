"""Figures, colours, and text that appears as the user typed it."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import matplotlib.pyplot as plt
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure

MAIN = "#0072b2"
ACCENT = "#d55e00"
MUTED = "#b0b0b0"
COLOURS = (MAIN, ACCENT, "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7b3294", "#8c510a")
_LONGEST_NAME = 32


def panels(
    count: int, ax: Axes | None = None, *, across: int = 3, size: tuple[float, float] = (6.4, 4.6)
) -> tuple[Figure, list[Axes]]:
    """Return a figure with some panels of a size in inches, or the user's own axes."""
    if ax is not None:
        if count > 1:
            raise ValueError(f"ax holds one panel, and this plot has {count}. Ask for one.")
        figure: Any = ax.figure
        return figure.figure, [ax]
    across = min(across, count)
    down = -(-count // across)
    figure = plt.figure(figsize=(size[0] * across, size[1] * down), layout="constrained")
    return figure, [figure.add_subplot(down, across, i + 1) for i in range(count)]


def message(text: str, ax: Axes | None) -> Figure:
    """Return a figure that says why there is nothing to draw."""
    figure, (ax,) = panels(1, ax, size=(6.4, 2))
    ax.text(0.5, 0.5, text, ha="center", va="center", transform=ax.transAxes)
    ax.set_axis_off()
    return figure


def check_kind(kind: str | None, *kinds: str | None) -> None:
    """Refuse a kind of plot that is not one of these."""
    if kind not in kinds:
        known = ", ".join(repr(name) for name in kinds if name)
        raise ValueError(f"Unknown kind {kind!r}. Use one of {known}.")


def short(name: str) -> str:
    """Return a name, without its middle if it would crowd out the plot."""
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 11]}…{name[-10:]}"


def literal(*texts: str) -> dict[str, Any]:
    """Return text properties that read no mathematics into names, and find fonts for them."""
    families = list(plt.rcParams["font.family"])
    default = font_manager.findfont(font_manager.FontProperties())
    for character in sorted({c for text in texts for c in text if not c.isascii()}):
        if ord(character) not in _characters(default):
            families += [name for name in _family_with(character) if name not in families]
    return {"parse_math": False, "usetex": False, "fontfamily": families}


def name_ticks(axis: Any, positions: Any, labels: Sequence[str], **style: Any) -> None:
    """Label an axis with names, slanting them along the bottom if they would collide."""
    room = axis.axes.bbox.width / axis.axes.figure.dpi * 11
    if axis.axis_name == "x" and len(labels) * max(map(len, labels), default=0) > room:
        style |= {"rotation": 40, "ha": "right", "rotation_mode": "anchor", "va": "center"}
    axis.set_ticks(positions, labels, **literal(*labels), **style)


@cache
def _characters(font: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(font).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()


@cache
def _family_with(character: str) -> tuple[str, ...]:
    for font in font_manager.fontManager.ttflist:
        if "Last Resort" not in font.name and ord(character) in _characters(font.fname):
            return (font.name,)
    return ()
