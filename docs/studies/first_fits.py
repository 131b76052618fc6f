"""Time the first fit of a new process, Java's start included, beside CatBoost's first fit."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import peers
from plain_tables import FAMILIAR, HELD_OUT, for_peer, splits
from report import Rows, runs, table
from scipy.stats import gmean
from timing import first_call

import ngk

FEWEST_ROWS = 150


def _from_r(X: pd.DataFrame, y: np.ndarray, binary: bool) -> float:
    frame = X.set_axis([f"x{j + 1}" for j in range(X.shape[1])], axis=1)
    for name in frame.select_dtypes("category"):
        frame[name] = frame[name].cat.rename_categories(lambda level: f"level {level}")
    with tempfile.NamedTemporaryFile(suffix=".csv") as file:
        frame.assign(y=np.where(y, "yes", "no") if binary else y).to_csv(file.name, index=False)
        script = Path(__file__).with_name("bench.R")
        command = ["Rscript", script, "first", "1", file.name]
        return float(subprocess.check_output(command, stderr=subprocess.DEVNULL))


def _race(X: pd.DataFrame, y: np.ndarray, binary: bool) -> list[float]:
    """Return the seconds of ngk from Python, of ngk from R, and of CatBoost."""
    filled = for_peer("CatBoost", X, X)
    return [
        first_call(ngk.NGKClassifier() if binary else ngk.NGKRegressor(), X, y)[0],
        _from_r(X, y, binary),
        first_call(peers.booster("CatBoost", filled, binary), filled, y)[0],
    ]


def first() -> None:
    """Fit each plain table of 150 to 1,000 training rows, each time in a new process."""

    def cells(times: np.ndarray) -> list[float]:
        return [*times, *(times[:2] / times[2])]

    def rows() -> Rows:
        times = []
        for t in FAMILIAR + HELD_OUT:
            X, y, *_ = next(splits(t))
            if len(y) >= FEWEST_ROWS:
                times.append(np.median([_race(X, y, t.binary) for _ in range(runs(3))], axis=0))
                yield [t.name, "{} × {}".format(*X.shape), *cells(times[-1])]
        yield ["Geometric mean", "", *cells(gmean(times))]

    seconds = ["ngk from Python", "ngk from R", "CatBoost"]
    header = ["table", "rows × columns", *seconds, "Python / CatBoost", "R / CatBoost"]
    table("Seconds for the first fit of a new process", header, rows())
