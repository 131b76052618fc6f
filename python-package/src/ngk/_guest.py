"""Keeps a starting JVM from disturbing the signals, locale, output and collector of its host."""

import gc
import locale
import os
import re
import signal
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def start_up() -> Iterator[None]:
    """Surround the start of a JVM."""
    settings = _spare_signal() | unicode_paths()
    with _without_incubator_notice(), _environment(settings), collector_paused():
        yield


@contextmanager
def collector_paused() -> Iterator[None]:
    """Turn Python's garbage collector off for a moment.

    While it is on, JPype runs it in full whenever Java runs its own, at a tenth of a second each.
    """
    collecting = gc.isenabled()
    if collecting:  # Otherwise another thread may be about to turn it back on.
        gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def _spare_signal() -> dict[str, str]:
    """Return the setting that moves Java off SIGUSR2, which schedulers send before a stop."""
    if sys.platform != "linux" or "_JAVA_SR_SIGNUM" in os.environ:
        return {}
    # Java's channels take SIGRTMAX - 2.
    numbers = range(signal.SIGRTMAX - 3, signal.SIGRTMIN, -1)
    free = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]
    return {"_JAVA_SR_SIGNUM": str(free[0])} if free else {}


def unicode_paths() -> dict[str, str]:
    """Return the setting under which Java spells file names as Python does."""
    utf8 = sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8"
    try:
        before = locale.setlocale(locale.LC_ALL)
        # Java asks for all categories at once, and gets ASCII if any is not installed.
        locale.setlocale(locale.LC_ALL, "")
        agreed = not utf8 or locale.nl_langinfo(locale.CODESET) == "UTF-8"
        locale.setlocale(locale.LC_ALL, before)
    except locale.Error:
        agreed = not utf8
    return {} if agreed else {"LC_ALL": "C.UTF-8"}


@contextmanager
def _environment(settings: dict[str, str]) -> Iterator[None]:
    """Set variables that Java reads as it starts, and then put them and the locale back."""
    before = {name: os.environ.get(name) for name in settings}
    language = locale.setlocale(locale.LC_ALL)
    os.environ.update(settings)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value
        locale.setlocale(locale.LC_ALL, language)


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
