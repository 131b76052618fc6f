import numpy as np
import pandas as pd
import polars as pl
import pytest
from sklearn.base import clone, is_classifier
from sklearn.feature_selection import RFE, SelectFromModel
from sklearn.linear_model import LinearRegression
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils import estimator_checks as checks

import ngk

ESTIMATORS = [ngk.NGKRegressor(), ngk.NGKClassifier(), ngk.COSSORegressor(), ngk.LassoRegressor()]

# The checks fit noise and constant columns, about which ngk rightly warns.
pytestmark = pytest.mark.filterwarnings("ignore::ngk.NGKWarning")


@checks.parametrize_with_checks(ESTIMATORS)
def test_the_estimator_checks_pass(estimator, check):
    # A classifier's whole weights are frequencies, each of which is new evidence, while repeated
    # rows of continuous values are merged as copies, which are none. So repeating rows cannot
    # match the default. It matches weights that are precisions.
    if is_classifier(estimator) and "sample_weight_equivalence" in check.func.__name__:
        estimator = clone(estimator).set_params(weight_type="precision")
    check(estimator)


@pytest.mark.filterwarnings("ignore:X (has|does not have valid) feature names")
@pytest.mark.parametrize("estimator", ESTIMATORS, ids=repr)
@pytest.mark.parametrize(
    "check",
    [
        checks.check_transformer_get_feature_names_out,
        checks.check_transformer_get_feature_names_out_pandas,
        checks.check_get_feature_names_out_error,
        checks.check_set_output_transform,
        checks.check_set_output_transform_pandas,
        checks.check_global_output_transform_pandas,
        checks.check_set_output_transform_polars,
    ],
)
def test_the_checks_of_names_and_output_pass(estimator, check):
    check(type(estimator).__name__, estimator)


def test_it_selects_within_a_pipeline(frame):
    X, y = frame[0][list("abcd")], frame[1]
    pipeline = make_pipeline(StandardScaler(), ngk.NGKRegressor(), LinearRegression()).fit(X, y)
    assert list(pipeline[:-1].get_feature_names_out()) == ["a", "b"]
    assert pipeline[-1].n_features_in_ == 2


@pytest.mark.parametrize("estimator", ESTIMATORS, ids=repr)
def test_the_importances_drive_scikit_learns_selectors(estimator, linear):
    X, y = np.c_[np.ones(50), linear[0]], linear[1] > 0 if is_classifier(estimator) else linear[1]
    selector = SelectFromModel(estimator, threshold="mean").fit(X, y)
    assert selector.estimator_.feature_importances_.sum() == pytest.approx(1)
    assert list(selector.get_support(indices=True)) == [1, 3]
    assert list(RFE(estimator, n_features_to_select=2).fit(X, y).get_support(indices=True)) == [
        1,
        3,
    ]


def test_a_rare_level_leaves_cross_validation_finite(frame):
    X = frame[0].assign(site=["west", *frame[0]["site"][1:]])
    assert (cross_val_score(ngk.NGKRegressor(), X, frame[1], cv=2, error_score="raise") > 0.5).all()


def test_a_parallel_grid_search_prefers_the_kernel_that_can_interact(frame):
    grid = {"kernel": ["linear", "gaussian"]}
    search = GridSearchCV(ngk.NGKRegressor(), grid, cv=2, n_jobs=2, error_score="raise")
    assert search.fit(*frame).best_params_ == {"kernel": "gaussian"}


def test_frame_output_keeps_names_types_and_index(frame):
    X = frame[0].astype({"site": "category"}).set_axis(range(100, 180))
    selector = ngk.NGKRegressor().set_output(transform="pandas").fit(X, frame[1])
    pd.testing.assert_frame_equal(selector.transform(X.iloc[:, ::-1]), X[["a", "b", "site"]])
    table = pl.DataFrame(frame[0].to_dict("list"))
    assert selector.set_output(transform="polars").transform(table).equals(table["a", "b", "site"])


def test_inverse_transform_puts_zeros_in_the_other_columns(linear):
    selector = ngk.NGKRegressor(kernel="linear").fit(*linear)
    restored = selector.inverse_transform(selector.transform(linear[0]))
    np.testing.assert_array_equal(restored, linear[0] * [1, 0, 1, 0, 0])


def test_refitting_to_an_array_forgets_the_names(frame, linear):
    estimator = clone(ngk.LassoRegressor()).fit(*frame)
    assert list(estimator.feature_names_in_) == list(frame[0])
    assert not hasattr(estimator.fit(*linear), "feature_names_in_")
