"""The methods that ngk is compared with, at their defaults unless a comment says why not."""

import os

import catboost
import lightgbm
import numpy as np
import pandas as pd
import r_peers
from cache import cached
from sklearn import ensemble, linear_model
from sksurv.ensemble import RandomSurvivalForest
from sksurv.linear_model import CoxPHSurvivalAnalysis

QUANTILE = 0.9
_THREADS = int(os.environ.get("OMP_NUM_THREADS", -1))


def booster(name: str, X: pd.DataFrame, binary: bool) -> object:
    """Return CatBoost, LightGBM or scikit-learn's histogram boosting, not yet fitted."""
    if name == "CatBoost":
        return (catboost.CatBoostClassifier if binary else catboost.CatBoostRegressor)(
            cat_features=list(X.select_dtypes("category")),
            thread_count=_THREADS,
            verbose=0,
            allow_writing_files=False,
        )
    if name == "LightGBM":
        return (lightgbm.LGBMClassifier if binary else lightgbm.LGBMRegressor)(verbose=-1)
    if binary:
        return ensemble.HistGradientBoostingClassifier(random_state=0)
    return ensemble.HistGradientBoostingRegressor(random_state=0)


def mean_of(model: object, X: pd.DataFrame, binary: bool) -> np.ndarray:
    """Return a fitted model's predicted mean, which for two classes is a probability."""
    return model.predict_proba(X)[:, 1] if binary else model.predict(X)


def forest_name(binary: bool) -> str:
    """Return the name of ranger's forest in peers.R."""
    return "forest_classes" if binary else "forest_regression"


@cached
def predictions(
    peer: str, X: pd.DataFrame, y: np.ndarray, X_test: pd.DataFrame, binary: bool
) -> np.ndarray:
    """Return the predicted means of "CatBoost", "ranger" or "cv.glmnet"."""
    if peer == "ranger":
        result = r_peers.call(forest_name(binary), X, y, X_test)[0]
        return result[:, 1] if binary else result
    if peer == "cv.glmnet":
        return r_peers.call("lasso_binomial" if binary else "lasso_gaussian", X, y, X_test)[0]
    return mean_of(booster(peer, X, binary).fit(X, y), X_test, binary)


@cached
def from_r(peer: str, X: np.ndarray | pd.DataFrame, y: np.ndarray) -> np.ndarray:
    """Return the result of a function in peers.R that needs no test rows."""
    return r_peers.call(peer, X, y)[0]


@cached
def knockoff_statistics(X: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Return knockpy's lasso statistics for Gaussian knockoffs with an estimated covariance."""
    from knockpy import KnockoffFilter  # Slow to import, and not needed with a full cache.

    np.random.seed(1000)
    knockoffs = KnockoffFilter(ksampler="gaussian", fstat="lasso")
    knockoffs.forward(X=(X - X.mean(0)) / X.std(0), y=(y - y.mean()) / y.std())
    return knockoffs.W


@cached
def bart_bands(X: np.ndarray, y: np.ndarray, X_test: np.ndarray, level: float) -> np.ndarray:
    """Return stochtree's means of some rows, their lower limits and their upper limits."""
    from stochtree import BARTModel  # Not needed with a full cache.

    model = BARTModel()
    # The default of 100 draws is too few for the ends of an interval.
    model.sample(X, y, X_test=X_test, num_mcmc=400, general_params={"random_seed": 1000})
    tails = [(1 - level) / 2, (1 + level) / 2]
    return np.vstack([model.y_hat_test.mean(axis=1), np.quantile(model.y_hat_test, tails, axis=1)])


def dummies(X: pd.DataFrame, X_test: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """Return standardised matrices, with indicators for factors."""
    train, test = (pd.get_dummies(x, drop_first=True).to_numpy(float) for x in (X, X_test))
    centre, scale = train.mean(0), train.std(0)
    return (train - centre) / scale, (test - centre) / scale


@cached
def family_predictions(
    family: str, linear: bool, X: pd.DataFrame, y: np.ndarray, X_test: pd.DataFrame
) -> np.ndarray:
    """Return the means, quantiles or class probabilities of the usual peer or the linear model."""
    if family == "multinomial" and not linear:
        return r_peers.call("forest_classes", X, np.unique(y, return_inverse=True)[1], X_test)[0]
    if family in ("negative_binomial", "ordinal") and linear:
        return r_peers.call(family, X, y, X_test)[0]
    train, test = dummies(X, X_test)
    if family == "multinomial":
        return linear_model.LogisticRegression(max_iter=1000).fit(train, y).predict_proba(test)
    if linear and family == "quantile":
        model = linear_model.QuantileRegressor(quantile=QUANTILE, alpha=0)
    elif linear:
        model = linear_model.PoissonRegressor(alpha=0, max_iter=1000)
    else:
        # Without early stopping, boosting overfits tables this small and is too easy to beat.
        model = ensemble.HistGradientBoostingRegressor(
            loss="quantile" if family == "quantile" else "poisson",
            quantile=QUANTILE,
            early_stopping=True,
            random_state=0,
        )
    return model.fit(train, y).predict(test)


@cached
def survival_predictions(
    linear: bool, X: pd.DataFrame, y: np.ndarray, X_test: pd.DataFrame, times: np.ndarray
) -> np.ndarray:
    """Return a column of risks and then survival at the times, by a Cox model or a forest."""
    train, test = dummies(X, X_test)
    # Leaves of 15 are those of scikit-survival's guide. Its default of 3 overfits.
    forest = RandomSurvivalForest(min_samples_leaf=15, random_state=0)
    model = (CoxPHSurvivalAnalysis(ties="efron") if linear else forest).fit(train, y)
    curves = [curve(times) for curve in model.predict_survival_function(test)]
    return np.column_stack([model.predict(test), curves])
