"""Judge the modifiers of a treatment's effect and each row's own effect, beside their peers."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from report import Rows, means, seeds, table
from scipy.special import expit
from scipy.stats import t as student
from scores import fit_warnings

import ngk

LEVEL = 0.9
Random = np.random.Generator
Function = Callable[[np.ndarray], np.ndarray]


class Trial(NamedTuple):
    """Rows with a treatment in the last column, its effect on each, and the true modifiers."""

    X: pd.DataFrame
    y: np.ndarray
    effects: np.ndarray
    modifiers: list[str]


def _straight(x: np.ndarray) -> np.ndarray:
    return x[:, 0] + 0.5 * x[:, 1]


def _curved(x: np.ndarray) -> np.ndarray:
    return np.sin(2 * x[:, 0]) + 0.5 * x[:, 1] ** 2 + 0.5 * x[:, 0] * x[:, 2]


def trial(
    effect: Function,
    modifiers: Iterable[int],
    prognosis: Function = _straight,
    shape: tuple[int, int] = (400, 20),
    confounding: float = 0,
    binary: bool = False,
) -> Callable[[Random], Trial]:
    """Return a design in which half of the effect is added under treatment and half taken off."""

    def draw(rng: Random) -> Trial:
        x = rng.normal(size=shape)
        x[:, 5] = x[:, 5] > 0
        treated = rng.random(len(x)) < expit(confounding * (x[:, 0] + x[:, 3]))
        untreated, under = prognosis(x) - effect(x) / 2, prognosis(x) + effect(x) / 2
        eta = np.where(treated, under, untreated)
        y = rng.random(len(x)) < expit(eta) if binary else eta + rng.normal(size=len(x))
        X = pd.DataFrame(x, columns=[f"x{j}" for j in range(shape[1])]).assign(arm=1.0 * treated)
        truth = expit(under) - expit(untreated) if binary else under - untreated
        return Trial(X, y, truth, [f"x{j}" for j in modifiers])

    return draw


DESIGNS = {
    "constant effect": trial(lambda x: 0.5 + 0 * x[:, 0], []),
    "constant, curved prognosis": trial(lambda x: 0.5 + 0 * x[:, 0], [], _curved),
    "constant, confounded": trial(lambda x: 0.5 + 0 * x[:, 0], [], _curved, confounding=0.8),
    "pure modifier": trial(lambda x: 0.5 + 0.32 * x[:, 3], [3]),
    "pure modifier, 8 columns": trial(lambda x: 0.5 + 0.3 * x[:, 3], [3], shape=(400, 8)),
    "pure modifier, 100 columns": trial(lambda x: 0.5 + 0.4 * x[:, 3], [3], shape=(400, 100)),
    "binary modifier": trial(lambda x: 0.2 + 0.7 * x[:, 5], [5]),
    "threshold": trial(lambda x: 1.0 * (x[:, 3] > 0.5), [3], _curved),
    "U-shaped modifier": trial(lambda x: 0.4 * x[:, 3] ** 2, [3]),
    "two modifiers, confounded": trial(
        lambda x: 0.5 + 0.6 * x[:, 0] + 0.5 * x[:, 4], [0, 4], _curved, confounding=0.8
    ),
    "product of two": trial(lambda x: 0.5 + 0.8 * x[:, 3] * x[:, 4], [3, 4], shape=(600, 10)),
    "two classes": trial(lambda x: 0.5 + 0.6 * x[:, 3], [3], shape=(800, 10), binary=True),
}


def bonferroni(X: pd.DataFrame, y: np.ndarray) -> set[str]:
    """Return the columns whose product with the treatment passes a Bonferroni test at 0.05."""
    found, others = set(), X.columns[:-1]
    for name in others:
        design = np.column_stack([np.ones(len(X)), X, X.arm * X[name]])
        inverse, df = np.linalg.inv(design.T @ design), len(X) - design.shape[1]
        coefficients = inverse @ design.T @ y
        error = np.sqrt(np.sum((y - design @ coefficients) ** 2) / df * inverse[-1, -1])
        if 2 * student.sf(abs(coefficients[-1]) / error, df) < 0.05 / len(others):
            found.add(name)
    return found


def fitted(data: Trial) -> ngk.NGKClassifier | ngk.NGKRegressor:
    """Return the default fit with the treatment forced."""
    model = (ngk.NGKClassifier if data.y.dtype == bool else ngk.NGKRegressor)(forced=["arm"])
    fit_warnings(model, data.X, data.y)
    return model


def _found(data: Trial) -> list[float]:
    model, real = fitted(data), set(data.modifiers)
    probable = model.modifiers("arm").query("probability > 0.5").index
    sets = set(probable), set(model.selected_), bonferroni(data.X, 1.0 * data.y)
    shares = [len(found & real) / len(real) if real else np.nan for found in sets]
    return [*shares, len(sets[0] - real), len(sets[2] - real)]


def modifiers() -> None:
    """Count the true and the false modifiers, beside a Bonferroni test of each interaction."""
    rows: Rows = (
        [name, *means(_found(design(np.random.default_rng(seed))) for seed in seeds(50))]
        for name, design in DESIGNS.items()
    )
    header = ["design", "found: probability above 1/2", "selected", "Bonferroni"]
    table("Modifiers", [*header, "false in a fit: ngk", "Bonferroni"], rows)


def by_forests(data: Trial, seed: int) -> list[np.ndarray]:
    """Return the draws of each row's effect from stochtree's BART and its causal forest."""
    from stochtree import BARTModel, BCFModel

    X, y, settings = data.X.to_numpy(), 1.0 * data.y, {"random_seed": seed}
    bart, forest = BARTModel(), BCFModel()
    bart.sample(X, y, general_params=settings)
    arms = [np.column_stack([X[:, :-1], np.full(len(X), arm)]) for arm in (1, 0)]
    under = [bart.predict(rows, terms="y_hat") for rows in arms]
    forest.sample(X[:, :-1], X[:, -1], y, general_params=settings)
    return [under[0] - under[1], np.squeeze(forest.tau_hat_train)]


def judged(data: Trial, estimate: np.ndarray, lower: np.ndarray, upper: np.ndarray) -> list[float]:
    """Return the root mean squared error, the coverage and the mean width of the rows' effects."""
    inside = (lower <= data.effects) & (data.effects <= upper)
    return [np.sqrt(np.mean((estimate - data.effects) ** 2)), inside.mean(), np.mean(upper - lower)]


def _row_errors(data: Trial, seed: int) -> np.ndarray:
    ours = fitted(data).row_effects("arm", scale="response", level=LEVEL)
    found = [judged(data, ours.estimate, ours.lower, ours.upper)]
    for draws in by_forests(data, seed):
        limits = np.quantile(draws, [(1 - LEVEL) / 2, (1 + LEVEL) / 2], axis=1)
        found.append(judged(data, draws.mean(axis=1), *limits))
    return np.transpose(found).ravel()


def row_effects() -> None:
    """Judge each row's effect and its 90% interval, beside BART and a Bayesian causal forest."""
    rows: Rows = (
        [name, *means(_row_errors(design(np.random.default_rng(s)), s) for s in seeds(15))]
        for name, design in DESIGNS.items()
    )
    peers = ["BART", "causal forest"]
    header = ["design", "error: ngk", *peers, "coverage: ngk", *peers, "width: ngk", *peers]
    table("Each row's effect", header, rows)
