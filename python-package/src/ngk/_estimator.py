"""What all the estimators share: fitting, matching new data, selecting and saving."""

from __future__ import annotations

import inspect
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import NDArray
from sklearn import get_config
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import assert_all_finite, check_array, check_is_fitted

from ngk import _bridge, _new_data, _options, _times
from ngk._columns import SERIES, as_array, convert, is_sparse, library_of
from ngk._errors import warn
from ngk._fields import Fields, Floats, floats, integers, under
from ngk._result import summary_of
from ngk._rows import flat_response, response_fields, row_fields, strata_fields
from ngk._tables import Table, as_output

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

E = TypeVar("E", bound="Estimator")


class Estimator(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """A model of the core, which is also a feature selector.

    scikit-learn's ``SelectorMixin`` is slow to import and cannot match columns by name, so its
    methods are provided here.
    """

    _operation: ClassVar[str]
    n_jobs: int | None
    random_state: _options.RandomState
    progress: bool | None

    def fit(self: E, X: Any, y: Any) -> E:
        """Select variables and fit the model.

        Parameters
        ----------
        X : array, sparse matrix or data frame of shape (n_samples, n_features)
            Numbers, truth values, dates, categories or text. An array's columns are named
            x1, x2 and so on.
        y : array or series of shape (n_samples,)
            The response.
        """
        return self._fit(Table(X), y, {})

    def _fit(self: E, table: Table, y: Any, rows: Fields) -> E:
        """Fit to a table, its response, and any other fields with a value for each row."""
        return self._fit_response(table, response_fields(flat_response(table, y)) | rows)

    def _fit_response(self: E, table: Table, rows: Fields, **fixed: Any) -> E:
        """Fit once the response is converted, with some options that the class decides."""
        parameters = self.get_params(deep=False) | fixed
        progress = parameters.pop("progress")
        seed = _options.seed_of(parameters.pop("random_state"))
        _options.check_positions(
            table.names, **{key: parameters.get(key) for key in ("covariates", "forced", "groups")}
        )
        data = table.fields(lenient=parameters.get("unusable") == "drop") | rows
        request = under("data", data) | _options.encode(seed=seed, **parameters)
        fields = _bridge.run(self._operation, request, progress)
        if "y_dtype" in rows:
            fields["y_dtype"] = rows["y_dtype"]
        return self._adopt(fields, table.has_feature_names)

    def _adopt(self: E, fields: Fields, named: bool) -> E:
        """Become the model that these fields describe."""
        self._fields = fields
        self.n_features_in_ = len(fields["columns.names"])
        if named:
            self.feature_names_in_ = np.array(fields["columns.names"], dtype=object)
        elif hasattr(self, "feature_names_in_"):
            del self.feature_names_in_
        return self

    @property
    def _model(self) -> Fields:
        if not self.__sklearn_is_fitted__():
            check_is_fitted(self)
        return self._fields

    def _holding(self, name: str) -> Fields:
        """Return the model, with a field that the core adds if an older ngk made the pickle."""
        if name not in self._model:
            self._fields = _bridge.call("upgrade", under("fit", self._fields)) | self._fields
        return self._fields

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Give the arguments that are newer than a pickle their defaults."""
        arguments = inspect.signature(type(self)).parameters.values()
        defaults = {one.name: one.default for one in arguments if one.default is not one.empty}
        super().__setstate__(defaults | state)

    def __sklearn_is_fitted__(self) -> bool:
        return "_fields" in vars(self)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags

    @property
    def selected_(self) -> list[str]:
        """The names of the selected variables, in the order of the columns."""
        return list(self._model["selected"])

    @property
    def feature_importances_(self) -> Floats:
        """Each input column's share of the importance. They sum to 1, unless all are 0."""
        return floats(self._holding("feature_importances"), "feature_importances")

    @property
    def fitted_(self) -> Floats:
        """The fitted values: means, the probabilities of classes, or log risks.

        Two classes have one column, for the second.
        """
        return self._as_response(self._by_row(floats(self._model, "fitted")))

    @property
    def residuals_(self) -> Floats:
        """The response minus the fitted values; for survival, martingale residuals."""
        return self._as_difference(self._by_row(floats(self._model, "residuals")))

    def _response_unit(self) -> _times.Unit:
        return _times.response_unit(self._model)

    def _as_response(self, values: Floats) -> Floats:
        """Return predictions as durations or timestamps, if the response was such."""
        restored = _times.restored(values, self._response_unit())
        return restored.astype(self._model.get("y_dtype", [restored.dtype])[0], copy=False)

    def _as_difference(self, values: Floats) -> Floats:
        return _times.differences(values, self._response_unit())

    def _comparable(self, y: Any, predicted: Floats) -> tuple[Any, Floats]:
        """Return a response and its predictions as numbers in one unit, for a score."""
        given = convert(y if library_of(y, SERIES) else as_array(y, "y").ravel(), "The response y")
        ours = convert(predicted, "The prediction")
        if np.sign(given.unit).tolist() != np.sign(ours.unit).tolist():
            raise TypeError(
                "The response y holds durations or dates in only one of the fit and the new data. "
                "Give it the type that it had in the fit."
            )
        if given.unit == _times.PLAIN:
            return y, predicted
        moments = _times.restored(given.values, given.unit)
        return convert(moments, "The response y").values, ours.values

    def _r2(self, y: Any, predicted: Floats, sample_weight: Any) -> float:
        from sklearn.metrics import r2_score

        return float(r2_score(*self._comparable(y, predicted), sample_weight=sample_weight))

    def _by_row(self, values: Floats) -> Floats:
        """Shape a field that has an entry for each row."""
        return values

    @property
    def converged_(self) -> bool:
        """Whether the chosen model converged."""
        return bool(self._model["converged"][0])

    @property
    def seed_(self) -> int:
        """The ``random_state`` that gives this fit again."""
        return int(self._model["options.seed"][0])

    def summary(self) -> str:
        """Return a report of several lines."""
        return summary_of(self._model)

    @property
    def _repr_html_(self) -> Any:
        """A fit shows its summary in a notebook, and an unfitted model its parameters."""
        if not self.__sklearn_is_fitted__():
            return super()._repr_html_
        return lambda: str(self._holding("text.html")["text.html"][0])

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        if not self.__sklearn_is_fitted__():
            return super()._repr_mimebundle_(**kwargs)
        return {"text/plain": repr(self), "text/html": self._repr_html_()}

    def save(self, path: _options.FilePath) -> None:
        """Write a JSON model file, atomically, that `ngk.load`, R and Java read.

        It holds training rows, of unselected columns too, so it is as confidential as the data.
        """
        _bridge.call("save", under("fit", self._model) | {"file": [_options.file_name(path)]})

    def get_support(self, indices: bool = False) -> NDArray[Any]:
        """Return a mask of the selected columns, or their positions."""
        positions = integers(self._model, "selected_positions")
        return positions if indices else np.isin(np.arange(self.n_features_in_), positions)

    def get_feature_names_out(self, input_features: Any = None) -> NDArray[Any]:
        """Return the names of the selected columns, from ``input_features`` if it is given."""
        names = np.array(self._model["columns.names"], dtype=object)
        given = names if input_features is None else np.asarray(input_features, dtype=object)
        if hasattr(self, "feature_names_in_") and not np.array_equal(given, names):
            raise ValueError("input_features is not equal to feature_names_in_.")
        if len(given) != len(names):
            raise ValueError(
                f"input_features should have length equal to the number of features "
                f"({len(names)}), got {len(given)}."
            )
        return given.take(self.get_support(indices=True))

    def transform(self, X: Any) -> Any:
        """Return the selected columns of X, as an array unless `set_output` asks for a frame."""
        selected = [self._model["columns.names"][j] for j in self.get_support(indices=True)]
        table = self._table(X)
        self._check_finite(table)
        kept = table.take(_new_data.positions(table, self._model, selected, type(self).__name__))
        if not selected:
            warn(["No features were selected, so the result has no columns."])
            if table.library:  # An empty selection can lose the rows too.
                return (
                    kept
                    if self._output() == table.library == "pandas"
                    else np.empty((table.rows, 0))
                )
        if is_sparse(kept):
            return kept.tocsr() if self._output() == "default" else kept.toarray()
        return as_output(kept, table.library, self._output())

    def _check_finite(self, table: Table) -> None:
        """Refuse a matrix with gaps where the core looks at no column, as the tags promise."""
        floating = table.library is None and table.source.dtype.kind == "f"
        if floating and not self.__sklearn_tags__().input_tags.allow_nan:
            assert_all_finite(table.source, input_name="X")

    def _output(self) -> str:
        output = getattr(self, "_sklearn_output_config", {})
        return str(output.get("transform", get_config()["transform_output"]))

    def inverse_transform(self, X: Any) -> NDArray[Any]:
        """Return X with columns of zeros where `transform` removed some."""
        support = self.get_support()
        dense = X.toarray() if is_sparse(X) else X
        kept = check_array(dense, dtype=None, ensure_all_finite=False, ensure_min_features=0)
        if kept.shape[1] != support.sum():
            raise ValueError(f"X has {kept.shape[1]} columns, but {support.sum()} were selected.")
        whole = np.zeros((len(kept), len(support)), dtype=kept.dtype)
        whole[:, support] = kept
        return whole

    def _table(self, X: Any) -> Table:
        table = Table(_new_data.from_records(X))
        _new_data.check_names(table, hasattr(self, "feature_names_in_"), type(self).__name__)
        return table

    def _predict(
        self,
        X: Any,
        offset: Any = None,
        subject: Any = None,
        weights: Any = None,
        *,
        strata: Any = None,
        coordinates: Any = None,
        **options: Any,
    ) -> Fields:
        rows = self._new_rows(X, offset, subject, weights, strata, coordinates)
        return self._ask("predict", rows, **options)

    def _new_rows(
        self,
        X: Any,
        offset: Any,
        subject: Any = None,
        weights: Any = None,
        strata: Any = None,
        coordinates: Any = None,
    ) -> Fields:
        """Return the fields of a request that describe new rows."""
        model = self._holding("used")
        table = self._table(X)
        if not model["used"]:
            self._check_finite(table)
        data = _new_data.fields(table, model, model["used"], type(self).__name__)
        data |= row_fields(table, weights, offset, subject, coordinates=coordinates)
        data |= strata_fields(table, strata)
        return under("data", data)

    def _ask(self, operation: str, request: Fields, **options: Any) -> Fields:
        """Run an operation on the model."""
        request = request | _options.encode(n_jobs=self.n_jobs, **options)
        progress = None if self.progress else self.progress
        return _bridge.run(operation, request, progress, _bridge.resident(self, self._model))

    def _plot(self, kind: str | None, ax: Axes | None, request: Fields, **options: Any) -> Figure:
        from ngk._plots import figures

        plot = self._ask("plot", request | _options.plot_kind(kind), **options)
        return figures.figure(plot, ax, partial(_times.unit_of, self._model))
