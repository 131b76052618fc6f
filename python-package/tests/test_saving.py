import pickle
import re
import sys

import numpy as np
import pytest
from sklearn.base import clone

import ngk
from support import output_of


@pytest.mark.parametrize(
    "estimator",
    [
        ngk.NGKRegressor(covariates=["c"], groups={"g": ["a", "b"]}, approximate=False),
        ngk.NGKRegressor(method="paper", lambdas=[1.0, 0.1], rho=2.5, covariates=[2], screen="sis"),
        ngk.COSSORegressor(interactions=True, basis_size=20),
        ngk.LassoRegressor(n_folds=4),
    ],
    ids=repr,
)
def test_a_model_file_keeps_the_predictions_and_parameters(estimator, frame, tmp_path, monkeypatch):
    model = clone(estimator).set_params(random_state=7).fit(*frame)
    monkeypatch.chdir(tmp_path)
    model.save("modèle.json")
    loaded = ngk.load(tmp_path / "modèle.json")
    assert type(loaded) is type(model)
    assert loaded.get_params() == model.get_params()
    assert loaded.summary() == model.summary()
    np.testing.assert_array_equal(loaded.predict(frame[0]), model.predict(frame[0]))


@pytest.mark.parametrize(
    "labels",
    [
        ["no", "yes"],
        ["0", "1"],
        [2, 10],
        [0.5, 1.5],
        [False, True],
        ["FALSE", "TRUE"],
        [2**62, 2**62 + 1],
    ],
    ids=str,
)
def test_a_model_file_keeps_the_type_of_the_labels(linear, labels, tmp_path):
    y = np.array(labels)[(linear[1] > 0).astype(int)]
    ngk.NGKClassifier(kernel="linear").fit(linear[0], y).save(tmp_path / "model.json")
    loaded = ngk.load(tmp_path / "model.json")
    assert loaded.classes_.tolist() == labels
    assert loaded.predict(linear[0]).dtype.kind == y.dtype.kind


def test_a_damaged_newer_or_absent_file_is_refused(model, tmp_path):
    file = tmp_path / "model.json"
    with pytest.raises(FileNotFoundError, match=r"model\.json"):
        ngk.load(file)
    model.save(file)
    text = file.read_text(encoding="utf-8")
    for changed, message in (
        (text[: len(text) // 2], "damaged"),
        (re.sub(r'"version":\d+', '"version":99', text, count=1), "newer"),
    ):
        file.write_text(changed, encoding="utf-8")
        with pytest.raises(ValueError, match=message):
            ngk.load(file)


def test_a_pickle_prints_without_java_and_predicts_in_a_new_process(model, frame, tmp_path):
    resampling = ngk.resample(*frame, replicates=2, kernel="linear")
    saved = pickle.dumps((model, resampling, frame[0], model.predict(frame[0])))
    assert b"ngk._" not in saved, "a pickle must name only public classes"
    (tmp_path / "saved").write_bytes(saved)
    code = """
        import pathlib, pickle, sys
        model, resampling, X, expected = pickle.loads(pathlib.Path(sys.argv[1]).read_bytes())
        print(model.summary(), resampling)
        print("jpype" in sys.modules, abs(model.predict(X) - expected).max() < 1e-10)
    """
    output = output_of(code, tmp_path / "saved")
    assert output == f"{model.summary()} {resampling}\nFalse True\n"


def test_a_file_with_unsorted_classes_loads_with_sorted_ones(tmp_path):
    data = ngk.make_data("example2", random_state=1)
    high = data.y > np.median(data.y)
    model = ngk.NGKClassifier().fit(data.X, np.where(high, "b", "a"))
    model._fields["classes"] = ["control", "case"]  # As R saves a factor's levels.
    model.save(tmp_path / "model.json")
    loaded = ngk.load(tmp_path / "model.json")
    assert list(loaded.classes_) == ["case", "control"]
    assert np.array_equal(loaded.predict(data.X) == "case", model.predict(data.X) == "b")
    assert np.array_equal(loaded.predict_proba(data.X), model.predict_proba(data.X)[:, ::-1])
    assert np.allclose(loaded.predict_interval(data.X), 1 - model.predict_interval(data.X)[:, ::-1])


@pytest.mark.skipif(sys.platform != "linux", reason="needs fork")
def test_a_server_can_load_a_model_and_then_fork(model, frame, tmp_path):
    model.save(tmp_path / "modèle.json")
    (tmp_path / "rows").write_bytes(pickle.dumps((frame[0], model.predict(frame[0]))))
    code = """
        import os, pathlib, pickle, sys, warnings, ngk
        warnings.simplefilter("ignore", DeprecationWarning)
        folder = pathlib.Path(sys.argv[1])
        model = ngk.load(folder / "mod\\u00e8le.json")
        for name in ("absent.json", "rows"):
            try:
                ngk.load(folder / name)
            except (FileNotFoundError, ValueError) as error:
                print(type(error).__name__)
        print(model.summary(), "jpype" in sys.modules, flush=True)
        if os.fork() == 0:
            X, expected = pickle.loads((folder / "rows").read_bytes())
            sys.exit(print(abs(model.predict(X) - expected).max() < 1e-10))
        os.wait()
    """
    expected = f"FileNotFoundError\nValueError\n{model.summary()} False\nTrue\n"
    assert output_of(code, tmp_path, LC_ALL="C") == expected
