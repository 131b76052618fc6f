"""Time calls in this process, fits in a new one, and the inner kernels under JMH."""

import json
import os
import pickle
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from typing import Any

from one_fit import seconds
from report import runs

from ngk import _jvm

ONE_FIT = Path(__file__).with_name("one_fit.py")
BENCH_CLASSES = Path(__file__).resolve().parents[2] / "java-core/target/bench"


def typical(call: Callable[[], float]) -> float:
    """Return the median of the seconds that a call reports, over up to 5 calls or about 3 s."""
    times = [call()]
    while len(times) < runs(5) and sum(times) < 0.6 * runs(5):
        times.append(call())
    return median(times)


def alternating(repeats: int, *calls: Callable[[], object]) -> list[float]:
    """Return each call's median time. They take turns, so that a drift in speed hits all alike."""
    rounds = [[seconds(call) for call in calls] for _ in range(repeats)]
    return [median(times) for times in zip(*rounds, strict=True)]


def in_new_process(
    method: str,
    n: int,
    p: int,
    warm_calls: int,
    python: str = sys.executable,
    design: str = "friedman1",
    **env: str,
) -> dict[str, Any]:
    """Return the costs that one_fit.py measures, under these environment variables."""
    command = [python, ONE_FIT, method, design, *map(str, (n, p, warm_calls))]
    return json.loads(subprocess.check_output(command, env=os.environ | env))


def first_call(model: object, X: object, y: object, **rows: object) -> list[float]:
    """Return the seconds and peak megabytes of this fit in a new process."""
    command = [sys.executable, ONE_FIT]
    return json.loads(subprocess.check_output(command, input=pickle.dumps((model, X, y, rows))))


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
