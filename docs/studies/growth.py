"""Time the summaries whose work grows fastest, and Java code that is not ngk's."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

import numpy as np
import pandas as pd
from report import Rows, runs, table
from timing import alternating

import ngk
from ngk import _runtime

# Starts Java with ngk or without it, and prints the seconds of each task of Neighbour.java.
_NEIGHBOUR = """
import sys, jpype
jpype.addClassPath(sys.argv[1])
if sys.argv[2] == "ngk":
    import ngk
    ngk.info()
else:
    jpype.startJVM(sys.argv[2])
print(*jpype.JClass("Neighbour").seconds())
"""


def _many_levels(n: int) -> tuple[pd.DataFrame, np.ndarray]:
    rng = np.random.default_rng(7000 + n)
    X = pd.DataFrame(rng.normal(size=(n, 5)), columns=list("abcde"))
    level = rng.integers(200, size=n)
    y = np.sin(X["a"]) + X["b"] + rng.normal(size=200)[level] + rng.normal(size=n)
    return X.assign(g=pd.Categorical([f"level {code}" for code in level])), y.to_numpy()


def _many_variables(n: int) -> tuple[np.ndarray, np.ndarray]:
    rng = np.random.default_rng(8000 + n)
    X = rng.normal(size=(n, 100))
    return X, X.sum(axis=1) + 2 * X[:, 0] * X[:, 1] + np.sin(2 * X[:, 2]) + rng.normal(size=n)


def _times(X: object, y: np.ndarray, summary: str) -> list[float]:
    model = ngk.NGKRegressor()
    fit, asked = alternating(runs(3), lambda: model.fit(X, y), getattr(model, summary))
    return [fit, asked, asked / fit]


def growth() -> None:
    """Time the contrasts of 200 levels and the pairs of 100 variables, beside their fits."""

    def rows() -> Rows:
        for n in (1000, 2500, 10_000):
            yield ["contrast, 200 levels", n, *_times(*_many_levels(n), "contrast")]
        for n in (1000, 2500, 10_000):
            yield ["interactions, 100 variables", n, *_times(*_many_variables(n), "interactions")]

    table("Seconds for a fit and its summary", ["summary", "rows", "fit", "it", "ratio"], rows())


def neighbour() -> None:
    """Time three small Java tasks in a JVM that ngk started, and in one with Java's defaults."""
    runtime = _runtime.find()
    with tempfile.TemporaryDirectory() as classes:
        source = Path(__file__).with_name("Neighbour.java")
        subprocess.run([runtime.home / "bin/javac", "-d", classes, source], check=True)

        def seconds(starter: object) -> list[float]:
            output = subprocess.check_output([sys.executable, "-c", _NEIGHBOUR, classes, starter])
            return [float(word) for word in output.split()]

        rounds = np.array([[seconds(runtime.library), seconds("ngk")] for _ in range(runs(7))])
    tasks = ["maps and strings", "streams and sorting", "loops with branches"]
    rows = (
        [task, *np.median(times, axis=0), median(times[:, 1] / times[:, 0])]
        for task, times in zip(tasks, rounds.transpose(2, 0, 1), strict=True)
    )
    table("Seconds for Java code that is not ngk's", ["task", "plain", "ngk's", "ratio"], rows)
