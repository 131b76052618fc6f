import itertools
import math

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import ngk


@pytest.fixture(scope="module")
def trial():
    rng = np.random.default_rng(4)
    X = pd.DataFrame(rng.normal(size=(200, 4)), columns=["a", "b", "c", "idle"])
    X["arm"] = rng.choice(["control", "drug"], len(X))
    f = X.a + np.sin(2 * X.b) + X.a * X.c + (X.arm == "drug")
    return X, f, f + 0.5 * rng.normal(size=len(X))


@pytest.fixture(scope="module")
def model(trial):
    return ngk.NGKRegressor(forced=["arm"]).fit(trial[0], trial[2])


@pytest.fixture(scope="module")
def uncorrected(trial):
    """The paper's method, whose effects have no correction from the residuals."""
    return ngk.NGKRegressor(method="paper").fit(trial[0], trial[2])


def test_a_corrected_contrast_stays_near_the_difference_of_mean_predictions(trial, model):
    for row in model.contrast().itertuples():
        moved = (trial[0].assign(**{row.variable: value}) for value in (row.at, row.reference))
        high, low = (model.predict(X).mean() for X in moved)
        assert row.lower < high - low < row.upper


def test_a_contrast_is_a_difference_of_mean_predictions(trial, uncorrected):
    X, model = trial[0], uncorrected
    table = model.contrast()
    assert list(table) == [
        "variable",
        "at",
        "reference",
        "estimate",
        "standard_error",
        "lower",
        "upper",
    ]
    assert list(table.variable) == model.selected_
    assert table["at"][0] == pytest.approx(X.a.quantile(0.75))
    for name, at, reference, estimate in table.iloc[:, :4].to_numpy():
        high, low = (model.predict(X.assign(**{name: value})).mean() for value in (at, reference))
        assert estimate == pytest.approx(high - low)


def test_columns_move_together_in_a_list_or_a_mapping(trial, uncorrected):
    X, model = trial[0], uncorrected
    high, low = X[["a", "c"]].quantile(0.75), X[["a", "c"]].quantile(0.25)
    expected = (model.predict(X.assign(**high)) - model.predict(X.assign(**low))).mean()
    for table in (
        model.contrast([["a", "c"]]),
        model.contrast({"mixture": [0, 2]}),
        model.contrast(at=high, reference=dict(low)),
    ):
        assert list(table.estimate) == pytest.approx([expected])
    assert len(model.contrast("a", at=X.a.quantile([0.5, 0.9]))) == 2


def test_subgroups_come_with_their_difference(model):
    table = model.contrast("a", by="c")
    assert table.estimate[2] == pytest.approx(table.estimate[1] - table.estimate[0])
    assert table.lower[2] > 0


def test_bad_contrasts_name_their_cause(trial, model):
    with pytest.warns(UserWarning, match="outside the data"):
        model.contrast("a", at=9)
    for arguments, message in [
        ({"variables": "arm", "at": "placebo"}, "'control', 'drug'"),
        ({"variables": "age"}, "The columns are 'a', 'b'"),
        ({"variables": "a", "at": "high"}, "finite number"),
        ({"variables": "a", "at": {"b": 1}}, "not among the variables"),
        ({"variables": "a", "by": "a"}, "another column"),
        ({"variables": []}, "empty"),
        ({"at": 1}, "need a column"),
        ({"scale": "ratio"}, "no odds"),
    ]:
        with pytest.raises(ValueError, match=message):
            model.contrast(**arguments)
    sparse = ngk.NGKRegressor(kernel="linear", background=False).fit(trial[0], trial[2])
    with pytest.raises(ValueError, match="forced"):
        sparse.contrast("idle")


def test_dates_and_durations_keep_their_type(trial):
    days = pd.to_timedelta((10 * trial[0].a).round(), "D")
    for column, at in ((days, days.max()), (pd.Timestamp("2021-03-01") + days, "2021-03-05")):
        at = pd.Timestamp(at) if isinstance(at, str) else at
        fit = ngk.NGKRegressor(covariates=["t"]).fit(pd.DataFrame({"t": column}), trial[2])
        before = at - pd.Timedelta(days=1)
        table = fit.contrast("t", at=at, reference=before)
        low, high = fit.predict(pd.DataFrame({"t": [before, at]}))
        assert table["at"][0] == at
        assert table.estimate[0] == pytest.approx(high - low)


def test_explanations_are_the_shapley_values_of_a_small_model(trial):
    X = trial[0].iloc[:80, :3]
    fit = ngk.NGKRegressor().fit(X, (X.a * X.b + X.c + 0.1 * trial[0].idle).dropna())
    assert fit.selected_ == list(X)

    def value(row, known):
        return fit.predict(X.assign(**row[list(known)])).mean()

    parts = fit.explain(X.iloc[5:7])
    for label, row in X.iloc[5:7].iterrows():
        for name in X:
            gains = [
                value(row, order[: order.index(name) + 1]) - value(row, order[: order.index(name)])
                for order in itertools.permutations(X)
            ]
            assert parts.loc[label, name] == pytest.approx(math.fsum(gains) / len(gains), abs=1e-8)


def test_explanations_and_draws_follow_the_classes(trial):
    X, _, y = trial
    for classes in (y > 0.5, np.array(["low", "mid", "high"])[np.digitize(y, [0, 1.5])]):
        fit = ngk.NGKClassifier().fit(X, classes)
        parts = fit.explain(X[:3])
        assert list(parts)[-2:] == ["background", "base"]
        np.testing.assert_allclose(parts.sum(axis=1), fit.decision_function(X[:3]).ravel())
        risks = fit.draws(X[:3], 2000, 0, scale="response").mean(axis=0)
        expected = fit.predict_proba(X[:3])
        np.testing.assert_allclose(risks, expected if risks.ndim > 1 else expected[:, 1], atol=0.05)
    table = fit.contrast("a", scale="response")
    assert list(table["class"]) == list(fit.classes_)
    assert table.estimate.sum() == pytest.approx(0, abs=1e-9)


def test_draws_repeat_with_their_seed(trial, model):
    draws = model.draws(trial[0][:4], 7, 1)
    assert draws.shape == (7, 4)
    np.testing.assert_array_equal(draws, model.draws(trial[0][:4], 7, 1))
    assert not np.array_equal(draws, model.draws(trial[0][:4], 7, 2))


def test_only_the_true_pair_is_probable(model):
    pairs = model.interactions()
    assert pairs.query("probability > 0.5")[["first", "second"]].to_numpy().tolist() == [["a", "c"]]
    assert pairs.lower[0] > 0.1
    assert (pairs.lower[1:] == 0).all()
    shares = model.sensitivity()
    assert shares.first_order["c"] < 0.05 < shares.total_lower["c"]


def test_an_effect_ends_with_its_missing_cells(trial):
    X, _, y = trial
    holes = X.assign(a=X.a.mask(X.index < 50), arm=X.arm.mask(X.index % 9 == 0))
    fit = ngk.NGKRegressor(kernel="additive", forced=["arm"]).fit(holes, y + 3 * (X.index < 50))
    curve = fit.effect("a", points=3)
    assert np.isnan(curve.index[-1])
    assert curve.lower.iloc[-1] < fit.predict(holes.assign(a=np.nan)).mean() < curve.upper.iloc[-1]
    assert pd.isna(fit.effect("arm").index[-1])
    ticks = fit.plot("effects", variables="a").axes[0].get_xticklabels()
    assert ticks[-1].get_text() == "missing"
    plt.close("all")


def test_the_new_plots_show_the_tables(trial, model):
    forest = model.plot("contrasts", variables=["a", "idle"]).axes[0]
    points = forest.lines[-1].get_xdata()
    np.testing.assert_allclose(points, model.contrast(["a", "idle"]).estimate)
    waterfall = model.plot("explanation", X=trial[0][:1]).axes[0]
    assert waterfall.lines[-1].get_xdata()[-1] == pytest.approx(model.predict(trial[0][:1])[0])
    bars = model.plot("sensitivity").axes[0]
    assert [tick.get_text() for tick in bars.get_yticklabels()] == list(model.sensitivity().index)
    with pytest.raises(ValueError, match="one row"):
        model.plot("explanation", X=trial[0])
    plt.close("all")


def test_the_populations_interval_adds_the_spread_of_the_rows_effects():
    rng = np.random.default_rng(0)
    X = pd.DataFrame({"arm": np.arange(120) % 2.0, "a": rng.normal(size=120)})
    y = X.arm * (1 + 3 * X.a) + rng.normal(0, 0.05, 120)
    model = ngk.NGKRegressor(forced=["arm"]).fit(X, y)
    own, wide = (model.contrast("arm", population=flag).iloc[0] for flag in (False, True))
    assert own.estimate == wide.estimate == pytest.approx(1 + 3 * X.a.mean(), abs=0.04)
    assert own.standard_error < 0.02
    assert wide.standard_error == pytest.approx(3 * X.a.sem(), rel=0.05)
    with pytest.raises(ValueError, match="population applies only to the kind 'contrasts'"):
        model.plot("effects", population=True)


def test_shares_state_their_scale_and_the_columns_taken_as_uniform():
    rng = np.random.default_rng(0)
    X = pd.DataFrame({"even": rng.uniform(-2, 2, 300), "skewed": rng.exponential(size=300)})
    model = ngk.NGKClassifier().fit(X, 2 * X.even + 2 * X.skewed + rng.logistic(size=300) > 2)
    assert model.sensitivity().attrs == {"scale": "log odds", "uniform": ["even"]}
