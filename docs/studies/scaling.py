"""Measure how time and memory grow, on Friedman's first design, each size in a new process."""

from itertools import pairwise, product
from typing import Any

import numpy as np
from report import Rows, runs, table
from scipy.signal import lfilter
from timing import first_call, in_new_process

import ngk

HEADER = ["first call, s", "warm call, s", "peak MB", "test error", "exact set", "pickle, MB"]
LATENCIES = ["first prediction", "later ones", "first interval", "later ones"]


def _cells(result: dict[str, Any]) -> list[object]:
    return [
        result["first"],
        result.get("warm", ""),
        round(result["peak"]),
        f"{result['error']:.3f}",
        result.get("exact", ""),
        result["size"],
    ]


def _latencies(results: dict[str, dict[str, Any]]) -> None:
    rows = ([name, *r["predict"], *r.get("interval", ("", ""))] for name, r in results.items())
    table("One row from Python, ms", ["model", *LATENCIES], rows)


def sizes() -> None:
    """Fit a small table, then ten times the rows and ten times the columns."""
    series = [
        [(1000, 50)],
        [(2000, 20), (20_000, 20), (200_000, 20)],
        [(500, 100), (500, 1000), (500, 10_000)],
    ]
    results = {}

    def name(size: tuple[int, int]) -> str:
        return "{:,} × {:,}".format(*size)

    def rows() -> Rows:
        for n, p in (size for steps in series for size in steps):
            warm_calls = runs(3 if n * p < 1_000_000 else 1)
            results[name((n, p))] = in_new_process("ngk", n, p, warm_calls)
            yield [name((n, p)), *_cells(results[name((n, p))])]

    table("The default fit, by size", ["n × p", *HEADER], rows())
    table(
        "Growth of the cost",
        ["from", "to", "warm call", "peak memory"],
        (
            [a, b, *(results[b][cost] / results[a][cost] for cost in ("warm", "peak"))]
            for steps in series
            for a, b in pairwise(map(name, steps))
        ),
        digits=1,
    )
    _latencies(results)


def million() -> None:
    """Fit a million rows of a simple function and of an intricate one, beside CatBoost."""
    results = {}

    def rows() -> Rows:
        for design, method in product(("friedman1", "intricate"), ("CatBoost", "ngk")):
            found = in_new_process(method, 1_000_000, 20, 0, design=design)
            results[f"{design}, {method}"] = found
            ratio = found["first"] / results[f"{design}, CatBoost"]["first"]
            yield [design, method, *_cells(found), ratio]

    header = ["design", "method", *HEADER, "time over CatBoost's"]
    table("A million rows by 20 columns", header, rows())
    _latencies(results)


def dependent() -> None:
    """Fit 100,000 rows of subjects with slopes, and of one series, beside independent rows."""
    rng = np.random.default_rng(1000)
    subjects = max(50, runs(10_000))
    subject = np.arange(subjects).repeat(10)
    X = rng.random((len(subject), 20))
    a, b, c, d, e = X.T[:5]
    y = rng.normal(10 * np.sin(np.pi * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e)
    level, slope = rng.normal(size=(2, subjects))[:, subject]
    drift = lfilter([0.436], [1, -0.9], rng.normal(size=len(y)))
    cases = {
        "independent rows": (y, {}, {}),
        f"{subjects:,} subjects with a slope": (
            y + level + 2 * slope * d,
            {"random_slopes": ["x4"]},
            {"subject": subject},
        ),
        "one series": (y + drift, {}, {"serial": np.arange(len(y))}),
    }

    def rows() -> Rows:
        costs = []
        for name, (response, options, known) in cases.items():
            costs.append(np.array(first_call(ngk.NGKRegressor(**options), X, response, **known)))
            yield [name, costs[-1][0], round(costs[-1][1]), *(costs[-1] / costs[0])]

    header = ["rows", "first call, s", "peak MB", "time over independent rows", "memory over them"]
    table(f"{len(y):,} rows by 20 columns", header, rows())
