import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm
from sklearn.base import clone
from sklearn.exceptions import NotFittedError

import ngk


def test_the_views_of_the_selection_agree(model):
    assert model.selected_ == ["a", "b", "site"] == list(model.get_feature_names_out())
    assert list(model.get_support()) == list(model.scales_ > 0) == [True, True, False, False, True]
    assert sorted(model.importance_.index) == model.selected_
    assert model.importance_.is_monotonic_decreasing
    assert set(model.rejected_.index) <= {"c", "d"}
    assert model.path_.scales.shape == (len(model.path_.lambdas), 5)


def test_the_summary_displays_as_it_prints(model):
    summary = model.summary()
    assert isinstance(summary, str)
    assert repr(summary) == str(summary)
    assert "Selected 3: a, b, site" in summary


def test_predictions_on_the_training_rows_are_the_fitted_values(model, frame):
    np.testing.assert_allclose(model.predict(frame[0]), model.fitted_, atol=1e-8)
    np.testing.assert_allclose(model.fitted_ + model.residuals_, frame[1])


def test_a_prediction_interval_covers_new_rows_and_holds_the_confidence_interval(model, frame):
    mean, error = model.predict(frame[0], return_std=True)
    wide = model.predict_interval(frame[0], level=0.9)
    narrow = model.predict_interval(frame[0], level=0.9, interval="confidence")
    np.testing.assert_allclose(narrow.mean(axis=1), mean, atol=1e-10)
    np.testing.assert_allclose(narrow[:, 1] - mean, 1.645 * error, rtol=0.03)
    assert ((wide[:, 0] < narrow[:, 0]) & (narrow[:, 1] < wide[:, 1])).all()
    X = frame[0]
    truth = (4 * X["a"] * X["b"] + 2 * X["a"] + 2 * (X["site"] == "north")).to_numpy()
    assert 0.83 < np.diff(norm.cdf(wide, truth[:, None], 0.2)).mean() < 0.97


def test_effects_come_as_frames(model):
    curve = model.effect("a", points=7)
    assert len(curve) == 7
    assert ((curve["lower"] < curve["effect"]) & (curve["effect"] < curve["upper"])).all()
    assert model.effect("site")["effect"].idxmax() == "north"
    surface = model.effect([0, 4], points=7)["effect"].unstack()
    assert surface.shape == (7, 3)
    assert (surface.idxmax(axis=1) == "north").all()
    assert list(model.interactions().loc[0, ["first", "second"]]) == ["a", "b"]


def test_a_covariate_gets_a_coefficient_by_name_or_position(linear):
    by_name, by_position = (ngk.NGKRegressor(covariates=c).fit(*linear) for c in ("x3", [2]))
    pd.testing.assert_frame_equal(by_name.covariates_, by_position.covariates_)
    coefficient, error = by_name.covariates_.loc["x3"]
    assert abs(coefficient + 2) < 3 * error
    assert "x3" not in by_name.selected_


def test_groups_are_reported_with_their_columns(frame):
    model = ngk.NGKRegressor(groups={"pair": ["a", "b"], "idle": {"c", "d"}}).fit(*frame)
    assert model.groups_["pair"] == ["a", "b"]
    assert "pair" in model.summary()


def test_an_empty_selection_predicts_the_mean(linear):
    X, y = linear
    model = ngk.NGKRegressor(method="paper", lambdas=[1e9]).fit(X, y)
    np.testing.assert_allclose(model.predict(X[:2]), y.mean())
    assert model.importance_.empty
    assert model.interactions().empty
    with pytest.warns(ngk.NGKWarning, match="No features"):
        assert model.transform(X).shape == (50, 0)


@pytest.mark.parametrize(
    "labels",
    [["no", "yes"], [False, True], [-1, 1], [0.5, 1.5], pd.Categorical(["a", "b"], ["b", "a"])],
    ids=str,
)
def test_a_classifier_answers_in_the_users_labels(linear, labels):
    X, y = linear[0], pd.Series(labels)[(linear[1] > 0).astype(int)]
    model = ngk.NGKClassifier(kernel="linear").fit(X, y)
    assert list(model.classes_) == list(labels)
    assert (model.predict(X) == y).mean() > 0.8
    second = model.predict_proba(X)[:, 1]
    np.testing.assert_allclose(second, 1 / (1 + np.exp(-model.decision_function(X))))
    lower, upper = model.predict_interval(X).T
    assert ((lower <= second) & (second <= upper)).all()


def test_the_comparators_report_their_terms(frame, linear):
    cosso = ngk.COSSORegressor(interactions=True).fit(*frame)
    assert cosso.weights_[cosso.components_.index("a:b")] > 0
    assert cosso.path_.budgets[cosso.path_.chosen] == cosso.budget_
    lasso = ngk.LassoRegressor().fit(*linear)
    np.testing.assert_allclose(lasso.predict(linear[0]), linear[0] @ lasso.coef_ + lasso.intercept_)
    assert lasso.path_.lambdas[lasso.path_.chosen] == lasso.lambda_


def test_the_seed_is_zero_unless_it_is_given(linear):
    default = ngk.LassoRegressor().fit(*linear)
    zero, large = (clone(default).set_params(random_state=s).fit(*linear) for s in (0, 2**62 + 1))
    assert (default.seed_, large.seed_) == (0, 2**62 + 1)
    np.testing.assert_array_equal(default.path_.criterion, zero.path_.criterion)
    assert not np.array_equal(default.path_.criterion, large.path_.criterion)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("kernel", "rbf"),
        ("kernel", 3),
        ("rho", "big"),
        ("rho", {"a": 1}),
        ("screen", True),
        ("max_selected", 1.5),
        ("lambdas", []),
        ("covariates", ["x1", 2]),
        ("covariates", [9]),
        ("groups", [[0, 1]]),
        ("n_jobs", 0),
        ("n_jobs", "all"),
        ("random_state", 0.5),
        ("random_state", 2**64),
        ("progress", "yes"),
    ],
)
def test_a_bad_option_is_named(linear, name, value):
    with pytest.raises((TypeError, ValueError), match=name):
        ngk.NGKRegressor(**{name: value}).fit(*linear)


def test_a_warning_points_at_the_users_line(linear):
    with pytest.warns(ngk.NGKWarning, match="constant column 'x6'") as caught:
        model = ngk.NGKRegressor().fit(np.c_[linear[0], np.ones(50)], linear[1])
    assert caught[0].filename == __file__
    assert model.scales_[5] == 0


def test_an_unfitted_model_says_so():
    with pytest.raises(NotFittedError):
        ngk.NGKRegressor().summary()


def test_progress_is_drawn_only_on_request_when_not_interactive(linear, capsys):
    ngk.NGKRegressor().fit(*linear)
    assert capsys.readouterr().err == ""
    ngk.NGKRegressor(progress=True).fit(*linear)
    assert capsys.readouterr().err.endswith("] 100%\n")
