"""Designs beyond the built-in ones, each aimed at one way in which a selector can fail."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy import pi, sin
from numpy.typing import NDArray

Array = NDArray[Any]
Sampler = Callable[[np.random.Generator, tuple[int, ...]], Array]


@dataclass(frozen=True)
class Design:
    """A design whose first ``relevant`` columns matter. ``f`` takes the columns as rows."""

    about: str
    n: int
    p: int
    relevant: int
    inputs: Sampler
    f: Callable[[Array], Array]
    noise: Sampler

    def draw(self, n: int, seed: int) -> dict[str, Any]:
        """Draw one data set."""
        rng = np.random.default_rng(seed)
        x = self.inputs(rng, (n, self.p))
        f = self.f(x.T)
        return {"X": x, "y": f + self.noise(rng, (n,)), "f": f, "relevant": [*range(self.relevant)]}


def uniform(low: float, high: float) -> Sampler:
    """Return a sampler of the uniform distribution."""
    return lambda rng, shape: rng.uniform(low, high, shape)


def normal(sd: float) -> Sampler:
    """Return a sampler of the normal distribution."""
    return lambda rng, shape: rng.normal(0, sd, shape)


def _lognormal(rng: np.random.Generator, shape: tuple[int, ...]) -> Array:
    return rng.lognormal(size=shape)


def _shared_factor(rng: np.random.Generator, shape: tuple[int, ...]) -> Array:
    return np.asarray(0.8**0.5 * rng.normal(size=(shape[0], 1)) + 0.2**0.5 * rng.normal(size=shape))


def _lin_zhang(x: Array) -> Array:
    s3, s4, c4 = sin(2 * pi * x[2]), sin(2 * pi * x[3]), np.cos(2 * pi * x[3])
    wave = 0.1 * s4 + 0.2 * c4 + 0.3 * s4**2 + 0.4 * c4**3 + 0.5 * s4**3
    return np.asarray(5 * x[0] + 3 * (2 * x[1] - 1) ** 2 + 4 * s3 / (2 - s3) + 6 * wave)


DESIGNS = {
    "skewed": Design(
        "lognormal inputs",
        200,
        20,
        3,
        _lognormal,
        lambda x: 2 * np.log(x[0]) + np.sqrt(x[1] * x[2]),
        normal(0.5),
    ),
    "genotypes": Design(
        "inputs 0, 1 or 2",
        300,
        100,
        4,
        lambda rng, shape: rng.binomial(2, 0.3, shape),
        lambda x: x[0] * x[1] + (x[2] == 1) + 0.7 * x[3],
        normal(1),
    ),
    "parity": Design(
        "product of three signs",
        200,
        30,
        3,
        lambda rng, shape: rng.choice([-1, 1], shape),
        lambda x: x[0] * x[1] * x[2],
        normal(0.7),
    ),
    "heavy": Design(
        "t noise, 2 df",
        200,
        20,
        3,
        uniform(-1, 1),
        lambda x: 3 * sin(pi * x[0]) + 6 * x[1] * x[2],
        lambda rng, shape: rng.standard_t(2, shape),
    ),
    "skewed noise": Design(
        "lognormal inputs and noise, no signal",
        100,
        20,
        0,
        _lognormal,
        lambda x: 0 * x[0],
        _lognormal,
    ),
    "rapid": Design(
        "four and two periods",
        200,
        20,
        3,
        uniform(0, 1),
        lambda x: sin(8 * pi * x[0]) + np.cos(4 * pi * x[1]) + 1.5 * x[2],
        normal(0.3),
    ),
    "checker": Design(
        "product of two waves",
        300,
        20,
        2,
        uniform(0, 1),
        lambda x: 2 * sin(3 * pi * x[0]) * sin(4 * pi * x[1]),
        normal(0.5),
    ),
    "steps": Design(
        "jumps",
        200,
        20,
        3,
        uniform(0, 1),
        lambda x: 2.0 * (x[0] > 0.5) + 2.0 * (x[1] > 0.3) * (x[2] > 0.5),
        normal(0.5),
    ),
    "many": Design(
        "12 effects",
        300,
        50,
        12,
        uniform(-1, 1),
        lambda x: (x[:4] + 2 * x[4:8] ** 2 + sin(pi * x[8:12])).sum(axis=0),
        normal(0.5),
    ),
    "collinear": Design(
        "all correlations 0.8",
        200,
        50,
        4,
        _shared_factor,
        lambda x: x[0] * x[1] + 1.5 * abs(x[2]) + x[3],
        normal(0.7),
    ),
    "additive": Design(
        "Lin and Zhang's four curves", 100, 10, 4, uniform(0, 1), _lin_zhang, normal(1.32)
    ),
    "peaks": Design(
        "product of four kinks, the last one slight",
        200,
        20,
        4,
        uniform(0, 1),
        lambda x: np.prod([(abs(4 * x[j] - 2) + j / 2) / (1 + j / 2) for j in range(4)], axis=0),
        normal(0.25),
    ),
    "weak": Design(
        "signal explains 23% of the variance",
        500,
        20,
        4,
        normal(1),
        lambda x: 0.3 * x[0] + 0.25 * x[1] ** 2 + 0.3 * x[2] * x[3],
        normal(1),
    ),
}
