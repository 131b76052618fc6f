"""What NGK's regressor, classifier and survival model share."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ngk import _new_data
from ngk._fields import Fields, Floats, floats, integers, nested, split, under
from ngk._options import Columns, RandomState, seed_of
from ngk._paths import ScalePath, scale_path
from ngk._rows import flat_response, response_fields, row_fields, survival_fields
from ngk._summaries import Summaries
from ngk._tables import Table
from ngk._validation import Validation

if TYPE_CHECKING:
    import pandas as pd

K = TypeVar("K", bound="KernelModel")

_NO_PROBABILITIES = (
    'This fit has no inclusion probabilities, because method="paper" or an older ngk made it. '
    "Fit again with the default method."
)
_NO_SUBJECTS = "This fit has no subjects. Pass subject= to fit()."

PARAMETERS = """
    Parameters
    ----------
    kernel : {"auto", "gaussian", "linear", "additive"}, optional
        "auto", the default, mixes smooth, rough and linear terms as the data support them. It and
        "gaussian" find interactions too. None, here and below, means the default.
    method : {"refined", "paper"}, optional
        "refined", the default, gives each column a probability of mattering. "paper" takes a
        point of the garrote's path.
    fdr : float, optional
        Select at this false discovery rate. By default a column needs a probability above 1/2.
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
    forced : list of names or positions, optional
        Columns that are always selected, such as a treatment. Their effects may be curved.
    background : bool, optional
        Whether the columns that are not selected still inform predictions, through one shared
        term; by default they do. False gives a model of the selected columns alone.
    weight_type : {"precision", "frequency", "sampling"}, optional
        What ``sample_weight`` means. By default a measurement has precisions. For classes, counts
        and survival, whole weights are frequencies and others are sampling weights.
    random_slopes : list of names or positions, optional
        Columns whose slopes vary with the first grouping in ``subject``.
    coordinate_type : {"plane", "degrees"}, optional
        "degrees" reads ``coordinates`` as longitude and then latitude. By default they lie on a
        plane, with one unit for both.
    monotone : dict, optional
        For some columns by name, 1 if the prediction may only rise with the column, or -1 if it
        may only fall. Such a column does not interact with the others.
    unusable : {"error", "drop"}, optional
        What becomes of columns that cannot be used, such as identifiers. By default one error
        lists them. "drop" leaves them out, and ``dropped_`` says why.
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


@dataclass(kw_only=True, eq=False, repr=False)
class KernelModel(Summaries):
    """The nonnegative garrote on a kernel machine."""

    _operation = "fit"

    kernel: str | None = None
    method: str | None = None
    fdr: float | None = None
    criterion: str | None = None
    lambdas: ArrayLike | None = None
    n_lambdas: int | None = None
    rho: float | None = None
    lambda0: float | None = None
    max_selected: int | None = None
    covariates: Columns | None = None
    forced: Columns | None = None
    background: bool | None = None
    weight_type: str | None = None
    random_slopes: Columns | None = None
    groups: Mapping[str, Columns] | None = None
    screen: int | str | None = None
    screen_method: str | None = None
    approximate: bool | None = None
    n_folds: int | None = None
    tolerance: float | None = None
    max_iterations: int | None = None
    n_jobs: int | None = None
    random_state: RandomState = None
    progress: bool | None = None
    coordinate_type: str | None = None
    monotone: Mapping[str, int] | None = None
    unusable: str | None = None

    def fit(
        self: K,
        X: Any,
        y: Any,
        sample_weight: ArrayLike | None = None,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        serial: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
        design: Any = None,
    ) -> K:
        """Select variables and fit the model.

        Parameters
        ----------
        X : array, sparse matrix or data frame of shape (n_samples, n_features)
            Numbers, truth values, dates, categories or text, in which cells may be missing. An
            array's columns are named x1, x2 and so on.
        y : array or series of shape (n_samples,)
            The response.
        sample_weight : array of shape (n_samples,), optional
            Each row's weight, as ``weight_type`` reads it. Zero drops a row.
        offset : array of shape (n_samples,), optional
            A known part of the linear predictor, such as the log of an exposure.
        subject : array of shape (n_samples,) or data frame, optional
            Labels of the subjects, clinics or schools that rows share. Each gets a random
            intercept. A frame has a column for each of several nested or crossed groupings.
        serial : array of shape (n_samples,), optional
            Each row's time, if the noise is correlated in time, within subjects if there are any.
            Dates and durations count in days.
        coordinates : array or data frame of shape (n_samples, 2), optional
            Each row's place, if the noise is correlated in space. See ``coordinate_type``.
        design : data frame, optional
            A survey's ``stratum`` and ``cluster`` of each row, or one of them. ``sample_weight``
            then holds sampling weights, and effects are for the population, with design-based
            errors. To study part of the population, give the other rows a weight of 0.
        """
        table = Table(X)
        rows = row_fields(table, sample_weight, offset, subject, serial, coordinates, design)
        return self._fit(table, y, rows)

    def validate(
        self,
        X: Any,
        y: Any,
        sample_weight: ArrayLike | None = None,
        *,
        cv: int | None = None,
        times: Any = None,
        level: float = 0.95,
        random_state: RandomState = None,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        strata: ArrayLike | None = None,
        entry: ArrayLike | None = None,
        serial: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
        design: Any = None,
    ) -> Validation:
        """Judge the fit on new rows, or cross-validate the whole fit, selection included.

        Parameters
        ----------
        X, y, sample_weight, offset, subject, strata, entry, serial, coordinates, design
            As for `fit`. Without ``cv`` they must be rows that the fit has not seen.
        cv : int, optional
            The number of folds in which the fit is repeated on these rows, with the same options.
            Folds respect subjects, clusters, classes, the order of time and places.
        times : float or duration, optional
            For survival, the time by which events are predicted; by default their median time.
        level : float, default 0.95
            The coverage of the prediction intervals that are checked, and of the calibration's.
        random_state : int or NumPy generator, optional
            The seed of the folds; by default 0.
        """
        table = self._table(X)
        model = self._holding("used")
        wanted = model["columns.names" if cv else "used"]
        lenient = bool(cv and self.dropped_)
        data = _new_data.fields(table, model, wanted, type(self).__name__, lenient)
        data |= self._observed(table, y, strata, entry)
        data |= row_fields(table, sample_weight, offset, subject, serial, coordinates, design)
        options = {"cv": cv, "times": times, "level": level, "seed": seed_of(random_state)}
        fields = self._ask("validate", under("data", data), **options)
        return Validation(fields, table.source.index if table.library == "pandas" else None)

    def _observed(self, table: Table, y: Any, strata: Any, entry: Any) -> Fields:
        """Return the fields of a response that predictions are to be compared with."""
        if self._model["family"] == ["cox"]:
            return survival_fields(table, y, strata, entry)
        if strata is not None or entry is not None:
            raise ValueError("strata and entry belong to times to an event. Leave them out.")
        return self._response_fields(flat_response(table, y))

    def _response_fields(self, y: Any) -> Fields:
        """Return the fields of a flat response, coded as a fit codes it."""
        return response_fields(y)

    @property
    def dropped_(self) -> dict[str, str]:
        """Why each column that ``unusable="drop"`` left out could not be used."""
        model = self._model
        return dict(zip(model.get("dropped", []), model.get("dropped_reasons", []), strict=True))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = self.method != "paper"
        return tags

    @property
    def inclusion_(self) -> Floats:
        """The probability that each input column matters. It is 1 for a covariate."""
        return floats(self._having("inclusion", _NO_PROBABILITIES), "inclusion")

    @property
    def inclusion_error_(self) -> float:
        """The largest Monte Carlo error in ``inclusion_``."""
        return float(self._having("inclusion", _NO_PROBABILITIES)["inclusion_error"][0])

    @property
    def expected_false_(self) -> float:
        """How many of the selected variables are expected to be false."""
        return float(self._having("inclusion", _NO_PROBABILITIES)["expected_false"][0])

    @property
    def credible_sets_(self) -> list[list[str]]:
        """Sets of columns of which at least one matters, each with its best column first."""
        sets = nested(self._having("inclusion", _NO_PROBABILITIES), "credible_sets")
        return split(sets["columns"], integers(sets, "sizes"))

    @property
    def group_inclusion_(self) -> pd.Series[float]:
        """The probability that each of the ``groups`` matters."""
        self._having("inclusion", _NO_PROBABILITIES)
        return self._series("group_inclusion.probabilities", "group_inclusion.names")

    @property
    def background_share_(self) -> float:
        """The share of the explained variance that comes from columns that were not selected."""
        return float(self._model.get("background_share", [0])[0])

    @property
    def subject_sd_(self) -> float:
        """The standard deviation of the subjects' intercepts, on the scale of the link."""
        return float(self._having("subject_sd", _NO_SUBJECTS)["subject_sd"][0])

    @property
    def subject_effects_(self) -> pd.Series[float]:
        """Each subject's estimated intercept, under its label as text."""
        self._having("subject_sd", _NO_SUBJECTS)
        return self._series("subject_effects.values", "subject_effects.labels")

    @property
    def random_effects_(self) -> pd.DataFrame:
        """Each effect's ``group``, ``term``, ``sd``, and ``correlation`` with its intercept."""
        import pandas as pd

        self._having("subject_sd", _NO_SUBJECTS)
        effects = nested(self._holding("random_effects.sds"), "random_effects")
        names = ("group", "term", "sd", "correlation")
        return pd.DataFrame({name: effects[f"{name}s"] for name in names})

    @property
    def serial_correlation_(self) -> float:
        """The correlation of the noise of two rows that are one unit of ``serial`` apart."""
        model = self._having("serial_correlation", "This fit has no times. Pass serial= to fit().")
        return float(model["serial_correlation"][0])

    @property
    def spatial_range_(self) -> float:
        """The distance at which the spatial noise's correlation is 1/e; in km for degrees."""
        model = self._having("spatial_range", "This fit has no places. Pass coordinates= to fit().")
        return float(model["spatial_range"][0])

    @property
    def noise_columns_(self) -> list[str]:
        """The columns that move the size of the noise, whether or not they move the mean."""
        return list(self._model.get("noise_columns", []))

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
        """The leave-one-out R² given the selection; `validate` checks the selection too.

        For two classes it is the share of deviance explained.
        """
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

    def _interval(
        self,
        X: Any,
        interval: str,
        level: float,
        offset: Any,
        subject: Any,
        weights: Any = None,
        *,
        coordinates: Any = None,
    ) -> Floats:
        if interval not in ("prediction", "confidence"):
            raise ValueError(f"Unknown interval {interval!r}. Use 'prediction' or 'confidence'.")
        fields = self._predict(
            X, offset, subject, weights, coordinates=coordinates, interval=interval, level=level
        )
        limits = np.stack([self._by_row(fields[end]) for end in ("lower", "upper")], axis=-1)
        return self._as_response(limits)

    def _having(self, name: str, otherwise: str) -> Fields:
        """Return the model, unless it lacks a field that only some fits have."""
        if name not in self._model:
            raise AttributeError(otherwise)
        return self._model

    def _series(self, values: str, names: str) -> pd.Series[float]:
        import pandas as pd

        return pd.Series(floats(self._model, values), index=self._model[names])
