"""Values keep their meaning from the fit to the prediction, or a message names them."""

import re
import warnings

import numpy as np
import pandas as pd
import polars as pl
import pytest
from sklearn.metrics import mean_absolute_error

import ngk

ROWS = 120
RNG = np.random.default_rng(0)
PLAIN = pd.DataFrame(
    {
        "stay": RNG.integers(1, 40, ROWS),
        "day": RNG.integers(18_000, 19_000, ROWS),
        "ward": RNG.integers(1, 4, ROWS) * 100_000,
        "smoker": RNG.integers(0, 2, ROWS),
    }
)
SUBJECT = np.repeat(np.arange(1, 21), 6) * 100_000
RISK = PLAIN["stay"] / 20 + (PLAIN["day"] - 18_500) / 500 + (PLAIN["ward"] == 1e5) - PLAIN["smoker"]
TIME = np.ceil(200 * RNG.exponential(size=ROWS) / np.exp(RISK + RNG.normal(size=20).repeat(6)))
EVENT = RNG.random(ROWS) < 0.8


def days(values):
    return pd.to_timedelta(pd.Series(values), unit="D")


def dates(values):
    return pd.Timestamp(0) + days(values)


# Each form is a way to store the same values. Those of one group convert into each other.
DURATIONS = [
    [pd.Series, lambda v: pd.Series(v, dtype="Float64")],
    [days, lambda v: days(v).astype("timedelta64[ms]"), lambda v: days(v).astype(object)],
]
MOMENTS = [
    [pd.Series],
    [dates, lambda v: dates(v).dt.date, lambda v: dates(v).dt.tz_localize("UTC")],
]
LABELS = [
    [
        lambda v: pd.Series(v, dtype="category"),
        lambda v: pd.Series(v, dtype=float).astype("category"),
        lambda v: pd.Series(v).astype(str).astype("category"),
        lambda v: pd.Series(v, dtype=float).astype(str).astype("category"),
        lambda v: pd.Series(v).map("{:.1e}".format).str.replace(".0", "").astype("category"),
    ],
    [lambda v: pd.Series(v).map("{:08d}".format).astype("category")],
]
TRUTHS = [
    [
        pd.Series,
        lambda v: pd.Series(v, dtype=bool),
        lambda v: pd.Series(v, dtype=bool).astype("category"),
        lambda v: pd.Series(v).map({0: "FALSE", 1: "TRUE"}),
    ]
]
FORMS = {"stay": DURATIONS, "day": MOMENTS, "ward": LABELS, "smoker": TRUTHS}
FORMS |= {"subject": LABELS, "times": DURATIONS}


def outcome(work):
    """Return the work's value, or None if it refuses, and all that it says."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            value, refusal = work(), ""
        except (TypeError, ValueError) as error:
            value, refusal = None, str(error)
    return value, refusal + " ".join(str(one.message) for one in caught)


@pytest.mark.parametrize("seed", range(6))
def test_a_change_of_type_gives_the_same_predictions_or_names_the_column(seed):
    rng = np.random.default_rng(seed)
    groups = {name: forms[rng.integers(len(forms))] for name, forms in FORMS.items()}
    fitted = {name: rng.choice(group) for name, group in groups.items()}

    def table(forms):
        return pd.DataFrame({name: forms[name](PLAIN[name]) for name in PLAIN})

    def survival(forms):
        times, subject = forms["times"]([30, 90]), forms["subject"](SUBJECT)
        return model.predict_survival(table(forms), times, subject=subject)

    y = pd.DataFrame({"event": EVENT, "time": fitted["times"](TIME)})
    model = ngk.NGKSurvival(covariates=list(PLAIN))
    model.fit(table(fitted), y, subject=fitted["subject"](SUBJECT))
    expected = survival(fitted)
    assert 0.2 < expected.mean() < 0.8
    for name, forms in FORMS.items():
        for group, form in [(alike, one) for alike in forms for one in alike]:
            changed = fitted | {name: form}
            value, said = outcome(lambda changed=changed: survival(changed))
            if group is groups[name]:
                assert said == ""
                np.testing.assert_allclose(value, expected)
            else:
                assert re.search(rf"\b{name}\b", said)


@pytest.mark.parametrize("make", [ngk.NGKRegressor, ngk.LassoRegressor, ngk.COSSORegressor])
def test_a_response_of_durations_is_predicted_and_scored_as_durations(make):
    X, y = PLAIN[["stay", "day"]], 10 + RISK
    timed = days(y).astype("timedelta64[s]")
    model, plain = make().fit(X, timed), make().fit(X, y)
    predicted = model.predict(X)
    np.testing.assert_allclose(predicted / np.timedelta64(1, "D"), plain.predict(X), atol=0.01)
    for form in (timed, timed.astype("timedelta64[ns]"), pl.Series(timed.astype("m8[ms]"))):
        assert model.score(X, form) == pytest.approx(plain.score(X, y), abs=1e-3)
    error = mean_absolute_error(timed, predicted) / 86_400
    assert error == pytest.approx(np.abs(plain.residuals_).mean(), rel=0.01)
    assert np.abs(model.fitted_ + model.residuals_ - timed).max() < pd.Timedelta(seconds=2)
    for fit, response in ((model, y), (plain, timed)):
        with pytest.raises(TypeError, match="durations"):
            fit.score(X, response)


def test_units_survive_a_model_file_and_come_back_in_effects(tmp_path):
    X = PLAIN[["smoker"]].assign(stay=days(PLAIN["stay"]))
    y = pd.DataFrame({"event": EVENT, "time": days(TIME)})
    ngk.NGKSurvival(forced=["stay"]).fit(X, y).save(tmp_path / "model.json")
    model = ngk.load(tmp_path / "model.json")
    curve = model.effect("stay", times=days([30]), points=2).reset_index()
    assert list(curve["time"]) == [pd.Timedelta(days=30)] * 2
    assert curve["stay"].between(X["stay"].min(), X["stay"].max()).all()
    with pytest.warns(ngk.NGKWarning, match="longest follow-up"):
        model.predict_survival(X, days([36_500]))
    with pytest.raises(TypeError, match="durations"):
        model.predict_survival_function(X[:1])[0](30)
    assert "the response in seconds" in model.summary()


def test_classes_that_differ_by_rounding_alone_are_one():
    y = (RISK > 0) * np.where(EVENT, 1, np.nextafter(1, 0))
    assert list(ngk.NGKClassifier(covariates=[0]).fit(PLAIN[["stay"]], y).classes_) == [0, 1]


@pytest.mark.parametrize(("label", "cause"), [("", "missing value"), ("0100000", "differ only")])
def test_a_subject_that_is_blank_or_misspelt_in_the_fit_is_named(label, cause):
    subject = np.where(np.arange(ROWS) % 9 == 0, label, SUBJECT.astype(str))
    with pytest.warns(ngk.NGKWarning, match=f"subject.*{cause}"):
        ngk.NGKRegressor(covariates=list(PLAIN)).fit(PLAIN, np.log(TIME), subject=subject)


def test_a_duration_is_not_taken_for_an_offset_or_a_weight():
    for name in ("offset", "sample_weight"):
        with pytest.raises(TypeError, match=f"{name} must hold numbers, not durations"):
            ngk.NGKRegressor().fit(PLAIN, RISK, **{name: days(TIME)})


@pytest.mark.parametrize("make", [ngk.NGKRegressor, ngk.NGKClassifier])
@pytest.mark.parametrize("mark", [".", ".a", "", "NA"])
def test_the_mark_of_a_missing_response_never_becomes_a_class(make, mark):
    y = PLAIN["smoker"].astype(str).mask(PLAIN.index == 4, mark)
    with pytest.raises(ValueError, match=f"holds '{mark}', the first in row 5"):
        make().fit(PLAIN[["stay"]], y)
