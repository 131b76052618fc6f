"""Copies named arrays to Java and back."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ngk._fields import Fields, Floats, numbers

_SEPARATOR = "\x1f"
_PIECE = 2**20
_FEW_STRINGS = 16
_FEW_CELLS = 2**12
_SPARE_CELLS = 2**18
_LONGEST = 2**31 - 9


def arrays(jpype: Any, fields: Fields) -> Fields:
    """Return the fields as Java arrays."""
    doubles = jpype.JArray(jpype.JDouble)

    def strings(values: list[str]) -> Any:
        # One crossing for many strings, unless one of them holds the separator.
        if len(values) > _FEW_STRINGS:
            parts = jpype.JString(_SEPARATOR.join(values)).split(_SEPARATOR, -1)
            if len(parts) == len(values):
                return parts
        return jpype.JArray(jpype.JString)(values)

    makers: dict[type, Any] = {list: strings, tuple: lambda blocks: _joined(doubles, blocks)}
    return {name: makers.get(type(value), doubles)(value) for name, value in fields.items()}


def send(jpype: Any, work: Any, request: Fields) -> None:
    """Give a call its request. Large data go by column, and Java keeps those very arrays."""
    others = dict(request)
    blocks, doubles = others.pop("data.x", ()), jpype.JArray(jpype.JDouble)
    _check_room(jpype, _cells(blocks))
    if 0 < _cells(blocks) <= _SPARE_CELLS:  # One crossing is quicker than one for each column.
        work.putNumbers("data.x", doubles(np.concatenate([*_pieces(blocks)], axis=None)))
    else:
        for column in _columns(blocks):
            work.putColumn(doubles(column))
    for name, array in arrays(jpype, others).items():
        (work.putStrings if isinstance(request[name], list) else work.putNumbers)(name, array)


def receive(jpype: Any, work: Any) -> Fields:
    """Return a finished call's response."""
    join = jpype.JClass("java.lang.String").join

    def strings(array: Any) -> list[str]:
        # One crossing for the whole array, unless a string holds the separator.
        parts = str(join(_SEPARATOR, array)).split(_SEPARATOR)
        return parts if len(parts) == len(array) else [str(string) for string in array]

    response: Fields = {name: strings(work.strings(name)) for name in strings(work.stringNames())}
    for name in strings(work.numberNames()):
        response[name] = np.array(memoryview(work.numbers(name)))
    return response


def _cells(blocks: tuple[Any, ...]) -> int:
    """Count the cells, and refuse more than one Java array can hold."""
    cells = sum(math.prod(block.shape) for block in blocks)
    if cells > _LONGEST:
        raise MemoryError(
            f"X has {cells:,} cells, counting zeros, and ngk takes at most {_LONGEST:,}. Use fewer "
            "rows or columns."
        )
    return cells


def _check_room(jpype: Any, cells: int) -> None:
    """Run out of heap now if the data will, since JPype aborts on a heap that is quite full."""
    if cells > _FEW_CELLS:
        runtime = jpype.JClass("java.lang.Runtime").getRuntime()
        free = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()
        if 8 * (cells + _SPARE_CELLS) > free / 2:
            jpype.JArray(jpype.JDouble)(min(cells + _SPARE_CELLS, _LONGEST))


def _joined(doubles: Any, blocks: tuple[Any, ...]) -> Any:
    array, end = doubles(_cells(blocks)), 0
    for column in _columns(blocks):
        start, end = end, end + len(column)
        array[start:end] = column
    return array


def _columns(blocks: tuple[Any, ...]) -> Iterator[Floats]:
    return (column for piece in _pieces(blocks) for column in piece)


def _pieces(blocks: tuple[Any, ...]) -> Iterator[Floats]:
    """Convert a few columns at a time, so that Python never holds a second copy of the data."""
    for block in blocks:
        if block.ndim == 1:
            yield numbers(block)[np.newaxis]
            continue
        step = max(1, _PIECE // max(1, block.shape[1]))
        for start in range(0, block.shape[0], step):
            part = block[start : start + step]
            dense = part.toarray() if hasattr(part, "toarray") else part
            yield np.ascontiguousarray(dense, dtype=np.float64)
