"""A progress bar on standard error."""

import sys
import time

_WIDTH = 30
_QUIET_SECONDS = 2.0


class ProgressBar:
    """A bar that is always shown, never shown, or for None shown for long interactive work."""

    def __init__(self, label: str, wanted: bool | None) -> None:
        if wanted not in (None, True, False):
            raise TypeError(f"progress must be True, False or None, not {wanted!r}.")
        self._label = label
        self._enabled = _interactive() if wanted is None else wanted
        self._due = time.monotonic() + (_QUIET_SECONDS if wanted is None else 0)
        self._drawn = ""

    def update(self, share: float) -> None:
        """Show the share of the work that is done."""
        if self._enabled and time.monotonic() >= self._due:
            line = f"\rngk {self._label} [{'#' * int(share * _WIDTH):{_WIDTH}}] {share:4.0%}"
            if line != self._drawn:
                self._drawn = line
                print(line, end="", file=sys.stderr, flush=True)

    def __enter__(self) -> "ProgressBar":
        return self

    def __exit__(self, failure: type[BaseException] | None, *details: object) -> None:
        if failure is None:
            self.update(1)
        if self._drawn:
            print(file=sys.stderr)


def _interactive() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
