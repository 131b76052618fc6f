"""A time keeps its clock where only one side has a time zone."""

import datetime as dt

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import ngk

ZONE = "America/Los_Angeles"
# Summer time begins within these two days, so no single offset fits them all.
STAMPS = pd.Series(pd.date_range("2022-03-12", periods=192, freq="15min", tz=ZONE))
ZONED, BARE = STAMPS.to_frame("t"), STAMPS.dt.tz_localize(None).to_frame("t")
Y = np.sin(np.arange(192) / 15) + np.random.default_rng(0).normal(0, 0.05, 192)


@pytest.fixture(scope="module")
def zoned():
    return ngk.NGKRegressor().fit(ZONED, Y)


def test_a_clock_time_is_read_in_the_zone_of_the_fit(zoned):
    assert zoned.predict(BARE) == pytest.approx(zoned.predict(ZONED))


def test_an_instant_is_the_same_in_any_zone(zoned):
    elsewhere = STAMPS.dt.tz_convert("Asia/Tokyo").to_frame("t")
    assert zoned.predict(elsewhere) == pytest.approx(zoned.predict(ZONED))


@pytest.mark.parametrize(
    "convert", [pd.DataFrame, pl.from_pandas, pa.table, lambda frame: frame.astype(object)]
)
def test_a_fit_without_a_zone_reads_the_clock_of_new_rows(convert):
    bare = ngk.NGKRegressor().fit(BARE, Y)
    assert bare.predict(convert(ZONED)) == pytest.approx(bare.predict(BARE))


def test_a_local_midnight_is_its_date():
    midnights = pd.Series(pd.date_range("2022-01-01", periods=192, tz="Asia/Tokyo"))
    dates = midnights.dt.date.to_frame("t")
    model = ngk.NGKRegressor().fit(dates, Y)
    assert model.predict(midnights.to_frame("t")) == pytest.approx(model.predict(dates))


def test_a_contrast_takes_and_gives_local_times(zoned):
    clock = {"at": dt.datetime(2022, 3, 13, 12), "reference": dt.date(2022, 3, 12)}
    local = {side: pd.Timestamp(value, tz=ZONE) for side, value in clock.items()}
    found = zoned.contrast("t", **clock)
    pd.testing.assert_frame_equal(found, zoned.contrast("t", **local))
    assert [found[side][0] for side in local] == list(local.values())


@pytest.mark.parametrize("zone", ["EST", "HST"])
def test_zones_that_java_does_not_name_keep_their_clock(zone):
    fixed = BARE.assign(t=BARE.t.dt.tz_localize(zone))
    model = ngk.NGKRegressor().fit(fixed, Y)
    assert model.predict(BARE) == pytest.approx(model.predict(fixed))


def test_timestamps_of_which_only_some_have_a_zone_are_refused(zoned):
    mixed = pd.DataFrame({"t": pd.Series([ZONED.t[0], BARE.t[1]], dtype=object)})
    with pytest.raises(TypeError, match=r"'t'.*only some of its timestamps have a time zone"):
        zoned.predict(mixed)
