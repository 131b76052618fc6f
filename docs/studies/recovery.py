"""Studies of exact recovery and estimation, where the effects are strong."""

import subprocess
import sys
from pathlib import Path

import numpy as np
from designs import DESIGNS
from report import SEED, Rows, means, runs, seeds, table

import ngk

BENCHMARKS = ["example2", "example3", "friedman1", "product", "correlated", "triple", "noise"]


def _simulate(design: object, n: int | None, usual: int, *methods: str) -> object:
    return ngk.simulate(design, n, runs=runs(usual), methods=methods, random_state=SEED).table


def recovery() -> None:
    """Recover the relevant set on the built-in designs."""

    def rows() -> Rows:
        shares = []
        for design in BENCHMARKS:
            exact, size = _simulate(design, None, 50, "refined")[["exact", "ms"]].iloc[0]
            shares.append(exact)
            yield [design, exact, size]
        yield ["Mean", np.mean(shares), ""]

    table(f"Exact recovery, {runs(50)} runs", ["design", "exact set", "size"], rows())


def further() -> None:
    """Recover the relevant set on designs that are not built in."""

    def rows() -> Rows:
        for name, design in DESIGNS.items():
            result = _simulate(design.draw, design.n, 10, "refined", "lasso")
            exact, size = result["exact"].tolist(), result["ms"].tolist()
            shape = f"{design.n} × {design.p}"
            yield [name, design.about, shape, design.relevant, exact[0], size[0], exact[1]]

    header = ["design", "what is hard", "n × p", "relevant", "exact set", "size", "lasso's exact"]
    table(f"Further designs, {runs(10)} runs", header, rows())


def error() -> None:
    """Measure the squared error of the fitted function."""
    methods = ["refined", "refined-additive", "paper-gaussian"]
    sizes = [("example2", 64), ("example2", 128), ("example2", 256), ("friedman1", 200)]
    table(
        f"Squared error of the fitted function, {runs(20)} runs",
        ["design", "n", "default", "additive kernel", "paper's method"],
        ([design, n, *_simulate(design, n, 20, *methods)["se"]] for design, n in sizes),
        digits=3,
    )


def _two_classes(seed: int) -> bool:
    rng = np.random.default_rng(seed)
    x = rng.normal(size=(400, 20))
    y = rng.logistic(size=400) < 3 * x[:, 0] * x[:, 1] + 2 * x[:, 2]
    return ngk.NGKClassifier().fit(x, y).selected_ == ["x1", "x2", "x3"]


def _groups(seed: int) -> bool:
    sets = {f"g{g}": list(range(7 * g, 7 * g + 10)) for g in range(20)}
    rng = np.random.default_rng(seed)
    x = rng.uniform(-2, 2, (200, 143))
    a, b = x[:, [22, 25, 29]].T, x[:, [84, 88, 92]].T  # Two of each three are shared.
    y = a[0] * a[1] + 2 * np.sin(a[2]) + b[0] ** 2 + b[1] * b[2] + rng.normal(size=200)
    return set(ngk.NGKRegressor(groups=sets).fit(x, y).groups_) == {"g3", "g12"}


def _wide(seed: int) -> bool:
    data = ngk.make_data("example2", 200, p=10_000, random_state=seed)
    return ngk.NGKRegressor().fit(data.X, data.y).selected_ == data.relevant


def shapes() -> None:
    """Recover the relevant set with two classes, with groups and among 10,000 columns."""
    problems = [
        ("two classes, logistic(3·x1·x2 + 2·x3), 400 × 20", _two_classes, 20),
        ("two of 20 overlapping groups, 200 × 143", _groups, 10),
        ("example2, 200 × 10,000", _wide, 5),
    ]
    table(
        "Other shapes of data",
        ["problem", "runs", "exact set"],
        ([name, runs(k), np.mean([exact(s) for s in seeds(k)])] for name, exact, k in problems),
    )


def resampling() -> None:
    """Count stability selection's false selections, where it promises at most one on average."""

    def one_run(design: str, seed: int) -> list[int]:
        data = ngk.make_data(design, random_state=seed)
        chosen = ngk.resample(
            data.X,
            data.y,
            scheme="stability",
            cutoff=0.75,
            expected_false=1,
            replicates=40,
            random_state=seed,
        ).selected()
        return [len(set(chosen) - set(data.relevant)), len(set(data.relevant) - set(chosen))]

    table(
        f"Stability selection: columns a run, {runs(5)} runs",
        ["design", "false", "missed"],
        ([d, *means(one_run(d, seed) for seed in seeds(5))] for d in ("noise", "friedman1")),
    )


def key() -> None:
    """Recover an AES key from simulated power traces."""
    script = Path(__file__).parents[1] / "examples/key_recovery.py"
    subprocess.run([sys.executable, script], check=True)
