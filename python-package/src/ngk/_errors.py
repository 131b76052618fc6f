"""The package's own error and warning."""

import inspect
import warnings
from collections.abc import Iterable


class JavaError(RuntimeError):
    """Java is missing, too old, or cannot be used in this process."""


class NGKWarning(UserWarning):
    """Something that the user should know about a result."""


def warn(messages: Iterable[str], category: type[Warning] = NGKWarning) -> None:
    """Raise warnings that point at the caller's line, outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith("ngk."):
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, category, stacklevel=level)
