import datetime as dt
import tracemalloc
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import ngk
from ngk._tables import Table

DAYS = np.random.default_rng(1).integers(18_000, 19_000, 50)
DATES = [dt.date(1970, 1, 1) + dt.timedelta(int(day)) for day in DAYS]
STAMPS = pd.Series(pd.to_datetime(DATES))
MONTHS = STAMPS.dt.year + (STAMPS.dt.month - 1) / 12
TIMES = [dt.time(day // 3600, day // 60 % 60, day % 60) for day in DAYS]
LABELS = np.array(["b", "C", "ä"])[DAYS % 3].tolist()
Y = (DAYS - 18_500) / 100 + DAYS % 3 + 2 * (DAYS % 2)


def fit(X, y=Y):
    return ngk.LassoRegressor(lambdas=[1e-4]).fit(X, y)


def frame_of(column):
    if isinstance(column, pa.Array | pa.ChunkedArray):
        return pa.table({"v": column, "w": DAYS % 7})
    return (pl if isinstance(column, pl.Series) else pd).DataFrame({"v": column, "w": DAYS % 7})


@pytest.mark.parametrize(
    ("column", "clean"),
    [
        (pd.array(DAYS, "Int64"), DAYS),
        (pd.array(DAYS, "Float32"), DAYS),
        (pd.Series(DAYS, dtype=object), DAYS),
        (pd.arrays.SparseArray(DAYS), DAYS),
        ([Decimal(int(day)) for day in DAYS], DAYS),
        (DAYS % 2 == 1, DAYS % 2),
        (pd.array(DAYS % 2 == 1, "boolean"), DAYS % 2),
        (DATES, DAYS),
        (STAMPS, DAYS * 86_400),
        (STAMPS.astype("datetime64[ms]"), DAYS * 86_400),
        (STAMPS.dt.tz_localize("UTC").dt.tz_convert("Asia/Tokyo"), DAYS * 86_400),
        (STAMPS.dt.to_period("D"), DAYS * 86_400),
        (pd.to_timedelta(DAYS, unit="s"), DAYS),
        (pl.Series(DAYS), DAYS),
        (pl.Series(DAYS % 2 == 1), DAYS % 2),
        (pl.Series(DAYS).cast(pl.Decimal(10, 2)), DAYS),
        (pl.Series(DATES), DAYS),
        (pl.Series(DATES).cast(pl.Datetime("ms", "UTC")), DAYS * 86_400),
        (STAMPS.dt.to_period("M"), MONTHS),
        (STAMPS.dt.to_period("M").astype(object), MONTHS),
        (STAMPS.dt.to_period("Q"), STAMPS.dt.year + (STAMPS.dt.quarter - 1) / 4),
        (pd.Series(list(STAMPS.to_numpy()), dtype=object), DAYS * 86_400),
        (TIMES, DAYS),
        (DAYS << 44, DAYS * 2.0**44),
        (DAYS.astype(np.uint64) << 49, DAYS * 2.0**49),
        (pl.Series(TIMES), DAYS),
        (pl.Series(1000 * DAYS).cast(pl.Duration("ms")), DAYS),
        (pa.chunked_array([DAYS[:9], DAYS[9:]]), DAYS),
        (pa.array(DAYS % 2 == 1), DAYS % 2),
        (pa.array([Decimal(int(day)) for day in DAYS]), DAYS),
        (pa.array(DATES), DAYS),
        (pa.array(DATES, pa.date64()), DAYS),
        (pa.array(DAYS * 86_400, pa.timestamp("s", "Asia/Tokyo")), DAYS * 86_400),
        (pa.array(TIMES, pa.time32("s")), DAYS),
        (pa.array(1000 * DAYS, pa.duration("ms")), DAYS),
        (pd.array(DATES, pd.ArrowDtype(pa.date32())), DAYS),
        (pd.array(DAYS, pd.ArrowDtype(pa.duration("s"))), DAYS),
    ],
)
def test_a_column_counts_as_its_numbers(column, clean):
    given, expected = fit(frame_of(column)), fit(frame_of(clean.astype(float)))
    assert expected.coef_[0] != 0
    np.testing.assert_allclose(given.coef_, expected.coef_)
    np.testing.assert_allclose(given.predict(frame_of(column)), expected.fitted_)


@pytest.mark.parametrize(
    "column",
    [
        pd.Series(LABELS, dtype=object),
        pd.Series(LABELS, dtype="string"),
        pd.Categorical(LABELS, ["C", "b", "unused", "ä"]),
        pl.Series(LABELS),
        pl.Series(LABELS, dtype=pl.Categorical),
        pl.Series(LABELS, dtype=pl.Enum(["C", "b", "ä"])),
        pa.array(LABELS),
        pa.chunked_array(pa.array(pd.Categorical(part)) for part in (LABELS[:20], LABELS[20:])),
    ],
)
def test_labels_are_one_variable_with_levels_in_code_point_order(column):
    model, expected = fit(frame_of(column)), fit(frame_of(pd.Categorical(LABELS, ["C", "b", "ä"])))
    assert model.selected_ == ["v", "w"]
    assert model.terms_ == expected.terms_
    np.testing.assert_allclose(model.predict(frame_of(LABELS)), expected.fitted_)


def test_dates_and_timestamps_stand_in_for_each_other():
    for first, second in (
        (DATES, STAMPS),
        (STAMPS, pl.Series(DATES)),
        (STAMPS.dt.to_period("M"), DATES),
    ):
        model = fit(frame_of(first))
        np.testing.assert_allclose(model.predict(frame_of(second)), model.fitted_)


def test_the_layout_of_an_array_does_not_matter(linear):
    X = linear[0].astype(np.float32).astype(float)
    frozen = np.asfortranarray(X)
    frozen.flags.writeable = False
    forms = [frozen, np.repeat(X, 2, axis=1)[:, ::2], X.astype(np.float32), X.astype(">f8")]
    for form in [*forms, X.tolist(), X.astype(object), np.ma.array(X), pd.DataFrame(X)]:
        np.testing.assert_array_equal(fit(form).coef_, fit(X).coef_)


def test_predict_matches_columns_by_name_and_levels_by_label(model, frame):
    X = frame[0]
    expected = model.predict(X)
    shuffled = X.iloc[::-1, ::-1].assign(extra=[[None]] * 80).astype({"site": "category"})
    np.testing.assert_allclose(model.predict(shuffled), expected[::-1])
    np.testing.assert_allclose(model.predict(X.iloc[[7]]), expected[[7]])
    with pytest.warns(UserWarning, match="X does not have valid feature names"):
        np.testing.assert_allclose(model.predict(X.to_numpy().tolist()), expected)
    assert model.predict(X.iloc[:0]).shape == (0,)


def test_numbered_columns_are_matched_by_their_numbers(linear):
    X = pd.DataFrame(linear[0])
    model = fit(X, linear[1])
    np.testing.assert_allclose(model.predict(X.iloc[:, ::-1]), model.fitted_)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda X: X.drop(columns="b"), "missing the column 'b'"),
        (lambda X: X.assign(a=np.inf), "'a' has infinite"),
        (lambda X: pd.concat([X, X["a"]], axis=1), "Duplicate column name 'a'"),
        (lambda X: X.iloc[0], "Reshape your data"),
    ],
)
def test_predict_names_what_is_wrong(model, frame, change, message):
    with pytest.raises(ValueError, match=message):
        model.predict(change(frame[0]))


@pytest.mark.parametrize(
    ("column", "message"),
    [
        ([None, *LABELS[1:]], "'v' has missing"),
        (pd.Categorical([None, *LABELS[1:]]), "'v' has missing"),
        (pd.array([None, *DAYS[1:]], "Int64"), "'v' has missing"),
        (STAMPS.shift(), "'v' has missing"),
        (pl.Series([None, *DAYS[1:].tolist()]), "'v' has missing"),
        (pl.Series([None, *DATES[1:]]), "'v' has missing"),
        (pl.Series([None, *LABELS[1:]], dtype=pl.Enum(["C", "b", "ä"])), "'v' has missing"),
        ([np.inf, *DAYS[1:]], "'v' has infinite"),
        (["n/a", *(DAYS[1:] % 5)], "'v' is text that looks numeric"),
        ([f"{day % 5},5" for day in DAYS], "'v' is text that looks numeric"),
        ([f"id{i}" for i in range(50)], "'v' .* looks like an ID"),
        ([[1, 2]] * 50, "'v' holds neither"),
        (pl.Series([[1, 2]] * 50), "'v' holds neither"),
        (pa.array([[1, 2]] * 50), "'v' holds neither"),
        (pa.array([None, *LABELS[1:]]).dictionary_encode(), "'v' has missing"),
    ],
)
def test_a_bad_column_is_named(column, message):
    with pytest.raises((TypeError, ValueError), match=message):
        fit(frame_of(column))


@pytest.mark.parametrize(
    ("X", "y", "message"),
    [
        (frame_of(DAYS), Y[1:], "length 49"),
        (frame_of(DAYS), np.ones(50), "constant"),
        (frame_of(DAYS), LABELS, "NGKClassifier"),
        (frame_of(DAYS), np.c_[Y, Y], "1d array"),
        (frame_of(DAYS)[:3], Y[:3], "Too few rows"),
        (frame_of(DAYS)[[]], Y, "no columns"),
        (frame_of(DAYS)[["v", "v"]], Y, "Duplicate column name 'v'"),
    ],
)
def test_bad_data_get_their_cause(X, y, message):
    with pytest.raises(ValueError, match=message):
        ngk.NGKRegressor().fit(X, y)


def test_a_masked_cell_is_missing():
    with pytest.raises(ValueError, match="'x1' has missing"):
        fit(np.ma.masked_equal(np.c_[DAYS], DAYS[0]))


@pytest.mark.parametrize("column", [2**56 + DAYS, pd.array(2**56 + DAYS), pa.array(2**56 + DAYS)])
def test_integers_that_doubles_cannot_tell_apart_get_a_warning(column):
    with pytest.warns(ngk.NGKWarning, match="'v' holds whole numbers beyond"):
        Table(frame_of(column)).fields()


@pytest.mark.parametrize("form", [sparse.csr_array, sparse.coo_array, sparse.lil_matrix])
def test_a_sparse_matrix_counts_as_its_dense_form(form, linear):
    X = np.where(linear[0] > -0.5, linear[0], 0)
    y = linear[1] + (X - linear[0]) @ [3, 0, -2, 0, 0]  # It follows the zeroed cells.
    model, expected = (ngk.NGKRegressor().fit(given, y) for given in (form(X), X))
    np.testing.assert_array_equal(model.scales_, expected.scales_)
    np.testing.assert_array_equal(model.predict(form(X)), expected.predict(X))
    np.testing.assert_array_equal(model.transform(form(X)).toarray(), X[:, [0, 2]])
    assert ngk.screen(form(X), linear[1]).scores.equals(ngk.screen(X, linear[1]).scores)


def test_a_sparse_matrix_that_cannot_be_dense_is_refused():
    with pytest.raises(MemoryError, match="10,000,000,000 cells"):
        fit(sparse.csc_array((100_000, 100_000)), np.arange(100_000))


@pytest.mark.parametrize("form", [np.asarray, pd.DataFrame, sparse.csc_array])
def test_large_data_cross_in_pieces_without_a_second_copy(form):
    X = np.random.default_rng(0).normal(size=(300_000, 20))
    y, given = X[:, 17] + X[:, 2] / 2, form(X)
    ngk.info()
    tracemalloc.start()
    try:
        scores = ngk.screen(given, y, method="sis").scores
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    np.testing.assert_allclose(scores, abs(np.corrcoef(X.T, y)[-1, :-1]), atol=1e-9)
    assert peak < 0.8 * X.nbytes


def test_names_come_back_as_typed(linear):
    names = ["dose (mg)", "$x$", "温度 😀", "é.1", "a,\x1fb"]
    model = fit(pd.DataFrame(linear[0], columns=names), linear[1])
    assert model.selected_ == names
    assert all(name in model.summary() for name in names)


def test_times_stay_times_in_effects_and_predictions():
    stamps = pd.DataFrame({"v": STAMPS})
    model = ngk.NGKRegressor().fit(stamps, np.sqrt(DAYS - DAYS.min()))
    assert model.effect("v").index[0] == STAMPS.min()
    months = pd.DataFrame({"v": STAMPS.dt.to_period("M")})
    curve = ngk.NGKRegressor().fit(months, DAYS).effect("v")
    assert curve.index[0] == months["v"].min().to_timestamp()
    with pytest.raises(ValueError, match="'v' holds dates"):
        model.predict(pd.DataFrame({"v": DAYS}))
    with pytest.raises(ValueError, match="'v' holds dates"):
        ngk.NGKRegressor().fit(pd.DataFrame({"v": DAYS}), DAYS).predict(stamps)
