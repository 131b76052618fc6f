"""COSSO, the additive comparator."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike
from sklearn.base import RegressorMixin

from ngk._estimator import Estimator
from ngk._fields import Floats, floats
from ngk._options import RandomState
from ngk._paths import CossoPath, cosso_path

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class COSSORegressor(RegressorMixin, Estimator):  # type: ignore[misc]
    """A sum of smooth components whose weights share a budget (Lin and Zhang 2006).

    Parameters
    ----------
    interactions : bool, optional
        Add a component for each pair of columns. None, here and below, means the default.
    criterion : {"bic", "cv"}, optional
        How to pick the budget; by default BIC.
    n_folds : int, optional
        The folds of cross-validation.
    budgets : array, optional
        The budgets M, in place of the default grid.
    basis_size : int, optional
        The rows in the basis.
    lambda0 : float, optional
        Fix the smoothing parameter.
    n_jobs, random_state, progress : optional
        As for `NGKRegressor`.
    """

    __module__ = "ngk"
    _operation = "cosso"

    def __init__(
        self,
        *,
        interactions: bool | None = None,
        criterion: str | None = None,
        n_folds: int | None = None,
        budgets: ArrayLike | None = None,
        basis_size: int | None = None,
        lambda0: float | None = None,
        n_jobs: int | None = None,
        random_state: RandomState = None,
        progress: bool | None = None,
    ) -> None:
        self.interactions = interactions
        self.criterion = criterion
        self.n_folds = n_folds
        self.budgets = budgets
        self.basis_size = basis_size
        self.lambda0 = lambda0
        self.n_jobs = n_jobs
        self.random_state = random_state
        self.progress = progress

    @property
    def components_(self) -> list[str]:
        """The names of the components, such as "x1" and "x1:x2"."""
        return list(self._model["components"])

    @property
    def weights_(self) -> Floats:
        """Each component's weight at the chosen budget."""
        return floats(self._model, "weights")

    @property
    def budget_(self) -> float:
        """The chosen budget."""
        return float(self._model["budget"][0])

    @property
    def lambda0_(self) -> float:
        """The smoothing parameter."""
        return float(self._model["lambda0"][0])

    @property
    def path_(self) -> CossoPath:
        """The solutions: ``budgets``, ``weights``, ``criterion``, ``chosen`` and more."""
        return cosso_path(self._model)

    def predict(self, X: Any) -> Floats:
        """Return the expected response for each row. A frame's columns are matched by name."""
        return self._as_response(floats(self._predict(X), "mean"))

    def score(self, X: Any, y: Any, sample_weight: ArrayLike | None = None) -> float:
        """Return R²."""
        return self._r2(y, self.predict(X), sample_weight)

    def plot(self, kind: str | None = None, *, ax: Axes | None = None) -> Figure:
        """Draw the "path", or the criterion over it ("bic"); by default both."""
        return self._plot(kind, ax, {})
