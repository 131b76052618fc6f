"""What the studies share: printing tables, and running the sections that are asked for."""

import sys
import warnings
from collections.abc import Callable, Iterable, Sequence

import ngk

SEED = 20261221


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table, each row as soon as it is known."""
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|{' --- |' * len(header)}", flush=True)
    for row in rows:
        cells = (f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row)
        print(f"| {' | '.join(cells)} |", flush=True)


def verdict(target: str, met: object) -> str:
    """Return a target, marked if it is missed."""
    return target if met else f"{target}: **missed**"


def run(*sections: Callable[[], None]) -> None:
    """Run the sections named on the command line, or all of them."""
    warnings.simplefilter("default", ngk.NGKWarning)
    known = {section.__name__: section for section in sections}
    for name in sys.argv[1:] or known:
        if name not in known:
            sys.exit(f"Unknown section '{name}'. Use some of: {' '.join(known)}")
        known[name]()
