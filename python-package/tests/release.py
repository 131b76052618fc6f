"""Describes the public interface, and what fitted objects hold.

Run with a release installed, it records that release: ``python release.py released/VERSION``.
Never record a release again with newer code.
"""

import dataclasses
import inspect
import json
import pickle
import sys
from pathlib import Path

import numpy as np
import pandas as pd

import ngk


def interface():
    """Return each public name with its parameters, or with None if it is not called."""
    found = {}
    for name in ngk.__all__:
        value = getattr(ngk, name)
        if not inspect.isclass(value):
            found[name] = parameters(value)
            continue
        found[name] = None if issubclass(value, Exception) else parameters(value)
        own = [base for base in value.__mro__ if base.__module__.partition(".")[0] == "ngk"]
        bases = [base for base in value.__mro__ if base.__module__ in ("builtins", "sklearn.base")]
        found |= {f"{name} is {base.__name__}": None for base in bases[:-1]}
        for member in sorted(public(value, own)):
            item = getattr(value, member, None)
            found[f"{name}.{member}"] = parameters(item) if inspect.isfunction(item) else None
    return found


def public(kind, bases):
    names = {name for base in bases for name in vars(base)}
    if dataclasses.is_dataclass(kind):
        names |= {field.name for field in dataclasses.fields(kind)}
    return {name for name in names if not name.startswith("_")}


def parameters(function):
    return [
        f"{one.kind.name} {one.name}" + ("" if one.default is one.empty else f"={one.default!r}")
        for one in inspect.signature(function).parameters.values()
    ]


def plain(value):
    """Return a value as dicts, lists and arrays, which any version of pandas can compare."""
    if isinstance(value, pd.Series):
        value = value.to_frame("values")
    if isinstance(value, pd.DataFrame):
        return {"index": list(map(str, value.index))} | value.to_dict("list")
    if dataclasses.is_dataclass(value):
        return dict(vars(value))
    return value.tolist() if isinstance(value, np.ndarray) else value


def contents(result):
    """Return the value of every public attribute."""
    names = [name for name in dir(result) if not name.startswith("_") and hasattr(result, name)]
    values = {name: getattr(result, name) for name in names}
    return {name: plain(value) for name, value in values.items() if not callable(value)}


def new_rows(name):
    """Return new rows for the model of this name, and the arguments that go with them."""
    X = sample(1, 6)[0]
    if "holes" in name:
        X.loc[[1, 4], "a"] = np.nan
    rows = {"offset": np.linspace(0, 1, 6)} if "offset" in name else {}
    if "exposure" in name:
        X["years"] = np.linspace(0.5, 3, 6)
    if "subjects" in name:
        rows["subject"] = [0, 3, 3, 9, 77, 1]
    if "groupings" in name:
        rows["subject"] = pd.DataFrame({"pupil": [0, 3, 3, 9, 77, 1], "rater": [0, 1, 77, 2, 3, 6]})
    if "strata" in name:
        rows["strata"] = ["u", "v", "v", "u", "v", "u"]
    return X, rows


def answers(model, X, rows):
    """Return what a model says about new rows."""
    methods = ("predict", "predict_proba", "decision_function", "predict_interval")
    if getattr(model, "family", None) in ("quantile", "binomial"):
        methods = ("predict",)
    by_time, rows = rows, without_strata(rows)
    found = {name: getattr(model, name)(X, **rows) for name in methods if hasattr(model, name)}
    if isinstance(model, ngk.NGKRegressor):
        found["confidence"] = model.predict_interval(X, 0.9, interval="confidence", **rows)
    if getattr(model, "weight_type", None) == "precision":
        weights = np.linspace(0.5, 3, len(X))
        found["weighted"] = model.predict_interval(X, sample_weight=weights, **rows)
    if hasattr(model, "predict_survival"):
        found["predict_survival"] = model.predict_survival(X, [0.5, 2], **by_time)
        found["predict_incidence"] = model.predict_incidence(X, [0.5, 2], **by_time)
    return {name: plain(value) for name, value in found.items()}


def without_strata(rows):
    return {name: value for name, value in rows.items() if name != "strata"}


def summaries(model, X, rows):
    """Return the tables and draws that are computed from a model, whose numbers may change."""
    if not hasattr(model, "contrast") or model.method == "paper":
        return {}
    rows = without_strata(rows)
    return {
        "contrast": model.contrast(),
        "effect": model.effect(model.selected_[0], points=3),
        "interactions": model.interactions(),
        "explain": model.explain(X, **rows),
        "sensitivity": model.sensitivity(),
        "draws": model.draws(X, 4, random_state=0, **rows),
    }


def layout(summary):
    """Return the columns of a table, or the shape of an array."""
    return list(summary.columns) if isinstance(summary, pd.DataFrame) else summary.shape


def sample(seed, rows):
    rng = np.random.RandomState(seed)
    X = pd.DataFrame(rng.uniform(-1, 1, (rows, 4)), columns=list("abcd"))
    X["site"] = np.resize(["north", "East", "süd"], rows)
    X["day"] = pd.Timestamp("2020-01-01") + pd.to_timedelta(rng.randint(0, 400, rows), unit="D")
    X["month"] = pd.Period("2001-01", "M") + rng.randint(0, 30, rows)
    f = 4 * X["a"] * X["b"] + 2 * X["a"] + X["c"] + 2 * (X["site"] == "north")
    f += 2 * (X["day"].dt.year - 2020) + X["month"].dt.year - 2002
    return X, f + rng.normal(0, 0.2, rows)


def family_models():
    """Return a fit of every family, and of every kind of row."""
    (X, y), rng = sample(2, 90), np.random.RandomState(3)
    subject, offset = np.arange(90) % 10, rng.uniform(0, 1, 90)
    link = 1.5 * X["a"] + X["c"] ** 2
    shared = rng.normal(0, 1, 10)[subject]
    counts = rng.poisson(np.exp(1 + link + offset))
    spread = rng.negative_binomial(2, 2 / (2 + np.exp(2 + link)))
    label = 2 * link + shared + rng.logistic(size=90) > 0.5
    classes = np.array(["low", "mid", "high"])[np.digitize(link + rng.normal(0, 0.3, 90), [0, 1])]
    times = pd.DataFrame({"seen": rng.rand(90) < 0.8, "time": rng.exponential(np.exp(-link))})
    skewed = np.exp(1.5 * link + rng.normal(0, 0.4, 90))
    holes = X.assign(a=X["a"].mask(rng.rand(90) < 0.15))
    real, whole = rng.uniform(0.5, 2, 90), rng.randint(0, 4, 90)
    regressor, classifier = ngk.NGKRegressor, ngk.NGKClassifier
    return {
        "poisson_offset": regressor(family="poisson").fit(X, counts, offset=offset),
        "negative_binomial": regressor(family="negative_binomial").fit(X, spread),
        "quantile": regressor(family="quantile", quantile=0.8).fit(X, y),
        "multinomial": classifier().fit(X, classes),
        "cox": ngk.NGKSurvival().fit(X, times),
        "cox_weights": ngk.NGKSurvival().fit(X, times, real),
        "subjects": regressor().fit(X, y + shared, subject=subject),
        "binomial_subjects": classifier().fit(X, label, subject=subject),
        "weights_offset": regressor().fit(X, y + offset, real, offset=offset),
        "whole_weights": regressor().fit(X, y, whole),
        "binomial_weights": classifier().fit(X, label, whole),
        "holes": regressor(fdr=0.1).fit(holes, y),
        "skewed": regressor().fit(X, skewed),
        "approximate": regressor(approximate=True).fit(X, y),
    }


def further_models():
    """Return a fit of each family, kind of row and option that came with format 3."""
    (X, y), rng = sample(4, 90), np.random.RandomState(5)
    link, noise = 1.5 * X["a"] + X["c"] ** 2, rng.normal(size=90)
    grades = pd.cut(2 * link + rng.logistic(size=90), [-99, 0, 2, 99], labels=["lo", "mid", "hi"])
    amounts, years = rng.gamma(4, np.exp(link) / 4), rng.uniform(0.5, 3, 90)
    claims = rng.gamma(2 * rng.poisson(years * np.exp(link)), 0.5)
    trials = rng.randint(1, 12, 90)
    shares = rng.binomial(trials, 1 / (1 + np.exp(-link))) / trials
    label = 2 * link + rng.logistic(size=90) > 0.5
    strata, time = np.resize(["u", "v"], 90), rng.exponential(np.exp(-2 * link))
    seen, entry = rng.rand(90) < 0.8, np.minimum(time / 9, rng.uniform(0, 0.05, 90))
    times = pd.DataFrame({"seen": seen, "time": time})
    causes = pd.DataFrame({"cause": seen * rng.randint(1, 3, 90), "time": time})
    pupil, rater = np.arange(90) % 10, np.arange(90) % 7
    both = pd.DataFrame({"pupil": pupil, "rater": rater})
    shared, slopes = rng.normal(size=10)[pupil], rng.normal(size=10)[pupil] * X["c"]
    crossed = shared + rng.normal(size=7)[rater]
    drift = np.convolve(rng.normal(size=109), 0.8 ** np.arange(20), "valid")
    holes = X.assign(d=X["a"] + rng.normal(0, 0.2, 90))
    holes = holes.assign(a=X["a"].mask(rng.rand(90) < 0.15), site=X["site"].mask(pupil == 4))
    real, whole = rng.uniform(0.5, 2, 90), rng.randint(1, 4, 90)
    # It takes more rows to find a column that moves the noise.
    more = sample(6, 200)[0]
    unequal = 2 * more["a"] + 0.3 * np.exp(1.2 * more["b"]) * rng.normal(size=200)
    weak = 3 * X["a"] + 0.12 * (X["b"] + X["c"] + X["d"]) + 0.4 * noise
    regressor, classifier, survival = ngk.NGKRegressor, ngk.NGKClassifier, ngk.NGKSurvival
    exposed = X.assign(years=years)
    models = {
        "ordinal": classifier(ordered=True).fit(X, grades),
        "gamma": regressor(family="gamma").fit(X, amounts),
        "tweedie_exposure": regressor(family="tweedie", exposure="years").fit(exposed, claims),
        "trials": regressor(family="binomial").fit(X, shares, trials),
        "causes": survival().fit(X, causes),
        "cox_strata": survival().fit(X, times, strata=strata),
        "cox_entry": survival().fit(X, times, entry=entry),
        "causes_strata_entry": survival().fit(X, causes, strata=strata, entry=entry),
        "slopes_subjects": regressor(random_slopes=["c"]).fit(
            X, y + shared + slopes, subject=pupil
        ),
        "groupings": regressor().fit(X, y + crossed, subject=both),
        "serial": regressor().fit(X, 2 * link + drift / 2, serial=np.arange(90)),
        "serial_subjects": regressor().fit(
            X, 2 * link + shared + drift / 2, subject=np.arange(90) // 9, serial=np.arange(90)
        ),
        "filled_holes": regressor().fit(holes, y),
        "unequal": regressor().fit(more, unequal),
        "skewed_unequal": regressor().fit(more, np.exp(unequal)),
        "background": regressor(background=True).fit(X, weak),
        "no_background": regressor(background=False).fit(X, weak),
        "approximate_binomial": classifier(approximate=True).fit(X, label),
        "forced": regressor(forced=["d"]).fit(X, y),
        "precision": regressor(weight_type="precision").fit(X, y, real),
        "frequency": regressor(weight_type="frequency").fit(X, y, whole),
        "sampling": classifier(weight_type="sampling").fit(X, label, whole),
    }
    assert models["unequal"].noise_columns_
    assert models["skewed_unequal"].noise_columns_
    assert models["background"].background_share_ > 0
    return models


def record(folder):
    X, y = sample(0, 60)
    numeric = X[list("abcd")]
    models = {
        "regressor": ngk.NGKRegressor(covariates=["c"], groups={"g": ["a", "b"]}).fit(X, y),
        "paper": ngk.NGKRegressor(method="paper", kernel="linear", n_lambdas=8).fit(X, y),
        "classifier": ngk.NGKClassifier().fit(X, np.where(X["a"] + X["c"] / 3 > 0, "up", "down")),
        "boolean": ngk.NGKClassifier(kernel="linear").fit(X, y > y.median()),
        "cosso": ngk.COSSORegressor(basis_size=20).fit(X, y),
        "lasso": ngk.LassoRegressor(n_lambdas=8).fit(X, y),
        **family_models(),
        **further_models(),
    }
    results = {
        "resampling": ngk.resample(X, y, replicates=3, kernel="linear", random_state=0),
        "stability": ngk.resample(
            X, y, scheme="stability", q=2, cutoff=0.9, replicates=2, random_state=0
        ),
        "resampling_subjects": ngk.resample(
            X, y, subject=np.arange(60) % 10, forced=["d"], replicates=2, random_state=0
        ),
        "screening": ngk.screen(X, y, keep=2),
        "simulation": ngk.simulate("example2", runs=2, methods=["lasso"], random_state=0),
        "incoherence": ngk.incoherence(numeric, y, ["a", "c"], n_lambdas=8),
        "data": ngk.make_data("example2", n=10, random_state=0),
        "info": ngk.info(),
        **{f"{name}_path": models[name].path_ for name in ("paper", "cosso", "lasso")},
    }
    folder.mkdir(parents=True)
    (folder / "interface.json").write_text(
        "{\n"
        + ",\n".join(f"{json.dumps(k)}: {json.dumps(v)}" for k, v in interface().items())
        + "\n}\n"
    )
    for name, value in (models | results).items():
        said, layouts = {}, {}
        if name in models:
            said = answers(value, *new_rows(name))
            layouts = {k: layout(v) for k, v in summaries(value, *new_rows(name)).items()}
        saved = value, contents(value), said, layouts
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(saved, protocol=4))


if __name__ == "__main__":
    record(Path(sys.argv[1]))
