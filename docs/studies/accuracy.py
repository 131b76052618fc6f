"""Measure how well ngk selects and predicts. Arguments name the sections to run."""

import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from designs import DESIGNS
from report import SEED, run, table, verdict
from sklearn.datasets import load_breast_cancer, load_diabetes
from sklearn.model_selection import StratifiedKFold, cross_validate

import ngk

RUNS = 50
BOTH = ["refined", "paper-gaussian"]
Rows = Iterator[list[object]]


def recovery() -> None:
    """Recover the relevant set on the built-in designs."""
    targets = dict.fromkeys(["example2", "friedman1", "product", "correlated"], 0.9)
    targets |= {"example3": 0.85, "triple": 0.85, "noise": 0.95}

    def rows() -> Rows:
        for design, target in targets.items():
            result = ngk.simulate(design, runs=RUNS, methods=BOTH, random_state=SEED).table
            exact, size = result["exact"].tolist(), result["ms"].tolist()
            yield [
                design,
                exact[0],
                verdict(f"{target}", exact[0] >= target),
                size[0],
                exact[1],
                size[1],
            ]

    table(
        "Exact recovery", ["design", "refined", "target", "size", "paper's method", "size"], rows()
    )


def further() -> None:
    """Recover the relevant set on designs that are not built in."""

    def rows() -> Rows:
        for name, design in DESIGNS.items():
            result = ngk.simulate(
                design.draw, design.n, runs=RUNS, methods=["refined", "lasso"], random_state=SEED
            ).table
            exact, size = result["exact"].tolist(), result["ms"].tolist()
            yield [
                name,
                design.about,
                f"{design.n}, {design.p}",
                design.relevant,
                exact[0],
                size[0],
                exact[1],
            ]

    table(
        "Further designs",
        ["design", "what is hard", "n, p", "relevant", "refined", "size", "lasso"],
        rows(),
    )


def error() -> None:
    """Measure the squared error on Example 2."""

    def rows() -> Rows:
        for n, limits in {64: (0.30, 0.23), 128: (0.19, 0.15), 256: (0.11, 0.08)}.items():
            methods = ["refined", "refined-additive", "paper-gaussian"]
            se = (
                ngk.simulate("example2", n, runs=RUNS, methods=methods, random_state=SEED)
                .table["se"]
                .tolist()
            )
            checks = [
                verdict(f"{limit:.2f}", value <= limit)
                for value, limit in zip(se, limits, strict=False)
            ]
            yield [n, f"{se[0]:.3f}", checks[0], f"{se[1]:.3f}", checks[1], f"{se[2]:.3f}"]

    table(
        "Squared error on example2",
        ["n", "Gaussian", "target", "additive", "target", "paper's method"],
        rows(),
    )


def coverage() -> None:
    """Count the new rows inside 90% prediction intervals."""

    def covered(design: str, seed: int) -> float:
        train = ngk.make_data(design, random_state=seed)
        test = ngk.make_data(design, 1000, random_state=seed + RUNS)
        limits = ngk.NGKRegressor().fit(train.X, train.y).predict_interval(test.X, level=0.9)
        return float(np.mean((limits[:, 0] < test.y) & (test.y < limits[:, 1])))

    shares = {
        d: np.mean([covered(d, SEED + i) for i in range(RUNS)]) for d in ("friedman1", "correlated")
    }
    rows = ([d, f"{v:.3f}", verdict("0.87 to 0.93", 0.87 <= v <= 0.93)] for d, v in shares.items())
    table("Coverage of 90% prediction intervals", ["design", "coverage", "target"], rows)


def real() -> None:
    """Compare with cv.glmnet and ranger on real data, in R."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "diabetes.csv")
        load_diabetes(as_frame=True).frame.to_csv(file, index=False)
        subprocess.run(["Rscript", Path(__file__).with_name("real_data.R"), file], check=True)


def classes() -> None:
    """Select for two classes."""

    def exact(seed: int) -> bool:
        rng = np.random.default_rng(seed)
        x = rng.normal(size=(400, 20))
        y = rng.logistic(size=400) < 3 * x[:, 0] * x[:, 1] + 2 * x[:, 2]
        return bool(ngk.NGKClassifier().fit(x, y).selected_ == ["x1", "x2", "x3"])

    share = float(np.mean([exact(SEED + i) for i in range(30)]))
    folds = StratifiedKFold(5, shuffle=True, random_state=SEED)
    fits = cross_validate(
        ngk.NGKClassifier(),
        *load_breast_cancer(return_X_y=True),
        cv=folds,
        scoring="roc_auc",
        return_estimator=True,
    )
    auc, size = fits["test_score"].mean(), max(len(fit.selected_) for fit in fits["estimator"])
    table(
        "Two classes",
        ["measure", "result", "target"],
        [
            [
                "exact recovery of logistic(3·x1·x2 + 2·x3), 30 runs",
                share,
                verdict("0.8", share >= 0.8),
            ],
            ["breast cancer, 5-fold AUC", f"{auc:.3f}", verdict("0.98", auc >= 0.98)],
            ["breast cancer, most variables in a fold", size, verdict("10", size <= 10)],
        ],
    )


def groups() -> None:
    """Select two of 20 groups of 10 columns, each of which shares three with the next."""
    sets = {f"g{g}": list(range(7 * g, 7 * g + 10)) for g in range(20)}

    def exact(seed: int) -> bool:
        rng = np.random.default_rng(seed)
        x = rng.uniform(-2, 2, (200, 143))
        a, b = x[:, [22, 25, 29]].T, x[:, [84, 88, 92]].T  # Two of each three are shared.
        y = a[0] * a[1] + 2 * np.sin(a[2]) + b[0] ** 2 + b[1] * b[2] + rng.normal(size=200)
        return set(ngk.NGKRegressor(groups=sets).fit(x, y).groups_) == {"g3", "g12"}

    share = float(np.mean([exact(SEED + i) for i in range(30)]))
    table(
        "Groups",
        ["measure", "result", "target"],
        [["both groups and no other, 30 runs", share, verdict("0.8", share >= 0.8)]],
    )


def large() -> None:
    """Select among 10,000 columns, and compare the approximate fit with the exact one."""
    wide = [ngk.make_data("example2", 200, p=10_000, random_state=SEED + i) for i in range(20)]
    share = float(np.mean([ngk.NGKRegressor().fit(d.X, d.y).selected_ == d.relevant for d in wide]))
    data = ngk.make_data("friedman1", 2000, random_state=SEED)
    fits = [ngk.NGKRegressor(approximate=flag).fit(data.X, data.y) for flag in (True, False)]
    errors = " and ".join(f"{np.mean((fit.fitted_ - data.f) ** 2):.4f}" for fit in fits)
    same = fits[0].selected_ == fits[1].selected_
    table(
        "Large data",
        ["measure", "result", "target"],
        [
            [
                "exact recovery of example2 at n = 200, p = 10,000, 20 runs",
                share,
                verdict("0.8", share >= 0.8),
            ],
            [
                "friedman1 at n = 2,000: approximate and exact sets agree",
                same,
                verdict("True", same),
            ],
            ["their squared errors", errors, ""],
        ],
    )


def resampling() -> None:
    """Check stability selection's bound, and the bootstrap's frequencies."""

    def false_selections(design: str, seed: int) -> int:
        data = ngk.make_data(design, random_state=seed)
        result = ngk.resample(
            data.X,
            data.y,
            scheme="stability",
            cutoff=0.75,
            expected_false=1,
            replicates=40,
            random_state=seed,
        )
        return len(set(result.selected()) - set(data.relevant))

    def rows() -> Rows:
        for design in ("noise", "friedman1"):
            mean = float(np.mean([false_selections(design, SEED + i) for i in range(30)]))
            yield [
                f"stability selection on {design}: mean false selections, 30 data sets",
                mean,
                verdict("1", mean <= 1),
            ]
        data = ngk.make_data("friedman1", p=20, random_state=SEED)
        shares = ngk.resample(data.X, data.y, random_state=SEED).frequencies.tolist()
        yield [
            "bootstrap of friedman1, p = 20: lowest true frequency",
            min(shares[:5]),
            verdict("0.8", min(shares[:5]) >= 0.8),
        ]
        yield ["highest other frequency", max(shares[5:]), verdict("0.4", max(shares[5:]) <= 0.4)]

    table("Resampling", ["measure", "result", "target"], rows())


if __name__ == "__main__":
    run(recovery, further, error, coverage, real, classes, groups, large, resampling)
