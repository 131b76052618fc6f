"""Draws one layer of a panel."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from ngk._fields import Fields, Floats
from ngk._plots.fonts import literal

# In points, for a layer of size 1.
_LINE = 1.5
_POINT = 5.5
_TEXT = 8.0

_RUG_SHARE = 0.03


def draw(ax: Axes, layer: Fields) -> Any:
    """Draw a layer whose coordinates are those of the axes, and return its artist."""
    x, y, x2, y2 = (layer[name] for name in ("x", "y", "x2", "y2"))
    size, mark = layer["size"][0], layer["mark"][0]
    ink: dict[str, Any] = {"color": layer["colour"][0], "alpha": layer["opacity"][0]}
    pen = ink | {"linewidth": _LINE * size, "linestyle": layer["dash"][0]}
    drawn: Any = None
    match mark:
        case "line":
            (drawn,) = ax.plot(x, y, **pen)
        case "points":
            (drawn,) = ax.plot(x, y, "o", markersize=_POINT * size, markeredgewidth=0, **ink)
        case "segments":
            drawn = ax.add_collection(LineCollection(_corners((x, y), (x2, y2)), **pen))
        case "rects" | "tiles":
            boxes = _corners((x, y), (x2, y), (x2, y2), (x, y2))
            fill = layer["text"] if mark == "tiles" else ink["color"]
            # Smoothed edges would show as seams between tiles.
            style: dict[str, Any] = {"linewidths": 0, "antialiaseds": mark == "rects"}
            drawn = ax.add_collection(
                PolyCollection(boxes, facecolors=fill, alpha=ink["alpha"], **style)
            )
        case "band":
            drawn = ax.fill_between(x, y, y2, linewidth=0, **ink)
        case "rug":
            drawn = ax.vlines(x, 0, _RUG_SHARE, transform=ax.get_xaxis_transform(), **pen)
        case "hline":
            drawn, *_ = [ax.axhline(height, **pen) for height in y]
        case "vline":
            drawn, *_ = [ax.axvline(place, **pen) for place in x]
        case "text":
            for left, height, text in zip(x, y, layer["text"], strict=True):
                font = literal(text) | {"fontsize": _TEXT * size}
                drawn = ax.text(left, height, text, va="center", in_layout=False, **font, **ink)
        case _:
            raise ValueError(f"Unknown mark {mark!r}. Install ngk again, which rebuilds its jar.")
    return drawn


def _corners(*points: tuple[Floats, Floats]) -> list[Floats]:
    """Return each shape's corners, from each corner's coordinates in all shapes."""
    return list(np.stack([np.column_stack(point) for point in points], axis=1))
