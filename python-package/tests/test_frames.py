"""How the columns and rows of data frames are matched, in every estimator."""

import pickle

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from sklearn.base import clone, is_classifier

import ngk

LIBRARIES = {
    "pandas": lambda X: X,
    "polars": pl.from_pandas,
    "table": pa.Table.from_pandas,
    "batch": pa.RecordBatch.from_pandas,
}
ESTIMATORS = [
    ngk.NGKRegressor(),
    ngk.NGKRegressor(method="paper", kernel="linear", max_selected=2),
    ngk.NGKClassifier(kernel="linear"),
    ngk.COSSORegressor(budgets=[1.0]),
    ngk.LassoRegressor(lambdas=[0.3]),
]

RNG = np.random.default_rng(0)
X = pd.DataFrame({"a": RNG.normal(size=90), "idle": RNG.normal(size=90)})
X["site"], X["batch"] = RNG.choice(["east", "west"], 90), RNG.choice(["p", "q"], 90)
Y = 2 * X["a"] + 3 * (X["site"] == "east") + RNG.normal(0, 0.5, 90)


def response(estimator):
    return Y.median() < Y if is_classifier(estimator) else Y


@pytest.fixture(scope="module", params=ESTIMATORS, ids=repr)
def fitted(request):
    model = clone(request.param).fit(X, response(request.param))
    assert model.selected_ == ["a", "site"]
    return model


def answer(model, new):
    return model.predict_proba(new)[:, 1] if is_classifier(model) else model.predict(new)


@pytest.mark.parametrize("library", LIBRARIES)
@pytest.mark.filterwarnings("ignore:Column .* is missing in all the new rows")
def test_only_the_used_columns_are_needed_and_they_match_by_name(fitted, library):
    without = answer(fitted, X[["a", "site"]])
    np.testing.assert_allclose(without, fitted.fitted_, atol=0.3)
    for new, expected in [
        (X.iloc[:, ::-1], fitted.fitted_),
        (X[["site", "a"]], without),
        (X.assign(idle=np.nan, batch="new"), without),
    ]:
        given = LIBRARIES[library](new)
        np.testing.assert_allclose(answer(fitted, given), expected, atol=1e-6)
        assert fitted.transform(given).tolist() == X[["a", "site"]].to_numpy().tolist()


@pytest.mark.parametrize("library", LIBRARIES)
def test_every_library_gives_the_same_fit(fitted, library):
    again = clone(fitted).fit(LIBRARIES[library](X), pa.array(response(fitted)))
    assert list(again.feature_names_in_) == list(X)
    np.testing.assert_array_equal(again.fitted_, fitted.fitted_)


def test_a_new_level_warns_and_lies_between_the_known_ones(fitted):
    new = pd.DataFrame({"a": 0.0, "site": ["west", "north", "east"]})
    with pytest.warns(ngk.NGKWarning, match="'site' has the unseen level 'north'"):
        west, north, east = answer(fitted, new)
    assert west < north < east


@pytest.mark.filterwarnings("ignore:Column .* is missing in all the new rows")
def test_names_on_one_side_only_get_scikit_learns_warnings(fitted):
    name, array = type(fitted).__name__, X.to_numpy()
    unnamed = clone(fitted).fit(array, response(fitted))
    array[:, 1] = np.nan
    for method in (answer, lambda model, new: model.transform(new)):
        with pytest.warns(UserWarning, match=f"^X does not have valid feature names, but {name} "):
            by_position = method(fitted, array)
        with pytest.warns(
            UserWarning, match=f"^X has feature names, but {name} was fitted without"
        ):
            np.testing.assert_array_equal(method(unnamed, X.assign(idle=np.nan)), by_position)


def test_an_index_that_arrow_kept_is_no_variable():
    table = pa.Table.from_pandas(X.set_axis(Y.rank().to_numpy()))
    assert list(ngk.LassoRegressor().fit(table, Y).feature_names_in_) == list(X)


def test_an_accent_matches_in_either_of_its_forms():
    model = ngk.LassoRegressor().fit(X.rename(columns={"a": "\u00e9"}), Y)
    np.testing.assert_allclose(model.predict(X.rename(columns={"a": "e\u0301"})), model.fitted_)


def test_a_covariate_is_needed_though_it_is_not_selected():
    model = ngk.NGKRegressor(covariates=["idle"]).fit(X, Y)
    with pytest.raises(ValueError, match="missing the column 'idle'"):
        model.predict(X[model.selected_])


def test_a_refit_replaces_the_copy_in_java_and_a_pickle_holds_none():
    model = ngk.LassoRegressor().fit(X, Y)
    before = pickle.dumps(model)
    first = model.predict(X)
    assert pickle.dumps(model) == before
    np.testing.assert_allclose(model.fit(X, -Y).predict(X), -first)


@pytest.mark.parametrize("estimator", ESTIMATORS, ids=repr)
def test_an_index_in_another_order_gets_a_warning(estimator):
    with pytest.warns(ngk.NGKWarning) as caught:
        clone(estimator).fit(X.sort_values("idle"), response(estimator))
    assert "same labels in another order" in str(caught[0].message)


def test_the_functions_check_the_index_too_and_other_labels_pass():
    with pytest.warns(ngk.NGKWarning, match="same labels in another order"):
        ngk.screen(X, Y[::-1])
    assert ngk.screen(X.set_axis(range(5, 95)), Y, keep=1).selected == ["a"]


@pytest.mark.parametrize(
    "work",
    [
        lambda X, j: ngk.NGKRegressor(covariates=[j]).fit(X, Y),
        lambda X, j: ngk.NGKRegressor(groups={"g": [j]}).fit(X, Y),
        lambda X, j: ngk.NGKRegressor().fit(X, Y + 2 * X.iloc[:, 1]).effect(j),
        lambda X, j: ngk.resample(X, Y, covariates=j, replicates=2),
        lambda X, j: ngk.incoherence(X, Y, [j]),
        lambda X, j: ngk.simulate([(X, Y, [j], Y)], methods="lasso"),
    ],
)
def test_an_integer_that_is_also_another_columns_label_gets_a_warning(work):
    numeric = X[["a", "idle"]]
    with pytest.warns(ngk.NGKWarning, match="holds 0, which is read as a position"):
        work(numeric.set_axis([1, 0], axis=1), 0)
    work(numeric.set_axis([1, 0], axis=1), "0")
    work(numeric.set_axis([0, 1], axis=1), 0)


@pytest.mark.parametrize(
    "form",
    [lambda y: y.astype("boolean"), lambda y: y.astype(object), pl.Series, pa.array, list],
)
def test_a_boolean_response_comes_back_boolean(form):
    predicted = ngk.NGKClassifier(kernel="linear").fit(X, form(Y > 1)).predict(X)
    assert predicted.dtype == bool
    assert (predicted == (Y > 1)).mean() > 0.85


@pytest.mark.parametrize(("given", "output"), [(pd.DataFrame, "polars"), (pl.DataFrame, "pandas")])
def test_columns_keep_their_types_in_another_librarys_frame(given, output):
    rng = np.random.default_rng(0)
    columns = {"a": rng.normal(size=100), "flag": rng.random(100) < 0.5}
    y = columns["a"] + 2 * columns["flag"] + rng.normal(0, 0.3, 100)
    model = ngk.NGKRegressor().fit(given(columns), y).set_output(transform=output)
    kept = model.transform(given(columns))
    assert [kept[name].to_numpy().dtype for name in columns] == [float, bool]


def test_periods_become_timestamps_in_a_polars_frame():
    months = pd.DataFrame({"month": pd.period_range("2000-01", periods=60, freq="M")})
    y = np.arange(60) + np.random.default_rng(0).normal(size=60)
    model = ngk.NGKRegressor().fit(months, y)
    kept = model.set_output(transform="polars").transform(months)
    assert kept["month"][1] == pd.Timestamp("2000-02-01")
    assert months["month"].dtype == "period[M]"
