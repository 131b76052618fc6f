"""Judge effects and probabilities under informative sampling of clusters."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from report import Rows, means, seeds, table
from scipy.special import expit
from scipy.stats import t as student
from scores import fit_warnings

import ngk

LEVEL, POPULATION = 0.9, 4000
USELESS = ["chosen_by", "area1", "area2", "area3", "area4"]


class Survey(NamedTuple):
    """A design: the strata, the clusters drawn in each, their rows, and the kind of response."""

    strata: int
    clusters: int
    rows: int
    binary: bool = False


DESIGNS = {
    "10 strata of 4 clusters of 20": Survey(10, 4, 20),
    "15 strata of 2 clusters of 30": Survey(15, 2, 30),
    "5 strata of 20 clusters of 6": Survey(5, 20, 6),
    "two classes, 10 strata of 6 clusters of 20": Survey(10, 6, 20, binary=True),
}


def _mean(X: pd.DataFrame, level: np.ndarray, binary: bool) -> np.ndarray:
    """Return the mean response. An exposure's effect grows with its cluster's unseen level."""
    eta = (0.5 + 0.25 * level) * X.exposure + 0.6 * X.income + 0.5 * np.sin(2 * X.age) + 0.7 * level
    return np.asarray(expit(eta) if binary else eta)


def _people(rng: np.random.Generator, clusters: np.ndarray, rows: int) -> pd.DataFrame:
    X = pd.DataFrame(clusters[:, 1:].repeat(rows, axis=0), columns=["income", *USELESS])
    own = rng.normal(size=(4, len(X)))
    return X.assign(exposure=1.0 * (own[0] > 0), age=own[1], other1=own[2], other2=own[3])


def _true_effects(design: Survey) -> list[float]:
    rng = np.random.default_rng(0)
    clusters = rng.normal(size=(400_000, 7))
    X = _people(rng, clusters, 1)
    under = [
        [_mean(X.assign(**{name: value}), clusters[:, 0], design.binary).mean() for value in (1, 0)]
        for name in ("exposure", "income")
    ]
    return [at - reference for at, reference in under]


def draw(rng: np.random.Generator, design: Survey) -> tuple[pd.DataFrame, np.ndarray, dict]:
    """Draw clusters by their unseen level and by a column that does not matter."""
    everyone = rng.normal(size=(POPULATION, 7))
    chances = 0.1 + expit(1.5 * everyone[:, 0] + 1.5 * everyone[:, 2])
    count = design.strata * design.clusters
    drawn = rng.choice(POPULATION, count, p=chances / chances.sum())
    X, cluster = _people(rng, everyone[drawn], design.rows), np.arange(count).repeat(design.rows)
    mean = _mean(X, everyone[drawn[cluster], 0], design.binary)
    y = rng.random(len(X)) < mean if design.binary else rng.normal(mean)
    frame = pd.DataFrame({"stratum": cluster // design.clusters, "cluster": cluster})
    return X, y, {"sample_weight": 1000 / chances[drawn[cluster]], "design": frame}


def _by_regression(X: pd.DataFrame, y: np.ndarray, rows: dict, design: Survey) -> np.ndarray:
    """Return the limits from weighted least squares on all columns, with the usual sandwich."""
    B, weights = (
        np.column_stack([X[["exposure", "income"]], np.ones(len(X))]),
        rows["sample_weight"],
    )
    B = np.column_stack([B, X.drop(columns=["exposure", "income"])])
    loadings = np.linalg.solve(B.T @ (B * weights[:, None]), B.T * weights)
    estimates = loadings @ y
    shape = (2, design.strata, design.clusters, design.rows)
    totals = (loadings[:2] * (y - B @ estimates)).reshape(shape).sum(axis=3)
    errors = np.sqrt(design.clusters * totals.var(axis=2, ddof=1).sum(axis=1))
    reach = student.ppf((1 + LEVEL) / 2, design.strata * (design.clusters - 1)) * errors
    return np.column_stack([estimates[:2] - reach, estimates[:2] + reach])


def one_run(seed: int, design: Survey, truth: list[float]) -> list[float]:
    """Return the measures that `surveys` prints, for one sample."""
    X, y, rows = draw(np.random.default_rng(seed), design)
    kind = ngk.NGKClassifier if design.binary else ngk.NGKRegressor
    told, weighted = kind(), kind(weight_type="sampling")
    fit_warnings(told, X, y, **rows)
    fit_warnings(weighted, X, y, sample_weight=rows["sample_weight"])
    found = told.contrast(["exposure", "income"], at=1, reference=0, scale="response", level=LEVEL)
    limits = np.stack([found[["lower", "upper"]], _by_regression(X, 1.0 * y, rows, design)])
    covered = (limits[..., 0] <= truth) & (truth <= limits[..., 1])
    widths = np.diff(limits).mean(axis=1).ravel()
    sure = [model.inclusion_[X.columns.isin(USELESS)].max() > 0.9 for model in (told, weighted)]
    return [*covered.T.ravel(), widths[0] / widths[1], *sure, "income" in told.selected_]


def surveys() -> None:
    """Check 90% intervals for the population's effects, and count sure but useless columns."""

    def rows() -> Rows:
        for name, design in DESIGNS.items():
            truth = _true_effects(design)
            yield [name, *means(one_run(seed, design, truth) for seed in seeds(100))]

    header = ["design", "coverage, a person's exposure: ngk", "regression"]
    header += ["a cluster's income: ngk", "regression", "width over the regression's"]
    header += ["a useless cluster-level column above 0.9", "with the weights alone", "income found"]
    table("Surveys", header, rows())
