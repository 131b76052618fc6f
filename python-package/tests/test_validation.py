"""Validation on new rows and by cross-validation, beside scikit-learn and scikit-survival."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit
from sklearn import metrics
from sksurv.metrics import brier_score, concordance_index_censored
from sksurv.util import Surv

import ngk


def rows(n, seed=0):
    rng = np.random.default_rng(seed)
    X = pd.DataFrame(rng.normal(size=(n, 4)), columns=list("abcd"))
    return X, (X["a"] + np.sin(2 * X["b"])).to_numpy(), rng


def test_scores_of_numbers_match_scikit_learn():
    X, f, rng = rows(500)
    y, w = f + rng.normal(0, 0.5, 500), rng.uniform(0.5, 2, 300)
    model = ngk.NGKRegressor().fit(X[:200], y[:200])
    found = model.validate(X[200:], y[200:], level=0.9)
    predicted = model.predict(X[200:])
    lower, upper = model.predict_interval(X[200:], level=0.9).T
    scores = found.scores["estimate"]
    assert scores["r2"] == pytest.approx(metrics.r2_score(y[200:], predicted))
    assert scores["rmse"] == pytest.approx(metrics.root_mean_squared_error(y[200:], predicted))
    assert scores["coverage"] == pytest.approx(np.mean((lower <= y[200:]) & (y[200:] <= upper)))
    assert scores["calibration_slope"] == pytest.approx(np.polyfit(predicted, y[200:], 1)[0])
    assert found.predictions.index.equals(X.index[200:])
    assert not found.drift["drifted"].any()
    weighted = model.validate(X[200:], y[200:], w).scores["estimate"]
    assert weighted["r2"] == pytest.approx(metrics.r2_score(y[200:], predicted, sample_weight=w))


def test_training_rows_among_the_new_ones_get_a_warning():
    X, f, rng = rows(400)
    y = np.exp(f + rng.normal(0, 0.3, 400))
    X.loc[::7, "a"] = np.nan
    model = ngk.NGKRegressor().fit(X[:200], y[:200])
    with pytest.warns(ngk.NGKWarning, match="30 of the 230 rows equal rows that the model was"):
        model.validate(X[170:], y[170:])


@pytest.mark.parametrize("factorial", [False, True])
def test_rows_that_agree_by_chance_or_by_design_get_no_warning(factorial, recwarn):
    rng = np.random.default_rng(0)
    codes = np.tile(np.arange(128), 2) if factorial else rng.integers(0, 128, 256)
    X = (codes[:, None] >> np.arange(7)) % 2
    y = rng.random(256) < 0.1 + 0.7 * X[:, 0]
    ngk.NGKClassifier().fit(X[:128], y[:128]).validate(X[128:], y[128:])
    assert not [caught for caught in recwarn if "was fitted to" in str(caught.message)]


def test_scores_of_classes_match_scikit_learn():
    X, f, rng = rows(600)
    y = rng.random(600) < expit(2 * f)
    model = ngk.NGKClassifier().fit(X[:300], y[:300])
    found = model.validate(X[300:], y[300:])
    p = model.predict_proba(X[300:])[:, 1]
    scores = found.scores["estimate"]
    assert scores["auc"] == pytest.approx(metrics.roc_auc_score(y[300:], p))
    assert scores["brier"] == pytest.approx(metrics.brier_score_loss(y[300:], p))
    assert scores["deviance"] == pytest.approx(2 * metrics.log_loss(y[300:], p))
    bins = found.calibration
    assert np.average(bins["observed"], weights=bins["count"]) == pytest.approx(y[300:].mean())
    assert found.plot().axes


def test_several_classes_have_a_column_each():
    X, f, rng = rows(300)
    y = np.array(["low", "middle", "high"])[np.digitize(f + rng.normal(size=300), [-0.7, 0.7])]
    model = ngk.NGKClassifier().fit(X[:200], y[:200])
    found = model.validate(X[200:], y[200:])
    p = model.predict_proba(X[200:])
    assert found.predictions[[f"mean_{k}" for k in model.classes_]].to_numpy() == pytest.approx(p)
    deviance = found.scores.loc["deviance", "estimate"]
    assert deviance == pytest.approx(2 * metrics.log_loss(y[200:], p))


def test_scores_of_survival_match_scikit_survival():
    X, f, rng = rows(500)
    time, limit = rng.exponential(np.exp(-f)), rng.exponential(3, 500)
    y = Surv.from_arrays(time < limit, np.minimum(time, limit))
    model = ngk.NGKSurvival().fit(X[:250], y[:250])
    new = y[250:]
    found = model.validate(X[250:], new, times=0.8)
    scores = found.scores["estimate"]
    concordance = concordance_index_censored(new["event"], new["time"], model.predict(X[250:]))[0]
    assert scores["concordance"] == pytest.approx(concordance)
    survival = 1 - found.predictions["mean"].to_numpy()
    assert scores["brier"] == pytest.approx(brier_score(new, new, survival, 0.8)[1][0])


def test_a_moved_column_has_drifted():
    X, f, rng = rows(600)
    y = f + rng.normal(0, 0.5, 600)
    model = ngk.NGKRegressor().fit(X[:300], y[:300])
    drift = model.validate(X[300:].assign(b=X["b"] + 1), y[300:]).drift
    assert list(drift.index[drift["drifted"]]) == ["b"]


def test_cross_validation_equals_fitting_each_fold():
    X, f, rng = rows(150)
    subject = np.arange(150) // 3
    y = f + rng.normal(0, 0.5, 150) + rng.normal(0, 0.5, 50)[subject]
    model = ngk.NGKRegressor().fit(X, y, subject=subject)
    found = model.validate(X, y, cv=3, subject=subject)
    folds = found.predictions["fold"].to_numpy()
    assert (folds.reshape(-1, 3).std(axis=1) == 0).all()
    held = folds == 1
    refit = ngk.NGKRegressor().fit(X[~held], y[~held], subject=subject[~held])
    assert found.predictions["mean"][held].to_numpy() == pytest.approx(refit.predict(X[held]))
    assert found.selection[["a", "b"]].tolist() == pytest.approx([1, 1])
    with pytest.raises(ValueError, match="50 subjects"):
        model.validate(X, y, cv=51, subject=subject)
    with pytest.raises(ValueError, match="was given subject"):
        model.validate(X, y, cv=3)


def test_a_series_is_predicted_from_its_past():
    X, f, rng = rows(200)
    y, days = f + rng.normal(0, 0.5, 200), np.arange(200)
    found = ngk.NGKRegressor().fit(X, y, serial=days).validate(X, y, cv=3, serial=days)
    assert found.predictions["fold"].tolist() == list(days[50:] // 50 - 1)
    past = ngk.NGKRegressor().fit(X[:100], y[:100], serial=days[:100])
    assert found.predictions["mean"].loc[100:149].to_numpy() == pytest.approx(
        past.predict(X[100:150])
    )


def test_cross_validation_finds_nothing_in_noise():
    rng = np.random.default_rng(1)
    X, y = rng.normal(size=(100, 2000)), rng.normal(size=100)
    found = ngk.NGKRegressor().fit(X, y).validate(X, y, cv=5)
    assert found.scores.loc["r2", "estimate"] <= 0.02
