"""Several groupings, random slopes, and noise that is correlated in time."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy.signal import lfilter

import ngk

RNG = np.random.default_rng(0)
X = pd.DataFrame({"a": RNG.normal(size=160), "day": np.tile(np.arange(8.0), 20)})
GROUPS = pd.DataFrame({"patient": np.arange(20).repeat(8), "rater": RNG.choice(list("pqrst"), 160)})
SLOPES = RNG.normal(size=20)
Y = 2 * X["a"] + SLOPES[GROUPS["patient"]] * X["day"] + RNG.normal(size=20).repeat(8)
Y += 3 * (GROUPS["rater"] == "p") + RNG.normal(0, 0.3, 160)
SERIES = X["a"] + lfilter([1], [1, -0.8], RNG.normal(size=160))


def linear(**options):
    return ngk.NGKRegressor(kernel="linear", **options)


@pytest.fixture(scope="module")
def mixed():
    return linear(random_slopes=["day"]).fit(X, Y, subject=GROUPS)


def test_each_random_effect_has_a_row(mixed):
    effects = mixed.random_effects_
    assert list(effects["group"]) == ["patient", "patient", "rater"]
    assert list(effects["term"]) == ["(Intercept)", "day", "(Intercept)"]
    assert effects["sd"][1] == pytest.approx(SLOPES.std(ddof=1), rel=0.1)
    assert effects["sd"][0] == mixed.subject_sd_


@pytest.mark.parametrize("kind", [pd.DataFrame, pl.from_pandas, pa.Table.from_pandas])
def test_new_groupings_match_by_name(mixed, kind):
    predicted = mixed.predict(X, subject=kind(GROUPS.iloc[:, ::-1]))
    np.testing.assert_allclose(predicted, mixed.fitted_, atol=1e-6)


def test_a_series_is_the_grouping_of_its_name(mixed):
    population = mixed.predict(X)
    own = [mixed.predict(X, subject=GROUPS[name]) - population for name in GROUPS]
    np.testing.assert_allclose(population + sum(own), mixed.fitted_, atol=1e-6)


def test_a_model_file_keeps_the_random_effects(mixed, tmp_path):
    mixed.save(tmp_path / "model.json")
    loaded = ngk.load(tmp_path / "model.json")
    assert loaded.random_slopes == ["day"]
    pd.testing.assert_frame_equal(loaded.random_effects_, mixed.random_effects_)
    np.testing.assert_allclose(
        loaded.predict_interval(X, subject=GROUPS), mixed.predict_interval(X, subject=GROUPS)
    )


def test_dates_and_durations_count_in_days():
    days = pd.to_timedelta(np.arange(160), unit="D")
    times = [np.arange(160), days, pd.Timestamp("2020-01-01") + days, 2 * np.arange(160)]
    plain, *timed, slower = (linear().fit(X, SERIES, serial=t).serial_correlation_ for t in times)
    assert plain == pytest.approx(0.8, abs=0.1)
    assert timed == pytest.approx([plain, plain], abs=1e-3)
    assert slower > plain


def test_resampling_takes_groupings_slopes_and_times():
    options = {"kernel": "linear", "replicates": 2, "random_state": 0}
    for result in (
        ngk.resample(X, Y, subject=GROUPS, random_slopes=["day"], **options),
        ngk.resample(X, SERIES, serial=np.arange(160), **options),
    ):
        assert (result.completed, result.frequencies["a"]) == (2, 1)


@pytest.mark.parametrize(
    ("options", "rows", "message"),
    [
        ({"random_slopes": ["day"]}, {}, "random_slopes needs a grouping.*Give subject"),
        ({"random_slopes": ["week"]}, {"subject": GROUPS}, "random_slopes names 'week'"),
        ({}, {"serial": X["day"].mask(X.index == 4)}, "serial is missing in row 5.*drop"),
        ({}, {"serial": GROUPS["rater"]}, "serial must hold numbers or dates"),
        ({}, {"subject": GROUPS.assign(site=1)}, "'site' in subject is the same.*Leave it out"),
        ({}, {"subject": GROUPS[1:]}, "subject must hold one value for each"),
        ({"weight_type": "frequency"}, {"sample_weight": 1.5}, "weight_type.*whole.*sampling"),
    ],
)
def test_bad_rows_are_named_with_a_remedy(options, rows, message):
    with pytest.raises((TypeError, ValueError), match=message):
        linear(**options).fit(X, Y, **rows)


def test_the_summary_gives_the_correlation_of_readings_a_second_apart():
    rng = np.random.default_rng(0)
    X, noise = rng.normal(size=(400, 2)), rng.normal(size=400)
    for i in range(1, 400):
        noise[i] += 0.8 * noise[i - 1]
    seconds = pd.Series(pd.date_range("2021-06-01", periods=400, freq="s"))
    summary = ngk.NGKRegressor().fit(X, X[:, 0] + noise, serial=seconds).summary()
    (line,) = (line for line in summary.splitlines() if "usual gap" in line)
    assert float(line.split()[-1]) == pytest.approx(0.8, abs=0.1)


@pytest.mark.parametrize("groupings", [["plot", "observer"], ["observer", "plot"]])
def test_time_runs_within_the_grouping_whose_noise_is_serial(groupings):
    # No observer visits two plots in a year, so neither grouping repeats a time.
    rng = np.random.default_rng(0)
    noise = rng.normal(size=(20, 16))
    for year in range(1, 20):
        noise[year] += 0.8 * noise[year - 1]
    years, plots = np.indices(noise.shape).reshape(2, -1)
    observers = np.concatenate([rng.permutation(40)[:16] for _ in range(20)])
    groups = pd.DataFrame({"plot": plots, "observer": observers})[groupings]
    x = rng.normal(size=(320, 1))
    model = linear().fit(x, x[:, 0] + noise.ravel(), subject=groups, serial=years)
    assert model.serial_correlation_ == pytest.approx(0.8, abs=0.12)
    assert "Serial correlation of the noise within plot" in model.summary()
