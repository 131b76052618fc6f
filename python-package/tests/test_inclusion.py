"""How sure each selection is."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.text import Text
from scipy.linalg import hadamard
from sklearn.datasets import load_diabetes

import ngk


def test_the_probabilities_agree_with_the_selection(model):
    assert model.inclusion_.shape == model.scales_.shape
    assert list(model.inclusion_ > 0.5) == list(model.get_support())
    false = (1 - model.inclusion_[model.get_support()]).sum()
    assert model.expected_false_ == pytest.approx(false, abs=1e-9)
    assert sorted(model.credible_sets_) == [["a"], ["b"], ["site"]]
    assert 0 <= model.inclusion_error_ < 0.1


def test_near_copies_share_a_credible_set_and_the_default_plot_shows_it():
    rng = np.random.default_rng(0)
    X = pd.DataFrame(rng.normal(size=(120, 6)), columns=list("abcdef"))
    X["b"] = X["a"] + rng.normal(0, 0.01, 120)
    model = ngk.NGKRegressor().fit(X, np.sin(X["a"]) + X["d"] + rng.normal(0, 0.5, 120))
    assert sorted(map(sorted, model.credible_sets_)) == [["a", "b"], ["d"]]
    assert {best for best, *_ in model.credible_sets_} <= set(model.selected_)
    shown = {text.get_text().lower() for text in model.plot().findobj(Text)}
    assert {"a", "b", "d"} <= shown
    assert any("probability" in text for text in shown)


@pytest.mark.filterwarnings("ignore::ngk.NGKWarning")
@pytest.mark.parametrize("seed", range(3))
def test_a_column_in_two_units_splits_its_probability_evenly(seed):
    X, y = load_diabetes(return_X_y=True, as_frame=True, scaled=False)
    model = ngk.NGKRegressor(random_state=seed).fit(X.assign(imperial=X["bmi"] / 703), y)
    np.testing.assert_allclose(model.inclusion_[[2, -1]], 0.5, atol=0.2)


def test_a_looser_false_discovery_rate_selects_more_and_keeps_its_promise():
    rng = np.random.default_rng(0)
    X = rng.normal(size=(150, 16))
    y = X[:, :10] @ np.linspace(0.6, 0.1, 10) + rng.normal(size=150)
    strict, loose = (ngk.NGKRegressor(kernel="linear", fdr=q).fit(X, y) for q in (0.01, 0.25))
    assert set(strict.selected_) < set(loose.selected_)
    for fit in (strict, loose):
        assert fit.expected_false_ <= fit.fdr * len(fit.selected_)


def test_a_covariate_is_certain_and_a_group_has_a_probability(frame):
    groups = {"pair": ["a", "b"], "idle": ["d"]}
    model = ngk.NGKRegressor(covariates="c", groups=groups).fit(*frame)
    assert model.inclusion_[2] == 1
    assert model.group_inclusion_["idle"] < 0.5 < model.group_inclusion_["pair"]


def test_the_papers_method_says_that_it_has_no_probabilities(linear):
    model = ngk.NGKRegressor(method="paper", kernel="linear").fit(*linear)
    for name in ("inclusion_", "expected_false_", "credible_sets_"):
        with pytest.raises(AttributeError, match="no inclusion probabilities"):
            getattr(model, name)
    with pytest.raises(ValueError, match="fdr"):
        model.set_params(fdr=0.1).fit(*linear)


@pytest.mark.parametrize("fdr", [0, 1, -0.1, np.nan, "low"])
def test_a_bad_rate_is_named(fdr, linear):
    with pytest.raises(ValueError, match="fdr"):
        ngk.NGKRegressor(fdr=fdr).fit(*linear)


@pytest.mark.parametrize("seed", range(4, 11))
def test_near_copies_share_their_probability_where_a_joint_kernel_rivals_two_curves(seed):
    rng = np.random.default_rng(seed)
    X = rng.normal(size=(200, 20))
    true, *copies = rng.permutation(4)
    X[:, copies] = 0.999 * X[:, [true]] + np.sqrt(1 - 0.999**2) * X[:, copies]
    model = ngk.NGKRegressor().fit(X, X[:, true] + np.sin(2 * X[:, 4]) + rng.normal(size=200))
    assert model.inclusion_[:4].sum() == pytest.approx(1, abs=0.1)
    assert model.inclusion_[:4].max() < 0.7
    assert model.inclusion_error_ < 0.1


def test_a_screening_experiment_with_many_large_effects_is_solved():
    rng = np.random.default_rng(0)
    X = hadamard(16)[:, 1:]
    active = [0, 1, 3, 6, 7, 10]
    model = ngk.NGKRegressor().fit(X, 20 * X[:, active].sum(axis=1) + rng.normal(size=16))
    assert model.get_support(indices=True).tolist() == active
