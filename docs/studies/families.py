"""Studies of counts, survival times, several classes and quantiles."""

from itertools import islice

import numpy as np
import peers
from report import Rows, means, runs, seeds, table
from scores import FDR, log_loss, mask, score
from sklearn.metrics import mean_pinball_loss, mean_poisson_deviance
from sksurv.metrics import concordance_index_censored, integrated_brier_score
from tables import BY_FAMILY, Split

import ngk

FAMILIES = {
    "poisson": "counts",
    "negative_binomial": "overdispersed",
    "survival": "survival",
    "multinomial": "classes",
    "quantile": "spread",
}


def estimator(family: str) -> object:
    """Return ngk's default model for a family."""
    if family == "survival":
        return ngk.NGKSurvival()
    if family == "multinomial":
        return ngk.NGKClassifier()
    if family == "quantile":
        return ngk.NGKRegressor(family=family, quantile=peers.QUANTILE)
    return ngk.NGKRegressor(family=family)


def families() -> None:
    """Select on each family's design, and on the same data with the response shuffled."""

    def one_run(family: str, design: str, seed: int) -> list[float]:
        data = ngk.make_data(design, random_state=seed)
        true = mask(data.relevant, data.X.shape[1])
        model = estimator(family).fit(data.X, data.y)
        noise = estimator(family).fit(data.X, np.random.default_rng(seed).permutation(data.y))
        controlled = estimator(family).set_params(fdr=FDR).fit(data.X, data.y).get_support()
        exact = (model.get_support() == true).all()
        return [exact, *score(controlled, true)[1:], bool(noise.selected_)]

    def rows() -> Rows:
        for family, design in [*FAMILIES.items(), ("poisson", "overdispersed")]:
            yield [family, design, *means(one_run(family, design, seed) for seed in seeds(20))]

    header = ["exact set", f"false share at fdr={FDR}", "power", "fits to noise that select"]
    table(f"Families at 500 × 15, {runs(20)} runs", ["family", "design", *header], rows())


def _survival_losses(split: Split) -> dict[str, list[float]]:
    X, y, X_test, y_test = split
    times = np.quantile(y["time"][y["event"]], np.linspace(0.1, 0.9, 9))
    model = estimator("survival").fit(X, y)
    predictions = [
        np.column_stack([model.predict(X_test), model.predict_survival(X_test, times)]),
        *(peers.survival_predictions(linear, X, y, X_test, times) for linear in (False, True)),
    ]
    everyone = np.r_[y, y_test]  # Estimates the censoring weights up to the last test time.
    return {
        "integrated Brier score": [
            integrated_brier_score(everyone, y_test, p[:, 1:], times) for p in predictions
        ],
        "1 - concordance": [
            1 - concordance_index_censored(y_test["event"], y_test["time"], p[:, 0])[0]
            for p in predictions
        ],
    }


def _losses(family: str, split: Split) -> dict[str, list[float]]:
    """Return each loss of ngk, the usual peer and the linear model."""
    if family == "survival":
        return _survival_losses(split)
    X, y, X_test, y_test = split
    model = estimator(family).fit(X, y)
    theirs = [peers.family_predictions(family, linear, X, y, X_test) for linear in (False, True)]
    if family == "multinomial":
        observed = y_test[:, None] == np.unique(y)
        return {"log loss": [log_loss(p[observed]) for p in (model.predict_proba(X_test), *theirs)]}
    predictions = [model.predict(X_test), *theirs]
    if family == "quantile":
        losses = [mean_pinball_loss(y_test, p, alpha=peers.QUANTILE) for p in predictions]
        return {f"pinball loss at {peers.QUANTILE}": losses}
    return {"Poisson deviance": [mean_poisson_deviance(y_test, p) for p in predictions]}


def family_tables() -> None:
    """Measure held-out loss on public tables, beside the usual peer and the linear model."""
    usual_peer = {"survival": "survival forest", "multinomial": "ranger"}

    def rows() -> Rows:
        for family, tables in BY_FAMILY.items():
            for t in tables:
                results = [_losses(family, s) for s in islice(t.splits(shuffled=0), runs(3))]
                for loss in results[0]:
                    ours, peer, linear = means(result[loss] for result in results)
                    cells = (f"{value:.4g}" for value in (ours, peer, linear))
                    name = usual_peer.get(family, "histogram boosting")
                    yield [family, t.name, loss, name, *cells, ours / peer]

    header = ["family", "table", "loss", "usual peer", "ngk", "peer", "linear model", "ngk / peer"]
    table("Held-out loss by family", header, rows(), digits=3)
