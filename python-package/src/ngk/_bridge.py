"""Calls an operation of the Java core."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ngk import _jvm
from ngk._errors import warn
from ngk._fields import Fields
from ngk._progress import ProgressBar

_POLL_MILLISECONDS = 100
_SEPARATOR = "\x1f"
_ERRORS: dict[str, type[Exception]] = {"input": ValueError, "file": OSError}


def run(operation: str, request: Fields, progress: bool | None = False) -> Fields:
    """Return an operation's response, showing its progress and raising its warnings."""
    with ProgressBar(operation, progress) as bar:
        response = call(operation, request, bar.update)
    warn(response.get("warnings", ()))
    return response


def call(operation: str, request: Fields, watch: Callable[[float], None] | None = None) -> Fields:
    """Return an operation's response. Ctrl-C, or an exception from ``watch``, cancels the work."""
    jpype = _jvm.java()
    try:
        work = jpype.JClass("ngk.bridge.Call")(operation)
        _send(jpype, work, request)
        try:
            work.start()
            while not work.waitFor(_POLL_MILLISECONDS):
                if watch is not None:
                    watch(work.progress())
        except BaseException:
            work.cancel()
            # Lets the work write its checkpoint before the interpreter can exit.
            work.waitFor(1000)
            raise
        response = _receive(jpype, work)
    except jpype.JException as thrown:
        failure = jpype.JClass("ngk.bridge.Bridge").error(thrown)
        response = {name: [str(failure.string(name))] for name in ("error.kind", "error.message")}
    if "error.kind" in response:
        raise _error(response["error.kind"][0], response["error.message"][0])
    return response


def _send(jpype: Any, work: Any, request: Fields) -> None:
    doubles, strings = jpype.JArray(jpype.JDouble), jpype.JArray(jpype.JString)
    for name, value in request.items():
        if isinstance(value, list):
            work.putStrings(name, strings(value))
        else:
            work.putNumbers(name, doubles(value))


def _receive(jpype: Any, work: Any) -> Fields:
    join = jpype.JClass("java.lang.String").join

    def strings(array: Any) -> list[str]:
        # One crossing for the whole array, unless a string holds the separator.
        parts = str(join(_SEPARATOR, array)).split(_SEPARATOR)
        return parts if len(parts) == len(array) else [str(string) for string in array]

    response: Fields = {name: strings(work.strings(name)) for name in strings(work.stringNames())}
    for name in strings(work.numberNames()):
        response[name] = np.array(memoryview(work.numbers(name)))
    return response


def _error(kind: str, message: str) -> Exception:
    if kind == "file" and "no such file" in message:
        return FileNotFoundError(message)
    if kind == "memory":
        return MemoryError(_jvm.with_heap_advice(message))
    return _ERRORS.get(kind, RuntimeError)(message)
