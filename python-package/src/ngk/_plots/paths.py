"""Solution paths, with the chosen point marked and the selected variables labelled."""

from itertools import cycle
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ngk._fields import Fields, Floats, Positions, integers
from ngk._paths import cosso_path, lasso_path, scale_path
from ngk._plots import canvas

_FONT_POINTS = 8


class Curves(NamedTuple):
    """A path of any kind of model; ``values`` is points by ``names``."""

    quantity: str
    values: Floats
    names: list[str]
    selected: Positions
    chosen: int
    tuning_name: str
    tuning: Floats
    criterion_name: str
    criterion: Floats


def of_ngk(model: Fields) -> Curves:
    """Return the garrote's scales."""
    path = scale_path(model)
    solutions = (path.scales, model["columns.names"], integers(model, "selected_positions"))
    return Curves("scale", *solutions, path.chosen, "log λ", np.log(path.lambdas), *_score(model))


def of_cosso(model: Fields) -> Curves:
    """Return COSSO's weights."""
    path = cosso_path(model)
    solutions = (path.weights, model["components"], np.flatnonzero(model["weights"]))
    return Curves("weight", *solutions, path.chosen, "budget M", path.budgets, *_score(model))


def of_lasso(model: Fields) -> Curves:
    """Return the lasso's coefficients."""
    path = lasso_path(model)
    solutions = (path.coefficients, model["terms"], np.flatnonzero(model["coefficients"]))
    tuning = ("log λ", np.log(path.lambdas))
    return Curves("coefficient", *solutions, path.chosen, *tuning, *_score(model))


def _score(model: Fields) -> tuple[str, Floats]:
    name = model["criterion"][0]
    return {"cv": "CV error", "cp": "Cp"}.get(name, name.upper()), model["path.criterion"]


def figure(curves: Curves, kind: str | None, ax: Axes | None) -> Figure:
    """Draw the "path", the "bic" view, or both."""
    canvas.check_kind(kind, None, "path", "bic")
    views = {"path": [against_norm], "bic": [against_tuning]}.get(
        kind or "", [against_norm, against_tuning]
    )
    result, axes = canvas.panels(len(views), ax)
    for view, panel in zip(views, axes, strict=True):
        view(panel, curves)
    return result


def against_norm(ax: Axes, curves: Curves) -> None:
    """Draw the solutions against their L1 norm."""
    _draw(ax, curves, np.abs(curves.values).sum(axis=1), descending=False)
    ax.set_xlabel(f"L1 norm of the {curves.quantity}s")


def against_tuning(ax: Axes, curves: Curves) -> None:
    """Draw the solutions and the criterion against the tuning parameter."""
    x = curves.tuning
    _draw(ax, curves, x, descending=x[0] > x[-1])
    ax.set_xlabel(curves.tuning_name)
    twin = ax.twinx()
    twin.plot(x, curves.criterion, "k--", linewidth=1.2)
    twin.plot(x[curves.chosen], curves.criterion[curves.chosen], "ko")
    twin.set_ylabel(f"{curves.criterion_name} (dashed)")


def _draw(ax: Axes, curves: Curves, x: Floats, descending: bool) -> None:
    values = curves.values
    marker = "o" if len(x) == 1 else ""
    others = np.setdiff1d(np.flatnonzero(values.any(axis=0)), curves.selected)
    lines = [np.column_stack([x, values[:, j]]) for j in others]
    ax.add_collection(LineCollection(lines, colors=canvas.MUTED, linewidths=0.7))
    ax.plot(np.full(len(others), x[0]), values[0, others], marker=marker, ls="", color=canvas.MUTED)
    colours = dict(zip(curves.selected.tolist(), cycle(canvas.COLOURS)))
    for j, colour in colours.items():
        ax.plot(x, values[:, j], marker=marker, color=colour)
    ax.axhline(0, color=canvas.MUTED, linewidth=0.7)
    ax.axvline(x[curves.chosen], color="black", linestyle=":", linewidth=1)
    ax.set_ylabel(curves.quantity)
    ax.autoscale_view()
    if not values.any():
        ax.set_ylim(-0.05, 1)
    margin = 0.03 * float(np.ptp(x)) or 1.0
    limits = (x.min() - margin, x.max() + margin)
    ax.set_xlim(limits[::-1] if descending else limits)
    title = f"{len(colours) or 'None'} selected"
    labelled = _label(ax, curves, x[-1], colours) if colours else 0
    if labelled < len(colours):
        title += f", the largest {labelled} labelled"
    ax.set_title(f"{title}; dotted: the chosen point", fontsize="medium")


def _label(ax: Axes, curves: Curves, end: float, colours: dict[int, str]) -> int:
    """Name curves in a strip to the right of them, and return how many found room."""
    height = ax.bbox.height * 72 / ax.figure.dpi
    gap = 1.35 * _FONT_POINTS / height
    by_size = sorted(colours, key=lambda j: -abs(curves.values[curves.chosen, j]))
    shown = sorted(by_size[: int(1 / gap)], key=lambda j: curves.values[-1, j])
    bottom, top = ax.get_ylim()
    heights = _spread((curves.values[-1, shown] - bottom) / (top - bottom), gap)
    labels = [
        ax.text(0, y, name, color=colours[j], va="center", **canvas.literal(name))
        for j, y in zip(shown, heights, strict=True)
        for name in [canvas.short(curves.names[j])]
    ]
    for label in labels:
        label.set(fontsize=_FONT_POINTS, transform=ax.transAxes, in_layout=False)
    widest = max((label.get_window_extent().width for label in labels), default=0)
    strip = min(0.55, widest / ax.bbox.width + 0.02)
    left, right = ax.get_xlim()
    low, high = sorted((left, right))
    ticks = MaxNLocator(round(8 * (1 - strip)), steps=[1, 2, 5, 10]).tick_values(low, high)
    ax.set_xticks([tick for tick in ticks if low <= tick <= high])
    ax.set_xlim(left, left + (right - left) / (0.96 - strip))
    for j, label, y in zip(shown, labels, heights, strict=True):
        label.set_x(1 - strip)
        leader = {"arrowstyle": "-", "color": colours[j], "linewidth": 0.5, "linestyle": ":"}
        start = (end, curves.values[-1, j])
        ax.annotate("", start, (1 - strip, y), textcoords="axes fraction", arrowprops=leader)
    return len(shown)


def _spread(heights: Floats, gap: float) -> Floats:
    """Move ascending heights apart until they are a gap from each other, within 0 and 1."""
    steps = gap * np.arange(len(heights))
    raised = np.maximum.accumulate(np.maximum(heights - steps, gap / 2))
    return np.asarray(np.minimum(raised, 1 + gap / 2 - gap * len(heights)) + steps)
