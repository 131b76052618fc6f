"""Time the parts of ngk: inner kernels, vector path, threads and the bridge from Python."""

from functools import partial

import jpype
import numpy as np
from report import Rows, runs, table
from scipy.linalg import lapack
from timing import alternating, in_new_process, javas, jmh

import ngk

SIZES = (256, 1000, 3000)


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
        ],
    )


def paths() -> None:
    """Time the default fit on the vector and the portable path, for each Java."""

    def rows() -> Rows:
        for version, home in javas():
            vector, portable = (
                in_new_process("ngk", 1000, 50, runs(3), JAVA_HOME=home, NGK_VECTOR=flag)["warm"]
                for flag in ("true", "false")
            )
            yield [version, vector, portable, portable / vector]

    table("A warm fit to 1,000 × 50, s", ["JDK", "vector", "portable", "ratio"], rows())


def threads() -> None:
    """Time 1,000 bootstrap replicates on one thread and on two."""
    data = ngk.make_data("example2", 100, random_state=1000)
    calls = [
        partial(ngk.resample, data.X, data.y, replicates=1000, random_state=1000, n_jobs=k)
        for k in (1, 2)
    ]
    calls[1]()
    one, two = alternating(runs(3), *calls)
    table(
        "1,000 replicates of example2, n = 100",
        ["one thread, s", "two", "ratio"],
        [[one, two, one / two]],
    )


def overhead() -> None:
    """Time a call from Python beside the same call on data that are already in Java."""
    data = ngk.make_data("friedman1", 1000, p=200, random_state=1000)
    inside = jpype.JClass("ngk.Data").of(jpype.JArray.of(np.ascontiguousarray(data.X)), data.y)
    core, defaults = jpype.JClass("ngk.Ngk"), jpype.JClass("ngk.Options").defaults()

    def rows() -> Rows:
        for method, kernel, repeats in [("paper", "linear", 200), ("refined", "gaussian", 5)]:
            model = ngk.NGKRegressor(method=method, kernel=kernel)
            options = defaults.method(method).kernel(kernel)
            python, java = alternating(
                runs(repeats),
                partial(model.fit, data.X, data.y),
                partial(core.fit, inside, options),
            )
            yield [f"{method}, {kernel}", f"{python:.3f}", f"{java:.3f}", python / java]

    table("A warm call on 1,000 × 200", ["fit", "Python, s", "Java, s", "ratio"], rows())
