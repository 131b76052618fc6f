"""How well a fit predicts rows that it has not seen."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ngk._fields import Fields, floats, integers, nested
from ngk._result import Result, plot_of

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Validation(Result):
    """The result of ``validate``. It prints as a report."""

    __module__ = "ngk"

    def __init__(self, fields: Fields, index: Any = None) -> None:
        super().__init__(fields)
        self._index = index

    @property
    def scores(self) -> pd.DataFrame:
        """The ``estimate`` and ``standard_error`` of each score that suits the family."""
        import pandas as pd

        scores = nested(self._fields, "scores")
        columns = {name: scores[f"{name}s"] for name in ("estimate", "standard_error")}
        return pd.DataFrame(columns, index=scores["names"])

    @property
    def calibration(self) -> pd.DataFrame:
        """For bins of the predictions, the mean prediction and the mean response with limits."""
        import pandas as pd

        bins = nested(self._fields, "calibration")
        frame = pd.DataFrame(
            {key: bins[key] for key in ("predicted", "observed", "lower", "upper")}
        )
        frame.insert(0, "count", bins["counts"])
        if classes := self._fields["classes"]:
            frame.insert(0, "class", [classes[k] for k in integers(bins, "outputs")])
        return frame

    @property
    def predictions(self) -> pd.DataFrame:
        """The held-out predictions that were scored, under the rows' labels or positions.

        ``link`` is the linear predictor. ``mean`` is the mean, the probability, or the risk of an
        event by the time. With several classes each has a column for each, such as ``mean_a``.
        """
        import pandas as pd

        found = nested(self._fields, "predictions")
        rows = integers(found, "rows")
        columns: dict[str, Any] = {"fold": integers(found, "folds")} if len(found["folds"]) else {}
        for name in ("link", "mean", "lower", "upper"):
            values = floats(found, name).reshape(len(rows), len(found[name]) // len(rows)).T
            ends = [f"_{label}" for label in self._fields["classes"]] if len(values) > 1 else [""]
            columns |= {name + end: one for end, one in zip(ends, values, strict=False)}
        return pd.DataFrame(columns, index=rows if self._index is None else self._index[rows])

    @property
    def drift(self) -> pd.DataFrame:
        """On new rows, each column's population stability ``index``, and whether it ``drifted``."""
        import pandas as pd

        drift = nested(self._fields, "drift")
        columns = {"index": drift["indices"], "drifted": floats(drift, "drifted") > 0}
        return pd.DataFrame(columns, index=drift["columns"])

    @property
    def selection(self) -> pd.Series[float]:
        """After a cross-validation, the share of the folds in which each column was selected."""
        import pandas as pd

        selection = nested(self._fields, "selection")
        return pd.Series(floats(selection, "frequencies"), index=selection["columns"])

    def plot(self, *, ax: Axes | None = None) -> Figure:
        """Draw the calibration: what was observed against what was predicted."""
        return plot_of("validate", self._fields, ax=ax)
