"""Compare the sharpness of contrasts with mgcv's. A wide interval covers too, so widths count."""

import subprocess
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
from cache import cached
from report import Rows, later_seeds, means, table

import ngk

ROWS, COLUMNS, LEVEL = 400, 10, 0.9
REAL, JUDGED = 4, 6
Function = Callable[[np.ndarray], np.ndarray]
DESIGNS: dict[str, Function] = {
    "straight": lambda x: x[:4].T @ [0.6, 0.4, 0.35, 0.5],
    "gentle": lambda x: (
        0.6 * x[0] + 0.1 * x[0] ** 2 + np.tanh(0.6 * x[1]) + 0.35 * x[2] + 0.8 * np.exp(0.4 * x[3])
    ),
    "bent": lambda x: np.sin(2 * x[0]) + abs(x[1] - 0.5) + (x[2] > 0.2) + 0.5 * x[3],
    "crossed": lambda x: x[0] * (0.5 + 0.8 * x[1]) + 1.2 * np.minimum(x[2], x[3]),
    "straight, two classes": lambda x: x[:4].T @ [0.9, 0.7, 0.6, 0.8],
}


@cached
def by_mgcv(X: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Return the limits of the contrasts between quartiles, from a smooth of every column."""
    script = Path(__file__).with_name("smooths.R")
    with tempfile.NamedTemporaryFile() as file:
        np.savetxt(file.name, np.column_stack([y, X]))
        text = subprocess.check_output(["Rscript", script, file.name, str(LEVEL)], text=True)
    return np.array(text.split(), float).reshape(-1, 2)[:JUDGED]


def by_ngk(X: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Return the limits of the contrasts between quartiles."""
    model = (ngk.NGKClassifier if y.dtype == bool else ngk.NGKRegressor)().fit(X, y)
    return model.contrast(list(range(JUDGED)), level=LEVEL)[["lower", "upper"]].to_numpy()


def _one_run(name: str, seed: int) -> list[float]:
    f, rng = DESIGNS[name], np.random.default_rng(seed)
    lags = abs(np.subtract.outer(range(COLUMNS), range(COLUMNS)))
    X = rng.multivariate_normal(np.zeros(COLUMNS), 0.4**lags, ROWS, method="cholesky")
    if "classes" in name:
        y = f(X.T) + rng.logistic(size=ROWS) > 0
    else:
        y = f(X.T) + rng.normal(size=ROWS)

    def mean_at(j: int, share: float) -> float:
        return f(np.where(np.arange(COLUMNS) == j, np.quantile(X[:, j], share), X).T).mean()

    truth = np.array([mean_at(j, 0.75) - mean_at(j, 0.25) for j in range(JUDGED)])
    figures = []
    for lower, upper in (by_ngk(X, y).T, by_mgcv(X, y).T):
        miss = np.maximum(0, np.maximum(lower - truth, truth - upper))
        score = upper - lower + 2 / (1 - LEVEL) * miss
        figures += [np.mean(miss[:REAL] == 0), score[:REAL].mean(), score[REAL:].mean()]
    return figures


def judged(name: str, runs: Iterable[int]) -> list[float]:
    """Return both coverages, and the ratios of interval scores for real and for null effects."""
    ours, peer = np.reshape(means(_one_run(name, seed) for seed in runs), (2, 3))
    return [ours[0], peer[0], *(ours[1:] / peer[1:])]


def sharpness() -> None:
    """Measure the interval score (Gneiting and Raftery 2007) of 90% intervals over mgcv's."""
    rows: Rows = ([name, *judged(name, later_seeds(60))] for name in DESIGNS)
    header = ["Design", "Coverage", "mgcv's", "Score over mgcv's: real", "null"]
    table("Contrasts beside mgcv's", header, rows)
