"""NGK for the time to an event."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ngk import _bridge
from ngk._events import recoded
from ngk._fields import Floats, floats
from ngk._kernel_model import PARAMETERS, KernelModel
from ngk._rows import durations, row_fields, survival_fields
from ngk._step_function import StepFunction
from ngk._tables import Table
from ngk._times import PLAIN, Unit, response_unit, restored


class NGKSurvival(KernelModel):
    """Selects the variables on which the time to an event depends, with a Cox model.

    ``y`` is a structured array as in scikit-survival, or a data frame, with two fields: the event,
    and the time of the event or of right censoring. The event is False or 0 for censoring and True
    or 1 otherwise. Codes 1, 2 and so on are competing causes, each with a log risk of its own. It
    works in scikit-learn's pipelines and searches, and as a feature selector.
    """

    __doc__ = (__doc__ or "") + PARAMETERS
    __module__ = "ngk"

    def fit(
        self,
        X: Any,
        y: Any,
        sample_weight: ArrayLike | None = None,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        strata: ArrayLike | None = None,
        entry: ArrayLike | None = None,
        serial: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
        design: Any = None,
    ) -> NGKSurvival:
        """Select variables and fit the model.

        Parameters
        ----------
        X, sample_weight, offset, subject, serial, coordinates, design
            As for `NGKRegressor.fit`.
        y : structured array or data frame of shape (n_samples,)
            The event and the time.
        strata : array of shape (n_samples,) or data frame, optional
            Labels of groups that each have a baseline hazard of their own. Each combination of a
            frame's columns is a group. For matched cases and controls, give each row's set, and
            the same time to all rows.
        entry : array of shape (n_samples,), optional
            When each row came to be at risk. If a subject's columns change with time, give it a
            row for each stretch, from its ``entry`` to its time in y.
        """
        table = Table(X)
        response = survival_fields(table, y, strata, entry)
        rows = row_fields(table, sample_weight, offset, subject, serial, coordinates, design)
        return self._fit_response(table, response | rows, family="cox")

    def _class_labels(self) -> list[Any]:
        return list(self._model["classes"])

    def _by_row(self, values: Floats) -> Floats:
        causes = len(self._model["classes"])
        return values.reshape(-1, causes) if causes else values

    def _response_unit(self) -> Unit:
        return PLAIN  # Log risks and martingale residuals have none.

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.required = True
        return tags

    def predict(
        self,
        X: Any,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> Floats:
        """Return each row's log risk. A higher one means an earlier event.

        Competing causes have a column each, in the order of their codes.
        ``offset``, ``subject`` and ``coordinates`` are as for `NGKRegressor.predict`.
        """
        return self._by_row(
            floats(self._predict(X, offset, subject, coordinates=coordinates), "link")
        )

    def predict_survival(
        self,
        X: Any,
        times: ArrayLike,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        strata: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> Floats:
        """Return the probability that each row outlasts each time, as rows by times.

        The ``times`` are durations if those of the fit were. A fit with ``strata`` needs them here.
        """
        fields = self._predict(
            X, offset, subject, strata=strata, times=times, coordinates=coordinates
        )
        return floats(fields, "survival").reshape(-1, len(durations(times, "times").values))

    def predict_interval(
        self,
        X: Any,
        level: float = 0.95,
        *,
        times: ArrayLike | None = None,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        strata: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> Floats:
        """Return confidence limits for `predict`, or with ``times`` for `predict_survival`.

        The last axis has the lower and the upper limit. Those of survival are pointwise, and
        include the uncertainty of the baseline hazard.
        """
        rows = self._new_rows(X, offset, subject, strata=strata, coordinates=coordinates)
        fields = self._ask("predict", rows, interval="confidence", level=level, times=times)
        ends = ("lower", "upper")
        if times is None:
            return np.stack([self._by_row(fields[f"link_{end}"]) for end in ends], axis=-1)
        limits = np.stack([fields[f"survival_{end}"] for end in ends], axis=-1)
        return limits.reshape(-1, np.size(times), 2)

    def predict_incidence(
        self,
        X: Any,
        times: ArrayLike,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        strata: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> Floats:
        """Return the probability of having ended in each cause, as rows by times by causes."""
        fields = self._predict(
            X, offset, subject, strata=strata, times=times, coordinates=coordinates
        )
        shape = (-1, len(durations(times, "times").values), int(fields["width"][0]))
        return floats(fields, "incidence").reshape(shape)

    @property
    def unique_times_(self) -> NDArray[Any]:
        """The distinct times that the model holds, in order."""
        return restored(np.unique(self._model["model.y"]), response_unit(self._model))

    def predict_survival_function(
        self,
        X: Any,
        return_array: bool = False,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        strata: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> NDArray[Any]:
        """Return each row's survival curve as a function of time, as scikit-survival does.

        With ``return_array``, return their values, as rows by ``unique_times_``.
        """
        times = self.unique_times_
        curves = self.predict_survival(
            X, times, offset=offset, subject=subject, strata=strata, coordinates=coordinates
        )
        return curves if return_array else np.array([StepFunction(times, one) for one in curves])

    def score(
        self,
        X: Any,
        y: Any,
        sample_weight: ArrayLike | None = None,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        strata: ArrayLike | None = None,
        entry: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> float:
        """Return Harrell's concordance: the share of comparable pairs that the risks order well.

        A pair lies in one stratum. The pairs of competing causes are pooled.
        """
        table = Table(X)
        request = survival_fields(table, y, strata, entry) | row_fields(table, sample_weight)
        request["time"] = request.pop("y")
        request["risk"] = self.predict(
            X, offset=offset, subject=subject, coordinates=coordinates
        ).ravel()
        if causes := self._model["classes"]:
            request |= recoded(request, causes)
        return float(_bridge.call("concordance", request)["concordance"][0])
