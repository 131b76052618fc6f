"""NGK for the time to an event."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ngk import _bridge
from ngk._fields import Fields, Floats, floats
from ngk._kernel_model import PARAMETERS, KernelModel
from ngk._rows import durations, row_fields, survival_fields
from ngk._tables import Table
from ngk._times import PLAIN, Unit


class NGKSurvival(KernelModel):
    """Selects the variables on which the time to an event depends, with a Cox model.

    ``y`` is a structured array as in scikit-survival, or a data frame, with two fields: a truth
    value for whether the event was seen, and the time of the event or of right censoring. It works
    in scikit-learn's pipelines and searches, and as a feature selector.
    """

    __doc__ = (__doc__ or "") + PARAMETERS
    __module__ = "ngk"

    def _fit(self, table: Table, y: Any, rows: Fields) -> NGKSurvival:
        return self._fit_response(table, survival_fields(table, y) | rows, family="cox")

    def _response_unit(self) -> Unit:
        return PLAIN  # Log risks and martingale residuals have none.

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.required = True
        return tags

    def predict(
        self, X: Any, *, offset: ArrayLike | None = None, subject: ArrayLike | None = None
    ) -> Floats:
        """Return each row's log risk. A higher one means an earlier event.

        ``offset`` and ``subject`` are as for `NGKRegressor.predict`.
        """
        return floats(self._predict(X, offset, subject), "link")

    def predict_survival(
        self,
        X: Any,
        times: ArrayLike,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
    ) -> Floats:
        """Return the probability that each row outlasts each time, as rows by times.

        The ``times`` are durations if those of the fit were.
        """
        survival = floats(self._predict(X, offset, subject, times=times), "survival")
        return survival.reshape(-1, len(durations(times, "times").values))

    def score(
        self,
        X: Any,
        y: Any,
        sample_weight: ArrayLike | None = None,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
    ) -> float:
        """Return Harrell's concordance: the share of comparable pairs that the risks order well."""
        table = Table(X)
        request = survival_fields(table, y) | row_fields(table, sample_weight)
        request["time"] = request.pop("y")
        request["risk"] = self.predict(X, offset=offset, subject=subject)
        return float(_bridge.call("concordance", request)["concordance"][0])
