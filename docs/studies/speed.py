"""Time the default fit beside its peers, on the same cores in the same run."""

from functools import partial

import numpy as np
import other_version
import peers
import r_peers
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


def _default(binary: bool) -> object:
    return ngk.NGKClassifier() if binary else ngk.NGKRegressor()


def _fit_seconds(model: object, X: object, y: np.ndarray) -> float:
    return typical(partial(seconds, partial(model.fit, X, y)))


def _race(split: Split, binary: bool) -> list[tuple[float, float]]:
    """Return the seconds and held-out skill of ngk, each booster and ranger."""
    X, y, X_test, y_test = split
    results = []
    for model in (_default(binary), *(peers.booster(name, X, binary) for name in BOOSTERS)):
        results.append((_fit_seconds(model, X, y), peers.mean_of(model, X_test, binary)))
    forest = typical(lambda: r_peers.call(peers.forest_name(binary), X, y)[1])
    results.append((forest, peers.predictions("ranger", X, y, X_test, binary)))
    return [(time, skill(y, y_test, predicted, binary)) for time, predicted in results]


def boosting() -> None:
    """Time warm fits to the public tables that have 500 rows or more."""
    splits = {t: next(t.splits()) for t in TABLES}
    splits = {t: s for t, s in splits.items() if len(s.y) + len(s.y_test) >= 500}
    for t, (X, y, *_) in splits.items():
        _default(t.binary).fit(X, y)  # Java compiles over several fits.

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
        data = {f: ngk.make_data(d, 1000, p=50, random_state=1000) for f, d in FAMILIES.items()}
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


def many_classes() -> None:
    """Time three classes on many rows, beside a Gaussian fit to the number they were cut from."""
    data = ngk.make_data("friedman1", max(300, runs(20_000)), p=20, random_state=1000)
    thirds = np.digitize(data.y, np.quantile(data.y, [1 / 3, 2 / 3]))
    drawn = ngk.make_data("classes", len(data.y), p=20, random_state=1000)
    problems = {
        "Gaussian, friedman1": (ngk.NGKRegressor(), data.X, data.y),
        "its thirds as classes": (ngk.NGKClassifier(), data.X, thirds),
        "the design classes": (ngk.NGKClassifier(), drawn.X, drawn.y),
    }
    for model, X, y in problems.values():
        model.fit(X, y)
    times = {name: _fit_seconds(*problem) for name, problem in problems.items()}
    rows = ([name, time, time / times["Gaussian, friedman1"]] for name, time in times.items())
    table(f"A warm fit to {len(data.y):,} × 20", ["response", "s", "over Gaussian"], rows)


def baseline() -> None:
    """Time a small fit beside another version of ngk, whose Python NGK_BASELINE names."""
    other = other_version.PYTHON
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
