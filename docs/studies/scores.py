"""How selections and predictions are scored. A selection is a mask over the columns."""

import warnings
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

import ngk

FDR = 0.1


class Score(NamedTuple):
    """A selection beside the truth. An empty one has no false share."""

    f1: float
    false_share: float
    power: float


def mask(relevant: Sequence[int] | Sequence[str], p: int) -> np.ndarray:
    """Return the mask of positions, or of the names x1, x2 and so on."""
    return np.isin(range(p), [int(j[1:]) - 1 if isinstance(j, str) else j for j in relevant])


def score(selected: np.ndarray, true: np.ndarray) -> Score:
    """Score a selection, where at least one column is relevant."""
    hits, size = np.sum(selected & true), selected.sum()
    return Score(2 * hits / (size + true.sum()), (size - hits) / max(size, 1), hits / true.sum())


def at_fdr(probabilities: np.ndarray) -> np.ndarray:
    """Select the longest list, best first, whose mean chance of being false is at most FDR."""
    order = np.argsort(-probabilities, kind="stable")
    false_share = np.cumsum(1 - probabilities[order]) / np.arange(1, len(order) + 1)
    return mask(order[false_share <= FDR], len(order))


def knockoff_selection(statistics: np.ndarray, offset: int) -> np.ndarray:
    """Select by Barber and Candès's threshold. An offset of 1 gives the guarantee (knockoff+)."""
    for threshold in np.sort(abs(statistics[statistics != 0])):
        if offset + np.sum(statistics <= -threshold) <= FDR * np.sum(statistics >= threshold):
            return statistics >= threshold
    return np.zeros(len(statistics), bool)


def skill(y: np.ndarray, y_test: np.ndarray, predicted: np.ndarray, binary: bool) -> float:
    """Return the share of squared error or log loss removed, against the training mean."""

    def loss(mean: np.ndarray) -> float:
        if binary:
            return log_loss(np.where(y_test == 1, mean, 1 - mean))
        return np.mean((y_test - mean) ** 2)

    return float(1 - loss(predicted) / loss(y.mean()))


def log_loss(of_true_class: np.ndarray) -> float:
    """Return the log loss, with a floor so that a forest's probability of 0 stays finite."""
    return float(-np.log(of_true_class.clip(1e-6)).mean())


def fit_warnings(model: object, X: object, y: np.ndarray, **arguments: object) -> list[str]:
    """Fit the model, and return ngk's warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        model.fit(X, y, **arguments)
    return [str(w.message) for w in caught if issubclass(w.category, ngk.NGKWarning)]
