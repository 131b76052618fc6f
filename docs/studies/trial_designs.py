"""Treatments whose mean effect is known, mostly on data that ngk's model does not fit."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy.special import expit

Random = np.random.Generator


@dataclass(frozen=True)
class Trial:
    """Rows with the treatment in column t, and the mean difference that it makes to them."""

    X: pd.DataFrame
    y: np.ndarray
    truth: float
    options: dict[str, object] = field(default_factory=lambda: {"forced": ["t"]})
    subject: np.ndarray | None = None


Design = Callable[[Random], Trial]
_COUNTS = {"family": "poisson", "forced": ["t"]}


def _patients(rng: Random, n: int, confounding: float = 0, odds: float = 1) -> pd.DataFrame:
    """Return four normal columns, and a treatment whose log odds rise with the first."""
    X = pd.DataFrame({name: rng.normal(size=n) for name in "abcd"})
    return X.assign(t=rng.binomial(1, expit(np.log(odds) + confounding * X.a)).astype(float))


def _difference(mean: Callable[[object], pd.Series]) -> float:
    return float(np.mean(mean(1) - mean(0)))


def plain(rng: Random) -> Trial:
    """Return a randomised trial with normal noise."""
    X = _patients(rng, 300)
    return Trial(X, X.a + 0.5 * X.b + 0.4 * X.t + rng.normal(size=300), 0.4)


def responders(rng: Random) -> Trial:
    """Return a trial in which a tenth of the treated gain ten standard deviations."""
    X = _patients(rng, 400)
    return Trial(X, X.a + 10 * X.t * rng.binomial(1, 0.1, 400) + rng.normal(size=400), 1)


def noisy_subgroup(rng: Random) -> Trial:
    """Return a treatment that acts only in the subgroup whose noise is six times as large."""
    X = _patients(rng, 600).assign(g=rng.binomial(1, 0.3, 600).astype(float))
    return Trial(X, X.a + X.t * X.g + rng.normal(0, np.where(X.g, 3, 0.5)), X.g.mean())


def equal_mean_costs(rng: Random) -> Trial:
    """Return lognormal costs whose spread the treatment widens. It is not forced."""
    X = _patients(rng, 500)
    sd = np.where(X.t, 1.2, 0.5)
    return Trial(X, rng.lognormal(0.5 * X.a - sd**2 / 2, sd), 0, {})


def holes_in_the_confounder(rng: Random) -> Trial:
    """Return an idle treatment whose strong confounder lacks 30% of its cells at random."""
    X = _patients(rng, 500, 1.5)
    y = 2 * X.a + rng.normal(size=500)
    return Trial(X.assign(a=X.a.where(rng.random(500) > 0.3)), y, 0)


def holes_at_high_values(rng: Random) -> Trial:
    """Return a confounder that is missing more often where it is high."""
    X = _patients(rng, 500, 1)
    y = 1.5 * X.a + 0.5 * X.t + rng.normal(size=500)
    return Trial(X.assign(a=X.a.where(rng.random(500) > expit(X.a - 1))), y, 0.5)


def holes_by_the_response(rng: Random) -> Trial:
    """Return a trial whose covariate is missing more often where the response is high."""
    X = _patients(rng, 500)
    y = X.a + 0.5 * X.t + rng.normal(size=500)
    return Trial(X.assign(a=X.a.where(rng.random(500) > expit(y - 1.3))), y, 0.5)


def growth(rng: Random) -> Trial:
    """Return thirty subjects on eight days, with slopes of their own that the treatment raises."""
    subject = np.repeat(np.arange(30), 8)
    X = _patients(rng, 240).assign(day=np.tile(np.arange(8.0), 30), t=subject % 2.0)
    start, slope = rng.normal(size=30)[subject], rng.normal(0.5, 0.4, 30)[subject]
    y = start + (slope + 0.5 * X.t) * X.day + rng.normal(0, 0.5, 240)
    return Trial(X, y, 0.5 * X.day.mean(), {"forced": ["t"], "random_slopes": ["day"]}, subject)


def few_treated(rng: Random) -> Trial:
    """Return a small treated arm with three times the noise of the controls."""
    X = _patients(rng, 300, odds=0.18)
    return Trial(X, X.a + 0.5 * X.t + rng.normal(0, 1 + 2 * X.t), 0.5, {})


def modified_and_confounded(rng: Random) -> Trial:
    """Return an effect that grows with its confounder, which makes least squares biased."""
    X = _patients(rng, 500, 1, 0.35)
    return Trial(X, X.a + X.t * (1 + 0.5 * X.a) + rng.normal(size=500), 1 + 0.5 * X.a.mean())


def curved_confounder(rng: Random) -> Trial:
    """Return a confounder whose square drives both treatment and response."""
    X = _patients(rng, 400)
    X["t"] = rng.binomial(1, expit(0.7 * (X.a**2 - 1))).astype(float)
    return Trial(X, 0.6 * X.a**2 + X.b + 0.3 * X.t + rng.normal(size=400), 0.3, {})


def _classes(rng: Random, X: pd.DataFrame, log_odds: Callable, **more) -> Trial:
    y = rng.random(len(X)) < expit(log_odds(X.t))
    return Trial(X, y, _difference(lambda t: expit(log_odds(t))), **more)


def classes_plain(rng: Random) -> Trial:
    """Return a randomised trial with a logistic response."""
    X = _patients(rng, 400)
    return _classes(rng, X, lambda t: X.a + 0.5 * X.b + 0.6 * t - 0.5)


def classes_confounded(rng: Random) -> Trial:
    """Return a faint, confounded treatment that is not forced."""
    X = _patients(rng, 500, 1)
    return _classes(rng, X, lambda t: 1.2 * X.a + 0.4 * t - 0.3, options={})


def classes_modified(rng: Random) -> Trial:
    """Return a treatment that acts only on the patients at high risk."""
    X = _patients(rng, 500)
    return _classes(rng, X, lambda t: 1.5 * X.a - 1 - 1.5 * t * (X.a > 0.5))


def classes_with_holes(rng: Random) -> Trial:
    """Return an idle treatment whose confounder lacks 30% of its cells."""
    X = _patients(rng, 600, 1.2)
    trial = _classes(rng, X, lambda t: 1.5 * X.a + 0 * t)
    return Trial(X.assign(a=X.a.where(rng.random(600) > 0.3)), trial.y, 0)


def classes_in_clinics(rng: Random) -> Trial:
    """Return forty clinics of very different risks, each of which has both arms."""
    X, subject = _patients(rng, 400), np.repeat(np.arange(40), 10)
    clinic = rng.normal(0, 1.5, 40)[subject]
    return _classes(rng, X, lambda t: clinic + 0.7 * X.a + 0.8 * t - 1, subject=subject)


def counts_plain(rng: Random) -> Trial:
    """Return a randomised trial with Poisson counts."""
    X = _patients(rng, 300)
    base = np.exp(0.5 + 0.5 * X.a)
    return Trial(X, rng.poisson(base * (1 + 0.3 * X.t)), 0.3 * base.mean(), _COUNTS)


def counts_spread_by_arm(rng: Random) -> Trial:
    """Return equal means, with overdispersion in the small treated arm alone."""
    X = _patients(rng, 500, odds=0.4)
    frailty = np.where(X.t, rng.gamma(0.5, 2, 500), 1)
    return Trial(X, rng.poisson(np.exp(1 + 0.4 * X.a) * frailty), 0, _COUNTS)


def counts_modified(rng: Random) -> Trial:
    """Return negative binomial counts that the treatment lowers only where they are high."""
    X = _patients(rng, 500)

    def mean(t: object) -> pd.Series:
        return np.exp(1 + 0.7 * X.a - 0.5 * t * (X.a > 0.7))

    y = rng.poisson(mean(X.t) * rng.gamma(2, 0.5, 500))
    return Trial(X, y, _difference(mean), {"family": "negative_binomial", "forced": ["t"]})


def counts_with_subjects(rng: Random) -> Trial:
    """Return a crossover trial in forty subjects of very different rates."""
    subject = np.repeat(np.arange(40), 6)
    X = _patients(rng, 240).assign(t=np.tile([0.0, 1.0], 120))
    base = np.exp(0.5 + 0.3 * X.a + rng.normal(0, 1.2, 40)[subject])
    return Trial(X, rng.poisson(base * (1 + X.t)), base.mean(), _COUNTS, subject)


DESIGNS: list[Design] = [
    *(plain, responders, noisy_subgroup, equal_mean_costs, growth, few_treated),
    *(holes_in_the_confounder, holes_at_high_values, holes_by_the_response),
    *(modified_and_confounded, curved_confounder),
    *(classes_plain, classes_confounded, classes_modified, classes_with_holes, classes_in_clinics),
    *(counts_plain, counts_spread_by_arm, counts_modified, counts_with_subjects),
]
