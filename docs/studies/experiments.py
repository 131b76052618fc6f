"""Select the factors of screening experiments, which have few runs and several large effects."""

import itertools
from collections.abc import Callable, Iterable, Sequence

import numpy as np
from report import Rows, later_seeds, means, table
from scipy.linalg import hadamard

import ngk

Random = np.random.Generator
# The columns, the mean of the response, and the factors on which it depends.
Experiment = tuple[np.ndarray, np.ndarray, Sequence[int]]


def _plackett_burman(prime: int) -> np.ndarray:
    """Return the design of prime + 1 runs, from the quadratic residues (Paley's construction)."""
    first = np.where(np.isin(np.arange(prime), np.arange(prime) ** 2 % prime), 1.0, -1.0)
    return np.array([*(np.roll(first, shift) for shift in range(prime)), -np.ones(prime)])


def _definitive(prime: int) -> np.ndarray:
    """Return the definitive screening design of prime + 1 factors: a folded conference matrix."""
    core = _plackett_burman(prime)[:-1] - np.eye(prime)
    edge = np.ones((1, prime))
    half = np.block([[np.zeros((1, 1)), edge], [-edge.T, core]])
    return np.vstack([half, -half, np.zeros(prime + 1)])


def _fraction(base: int, generators: Iterable[Sequence[int]]) -> np.ndarray:
    full = np.array(list(itertools.product([-1.0, 1.0], repeat=base)))
    return np.column_stack([full, *(full[:, list(word)].prod(axis=1) for word in generators)])


def _effects(
    X: np.ndarray, lines: Sequence[float], pair: float = 0, square: float = 0
) -> Callable[[Random], Experiment]:
    """Return a design with lines in random factors, the first two's product and a square."""

    def draw(rng: Random) -> Experiment:
        active = rng.choice(X.shape[1], len(lines), replace=False)
        mean = X[:, active] @ (rng.choice([-1, 1], len(lines)) * lines)
        if len(lines):
            mean += pair * X[:, active[0]] * X[:, active[1]] + square * X[:, active[-1]] ** 2
        return X, mean, active

    return draw


_EIGHT_IN_SIXTEEN = _fraction(4, itertools.combinations(range(4), 3))
DESIGNS = {
    "Plackett-Burman 12 × 11, four effects": _effects(_plackett_burman(11), [4, 3, 2.5, 2]),
    "Plackett-Burman 12 × 11, five": _effects(_plackett_burman(11), [10, 8, 6, 5, 4]),
    "Plackett-Burman 12 × 11, three and a pair": _effects(_plackett_burman(11), [4, 3, 3], 3),
    "Plackett-Burman 20 × 19, eight": _effects(_plackett_burman(19), [3] * 8),
    "Plackett-Burman 20 × 19, eight huge": _effects(_plackett_burman(19), [100] * 8),
    "Saturated fraction 16 × 15, six": _effects(hadamard(16)[:, 1:].astype(float), [3] * 6),
    "Resolution IV 16 × 8, four and a pair": _effects(_EIGHT_IN_SIXTEEN, [3, 3, 2, 2], 2),
    "Definitive 17 × 8, four, a pair, a square": _effects(_definitive(7), [4, 3, 3, 2], 3, 4),
    "Definitive 25 × 12, seven": _effects(_definitive(11), [2] * 7),
    "Plackett-Burman 12 × 11, none": _effects(_plackett_burman(11), []),
    "Plackett-Burman 20 × 19, none": _effects(_plackett_burman(19), []),
    "Resolution IV 16 × 8, none": _effects(_EIGHT_IN_SIXTEEN, []),
    "Definitive 17 × 8, none": _effects(_definitive(7), []),
}


def judged(design: Callable[[Random], Experiment], seed: int) -> list[float]:
    """Return the share of active factors selected, the others selected, and whether any was."""
    rng = np.random.default_rng(seed)
    X, mean, active = design(rng)
    chosen = ngk.NGKRegressor().fit(X, mean + rng.normal(size=len(X))).get_support()
    found = chosen[active].sum()
    return [found / max(1, len(active)), chosen.sum() - found, chosen.any()]


def experiments() -> None:
    """Measure power and false selections. The effects are in standard deviations of the noise."""
    rows: Rows = (
        [name, *means(judged(design, seed) for seed in later_seeds(200))]
        for name, design in DESIGNS.items()
    )
    table("Screening experiments", ["Design", "Power", "False factors", "Any selected"], rows)
