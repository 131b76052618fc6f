"""NGK for a numeric response."""

from typing import Any, Literal, overload

from sklearn.base import RegressorMixin

from ngk._fields import Floats, floats
from ngk._kernel_model import PARAMETERS, KernelModel


class NGKRegressor(RegressorMixin, KernelModel):  # type: ignore[misc]
    """Selects the variables on which a numeric response depends, and predicts from them.

    It is a scikit-learn regressor and feature selector. After `fit`, see ``selected_``,
    `summary` and `plot`.
    """

    __doc__ = (__doc__ or "") + PARAMETERS
    __module__ = "ngk"

    @property
    def sigma_(self) -> float:
        """The estimated standard deviation of the noise."""
        return float(self._model["sigma"][0])

    @overload
    def predict(self, X: Any, return_std: Literal[False] = False) -> Floats: ...

    @overload
    def predict(self, X: Any, return_std: Literal[True]) -> tuple[Floats, Floats]: ...

    def predict(self, X: Any, return_std: bool = False) -> Floats | tuple[Floats, Floats]:
        """Return the expected response for each row. A frame's columns are matched by name.

        With ``return_std``, also return its standard error, which leaves out the noise
        ``sigma_`` of a new observation.
        """
        if not return_std:
            return floats(self._predict(X), "mean")
        fields = self._predict(X, interval="confidence")
        return fields["mean"], fields["standard_errors"]

    def predict_interval(
        self, X: Any, level: float = 0.95, *, interval: str = "prediction"
    ) -> Floats:
        """Return each row's lower and upper limit, taking the selected variables as given.

        A "prediction" interval covers a new observation, and a "confidence" interval its mean.
        """
        return self._interval(X, interval, level)
