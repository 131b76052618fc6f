"""Measure ngk's time and memory. Arguments name the sections to run."""

import subprocess
from pathlib import Path

from effects import summary_times, trial_times
from first_fits import first
from growth import growth, neighbour
from internals import inner, overhead, paths, threads
from large_tables import large
from model_review import review_times
from report import run, runs
from responses import response_times
from scaling import dependent, million, sizes
from spatial import places
from speed import baseline, boosting, families, many_classes


def _in_r(section: str) -> None:
    script = Path(__file__).with_name("bench.R")
    subprocess.run(["Rscript", script, section, str(runs(3))], check=True)


def wide() -> None:
    """Time 500 rows by 20,000 columns from R, beside cv.glmnet."""
    _in_r("wide")


def latency() -> None:
    """Time one row's prediction and interval from R."""
    _in_r("latency")


def comparators() -> None:
    """Time the paper's linear method and COSSO from R, beside glmnet."""
    _in_r("comparators")


if __name__ == "__main__":
    run(
        *(first, boosting, baseline, families, many_classes, response_times),
        *(large, sizes, million, dependent, places, wide, latency, summary_times, trial_times),
        *(review_times, growth, neighbour),
        on_request=[comparators, inner, paths, threads, overhead],
    )
