"""Rows whose noise is not independent and equal. Only the columns a and b move the mean."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.random import Generator
from scipy.signal import lfilter


class Case(NamedTuple):
    """A table, and two ways to fit it.

    ``known`` holds what a user can declare, as options and arguments of ``fit``. ``told`` holds
    the arguments, X or y among them, of a fit that is told the true noise.
    """

    X: pd.DataFrame
    y: Any
    known: Mapping[str, Any]
    told: Mapping[str, Any]


def _table(rng: Generator, n: int) -> pd.DataFrame:
    return pd.DataFrame(rng.normal(size=(n, 10)), columns=list("abcdefghij"))


def _signal(X: pd.DataFrame) -> pd.Series:
    return X["a"] + np.sin(2 * X["b"])


def _unequal(rng: Generator, X: pd.DataFrame, spread: pd.Series) -> Case:
    y = _signal(X) + spread * rng.normal(size=len(X))
    return Case(X, y, {}, {"sample_weight": spread**-2})


def noisy_group(rng: Generator) -> Case:
    """Give a fifth of the rows, which c marks, three times the noise."""
    X = _table(rng, 500).assign(c=1.0 * (rng.random(500) < 0.2))
    return _unequal(rng, X, 1 + 2 * X["c"])


def growing_noise(rng: Generator) -> Case:
    """Let the noise grow with c."""
    X = _table(rng, 500)
    return _unequal(rng, X, np.exp(0.6 * X["c"]))


def mostly_zero(rng: Generator) -> Case:
    """Draw spending, which is zero for most. The fit that is told sees only who spends."""
    X = _table(rng, 1000)
    spends = X["a"] + X["b"] > 2.2
    return Case(X, spends * rng.lognormal(3, 1, 1000), {}, {"y": 1.0 * spends})


def daily_series(rng: Generator) -> Case:
    """Let the columns and the noise drift. The fit that is told knows the day before's noise."""
    steps = rng.normal(size=(300, 11))
    steps[1:] *= 0.436
    *columns, noise = lfilter([1], [1, -0.9], steps.T)
    X = pd.DataFrame(dict(zip("abcdefghij", columns, strict=True)))
    told = {"offset": 0.9 * np.r_[0, noise[:-1]]}
    return Case(X, _signal(X) + noise, {"serial": np.arange(300)}, told)


def own_slopes(rng: Generator, spread: float = 0.7) -> Case:
    """Give each of 30 subjects its own slope in a, the time. Columns f to j describe subjects."""
    subject = np.arange(30).repeat(8)
    X = _table(rng, 240).assign(a=np.tile(np.linspace(0, 3, 8), 30))
    X[list("fghij")] = rng.normal(size=(30, 5))[subject]
    level, slope = rng.normal(size=(30, 2))[subject].T
    own = level + spread * slope * X["a"]
    y = _signal(X) + own + 0.5 * rng.normal(size=240)
    return Case(X, y, {"subject": subject, "random_slopes": ["a"]}, {"offset": own})


def few_sites(rng: Generator) -> Case:
    """Draw twelve sites that differ much. Columns c to j describe the site."""
    site = rng.integers(12, size=200)
    X = _table(rng, 200)
    X[list("cdefghij")] = rng.normal(size=(12, 8))[site]
    own = 2 * rng.normal(size=12)[site]
    y = _signal(X) + own + 0.5 * rng.normal(size=200)
    return Case(X, y, {"subject": site}, {"offset": own})


def holes_in_a_cause(rng: Generator) -> Case:
    """Lose a quarter of a, with which c is correlated. The fit that is told sees all of a."""
    X = _table(rng, 400)
    X["c"] = 0.7 * X["a"] + 0.714 * X["c"]
    seen = X.assign(a=X["a"].mask(rng.random(400) < 0.25))
    return Case(seen, X["a"] + _signal(X) + rng.normal(size=400), {}, {"X": X})


def whole_weights(rng: Generator) -> Case:
    """Give answers on short scales the weight 10, which in a linear model changes nothing."""
    X = pd.DataFrame(rng.integers(3, size=(200, 4)), columns=list("abcd"))
    y = (_signal(X) + rng.normal(size=200)).round()
    return Case(X, y, {"sample_weight": np.full(200, 10)}, {})


DESIGNS = [
    *(noisy_group, growing_noise, mostly_zero, daily_series),
    *(own_slopes, few_sites, holes_in_a_cause, whole_weights),
]
