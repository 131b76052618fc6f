"""Strata, late entry, competing risks, and scikit-survival's conventions."""

import numpy as np
import pandas as pd
import pytest

import ngk

ROWS = 200


def follow_up(seed):
    """Cause 1 depends on a, cause 2 on b, and the second site's hazards are higher."""
    rng = np.random.default_rng(seed)
    X = pd.DataFrame(rng.normal(size=(ROWS, 3)), columns=list("abc"))
    site = rng.choice(["north", "south"], ROWS)
    rates = np.exp([np.full(ROWS, -0.5), X["a"], X["b"]]) * np.where(site == "south", 3, 1)
    times = rng.exponential(1 / rates)
    return X, pd.DataFrame({"status": times.argmin(axis=0), "time": times.min(axis=0)}), site


def first_cause(y):
    return y.assign(status=y["status"] == 1)


def linear():
    return ngk.NGKSurvival(covariates=["a", "b", "c"])


@pytest.mark.parametrize("names", [("status", "time"), ("u", "v")])
def test_a_status_may_be_0_and_1_and_come_in_either_place(names):
    X, y, _ = follow_up(1)
    y = first_cause(y).assign(time=np.ceil(100 * y["time"]).astype(int))
    expected = linear().fit(X, y).predict(X)
    numbered = y.astype(int).set_axis(names, axis=1)
    for given in (numbered, numbered.iloc[:, ::-1], numbered.astype(float).to_records(index=False)):
        assert linear().fit(X, given).predict(X) == pytest.approx(expected)


@pytest.mark.parametrize("seed", [2, 3])
def test_cutting_follow_up_into_stretches_changes_nothing(seed):
    X, y, site = follow_up(seed)
    cut = y["time"] * np.random.default_rng(seed).uniform(0.1, 0.9, ROWS)
    whole = linear().fit(X, y, strata=site)
    pieces = linear().fit(
        pd.concat([X, X]),
        pd.concat([y.assign(status=0, time=cut), y]),
        strata=np.tile(site, 2),
        entry=np.r_[np.zeros(ROWS), cut],
    )
    pd.testing.assert_frame_equal(pieces.covariates_, whole.covariates_, atol=1e-3)
    ours, theirs = (one.predict_incidence(X, [0.3], strata=site) for one in (pieces, whole))
    assert ours == pytest.approx(theirs, abs=1e-3)


def test_competing_causes_share_what_survival_leaves(tmp_path):
    X, y, site = follow_up(4)
    model = ngk.NGKSurvival().fit(X, y, strata=site)
    assert list(model.inclusion_ > 0.99) == [True, True, False]
    assert model.predict(X).shape == model.residuals_.shape == (ROWS, 2)
    assert model.score(X, y, strata=site) > 0.68
    times = [0, 0.1, 0.3, 0.6]
    incidence = model.predict_incidence(X, times, strata=site)
    assert incidence.shape == (ROWS, 4, 2)
    assert (np.diff(incidence, axis=1) >= 0).all()
    assert incidence.sum(axis=2) == pytest.approx(1 - model.predict_survival(X, times, strata=site))
    model.save(tmp_path / "model.json")
    loaded = ngk.load(tmp_path / "model.json")
    assert loaded.predict_incidence(X, times, strata=site) == pytest.approx(incidence, rel=1e-12)
    found = ngk.resample(X, y, strata=site, replicates=2, kernel="linear", random_state=0)
    assert list(found.frequencies[["a", "b"]]) == [1, 1]
    with pytest.raises(ValueError, match="Give strata"):
        model.predict_survival(X, times)
    with pytest.raises(ValueError, match="row 1 is 'east'"):
        model.predict_survival(X.head(1), times, strata=["east"])


def test_survival_functions_are_called_as_in_scikit_survival():
    X, y, _ = follow_up(5)
    model = linear().fit(X, first_cause(y))
    times = [0, 0.05, y["time"].max()]
    functions = model.predict_survival_function(X.head(3))
    assert np.array([one(times) for one in functions]) == pytest.approx(
        model.predict_survival(X.head(3), times)
    )
    values = model.predict_survival_function(X.head(3), return_array=True)
    assert values[1] == pytest.approx(functions[1](model.unique_times_))
    with pytest.raises(ValueError, match="within the follow-up"):
        functions[0](1e3)


def test_an_effect_that_fades_with_time_is_noticed():
    X, y, _ = follow_up(6)
    rng = np.random.default_rng(6)
    early = rng.exponential(np.exp(-2 * X["a"]))
    fading = y.assign(
        status=True, time=np.where(early < 0.3, early, 0.3 + rng.exponential(size=ROWS))
    )
    model = linear().fit(X, fading)
    assert "the effect of 'a' changes with time" in model.summary()
    assert "changes with time" not in linear().fit(X, first_cause(y)).summary()
    assert "a, p < 0.001" in [ax.get_title("left") for ax in model.plot("diagnostics").axes]


def test_what_cannot_be_fitted_is_refused_with_its_row_or_reason():
    X, y, site = follow_up(7)
    late = np.where(np.arange(ROWS) == 5, y["time"] + 1, 0)
    refusals = {
        "entry in row 6 .* not before its exit": (y, {"entry": late}),
        "strata is missing in row 1": (y, {"strata": [None, *site[1:]]}),
        "strata is different in every row": (y, {"strata": np.arange(ROWS)}),
        "causes cannot use an offset": (y, {"offset": X["c"]}),
        "If 1 means censored": (y.assign(status=1 + (y["status"] > 0)), {}),
        "as entry=": (y.assign(start=0.0), {}),
        "Cannot tell the event": (pd.DataFrame({"u": y["time"], "v": y["time"]}), {}),
    }
    for message, (response, rows) in refusals.items():
        with pytest.raises(ValueError, match=message):
            linear().fit(X, response, **rows)


def test_a_covariate_that_the_strata_absorb_is_named():
    X, y, _ = follow_up(8)
    with pytest.warns(UserWarning, match="'c' is constant within each of the strata"):
        linear().fit(X.assign(c=X["c"] > 0), y, strata=X["c"] > 0)


def test_a_frame_of_strata_is_crossed():
    rng = np.random.default_rng(0)
    X = pd.DataFrame({"a": rng.normal(size=120)})
    y = pd.DataFrame({"event": True, "time": rng.exponential(np.exp(-X.a))})
    strata = pd.DataFrame({"site": rng.choice(["p", "q"], 120), "sex": rng.integers(2, size=120)})
    joined = strata.site + ", " + strata.sex.astype(str)
    crossed, plain = (ngk.NGKSurvival().fit(X, y, strata=one) for one in (strata, joined))
    expected = plain.predict_survival(X, [0.3], strata=joined)
    assert crossed.predict_survival(X, [0.3], strata=strata) == pytest.approx(expected)
    swapped = strata[["sex", "site"]]
    assert crossed.predict_survival(X, [0.3], strata=swapped) == pytest.approx(expected)


def test_only_the_strata_that_are_asked_about_must_reach_a_time():
    rng = np.random.default_rng(0)
    X = pd.DataFrame({"a": rng.normal(size=120)})
    strata = np.repeat(["long", "short"], 60)
    time, end = rng.exponential(np.exp(-X.a)), np.where(strata == "long", 5, 0.5)
    y = pd.DataFrame({"event": time < end, "time": np.minimum(time, end)})
    model = ngk.NGKSurvival(covariates=["a"]).fit(X, y, strata=strata)
    assert len(model.row_effects("a", X[:2], times=[1], strata=strata[:2])) == 2
    with pytest.warns(ngk.NGKWarning, match="follow-up of the stratum 'short'"):
        model.row_effects("a", X[-2:], times=[1], strata=strata[-2:])


def test_pieces_of_follow_up_seldom_suggest_a_random_slope(recwarn):
    for seed in range(6):
        rng = np.random.default_rng(seed)
        a, clinic = rng.normal(size=120), rng.integers(25, size=120)
        time = rng.exponential(np.exp(-a))
        person, piece = np.nonzero(time[:, None] > np.arange(5) / 4)
        end = (piece + 1) / 4
        y = pd.DataFrame({"event": time[person] <= end, "time": np.minimum(time[person], end)})
        ngk.NGKSurvival().fit(a[person, None], y, entry=piece / 4, subject=clinic[person])
    assert not [caught for caught in recwarn if "slope" in str(caught.message)]
