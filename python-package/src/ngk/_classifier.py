"""NGK for two classes."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray
from sklearn.base import ClassifierMixin

from ngk._columns import as_array, label
from ngk._fields import Fields, Floats, floats, numbers
from ngk._kernel_model import PARAMETERS, KernelModel
from ngk._rows import flat_response
from ngk._tables import Table

_TRUTH = ["FALSE", "TRUE"]  # As R spells them, so that its users get truth values too.


class NGKClassifier(ClassifierMixin, KernelModel):  # type: ignore[misc]
    """Selects the variables that separate two classes, with a logistic kernel machine.

    It is a scikit-learn classifier and feature selector. After `fit`, see ``selected_``,
    `summary` and `plot`.
    """

    __doc__ = (__doc__ or "") + PARAMETERS
    __module__ = "ngk"

    def _fit(self, table: Table, y: Any, rows: Fields) -> NGKClassifier:
        classes, response = _coded(as_array(flat_response(table, y), "y"))
        self._fit_response(table, response | rows, family="binomial")
        self._fields["text_classes"] = numbers(isinstance(classes[0], str | bytes))
        self._sort_classes(classes)
        return self

    def _sort_classes(self, labels: NDArray[Any]) -> None:
        """Sort the labels, as scikit-learn assumes. A model from R may have them reversed."""
        self._reversed = bool(labels[0] > labels[1])
        self.classes_ = labels[::-1] if self._reversed else labels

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


def _coded(y: NDArray[Any]) -> tuple[NDArray[Any], Fields]:
    """Return the sorted classes in the user's own type, and the fields of the response."""
    import pandas as pd

    try:
        codes, classes = pd.factorize(y, sort=True)
    except TypeError as error:
        raise TypeError(f"The response y does not hold labels: {error}.") from None
    reals = [float(value) for value in classes if isinstance(value, float | np.floating)]
    if not np.isfinite(reals).all():
        raise ValueError("The response y has infinite values. Drop those rows.")
    if len(classes) > 2 and any(value % 1 for value in reals):
        raise ValueError("Unknown label type: y is continuous. Use NGKRegressor for it.")
    if classes.dtype == object and len({isinstance(value, str) for value in classes}) > 1:
        raise TypeError("The response y mixes text with other labels. Use y.astype(str).")
    if len(classes) and all(isinstance(value, bool | np.bool_) for value in classes):
        classes = classes.astype(bool)
        labels = [_TRUTH[value] for value in classes.tolist()]
    else:
        labels = [label(value) for value in classes]
    return classes, {"y": np.where(codes < 0, np.nan, codes), "classes": labels}


def _saved_classes(fields: Fields) -> NDArray[Any]:
    """Return the labels of a model file, which holds numbers as text too."""
    labels = np.array(fields["classes"])
    if not any(fields.get("text_classes", ())):
        if fields["classes"] == _TRUTH:
            return np.array([False, True])
        for kind in (int, float):
            try:
                return labels.astype(kind)
            except (ValueError, OverflowError):
                continue
    return labels
