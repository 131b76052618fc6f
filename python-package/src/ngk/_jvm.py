"""Starts the JVM on first use, or joins one that is running."""

import gc
import os
import re
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ngk import _runtime
from ngk._errors import JavaError

JAR = Path(__file__).with_name("ngk.jar")
FLAGS = (
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:+UseParallelGC",
    "-XX:GCTimeRatio=12",  # The default grows by gigabytes, whose first touch is slow.
    "-XX:-UsePerfData",
    "-Xrs",  # Leaves SIGINT and SIGTERM to Python.
)
VECTOR_FLAG = f"--add-modules={_runtime.VECTOR_MODULE}"
DEFAULT_HEAP_FLAG = "-XX:MaxRAMPercentage=50"
_HUGE_PAGES = Path("/sys/kernel/mm/transparent_hugepage/enabled")

_lock = threading.Lock()
_ready = False
_forked = False


def java() -> Any:
    """Return the jpype module, with a running JVM that can load the core."""
    global _ready
    if _forked:
        raise JavaError(
            "ngk cannot use Java in a process that was forked after Java started. Start workers "
            'by spawning, as with multiprocessing.get_context("spawn"), or use joblib or Dask.'
        )
    import jpype

    with _lock:
        if not _ready:
            if not JAR.is_file():
                raise JavaError(f"{JAR} is missing. Install ngk again with pip, which builds it.")
            if jpype.isJVMStarted():
                _join(jpype)
            else:
                _start(jpype)
            _ready = True
    return jpype


def heap_flag() -> str:
    """Return the flag for NGK_HEAP, within the range in which a JVM starts."""
    heap = os.environ.get("NGK_HEAP", "").strip()
    if not heap:
        return DEFAULT_HEAP_FLAG
    size = re.fullmatch(r"([0-9]+)([kmgt]?)", heap.lower())
    largest = _largest_heap()
    if not size or not 2**24 <= int(size[1]) * 1024 ** " kmgt".index(size[2] or " ") <= largest:
        raise JavaError(
            f"NGK_HEAP must be a whole size, such as 512m or 8g, from 16m to {largest >> 30}g on "
            f"this machine, not '{heap}'."
        )
    return f"-Xmx{heap}"


def _largest_heap() -> int:
    """Return a safe limit: the collector commits tables in proportion to the heap at once."""
    try:
        return 8 * os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, OSError, ValueError):
        return 2**38


def tuning_flags() -> list[str]:
    """Return the flags that suit any runtime on this machine."""
    on_request = os.access(_HUGE_PAGES, os.R_OK) and "[madvise]" in _HUGE_PAGES.read_text()
    return [*FLAGS, heap_flag(), *(["-XX:+UseTransparentHugePages"] if on_request else [])]


def _start(jpype: Any) -> None:
    flags = tuning_flags()
    runtime = _runtime.find()
    if runtime.has_vector_module:
        flags.append(VECTOR_FLAG)
    jpype.addClassPath(JAR)
    try:
        with _without_incubator_notice():
            jpype.startJVM(*flags, jvmpath=str(runtime.library), interrupt=False)
    except (OSError, RuntimeError) as error:
        raise JavaError(f"{runtime.library} did not start: {error}. {_runtime.REMEDY}") from None
    # At exit the JVM waits for the thread that started it, unless that thread is a daemon.
    thread = jpype.JClass("java.lang.Thread")
    thread.detach()
    thread.attachAsDaemon()


def _join(jpype: Any) -> None:
    version = jpype.getJVMVersion()
    if version[0] < _runtime.OLDEST:
        raise JavaError(
            f"Another package started Java {'.'.join(map(str, version))}, which is too old for "
            f"ngk. Set JAVA_HOME to Java {_runtime.OLDEST} or later, and restart Python."
        )
    jpype.addClassPath(JAR)


@contextmanager
def _without_incubator_notice() -> Iterator[None]:
    """Hold back standard error, and then pass on all but a notice that no flag turns off."""
    try:
        held = tempfile.TemporaryFile()  # noqa: SIM115
        original = os.dup(2)
    except OSError:
        yield
        return
    with held, os.fdopen(original, "wb") as stderr:
        os.dup2(held.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(original, 2)
            held.seek(0)
            stderr.write(re.sub(rb"WARNING: Using incubator modules.*\n", b"", held.read()))


def _after_fork() -> None:
    """Note that this child has the JVM's memory without its threads, so any call would hang."""
    global _forked
    jpype = sys.modules.get("jpype")
    if _lock.locked() or (jpype is not None and jpype.isJVMStarted()):
        _forked = True
        import jpype.config as config

        # JPype would call Java at exit, and whenever Python collects garbage.
        config.onexit = False
        gc.callbacks[:] = [c for c in gc.callbacks if getattr(c, "__module__", "") != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
