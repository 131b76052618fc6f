"""Counts, quantiles, several classes and survival."""

import pickle
from itertools import permutations

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy.special import softmax
from sklearn.base import clone
from sklearn.linear_model import LogisticRegression, PoissonRegressor
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

import ngk

N = 240
RNG = np.random.default_rng(0)
X = pd.DataFrame(RNG.uniform(-1, 1, (N, 4)), columns=list("abcd"))
F = (1.5 * X["a"] + np.sin(3 * X["b"])).to_numpy()
EXPOSURE = RNG.uniform(1, 5, N)
COUNTS = RNG.poisson(EXPOSURE * np.exp(F))
LABELS = np.array(["oak", "ash", "elm"])[
    (np.c_[4 * X["a"], 3 * np.sin(3 * X["b"]), np.zeros(N)] + RNG.gumbel(size=(N, 3))).argmax(1)
]
END, CENSORED = RNG.exponential(np.exp(-F)), RNG.exponential(4, N)
TIMED = pd.DataFrame({"died": END < CENSORED, "years": np.minimum(END, CENSORED)})
SURVIVAL = TIMED.to_records(index=False)

FAMILIES = {
    "poisson": (ngk.NGKRegressor(family="poisson"), RNG.poisson(3 * np.exp(F))),
    "negative_binomial": (
        ngk.NGKRegressor(family="negative_binomial", fdr=0.01),
        RNG.poisson(RNG.gamma(3, 2 * np.exp(F))),
    ),
    "quantile": (ngk.NGKRegressor(family="quantile", quantile=0.8), F + RNG.normal(0, 0.5, N)),
    "multinomial": (ngk.NGKClassifier(), LABELS),
    "cox": (ngk.NGKSurvival(), SURVIVAL),
}


@pytest.fixture(scope="module")
def fits():
    return {
        name: clone(one).set_params(random_state=1).fit(X, y) for name, (one, y) in FAMILIES.items()
    }


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_selects_explains_and_draws(family, fits):
    model = fits[family]
    assert model.selected_ == ["a", "b"]
    assert list(model.inclusion_ > 0.5) == [True, True, False, False]
    assert len(model.fitted_) == len(model.residuals_) == N
    assert np.isfinite(model.effect("a")).all(axis=None)
    for kind in (None, "effects", "surface", "interactions", "diagnostics", "paths"):
        assert all(ax.has_data() for ax in model.plot(kind).axes)


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_survives_a_pickle_and_a_file(family, fits, tmp_path):
    model = fits[family]
    model.save(tmp_path / "model.json")
    for again in (pickle.loads(pickle.dumps(model)), ngk.load(tmp_path / "model.json")):
        assert type(again) is type(model)
        assert again.get_params() == model.get_params()
        assert again.credible_sets_ == model.credible_sets_
        np.testing.assert_array_equal(again.predict(X), model.predict(X))


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_can_be_resampled_and_screened(family):
    estimator, y = FAMILIES[family]
    options = {"family": family, "quantile": getattr(estimator, "quantile", None)}
    assert sorted(ngk.screen(X, y, keep=2, **options).selected) == ["a", "b"]
    result = ngk.resample(X, y, replicates=2, kernel="additive", random_state=0, **options)
    assert result.selected() == ["a", "b"]


@pytest.mark.filterwarnings("ignore:The slope of")  # A false alarm on these three classes.
@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_takes_every_kind_of_row_at_once(family):
    estimator, y = FAMILIES[family]
    gaps = X.mask(np.arange(X.size).reshape(X.shape) % 23 == 0)
    rows = {"subject": np.arange(N) // 4, "offset": None if family == "multinomial" else 0.1}
    model = clone(estimator).set_params(covariates="c", groups={"pair": ["a", "b"]})
    model.set_params(weight_type="sampling").fit(gaps, y, 1 + np.arange(N) % 2, **rows)
    assert model.groups_ == {"pair": ["a", "b"]}
    predict = getattr(model, "predict_proba", model.predict)
    np.testing.assert_allclose(predict(gaps, **rows), model.fitted_, atol=1e-6)


def test_poisson_covariates_with_an_exposure_agree_with_scikit_learn():
    model = ngk.NGKRegressor(family="poisson", covariates=list(X))
    model.fit(X, COUNTS, offset=np.log(EXPOSURE))
    peer = PoissonRegressor(alpha=0, tol=1e-8).fit(X, COUNTS / EXPOSURE, sample_weight=EXPOSURE)
    np.testing.assert_allclose(model.covariates_["coefficient"][list(X)], peer.coef_, atol=0.01)
    np.testing.assert_allclose(model.predict(X, offset=0), peer.predict(X), rtol=0.03)


def test_the_dispersion_is_estimated(fits):
    assert fits["poisson"].dispersion_ == pytest.approx(1, abs=0.25)
    assert fits["negative_binomial"].dispersion_ == pytest.approx(3, abs=1)


def test_a_quantile_has_its_share_of_the_rows_below_it(fits):
    y = FAMILIES["quantile"][1]
    gaps = y - fits["quantile"].predict(X)
    assert (gaps < 0).mean() == pytest.approx(0.8, abs=0.05)
    losses = [np.maximum(0.8 * e, -0.2 * e).mean() for e in (gaps, y - np.quantile(y, 0.8))]
    assert fits["quantile"].score(X, y) == pytest.approx(1 - losses[0] / losses[1], abs=1e-3)


def test_several_classes_agree_with_scikit_learn_on_covariates():
    model = ngk.NGKClassifier(covariates=list(X)).fit(X, LABELS)
    peer = LogisticRegression(C=1e8, tol=1e-8).fit(X, LABELS)
    assert list(model.classes_) == ["ash", "elm", "oak"]
    np.testing.assert_allclose(model.predict_proba(X), peer.predict_proba(X), atol=0.03)


def test_each_class_has_its_own_answers(fits):
    model = fits["multinomial"]
    shares, limits = model.predict_proba(X), model.predict_interval(X)
    np.testing.assert_allclose(shares, softmax(model.decision_function(X), axis=1))
    np.testing.assert_allclose(shares, model.fitted_, atol=1e-6)
    np.testing.assert_allclose(
        shares + model.residuals_, LABELS[:, None] == model.classes_, atol=1e-6
    )
    assert ((limits[..., 0] <= shares) & (shares <= limits[..., 1])).all()
    curves = model.effect("a", points=5)["effect"].unstack()
    assert (curves["oak"] - curves["elm"]).is_monotonic_increasing
    surface = model.effect(["a", "b"], points=5)["effect"].unstack()
    contrast = (surface["oak"] - surface["elm"]).unstack()
    assert (contrast.iloc[-1] > contrast.iloc[0] + 3).all()


def test_several_classes_from_r_load_in_sorted_order(fits, tmp_path):
    model = pickle.loads(pickle.dumps(fits["multinomial"]))
    model._fields["classes"] = ["low", "mid", "high"]  # As R saves a factor's levels.
    model.save(tmp_path / "model.json")
    loaded = ngk.load(tmp_path / "model.json")
    assert list(loaded.classes_) == ["high", "low", "mid"]
    np.testing.assert_array_equal(loaded.predict_proba(X), model.predict_proba(X)[:, [2, 0, 1]])
    curves = [one.effect("a")["effect"].unstack() for one in (loaded, model)]
    np.testing.assert_array_equal(curves[0]["high"], curves[1]["oak"])


def test_the_score_of_survival_counts_the_concordant_pairs(fits):
    risk, (died, years) = fits["cox"].predict(X[:60]), TIMED[:60].to_numpy().T
    pairs = [(i, j) for i, j in permutations(range(60), 2) if died[i] and years[i] < years[j]]
    expected = np.mean([risk[i] > risk[j] for i, j in pairs])
    assert fits["cox"].score(X[:60], SURVIVAL[:60]) == pytest.approx(expected)
    assert expected > 0.7


def test_survival_curves_follow_the_true_ones(fits):
    times = np.array([0, 0.3, 1, 2])
    curves = fits["cox"].predict_survival(X, times)
    assert (curves[:, 0] == 1).all()
    assert np.abs(curves - np.exp(-np.outer(np.exp(F), times))).mean() < 0.06
    by_value = fits["cox"].effect("a", points=3, times=times[1:])["survival"].unstack()
    assert (np.diff(by_value, axis=0) < 0).all()
    assert (np.diff(by_value, axis=1) < 0).all()
    assert fits["cox"].plot("survival", variables="a").axes[0].get_legend().get_texts()


@pytest.mark.parametrize(
    "y",
    [
        TIMED[["years", "died"]],
        pl.from_pandas(TIMED),
        pa.Table.from_pandas(TIMED),
        TIMED.assign(
            years=pd.to_timedelta(TIMED["years"], "s"), died=TIMED["died"].astype("boolean")
        ),
    ],
    ids=["reversed", "polars", "arrow", "durations"],
)
def test_survival_times_may_come_as_a_frame(y):
    given, expected = (ngk.NGKSurvival(covariates=list(X)).fit(X, one) for one in (y, SURVIVAL))
    np.testing.assert_allclose(given.predict(X), expected.predict(X))


def test_survival_works_in_a_pipeline_and_a_grid_search():
    # Without the background, a column that is not selected cannot help to predict.
    pipeline = make_pipeline(StandardScaler(), ngk.NGKSurvival(background=False))
    grid = {"ngksurvival__max_selected": [1, 2]}
    search = GridSearchCV(pipeline, grid, cv=2, error_score="raise").fit(X, SURVIVAL)
    assert search.best_params_ == {"ngksurvival__max_selected": 2}


@pytest.mark.parametrize(
    ("estimator", "y", "message"),
    [
        (ngk.NGKRegressor(family="poisson"), -COUNTS, "negative"),
        (ngk.NGKRegressor(family="poisson"), COUNTS + 0.5, "fractional"),
        (ngk.NGKRegressor(family="quantile", quantile=1.0), F, "quantile"),
        (ngk.NGKRegressor(quantile=0.9), F, "quantile"),
        (ngk.NGKRegressor(family="multinomial"), F > 0, "Use NGKClassifier"),
        (ngk.NGKRegressor(), SURVIVAL, "NGKSurvival"),
        (ngk.NGKSurvival(), F, "structured array"),
        (ngk.NGKSurvival(), TIMED.assign(entry=0.0), "two fields"),
        (ngk.NGKSurvival(), TIMED.assign(years=-TIMED["years"]), "negative"),
        (ngk.NGKSurvival(), TIMED.assign(died=False), "event"),
    ],
)
def test_a_response_that_does_not_suit_gets_its_cause(estimator, y, message):
    with pytest.raises(ValueError, match=message):
        estimator.fit(X, y)


@pytest.mark.parametrize(
    ("design", "estimator"),
    [
        ("counts", ngk.NGKRegressor(family="poisson")),
        ("overdispersed", ngk.NGKRegressor(family="negative_binomial")),
        ("spread", ngk.NGKRegressor(family="quantile", quantile=0.9)),
        ("classes", ngk.NGKClassifier()),
        ("survival", ngk.NGKSurvival()),
    ],
)
def test_make_data_suits_each_estimator(design, estimator):
    data = ngk.make_data(design, p=6, random_state=0)
    assert estimator.fit(data.X, data.y, offset=data.offset).selected_ == data.relevant
