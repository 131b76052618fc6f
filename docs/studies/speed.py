"""Time the default fit beside its peers, on the same cores in the same run."""

import os
from functools import partial

import numpy as np
import peers
from families import FAMILIES, estimator
from one_fit import seconds
from report import Rows, runs, table
from scipy.stats import gmean
from scores import skill
from sklearn.base import clone
from tables import TABLES, Split
from timing import in_new_process, typical

import ngk

BOOSTERS = ["CatBoost", "LightGBM", "histogram boosting"]


def _fit_seconds(model: object, X: object, y: np.ndarray) -> float:
    return typical(partial(seconds, partial(model.fit, X, y)))


def _race(split: Split, binary: bool) -> list[tuple[float, float]]:
    """Return the seconds and held-out skill of ngk, each booster and ranger."""
    X, y, X_test, y_test = split
    ours = ngk.NGKClassifier() if binary else ngk.NGKRegressor()
    results = []
    for model in (ours, *(peers.booster(name, X, binary) for name in BOOSTERS)):
        results.append((_fit_seconds(model, X, y), peers.mean_of(model, X_test, binary)))
    forest = partial(peers.ranger, X, y, X_test, binary)
    predicted, _ = forest()
    results.append((typical(lambda: forest()[1]), predicted))
    return [(time, skill(y, y_test, predicted, binary)) for time, predicted in results]


def boosting() -> None:
    """Time warm fits to the public tables that have 500 rows or more."""
    splits = {t: next(t.splits()) for t in TABLES}
    splits = {t: s for t, s in splits.items() if len(s.y) + len(s.y_test) >= 500}
    for binary, model in enumerate([ngk.NGKRegressor(), ngk.NGKClassifier()]):
        X, y, *_ = next(s for t, s in splits.items() if t.binary == binary)
        model.fit(X, y)  # Starts Java and compiles. The section "sizes" times first calls.

    def rows() -> Rows:
        times = []
        for t, split in splits.items():
            results = _race(split, t.binary)
            times.append([time for time, _ in results])
            cells = (f"{time:.2f} ({value:.3f})" for time, value in results)
            yield [t.name, "{} × {}".format(*split.X.shape), *cells, times[-1][0] / times[-1][1]]
        overall = gmean(times)
        yield ["Geometric mean", "", *overall, overall[0] / overall[1]]

    header = ["table", "training rows × columns", "ngk", *BOOSTERS, "ranger", "ngk / CatBoost"]
    table("Seconds for a warm fit (and held-out skill)", header, rows())


def families() -> None:
    """Time each family beside the Gaussian fit, and several classes beside two."""

    def rows() -> Rows:
        data = {f: ngk.make_data(f, 1000, p=50, random_state=1000) for f in FAMILIES}
        X, labels = data["multinomial"].X, data["multinomial"].y
        classes = np.unique(labels)
        problems = {
            "Gaussian": (ngk.NGKRegressor(), data["quantile"].X, data["quantile"].y),
            "two classes": (ngk.NGKClassifier(), X, labels == classes[0]),
            **{f: (estimator(f), d.X, d.y) for f, d in data.items()},
        }
        times = {}
        for name, (model, X, y) in problems.items():
            clone(model).fit(X[:300], y[:300])  # Compiles this family's code.
            times[name] = _fit_seconds(model, X, y)
            each = (
                times[name] / len(classes) / times["two classes"] if name == "multinomial" else ""
            )
            yield [name, times[name], times[name] / times["Gaussian"], each]

    header = ["family", "s", "over Gaussian", "for each class, over two classes"]
    table("A warm fit to 1,000 × 50", header, rows())


def baseline() -> None:
    """Time a small fit beside another version of ngk, whose Python NGK_BASELINE names."""
    other = os.environ.get("NGK_BASELINE")
    if not other:
        print("\nSet NGK_BASELINE to the Python of another version of ngk to compare with it.")
        return
    fit = partial(in_new_process, "ngk", 200, 50, runs(21))
    rounds = [[fit(), fit(other, PYTHONPATH="")] for _ in range(runs(3))]

    def rows() -> Rows:
        for call in ("first", "warm"):
            ours, theirs = np.median([[r[call] for r in pair] for pair in rounds], axis=0)
            yield [call, ours, theirs, ours / theirs]

    table("friedman1 at 200 × 50, s", ["call", "this version", "baseline", "ratio"], rows(), 3)
