"""The solutions of each kind of model along its tuning parameter."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ngk._fields import Fields, Floats, Positions, floats, integers, matrix


@dataclass(frozen=True, eq=False)
class _Path:
    bic: Floats
    df: Floats
    rss: Floats
    criterion: Floats
    converged: NDArray[np.bool_]
    chosen: int


@dataclass(frozen=True, eq=False)
class ScalePath(_Path):
    """The garrote's path: ``scales`` is points by columns, and ``chosen`` is a point's position."""

    lambdas: Floats
    scales: Floats
    iterations: Positions
    gap: Floats


@dataclass(frozen=True, eq=False)
class CossoPath(_Path):
    """COSSO's path: ``weights`` is points by components."""

    budgets: Floats
    weights: Floats


@dataclass(frozen=True, eq=False)
class LassoPath(_Path):
    """The lasso's path: ``coefficients`` is points by terms."""

    lambdas: Floats
    coefficients: Floats
    intercepts: Floats


def scale_path(model: Fields) -> ScalePath:
    """Return the path of an NGK model."""
    return ScalePath(
        **_parts(model, "scales", "lambdas", "gap"), iterations=integers(model, "path.iterations")
    )


def cosso_path(model: Fields) -> CossoPath:
    """Return the path of a COSSO model."""
    return CossoPath(**_parts(model, "weights", "budgets"))


def lasso_path(model: Fields) -> LassoPath:
    """Return the path of a lasso model."""
    return LassoPath(**_parts(model, "coefficients", "lambdas", "intercepts"))


def _parts(model: Fields, solutions: str, *vectors: str) -> dict[str, Any]:
    return {
        **{name: floats(model, f"path.{name}") for name in ("bic", "df", "rss", "criterion")},
        **{name: floats(model, f"path.{name}") for name in vectors},
        solutions: matrix(model, f"path.{solutions}", len(model["path.bic"])),
        "converged": floats(model, "path.converged") != 0,
        "chosen": int(model["path.chosen"][0]),
    }
