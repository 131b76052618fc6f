"""Rerun the paper's simulations at its run counts. Figures go to the working directory."""

from collections.abc import Iterator

import numpy as np
from report import SEED, run, table

import ngk

METHODS = ["paper-gaussian", "paper-linear", "cosso", "refined"]
STATISTICS = ["fp", "fn", "ms", "rss", "se"]
HEADER = ["n", "method", "FP", "FN", "MS", "RSS", "SE"]

# The paper's means for each n, in the order of METHODS and of STATISTICS.
Printed = dict[int, list[tuple[float, ...]]]
TABLE_1: Printed = {
    64: [
        (0.12, 0.20, 4.46, 1.29, 0.55),
        (0.08, 0.20, 4.26, 0.92, 0.14),
        (0.09, 0.19, 4.42, 1.20, 1.01),
    ],
    128: [
        (0.09, 0.22, 3.98, 1.13, 0.26),
        (0.06, 0.21, 3.96, 0.96, 0.07),
        (0.05, 0.21, 3.87, 1.04, 1.00),
    ],
    256: [
        (0.07, 0.22, 3.83, 1.10, 0.16),
        (0.05, 0.24, 3.68, 0.96, 0.04),
        (0.04, 0.18, 4.03, 1.00, 1.00),
    ],
}
TABLE_2: Printed = {
    64: [(0.09, 0, 5.59, 1.02, 0.34), (0.05, 0, 5.34, 1.14, 0.35), (0.04, 0, 5.32, 0.84, 0.99)],
    128: [(0.02, 0, 5.01, 1.15, 0.27), (0.04, 0, 5.23, 1.20, 0.31), (0.01, 0, 5.06, 0.95, 1.02)],
    256: [(0.01, 0, 5.04, 1.12, 0.20), (0.01, 0, 5.03, 1.22, 0.29), (0.01, 0, 5.05, 0.98, 1.01)],
}
TABLE_3: Printed = {64: [(0.08, 0.003, 11.88, 1.56, 1.01), (0.08, 0.03, 12.52, 1.27, 0.87)]}


def compare(
    title: str, design: str, printed: Printed, runs: int, methods: list[str]
) -> ngk.Simulation:
    """Print our means with the paper's in brackets, save figures, and return the last study."""
    studies = {
        n: ngk.simulate(design, n, runs=runs, methods=methods, random_state=SEED) for n in printed
    }

    def rows() -> Iterator[list[object]]:
        for n, study in studies.items():
            study.plot("frequencies").savefig(f"{design}-{n}-frequencies.png")
            theirs = dict(zip(METHODS, printed[n], strict=False))
            for method, ours in zip(methods, study.table[STATISTICS].to_numpy(), strict=True):
                notes = [f" [{value:.2f}]" for value in theirs.get(method, ())] or [""] * 5
                yield [n, method, *(f"{a:.2f}{b}" for a, b in zip(ours, notes, strict=True))]

    table(title, HEADER, rows())
    data = ngk.make_data(design, random_state=SEED)
    for kernel in ("gaussian", "linear"):
        model = ngk.NGKRegressor(method="paper", kernel=kernel).fit(data.X, data.y)
        model.plot().savefig(f"{design}-{kernel}-path.png")
    return studies[max(printed)]


def section51() -> None:
    """Count the paths that pass through exactly {x1, x2}."""
    sets = [ngk.make_data("zhao_yu", random_state=SEED + i) for i in range(200)]
    results = [ngk.incoherence(data.X, data.y, data.relevant) for data in sets]
    results[0].plot().savefig("incoherence.png")

    def hits(path: np.ndarray) -> bool:
        return bool(((path != 0) == [True, True, False]).all(axis=1).any())

    ours = float(np.mean([hits(result.ngk_path.scales) for result in results]))
    lasso = float(np.mean([hits(result.lasso_path.coefficients) for result in results]))
    table(
        "Section 5.1: paths through exactly {x1, x2}, 200 runs",
        ["NGK", "lasso"],
        [[ours, lasso]],
    )


def table1() -> None:
    """Rerun Example 1, in both forms."""
    compare("Table 1, f drawn with the Gaussian kernel", "example1", TABLE_1, 200, METHODS)
    compare(
        "Table 1, f drawn with the linear kernel",
        "example1_linear",
        TABLE_1,
        200,
        ["paper-linear", "refined-linear"],
    )


def table2() -> None:
    """Rerun Example 2."""
    compare("Table 2", "example2", TABLE_2, 200, METHODS)


def table3() -> None:
    """Rerun Example 3."""
    shares = compare("Table 3", "example3", TABLE_3, 400, METHODS).frequencies.to_numpy()
    rows = (
        [method, f"{row[:5].min():.3f}", f"{row[5:].max():.3f}"]
        for method, row in zip(METHODS, shares, strict=True)
    )
    table(
        "Example 3: selection frequencies", ["method", "lowest of x1 to x5", "highest other"], rows
    )


if __name__ == "__main__":
    run(section51, table1, table2, table3)
