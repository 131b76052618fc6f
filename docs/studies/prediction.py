"""Predict real tables beside CatBoost, a random forest and the lasso."""

from collections import Counter
from itertools import islice

import numpy as np
import peers
from report import Rows, means, runs, table
from scores import fit_warnings, skill
from tables import FAMILIAR, HELD_OUT, SHUFFLED, TABLES, Split, Table

import ngk

PEERS = ["CatBoost", "ranger", "cv.glmnet"]


def _one_split(split: Split, binary: bool) -> dict[str, object]:
    X, y, X_test, y_test = split
    model = ngk.NGKClassifier() if binary else ngk.NGKRegressor()
    warned = fit_warnings(model, X, y)
    ours = peers.mean_of(model, X_test, binary)
    theirs = [peers.predictions(peer, X, y, X_test, binary) for peer in PEERS]
    shuffled = sum(name.startswith("shuffled") for name in model.selected_)
    result = {
        "skill": [skill(y, y_test, predicted, binary) for predicted in (ours, *theirs)],
        "selected": [len(model.selected_), shuffled],
        "warnings": warned,
        "predicted": ours,
        "observed": y_test,
    }
    if not binary:
        low, high = model.predict_interval(X_test, level=0.9).T
        result["covered"] = (low <= y_test) & (y_test <= high)
    return result


def _pooled(splits: list[dict[str, object]], name: str) -> np.ndarray:
    return np.concatenate([split[name] for split in splits])


Results = dict[Table, list[dict[str, object]]]


def _summary(results: Results) -> Rows:
    for name, group in {"all": TABLES, "familiar": FAMILIAR, "held out": HELD_OUT}.items():
        skills = {t.name: means(split["skill"] for split in results[t]) for t in group}
        lead = {name: ours - catboost for name, (ours, catboost, *_) in skills.items()}
        worst = min(lead, key=lead.get)
        splits = [split for t in group for split in results[t]]
        yield [
            name,
            f"{sum(value >= 0 for value in lead.values())} of {len(lead)}",
            np.mean([value for name, value in lead.items() if name != "meats"]),
            f"{lead[worst]:.3f} ({worst})",
            np.mean([split["selected"][1] / SHUFFLED for split in splits]),
            np.mean([bool(split["warnings"]) for split in splits]),
        ]


def _coverage(results: Results) -> Rows:
    for t, splits in results.items():
        if not t.binary:
            covered = _pooled(splits, "covered")[np.argsort(_pooled(splits, "predicted"))]
            yield [t.name, covered.mean(), *(third.mean() for third in np.array_split(covered, 3))]


def _calibration(results: Results) -> Rows:
    splits = [split for t, of_table in results.items() if t.binary for split in of_table]
    stated, observed = _pooled(splits, "predicted"), _pooled(splits, "observed")
    fifths = np.minimum(5 * stated, 4).astype(int)
    for k in np.unique(fifths):
        rows = fifths == k
        yield [f"{k / 5} to {(k + 1) / 5}", rows.sum(), stated[rows].mean(), observed[rows].mean()]


def _warnings(results: Results) -> Rows:
    for t, splits in results.items():
        counts = Counter(text for split in splits for text in split["warnings"])
        yield from ([t.name, count, " ".join(text.split())] for text, count in counts.items())


def real() -> None:
    """Measure held-out skill, false selections, coverage and warnings on the public tables."""
    results: Results = {}

    def rows() -> Rows:
        for t in TABLES:
            splits = list(islice(t.splits(), runs(3)))
            results[t] = [_one_split(split, t.binary) for split in splits]
            size, shuffled = means(split["selected"] for split in results[t])
            shape = "{} × {}".format(*splits[0].X.shape)
            skills = means(split["skill"] for split in results[t])
            yield [t.name, shape, *skills, f"{size:.1f}", f"{shuffled:.1f}"]

    table(
        "Held-out skill: R², or the share of the log loss removed",
        ["table", "training rows × columns", "ngk", *PEERS, "selected", "shuffled ones"],
        rows(),
        digits=3,
    )
    header = [
        "tables",
        "at or above CatBoost",
        "mean lead, without meats",
        "least lead",
        "share of shuffled columns selected",
        "fits that warn",
    ]
    table("Over the tables", header, _summary(results), digits=3)
    header = ["table", "all rows", "lowest third of predictions", "middle", "highest"]
    table("Coverage of 90% prediction intervals", header, _coverage(results), digits=3)
    header = ["stated probability", "rows", "mean stated", "observed share"]
    table("Class probabilities, over the tables of two classes", header, _calibration(results))
    table("Warnings", ["table", "fits", "warning"], _warnings(results))
