"""Weights, offsets, subjects and missing cells."""

import datetime as dt

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import sklearn
from sklearn.model_selection import KFold, cross_val_score

import ngk

RNG = np.random.default_rng(0)
X = pd.DataFrame(RNG.normal(size=(120, 4)), columns=list("abcd"))
Y = 2 * X["a"] + np.sin(2 * X["b"]) + RNG.normal(0, 0.3, 120)
WEIGHTS = RNG.integers(1, 4, 120)
# Without a bend, which a linear fit would take for noise of unequal size.
LINE = Y - np.sin(2 * X["b"])
SUBJECT = np.repeat(np.arange(20), 6)
SHIFTS = RNG.normal(0, 2, 20)
VISITS = Y + SHIFTS[SUBJECT]


@pytest.fixture(scope="module")
def visits():
    return ngk.NGKRegressor().fit(X, VISITS, subject=SUBJECT)


def test_weighted_covariates_agree_with_weighted_least_squares():
    model = ngk.NGKRegressor(covariates=list(X)).fit(X, LINE, WEIGHTS)
    root = np.sqrt(WEIGHTS)
    expected = np.linalg.lstsq(np.c_[X, np.ones(120)] * root[:, None], LINE * root, rcond=None)[0]
    np.testing.assert_allclose(model.covariates_["coefficient"][list(X)], expected[:4], atol=1e-3)


def test_a_weight_of_zero_drops_a_row():
    kept = np.arange(120) >= 10
    weighted = ngk.NGKRegressor().fit(X, Y.where(kept, 1e3), sample_weight=kept)
    dropped = ngk.NGKRegressor().fit(X[kept], Y[kept])
    np.testing.assert_allclose(weighted.predict(X), dropped.predict(X), atol=1e-6)
    assert len(weighted.fitted_) == 120


def test_an_offset_is_taken_from_the_response_and_needed_again():
    model = ngk.NGKRegressor(kernel="gaussian").fit(X, Y + 5 * X["c"], offset=5 * X["c"])
    assert model.selected_ == ["a", "b"]
    np.testing.assert_allclose(model.predict(X, offset=5 * X["c"]), model.fitted_, atol=1e-6)
    np.testing.assert_allclose(model.predict(X, offset=1) - model.predict(X, offset=0), 1)
    assert model.score(X, Y, offset=0) > 0.95
    with pytest.raises(ValueError, match="offset"):
        model.predict(X)


def test_an_offset_reaches_the_fit_and_the_score_of_each_fold():
    with sklearn.config_context(enable_metadata_routing=True):
        model = ngk.NGKRegressor(kernel="linear")
        model.set_fit_request(offset=True).set_score_request(offset=True)
        params = {"offset": 9 * X["c"]}
        scores = cross_val_score(model, X, Y + 9 * X["c"], params=params, cv=KFold(2))
    assert (scores > 0.98).all()


def test_subjects_get_intercepts_and_new_ones_get_none(visits):
    assert visits.selected_ == ["a", "b"]
    assert visits.subject_sd_ == pytest.approx(SHIFTS.std(ddof=1), rel=0.1)
    effects = visits.subject_effects_[[str(s) for s in range(20)]].to_numpy()
    np.testing.assert_allclose(effects, SHIFTS - SHIFTS.mean(), atol=0.5)
    population = visits.predict(X)
    known = visits.predict(X, subject=SUBJECT)
    np.testing.assert_allclose(known - population, effects[SUBJECT], atol=1e-6)
    with pytest.warns(ngk.NGKWarning, match="does not know the subject '100'"):
        np.testing.assert_allclose(visits.predict(X, subject=SUBJECT + 100), population)
    widths = [np.diff(visits.predict_interval(X, subject=s)) for s in (SUBJECT, None)]
    assert (2 * widths[0] < widths[1]).all()


@pytest.mark.parametrize(
    "form", [list, pd.Categorical, pl.Series, pa.array, lambda s: s * 1.0, lambda s: s.astype(str)]
)
def test_subjects_match_by_label_in_any_container(visits, form):
    given = visits.predict(X[::-7], subject=form(SUBJECT[::-7]))
    np.testing.assert_allclose(given, visits.predict(X, subject=SUBJECT)[::-7])


@pytest.mark.parametrize(
    ("in_fit", "later"),
    [
        (SUBJECT + 2**60, pa.array(SUBJECT + 2**60)),
        (SUBJECT.astype("datetime64[D]"), [dt.date(1970, 1, 1 + s) for s in SUBJECT]),
    ],
    ids=["long", "dates"],
)
def test_long_numbers_and_dates_can_label_subjects(in_fit, later):
    model = ngk.NGKRegressor(kernel="linear").fit(X, VISITS, subject=in_fit)
    assert len(model.subject_effects_) == 20
    np.testing.assert_allclose(model.predict(X, subject=later), model.fitted_, atol=1e-6)


def test_a_fit_without_subjects_has_no_spread(model):
    with pytest.raises(AttributeError, match="no subjects"):
        model.subject_sd_  # noqa: B018


@pytest.mark.parametrize(
    "form", [lambda X: X, lambda X: X.convert_dtypes(), pl.from_pandas, pa.Table.from_pandas]
)
def test_missing_cells_cost_no_rows(form):
    rng = np.random.default_rng(1)
    whole = X.assign(site=np.where(X["c"] > 0, "east", "west")).drop(columns="c")
    gaps = form(whole.mask(rng.random(whole.shape) < 0.08))
    model = ngk.NGKRegressor().fit(gaps, Y + 3 * (X["c"] > 0))
    assert model.selected_ == ["a", "b", "site"]
    assert np.isfinite(model.fitted_).sum() == 120
    np.testing.assert_allclose(model.predict(gaps), model.fitted_, atol=1e-6)
    assert "missing" in model.summary().lower()


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ({"sample_weight": -WEIGHTS}, "(?i)weight"),
        ({"sample_weight": np.r_[np.nan, WEIGHTS[1:]]}, "(?i)weight"),
        ({"sample_weight": WEIGHTS[1:]}, "sample_weight must hold one value for each of the 120"),
        ({"sample_weight": ["heavy"] * 120}, "sample_weight must hold numbers"),
        ({"offset": np.full(120, np.inf)}, "(?i)offset"),
        ({"subject": "id"}, r"subject=frame\['column'\]"),
        ({"subject": np.arange(120)}, "(?i)subject"),
        ({"subject": [None, *SUBJECT[1:]]}, "(?i)subject"),
    ],
)
def test_bad_rows_are_named(rows, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ngk.NGKRegressor().fit(X, Y, **rows)


@pytest.mark.parametrize("name", ["sample_weight", "offset", "subject"])
def test_rows_in_another_order_get_a_warning(name):
    with pytest.warns(ngk.NGKWarning) as caught:
        ngk.screen(X, Y, **{name: pd.Series(1 + SUBJECT)[::-1]})
    assert f"indexes of X and {name}" in str(caught[0].message)


def test_what_cannot_be_honoured_is_refused():
    with pytest.raises(ValueError, match=r"(?i)subject"):
        ngk.NGKRegressor(method="paper").fit(X, Y, subject=SUBJECT)
    with pytest.raises(TypeError, match="sample_weight"):
        ngk.LassoRegressor().fit(X, Y, sample_weight=WEIGHTS)


def test_resampling_and_screening_use_the_rows():
    kept = np.arange(120) < 90
    y = VISITS.where(kept, 100 * X["d"]) + 9 * X["c"]
    rows = {"sample_weight": kept, "offset": 9 * X["c"], "subject": SUBJECT}
    result = ngk.resample(X, y, **rows, replicates=4, random_state=0)
    assert result.selected() == ["a", "b"]
    assert ngk.screen(X, y, **rows, keep=1).selected == ["a"]


def test_the_weight_type_and_a_new_rows_weight_reach_the_core():
    # Each dose has the same errors, since frequencies would make any pattern in them look real.
    dose, error = np.divmod(np.random.default_rng(0).permutation(120), 8)
    doses, y = dose[:, None], dose + np.sin(error**2)
    fits = {
        kind: ngk.NGKRegressor(covariates=[0], weight_type=kind).fit(doses, y, np.full(120, 4))
        for kind in ("precision", "frequency")
    }
    errors = [fit.covariates_["standard_error"] for fit in fits.values()]
    np.testing.assert_allclose(errors[0] / errors[1], np.sqrt((480 - 2) / (120 - 2)))
    assert "480 observations" in fits["frequency"].summary()
    light, usual, average = (
        np.diff(fits["precision"].predict_interval(doses, sample_weight=w)) for w in (1, 4, None)
    )
    np.testing.assert_allclose(usual, average)
    np.testing.assert_allclose(light / usual, 2, rtol=0.06)
