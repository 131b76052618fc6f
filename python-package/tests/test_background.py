"""The columns that are not selected inform predictions, and new data may do without them."""

import warnings

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import ngk

RNG = np.random.default_rng(0)
X = pd.DataFrame(RNG.normal(size=(100, 30))).add_prefix("v")
X["site"] = RNG.choice(["north", "south", "west"], 100)
X["day"] = pd.Timestamp("2020-01-01") + pd.to_timedelta(RNG.integers(400, size=100), unit="D")
Y = 3 * X["v0"] + 0.15 * X.iloc[:, 1:30].sum(axis=1) + RNG.normal(size=100)


@pytest.fixture(scope="module")
def model():
    fitted = ngk.NGKRegressor(max_selected=1).fit(X, Y)
    assert fitted.selected_ == ["v0"]
    return fitted


def test_the_background_can_be_left_out(model, tmp_path):
    alone = ngk.NGKRegressor(max_selected=1, background=False).fit(X, Y)
    assert alone.background_share_ == 0 < model.background_share_ < 1
    np.testing.assert_array_equal(alone.predict(X), alone.predict(X[["v0"]]))
    alone.save(tmp_path / "model.json")
    assert ngk.load(tmp_path / "model.json").background is False


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.from_pandas, pa.Table.from_pandas])
def test_the_training_rows_get_their_fitted_values_in_any_order_of_columns(model, kind):
    np.testing.assert_allclose(model.predict(kind(X.iloc[:, ::-1])), model.fitted_, atol=1e-6)
    np.testing.assert_allclose(model.predict(kind(X[:1])), model.fitted_[:1], atol=1e-6)


@pytest.mark.parametrize("kind", [np.asarray, sparse.csr_array, np.ndarray.tolist])
def test_a_matrix_gives_the_background_by_position(kind):
    numbers = X.iloc[:, :30].to_numpy()
    model = ngk.NGKRegressor(kernel="linear", max_selected=1).fit(numbers, Y)
    np.testing.assert_allclose(model.predict(kind(numbers)), model.fitted_, atol=1e-6)


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("v3", np.nan),
        ("v3", np.inf),
        ("v3", -9999),
        ("v3", 1e308),
        ("v3", "text"),
        ("v3", 1j),
        ("v3", [[1, 2]] * 100),
        ("v3", pd.Timestamp("2020-01-01")),
        ("site", "unseen"),
        ("site", 2**62 + np.arange(100)),
        ("day", 1.0),
    ],
)
def test_an_unusable_column_counts_as_an_absent_one(model, name, values):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.filterwarnings("ignore", "Column 'v3' is missing in all the new rows")
        expected = model.predict_interval(X.drop(columns=name))
        np.testing.assert_allclose(model.predict_interval(X.assign(**{name: values})), expected)
        np.testing.assert_allclose(
            model.predict_interval(pd.concat([X, X[name]], axis=1)), expected
        )
    assert np.isfinite(expected).all()


def test_the_selected_columns_alone_give_wider_intervals(model):
    whole = model.predict_interval(X, interval="confidence")
    with pytest.warns(ngk.NGKWarning, match="lack 'v1'"):
        part = model.predict_interval(X[["v0"]], interval="confidence")
    assert np.diff(whole).mean() < np.diff(part).mean()


def test_a_column_that_has_lost_all_its_values_is_named(model):
    with pytest.warns(ngk.NGKWarning, match="'v3' is missing in all the new rows"):
        model.predict(X.assign(v3=np.nan))


def test_a_model_of_20000_columns_is_a_small_file(tmp_path):
    wide = np.random.default_rng(1).normal(size=(100, 20_000))
    model = ngk.NGKRegressor(kernel="linear").fit(wide, 3 * wide[:, 0] + wide[:, -1])
    model.save(tmp_path / "model.json")
    assert (tmp_path / "model.json").stat().st_size < 20e6
    np.testing.assert_allclose(model.predict(wide[:2]), model.fitted_[:2], atol=1e-6)
