import random

import numpy as np
import pandas as pd
import pytest

import ngk

QUICK = {"kernel": "linear", "replicates": 10}


@pytest.mark.parametrize(
    "options",
    [
        {"size": 40, "window": 3},
        {"scheme": "permutation"},
        {"scheme": "permutation", "method": "paper"},
        {"scheme": "stability", "q": 2, "cutoff": 0.9},
    ],
    ids=str,
)
def test_each_scheme_finds_the_true_columns(linear, options):
    result = ngk.resample(*linear, random_state=0, **QUICK, **options)
    assert result.selected(0.9) == ["x1", "x3"]
    assert result.selected(0) == result.names == list(result.standard_errors.index)
    assert (result.completed, result.failures) == (10, {})
    assert result.expected_false == (pytest.approx(1) if "q" in options else None)


def test_two_classes_and_groups_can_be_resampled(linear):
    labels = np.where(linear[1] > 0, "high", "low")
    groups = {"true": [0, 2], "idle": [1, 3, 4]}
    result = ngk.resample(
        linear[0], labels, family="binomial", groups=groups, random_state=0, **QUICK
    )
    assert result.group_frequencies["true"] > result.group_frequencies["idle"]


def test_the_default_seed_comes_from_numpy_and_is_reported(linear):
    np.random.seed(0)
    first, second = ngk.resample(*linear, **QUICK), ngk.make_data("product")
    np.random.seed(0)
    assert ngk.make_data("product").seed == first.seed != second.seed
    assert str(first.seed) in repr(first)
    np.testing.assert_array_equal(ngk.make_data("product", random_state=second.seed).X, second.X)


def test_resample_names_a_bad_argument(linear):
    with pytest.raises(TypeError, match="'kernal'"):
        ngk.resample(*linear, kernal=None)
    with pytest.raises(TypeError, match="executor"):
        ngk.resample(*linear, executor="dask")
    with pytest.raises(ValueError, match="threshold"):
        ngk.resample(*linear, **QUICK).selected(80)


def test_screening_ranks_by_correlation(linear):
    result = ngk.screen(*linear, keep=2, method="sis")
    assert (list(result.indices), result.selected) == ([0, 2], ["x1", "x3"])
    np.testing.assert_allclose(result.scores, abs(np.corrcoef(linear[0].T, linear[1])[-1, :-1]))


def test_make_data_gives_rows_and_their_truth():
    data = ngk.make_data("product", n=30, p=4, noise=0, random_state=0)
    assert (data.X.shape, data.relevant) == ((30, 4), ["x1", "x2"])
    np.testing.assert_allclose(data.f, 2 * data.X[:, 0] * data.X[:, 1])
    np.testing.assert_array_equal(data.y, data.f)


def test_a_simulations_table_summarises_its_runs():
    methods = ["lasso", "paper-linear"]
    result = ngk.simulate("example2", n=40, runs=3, methods=methods, random_state=0)
    assert list(result.table.index) == list(result.frequencies.index) == methods
    by_method = result.runs.groupby("method")
    for name in ("fp", "fn", "ms", "rss", "se", "exact"):
        np.testing.assert_allclose(result.table[name], by_method[name].mean())
        np.testing.assert_allclose(result.table[f"{name}_sd"], by_method[name].std(), atol=1e-12)
    np.testing.assert_allclose(result.frequencies.sum(axis=1), result.table["ms"])


def test_a_function_of_n_and_seed_sees_the_seeds_of_a_built_in_design():
    def design(n, seed):
        return ngk.make_data("example2", n, random_state=seed)

    own, built_in = (
        ngk.simulate(d, n=40, runs=3, methods="lasso", random_state=5).runs.drop(columns="seconds")
        for d in (design, "example2")
    )
    pd.testing.assert_frame_equal(own, built_in)


def test_a_function_of_n_draws_from_seeded_generators_that_are_then_restored():
    X = np.empty((100, 3))

    def design(n, slope=2):
        X[:] = np.random.normal(size=(n, 3))
        f = (slope + random.random()) * X[:, 1]
        return {"X": X, "y": f + np.random.normal(size=n), "f": f, "relevant": [1]}

    before = np.random.get_state()[1].tolist(), random.getstate()
    first, again = (ngk.simulate(design, runs=3, methods="lasso", random_state=0) for _ in range(2))
    assert (np.random.get_state()[1].tolist(), random.getstate()) == before
    assert list(first.runs["se"]) == list(again.runs["se"])
    assert (first.runs["fn"] == 0).all()
    assert first.relevant == ["x2"]


def test_a_list_of_data_sets_is_a_design(linear):
    with pytest.warns(ngk.NGKWarning, match="no f"):
        result = ngk.simulate([(*linear, ["x1", "x3"])] * 2, methods="refined-linear")
    assert list(result.runs["exact"]) == [1, 1]
    with pytest.raises(ValueError, match="lacks relevant"):
        ngk.simulate([linear])


def test_a_failed_replicate_is_counted_with_its_cause(linear):
    y = np.r_[1.0, 2.0, np.zeros(48)]
    with pytest.warns(ngk.NGKWarning) as caught:
        result = ngk.resample(linear[0], y, size=10, kernel="linear", replicates=40, random_state=0)
    ((cause, count),) = result.failures.items()
    assert "constant" in cause
    assert any(cause in str(warning.message) for warning in caught)
    assert result.completed + count == 40


def test_the_lassos_condition_fails_on_the_design_of_zhao_and_yu():
    data = ngk.make_data("zhao_yu", random_state=0)
    result = ngk.incoherence(data.X, data.y, [0, 1])
    assert result.lasso > 1
    assert result.over_lambda[result.ngk_path.chosen] == pytest.approx(result.ngk)
    assert result.over_lambda0.shape == result.lambda0s.shape
    with pytest.raises(ValueError, match="active"):
        ngk.incoherence(data.X, data.y, [7])


def test_a_single_run_has_no_standard_deviation():
    study = ngk.simulate("example2", runs=1, methods="lasso")
    assert study.table.filter(like="_sd").isna().all(axis=None)
    assert "nan" not in study.summary().lower()
    assert study.plot().axes
