"""Coordinates reach the fit and every kind of prediction."""

import pickle

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy.stats import kendalltau

import ngk

RNG = np.random.default_rng(0)
PLACES = pd.DataFrame(RNG.random((300, 2)), columns=["x", "y"])
FIELD = 2 * np.sin(7 * PLACES.x) * np.cos(6 * PLACES.y).to_numpy()
X = pd.DataFrame({"a": RNG.normal(size=300), "map": np.sin(3 * PLACES.x + PLACES.y)})
Y = X.a + FIELD + 0.4 * RNG.normal(size=300)
SEEN, NEW = slice(200), slice(200, None)


@pytest.fixture(scope="module")
def model():
    return ngk.NGKRegressor().fit(X[SEEN], Y[SEEN], coordinates=PLACES[SEEN])


def test_the_field_is_kriged_at_new_places(model):
    assert model.selected_ == ["a"]
    assert 0.1 < model.spatial_range_ < 3
    assert model.score(X[NEW], Y[NEW], coordinates=PLACES[NEW]) > 0.8
    with pytest.warns(ngk.NGKWarning, match="no coordinates"):
        unplaced = model.predict_interval(X[NEW])
    placed = model.predict_interval(X[NEW], coordinates=PLACES[NEW])
    assert np.diff(placed).mean() < 0.6 * np.diff(unplaced).mean()


def test_any_container_and_a_pickle_give_the_same_predictions(model):
    expected = model.predict(X, coordinates=PLACES)
    for places in (PLACES.to_numpy(), PLACES.to_numpy().tolist(), pl.from_pandas(PLACES)):
        found = pickle.loads(pickle.dumps(model)).predict(X, coordinates=places)
        np.testing.assert_array_equal(found, expected)


def test_classes_and_survival_times_take_coordinates():
    times = np.random.default_rng(1).exponential(np.exp(-Y))
    survival = pd.DataFrame({"event": True, "time": times})
    of_true_risks = (1 - kendalltau(Y[NEW], times[NEW])[0]) / 2
    cases = (ngk.NGKClassifier, Y > 0, 0.75), (ngk.NGKSurvival, survival, of_true_risks - 0.03)
    for kind, y, least in cases:
        fit = kind().fit(X[SEEN], y[SEEN], coordinates=PLACES[SEEN])
        without = kind().fit(X[SEEN], y[SEEN]).score(X[NEW], y[NEW])
        assert fit.score(X[NEW], y[NEW], coordinates=PLACES[NEW]) > least > without


def test_resampling_takes_coordinates():
    found = ngk.resample(X[:100], Y[:100], coordinates=PLACES[:100], replicates=4)
    assert found.frequencies["a"] == 1


def test_the_plot_maps_the_field(model):
    assert model.plot("field").axes[0].get_xlabel() == "first coordinate"
    plt.close("all")


def test_bad_coordinates_are_named():
    with pytest.raises(ValueError, match="two columns"):
        ngk.NGKRegressor().fit(X, Y, coordinates=PLACES.x)
    with pytest.raises(ValueError, match="missing in row 6"):
        ngk.NGKRegressor().fit(X, Y, coordinates=PLACES.mask(PLACES.iloc[5] == PLACES))
    with pytest.raises(ValueError, match="latitude"):
        ngk.NGKRegressor(coordinate_type="degrees").fit(X, Y, coordinates=100 * PLACES)
    assert not hasattr(ngk.NGKRegressor().fit(X[["a"]], Y), "spatial_range_")
