"""Judge differences in survival, restricted mean and incidence, beside Kaplan and Meier's."""

import warnings
from typing import NamedTuple

import numpy as np
import pandas as pd
from report import Rows, means, seeds, table
from scipy.stats import norm
from scores import fit_warnings

import ngk

LEVEL, HORIZON = 0.9, 1.0
GRID = np.linspace(0, HORIZON, 201)


class Design(NamedTuple):
    """A trial. The treatment's log hazard ratio is `early` until the time 0.4, and then `late`."""

    rows: int = 400
    early: float = -0.5
    late: float = -0.5
    curved: bool = False
    modified: float = 0
    competing: float = 0


DESIGNS = {
    "straight prognosis": Design(),
    "150 rows": Design(rows=150),
    "curved prognosis": Design(curved=True),
    "modified effect": Design(modified=0.5),
    "competing cause": Design(competing=0.5),
    "delayed effect": Design(early=0, late=-1),
}


def _hazards(design: Design, x: np.ndarray, arm: np.ndarray | float) -> list[np.ndarray]:
    """Return each row's early and late hazard."""
    risk = (
        np.sin(2 * x[:, 0]) + 0.4 * x[:, 1] ** 2 - 0.4 if design.curved else x[:, :2] @ [0.7, 0.4]
    )
    effects = (design.early, design.late)
    return [0.7 * np.exp(risk + arm * (effect + design.modified * x[:, 2])) for effect in effects]


def _curves(
    design: Design, x: np.ndarray, arm: np.ndarray | float
) -> tuple[np.ndarray, np.ndarray]:
    """Return each row's survival on the grid, and its incidence of the first cause."""
    early, late = _hazards(design, x, arm)
    total = np.outer(early, np.minimum(GRID, 0.4)) + np.outer(late, np.maximum(GRID - 0.4, 0))
    survival = np.exp(-total - design.competing * GRID)
    return survival, (np.diff(total) * (survival[:, 1:] + survival[:, :-1]) / 2).sum(axis=1)


def _kaplan_meier(times: np.ndarray, events: np.ndarray) -> np.ndarray:
    """Return survival and the restricted mean at the horizon, and then their variances."""
    order = np.argsort(times)
    seen = events[order] & (times[order] <= HORIZON)
    at_risk, steps = np.arange(len(times), 0, -1)[seen], times[order][seen]
    survival = np.cumprod(1 - 1 / at_risk)
    later = np.cumsum((survival * np.diff(steps, append=HORIZON))[::-1])[::-1]
    terms = 1 / (at_risk * np.maximum(at_risk - 1, 1))
    variances = [survival[-1] ** 2 * terms.sum(), terms @ later**2]
    return np.array([[survival[-1], steps[0] + later[0]], variances])


def one_run(seed: int, design: Design) -> list[float]:
    """Return the measures that `survival_effects` prints, for one trial."""
    rng = np.random.default_rng(seed)
    x, arm = rng.normal(size=(design.rows, 8)), rng.integers(2, size=design.rows)
    (early, late), needed = _hazards(design, x, arm), rng.exponential(size=design.rows)
    first = np.where(needed < 0.4 * early, needed / early, 0.4 + (needed - 0.4 * early) / late)
    other = rng.exponential(1 / (design.competing + 1e-9), design.rows)
    ends = np.stack([rng.uniform(0.3, 2.5, design.rows), first, other])
    y = pd.DataFrame({"event": ends.argmin(axis=0), "time": ends.min(axis=0)})
    X, model = pd.DataFrame(x).add_prefix("x").assign(arm=arm), ngk.NGKSurvival(forced=["arm"])
    fit_warnings(model, X, y)
    (treated, of_treated), (untreated, of_untreated) = (_curves(design, x, a) for a in (1, 0))
    gap = (treated - untreated).mean(axis=0)
    truth = [(of_treated - of_untreated).mean() if design.competing else gap[-1], gap.mean()]
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        found = pd.DataFrame(
            model.contrast("arm", times=[HORIZON], scale=scale, level=LEVEL).iloc[0]
            for scale in ("response", "restricted_mean")
        )
    arms = [_kaplan_meier(y.time[arm == a].values, y.event[arm == a].values > 0) for a in (1, 0)]
    reach = norm.ppf((1 + LEVEL) / 2) * np.sqrt(arms[0][1] + arms[1][1])
    plain = 1.0 * (abs(arms[0][0] - arms[1][0] - truth) <= reach)
    ratios = (found.upper - found.lower).to_numpy() / (2 * reach)
    if design.competing:
        plain[0] = ratios[0] = np.nan
    lower, upper = model.predict_interval(X[:50], LEVEL, times=[HORIZON])[:, 0].T
    own = _curves(design, x[:50], arm[:50])[0][:, -1]
    covered = ((found.lower <= truth) & (truth <= found.upper)).to_numpy()
    each = np.column_stack([covered, plain, ratios]).ravel()
    return [*each, np.mean((lower <= own) & (own <= upper)), bool(said)]


def survival_effects() -> None:
    """Check 90% intervals for a treatment's absolute effects, and one patient's band."""
    rows: Rows = (
        [name, *means(one_run(seed, design) for seed in seeds(200))]
        for name, design in DESIGNS.items()
    )
    peer = ["Kaplan-Meier", "width over its"]
    header = ["design", "coverage of survival or incidence: ngk", *peer]
    header += ["of the restricted mean: ngk", *peer, "of a patient's band", "warned"]
    table("Absolute effects on survival", header, rows)
