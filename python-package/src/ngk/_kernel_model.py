"""What NGK's regressor and classifier share."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ngk._estimator import Estimator
from ngk._fields import Fields, Floats, floats, integers, split
from ngk._options import Columns, RandomState, column_names
from ngk._paths import ScalePath, scale_path
from ngk._times import moments

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

PARAMETERS = """
    Parameters
    ----------
    kernel : {"gaussian", "linear", "additive"}, optional
        "gaussian", the default, finds interactions too. None, here and below, means the default.
    method : {"refined", "paper"}, optional
        "refined", the default, searches by restricted likelihood from the garrote's path. "paper"
        takes a point of that path.
    criterion : {"bic", "cp", "gcv", "cv"}, optional
        How the paper's method picks its point; by default BIC.
    lambdas : array, optional
        The penalties of the path, in place of the default grid.
    n_lambdas : int, optional
        The length of the default grid.
    rho, lambda0 : float, optional
        Fix the common starting scale and the ridge, which are otherwise estimated.
    max_selected : int, optional
        The most variables to select; by default half the rows.
    covariates : list of names or positions, optional
        Columns that enter linearly and are never penalised.
    groups : dict, optional
        Each group's columns, by name or position. Groups may overlap.
    screen : int or {"sis", "nis"}, optional
        Keep only the columns with the best marginal fit, which can lose pure interactions.
    screen_method : {"nis", "sis"}, optional
        How to screen when ``screen`` is a count.
    approximate : bool, optional
        Force the approximation for many rows, or the exact fit. By default the size decides.
    n_folds : int, optional
        The folds for ``criterion="cv"``.
    tolerance : float, optional
        How closely a path point must meet its optimality conditions.
    max_iterations : int, optional
        The most steps for one path point.
    n_jobs : int, optional
        The threads; by default all cores. Results do not depend on it.
    random_state : int or NumPy generator, optional
        The seed; by default 0.
    progress : bool, optional
        Whether to draw a bar; by default only for long interactive work.
    """


class KernelModel(Estimator):
    """The nonnegative garrote on a kernel machine."""

    _operation = "fit"

    def __init__(
        self,
        *,
        kernel: str | None = None,
        method: str | None = None,
        criterion: str | None = None,
        lambdas: ArrayLike | None = None,
        n_lambdas: int | None = None,
        rho: float | None = None,
        lambda0: float | None = None,
        max_selected: int | None = None,
        covariates: Columns | None = None,
        groups: Mapping[str, Columns] | None = None,
        screen: int | str | None = None,
        screen_method: str | None = None,
        approximate: bool | None = None,
        n_folds: int | None = None,
        tolerance: float | None = None,
        max_iterations: int | None = None,
        n_jobs: int | None = None,
        random_state: RandomState = None,
        progress: bool | None = None,
    ) -> None:
        self.kernel = kernel
        self.method = method
        self.criterion = criterion
        self.lambdas = lambdas
        self.n_lambdas = n_lambdas
        self.rho = rho
        self.lambda0 = lambda0
        self.max_selected = max_selected
        self.covariates = covariates
        self.groups = groups
        self.screen = screen
        self.screen_method = screen_method
        self.approximate = approximate
        self.n_folds = n_folds
        self.tolerance = tolerance
        self.max_iterations = max_iterations
        self.n_jobs = n_jobs
        self.random_state = random_state
        self.progress = progress

    @property
    def scales_(self) -> Floats:
        """The scale ξ of each input column, which is 0 unless it is selected."""
        return floats(self._model, "scales")

    @property
    def rho_(self) -> float:
        """The common scale from which the path starts."""
        return float(self._model["rho"][0])

    @property
    def lambda0_(self) -> float:
        """The ridge of the final model."""
        return float(self._model["lambda0"][0])

    @property
    def df_(self) -> float:
        """The effective degrees of freedom."""
        return float(self._model["df"][0])

    @property
    def loo_r2_(self) -> float:
        """The leave-one-out R², or for two classes the share of deviance explained."""
        return float(self._model["loo_r2"][0])

    @property
    def approximate_(self) -> bool:
        """Whether the fit used the approximation for many rows."""
        return bool(self._model["approximate"][0])

    @property
    def path_(self) -> ScalePath:
        """The garrote's solutions: ``lambdas``, ``scales``, ``bic``, ``df``, ``rss`` and more."""
        return scale_path(self._model)

    @property
    def importance_(self) -> pd.Series[float]:
        """How much the score worsens without each selected variable, largest first."""
        return self._series("importance", "selected").sort_values(ascending=False, kind="stable")

    @property
    def rejected_(self) -> pd.Series[float]:
        """The nearest rejected variables, and how much the score worsens with each."""
        return self._series("rejected.loss", "rejected.names")

    @property
    def covariates_(self) -> pd.DataFrame:
        """Each covariate term's ``coefficient`` and ``standard_error``, in the data's units."""
        import pandas as pd

        return pd.DataFrame(
            {
                "coefficient": self._series("covariates.estimates", "covariates.names"),
                "standard_error": floats(self._model, "covariates.standard_errors"),
            }
        )

    @property
    def groups_(self) -> dict[str, list[str]]:
        """The selected groups, each with its selected columns."""
        members = split(self._model["groups.columns"], integers(self._model, "groups.sizes"))
        return dict(zip(self._model["groups.names"], members, strict=True))

    def effect(
        self, variables: Columns, *, level: float | None = None, points: int | None = None
    ) -> pd.DataFrame:
        """Return the partial dependence on one selected variable, or the surface over two.

        The frame is indexed by the variables' values and has the column ``effect``, in log odds
        for two classes. A curve also has ``standard_error``, and ``lower`` and ``upper`` for a
        band of coverage ``level``, by default 0.95. ``points`` is the length of each grid.
        """
        import pandas as pd

        fields = self._effect(variables, level=level, points=points)
        axes = []
        for axis in ("x", "y") if "y.grid" in fields else ("x",):
            grid, levels = fields[f"{axis}.grid"], fields[f"{axis}.levels"]
            values = [levels[int(code)] for code in grid] if levels else grid
            axes.append(pd.Index(values, name=fields[f"{axis}.name"][0]))
        if len(axes) == 2:
            surface = fields["values"].reshape(len(axes[1]), -1).T.ravel()
            return pd.DataFrame({"effect": surface}, index=pd.MultiIndex.from_product(axes))
        columns = {"effect": fields["values"], "standard_error": fields["standard_errors"]}
        return pd.DataFrame(columns | {name: fields[name] for name in ("lower", "upper")}, axes[0])

    def interactions(self) -> pd.DataFrame:
        """Return the pairs of selected variables, strongest first: first, second, strength."""
        import pandas as pd

        fields = self._ask("interactions", {})
        return pd.DataFrame({name: fields[name] for name in ("first", "second", "strength")})

    def plot(
        self,
        kind: str | None = None,
        *,
        variables: Columns | None = None,
        level: float | None = None,
        ax: Axes | None = None,
    ) -> Figure:
        """Draw the fit, and return the figure.

        Parameters
        ----------
        kind : {"path", "bic", "importance", "effects", "surface", "interactions"}, optional
            By default "path" and "bic" side by side.
        variables : list of names or positions, optional
            Those to show in "effects" or "surface"; by default the most important.
        level : float, optional
            The coverage of the bands in "effects"; by default 0.95.
        ax : matplotlib Axes, optional
            Where to draw a plot of one panel.
        """
        request = {} if variables is None else {"variables": self._names(variables)}
        return self._plot(kind, ax, request, level=level)

    def _effect(self, variables: Columns, **options: Any) -> Fields:
        fields = self._ask("effect", {"variables": self._names(variables)}, **options)
        model = self._model
        units = dict(zip(model["columns.names"], model.get("columns.time_units", ()), strict=False))
        for axis in ("x", "y") if "y.grid" in fields else ("x",):
            if unit := units.get(fields[f"{axis}.name"][0]):
                fields[f"{axis}.grid"] = moments(fields[f"{axis}.grid"], unit)
        return fields

    def _names(self, variables: Columns) -> list[str]:
        return column_names("variables", variables, self._model["columns.names"])

    def _interval(self, X: Any, interval: str, level: float) -> Floats:
        if interval not in ("prediction", "confidence"):
            raise ValueError(f"Unknown interval {interval!r}. Use 'prediction' or 'confidence'.")
        fields = self._predict(X, interval=interval, level=level)
        return np.column_stack([fields["lower"], fields["upper"]])

    def _series(self, values: str, names: str) -> pd.Series[float]:
        import pandas as pd

        return pd.Series(floats(self._model, values), index=self._model[names])
