"""With nothing but covariates, each family is a linear model that R also fits."""

import numpy as np
import pandas as pd
import peers
from families import estimator
from report import Rows, table
from tables import survival_times

import ngk

N = 500
NAMES = ["a", "b", "c"]


def _slopes(model: object, family: str) -> np.ndarray:
    """Return the change in the linear predictor for one unit of each column."""
    steps = pd.DataFrame(np.r_[np.zeros((1, len(NAMES))), np.eye(len(NAMES))], columns=NAMES)
    if family == "multinomial":
        probabilities = model.predict_proba(steps)
        linear = np.log(probabilities[:, 1:] / probabilities[:, :1])
    elif family in ("poisson", "negative_binomial"):
        linear = np.log(model.predict(steps))
    else:
        linear = model.predict(steps)
    return linear[1:] - linear[0]


def coefficients() -> None:
    """Compare each family's slopes with those of R's usual function."""
    rng = np.random.default_rng(1000)
    X = pd.DataFrame(rng.normal(size=(N, len(NAMES))), columns=NAMES)
    linear = X.to_numpy() @ [0.6, -0.4, 0.1]
    weights = rng.uniform(0.2, 5, N)
    measured = rng.normal(linear, weights**-0.5)
    counts = rng.poisson(np.exp(1 + linear))
    overdispersed = rng.poisson(np.exp(1 + linear) * rng.gamma(2, 1 / 2, N))
    time = np.ceil(rng.exponential(20 * np.exp(-linear)))  # Whole numbers, so that there are ties.
    event = rng.random(N) < 0.7
    labels = np.argmax(np.c_[0 * linear, linear, X["c"]] + rng.gumbel(size=(N, 3)), axis=1)
    problems = {
        "poisson": ("glm", X, counts),
        "negative_binomial": ("glm.nb", X, overdispersed),
        "survival": ("coxph", X.assign(event=event.astype(int)), time),
        "multinomial": ("multinom", X, labels),
        "quantile": ("rq", X, measured),
    }

    def row(name: str, peer: str, ours: np.ndarray, theirs: np.ndarray) -> list[object]:
        return [name, peer, abs(theirs).max(), f"{abs(ours - theirs).max():.1e}"]

    def rows() -> Rows:
        model = ngk.NGKRegressor(covariates=NAMES).fit(X, measured, sample_weight=weights)
        theirs = peers.from_r("lm", X.assign(weights=weights), measured)
        yield row("gaussian, weighted", "lm", _slopes(model, "gaussian"), theirs)
        for family, (peer, columns, y) in problems.items():
            model = estimator(family).set_params(covariates=NAMES)
            model.fit(X, survival_times(event, y) if family == "survival" else y)
            yield row(family, peer, _slopes(model, family), peers.from_r(peer, columns, y))

    header = ["family", "in R", "largest slope", "largest difference"]
    table(f"Slopes with nothing but covariates, {N} rows", header, rows())
