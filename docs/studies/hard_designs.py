"""Designs as hard as real work. Each draws X, y and the positions of the columns that matter.

``extra`` asks for that many more rows, on which to test.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy.stats import rankdata
from sklearn.datasets import load_breast_cancer

Draw = tuple[np.ndarray, np.ndarray, list[int]]


class Truth(NamedTuple):
    """A draw, and the mean of y in each row."""

    X: np.ndarray
    y: np.ndarray
    relevant: list[int]
    mean: np.ndarray


def _signal_and_noise(explained: float, *effects: np.ndarray) -> tuple[np.ndarray, float]:
    signal = np.sum([effect / np.std(effect) for effect in effects], axis=0)
    return signal, signal.std() * np.sqrt((1 - explained) / explained)


def response(rng: Generator, explained: float, *effects: np.ndarray) -> np.ndarray:
    """Return equally strong effects plus normal noise, with this share of variance explained."""
    return rng.normal(*_signal_and_noise(explained, *effects))


def _normal(
    rng: Generator, X: np.ndarray, relevant: list[int], explained: float, *effects: np.ndarray
) -> Truth:
    signal, noise = _signal_and_noise(explained, *effects)
    return Truth(X, rng.normal(signal, noise), relevant, signal)


def three_faint(rng: Generator, extra: int = 0) -> Truth:
    """Draw a line, a parabola and a wave that explain 17% of the variance."""
    X = rng.uniform(-2, 2, (250 + extra, 40))
    a, b, c = X.T[:3]
    return _normal(rng, X, [0, 1, 2], 0.17, a, b**2, np.sin(1.5 * c))


def thirty_faint(rng: Generator, extra: int = 0) -> Truth:
    """Draw 30 effects of 2% each among 150 columns."""
    X = rng.uniform(-2, 2, (500 + extra, 150))
    x = X.T[:30]
    return _normal(rng, X, [*range(30)], 0.6, *x[::3], *np.exp(x[1::3]), *np.cos(x[2::3]))


def tumours(rng: Generator, extra: int = 0) -> Truth:
    """Plant effects on four of the breast cancer data's skewed and correlated columns.

    There are no extra rows, so those asked for are a random part of the 569, and come last.
    """
    X = load_breast_cancer().data
    X = rng.permutation(X) if extra else X
    relevant = rng.choice(X.shape[1], 4, replace=False).tolist()
    a, b, c, d = ((rankdata(X[:, j], "ordinal") - 1) / len(X) - 0.5 for j in relevant)
    return _normal(rng, X, relevant, 0.4, a, b**2, c * (d + 0.2))


def pollutants(rng: Generator, extra: int = 0) -> Truth:
    """Draw lognormal columns in five blocks, whose logs correlate 0.7 within a block."""
    shared = rng.normal(size=(300 + extra, 5)).repeat(5, axis=1)
    logs = np.sqrt(0.7) * shared + np.sqrt(0.3) * rng.normal(size=shared.shape)
    relevant = [0, 5, 10, 15]
    a, b, c, d = logs.T[relevant]
    return _normal(rng, np.exp(1.2 * logs), relevant, 0.4, a, b.clip(0), c * d)


def incomes(rng: Generator, extra: int = 0) -> Truth:
    """Draw a lognormal response."""
    X = rng.uniform(-2, 2, (250 + extra, 25))
    a, b, c, d, e = X.T[:5]
    signal, noise = _signal_and_noise(0.45, a, b**2, c > 0.5, d, a * e)
    log = rng.normal(signal, noise)
    mean = np.exp(signal / log.std() + (noise / log.std()) ** 2 / 2)
    return Truth(X, np.exp(log / log.std()), [*range(5)], mean)


def rules(rng: Generator, extra: int = 0) -> Truth:
    """Draw two rules in two variables, and a step."""
    X = rng.random((350 + extra, 40))
    a, b, c, d, e = X.T[:5]
    return _normal(rng, X, [*range(5)], 0.4, (a > 0.6) & (b < 0.5), (c > 0.3) & (d > 0.5), e > 0.8)


DESIGNS = [three_faint, thirty_faint, tumours, pollutants, incomes, rules]
