"""Tables that went through a file of SPSS, Stata or SAS fit as the plain table does."""

import numpy as np
import pandas as pd
import pyreadstat
import pytest

import ngk

RNG = np.random.default_rng(0)
PLAIN = pd.DataFrame(
    {
        "age": RNG.integers(18, 76, 120).astype(float),
        "score": RNG.integers(1, 6, 120).astype(float),
        "site": RNG.choice(["east", "north", "west"], 120),
    }
)
RATE = np.exp(PLAIN["age"] / 30 - PLAIN["score"] / 2 + (PLAIN["site"] == "east"))
PLAIN["visits"] = RNG.poisson(RATE).astype(float)
PLAIN.loc[:9, "score"] = np.nan
PLAIN.loc[20:24, "site"] = None


def fit(table):
    return ngk.NGKRegressor(family="poisson").fit(table.drop(columns="visits"), table["visits"])


@pytest.fixture(scope="module")
def expected():
    return fit(PLAIN)


def spss(file, **options):
    coded = PLAIN.fillna({"score": 9})
    labels = {"score": {9: "refused"}}
    pyreadstat.write_sav(coded, file, missing_ranges={"score": [9]}, variable_value_labels=labels)
    table, metadata = pyreadstat.read_sav(file, **options)
    table.attrs = vars(metadata)  # As pandas.read_spss leaves them.
    return table


def stata(file, **options):
    coded = PLAIN.astype({"score": object}).fillna({"score": "a"})
    pyreadstat.write_dta(coded, file, missing_user_values={"score": ["a"]})
    return pd.read_stata(file, **options)


def sas(file, read):
    pyreadstat.write_xport(PLAIN, file, file_format_version=5)
    return read(file)


@pytest.mark.parametrize(
    "trip",
    [
        spss,
        lambda file: spss(file, user_missing=True),
        lambda file: spss(file, user_missing=True, apply_value_formats=True),
        stata,
        lambda file: stata(file, convert_missing=True),
        lambda file: sas(file, lambda name: pyreadstat.read_xport(name)[0]),
        # This reader gives text as bytes, and 0 as 5e-79.
        lambda file: sas(file, lambda name: pd.read_sas(name, format="xport", encoding=None)),
    ],
    ids=["sav", "sav codes", "sav labels", "dta", "dta codes", "xpt", "xpt by pandas"],
)
def test_a_round_trip_gives_the_plain_tables_fit(trip, expected, tmp_path):
    table = trip(str(tmp_path / "table"))
    model = fit(table)
    assert model.selected_ == expected.selected_ == ["age", "score", "site"]
    np.testing.assert_allclose(model.fitted_, expected.fitted_)
    np.testing.assert_allclose(expected.predict(table), expected.predict(PLAIN))


@pytest.mark.parametrize("labelled", [75, 99], ids=["in the data", "absent"])
def test_numbers_with_a_few_labels_do_not_silently_become_levels(labelled, tmp_path):
    table = PLAIN[["age", "visits"]].astype(int)
    table.to_stata(tmp_path / "t.dta", write_index=False, value_labels={"age": {labelled: "old"}})
    with pytest.warns(ngk.NGKWarning, match="'age' holds many numbers as levels"):
        fit(pd.read_stata(tmp_path / "t.dta"))
