"""What was released keeps working."""

import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn.base import BaseEstimator, clone

import ngk
import release

RELEASED = Path(__file__).with_name("released")

pytestmark = pytest.mark.filterwarnings("ignore:Trying to unpickle estimator")


def still_serves(old, new):
    """Whether every call that suited the old parameters means the same with the new ones."""
    if old is None or new is None:
        return old == new
    positional = [one for one in old if one.startswith("POSITIONAL")]
    optional = all("=" in one or one.startswith("VAR_") for one in set(new) - set(old))
    return set(old) <= set(new) and new[: len(positional)] == positional and optional


@pytest.mark.parametrize(
    "file", sorted(RELEASED.glob("*/interface.json")), ids=lambda f: f.parts[-2]
)
def test_no_released_name_is_removed_or_changed(file):
    old, new = json.loads(file.read_text()), release.interface()
    assert [name for name in old if name not in new] == []
    assert [name for name in old if not still_serves(old[name], new[name])] == []


@pytest.mark.parametrize(
    ("function", "serves"),
    [
        (lambda X, level=1, more=None, *, ax=None, new=None: 0, True),
        (lambda X, more=None, level=1, *, ax=None: 0, False),
        (lambda X, level=2, *, ax=None: 0, False),
        (lambda X, *, level=1, ax=None: 0, False),
        (lambda X, level=1, *, ax=None, needed: 0, False),
        (lambda X, level=1: 0, False),
    ],
)
def test_only_optional_additions_count_as_compatible(function, serves):
    old = release.parameters(lambda X, level=1, *, ax=None: 0)
    assert still_serves(old, release.parameters(function)) == serves


def assert_holds(actual, expected, name=""):
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_holds(actual[key], value, f"{name}.{key}")
    elif np.asarray(expected).dtype.kind == "f":
        np.testing.assert_allclose(actual, expected, rtol=1e-7, atol=1e-9, err_msg=name)
    else:
        np.testing.assert_equal(actual, expected, err_msg=name)


@pytest.mark.parametrize(
    "file", sorted(RELEASED.glob("*/*.pickle")), ids=lambda f: f"{f.parts[-2]}-{f.stem}"
)
def test_a_released_pickle_opens_whole(file, tmp_path):
    saved, contents, answers = pickle.loads(file.read_bytes())[:3]
    assert_holds(release.contents(saved), contents)
    assert repr(saved)
    if hasattr(saved, "plot"):
        assert saved.plot().axes
    if isinstance(saved, BaseEstimator):
        new, rows = release.new_rows(file.stem)
        assert_holds(release.answers(saved, new, rows), answers)
        assert saved.feature_importances_.sum() == pytest.approx(1)
        assert saved.selected_[0] in saved._repr_html_()
        assert clone(saved).get_params() == saved.get_params()
        saved.save(tmp_path / "model.json")
        loaded = ngk.load(tmp_path / "model.json")
        rows = release.without_strata(rows)
        np.testing.assert_equal(loaded.predict(new, **rows), saved.predict(new, **rows))


@pytest.mark.parametrize("file", sorted(RELEASED.glob("format-3/*.pickle")), ids=lambda f: f.stem)
def test_the_summaries_of_a_released_model_keep_their_layout(file):
    saved, _, _, layouts = pickle.loads(file.read_bytes())
    summaries = release.summaries(saved, *release.new_rows(file.stem))
    for name, layout in layouts.items():
        summary = summaries[name]
        if isinstance(summary, pd.DataFrame):
            assert set(layout) <= set(summary.columns), name
            summary = summary.select_dtypes("number").dropna(axis=1, how="all")
            summary = summary.drop(columns=["at", "reference"], errors="ignore")
        else:
            assert summary.shape == layout, name
        assert np.isfinite(np.asarray(summary, float)).all(), name


def test_an_argument_that_is_newer_than_a_pickle_gets_its_default():
    old = ngk.LassoRegressor(n_folds=3)
    del old.criterion
    assert (
        pickle.loads(pickle.dumps(old)).get_params() == ngk.LassoRegressor(n_folds=3).get_params()
    )
