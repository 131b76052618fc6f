"""A survival curve that can be called, as scikit-survival's metrics expect."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ngk._fields import Floats
from ngk._rows import durations


@dataclass(frozen=True, eq=False)
class StepFunction:
    """The probability ``y`` of no event from each of the times ``x`` on, and 1 before the first."""

    x: NDArray[Any]
    y: Floats

    @property
    def domain(self) -> tuple[Any, Any]:
        """The start and the end of follow-up."""
        return min(self.x[0], 0 * self.x[0]), self.x[-1]

    def __call__(self, times: ArrayLike) -> Any:
        """Return the probability of outlasting one time, or each of several."""
        if bool(durations(times, "times").unit.seconds) != (self.x.dtype.kind == "m"):
            raise TypeError("times must be durations if, and only if, the fit's times were.")
        asked = np.asarray(times, dtype=self.x.dtype)
        start, end = self.domain
        if not np.all((asked >= start) & (asked <= end)):
            raise ValueError(f"times must lie within the follow-up, from {start} to {end}.")
        return np.append(1.0, self.y)[np.searchsorted(self.x, asked, side="right")]
