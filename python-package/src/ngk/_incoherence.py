"""The conditions under which the lasso and NGK can select consistently."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ngk import _bridge, _options
from ngk._fields import Floats, floats, nested, under
from ngk._paths import LassoPath, ScalePath, lasso_path, scale_path
from ngk._result import Result, plot_of
from ngk._rows import training_data
from ngk._tables import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Incoherence(Result):
    """Each value is the largest over the inactive columns; a condition holds where it is ≤ 1."""

    __module__ = "ngk"

    @property
    def lasso(self) -> float:
        """The value of the lasso's irrepresentable condition."""
        return float(self._fields["lasso"][0])

    @property
    def ngk(self) -> float:
        """The value of NGK's condition at the fitted λ0 and the λ that BIC chooses."""
        return float(self._fields["ngk"][0])

    @property
    def lambdas(self) -> Floats:
        """The grid of ``over_lambda``."""
        return floats(self._fields, "lambdas")

    @property
    def over_lambda(self) -> Floats:
        """NGK's condition along λ, at the fitted λ0."""
        return floats(self._fields, "over_lambda")

    @property
    def lambda0s(self) -> Floats:
        """The grid of ``over_lambda0``."""
        return floats(self._fields, "lambda0s")

    @property
    def over_lambda0(self) -> Floats:
        """NGK's condition along λ0, at the λ that BIC chooses."""
        return floats(self._fields, "over_lambda0")

    @property
    def ngk_path(self) -> ScalePath:
        """The path of the paper's method on these data."""
        return scale_path(nested(self._fields, "ngk_fit"))

    @property
    def lasso_path(self) -> LassoPath:
        """The lasso's path on these data."""
        return lasso_path(nested(self._fields, "lasso_fit"))

    def plot(self) -> Figure:
        """Draw the condition over λ and over λ0, the lasso's path and NGK's."""
        return plot_of("incoherence", self._fields)


def incoherence(
    X: Any,
    y: Any,
    active: _options.Columns,
    *,
    kernel: str | None = None,
    lambdas: ArrayLike | None = None,
    n_lambdas: int | None = None,
    rho: float | None = None,
    lambda0: float | None = None,
    n_jobs: int | None = None,
    progress: bool | None = None,
) -> Incoherence:
    """Compute the lasso's irrepresentable condition and NGK's incoherence condition.

    Parameters
    ----------
    X, y
        Numeric columns and a numeric response.
    active : list of names or positions
        The columns that are taken to be relevant.
    kernel : str, optional
        By default "linear".
    lambdas, n_lambdas, rho, lambda0, n_jobs, progress : optional
        As for `NGKRegressor`.
    """
    table = Table(X)
    options = _options.encode(
        kernel=kernel, lambdas=lambdas, n_lambdas=n_lambdas, rho=rho, lambda0=lambda0, n_jobs=n_jobs
    )
    request = under("data", training_data(table, y)) | options
    request["active"] = _options.column_names("active", active, table.all_names())
    return Incoherence(_bridge.run("incoherence", request, progress))
