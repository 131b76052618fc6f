"""One data set from a built-in design."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ngk import _bridge, _options
from ngk._fields import Fields, Floats


@dataclass(frozen=True, eq=False, repr=False)
class SimulatedData:
    """Inputs ``X``, response ``y``, its noiseless part ``f``, and the ``relevant`` columns' names.

    The columns are named x1, x2 and so on, as a fit to ``X`` names them. ``y`` is ready for
    the design's estimator: numbers, labels, or a structured array of ``event`` and ``time``.
    ``offset`` is None unless the design has one.
    """

    __module__ = "ngk"

    X: Floats
    y: NDArray[Any]
    f: Floats
    relevant: list[str]
    seed: int
    offset: Floats | None = None

    def __repr__(self) -> str:
        rows, width = self.X.shape
        return f"SimulatedData(n={rows}, p={width}, relevant={self.relevant}, seed={self.seed})"


def make_data(
    design: str,
    n: int | None = None,
    *,
    p: int | None = None,
    noise: float | None = None,
    random_state: _options.RandomState = None,
) -> SimulatedData:
    """Draw one data set from a design in ``ngk.info().designs``.

    Parameters
    ----------
    design : str
        Such as "friedman1" or "example2".
    n, p, noise : optional
        The rows, the columns and the noise's standard deviation; each design has its defaults.
    random_state : int or NumPy generator, optional
        By default a seed from NumPy's global generator.
    """
    seed = _options.fresh_seed(random_state)
    options = _options.encode(n=n, p=p, noise=noise, seed=seed)
    fields = _bridge.run("draw", {"design": _options.field("design", design)} | options)
    X = fields["x"].reshape(-1, len(fields["y"])).T
    y = _response(fields)
    return SimulatedData(X, y, fields["f"], fields["relevant"], seed, fields.get("offset"))


def _response(fields: Fields) -> NDArray[Any]:
    if "event" in fields:
        pairs = list(zip(fields["event"], fields["y"], strict=True))
        return np.array(pairs, dtype=[("event", bool), ("time", float)])
    if fields.get("classes"):
        return np.asarray(np.array(fields["classes"])[fields["y"].astype(np.intp)])
    return np.asarray(fields["y"])
