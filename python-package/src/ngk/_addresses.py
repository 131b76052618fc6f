"""Fits the JVM into an address space that ``ulimit -v`` has limited.

Java reserves far more addresses than it uses memory, and ends the process when it finds none.
"""

import sys
from typing import NamedTuple

from ngk._errors import JavaError

_MEGABYTE = 2**20
# Java would reserve 1,264 MB for these two, and ngk fills less than 50.
_SMALL_SPACES = ["-XX:CompressedClassSpaceSize=64m", "-XX:ReservedCodeCacheSize=96m"]
_FIXED = 450 * _MEGABYTE  # Those spaces, and Java's libraries and modules.
_IMPORTS = 400 * _MEGABYTE  # What scikit-learn and pandas take, if they are yet to come.
_PER_THREAD = 72 * _MEGABYTE  # A stack, and an arena of the C library's allocator.
_OWN_THREADS = 12
_PER_CORE = 1024 * _MEGABYTE
_SMALLEST_HEAP = 64 * _MEGABYTE


class Plan(NamedTuple):
    """The cores and heap that fit, and the flags that keep Java to them."""

    cores: int
    heap: int
    flags: list[str]


def plan(free: int, cores: int, usual_heap: int, asked_heap: int | None) -> Plan:
    """Share the free bytes. Unless the user asks, the heap leaves Python as much as it takes."""
    cores = max(1, min(cores, free // _PER_CORE))
    # Each core has a worker and a collector.
    overhead = _FIXED + _PER_THREAD * (_OWN_THREADS + 2 * cores)
    overhead += 0 if "sklearn" in sys.modules else _IMPORTS
    heap = asked_heap or max(_SMALLEST_HEAP, min(usual_heap, (free - overhead) // 2))
    if heap + overhead > free:
        smaller = ", or set a smaller heap in NGK_HEAP or -Xmx" if asked_heap else ""
        raise JavaError(
            f"Java needs {(heap + overhead) // _MEGABYTE} MB of address space for a heap of "
            f"{heap // _MEGABYTE} MB, and ulimit -v leaves this process {free // _MEGABYTE} MB. "
            f"Raise that limit (in a scheduler, the job's virtual memory){smaller}."
        )
    return Plan(cores, heap, _SMALL_SPACES + ([] if asked_heap else [f"-Xmx{heap >> 10}k"]))
