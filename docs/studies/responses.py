"""Studies of amounts, trials, rates, ordered classes, strata, late entry and competing risks."""

from functools import partial
from itertools import islice

import numpy as np
import peers
import response_peers
from families import estimator
from one_fit import seconds
from report import Rows, means, runs, seeds, table
from response_designs import CAUSES, DESIGNS, Problem, draw
from response_peers import POWERS, RiskSets
from response_tables import BY_RESPONSE
from scipy.special import rel_entr
from scores import FDR, log_loss
from sklearn.metrics import mean_tweedie_deviance
from tables import BY_FAMILY, Split
from timing import typical

import ngk

_TOTALS = ("poisson", "gamma", "tweedie")


def responses() -> None:
    """Select on each response's design, and on the same design without a signal."""

    def one_run(design: str, seed: int) -> list[float]:
        exact = draw(design, seed).fit().selected_ == list(CAUSES)
        controlled = draw(design, seed).fit(fdr=FDR).selected_
        false = np.mean([name not in CAUSES for name in controlled] or [0])
        return [exact, false, bool(draw(design, seed, signal=0).fit().selected_)]

    rows = ([design, *means(one_run(design, seed) for seed in seeds(50))] for design in DESIGNS)
    header = ["response", "exact set", f"false share at fdr={FDR}", "fits to noise that select"]
    table(f"Further responses at 500 × 15, {runs(50)} runs", header, rows)


def _mean_losses(family: str, split: Split) -> dict[str, list[float]]:
    X, y, X_test, y_test = split
    observed, sizes = y_test["y"].to_numpy(), y_test["size"].to_numpy()
    given = y["y"].to_numpy(), y["size"].to_numpy(float)
    predictions = [
        ngk.NGKRegressor(family=family).fit(X, *given).predict(X_test),
        *(response_peers.means(family, linear, X, *given, X_test) for linear in (False, True)),
    ]

    def deviance(predicted: np.ndarray) -> float:
        if family in POWERS:
            power = POWERS[family]
            return mean_tweedie_deviance(observed, predicted, sample_weight=sizes, power=power)
        each = rel_entr(observed, predicted) + rel_entr(1 - observed, 1 - predicted)
        return 2 * np.mean(sizes * each)

    return {"deviance": [deviance(predicted) for predicted in predictions]}


def _ordinal_losses(split: Split) -> dict[str, list[float]]:
    X, y, X_test = split.X, split.y["y"].to_numpy(), split.X_test
    predictions = [
        ngk.NGKClassifier(ordered=True).fit(X, y).predict_proba(X_test),
        peers.family_predictions("multinomial", False, X, y, X_test),
        peers.family_predictions("ordinal", True, X, y, X_test),
    ]
    observed = split.y_test["y"].to_numpy()[:, None] == np.unique(y)
    return {"log loss": [log_loss(shares[observed]) for shares in predictions]}


def _survival_losses(split: Split) -> dict[str, list[float]]:
    X, y, X_test, y_test = split
    model = ngk.NGKSurvival().fit(X, y[["event", "time"]], strata=y["strata"], entry=y["entry"])
    predictions = [
        model.predict(X_test).reshape(len(X_test), -1),
        *(response_peers.log_risks(linear, X, y, X_test) for linear in (False, True)),
    ]
    causes = [RiskSets.of(y_test, k + 1) for k in range(predictions[0].shape[1])]
    time, events = y_test["time"].to_numpy(), (y_test["event"] > 0).sum()

    def partial_deviance(risks: np.ndarray) -> float:
        return 2 * sum(sets.slopes(risks[:, k])[0] for k, sets in enumerate(causes)) / events

    def discordance(risks: np.ndarray) -> float:
        wrong, pairs = np.sum([s.misordered(risks[:, k], time) for k, s in enumerate(causes)], 0)
        return wrong / pairs

    return {
        "partial deviance": [partial_deviance(risks) for risks in predictions],
        "1 - concordance": [discordance(risks) for risks in predictions],
    }


def _losses(response: str, split: Split) -> dict[str, list[float]]:
    """Return each loss of ngk, of boosting or for ordered classes a forest, and of a GLM."""
    if "time" in split.y:
        return _survival_losses(split)
    return _ordinal_losses(split) if response == "ordinal" else _mean_losses(response, split)


def response_tables() -> None:
    """Measure held-out loss on public tables, beside boosting or a forest and the linear model."""

    def rows() -> Rows:
        for response, tables in BY_RESPONSE.items():
            for t in tables:
                results = [_losses(response, split) for split in islice(t.splits(), runs(3))]
                for loss in results[0]:
                    ours, *theirs = means(result[loss] for result in results)
                    cells = (f"{value:.4g}" for value in (ours, *theirs))
                    yield [response, t.name, loss, *cells, ours / min(theirs)]

    header = ["response", "table", "loss", "ngk", "trees", "linear model", "ngk / the better"]
    table("Held-out loss of further responses", header, rows(), digits=3)


def totals() -> None:
    """Compare the predicted totals of counts and amounts with the observed ones."""

    def ratios(family: str, split: Split) -> list[float]:
        X, y, X_test, y_test = split
        (y, sizes), (y_test, new_sizes) = (
            (one, np.ones(len(one))) if one.ndim == 1 else (one["y"], one["size"])
            for one in (y, y_test)
        )
        model = estimator(family).fit(X, y, sizes)
        flat = np.average(y, weights=sizes) / np.average(y_test, weights=new_sizes)
        held_out = model.predict(X_test) @ new_sizes / (y_test @ new_sizes)
        return [model.predict(X) @ sizes / (y @ sizes), held_out, flat]

    def rows() -> Rows:
        counts = [
            (f, t, t.splits(0)) for f in ("poisson", "negative_binomial") for t in BY_FAMILY[f]
        ]
        others = [(f, t, t.splits()) for f in _TOTALS for t in BY_RESPONSE[f]]
        for family, t, splits in counts + others:
            yield [family, t.name, *means(ratios(family, s) for s in islice(splits, runs(3)))]

    header = ["family", "table", "training rows", "held-out rows", "held out, by the training mean"]
    table("Predicted over observed totals", header, rows(), digits=3)


def response_times() -> None:
    """Time each further response, and a quantile of mostly zeros, beside the Gaussian fit."""

    def problems(n: int) -> dict[str, Problem]:
        drawn = {design: draw(design, 1000, n, 50) for design in DESIGNS}
        _, X, amounts, _ = drawn["gamma"]
        rare = np.random.default_rng(1000).poisson(amounts / 5)
        return {
            "Gaussian": Problem(ngk.NGKRegressor(), X, np.log(amounts)),
            **drawn,
            "quantile of mostly zeros": Problem(estimator("quantile"), X, rare),
        }

    def rows() -> Rows:
        for problem in problems(300).values():
            problem.fit()  # Compiles this family's code.
        times = {}
        for name, problem in problems(1000).items():
            times[name] = typical(partial(seconds, problem.fit))
            yield [name, len(problem.X), times[name], times[name] / times["Gaussian"]]

    table("A warm fit to 1,000 subjects × 50", ["response", "rows", "s", "over Gaussian"], rows())
