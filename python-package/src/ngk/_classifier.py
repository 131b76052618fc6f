"""NGK for two classes."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.base import ClassifierMixin

from ngk._columns import as_array
from ngk._fields import Fields, Floats, floats, numbers
from ngk._kernel_model import PARAMETERS, KernelModel
from ngk._tables import flat_response


class NGKClassifier(ClassifierMixin, KernelModel):  # type: ignore[misc]
    """Selects the variables that separate two classes, with a logistic kernel machine.

    It is a scikit-learn classifier and feature selector. After `fit`, see ``selected_``,
    `summary` and `plot`.
    """

    __doc__ = (__doc__ or "") + PARAMETERS
    __module__ = "ngk"

    def fit(self, X: Any, y: Any) -> NGKClassifier:
        """Select variables and fit the model; y holds two strings, numbers or truth values."""
        labels = as_array(flat_response(y), "y")
        super().fit(X, labels)
        # Rows of each class give the labels back in the user's own type.
        second = self.fitted_ + self.residuals_ > 0.5
        self._sort_classes(labels[[second.argmin(), second.argmax()]])
        return self

    def _sort_classes(self, labels: NDArray[Any]) -> None:
        """Sort the labels, as scikit-learn assumes. A model from R may have them reversed."""
        self._reversed = bool(labels[0] > labels[1])
        self.classes_ = labels[::-1] if self._reversed else labels

    def _fit(self, data: Fields, options: Fields, progress: bool | None) -> Fields:
        values = np.unique(data["y"][np.isfinite(data["y"])])
        if len(values) > 2 and (values % 1).any():
            raise ValueError("Unknown label type: y is continuous. Use NGKRegressor for it.")
        fields = super()._fit(data, options | {"options.family": ["binomial"]}, progress)
        return fields | {"text_classes": numbers("classes" in data)}

    def _adopt(self, fields: Fields, named: bool) -> NGKClassifier:
        self._sort_classes(_saved_classes(fields))
        return super()._adopt(fields, named)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.multi_class = False
        return tags

    def decision_function(self, X: Any) -> Floats:
        """Return the log odds of the second of ``classes_``."""
        link = floats(self._predict(X), "link")
        return -link if self._reversed else link

    def predict_proba(self, X: Any) -> Floats:
        """Return each row's probabilities, in the order of ``classes_``."""
        second = self._predict(X)["mean"]
        return np.column_stack([second, 1 - second] if self._reversed else [1 - second, second])

    def predict(self, X: Any) -> NDArray[Any]:
        """Return each row's more probable class. A frame's columns are matched by name."""
        second = self.decision_function(X) > 0
        return self.classes_[second.astype(np.intp)]

    def predict_interval(self, X: Any, level: float = 0.95) -> Floats:
        """Return each row's confidence limits for the probability of the second class."""
        limits = self._interval(X, "confidence", level)
        return 1 - limits[:, ::-1] if self._reversed else limits


def _saved_classes(fields: Fields) -> NDArray[Any]:
    """Return the labels of a model file, which holds numbers as text too."""
    labels = np.array(fields["classes"])
    if fields["classes"] == ["FALSE", "TRUE"] and "text_classes" not in fields:
        return np.array([False, True])  # A logical response in R.
    if not any(fields.get("text_classes", ())):
        for kind in (int, float):
            try:
                return labels.astype(kind)
            except (ValueError, OverflowError):
                continue
    return labels
