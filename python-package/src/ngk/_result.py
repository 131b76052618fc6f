"""What the results of the package's functions share."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ngk import _bridge, _options
from ngk._fields import Fields, under

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Summary(str):
    """A report of several lines, which a prompt or a notebook shows as it prints."""

    def __repr__(self) -> str:
        return str(self)


def summary_of(fields: Fields) -> Summary:
    """Return the report that the core wrote into a response."""
    return Summary(fields["text.summary"][0].rstrip())


def plot_of(
    operation: str, result: Fields, kind: str | None = None, ax: Axes | None = None
) -> Figure:
    """Draw what an operation returned."""
    from ngk._plots import figures

    request = under("result", result) | {"of": [operation]} | _options.plot_kind(kind)
    return figures.figure(_bridge.call("plot", request), ax)


class Result:
    """A response of the core, kept whole. It holds no Java reference."""

    def __init__(self, fields: Fields) -> None:
        self._fields = fields

    def summary(self) -> str:
        """Return a report of several lines."""
        return summary_of(self._fields)

    def __repr__(self) -> str:
        return str(self.summary())


class StudyResult(Result):
    """The result of many replicates."""

    @property
    def names(self) -> list[str]:
        """The names of the columns."""
        return list(self._fields["names"])

    @property
    def seed(self) -> int:
        """The ``random_state`` that gives this result again."""
        return int(self._fields["options.seed"][0])

    @property
    def failures(self) -> dict[str, int]:
        """How many replicates failed, for each cause."""
        counts = map(int, self._fields["failures.counts"])
        return dict(zip(self._fields["failures.causes"], counts, strict=True))

    def summary(self) -> str:
        """Return a report of several lines."""
        return Summary(f"{super().summary()}\nSeed {self.seed}")
