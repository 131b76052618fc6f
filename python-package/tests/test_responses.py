"""Amounts, successes in trials, exposures and ordered classes."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit
from sklearn.inspection import partial_dependence
from sklearn.linear_model import GammaRegressor, PoissonRegressor, TweedieRegressor
from sklearn.metrics import mean_poisson_deviance
from sklearn.model_selection import cross_val_predict, cross_val_score

import ngk

ROWS = 200
GRADES = ["poor", "fair", "good", "excellent"]


def frame(seed):
    rng = np.random.default_rng(seed)
    X = pd.DataFrame(rng.normal(size=(ROWS, 3)), columns=list("abc"))
    return X, 0.8 * X["a"].to_numpy(), rng


def amounts(family, seed):
    X, f, rng = frame(seed)
    if family == "gamma":
        return X, rng.gamma(3, np.exp(f) / 3)
    return X, rng.gamma(rng.poisson(np.exp(f / 2)), np.exp(f / 2))  # Its power is 1.5.


def grades(seed):
    X, f, rng = frame(seed)
    codes = np.digitize(2 * f + rng.logistic(size=ROWS), [-1.5, 0, 1.5])
    return X, pd.Series(pd.Categorical.from_codes(codes, GRADES, ordered=True))


def claims(seed):
    X, f, rng = frame(seed)
    years = rng.uniform(0.1, 3, ROWS)
    return X, rng.poisson(years * np.exp(f)), years


def reopened(model, tmp_path):
    model.save(tmp_path / "model.json")
    return [ngk.load(tmp_path / "model.json"), pickle.loads(pickle.dumps(model))]


@pytest.mark.parametrize("family", ["gamma", "tweedie"])
def test_amounts_with_covariates_only_are_scikit_learns_glm(family, tmp_path):
    X, y = amounts(family, 1)
    model = ngk.NGKRegressor(family=family, covariates=list(X)).fit(X, y)
    peer = GammaRegressor() if family == "gamma" else TweedieRegressor(power=model.power_)
    peer.set_params(alpha=0, tol=1e-8).fit(X, y)
    assert model.covariates_["coefficient"].to_numpy() == pytest.approx(peer.coef_, abs=2e-3)
    for other in reopened(model, tmp_path):
        assert other.predict(X) == pytest.approx(model.predict(X), rel=1e-12)


@pytest.mark.parametrize("family", ["gamma", "tweedie"])
def test_amounts_add_up_are_covered_and_do_not_depend_on_their_unit(family):
    X, y = amounts(family, 2)
    model = ngk.NGKRegressor(family=family).fit(X, y)
    in_cents = ngk.NGKRegressor(family=family).fit(X, 1e5 * y)
    assert model.selected_ == in_cents.selected_ == ["a"]
    assert in_cents.predict(X) == pytest.approx(1e5 * model.predict(X), rel=0.02)
    assert model.predict(X).sum() == pytest.approx(y.sum(), rel=0.05)
    new, unseen = amounts(family, 3)
    lower, upper = model.predict_interval(new, 0.9).T
    assert 0.84 <= np.mean((lower <= unseen) & (unseen <= upper)) <= 0.99


def test_a_default_fit_to_mostly_zeros_suggests_tweedie():
    X, y = amounts("tweedie", 4)
    y[::2] = 0
    with pytest.warns(UserWarning, match='mostly zeros.*"tweedie"'):
        ngk.NGKRegressor(kernel="linear").fit(X, y)
    named = ngk.NGKRegressor(kernel="linear", family="gaussian").fit(X, y)
    assert "tweedie" not in named.summary()


def test_trials_count_in_full_as_the_rows_of_their_outcomes_would(tmp_path):
    X, f, rng = frame(5)
    trials = rng.integers(0, 6, ROWS)
    hits = rng.binomial(trials, expit(f))
    model = ngk.NGKRegressor(family="binomial", covariates=list(X))
    model.fit(X, hits / np.maximum(trials, 1), sample_weight=trials)
    design = np.column_stack([np.ones(ROWS), X])
    chance = model.predict(X)
    information = design.T @ (design * (trials * chance * (1 - chance))[:, None])
    errors = np.sqrt(np.diag(np.linalg.inv(information)))[1:]
    assert model.dispersion_ == 1
    assert model.covariates_["standard_error"].to_numpy() == pytest.approx(errors, rel=0.02)
    for other in reopened(model, tmp_path):
        assert isinstance(other, ngk.NGKRegressor)
        assert other.predict(X) == pytest.approx(chance, rel=1e-12)


def test_overdispersed_trials_select_only_what_matters():
    X, f, rng = frame(6)
    trials = rng.integers(5, 500, ROWS)
    shares = rng.binomial(trials, expit(f + rng.normal(0, 0.7, ROWS))) / trials
    model = ngk.NGKRegressor(family="binomial").fit(X, shares, sample_weight=trials)
    assert model.selected_ == ["a"]
    assert model.dispersion_ > 10


@pytest.mark.parametrize("family", ["poisson", "negative_binomial"])
def test_the_three_ways_to_give_an_exposure_agree(family, tmp_path):
    X, y, years = claims(7)
    options = {"family": family, "covariates": list(X)}
    by_offset = ngk.NGKRegressor(**options).fit(X, y, offset=np.log(years))
    by_weight = ngk.NGKRegressor(**options).fit(X, y / years, sample_weight=years)
    by_column = ngk.NGKRegressor(**options, exposure="years").fit(X.assign(years=years), y)
    rates = by_offset.predict(X, offset=0)
    if family == "poisson":
        peer = PoissonRegressor(alpha=0, tol=1e-8).fit(X, y / years, sample_weight=years)
        assert rates == pytest.approx(peer.predict(X), rel=1e-3)
    assert by_weight.fitted_ == pytest.approx(rates, rel=1e-3)
    for model in (by_weight, by_column):
        pd.testing.assert_frame_equal(model.covariates_, by_offset.covariates_, atol=1e-3)
    for other in reopened(by_weight, tmp_path):
        assert other.predict(X) == pytest.approx(rates, rel=1e-3)
    for other in reopened(by_column, tmp_path):
        assert other.exposure == "years"
        assert other.predict(X.assign(years=2)) == pytest.approx(2 * rates, rel=1e-3)


def test_an_exposure_column_works_in_scikit_learns_tools():
    X, y, years = claims(8)
    X = X.assign(years=years)
    model = ngk.NGKRegressor(family="poisson", exposure="years", kernel="linear")
    held_out = cross_val_predict(model, X, y, cv=2)
    scores = cross_val_score(model, X, y, cv=2, scoring="neg_mean_poisson_deviance")
    assert -scores.mean() == pytest.approx(mean_poisson_deviance(y, held_out))
    assert model.fit(X, y).selected_ == ["a"]
    curve = partial_dependence(model, X, ["years"], grid_resolution=3)
    per_year = curve["average"][0] / curve["grid_values"][0]
    assert per_year == pytest.approx(per_year[0])


def test_ordered_classes_answer_in_their_own_labels(tmp_path):
    X, y = grades(9)
    model = ngk.NGKClassifier(ordered=True).fit(X, y)
    assert model.selected_ == ["a"]
    assert list(model.classes_) == sorted(GRADES)
    ends = pd.DataFrame({"a": [-2.0, 2.0], "b": 0.0, "c": 0.0})
    assert list(model.predict(ends)) == ["poor", "excellent"]
    assert model.effect("a")["effect"].is_monotonic_increasing
    shares, limits = model.predict_proba(X), model.predict_interval(X)
    assert shares.sum(axis=1) == pytest.approx(1)
    assert model.fitted_ == pytest.approx(shares, abs=1e-3)
    assert (limits[..., 0] < shares).all()
    assert (shares < limits[..., 1]).all()
    assert (model.decision_function(X).argmax(axis=1) == shares.argmax(axis=1)).all()
    for other in reopened(model, tmp_path):
        assert other.ordered
        assert other.predict_proba(X) == pytest.approx(shares, rel=1e-12)


def test_without_variables_an_ordered_class_has_the_interval_of_its_share():
    X, y = grades(10)
    model = ngk.NGKClassifier(ordered=True, background=False).fit(X[["b"]], y)
    shares = y.value_counts(normalize=True)[model.classes_].to_numpy()
    reach = 1.959964 / np.sqrt(ROWS * shares * (1 - shares))
    wald = expit(np.log(shares / (1 - shares))[:, None] + np.outer(reach, [-1, 1]))
    assert model.selected_ == []
    assert model.predict_interval(X[["b"]].head(1))[0] == pytest.approx(wald, abs=1e-4)


def test_every_response_can_be_resampled_and_screened():
    X, f, rng = frame(11)
    years = claims(11)[2]
    cases = [
        (amounts("gamma", 11)[1], {"family": "gamma"}),
        (amounts("tweedie", 11)[1], {"family": "tweedie"}),
        (grades(11)[1], {"family": "ordinal"}),
        (rng.binomial(8, expit(f)) / 8, {"family": "binomial", "sample_weight": 8}),
        (claims(11)[1] / years, {"family": "poisson", "sample_weight": years}),
    ]
    for y, options in cases:
        found = ngk.resample(X, y, replicates=2, kernel="linear", random_state=0, **options)
        assert (found.completed, found.frequencies["a"]) == (2, 1)
        assert ngk.screen(X, y, keep=1, **options).selected == ["a"]


@pytest.mark.parametrize(
    ("options", "bad", "rows", "message"),
    [
        ({"family": "gamma"}, -1, {}, "row 4 is negative"),
        ({"family": "gamma"}, 0, {}, 'row 4 .* is 0.*"tweedie"'),
        ({"family": "tweedie"}, -1, {}, "row 4 is negative"),
        ({"family": "binomial"}, 1.2, {"sample_weight": 5}, "more successes than trials in row 4"),
        ({"family": "poisson"}, -0.5, {"sample_weight": 2}, "rates, and row 4 is negative"),
        ({"family": "poisson"}, 0.5, {}, "fractional.*sample_weight"),
        ({"family": "poisson", "exposure": "b"}, 0.5, {"sample_weight": 2}, "given twice"),
        ({"family": "gamma", "exposure": "b"}, 1, {"offset": 1}, "given twice"),
        ({"family": "gamma", "exposure": "b"}, 1, {}, "exposure 'b' is -.* in row"),
        ({"family": "gamma", "exposure": "b", "covariates": ["b"]}, 1, {}, "predictor too"),
        ({"exposure": "b"}, 1, {}, "counts or amounts"),
        ({"family": "ordinal"}, 1, {}, "ordered=True"),
    ],
)
def test_what_cannot_be_fitted_is_refused_with_its_row_or_reason(options, bad, rows, message):
    X, f, _ = frame(12)
    y = expit(f)
    y[3] = bad
    with pytest.raises(ValueError, match=message):
        ngk.NGKRegressor(**options).fit(X, y, **rows)


def test_text_has_no_order():
    X, y = grades(13)
    with pytest.raises(ValueError, match="order of the classes"):
        ngk.NGKClassifier(ordered=True).fit(X, y.astype(str))
