"""Linear models and boosting for amounts, trials, rates and fuller survival."""

from typing import NamedTuple

import lightgbm
import numpy as np
import pandas as pd
from cache import cached
from peers import dummies
from scipy.optimize import minimize
from scipy.special import expit
from sklearn import linear_model

POWERS = {"poisson": 1, "tweedie": 1.5, "gamma": 2}

# Small steps and trees, stopped early on a fifth of the rows. The defaults overfit such tables.
_BOOSTING = {"learning_rate": 0.03, "num_leaves": 8, "verbose": -1, "num_threads": 1}
_MOST_TREES = 1000
_PATIENCE = 50
_RIDGE = 1e-3  # Keeps a level without events finite.


def _fifths(rows: int) -> list[np.ndarray]:
    return [np.arange(rows) % 5 == fold for fold in range(5)]


@cached
def means(
    family: str,
    linear: bool,
    X: pd.DataFrame,
    y: np.ndarray,
    weights: np.ndarray,
    X_test: pd.DataFrame,
) -> np.ndarray:
    """Return the means of a GLM, or the average of five boosted models."""
    train, test = dummies(X, X_test)
    if linear and family == "binomial":
        model = linear_model.LogisticRegression(C=1 / _RIDGE, max_iter=2000)
        outcomes, masses = np.repeat([1, 0], len(y)), np.r_[weights * y, weights * (1 - y)]
        return expit(model.fit(np.r_[train, train], outcomes, masses).decision_function(test))
    if linear:
        model = linear_model.TweedieRegressor(power=POWERS[family], alpha=0, max_iter=2000)
        return model.fit(train, y, weights).predict(test)
    options = _BOOSTING | {"objective": "cross_entropy" if family == "binomial" else family}
    predictions = []
    for held in _fifths(len(y)):
        parts = [lightgbm.Dataset(train[one], y[one], weight=weights[one]) for one in (~held, held)]
        stop = lightgbm.early_stopping(_PATIENCE, verbose=False)
        model = lightgbm.train(options, parts[0], _MOST_TREES, parts[1:], callbacks=[stop])
        predictions.append(model.predict(test))
    return np.mean(predictions, axis=0)


class RiskSets(NamedTuple):
    """The rows that ended in one cause, and for each of them the rows that were then at risk."""

    ended: np.ndarray
    at_risk: np.ndarray

    @classmethod
    def of(cls, y: pd.DataFrame, cause: int) -> "RiskSets":
        """Read a frame of event, time, entry and strata."""
        event, time, entry, strata = (y[k].to_numpy() for k in ("event", "time", "entry", "strata"))
        ended = np.flatnonzero(event == cause)
        when, where = time[ended, None], strata[ended, None]
        return cls(ended, (entry < when) & (when <= time) & (strata == where))

    def slopes(self, risks: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        """Return minus Breslow's log partial likelihood, its gradient and its curvature."""
        totals = self.at_risk @ np.exp(risks)
        expected = np.exp(risks) * ((1 / totals) @ self.at_risk)
        observed = np.bincount(self.ended, minlength=len(risks))
        return np.log(totals).sum() - risks[self.ended].sum(), expected - observed, expected

    def misordered(self, risks: np.ndarray, time: np.ndarray) -> tuple[float, float]:
        """Return how many comparable pairs the risks order wrongly, and how many there are."""
        ended = np.isin(np.arange(len(risks)), self.ended)
        pairs = self.at_risk & ~(ended & (time == time[self.ended, None]))
        return (pairs * (1 + np.sign(risks - risks[self.ended, None])) / 2).sum(), pairs.sum()


def _cox(train: np.ndarray, sets: RiskSets) -> np.ndarray:
    def penalised(slopes: np.ndarray) -> tuple[float, np.ndarray]:
        loss, gradient, _ = sets.slopes(train @ slopes)
        return loss + _RIDGE * slopes @ slopes / 2, gradient @ train + _RIDGE * slopes

    return minimize(penalised, np.zeros(train.shape[1]), jac=True, method="L-BFGS-B").x


def _boosted_cox(train: np.ndarray, y: pd.DataFrame, cause: int, held: np.ndarray) -> object:
    fitted, judged = (RiskSets.of(y[one], cause) for one in (~held, held))
    return lightgbm.train(
        _BOOSTING | {"objective": lambda risks, _: fitted.slopes(risks)[1:], "metric": "None"},
        lightgbm.Dataset(train[~held]),
        _MOST_TREES,
        [lightgbm.Dataset(train[held])],
        feval=lambda risks, _: ("partial likelihood", judged.slopes(risks)[0], False),
        callbacks=[lightgbm.early_stopping(_PATIENCE, verbose=False)],
    )


@cached
def log_risks(linear: bool, X: pd.DataFrame, y: pd.DataFrame, X_test: pd.DataFrame) -> np.ndarray:
    """Return rows by causes, from Cox models or from the average of five boosted ones."""
    train, test = dummies(X, X_test)

    def of_cause(cause: int) -> np.ndarray:
        if linear:
            return test @ _cox(train, RiskSets.of(y, cause))
        return np.mean([_boosted_cox(train, y, cause, h).predict(test) for h in _fifths(len(y))], 0)

    return np.column_stack([of_cause(cause) for cause in range(1, y["event"].max() + 1)])
