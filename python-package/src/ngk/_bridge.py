"""Calls an operation of the Java core."""

import os
from collections.abc import Callable
from typing import Any
from weakref import WeakKeyDictionary

from ngk import _guest, _jvm, _transfer
from ngk._errors import warn
from ngk._fields import Fields
from ngk._progress import ProgressBar

_POLL_MILLISECONDS = 100
_ERRORS: dict[str, type[Exception]] = {"input": ValueError, "file": OSError}


class Resident:
    """A model's copy in Java, so that a prediction need not send it again."""

    def __init__(self, fields: Fields) -> None:
        self.fields = fields
        self._java: Any = None

    def java(self, jpype: Any) -> Any:
        """Return the core's model, which is rebuilt on first use."""
        if self._java is None:
            plain = jpype.JClass("ngk.Fields$Builder")()
            for name, array in _transfer.arrays(jpype, self.fields).items():
                text = isinstance(self.fields[name], list)
                plain.put(name, jpype.JClass("java.util.Arrays").asList(array) if text else array)
            # JPype adds the underscore, because "from" is a keyword.
            self._java = jpype.JClass("ngk.FittedModel").from_(plain.build())
        return self._java


# Kept apart from the estimators, which stay plain data.
_residents: WeakKeyDictionary[Any, Resident] = WeakKeyDictionary()
_inherited: list[Resident] = []
if hasattr(os, "register_at_fork"):
    # Freeing a Java object would call a JVM that has lost its threads.
    os.register_at_fork(after_in_child=lambda: _inherited.extend(_residents.values()))


def resident(owner: Any, model: Fields) -> Resident:
    """Return the copy of a model, which lasts as long as its owner does."""
    known = _residents.get(owner)
    if known is None or known.fields is not model:
        known = _residents[owner] = Resident(model)
    return known


def run(
    operation: str, request: Fields, progress: bool | None = False, model: Resident | None = None
) -> Fields:
    """Return an operation's response, showing its progress and raising its warnings."""
    with ProgressBar(operation, progress) as bar:
        response = call(operation, request, bar.update, model)
    warn(response.get("warnings", ()))
    return response


def call(
    operation: str,
    request: Fields,
    watch: Callable[[float], None] | None = None,
    model: Resident | None = None,
) -> Fields:
    """Return an operation's response. Ctrl-C, or an exception from ``watch``, cancels the work."""
    jpype = _jvm.java()
    try:
        work = jpype.JClass("ngk.bridge.Call")(operation)
        if model is not None:
            work.setModel(model.java(jpype))
        _transfer.send(jpype, work, request)
        try:
            work.start()
            while not _ended(work):
                if watch is not None:
                    watch(work.progress())
        except BaseException:
            work.cancel()
            # Lets the work write its checkpoint before the interpreter can exit.
            work.waitFor(1000)
            raise
        response = _transfer.receive(jpype, work)
    except jpype.JException as thrown:
        failure = jpype.JClass("ngk.bridge.Bridge").error(thrown)
        response = {name: [str(failure.string(name))] for name in ("error.kind", "error.message")}
    return checked(response)


def checked(response: Fields) -> Fields:
    """Return a response, or raise the error that it holds."""
    if "error.kind" in response:
        raise _error(response["error.kind"][0], response["error.message"][0])
    return response


def _ended(work: Any) -> bool:
    """Wait a moment for the work, and say whether it has ended."""
    with _guest.collector_paused():
        return bool(work.waitFor(_POLL_MILLISECONDS))


def _error(kind: str, message: str) -> Exception:
    if kind == "file" and "no such file" in message:
        return FileNotFoundError(message)
    if kind == "memory":
        return MemoryError(_jvm.with_heap_advice(message))
    return _ERRORS.get(kind, RuntimeError)(message)
