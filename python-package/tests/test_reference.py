import json

import numpy as np
import pandas as pd
import pytest

import ngk
from support import RESOURCES, in_checkout

pytestmark = in_checkout


@pytest.mark.parametrize("kernel", ["gaussian", "linear"])
def test_the_papers_method_matches_the_reference(kernel):
    X = pd.read_csv(RESOURCES / "small.csv")
    y = X.pop("y")
    reference = json.loads((RESOURCES / "small.json").read_text())[kernel]
    model = ngk.NGKRegressor(kernel=kernel, method="paper").fit(X, y)
    assert model.rho_ == pytest.approx(reference["rho"], rel=1e-3)
    assert model.lambda0_ == pytest.approx(reference["lambda0"], rel=1e-3)

    points = pd.DataFrame(reference["path"])
    model.set_params(rho=reference["rho"], lambda0=reference["lambda0"], lambdas=points["lambda"])
    path = model.fit(X, y).path_
    scales = np.array(points["scales"].tolist())
    np.testing.assert_allclose(path.scales, scales, rtol=0, atol=1e-3 * scales.max())
    np.testing.assert_allclose(path.bic, points["bic"], rtol=0, atol=1e-3)


@pytest.mark.parametrize("file", sorted(RESOURCES.glob("models/*-v1.json")), ids=lambda f: f.stem)
def test_a_saved_model_predicts_as_it_did(file):
    rows = pd.read_csv(file.with_name("predictions.csv"))
    kind = file.stem.split("-")[0]
    model = ngk.load(file)
    predicted = model.predict_proba(rows)[:, 1] if kind == "binomial" else model.predict(rows)
    np.testing.assert_allclose(predicted, rows[kind], rtol=1e-9)
    assert model.selected_[0] in model.summary()
