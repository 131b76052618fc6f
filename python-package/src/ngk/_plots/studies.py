"""Resampling, screening and simulation."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ngk._fields import Positions
from ngk._plots import canvas

_MOST_NAMES = 40
_STATISTICS = {
    "fp": "false positive rate",
    "fn": "false negative rate",
    "ms": "model size",
    "rss": "mean squared residual",
    "se": "mean squared error against f",
    "exact": "exact recovery",
}


def resampling(
    values: pd.Series[float], errors: pd.Series[float], threshold: float, runs: str, ax: Axes | None
) -> Figure:
    """Draw each frequency with its Monte Carlo error, and the threshold."""
    figure, (ax,) = canvas.panels(1, ax, size=(9, 4.6))
    _spikes(ax, values, (values >= threshold).to_numpy(), errors.to_numpy())
    ax.axhline(threshold, color="black", linestyle="--", linewidth=1)
    ax.set(ylabel="selection frequency ± standard error", ylim=(-0.02, 1.04))
    ax.set_title(f"{runs}; dashed: the threshold {threshold:.3g}", fontsize="medium")
    return figure


def screening(scores: pd.Series[float], indices: Positions, method: str, ax: Axes | None) -> Figure:
    """Draw each score, and the least that was kept."""
    kept = np.isin(np.arange(len(scores)), indices)
    figure, (ax,) = canvas.panels(1, ax, size=(9, 4.6))
    _spikes(ax, scores, kept)
    ax.axhline(scores[kept].min(), color="black", linestyle="--", linewidth=1)
    ax.set_ylabel("absolute correlation" if method == "sis" else "marginal R²")
    ax.set_title(f"{method.upper()} kept {kept.sum()} of {len(kept)}", fontsize="medium")
    return figure


def frequencies(shares: pd.DataFrame, relevant: list[str]) -> Figure:
    """Draw how often each method selected each column."""
    figure, axes = canvas.panels(len(shares), across=1, size=(9, 2.2))
    for ax, (method, row) in zip(axes, shares.iterrows(), strict=True):
        _spikes(ax, row, row.index.isin(relevant))
        ax.set(ylabel="frequency", ylim=(-0.04, 1.08))
        ax.set_title(f"{method} (relevant columns in colour)", fontsize="medium")
    return figure


def statistics(table: pd.DataFrame) -> Figure:
    """Draw a simulation's statistics by method."""
    shown = [name for name in _STATISTICS if table[name].notna().any()]
    figure, axes = canvas.panels(len(shown), size=(3.9, 1.3 + 0.3 * len(table)))
    for ax, name in zip(axes, shown, strict=True):
        rows = range(len(table))
        ax.errorbar(table[name], rows, xerr=table[f"{name}_sd"], fmt="o", color=canvas.MAIN)
        ax.set_yticks(rows, list(table.index))
        ax.set(xlabel=_STATISTICS[name], ylim=(len(table) - 0.5, -0.5))
        if name in ("fp", "fn", "exact"):
            ax.set_xlim(-0.05, 1.05)
    figure.suptitle("Mean ± standard deviation over the runs", fontsize="medium")
    return figure


def _spikes(ax: Axes, series: Any, marked: Any, errors: Any = None) -> None:
    """Draw a value for each column. Among many columns, only marked ones are named."""
    values, names = series.to_numpy(), list(series.index)
    x = np.arange(len(values))
    few = len(values) <= _MOST_NAMES
    for chosen, colour in ((~marked, canvas.MUTED), (marked, canvas.MAIN)):
        ax.vlines(x[chosen], 0, values[chosen], color=colour, linewidth=1)
        ax.plot(x[chosen], values[chosen], "o", color=colour, markersize=5 if few else 3)
    if errors is not None:
        ax.errorbar(x, values, errors, fmt="none", color="black", linewidth=0.8, capsize=2 * few)
    named = x.tolist() if few else _apart(x[marked], values, len(values) / (1.25 * _MOST_NAMES))
    if named:
        canvas.name_ticks(ax.xaxis, named, [canvas.short(names[j]) for j in named], fontsize=8)
        if not few:
            ax.tick_params(axis="x", labelrotation=90)
            for label in ax.get_xticklabels():
                label.set(ha="center", va="top", rotation_mode="default")
    else:
        ax.set_xlabel("position of the column")


def _apart(positions: Any, values: Any, gap: float) -> list[int]:
    """Keep the positions with the largest values that are at least a gap from each other."""
    kept: list[int] = []
    for j in sorted(positions, key=lambda j: -values[j]):
        if all(abs(j - other) >= gap for other in kept):
            kept.append(j)
    return sorted(kept)
