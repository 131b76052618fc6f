"""What the studies share: run counts, printing tables, and running the sections asked for."""

import os
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

SEED = 20261221
Rows = Iterator[list[object]]
Section = Callable[[], None]


def runs(usual: int) -> int:
    """Return a number of runs, multiplied by the environment variable NGK_STUDY_SCALE."""
    return max(1, round(usual * float(os.environ.get("NGK_STUDY_SCALE", 1))))


def seeds(usual: int, first: int = 1000) -> range:
    """Return a seed for each run. Those below 1000 are left for tuning the method."""
    return range(first, first + runs(usual))


def later_seeds(usual: int) -> range:
    """Return seeds for a study whose results on the usual ones have guided the method."""
    return seeds(usual, 5000)


def means(results: Iterable[Sequence[float]]) -> list[float]:
    """Return the mean of each measure over the runs."""
    return np.mean(list(results), axis=0).tolist()


def table(
    title: str, header: Sequence[str], rows: Iterable[Sequence[object]], digits: int = 2
) -> None:
    """Print a Markdown table, each row as soon as it is known."""
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|{' --- |' * len(header)}", flush=True)
    for row in rows:
        cells = (f"{cell:.{digits}f}" if isinstance(cell, float) else str(cell) for cell in row)
        print(f"| {' | '.join(cells)} |", flush=True)


def run(*sections: Section, on_request: Sequence[Section] = ()) -> None:
    """Run the sections named on the command line, or else all but those on request.

    A section that fails does not cost the others their results, but fails the whole run.
    """
    known = {section.__name__: section for section in (*sections, *on_request)}
    names = sys.argv[1:] or [section.__name__ for section in sections]
    if unknown := [name for name in names if name not in known]:
        sys.exit(f"Unknown section '{unknown[0]}'. Use some of: {' '.join(known)}")
    failed = []
    for name in names:
        start = time.perf_counter()
        try:
            known[name]()
        except Exception:
            traceback.print_exc()
            failed.append(name)
        print(f"\n<!-- {name}: {time.perf_counter() - start:.0f} s -->", flush=True)
    if failed:
        sys.exit(f"These sections failed: {' '.join(failed)}")
