import os

import matplotlib
import numpy as np
import pandas as pd
import pytest

import ngk

matplotlib.use("Agg")

# Without this, which SciPy reads on import, scikit-learn skips one of its estimator checks.
os.environ["SCIPY_ARRAY_API"] = "1"


@pytest.fixture(autouse=True)
def close_figures():
    yield
    import matplotlib.pyplot as plt

    plt.close("all")


@pytest.fixture(scope="session")
def frame():
    """Data in which a and b interact, site shifts the response, and c and d are noise."""
    rng = np.random.default_rng(0)
    X = pd.DataFrame(rng.uniform(-1, 1, (80, 4)), columns=list("abcd"))
    X["site"] = rng.choice(["north", "East", "süd"], 80)
    y = 4 * X["a"] * X["b"] + 2 * X["a"] + 2 * (X["site"] == "north") + rng.normal(0, 0.2, 80)
    return X, y


@pytest.fixture(scope="session")
def model(frame):
    return ngk.NGKRegressor().fit(*frame)


@pytest.fixture(scope="session")
def linear():
    """An array in which the first and third of five columns matter."""
    rng = np.random.default_rng(0)
    X = rng.normal(size=(50, 5))
    return X, 3 * X[:, 0] - 2 * X[:, 2] + rng.normal(size=50)
