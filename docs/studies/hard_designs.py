"""Designs as hard as real work. Each draws X, y and the positions of the columns that matter."""

import numpy as np
from numpy.random import Generator
from scipy.stats import rankdata
from sklearn.datasets import load_breast_cancer

Draw = tuple[np.ndarray, np.ndarray, list[int]]


def response(rng: Generator, explained: float, *effects: np.ndarray) -> np.ndarray:
    """Return equally strong effects plus normal noise, with this share of variance explained."""
    signal = np.sum([effect / np.std(effect) for effect in effects], axis=0)
    return rng.normal(signal, signal.std() * np.sqrt((1 - explained) / explained))


def three_faint(rng: Generator) -> Draw:
    """Draw a line, a parabola and a wave that explain 17% of the variance."""
    X = rng.uniform(-2, 2, (250, 40))
    a, b, c = X.T[:3]
    return X, response(rng, 0.17, a, b**2, np.sin(1.5 * c)), [0, 1, 2]


def thirty_faint(rng: Generator) -> Draw:
    """Draw 30 effects of 2% each among 150 columns."""
    X = rng.uniform(-2, 2, (500, 150))
    x = X.T[:30]
    return X, response(rng, 0.6, *x[::3], *np.exp(x[1::3]), *np.cos(x[2::3])), [*range(30)]


def tumours(rng: Generator) -> Draw:
    """Plant effects on four of the breast cancer data's skewed and correlated columns."""
    X = load_breast_cancer().data
    relevant = rng.choice(X.shape[1], 4, replace=False).tolist()
    a, b, c, d = ((rankdata(X[:, j], "ordinal") - 1) / len(X) - 0.5 for j in relevant)
    return X, response(rng, 0.4, a, b**2, c * (d + 0.2)), relevant


def pollutants(rng: Generator) -> Draw:
    """Draw lognormal columns in five blocks, whose logs correlate 0.7 within a block."""
    shared = rng.normal(size=(300, 5)).repeat(5, axis=1)
    logs = np.sqrt(0.7) * shared + np.sqrt(0.3) * rng.normal(size=(300, 25))
    relevant = [0, 5, 10, 15]
    a, b, c, d = logs.T[relevant]
    return np.exp(1.2 * logs), response(rng, 0.4, a, b.clip(0), c * d), relevant


def incomes(rng: Generator) -> Draw:
    """Draw a lognormal response."""
    X = rng.uniform(-2, 2, (250, 25))
    a, b, c, d, e = X.T[:5]
    log = response(rng, 0.45, a, b**2, c > 0.5, d, a * e)
    return X, np.exp(log / log.std()), [*range(5)]


def rules(rng: Generator) -> Draw:
    """Draw two rules in two variables, and a step."""
    X = rng.random((350, 40))
    a, b, c, d, e = X.T[:5]
    y = response(rng, 0.4, (a > 0.6) & (b < 0.5), (c > 0.3) & (d > 0.5), e > 0.8)
    return X, y, [*range(5)]


DESIGNS = [three_faint, thirty_faint, tumours, pollutants, incomes, rules]
