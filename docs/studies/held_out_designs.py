"""Hard designs that were written apart from the method. Do not tune on them."""

import numpy as np
from hard_designs import Draw, response
from numpy.random import Generator
from scipy.signal import lfilter


def _chain(rng: Generator, n: int, p: int, correlation: float) -> np.ndarray:
    """Return standard normal columns, each with this correlation to the one before."""
    steps = rng.normal(size=(n, p))
    steps[:, 1:] *= np.sqrt(1 - correlation**2)
    return lfilter([1], [1, -correlation], steps)


def markers(rng: Generator) -> Draw:
    """Draw linked genotypes with additive, dominant, recessive and joint effects."""
    X = np.sum([_chain(rng, 400, 120, 0.7) > 0.4 for _ in range(2)], axis=0).astype(float)
    relevant = [5, 25, 45, 65, 85, 105]
    a, b, c, d, e, f = X.T[relevant]
    return X, response(rng, 0.35, a, b, c > 0, d == 2, (e > 0) & (f > 0)), relevant


def questionnaire(rng: Generator) -> Draw:
    """Draw five-point items that share four traits, and a score with a floor and a ceiling."""
    traits = np.tile(rng.normal(size=(400, 4)), 9)
    X = np.round(3 + 0.8 * traits + 0.9 * rng.normal(size=(400, 36))).clip(1, 5)
    a, b, c, d, e, f, g = X.T[:7]
    score = response(rng, 0.45, a, -b, c >= 4, abs(d - 3), np.minimum(e, f), g)
    return X, np.round(5 + 3 * (score - score.mean()) / score.std()).clip(0, 10), [*range(7)]


def assays(rng: Generator) -> Draw:
    """Draw doses with a detection limit, saturating effects, a ratio and heavy-tailed noise."""
    X = np.exp(_chain(rng, 300, 30, 0.5)).clip(0.5)
    relevant = [2, 8, 14, 20, 26]
    a, b, c, d, e = X.T[relevant]
    signal = response(rng, 1, a / (1 + a), np.exp(-(np.log(b / 1.5) ** 2)), c / (c + d), e > 2)
    return X, signal + 0.8 * signal.std() * rng.standard_t(3, 300), relevant


def sensors(rng: Generator) -> Draw:
    """Draw a cycle, a switch between two slopes and a bump, with noise that varies."""
    X = rng.uniform(-1, 1, (400, 30))
    a, b, c, d, e, f = X.T[:6]
    effects = np.sin(2.5 * np.pi * a), np.where(b > 0, c, d), np.exp(-4 * (e**2 + f**2))
    signal = response(rng, 1, *effects)
    return X, rng.normal(signal, signal.std() * (1 + 0.6 * c)), [*range(6)]


def transcripts(rng: Generator) -> Draw:
    """Draw more columns than rows, with effects that fall from strong to faint."""
    X = _chain(rng, 150, 400, 0.6)
    relevant = [*range(10, 400, 50)]
    shapes = [np.tanh, np.abs, np.positive, lambda x: x.clip(0)] * 2
    effects = [shape(X[:, j]) for shape, j in zip(shapes, relevant, strict=True)]
    signal = sum(0.85**k * effect / effect.std() for k, effect in enumerate(effects))
    return X, response(rng, 0.75, signal), relevant


DESIGNS = [markers, questionnaire, assays, sensors, transcripts]
