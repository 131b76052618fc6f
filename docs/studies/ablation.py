"""Measure what each part of the default is worth, by fitting with a jar that lacks it."""

import shutil
import subprocess
import tempfile
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context
from pathlib import Path

import hard_designs
import numpy as np
from designs import DESIGNS
from hard_designs import Truth
from numpy.random import Generator
from parts import PARTS, Part
from report import Rows, runs, seeds, table
from scores import mask, score
from uncertainty import TEST_ROWS, borehole

import ngk
from ngk import _jvm

RUNS = 30


def _noisy_group(rng: Generator, extra: int) -> Truth:
    X = rng.normal(size=(500 + extra, 10))
    X[:, 2] = rng.random(len(X)) < 0.2
    mean = X[:, 0] + np.sin(2 * X[:, 1])
    return Truth(X, rng.normal(mean, 1 + 2 * X[:, 2]), [0, 1], mean)


def _near_copies(rng: Generator, extra: int) -> Truth:
    X = rng.normal(size=(200 + extra, 5)).repeat(4, axis=1)
    X += 0.1 * rng.normal(size=X.shape)
    relevant = (rng.integers(4, size=3) + np.array([0, 4, 8])).tolist()
    a, b, c = X.T[relevant]
    return Truth(X, rng.normal(a + b * c), relevant, a + b * c)


def _draw(name: str, seed: int) -> Truth:
    if name in DESIGNS:
        data = DESIGNS[name].draw(DESIGNS[name].n + TEST_ROWS, seed)
        return Truth(data["X"], data["y"], data["relevant"], data["f"])
    others = {"noisy group": _noisy_group, "near copies": _near_copies, "borehole": borehole}
    design = others.get(name) or getattr(hard_designs, name)
    return design(np.random.default_rng(seed), TEST_ROWS)


def _one_run(design: str, seed: int) -> list[float]:
    X, y, relevant, mean = _draw(design, seed)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ngk.NGKWarning)
        model = ngk.NGKRegressor().fit(X[:-TEST_ROWS], y[:-TEST_ROWS])
        errors = model.predict(X[-TEST_ROWS:]) - mean[-TEST_ROWS:]
    true = mask(relevant, X.shape[1])
    brier = np.sum((model.inclusion_ - true) ** 2)
    return [score(model.get_support(), true).f1, brier, np.log(np.mean(errors**2))]


@cache
def _results(design: str, jar: Path) -> np.ndarray:
    _jvm.JAR = jar
    return np.array([_one_run(design, seed) for seed in seeds(RUNS)])


def _jar_without(part: Part, folder: Path) -> Path:
    source = folder / f"{Path(part.java_class).name}.java"
    shaded = part.source_without().replace("org.apache.commons", "ngk.shaded.commons")
    source.write_text(shaded, encoding="utf-8")
    classes = folder / "classes"
    command = ["javac", "-encoding", "UTF-8", "-cp", _jvm.JAR, "-d", classes, source]
    subprocess.run(command, check=True)
    jar = Path(shutil.copy(_jvm.JAR, folder))
    subprocess.run(["jar", "--update", "--file", jar, "-C", classes, "."], check=True)
    return jar


def _results_without(part: Part) -> np.ndarray:
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, get_context("spawn")) as process,
    ):
        return process.submit(_results, part.design, _jar_without(part, Path(folder))).result()


def ablation() -> None:
    """Switch each part off, on a design on which it mattered in tuning."""

    def rows() -> Rows:
        for part in PARTS:
            changes = _results_without(part) - _results(part.design, _jvm.JAR)
            errors = changes.std(axis=0) / np.sqrt(len(changes))
            cells = (f"{m:+.2f} ± {e:.2f}" for m, e in zip(changes.mean(0), errors, strict=True))
            yield [part.name, part.design, *cells]

    header = ["part", "design", "F1", "Brier score, summed over columns", "log squared error"]
    table(f"The change without each part ± its standard error, {runs(RUNS)} runs", header, rows())
