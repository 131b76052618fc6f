"""Absolute effects, rows' effects, mixtures, surveys and matched sets reach Python whole."""

import pickle

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import polars as pl
import pytest

import ngk

RNG = np.random.default_rng(0)
X = pd.DataFrame(RNG.normal(size=(400, 4)), 1000 + np.arange(400), ["a", "b", "c", "d"])
X["arm"] = RNG.choice(["control", "drug"], 400)
EFFECT = 0.6 + X.b
ETA = 0.7 * X.a + (X.arm == "drug") * EFFECT
Y = ETA + RNG.normal(size=400)
DAYS = pd.to_timedelta(100 * RNG.exponential(np.exp(-ETA)), unit="D")
TIMES = pd.to_timedelta([30, 90], unit="D")


@pytest.fixture(scope="module")
def model():
    return ngk.NGKRegressor(forced=["arm"]).fit(X, Y)


@pytest.fixture(scope="module")
def survival():
    y = pd.DataFrame({"event": True, "time": DAYS}, X.index)
    return ngk.NGKSurvival(forced=["arm"]).fit(X, y)


def test_rows_effects_are_indexed_by_row_and_follow_the_modifier(model):
    probabilities = model.modifiers("arm").probability
    assert probabilities.index[0] == "b"
    assert probabilities.b > 0.99 > 0.2 > probabilities.a
    found = model.row_effects("arm", X)
    assert list(found) == ["estimate", "standard_error", "lower", "upper"]
    assert np.sqrt(np.mean((found.estimate - EFFECT) ** 2)) < 0.3
    pd.testing.assert_frame_equal(model.row_effects(4), found.reset_index(drop=True))
    assert model.row_effects("arm", X[:0]).empty


def test_classes_keep_their_own_labels():
    fit = ngk.NGKClassifier(forced=["arm"]).fit(X, np.digitize(Y, [-0.5, 1]) * 10)
    found = fit.row_effects("arm", X[:2], scale="response")
    assert found.index.tolist() == [(row, k) for row in (1000, 1001) for k in (0, 10, 20)]
    np.testing.assert_allclose(found.estimate.groupby(level=0).sum(), 0, atol=1e-9)


def test_effects_on_survival_keep_the_type_of_the_times(survival):
    table = survival.contrast("arm", times=TIMES)
    assert table.time.tolist() == TIMES.tolist()
    truth = [np.exp(-np.outer(np.exp(0.7 * X.a + arm * EFFECT), [0.3, 0.9])) for arm in (1, 0)]
    assert all(abs(table.estimate - (truth[0] - truth[1]).mean(axis=0)) < 3 * table.standard_error)
    rows = survival.row_effects("arm", times=TIMES)
    np.testing.assert_allclose(rows.estimate.groupby(level="time").mean(), table.estimate)
    with pytest.raises(ValueError, match="beyond the longest follow-up"):
        survival.contrast("arm", times=[pd.Timedelta(days=90_000)])


def test_a_restricted_mean_of_durations_is_a_duration(survival):
    found = survival.contrast("arm", times=TIMES[1:], scale="restricted_mean").iloc[0]
    risks = [np.exp(0.7 * X.a + arm * EFFECT) / 100 for arm in (1, 0)]
    days = np.subtract(*(np.mean(-np.expm1(-90 * risk) / risk) for risk in risks))
    assert found.lower < pd.Timedelta(days=days) < found.upper


def test_a_patients_band_holds_the_curve_and_matches_the_draws(survival):
    curves = survival.predict_survival(X[:3], TIMES)
    band = survival.predict_interval(X[:3], 0.9, times=TIMES)
    assert np.all((band[..., 0] < curves) & (curves < band[..., 1]))
    draws = survival.draws(X[:3], 2000, 1, times=TIMES)
    limits = np.moveaxis(np.quantile(draws, [0.05, 0.95], axis=0), 0, -1)
    assert np.all(abs(limits - band) < 0.15 * np.diff(band))
    assert survival.predict_interval(X[:3]).shape == (3, 2)


def test_a_mixture_is_labelled_by_its_name_and_quantiles(model):
    mixture = {"metals": ["a", "b", "c"]}
    usual = model.contrast(mixture).iloc[0]
    assert (usual["at"], usual.reference) == ("quantile 0.75", "quantile 0.25")
    table = model.contrast(mixture, at=[0.25, 0.5, 0.75], reference=0.5, quantiles=True)
    assert table["at"].tolist() == [0.25, 0.5, 0.75]
    assert table.estimate[1] == 0
    assert table.standard_error[1] < 1e-12
    assert table.estimate[2] - table.estimate[0] == pytest.approx(usual.estimate, abs=0.02)
    at, reference = ({"a": 0.9, "b": level, "c": 0.9} for level in (0.75, 0.25))
    one = model.contrast(at=at, reference=reference, quantiles=True).iloc[0]
    assert one.variable == "b, others at quantile 0.9"
    values = [{name: X[name].quantile(q) for name, q in side.items()} for side in (at, reference)]
    assert one.estimate == pytest.approx(
        model.contrast(at=values[0], reference=values[1]).estimate[0]
    )


def test_an_unselected_exposure_has_a_curve_around_no_effect(model):
    assert "d" not in model.selected_
    curve = model.effect("d")
    assert curve.lower.max() < curve.upper.min()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [({"variables": "a", "at": 75}, "from 0 to 1"), ({"variables": "arm"}, "has no quantiles")],
)
def test_a_bad_quantile_is_refused(model, arguments, message):
    with pytest.raises(ValueError, match=message):
        model.contrast(**arguments, quantiles=True)


def test_the_new_plots_name_their_quantities(model, survival):
    levels = {"at": [0.1, 0.5, 0.9], "reference": 0.5, "quantiles": True}
    labels = {
        "quantile": model.plot("contrasts", variables={"metals": ["a", "b"]}, **levels),
        "modifying the effect of arm": model.plot("modifiers", variables="arm"),
        "share of the rows": survival.plot("row_effects", variables="arm", times=TIMES),
        "in survival": survival.plot("contrasts", variables="arm", by=["a", "b"], times=TIMES[:1]),
    }
    for words, figure in labels.items():
        assert words in figure.axes[0].get_xlabel()
        plt.close(figure)


def test_a_design_may_be_any_frame_and_survives_a_pickle():
    columns = {"stratum": np.arange(400) // 100, "cluster": np.arange(400) // 10 % 10}
    weights = RNG.uniform(1, 5, 400)
    tables = [
        pickle.loads(pickle.dumps(ngk.NGKRegressor().fit(X, Y, weights, design=design))).contrast()
        for design in (columns, pd.DataFrame(columns, X.index), pl.DataFrame(columns))
    ]
    assert tables[0].equals(tables[1])
    assert tables[0].equals(tables[2])
    with pytest.raises(ValueError, match="not supported"):
        ngk.NGKRegressor().fit(X, Y, design={"cluster": columns["cluster"], "fpc": weights})


def test_matched_pairs_are_a_logistic_regression_on_their_differences():
    from sklearn.linear_model import LogisticRegression

    pairs = X[["a", "b"]].to_numpy().reshape(200, 2, 2)
    gaps = pairs[:, 0] - pairs[:, 1]
    first = gaps[:, 0] + np.random.default_rng(1).logistic(size=200) > 0
    y = pd.DataFrame({"case": np.column_stack([first, ~first]).ravel(), "time": 1.0}, X.index)
    fit = ngk.NGKSurvival(covariates=["a", "b"]).fit(X[["a", "b"]], y, strata=np.arange(400) // 2)
    peer = LogisticRegression(C=1e8, fit_intercept=False, tol=1e-8).fit(gaps, first)
    np.testing.assert_allclose(fit.covariates_.coefficient, peer.coef_[0], atol=0.005)
