"""What a fitted kernel model says of its variables: effects, explanations, shares and draws."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ngk import _contrasts
from ngk._effects import effect_frame
from ngk._estimator import Estimator
from ngk._fields import Floats, floats
from ngk._options import Columns, RandomState, column_names, encode, fresh_seed

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_PAIRS = ("first", "second", "strength", "probability", "lower", "upper")
_SHARES = [
    f"{share}{end}" for share in ("first_order", "total") for end in ("", "_lower", "_upper")
]


class Summaries(Estimator):
    """The methods that read a model's joint posterior."""

    def contrast(
        self,
        variables: _contrasts.Variables | None = None,
        *,
        at: Any = None,
        reference: Any = None,
        by: Columns | None = None,
        scale: str | None = None,
        level: float = 0.95,
        population: bool = False,
        quantiles: bool = False,
        times: ArrayLike | None = None,
    ) -> pd.DataFrame:
        """Return a table of effects: how the mean of the people in the data moves with a column.

        An estimate is the mean difference of the model's predictions, corrected by its residuals,
        so that it holds under unequal noise, outliers and shrinkage.

        Its columns are ``variable``, ``at``, ``reference``, ``estimate``, ``standard_error``,
        ``lower`` and ``upper``. Subgroups add ``by``, times add ``time``, and more than two classes
        or several causes add ``class``.

        Parameters
        ----------
        variables : name, position, list or dict, optional
            Any columns, selected or not; by default each selected variable and covariate. The
            columns of an inner list move together, as in ``[["lead", "mercury"]]``, and so do
            those of each entry of a dict.
        at : value, list of values, or dict by column, optional
            By default the upper quartile, or each level. If ``variables`` is None, the columns of
            a dict move together.
        reference : value, or dict by column, optional
            By default the lower quartile, or the first level.
        by : name or position, or a list of them, optional
            Repeat each contrast in each column's subgroups, and compare them with the first. A
            column of more than five numbers is split at its median.
        scale : {"link", "response", "ratio", "restricted_mean"}, optional
            A difference on the scale of `effect`, the default; a difference of means, risks or
            survival; a ratio of odds, rates or hazards; or a difference in restricted mean
            survival time.
        level : float
            The coverage of the intervals.
        population : bool
            Whether the intervals are for the population that the rows were drawn from, and not for
            the mean over these rows. Those of a survey always are.
        quantiles : bool
            Whether ``at`` and ``reference`` are quantile levels, from 0 to 1.
        times : array, optional
            For `NGKSurvival`, the times at which survival is compared, or with competing causes
            their cumulative incidence. With ``scale="restricted_mean"``, the ends of follow-up.
        """
        request = _contrasts.request(self._model, variables, at, reference, by)
        request |= encode(scale=scale, population=population, quantiles=quantiles, times=times)
        fields = self._ask("contrast", request, level=level)
        return _contrasts.frame(fields, self._model, self._class_labels(), times, quantiles)

    def row_effects(
        self,
        variable: str | int,
        X: Any = None,
        *,
        at: Any = None,
        reference: Any = None,
        scale: str | None = None,
        times: ArrayLike | None = None,
        level: float = 0.95,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        strata: ArrayLike | None = None,
    ) -> pd.DataFrame:
        """Return a variable's effect in each row, which is its conditional average effect.

        The frame has ``estimate``, ``standard_error``, ``lower`` and ``upper``. It is indexed by
        row, and then by time and by class if there are several. The mean over the training rows is
        the `contrast`.

        Parameters
        ----------
        variable : name or position
            Any column. A treatment is best named in ``forced``.
        X : array or data frame, optional
            The rows; by default the training rows, by their positions. A large model holds only a
            sample of those, and warns.
        at, reference, scale, times, level : optional
            As for `contrast`, with one value in ``at``.
        offset, subject, strata : array, optional
            Those of the rows of X, as in prediction.
        """
        request = _contrasts.request(self._model, None, at, reference, None)
        request["variables"] = self._names(variable)
        if X is not None:
            request |= self._new_rows(X, offset, subject, strata=strata)
        fields = self._ask("row_effects", request, scale=scale, times=times, level=level)
        return _contrasts.row_frame(fields, self._model, self._class_labels(), times, X)

    def modifiers(self, variable: str | int) -> pd.DataFrame:
        """Return each other column's ``probability`` of modifying a variable's effect.

        The effect is on the scale of `effect`. A column need not have been selected, and the most
        probable comes first.
        """
        import pandas as pd

        fields = self._ask("modifiers", {"variables": self._names(variable)})
        index = pd.Index(fields["columns"], name="column")
        return pd.DataFrame({"probability": fields["probabilities"]}, index)

    def effect(
        self,
        variables: Columns,
        *,
        level: float | None = None,
        points: int | None = None,
        times: ArrayLike | None = None,
    ) -> pd.DataFrame:
        """Return the partial dependence on one column, selected or not, or the surface over two.

        The frame is indexed by the variables' values, and then by class if there are more than
        two. Its column ``effect`` is on the scale of the link: the response, log odds, log mean or
        log risk. A curve also has ``standard_error``, ``lower`` and ``upper``, and ends with a row
        for missing cells if the variable had any.

        Parameters
        ----------
        variables : name or position, or a list of two
            The variables.
        level : float, optional
            The coverage of a curve's band; by default 0.95.
        points : int, optional
            The length of each grid.
        times : array, optional
            For `NGKSurvival`, return the column ``survival`` in place of the effect: the mean
            probability of outlasting each of these times, with its limits.
        """
        request = {"variables": self._names(variables)}
        fields = self._ask("effect", request, level=level, points=points, times=times)
        return effect_frame(fields, self._model, self._class_labels())

    def interactions(self, *, level: float = 0.95) -> pd.DataFrame:
        """Return the pairs of selected variables, ``first`` and ``second``, strongest first.

        ``strength`` is the share of the fitted function's variance that needs both, with the
        limits ``lower`` and ``upper``. Under the default method, ``probability`` is that of their
        interacting at all.
        """
        import pandas as pd

        fields = self._ask("interactions", {}, level=level)
        return pd.DataFrame({name: fields[name] for name in _PAIRS if name in fields})

    def sensitivity(self, *, level: float = 0.95) -> pd.DataFrame:
        """Return each variable's Sobol indices ``first_order`` and ``total``, with their limits.

        They are shares of the fitted function's variance if all variables were independent, so
        correlated columns get no credit for each other. The function is on the scale of `effect`,
        which the frame's ``attrs["scale"]`` names. A variable follows its observed values, unless
        it has at least 50 distinct ones that pass a test of uniformity. It is then taken to be
        uniform over its range, and is listed in ``attrs["uniform"]``.
        """
        import pandas as pd

        fields = self._ask("sensitivity", {}, level=level)
        index = pd.Index(fields["variables"], name="variable")
        shares = pd.DataFrame({name: fields[name] for name in _SHARES}, index)
        shares.attrs = {"scale": fields["scale"][0], "uniform": list(fields["uniform"])}
        return shares

    def explain(
        self,
        X: Any,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        pooled: bool = True,
    ) -> pd.DataFrame:
        """Return the Shapley contributions to each row's prediction, on the scale of `effect`.

        There is a column for each selected variable and covariate, then ``background`` and
        ``base``. A row's sum is its prediction: the response, log odds, log mean or log risk. With
        more than two classes, each row has a line for each class. With ``pooled=False`` the
        background is divided between its columns.
        """
        import pandas as pd

        fields = self._ask("explain", self._new_rows(X, offset, subject), pooled=pooled)
        values = floats(fields, "values").reshape(-1, len(fields["parts"]))
        width = int(fields["width"][0])
        index = X.index if isinstance(X, pd.DataFrame) else pd.RangeIndex(len(values) // width)
        if width > 1:
            index = pd.MultiIndex.from_product(
                [index.to_flat_index(), self._class_labels()], names=[index.name, "class"]
            )
        return pd.DataFrame(values, index, fields["parts"])

    def draws(
        self,
        X: Any,
        n: int = 1000,
        random_state: RandomState = None,
        *,
        scale: str | None = None,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        times: ArrayLike | None = None,
        strata: ArrayLike | None = None,
    ) -> Floats:
        """Return joint posterior draws at some rows, as draws by rows, and by classes if several.

        They are on the scale of `effect`, or with ``scale="response"`` means and probabilities.
        They hold no noise of new observations. For `NGKSurvival`, ``times`` gives draws by rows by
        times of survival, or by competing causes of their incidence. A fit with ``strata`` needs
        them for that.
        """
        rows = self._new_rows(X, offset, subject, strata=strata)
        seed = fresh_seed(random_state)
        fields = self._ask("draws", rows, n=n, seed=seed, scale=scale, times=times)
        values, width = floats(fields, "values"), int(fields["width"][0])
        if times is not None:
            return values.reshape(n, -1, np.size(times), *([width] if width > 1 else []))
        if width == 1:
            has_unit = scale == "response" or self._model["family"][0] in ("gaussian", "quantile")
            return (self._as_response(values) if has_unit else values).reshape(n, -1)
        return self._by_row(values).reshape(n, -1, width)

    def plot(
        self,
        kind: str | None = None,
        *,
        variables: _contrasts.Variables | None = None,
        level: float | None = None,
        times: ArrayLike | None = None,
        ax: Axes | None = None,
        at: Any = None,
        reference: Any = None,
        by: Columns | None = None,
        scale: str | None = None,
        X: Any = None,
        offset: ArrayLike | None = None,
        population: bool | None = None,
        quantiles: bool | None = None,
    ) -> Figure:
        """Draw the fit, and return the figure.

        Parameters
        ----------
        kind : str, optional
            One of "inclusion", "contrasts", "effects", "surface", "interactions", "sensitivity",
            "explanation", "importance", "diagnostics", "survival", "row_effects", "modifiers",
            "field", "path", "bic" and "paths", which is the two before it side by side. By default
            "inclusion", or "paths" for a fit without probabilities.
        variables : list of names or positions, optional
            Those to show in "contrasts", "effects", "surface" or "survival"; by default the most
            important. For "row_effects" and "modifiers", the one whose effect is examined.
        level : float, optional
            The coverage of intervals and bands; by default 0.95.
        times : array, optional
            Where to evaluate the curves of "survival", or as for `contrast`.
        ax : matplotlib Axes, optional
            Where to draw a plot of one panel.
        at, reference, by, scale, population, quantiles : optional
            For "contrasts" and "row_effects", as for their methods. One set of columns at several
            quantiles is drawn along them.
        X, offset : optional
            The one row whose "explanation" is drawn, and its offset if the fit had one.
        """
        if kind == "contrasts":
            request = _contrasts.request(self._model, variables, at, reference, by)
        else:
            request = _contrasts.request(self._model, None, at, reference, by)
            request |= {} if variables is None else {"variables": self._names(variables)}
        if X is not None:
            request |= self._new_rows(X, offset)
        request |= encode(scale=scale, population=population, quantiles=quantiles)
        return self._plot(kind, ax, request, level=level, times=times)

    def _class_labels(self) -> list[Any]:
        """Return the user's labels in the core's order, where it reports each class apart."""
        return []

    def _names(self, variables: Any) -> list[str]:
        return column_names("variables", variables, self._model["columns.names"])
