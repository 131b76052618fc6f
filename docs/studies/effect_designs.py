"""Designs whose contrasts, pairs and shares of variance are known."""

from collections.abc import Callable
from itertools import combinations

import numpy as np
import pandas as pd

import ngk

FAMILIES = ("numbers", "two classes", "survival")
Function = Callable[[np.ndarray], np.ndarray]


def columns(rng: np.random.Generator, n: int, p: int, correlation: float) -> np.ndarray:
    """Return normal columns, each correlated with the one before."""
    X = rng.normal(size=(n, p))
    for j in range(1, p):
        X[:, j] = correlation * X[:, j - 1] + np.sqrt(1 - correlation**2) * X[:, j]
    return X


def fitted(family: str, X: np.ndarray, f: np.ndarray, rng: np.random.Generator, **options):
    """Return a fit to a response whose predictor is f."""
    if family == "numbers":
        return ngk.NGKRegressor(**options).fit(X, f + rng.normal(size=len(f)))
    if family == "two classes":
        return ngk.NGKClassifier(**options).fit(X, f + rng.logistic(size=len(f)) > 0)
    times, ends = rng.exponential(np.exp(-f)), rng.exponential(3, len(f))
    y = pd.DataFrame({"event": times < ends, "time": np.minimum(times, ends)})
    return ngk.NGKSurvival(**options).fit(X, y)


def graded(X: np.ndarray) -> np.ndarray:
    """Return effects from strong to faint in the first 8 columns, with a bend and a pair."""
    x = X.T
    strong = 0.7 * x[0] + 0.6 * np.sin(1.5 * x[1]) + 0.4 * x[2] * (1 + 0.8 * x[3]) + 0.3 * x[3]
    return strong + 0.25 * x[4] + 0.3 * np.tanh(x[5]) - 0.15 * x[6] + 0.1 * x[7]


def confounded(rng: np.random.Generator, shape: str, n: int) -> tuple[np.ndarray, np.ndarray]:
    """Return a treatment and 20 columns, of which 12 weakly cause it and f. Its effect is 0.3."""
    Z = rng.normal(size=(n, 20))
    z = Z[:, :12]
    if shape == "curved":
        z = np.column_stack([(z[:, :4] ** 2 - 1) / 1.4, 1.5 * np.sin(2 * z[:, 4:8]), z[:, 8:]])
    dose = 0.25 * z.sum(axis=1) + rng.normal(size=n)
    treatment = dose > 0 if shape == "binary" else dose
    return np.column_stack([treatment, Z]), 0.3 * treatment + 0.15 * z.sum(axis=1)


def ishigami(rng: np.random.Generator, n: int) -> tuple[np.ndarray, np.ndarray]:
    """Return Ishigami's function with a = 7 and b = 0.1."""
    X = rng.uniform(-np.pi, np.pi, (n, 3))
    return X, np.sin(X[:, 0]) * (1 + 0.1 * X[:, 2] ** 4) + 7 * np.sin(X[:, 1]) ** 2


def borehole(rng: np.random.Generator, n: int) -> tuple[np.ndarray, np.ndarray]:
    """Return the flow through a borehole, with uniform inputs."""
    low = [0.05, 100, 63070, 990, 63.1, 700, 1120, 9855]
    X = rng.uniform(low, [0.15, 50000, 115600, 1110, 116, 820, 1680, 12045], (n, 8))
    return X, borehole_flow(X)


def borehole_flow(X: np.ndarray) -> np.ndarray:
    """Return that flow at some inputs."""
    rw, r, tu, hu, tl, hl, length, kw = X.T
    log = np.log(r / rw)
    return 2 * np.pi * tu * (hu - hl) / (log * (1 + 2 * length * tu / (log * rw**2 * kw) + tu / tl))


def ishigami_indices() -> np.ndarray:
    """Return the first-order and the total indices, from their formulas."""
    first, second, pair = (1 + 0.1 * np.pi**4 / 5) ** 2 / 2, 49 / 8, 0.08 * np.pi**8 / 225
    return np.array([[first, second, 0], [first + pair, second, pair]]) / (first + second + pair)


def borehole_indices() -> np.ndarray:
    """Return the same by Jansen's estimators on a million rows of the true function."""
    (A, a), (B, b) = (borehole(np.random.default_rng(seed), 1_000_000) for seed in (0, 1))
    mixed = [borehole_flow(np.where(np.arange(8) == j, B, A)) for j in range(8)]
    first = [np.mean((b - b.mean()) * (f - a)) for f in mixed]
    return np.array([first, [np.mean((a - f) ** 2) / 2 for f in mixed]]) / a.var()


ADDITIVE: dict[str, tuple[float, Function]] = {
    "curves": (0, lambda x: x[0] + np.sin(2 * x[1]) + 0.5 * x[2] ** 2 + abs(x[3]) + 0.5 * x[4]),
    "correlated curves": (0.7, lambda x: x[0] + np.sin(2 * x[1]) + 0.5 * x[2] ** 2 + abs(x[3])),
    "steps": (0.4, lambda x: 1.5 * (x[0] > 0) + 1.5 * (x[1] > 0.6) - 1.5 * (x[2] < -0.3) + x[3]),
    "skewed": (0.4, lambda x: np.exp(x[0]) + np.exp(0.7 * x[1]) + x[2] + 0.5 * x[3] ** 2),
}


def some_pairs(rng: np.random.Generator, X: np.ndarray) -> tuple[np.ndarray, set[tuple[str, str]]]:
    """Return five main effects, with each pair added in one case of five at a random size."""
    x = X.T
    f = 0.8 * (x[0] + np.sin(1.5 * x[1]) + x[2] + np.tanh(2 * x[3]) + 0.5 * x[4] ** 2)
    pairs = [pair for pair in combinations(range(5), 2) if rng.random() < 0.2]
    for j, k in pairs:
        shapes = (x[j] * x[k], np.sign(x[j]) * np.tanh(x[k]), 1.5 * np.sin(x[j]) * np.cos(x[k]))
        f = f + rng.choice([-1, 1]) * rng.uniform(0.1, 0.6) * shapes[rng.integers(3)]
    return f, {(f"x{j + 1}", f"x{k + 1}") for j, k in pairs}
