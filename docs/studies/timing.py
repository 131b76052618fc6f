"""Time calls in this process, fits in a new one, and the inner kernels under JMH."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from typing import Any

from ngk import _jvm

BENCH_CLASSES = Path(__file__).resolve().parents[2] / "java-core/target/bench"

_FIT = """
import json, resource, sys, time, ngk
design, n, p, repeats, options = json.loads(sys.argv[1])
warm = ngk.make_data("friedman1", 300, random_state=0)
for _ in range(3):
    ngk.NGKRegressor(**options).fit(warm.X, warm.y)
times, exact = [], []
for seed in range(repeats):
    data = ngk.make_data(design, n, p=p, random_state=seed)
    start = time.perf_counter()
    model = ngk.NGKRegressor(**options).fit(data.X, data.y)
    times.append(time.perf_counter() - start)
    exact.append(model.selected_ == data.relevant)
megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
print(json.dumps([sorted(times)[repeats // 2], megabytes, all(exact)]))
"""


def seconds(call: Callable[[], object]) -> float:
    """Return how long a call takes."""
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def alternating(repeats: int, *calls: Callable[[], object]) -> list[float]:
    """Return each call's median time. They take turns, so that a drift in speed hits all alike."""
    rounds = [[seconds(call) for call in calls] for _ in range(repeats)]
    return [median(times) for times in zip(*rounds, strict=True)]


def fit_in_new_process(
    design: str, n: int, p: int, repeats: int, env: dict[str, str], **options: object
) -> Any:
    """Return the median seconds of warm fits, the peak megabytes, and whether all were exact."""
    command = [sys.executable, "-c", _FIT, json.dumps([design, n, p, repeats, options])]
    return json.loads(subprocess.check_output(command, env=os.environ | env))


def javas() -> Iterator[tuple[int, str]]:
    """Yield the version and home of each Java to compare."""
    given = os.environ.get("JAVAS", "").split()
    homes = map(Path, given) if given else Path("/usr/lib/jvm").glob("*")
    versions = {}
    for release in (home / "release" for home in homes):
        found = release.exists() and re.search(r'JAVA_VERSION="(\d+)', release.read_text())
        if found and int(found[1]) >= 17:
            versions[int(found[1])] = str(release.parent)
    yield from sorted(versions.items())


def jmh(home: str, vector: bool, *arguments: str) -> dict[tuple[str, int], float]:
    """Return the median milliseconds of each benchmark and size."""
    libraries = (BENCH_CLASSES / "classpath").read_text()
    classes = f"{BENCH_CLASSES}/classes:{BENCH_CLASSES}/test-classes:{libraries}"
    flags = [*_jvm.tuning_flags(), *([_jvm.VECTOR_FLAG] if vector else [])]
    with tempfile.NamedTemporaryFile() as file:
        command = [f"{home}/bin/java", *flags, "-cp", classes, "org.openjdk.jmh.Main", "-f", "1"]
        subprocess.run(
            [*command, "-rf", "json", "-rff", file.name, *arguments],
            check=True,
            capture_output=True,
        )
        results = json.loads(Path(file.name).read_text())
    return {
        (r["benchmark"].split(".")[-1], int(r["params"]["n"])): median(
            r["primaryMetric"]["rawData"][0]
        )
        for r in results
    }
