"""The lasso, the linear comparator."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike
from sklearn.base import RegressorMixin

from ngk._estimator import Estimator
from ngk._fields import Floats, floats
from ngk._options import RandomState
from ngk._paths import LassoPath, lasso_path

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class LassoRegressor(RegressorMixin, Estimator):  # type: ignore[misc]
    """Minimises RSS/2n + λ‖β‖₁ on columns that are standardised to variance 1.

    Parameters
    ----------
    lambdas : array, optional
        The penalties, in place of the default grid. None, here and below, means the default.
    n_lambdas : int, optional
        The length of the default grid.
    criterion : {"cv", "bic"}, optional
        How to pick the penalty; by default cross-validation.
    n_folds : int, optional
        The folds of cross-validation.
    n_jobs, random_state, progress : optional
        As for `NGKRegressor`.
    """

    __module__ = "ngk"
    _operation = "lasso"

    def __init__(
        self,
        *,
        lambdas: ArrayLike | None = None,
        n_lambdas: int | None = None,
        criterion: str | None = None,
        n_folds: int | None = None,
        n_jobs: int | None = None,
        random_state: RandomState = None,
        progress: bool | None = None,
    ) -> None:
        self.lambdas = lambdas
        self.n_lambdas = n_lambdas
        self.criterion = criterion
        self.n_folds = n_folds
        self.n_jobs = n_jobs
        self.random_state = random_state
        self.progress = progress

    @property
    def terms_(self) -> list[str]:
        """The names of the terms: numeric columns, and levels such as "site[b]"."""
        return list(self._model["terms"])

    @property
    def coef_(self) -> Floats:
        """Each term's coefficient at the chosen penalty, in the data's units."""
        return floats(self._model, "coefficients")

    @property
    def intercept_(self) -> float:
        """The intercept at the chosen penalty."""
        return float(self._model["intercept"][0])

    @property
    def lambda_(self) -> float:
        """The chosen penalty."""
        return float(self._model["lambda"][0])

    @property
    def path_(self) -> LassoPath:
        """The solutions: ``lambdas``, ``coefficients``, ``criterion``, ``chosen`` and more."""
        return lasso_path(self._model)

    def predict(self, X: Any) -> Floats:
        """Return the expected response for each row. A frame's columns are matched by name."""
        return self._as_response(floats(self._predict(X), "mean"))

    def score(self, X: Any, y: Any, sample_weight: ArrayLike | None = None) -> float:
        """Return R²."""
        return self._r2(y, self.predict(X), sample_weight)

    def plot(self, kind: str | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the "path", or the criterion over it ("bic"); by default both."""
        return self._plot(kind, ax, {})
