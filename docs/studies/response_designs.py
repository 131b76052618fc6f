"""Draws amounts, trials, rates, ordered classes and fuller survival around one predictor."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import expit

import ngk

CAUSES = ("x1", "x2", "x3")


class Problem(NamedTuple):
    """A model, its data, and the further arguments of its fit."""

    model: object
    X: pd.DataFrame
    y: object
    rows: dict[str, np.ndarray] = {}  # noqa: RUF012

    def fit(self, **options: object) -> object:
        """Return the model, fitted with some options."""
        return self.model.set_params(**options).fit(self.X, self.y, **self.rows)


Effects = tuple[np.ndarray, np.ndarray]
Design = Callable[[pd.DataFrame, Callable[[pd.DataFrame], Effects], np.random.Generator], Problem]


def _times(event: np.ndarray, time: np.ndarray) -> pd.DataFrame:
    return pd.DataFrame({"event": event.astype(int), "time": time})


def _gamma(X, effects, rng) -> Problem:
    y = rng.gamma(1, np.exp(sum(effects(X))))
    return Problem(ngk.NGKRegressor(family="gamma"), X, y)


def _tweedie(X, effects, rng) -> Problem:
    """Power 1.5 and dispersion 2, so that over a third of the amounts are 0."""
    root = np.exp(sum(effects(X)) / 2)
    return Problem(ngk.NGKRegressor(family="tweedie"), X, rng.gamma(rng.poisson(root), root))


def _trials(X, effects, rng) -> Problem:
    """Beta-binomial, with a correlation of 0.1 among a row's 1 to 30 trials."""
    chance, trials = expit(sum(effects(X))), rng.integers(1, 31, len(X))
    hits = rng.binomial(trials, rng.beta(9 * chance, 9 * (1 - chance)))
    return Problem(ngk.NGKRegressor(family="binomial"), X, hits / trials, {"sample_weight": trials})


def _ordered(X, effects, rng) -> Problem:
    y = np.digitize(1.5 * sum(effects(X)) + rng.logistic(size=len(X)), [-2, -0.5, 0.5, 2])
    return Problem(ngk.NGKClassifier(ordered=True), X, y)


def _rates(X, effects, rng) -> Problem:
    years = rng.uniform(0.05, 3, len(X))
    rates = rng.poisson(years * np.exp(sum(effects(X)))) / years
    return Problem(ngk.NGKRegressor(family="poisson"), X, rates, {"sample_weight": years})


def _exposure(X, effects, rng) -> Problem:
    _, _, rates, rows = _rates(X, effects, rng)
    years = rows["sample_weight"]
    model = ngk.NGKRegressor(family="poisson", exposure="years")
    return Problem(model, X.assign(years=years), np.rint(rates * years))


def _strata(X, effects, rng) -> Problem:
    """Three baselines that cross, in strata that follow a column with no effect of its own."""
    strata = np.digitize(X["x4"] + rng.normal(size=len(X)), [-0.6, 0.6])
    hazard = rng.exponential(np.exp(-sum(effects(X))))
    time, end = (hazard / 2.0**strata) ** (2.0 ** (1 - strata)), rng.exponential(3, len(X))
    y = _times(time <= end, np.minimum(time, end))
    return Problem(ngk.NGKSurvival(), X, y, {"strata": strata})


def _late_entry(X, effects, rng) -> Problem:
    """Draw a rising hazard, and entries that follow a column with no effect of its own."""
    entry = 2 * expit(X["x4"].to_numpy() + rng.normal(size=len(X)))
    time = np.sqrt(entry**2 + rng.exponential(np.exp(-sum(effects(X)))))
    end = entry + rng.exponential(1.5, len(X))
    y = _times(time <= end, np.minimum(time, end))
    return Problem(ngk.NGKSurvival(), X, y, {"entry": entry})


def _changing(X, effects, rng) -> Problem:
    """Half of the columns take new values at a visit, which starts a subject's second row."""
    later = X.assign(**{name: rng.normal(size=len(X)) for name in X.columns[::2]})
    visit = rng.exponential(0.5, len(X))
    first, second = (rng.exponential(np.exp(-sum(effects(one)))) for one in (X, later))
    end, goes_on = rng.exponential(3, len(X)), first > visit
    stretches = [
        _times(~goes_on, np.minimum(first, visit)),
        _times(second <= end, visit + np.minimum(second, end))[goes_on],
    ]
    rows = pd.concat([X, later[goes_on]], ignore_index=True)
    entry = np.r_[np.zeros(len(X)), visit[goes_on]]
    return Problem(
        ngk.NGKSurvival(), rows, pd.concat(stretches, ignore_index=True), {"entry": entry}
    )


def _competing(X, effects, rng) -> Problem:
    """Let the interaction drive one cause, and the curve the other."""
    times = rng.exponential([np.full(len(X), 2), *np.exp(-np.array(effects(X)))])
    return Problem(ngk.NGKSurvival(), X, _times(times.argmin(axis=0), times.min(axis=0)))


DESIGNS: dict[str, Design] = {
    "gamma": _gamma,
    "Tweedie": _tweedie,
    "trials": _trials,
    "ordered classes": _ordered,
    "rates with weights": _rates,
    "exposure column": _exposure,
    "strata": _strata,
    "late entry": _late_entry,
    "changing columns": _changing,
    "competing risks": _competing,
}


def draw(design: str, seed: int, n: int = 500, p: int = 15, signal: float = 0.7) -> Problem:
    """Draw a design whose predictor is the signal times x1 x2 + 1.5 sin(2 x3)."""
    rng = np.random.default_rng(seed)
    X = pd.DataFrame(rng.normal(size=(n, p)), columns=[f"x{j + 1}" for j in range(p)])

    def effects(rows: pd.DataFrame) -> Effects:
        a, b, c = rows[list(CAUSES)].to_numpy().T
        return signal * a * b, signal * 1.5 * np.sin(2 * c)

    return DESIGNS[design](X, effects, rng)
