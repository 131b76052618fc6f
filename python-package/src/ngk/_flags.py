"""The JVM's flags, which follow the job's limits and yield to those that the site has set."""

import os
import re
from pathlib import Path

from ngk import _addresses, _limits
from ngk._errors import JavaError

SITE_VARIABLES = ("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")

_COLLECTOR = r"-XX:[+-]Use\w+GC\b"
_LARGEST_HEAP = r"-Xmx|-XX:(MaxHeapSize|MaxRAM(Percentage|Fraction))="
_ANY_SIZE = r"-Xm[nsx]|-XX:\w*(HeapSize|NewSize|OldSize|NewRatio|SurvivorRatio|FreeRatio|RAM)"
_HUGE_PAGES = Path("/sys/kernel/mm/transparent_hugepage/enabled")
_FEW_CORES = 4
_MOST_COLLECTOR_THREADS = 8
_YOUNG_MEGABYTES_PER_CORE = 64
# From this Java on, the parallel collector grows the heap rather than clean it, and is slow.
_G1_FROM = 21
_SMALL_G1_HEAP = ["-XX:MinHeapFreeRatio=10", "-XX:MaxHeapFreeRatio=30"]
# A first fit shares its cores with the optimising compiler. These flags concern ngk's classes
# alone. The innermost loops are compiled early. Any sooner, and the vector loop would stay slow.
_LOOPS = {"VectorKernels": 0.03, "PortableKernels": 0.02} | dict.fromkeys(
    ("Vectors", "Distances", "Exponential"), 0.1
)
# Inlining these methods into their callers would keep the compiler busy, and gain no speed.
_NOT_INLINED = [
    *(f"numerics.linalg.{name}::*" for name in ("Vectors", "Matrices", "Indices", "Distances")),
    "numerics.linalg.Exponential::decay",
    "selection.inclusion.*::*",
]
_COMPILER = [
    "-XX:CompileCommand=quiet",
    *(f"-XX:CompileCommand=dontinline,ngk.internal.{methods}" for methods in _NOT_INLINED),
    *(
        f"-XX:CompileCommand=CompileThresholdScaling,ngk.internal.numerics.linalg.{name}::*,{share}"
        for name, share in _LOOPS.items()
    ),
]


def site() -> str:
    """Return the options that every JVM reads from the environment."""
    return " ".join(os.environ.get(name, "") for name in SITE_VARIABLES).strip()


def site_fixes_heap() -> bool:
    """Say whether the environment sets a heap that no flag of ours can replace."""
    return bool(re.search(r"-Xmx|-XX:MaxHeapSize=", os.environ.get("_JAVA_OPTIONS", "")))


def essential() -> list[str]:
    """Return the flags without which Java is a bad guest."""
    heap, plan = _asked_heap(), _address_plan()
    return [
        "-XX:+IgnoreUnrecognizedVMOptions",
        "-Xrs",  # Leaves SIGINT and SIGTERM to Python.
        "--enable-native-access=ALL-UNNAMED",
        # Java cuts the main thread's stack to this size, and OpenBLAS overruns the default 1 MB.
        *([] if re.search(r"-Xss|-XX:ThreadStackSize=", site()) else ["-Xss8m"]),
        *([f"-Xmx{heap >> 10}k"] if heap else []),
        *(plan.flags if plan else []),
    ]


def tuning(version: int) -> list[str]:
    """Return the flags for heap, threads and compiler, without any that the site has decided."""
    given, memory, plan = site(), _limits.memory(), _address_plan()
    cores = plan.cores if plan else _limits.cores()
    busy = min(cores, _count(os.environ.get("OMP_NUM_THREADS", "")) or cores)
    flags = [
        "-XX:-UsePerfData",
        f"-XX:ActiveProcessorCount={cores}",
        f"-XX:CICompilerCount={2 if busy <= _FEW_CORES else 4}",
        f"-XX:ParallelGCThreads={min(busy, _MOST_COLLECTOR_THREADS)}",
        *_COMPILER,
    ]
    if memory and version < 26:  # Later ones drop the flag, and find the limit alone.
        flags.append(f"-XX:MaxRAM={memory}")
    if not re.search(_LARGEST_HEAP, given):
        flags.append("-XX:MaxRAMPercentage=50")
    if not re.search(_COLLECTOR, given):
        g1 = version >= _G1_FROM
        flags += ["-XX:+UseG1GC" if g1 else "-XX:+UseParallelGC", "-XX:GCTimeRatio=4"]
        if not re.search(_ANY_SIZE, given):
            largest = plan.heap if plan else _asked_heap() or _usual_heap()
            flags += _SMALL_G1_HEAP if g1 else _small_heap(busy, largest)
    if os.access(_HUGE_PAGES, os.R_OK) and "[madvise]" in _HUGE_PAGES.read_text():
        flags.append("-XX:+UseTransparentHugePages")
    decided = set(re.findall(r"-XX:[+-]?(\w+)", given))
    return [flag for flag in flags if decided.isdisjoint(re.findall(r"-XX:[+-]?(\w+)", flag))]


def _small_heap(cores: int, largest: int) -> list[str]:
    """Return flags that make the heap follow the live data, and not the machine's size."""
    young = _YOUNG_MEGABYTES_PER_CORE * min(max(2, cores), _MOST_COLLECTOR_THREADS)
    if 4 * young > largest >> 20:
        return []
    sizes = [f"-Xms{3 * young // 2}m", f"-XX:MaxNewSize={young}m", "-XX:MaxHeapFreeRatio=60"]
    # Survivors would otherwise fill two thirds of that space, and collections come sooner.
    return [*sizes, "-XX:MinSurvivorRatio=8"]


def _asked_heap() -> int | None:
    """Return NGK_HEAP in bytes, within the range in which a JVM starts."""
    heap = os.environ.get("NGK_HEAP", "").strip()
    if not heap:
        return None
    asked = _bytes(heap)
    largest = 8 * _machine_memory()  # The collector commits tables in proportion at once.
    if not 2**24 <= asked <= largest:
        raise JavaError(
            f"NGK_HEAP must be a whole size, such as 512m or 8g, from 16m to {largest >> 30}g on "
            f"this machine, not '{heap}'."
        )
    return asked


def _bytes(text: str) -> int:
    size = re.fullmatch(r"([0-9]+)([kmgt]?)", text.lower())
    return int(size[1]) << 10 * " kmgt".index(size[2] or " ") if size else 0


def _usual_heap() -> int:
    return (_limits.memory() or _machine_memory()) // 2


def _address_plan() -> _addresses.Plan | None:
    free = _limits.free_addresses()
    if free is None:
        return None
    of_site = [_bytes(size) for size in re.findall(r"(?:-Xmx|-XX:MaxHeapSize=)(\w+)", site())]
    asked = (None if site_fixes_heap() else _asked_heap()) or (of_site[-1] if of_site else None)
    return _addresses.plan(free, _limits.cores(), _usual_heap(), asked)


def _machine_memory() -> int:
    return _limits.machine_memory() or 2**35


def _count(text: str) -> int:
    first = re.match(r"\s*([0-9]+)\s*(,|$)", text)
    return int(first[1]) if first else 0
