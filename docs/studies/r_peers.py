"""Call the functions of peers.R, in one R process that stays up between calls."""

import subprocess
import tempfile
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd


@cache
def _process() -> subprocess.Popen[str]:
    command = ["Rscript", Path(__file__).with_name("peers.R")]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def call(
    peer: str, X: np.ndarray | pd.DataFrame, y: np.ndarray, X_test: pd.DataFrame | None = None
) -> tuple[np.ndarray, float]:
    """Return a peer's result and its seconds. Whole-number responses from 0 stand for classes."""
    frame = pd.concat([pd.DataFrame(X), X_test], ignore_index=True)
    frame.columns = [f"x{j + 1}" for j in range(frame.shape[1])]
    for name in frame.select_dtypes("category"):
        frame[name] = "level" + frame[name].cat.codes.astype(str)
    process = _process()
    with tempfile.TemporaryDirectory() as folder:
        frame.to_csv(Path(folder, "x.csv"), index=False)
        np.savetxt(Path(folder, "y.txt"), y)
        print(peer, folder, sep="\t", file=process.stdin, flush=True)
        seconds = process.stdout.readline()
        if not seconds:
            _process.cache_clear()
            raise RuntimeError(f"R stopped in '{peer}'. Its message is above.")
        return np.loadtxt(Path(folder, "result.txt")), float(seconds)
