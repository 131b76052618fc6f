"""NGK for a numeric response."""

from dataclasses import dataclass
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import RegressorMixin

from ngk._fields import Fields, Floats, floats
from ngk._kernel_model import PARAMETERS, KernelModel
from ngk._rows import flat_response, response_fields
from ngk._tables import Table

_ELSEWHERE = {
    "multinomial": "NGKClassifier",
    "ordinal": "NGKClassifier(ordered=True)",
    "cox": "NGKSurvival",
}
_NEVER_NEGATIVE = ("poisson", "negative_binomial", "gamma", "tweedie", "binomial")
_OWN_PARAMETERS = """\
family : str, optional
        The distribution of y: "gaussian", the default; "poisson" or "negative_binomial" for
        counts, or for rates with their exposures as ``sample_weight``; "gamma" for positive
        amounts, or "tweedie" if some are 0; "binomial" for shares of successes, with their trials
        as ``sample_weight``; or "quantile". Counts and amounts have a log link.
    quantile : float, optional
        The quantile that ``family="quantile"`` models.
    exposure : name or position, optional
        The column of X that multiplies the mean of counts or amounts, such as the years at risk.
        It is never selected, and new rows bring their own.
    """


@dataclass(kw_only=True, eq=False, repr=False)
class NGKRegressor(RegressorMixin, KernelModel):  # type: ignore[misc]
    """Selects the variables on which a number, count, amount or share depends, and predicts it.

    It is a scikit-learn regressor and feature selector. After `fit`, see ``selected_``,
    ``inclusion_``, `summary` and `plot`.
    """

    __doc__ = (__doc__ or "") + PARAMETERS + _OWN_PARAMETERS
    __module__ = "ngk"

    family: str | None = None
    quantile: float | None = None
    exposure: str | int | None = None

    def _fit(self, table: Table, y: Any, rows: Fields) -> "NGKRegressor":
        if other := _ELSEWHERE.get(str(self.family)):
            raise ValueError(f'NGKRegressor does not take family="{self.family}". Use {other}.')
        response = response_fields(flat_response(table, y))
        if self.family == "binomial":
            surveyed = any(name.startswith("design.") for name in rows)
            ones = np.ones(table.rows)
            response["trials"] = ones if surveyed else rows.pop("weights", ones)
        # Without a family, the core would take labels for classes.
        family = self.family or ("gaussian" if "classes" in response else None)
        return self._fit_response(table, response | rows, family=family)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.positive_only = self.family in _NEVER_NEGATIVE
        return tags

    @property
    def sigma_(self) -> float:
        """The estimated standard deviation of the noise."""
        return float(self._model["sigma"][0])

    @property
    def dispersion_(self) -> float:
        """The variance of counts, amounts or trials over V(μ); for the negative binomial, θ."""
        model = self._having("dispersion", "Only a fit to counts, amounts or trials has one.")
        return float(model["dispersion"][0])

    @property
    def power_(self) -> float:
        """The estimated power p of Tweedie amounts, whose variance is ``dispersion_`` times μᵖ."""
        return float(self._having("power", 'Only family="tweedie" has a power.')["power"][0])

    @overload
    def predict(
        self,
        X: Any,
        return_std: Literal[False] = False,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> Floats: ...

    @overload
    def predict(
        self,
        X: Any,
        return_std: Literal[True],
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> tuple[Floats, Floats]: ...

    def predict(
        self,
        X: Any,
        return_std: bool = False,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> Floats | tuple[Floats, Floats]:
        """Return each row's expected response, or its quantile. Durations give durations.

        Parameters
        ----------
        X : array, sparse matrix or data frame
            A frame's columns are matched by name. The selected ones and the covariates are
            required. Any other that is absent, missing or unusable counts as unknown, with a
            warning if that matters. A dict or a list of records serves as a frame.
        return_std : bool
            Also return the standard error, which leaves out the noise of a new observation.
        offset : number or array, optional
            Needed if the fit had one.
        subject : array, optional
            Adds the intercept of each subject that the fit knows. Others get none.
        coordinates : array or data frame of shape (n_samples, 2), optional
            Adds the fit's spatial field, kriged at these places.
        """
        if not return_std:
            return self._as_response(
                floats(self._predict(X, offset, subject, coordinates=coordinates), "mean")
            )
        fields = self._predict(X, offset, subject, interval="confidence", coordinates=coordinates)
        return self._as_response(fields["mean"]), self._as_difference(fields["standard_errors"])

    def predict_interval(
        self,
        X: Any,
        level: float = 0.95,
        *,
        interval: str = "prediction",
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        sample_weight: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> Floats:
        """Return each row's lower and upper limit.

        A "prediction" interval covers a new observation, and a "confidence" interval its mean.
        ``sample_weight`` is the new observation's precision; by default the average of the fit's.
        """
        return self._interval(
            X, interval, level, offset, subject, sample_weight, coordinates=coordinates
        )

    def score(
        self,
        X: Any,
        y: Any,
        sample_weight: ArrayLike | None = None,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> float:
        """Return R², or for a quantile the share of the pinball loss that is explained."""
        from sklearn.metrics import d2_pinball_score

        predicted = self.predict(X, offset=offset, subject=subject, coordinates=coordinates)
        if self._model["family"] != ["quantile"]:
            return self._r2(y, predicted, sample_weight)
        alpha = self._model["quantile"][0]
        pair = self._comparable(y, predicted)
        return float(d2_pinball_score(*pair, sample_weight=sample_weight, alpha=alpha))
