"""Marginal screening."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ngk import _bridge, _options
from ngk._fields import Positions, floats, integers, under
from ngk._result import Result, plot_of
from ngk._rows import training_data
from ngk._tables import Table

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Screening(Result):
    """The columns that explain most of the response alone."""

    __module__ = "ngk"

    @property
    def indices(self) -> Positions:
        """The positions of the columns that are kept, the strongest first."""
        return integers(self._fields, "indices")

    @property
    def selected(self) -> list[str]:
        """The names of those columns."""
        return list(self._fields["selected"])

    @property
    def scores(self) -> pd.Series[float]:
        """Every column's absolute correlation (SIS) or marginal R² (NIS)."""
        import pandas as pd

        return pd.Series(floats(self._fields, "scores"), index=self._fields["names"])

    @property
    def method(self) -> str:
        """The method, "nis" or "sis"."""
        return str(self._fields["method"][0])

    def plot(self, *, ax: Axes | None = None) -> Figure:
        """Draw every column's score, and the least that was kept."""
        return plot_of("screen", self._fields, ax=ax)


def screen(
    X: Any,
    y: Any,
    *,
    keep: int | None = None,
    method: str | None = None,
    family: str | None = None,
    quantile: float | None = None,
    sample_weight: ArrayLike | None = None,
    offset: ArrayLike | None = None,
    subject: ArrayLike | None = None,
    strata: ArrayLike | None = None,
    entry: ArrayLike | None = None,
    n_jobs: int | None = None,
    progress: bool | None = None,
) -> Screening:
    """Rank the columns by their marginal fit. A pure interaction does not show in it.

    Parameters
    ----------
    X, y, sample_weight, offset, subject, strata, entry, family, quantile
        As for `resample`. Two classes need no family.
    n_jobs, progress : optional
        As for `NGKRegressor`.
    keep : int, optional
        How many columns to keep; by default n / log n.
    method : {"nis", "sis"}, optional
        A nonparametric fit (the default), or correlation.
    """
    data = training_data(
        Table(X), y, strata, entry, sample_weight=sample_weight, offset=offset, subject=subject
    )
    request = under("data", data) | _options.encode(
        keep=keep, method=method, family=family, quantile=quantile, n_jobs=n_jobs
    )
    return Screening(_bridge.run("screen", request, progress))
