"""Turns Python's arguments into options. Their values are checked in Java."""

import os
from collections.abc import Iterable, Iterator, Mapping, Set
from numbers import Integral, Real
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from ngk import _bridge, _limits
from ngk._errors import warn
from ngk._fields import Fields, integers, nested, numbers, split, under
from ngk._rows import durations

RandomState: TypeAlias = int | np.random.RandomState | np.random.Generator | None
Columns: TypeAlias = str | int | Iterable[str] | Iterable[int]
FilePath: TypeAlias = str | os.PathLike[str]

_FLAGS = ("approximate", "interactions", "background", "population", "quantiles", "pooled")
_SEQUENCES = ("lambdas", "budgets", "covariates", "forced", "random_slopes")
_REALS = ("rho", "lambda0", "tolerance", "fdr", "quantile")
_SEED_LIMIT = 2**31 - 1


def encode(*, n_jobs: int | None = None, seed: int | None = None, **given: Any) -> Fields:
    """Return the options that are not None, as the fields of a request."""
    fields: Fields = {}
    for name, value in given.items():
        if value is not None:
            special = {"groups": _groups, "times": _horizons, "monotone": _signs}.get(name)
            fields |= special(value) if special else {name: field(name, value)}
    if n_jobs is not None and _whole("n_jobs", n_jobs) != -1:
        if n_jobs == 0:
            raise ValueError("n_jobs must not be 0. Use a count of threads, or -1 for all cores.")
        spared = max(1, _limits.cores() + 1 + n_jobs)
        fields["threads"] = numbers(n_jobs if n_jobs > 0 else spared)
    if seed is not None:
        fields["seed"] = [str(seed)]  # A double would round a 64-bit seed.
    return under("options", fields)


def decode(model: Fields) -> dict[str, Any]:
    """Return the estimator parameters that a saved model was fitted with."""
    options = nested(model, "options")
    parameters: dict[str, Any] = {"random_state": int(options.pop("seed")[0])}
    for name, field_ in options.items():
        real = name in (*_REALS, "lambdas", "budgets")
        kind = str if isinstance(field_, list) else float if real else int
        values: list[Any] = [kind(value) for value in field_]
        if name == "groups.columns":
            members = split(values, integers(options, "groups.sizes"))
            parameters["groups"] = dict(zip(options["groups.names"], members, strict=True))
        elif name.startswith("monotone."):
            parameters.setdefault("monotone", {})[name.removeprefix("monotone.")] = values[0]
        elif name in _SEQUENCES:
            parameters[name] = values
        elif "." not in name:
            parameters[name] = bool(values[0]) if name in _FLAGS and kind is int else values[0]
    return parameters


def field(name: str, value: Any) -> Any:
    """Return a string, a number or a collection of either as a field."""
    values = listed(value)
    if values and all(isinstance(item, str) for item in values):
        return [str(item) for item in values]
    if any(isinstance(item, bool | np.bool_) for item in values):
        if name not in _FLAGS:
            raise TypeError(f"{name} does not take True or False.")
    elif not all(isinstance(item, Real) for item in values) or isinstance(value, Mapping):
        raise TypeError(f"{name} must hold only strings or only numbers, not {value!r:.80}.")
    return numbers(values)


def plot_kind(kind: str | None) -> Fields:
    """Return the field that asks for a kind of plot, or none for the default."""
    return {} if kind is None else {"kind": [str(kind)]}


def column_names(argument: str, columns: Columns, names: list[str]) -> list[str]:
    """Return the names of columns that are given by name or by position."""
    given = field(argument, columns)
    if isinstance(given, list):
        return given
    check_positions(names, **{argument: given})
    for position in given:
        if position not in range(len(names)):
            raise ValueError(
                f"{argument} holds {position:g}, but positions run from 0 to {len(names) - 1}."
            )
    return [names[int(position)] for position in given]


def check_positions(names: list[str] | None, **arguments: Any) -> None:
    """Warn where a number, which is read as a position, is also the label of another column."""
    for argument, value in arguments.items():
        sets = value.values() if isinstance(value, Mapping) else [value]
        # An iterator would be used up by looking.
        given = [j for one in sets if not isinstance(one, Iterator) for j in listed(one)]
        labels = {f"{j:.0f}" for j in given if isinstance(j, Real)}
        clashes = [name for j, name in enumerate(names or ()) if name in labels and name != str(j)]
        if clashes:
            warn(
                [
                    f"{argument} holds {clashes[0]}, which is read as a position, but a column at "
                    f"another position has that label. Name columns as text, as in '{clashes[0]}'."
                ]
            )


def file_name(path: FilePath) -> str:
    """Return an absolute path, because Java does not follow Python's working directory."""
    return str(Path(path).expanduser().absolute())


def seed_of(random_state: RandomState) -> int | None:
    """Return an integer unchanged, or one that is drawn from a generator."""
    if isinstance(random_state, np.random.RandomState):
        return int(random_state.randint(_SEED_LIMIT))
    if isinstance(random_state, np.random.Generator):
        return int(random_state.integers(_SEED_LIMIT))
    if random_state is not None and not -(2**63) <= _whole("random_state", random_state) < 2**63:
        raise ValueError(f"random_state must fit in a signed 64-bit integer, not {random_state}.")
    return None if random_state is None else int(random_state)


def fresh_seed(random_state: RandomState, checkpoint: FilePath | None = None) -> int:
    """Return the user's seed, else that of the run being resumed, else one from NumPy."""
    seed = seed_of(random_state)
    if seed is None and checkpoint is not None:
        saved = _bridge.call("checkpoint_seed", {"options.checkpoint": [file_name(checkpoint)]})
        seed = int(saved["seed"][0]) if saved["seed"] else None
    return int(np.random.randint(_SEED_LIMIT)) if seed is None else seed


def _whole(name: str, value: Any) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}.")
    return int(value)


def listed(value: Any) -> list[Any]:
    """Return one value or a collection of them as a list."""
    if isinstance(value, np.ndarray):
        return list(np.atleast_1d(value))
    if isinstance(value, Set):
        return sorted(value, key=str)
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _horizons(times: Any) -> Fields:
    column = durations(times, "times")
    return {"times": numbers(column.values), "times.unit": numbers(column.unit.seconds)}


def _signs(signs: Any) -> Fields:
    if not isinstance(signs, Mapping) or not all(isinstance(name, str) for name in signs):
        raise TypeError(
            "monotone must map the names of columns to 1 or -1, as {'income': -1}. An array's "
            "columns are named x1, x2 and so on."
        )
    return {f"monotone.{name}": field("monotone", sign) for name, sign in signs.items()}


def _groups(groups: Any) -> Fields:
    if not isinstance(groups, Mapping):
        raise TypeError("groups must map each group's name to its columns, as {'a': ['x1', 'x2']}.")
    members = [listed(columns) for columns in groups.values()]
    return {
        "groups.names": [str(name) for name in groups],
        "groups.sizes": numbers([len(columns) for columns in members]),
        "groups.columns": field("groups", [column for columns in members for column in columns]),
    }
