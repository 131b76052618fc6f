"""Starts the JVM on first use, or joins one that is running."""

import gc
import os
import re
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from ngk import _flags, _guest, _runtime
from ngk._errors import JavaError

JAR = Path(__file__).with_name("ngk.jar")
VECTOR_FLAG = f"--add-modules={_runtime.VECTOR_MODULE}"
_FORKED = (
    "ngk cannot use Java in a process that was forked after Java started. Start workers by "
    'spawning, as with multiprocessing.get_context("spawn"), or use Dask or the "loky" backend '
    "of joblib."
)
# How the names of some of HotSpot's and OpenJ9's own threads begin.
_JAVA_THREADS = (b"VM Thread", b"Finalizer", b"Common-Cleaner", b"JIT ", b"Signal Reporter")
_FORKED_WITHOUT_EXEC = 0x40

_lock = threading.Lock()
_ready = False
_forked = False
_joined = False


def java() -> Any:
    """Return the jpype module, with a running JVM that can load the core."""
    global _ready
    if _forked:
        raise JavaError(_FORKED)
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


def is_usable() -> bool:
    """Say whether this process has a JVM already, and not only a parent's copy."""
    jpype = sys.modules.get("jpype")
    return not _forked and jpype is not None and bool(jpype.isJVMStarted())


def with_heap_advice(message: str) -> str:
    """Return the core's message about memory, with the remedy that works in this process."""
    if _joined:
        remedy = (
            r"in a new session, pass -Xmx\1 where another package starts Java (it did so here), "
            r"or put it in the environment variable JAVA_TOOL_OPTIONS"
        )
    elif _flags.site_fixes_heap():
        remedy = r"change the heap in _JAVA_OPTIONS to -Xmx\1, and start a new session"
    else:
        return message
    return re.sub(r"set the environment variable NGK_HEAP=(\w+) .*?\)", remedy, message)


def tuning_flags(version: int = _runtime.OLDEST) -> list[str]:
    """Return the flags that suit a runtime on this machine, whatever its modules."""
    return _flags.essential() + _flags.tuning(version)


def _flags_for(runtime: _runtime.Runtime) -> list[str]:
    """Return the most flags that go with the site's own, since a clash would end the process."""
    modules = [VECTOR_FLAG] if runtime.has_vector_module else []
    # Classes load much sooner from the boot path. If Java misreads it, the class path serves.
    quick = [f"-Xbootclasspath/a:{JAR}", *tuning_flags(runtime.version)]
    tuned = os.environ.get("NGK_JVM_TUNING", "").strip().lower() != "false"
    for flags in [*([modules + quick] if tuned else []), modules + _flags.essential()]:
        refusal = _runtime.refusal(runtime, flags) if _flags.site() else None
        if refusal is None:
            return flags
    names = [name for name in (*_flags.SITE_VARIABLES, "NGK_HEAP") if os.environ.get(name)]
    settings = " and ".join(f"{name}='{os.environ[name]}'" for name in names)
    raise JavaError(f"Java cannot start with {settings}. Correct or unset that. It says: {refusal}")


def _start(jpype: Any) -> None:
    runtime = _runtime.find()
    flags = _flags_for(runtime)
    jpype.addClassPath(JAR)
    try:
        with _guest.start_up():
            jpype.startJVM(*flags, jvmpath=str(runtime.library), interrupt=False)
            _settle(jpype)
    except (OSError, RuntimeError) as error:
        raise JavaError(f"{runtime.library} did not start: {error}. {_runtime.REMEDY}") from None


def _settle(jpype: Any) -> None:
    """Finish the start, while Python's collector is still paused."""
    jpype.JClass("ngk.bridge.Call")  # Starts on the vector path, beside what follows.
    # Python's first collection makes JPype run Java's, and then a full one of Python's if it can.
    gc.collect(0)
    # At exit the JVM waits for the thread that started it, unless that thread is a daemon.
    thread = jpype.JClass("java.lang.Thread")
    thread.detach()
    thread.attachAsDaemon()


def _join(jpype: Any) -> None:
    global _joined
    if _threads_are_gone():
        _after_fork()
        raise JavaError(_FORKED)
    version = jpype.getJVMVersion()
    if version[0] < _runtime.OLDEST:
        raise JavaError(
            f"Another package started Java {'.'.join(map(str, version))}, which is too old for "
            f"ngk. Set JAVA_HOME to Java {_runtime.OLDEST} or later, and restart Python."
        )
    jpype.addClassPath(JAR)
    try:
        jpype.JClass("ngk.bridge.Call")
    except TypeError:
        raise JavaError(
            f"Another package started Java, which cannot load {JAR}. Use a UTF-8 locale such as "
            "LC_ALL=C.UTF-8, or install ngk in a folder whose path is plain ASCII."
        ) from None
    _joined = True


def _threads_are_gone() -> bool:
    """Say whether the JVM is a parent's, from a fork that came before ngk was imported."""
    names = []
    for file in Path("/proc/self/task").glob("*/comm"):
        with suppress(OSError):
            names.append(file.read_bytes())
    if not names or any(name.startswith(_JAVA_THREADS) for name in names):
        return False
    # An unknown kind of JVM may name its threads otherwise, so the kernel must confirm the fork.
    flags = Path("/proc/self/stat").read_bytes().rpartition(b")")[2].split()[6]
    return bool(int(flags) & _FORKED_WITHOUT_EXEC)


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
