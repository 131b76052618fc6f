"""What all four estimators share: fitting, matching new data, selecting and saving."""

from __future__ import annotations

import inspect
from collections import Counter
from typing import Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import NDArray
from sklearn import get_config
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils.validation import check_array, check_is_fitted

from ngk import _bridge, _options
from ngk._errors import warn
from ngk._fields import Fields, Floats, floats, integers, under
from ngk._result import summary_of
from ngk._tables import Table, training_data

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
        X : array or data frame of shape (n_samples, n_features)
            Numbers, truth values, dates, categories or text. An array's columns are named
            x1, x2 and so on.
        y : array or series of shape (n_samples,)
            The response.
        """
        table = Table(X)
        data = training_data(table, y)
        parameters = self.get_params(deep=False)
        progress = parameters.pop("progress")
        seed = _options.seed_of(parameters.pop("random_state"))
        options = _options.encode(seed=seed, **parameters)
        fields = self._fit(data, options, progress)
        if "time_units" in data:
            fields["columns.time_units"] = data["time_units"]
        named = table.names is not None and all(isinstance(name, str) for name in list(X.columns))
        return self._adopt(fields, named)

    def _fit(self, data: Fields, options: Fields, progress: bool | None) -> Fields:
        return _bridge.run(self._operation, under("data", data) | options, progress)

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
        check_is_fitted(self)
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
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags

    @property
    def selected_(self) -> list[str]:
        """The names of the selected variables, in the order of the columns."""
        return list(self._model["selected"])

    @property
    def fitted_(self) -> Floats:
        """The fitted values, or for two classes the probabilities of the second."""
        return floats(self._model, "fitted")

    @property
    def residuals_(self) -> Floats:
        """The response minus the fitted values."""
        return floats(self._model, "residuals")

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

    def save(self, path: _options.FilePath) -> None:
        """Write a JSON model file, atomically, that `ngk.load`, R and Java read."""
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
        support = self.get_support(indices=True)
        table = Table(X)
        positions = self._positions(table)
        if table.library is None:
            check_array(table.source, dtype=None, input_name="X", estimator=self)
        if len(support) == 0:
            warn(["No features were selected, so the result has no columns."])
            if table.library == "polars":  # Its empty selection loses the rows too.
                return np.empty((table.rows, 0))
        kept = table.take([positions[j] for j in support])
        output = getattr(self, "_sklearn_output_config", {})
        wanted = output.get("transform", get_config()["transform_output"])
        return kept if table.library == wanted else np.asarray(kept)

    def inverse_transform(self, X: Any) -> NDArray[Any]:
        """Return X with columns of zeros where `transform` removed some."""
        support = self.get_support()
        kept = check_array(X, dtype=None, ensure_min_features=0)
        if kept.shape[1] != support.sum():
            raise ValueError(f"X has {kept.shape[1]} columns, but {support.sum()} were selected.")
        whole = np.zeros((len(kept), len(support)), dtype=kept.dtype)
        whole[:, support] = kept
        return whole

    def _positions(self, table: Table) -> list[int]:
        """Find the training columns in new data: by name if both have names, or else in order."""
        names = self._model["columns.names"]
        if table.names is not None and table.names != names:
            counts = Counter(table.names)
            missing = [name for name in names if counts[name] == 0]
            if not missing:
                if repeated := [name for name in names if counts[name] > 1]:
                    raise ValueError(f"Duplicate column name '{repeated[0]}'. Keep one of them.")
                position = {name: j for j, name in enumerate(table.names)}
                return [position[name] for name in names]
            if self._model["columns.named"][0]:
                more = f" and {len(missing) - 8} more" if len(missing) > 8 else ""
                raise ValueError(
                    f"The new data are missing the column {', '.join(map(repr, missing[:8]))}"
                    f"{more}. Add every column that the model was fitted to."
                )
        if table.width != len(names):
            raise ValueError(
                f"X has {table.width} features, but {type(self).__name__} is expecting "
                f"{len(names)} features as input."
            )
        return list(range(table.width))

    def _predict(self, X: Any, **options: Any) -> Fields:
        model = self._model
        table = Table(X)
        positions = self._positions(table)
        if positions != list(range(table.width)):
            table = Table(table.take(positions))
        table.names = model["columns.names"]
        data = table.fields_in(model.get("columns.time_units", np.zeros(table.width)))
        return self._ask("predict", under("data", data), **options)

    def _ask(self, operation: str, request: Fields, **options: Any) -> Fields:
        """Run an operation on the model, without sending its path, which can be large."""
        model = {name: value for name, value in self._model.items() if not name.startswith("path.")}
        return _bridge.call(
            operation,
            under("fit", model) | request | _options.encode(n_jobs=self.n_jobs, **options),
        )
