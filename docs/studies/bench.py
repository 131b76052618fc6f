"""Time ngk beside its peers. Arguments name the sections to run."""

import subprocess
import sys
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median

import jpype
import numpy as np
from report import run, table, verdict
from scipy.linalg import lapack
from sklearn.exceptions import ConvergenceWarning
from sklearn.gaussian_process import GaussianProcessRegressor, kernels
from timing import alternating, fit_in_new_process, javas, jmh, seconds

import ngk

Rows = Iterator[list[object]]
SIZES = (256, 1000, 3000)


def _warm() -> None:
    for seed in range(10):
        data = ngk.make_data("friedman1", random_state=100 + seed)
        ngk.NGKRegressor().fit(data.X, data.y)


def gp() -> None:
    """Time the default fit beside a Gaussian process with one length scale for each column."""
    warnings.simplefilter("ignore", ConvergenceWarning)
    _warm()

    def rows() -> Rows:
        for n, repeats in {200: 3, 500: 1}.items():
            ours, theirs = [], []
            for seed in range(repeats):
                data = ngk.make_data("friedman1", n, random_state=seed)
                model = ngk.NGKRegressor()
                kernel = kernels.ConstantKernel() * kernels.RBF(np.ones(50)) + kernels.WhiteKernel()
                peer = GaussianProcessRegressor(kernel, normalize_y=True)
                ours += alternating(3, partial(model.fit, data.X, data.y))
                theirs.append(seconds(partial(peer.fit, data.X, data.y)))
            kept = f"{np.sum(peer.kernel_.k1.k2.length_scale < 100)} scales below 100"
            ratio = median(theirs) / median(ours)
            yield [
                n,
                median(ours),
                " ".join(model.selected_),
                median(theirs),
                kept,
                f"{ratio:.0f}",
                verdict("50", ratio >= 50),
            ]

    table(
        "Default fit on friedman1, p = 50",
        ["n", "ngk, s", "selects", "scikit-learn, s", "has", "ratio", "target"],
        rows(),
    )


def inner() -> None:
    """Time Cholesky plus inverse beside OpenBLAS and EJML, and the Gaussian kernel."""

    def invert(matrix: np.ndarray) -> None:
        lapack.dpotri(lapack.dpotrf(matrix, lower=True)[0], lower=True, overwrite_c=True)

    def openblas(n: int) -> float:
        x = np.random.default_rng(1).random((n, 50))
        matrix = np.asfortranarray(x @ x.T + np.eye(n))
        return 1000 * alternating(3 + 20_000 // n, partial(invert, matrix))[0]

    steps = ["-wi", "4", "-w", "1", "-i", "5", "-r", "500ms"]
    ours = {
        f"JDK {version} {'vector' if vector else 'portable'}": jmh(home, vector, "invert", *steps)
        | jmh(home, vector, "gaussian", "-p", "n=1000", *steps)
        for version, home in javas()
        for vector in (True, False)
    }
    blas = [openblas(n) for n in SIZES]
    ejml = jmh(next(javas())[1], True, "ejml", "-wi", "1", "-w", "1", "-i", "1", "-r", "1")
    first = [next(iter(ours.values()))["invert", n] for n in SIZES]
    shares = [b / a for a, b in zip(first, blas, strict=True)]
    gains = [ejml["ejml", n] / a for a, n in zip(first, SIZES, strict=True)]
    table(
        "Inner kernels, ms",
        ["", *(f"Cholesky and inverse, n = {n}" for n in SIZES), "Gaussian kernel, 1000 × 50"],
        [
            *(
                [name, *(times["invert", n] for n in SIZES), times["gaussian", 1000]]
                for name, times in ours.items()
            ),
            ["SciPy on OpenBLAS", *blas, ""],
            ["EJML", *(ejml["ejml", n] for n in SIZES), ""],
            [
                "first row's share of OpenBLAS's speed (target 0.5)",
                *(verdict(f"{s:.2f}", s >= 0.5) for s in shares),
                "",
            ],
            ["its speed over EJML's (target 4)", *(verdict(f"{g:.1f}", g >= 4) for g in gains), ""],
        ],
    )


def paths() -> None:
    """Time whole fits on the vector and the portable path, for each Java."""

    def rows() -> Rows:
        for version, home in javas():
            envs = [{"JAVA_HOME": home, "NGK_VECTOR": flag} for flag in ("true", "false")]
            one = partial(fit_in_new_process, "friedman1", 1000, 50, 3, method="paper")
            path = np.median([[one(env)[0] for env in envs] for _ in range(3)], axis=0).tolist()
            fit = [fit_in_new_process("friedman1", 200, 50, 9, env)[0] for env in envs]
            yield [version, *path, path[1] / path[0], verdict("3", path[1] >= 3 * path[0]), *fit]

    header = [
        "JDK",
        "paper's path, n = 1,000: vector",
        "portable",
        "ratio",
        "target",
        "default fit, n = 200: vector",
        "portable",
    ]
    table("The two paths on friedman1, p = 50, s", header, rows())


def growth() -> None:
    """Measure time and memory at ten times n and ten times p, in a 2 GB heap."""

    def rows() -> Rows:
        for design, sizes in {
            "friedman1": [(10_000, 50), (100_000, 50)],
            "example2": [(200, 1000), (200, 10_000)],
        }.items():
            small, big = (fit_in_new_process(design, n, p, 3, {"NGK_HEAP": "2g"}) for n, p in sizes)
            yield [design, *sizes[0], small[0], f"{small[1]:.0f}", small[2], ""]
            yield [
                design,
                *sizes[1],
                big[0],
                f"{big[1]:.0f}",
                big[2],
                verdict(f"{big[0] / small[0]:.1f}", big[0] <= 12 * small[0]),
            ]

    table("Growth", ["design", "n", "p", "s", "peak MB", "exact", "time grows (target 12)"], rows())


def threads() -> None:
    """Time 1,000 bootstrap replicates on one thread and on two."""
    data = ngk.make_data("example2", 100, random_state=0)
    calls = [
        partial(ngk.resample, data.X, data.y, replicates=1000, random_state=0, n_jobs=k)
        for k in (1, 2)
    ]
    calls[1]()
    one, two = alternating(3, *calls)
    table(
        "1,000 replicates of example2, n = 100",
        ["one thread, s", "two", "ratio", "target"],
        [[one, two, one / two, verdict("1.8", one >= 1.8 * two)]],
    )


def startup() -> None:
    """Time a new process, from import to a first fit on 100 × 10."""
    data = (
        "import numpy as np; rng = np.random.default_rng(0); X = rng.random((100, 10))\n"
        "y = 10 * np.sin(np.pi * X[:, 0] * X[:, 1]) + 10 * X[:, 3] + rng.normal(size=100)\n"
    )
    peer = (
        "from sklearn.gaussian_process import GaussianProcessRegressor as G, kernels as k\n"
        "G(k.ConstantKernel() * k.RBF(np.ones(10)) + k.WhiteKernel(), normalize_y=True).fit(X, y)"
    )
    scripts = ["import ngk; ngk.NGKRegressor().fit(X, y)", peer]
    ours, theirs = alternating(
        7,
        *(
            partial(subprocess.run, [sys.executable, "-Wignore", "-c", data + s], check=True)
            for s in scripts
        ),
    )
    table(
        "A new process",
        ["ngk, s", "scikit-learn, s", "ratio", "target"],
        [[ours, theirs, ours / theirs, verdict("1", ours <= theirs)]],
    )


def overhead() -> None:
    """Time a call from Python beside the same call on data that are already in Java."""
    data = ngk.make_data("friedman1", 1000, p=200, random_state=0)
    inside = jpype.JClass("ngk.Data").of(jpype.JArray.of(np.ascontiguousarray(data.X)), data.y)
    core, defaults = jpype.JClass("ngk.Ngk"), jpype.JClass("ngk.Options").defaults()

    def rows() -> Rows:
        for method, kernel, repeats in [("paper", "linear", 200), ("refined", "gaussian", 5)]:
            model = ngk.NGKRegressor(method=method, kernel=kernel)
            options = defaults.method(method).kernel(kernel)
            python, java = alternating(
                repeats, partial(model.fit, data.X, data.y), partial(core.fit, inside, options)
            )
            yield [
                f"{method}, {kernel}",
                f"{python:.3f}",
                f"{java:.3f}",
                python / java,
                verdict("1.1", python <= 1.1 * java),
            ]

    table("A warm call on 1,000 × 200", ["fit", "Python, s", "Java, s", "ratio", "target"], rows())


def r() -> None:
    """Time ngk from R beside glmnet."""
    subprocess.run(["Rscript", Path(__file__).with_name("bench.R"), "glmnet"], check=True)


def forest() -> None:
    """Time ngk from R beside ranger, on 100,000 rows."""
    subprocess.run(["Rscript", Path(__file__).with_name("bench.R"), "ranger"], check=True)


if __name__ == "__main__":
    run(gp, inner, paths, growth, threads, startup, overhead, r, forest)
