"""Monotone effects, raw tables, and new rows that lack columns."""

import pickle

import numpy as np
import pandas as pd
import pytest

import ngk


def table(n=300, seed=0):
    rng = np.random.default_rng(seed)
    X = pd.DataFrame(rng.normal(size=(n, 3)), columns=["income", "debt", "age"])
    return X, (-np.tanh(2 * X["income"]) + X["debt"] + rng.normal(0, 0.5, n)).to_numpy(), rng


def test_a_constraint_holds_and_is_saved(tmp_path):
    X, y, _ = table()
    model = ngk.NGKRegressor(monotone={"income": -1}).fit(X, y)
    grid = X.iloc[[0] * 400].assign(income=np.linspace(-6, 6, 400))
    predicted = model.predict(grid)
    assert np.diff(predicted).max() <= 1e-12
    assert predicted[133] - predicted[266] == pytest.approx(2, abs=0.5)
    model.save(tmp_path / "model.json")
    loaded = ngk.load(tmp_path / "model.json")
    assert loaded.monotone == {"income": -1}
    assert loaded.predict(grid) == pytest.approx(predicted)
    assert pickle.loads(pickle.dumps(model)).predict(grid) == pytest.approx(predicted)


def test_a_contradicted_constraint_is_reported():
    X, y, _ = table()
    assert "contradict" in ngk.NGKRegressor(monotone={"debt": -1}).fit(X, y).summary()
    assert "contradict" not in ngk.NGKRegressor(monotone={"debt": 1}).fit(X, y).summary()


@pytest.mark.parametrize(
    ("signs", "message"),
    [({"town": 1}, "no order"), ({"wage": 1}, "wage"), ({"debt": 2}, "must be 1")],
)
def test_an_impossible_constraint_is_refused(signs, message):
    X, y, rng = table()
    with pytest.raises(ValueError, match=message):
        ngk.NGKRegressor(monotone=signs).fit(X.assign(town=rng.choice(list("abc"), 300)), y)


def test_unusable_columns_are_listed_or_dropped():
    X, y, _ = table()
    raw = X.assign(id=[f"p{i}" for i in range(300)], ratio=np.where(X["age"] > 1, np.inf, 1))
    with pytest.raises(ValueError, match=r"'id'.*'ratio'.*unusable"):
        ngk.NGKRegressor().fit(raw, y)
    raw = raw.assign(notes=[[i] for i in range(300)], empty=np.nan)
    model = ngk.NGKRegressor(unusable="drop").fit(raw, y)
    assert list(model.dropped_) == ["id", "ratio", "notes", "empty"]
    assert model.selected_ == ["income", "debt"]
    assert model.predict(raw) == pytest.approx(model.predict(X))
    assert model.validate(raw, y, cv=2).scores.loc["r2", "estimate"] > 0.7


def test_many_levels_are_shrunk_and_do_not_leak():
    X, y, rng = table(4000)
    job, shop = rng.integers(700, size=(2, 4000))
    y = y + rng.normal(size=700)[job]
    X = X.assign(job=[f"j{k}" for k in job], shop=[f"s{k}" for k in shop])
    model = ngk.NGKRegressor().fit(X[:3000], y[:3000])
    assert model.selected_ == ["income", "debt", "job"]
    errors = y[3000:] - model.predict(X[3000:])
    # A shrunken mean of k rows leaves 1 / (1 + k / w) of a level's variance of 1, where w is the
    # variance within the levels. The noise adds 0.25.
    left = 1 / (1 + np.bincount(job[:3000], minlength=700)[job[3000:]] / (np.var(y) - 1))
    assert np.mean(errors**2) == pytest.approx(0.25 + left.mean(), rel=0.15)


def test_a_leak_gets_a_note():
    X, y, rng = table()
    assert "leak" not in ngk.NGKRegressor().fit(X, y).summary()
    leaky = X.assign(outcome=y + rng.normal(0, 0.01, 300))
    assert "leak" in ngk.NGKRegressor().fit(leaky, y).summary()


def test_columns_that_sum_to_a_constant_get_a_note():
    X, y, _ = table()
    shares = X.assign(rest=1 - X["income"] - X["debt"])
    assert "sum to a constant" in ngk.NGKRegressor().fit(shares, y).summary()


def test_records_are_new_rows():
    X, y, _ = table()
    model = ngk.NGKRegressor().fit(X, y)
    expected = model.predict(X[:2])
    assert model.predict(X[:2].to_dict("records")) == pytest.approx(expected)
    assert model.predict(X[:2].to_dict("list")) == pytest.approx(expected)
    assert model.predict(X.iloc[0].to_dict()) == pytest.approx(expected[:1])


def test_the_background_is_divided_and_missed():
    rng = np.random.default_rng(0)
    X = pd.DataFrame(rng.normal(size=(300, 60))).add_prefix("x")
    y = X["x0"] + 0.1 * X.sum(axis=1) + rng.normal(0, 0.7, 300)
    model = ngk.NGKRegressor().fit(X, y)
    pooled, divided = model.explain(X[:5]), model.explain(X[:5], pooled=False)
    others = divided.drop(columns=pooled.columns.drop("background"))
    assert others.sum(axis=1).to_numpy() == pytest.approx(pooled["background"].to_numpy())
    assert set(others) <= set(X)
    with pytest.warns(ngk.NGKWarning, match="lack"):
        model.predict(X[model.selected_])
