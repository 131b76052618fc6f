"""Turns a user's own simulation design into data sets for the core."""

import inspect
import random
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from numbers import Integral
from typing import Any

import numpy as np

from ngk import _bridge, _options
from ngk._fields import Fields, numbers, under
from ngk._rows import training_data
from ngk._tables import Table

_PARTS = ("X", "y", "relevant", "f", "offset")
_DEFAULT_ROWS = 100


def drawn(design: Callable[..., Any], n: int | None, runs: int | None, seed: int) -> Fields:
    """Return the request fields for a function's data sets, one for each run's seed."""
    rows = _DEFAULT_ROWS if n is None else n
    if not isinstance(rows, Integral) or rows < 2:
        raise ValueError(f"n must be a whole number of 2 or more, not {n!r}.")
    seeds = _bridge.call("seeds", _options.encode(runs=runs, seed=seed))["seeds"]
    draw = _with_seed(design)

    def sets() -> Iterator[Any]:
        for run_seed in map(int, seeds):
            with _seeded(run_seed):
                one = draw(rows, run_seed)
            yield one

    return listed(sets())


def listed(sets: Iterable[Any]) -> Fields:
    """Return the request fields for some data sets."""
    fields: Fields = {}
    count = 0
    for count, one in enumerate(sets, start=1):
        fields |= under(f"sets.{count - 1}", _data_set(one))
    return fields | {"set_count": numbers(count)}


def _with_seed(design: Callable[..., Any]) -> Callable[[Any, int], Any]:
    """Return the design as a function of n and a seed, whether or not it takes one."""
    later = list(inspect.signature(design).parameters.values())[1:]
    for parameter in later:
        if (
            parameter.name in ("seed", "random_state")
            and parameter.kind != parameter.POSITIONAL_ONLY
        ):
            return lambda n, seed, name=parameter.name: design(n, **{name: seed})  # type: ignore[misc]
    if later and later[0].default is later[0].empty and later[0].kind < later[0].KEYWORD_ONLY:
        return design
    return lambda n, seed: design(n)


@contextmanager
def _seeded(seed: int) -> Iterator[None]:
    """Seed NumPy's and Python's global generators, and put them back afterwards."""
    numpy_state, python_state = np.random.get_state(), random.getstate()
    np.random.seed(seed)
    random.seed(seed)
    try:
        yield
    finally:
        np.random.set_state(numpy_state)
        random.setstate(python_state)


def _data_set(given: Any) -> Fields:
    if isinstance(given, tuple | list) and not hasattr(given, "X"):
        parts = dict(zip(_PARTS, given, strict=False))
    elif isinstance(given, Mapping):
        parts = dict(given)
    else:
        parts = {name: getattr(given, name, None) for name in _PARTS}
    if missing := [name for name in _PARTS[:3] if parts.get(name) is None]:
        raise ValueError(
            f"A data set of the design lacks {', '.join(missing)}. Give X, y, relevant and "
            "optionally f, as a dict or as a tuple in that order."
        )
    # Copies, because a design may fill the same arrays again for its next run.
    table = Table(parts["X"])
    fields = deepcopy(training_data(table, parts["y"], offset=parts.get("offset")))
    _options.check_positions(table.names, relevant=parts["relevant"])
    fields["relevant"] = _options.field("relevant", parts["relevant"])
    return fields if parts.get("f") is None else fields | {"f": numbers(parts["f"]).copy()}
