"""Finds and converts the columns of new data that a model needs."""

from collections import Counter
from collections.abc import Mapping
from typing import Any
from unicodedata import normalize

import numpy as np

from ngk._columns import is_sparse
from ngk._errors import warn
from ngk._fields import Fields
from ngk._tables import Table, fields_of

_MOST_NAMED = 8
_MOST_SOUGHT = 8  # For so few names, a search is quicker than a table of all.


def from_records(X: Any) -> Any:
    """Return a dict of columns, one record or a list of records as a frame, and all else as is."""
    listed = isinstance(X, list | tuple) and len(X) > 0 and isinstance(X[0], Mapping)
    if not listed and (not isinstance(X, Mapping) or is_sparse(X)):
        return X
    import pandas as pd

    if listed:
        return pd.DataFrame(list(X))
    single = all(np.ndim(value) == 0 for value in X.values())
    return pd.DataFrame([dict(X)] if single else dict(X))


def check_names(table: Table, fitted_with_names: bool, estimator: str) -> None:
    """Give scikit-learn's warnings, in its words, when only one side has names."""
    if table.has_feature_names and not fitted_with_names:
        message = f"X has feature names, but {estimator} was fitted without feature names"
        warn([message], UserWarning)
    elif fitted_with_names and not table.has_feature_names:
        message = (
            f"X does not have valid feature names, but {estimator} was fitted with feature names"
        )
        warn([message], UserWarning)


def positions(table: Table, model: Fields, wanted: list[str], estimator: str) -> list[int]:
    """Find some training columns: by name if both sides have names, or else in order."""
    return _indices(_matched_names(table, model, wanted, estimator), wanted)


def fields(
    table: Table, model: Fields, wanted: list[str], estimator: str, lenient: bool = False
) -> Fields:
    """Return the fields of ``data.`` for some training columns, and the optional ones at hand."""
    names = _matched_names(table, model, wanted, estimator)
    found = zip(wanted, _indices(names, wanted), strict=True)
    columns = {name: table.column(here, name, lenient) for name, here in found}
    optional = _found_once(names, [one for one in model.get("optional", []) if one not in columns])
    plain, block = table.plain_numbers(list(optional))
    for here in sorted(optional.keys() - set(plain)):
        if column := table.usable_column(here):
            columns[optional[here]] = column
    sent = [*columns, *(optional[here] for here in plain)]
    return fields_of(list(columns.values()), table.rows, block) | {"names": sent}


def _matched_names(table: Table, model: Fields, wanted: list[str], estimator: str) -> list[str]:
    """Return the name by which the model knows each of the table's columns."""
    names: list[str] = model["columns.names"]
    if table.names is not None and table.names != names:
        given = _respelled(table.names, wanted)
        counts = Counter(given)
        missing = [name for name in wanted if counts[name] == 0]
        # An array's columns are x1, x2 and so on, which a frame may or may not mean.
        recognised = not missing and (table.width != len(names) or counts.keys() == set(names))
        if recognised or model["columns.named"][0]:
            _check_found(missing, [name for name in wanted if counts[name] > 1])
            return given
    if table.width != len(names):
        raise ValueError(
            f"X has {table.width} features, but {estimator} is expecting {len(names)} features "
            "as input."
        )
    return names


def _found_once(names: list[str], sought: list[str]) -> dict[int, str]:
    """Return the sought names by their positions. One that occurs twice is not found."""
    if not sought:
        return {}
    known = set(sought)
    found = {j: name for j, name in enumerate(_respelled(names, sought)) if name in known}
    counts = Counter(found.values())
    return {j: name for j, name in found.items() if counts[name] == 1}


def _respelled(names: list[str], wanted: list[str]) -> list[str]:
    """Spell accents as the model does, where a name is otherwise absent: é has two forms."""
    absent = {normalize("NFC", name): name for name in set(wanted).difference(names)}
    return [absent.get(normalize("NFC", name), name) for name in names] if absent else names


def _indices(names: list[str], wanted: list[str]) -> list[int]:
    if len(wanted) <= _MOST_SOUGHT:
        return [names.index(name) for name in wanted]
    position = dict(zip(names, range(len(names)), strict=True))
    return [position[name] for name in wanted]


def _check_found(missing: list[str], repeated: list[str]) -> None:
    if missing:
        more = f" and {len(missing) - _MOST_NAMED} more" if len(missing) > _MOST_NAMED else ""
        raise ValueError(
            f"The new data are missing the column {', '.join(map(repr, missing[:_MOST_NAMED]))}"
            f"{more}. Add every column that the model uses."
        )
    if repeated:
        raise ValueError(f"Duplicate column name '{repeated[0]}'. Keep one of them.")
