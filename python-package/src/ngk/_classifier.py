"""NGK for two or more classes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from sklearn.base import ClassifierMixin

from ngk._columns import as_array, label
from ngk._fields import Fields, Floats, floats, numbers
from ngk._kernel_model import PARAMETERS, KernelModel
from ngk._rows import flat_response, name_field
from ngk._tables import Table

_TRUTH = ["FALSE", "TRUE"]  # As R spells them, so that its users get truth values too.
_OWN_PARAMETERS = """\
ordered : bool
        Whether the classes have an order, for a model of proportional odds. y then holds numbers,
        or is an ordered categorical. A positive effect moves rows toward the later classes.
    """


@dataclass(kw_only=True, eq=False, repr=False)
class NGKClassifier(ClassifierMixin, KernelModel):  # type: ignore[misc]
    """Selects the variables that separate two or more classes, and predicts their probabilities.

    It is a scikit-learn classifier and feature selector. One set of variables serves all classes.
    After `fit`, see ``selected_``, ``inclusion_``, `summary` and `plot`.
    """

    __doc__ = (__doc__ or "") + PARAMETERS + _OWN_PARAMETERS
    __module__ = "ngk"

    ordered: bool = False

    def _fit(self, table: Table, y: Any, rows: Fields) -> NGKClassifier:
        if not isinstance(self.ordered, bool | np.bool_):
            raise TypeError(f"ordered must be True or False, not {self.ordered!r}.")
        classes, response = _coded(as_array(flat_response(table, y), "y"))
        family = "multinomial" if len(classes) > 2 else "binomial"
        if self.ordered:
            family, (classes, response) = "ordinal", _in_order(y, classes, response)
        self._fit_response(table, response | name_field(y) | rows, family=family, ordered=None)
        self._fields["text_classes"] = numbers(isinstance(classes[0], str | bytes))
        # A class whose rows all have weight 0 is not in the model.
        self._sort_classes(classes[np.isin(response["classes"], self._fields["classes"])])
        return self

    def _response_fields(self, y: Any) -> Fields:
        return _coded(as_array(y, "y"))[1]

    def _sort_classes(self, labels: NDArray[Any]) -> None:
        """Sort the labels, as scikit-learn assumes. A model from R may have another order."""
        self._order = np.argsort(labels, kind="stable")
        self.classes_ = labels[self._order]

    def _adopt(self, fields: Fields, named: bool) -> NGKClassifier:
        self._sort_classes(_saved_classes(fields))
        return super()._adopt(fields, named)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Read the order of the classes as release 0.1.0 kept it."""
        if "_reversed" in state:
            state["_order"] = np.array([1, 0] if state.pop("_reversed") else [0, 1])
        super().__setstate__(state)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.multi_class = self.method != "paper"
        return tags

    def _by_row(self, values: Floats) -> Floats:
        count = len(self._order)
        return values if count == 2 else values.reshape(-1, count)[:, self._order]

    def _class_labels(self) -> list[Any]:
        return [] if len(self._order) == 2 else list(self.classes_[np.argsort(self._order)])

    def _is_flipped(self) -> bool:
        """Say whether the core's second class is the first of two in ``classes_``."""
        return list(self._order) == [1, 0]

    def decision_function(
        self,
        X: Any,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> Floats:
        """Return the log odds of the second of two ``classes_``, or else a score for each."""
        fields = self._predict(X, offset, subject, coordinates=coordinates)
        link = floats(fields, "link")
        if self._model["family"] == ["ordinal"]:
            link = np.log(np.maximum(floats(fields, "mean"), np.finfo(float).tiny))
        return -link if self._is_flipped() else self._by_row(link)

    def predict_proba(
        self,
        X: Any,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> Floats:
        """Return each row's probabilities, in the order of ``classes_``.

        ``offset``, ``subject`` and ``coordinates`` are as for `NGKRegressor.predict`.
        """
        mean = floats(self._predict(X, offset, subject, coordinates=coordinates), "mean")
        if len(self._order) > 2:
            return self._by_row(mean)
        return np.column_stack([1 - mean, mean])[:, self._order]

    def predict(
        self,
        X: Any,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> NDArray[Any]:
        """Return each row's most probable class. A frame's columns are matched by name."""
        best = self.predict_proba(
            X, offset=offset, subject=subject, coordinates=coordinates
        ).argmax(axis=1)
        return np.asarray(self.classes_[best])

    def predict_interval(
        self,
        X: Any,
        level: float = 0.95,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> Floats:
        """Return each row's confidence limits for the probability of the second of two classes.

        With more classes, the result is rows by classes by the two limits.
        """
        limits = self._interval(X, "confidence", level, offset, subject, coordinates=coordinates)
        return 1 - limits[:, ::-1] if self._is_flipped() else limits

    def score(
        self,
        X: Any,
        y: Any,
        sample_weight: ArrayLike | None = None,
        *,
        offset: ArrayLike | None = None,
        subject: ArrayLike | None = None,
        coordinates: ArrayLike | None = None,
    ) -> float:
        """Return the share of rows whose class is predicted."""
        from sklearn.metrics import accuracy_score

        predicted = self.predict(X, offset=offset, subject=subject, coordinates=coordinates)
        return float(accuracy_score(y, predicted, sample_weight=sample_weight))


def _coded(y: NDArray[Any]) -> tuple[NDArray[Any], Fields]:
    """Return the sorted classes in the user's own type, and the fields of the response."""
    import pandas as pd

    if y.dtype.kind == "f":  # Arithmetic may have left a class at 0.9999999999999999.
        y = np.where(np.isclose(y, np.rint(y), rtol=1e-12, atol=1e-12), np.rint(y), y)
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


def _in_order(y: Any, classes: NDArray[Any], response: Fields) -> tuple[NDArray[Any], Fields]:
    """Return the classes and the response in the order that y's own type gives them."""
    dtype = getattr(y, "dtype", None)
    if not getattr(dtype, "ordered", False) and type(dtype).__name__ != "Enum":
        if len(classes) > 2 and isinstance(classes[0], str | bytes):
            raise ValueError(
                "ordered=True needs the order of the classes, and y holds text. Give numbers, or "
                "pd.Categorical(y, [lowest, ..., highest], ordered=True)."
            )
        return classes, response
    declared = list(y.dtype.categories)
    order = np.argsort([declared.index(one) for one in classes])
    known = ~np.isnan(response["y"])
    codes = np.full(len(known), np.nan)
    codes[known] = np.argsort(order)[response["y"][known].astype(int)]
    return classes[order], {"y": codes, "classes": [response["classes"][k] for k in order]}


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
