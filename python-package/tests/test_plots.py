from itertools import combinations

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.collections import LineCollection
from matplotlib.dates import date2num
from matplotlib.text import Text

import ngk

NAME = r"$\nosuchcommand$ é"


def texts(figure):
    figure.canvas.draw()
    return {text.get_text() for text in figure.findobj(Text)}


@pytest.fixture(scope="module")
def oddly_named(frame):
    return ngk.NGKRegressor().fit(frame[0].rename(columns={"a": NAME}), frame[1])


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("paths", {NAME, "b", "site", "L1 norm of the scales", "log λ"}),
        ("path", {NAME, "L1 norm of the scales"}),
        ("bic", {NAME, "BIC (dashed)"}),
        ("importance", {NAME, "b", "site"}),
        ("effects", {NAME, "b", "site", "süd"}),
        ("surface", {NAME, "b"}),
        ("interactions", {NAME, "b", "interaction strength"}),
        ("diagnostics", {"observed", "Calibration"}),
    ],
)
def test_a_plot_names_the_variables_as_typed(oddly_named, kind, expected):
    assert expected <= texts(oddly_named.plot(kind))


def test_the_chosen_point_is_marked_on_the_users_axes(model):
    figure, ax = plt.subplots()
    assert model.plot("bic", ax=ax) is figure
    (mark,) = (line for line in ax.lines if list(line.get_ydata()) == [0, 1])
    assert mark.get_xdata()[0] == np.log(model.path_.lambdas[model.path_.chosen])


def test_an_effect_shows_its_curve_a_residual_for_each_row_and_a_rug(model, frame):
    (ax,) = model.plot("effects", variables="a").axes
    (curve,) = (line for line in ax.lines if line.get_linestyle() == "-")
    (dots,) = (line for line in ax.lines if line.get_marker() == "o")
    expected = model.effect("a")["effect"]
    np.testing.assert_allclose(curve.get_xydata(), expected.reset_index())
    np.testing.assert_allclose(np.sort(dots.get_xdata()), np.sort(frame[0]["a"]))
    (rug,) = (marks for marks in ax.collections if isinstance(marks, LineCollection))
    assert {segment[0, 0] for segment in rug.get_segments()} <= set(frame[0]["a"])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("step", ["3min", "h", "D", "17D"])
def test_an_axis_of_dates_shows_dates(step):
    days = pd.date_range("2020-01-01", periods=60, freq=step)
    y = np.sin(np.arange(60) / 9) + np.random.default_rng(0).normal(0, 0.3, 60)
    X = pd.DataFrame({"day": days})
    figure = ngk.NGKRegressor(method="paper").fit(X, y).plot("effects")
    figure.canvas.draw()
    start, end = figure.axes[0].get_xlim()
    assert start < date2num(days[0]) < date2num(days[-1]) < end
    assert end - start < 1.2 * (date2num(days[-1]) - date2num(days[0]))


@pytest.mark.parametrize("estimator", [ngk.NGKRegressor, ngk.LassoRegressor, ngk.COSSORegressor])
def test_a_notebook_shows_a_fit_as_html_with_its_names_escaped(estimator, frame):
    assert "ngk-fit" not in estimator()._repr_mimebundle_()["text/html"]
    fitted = estimator().fit(frame[0].rename(columns={"a": "<script>"}), frame[1])
    html = fitted._repr_mimebundle_()["text/html"]
    assert html == fitted._repr_html_()
    assert "<table" in html
    assert "&lt;script&gt;" in html
    assert "<script>" not in html


def test_labels_do_not_overlap_among_many_columns():
    rng = np.random.default_rng(0)
    X = pd.DataFrame(rng.normal(size=(300, 200))).add_prefix("a rather long name for gene number ")
    y = X.iloc[:, :40].sum(axis=1) + rng.normal(size=300)
    figure = ngk.NGKRegressor(kernel="linear", method="paper").fit(X, y).plot("path")
    figure.canvas.draw()
    (ax,) = figure.axes
    boxes = [text.get_window_extent() for text in ax.texts if text.get_text()]
    assert len(boxes) > 15
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(ax.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_an_empty_selection_on_a_path_of_one_point_is_said(linear):
    model = ngk.NGKRegressor(method="paper", lambdas=[1e9]).fit(*linear)
    assert any(text.startswith("None selected") for text in texts(model.plot()))
    for kind in ("importance", "effects", "surface", "interactions"):
        assert "No variable is selected." in texts(model.plot(kind))


def test_the_comparators_draw_their_paths(frame):
    assert {"budget M", "a"} <= texts(ngk.COSSORegressor().fit(*frame).plot())
    assert {"CV error (dashed)", "a"} <= texts(ngk.LassoRegressor().fit(*frame).plot())


def test_the_studies_draw_their_results(linear):
    resampling = ngk.resample(*linear, kernel="linear", replicates=4, groups={"pair": [0, 2]})
    figure = resampling.plot(threshold=0.75)
    assert {"x1", "x5"} <= texts(figure)
    assert list(figure.axes[0].lines[-1].get_ydata()) == [0.75, 0.75]
    assert "pair" in texts(resampling.plot("groups"))
    assert "NIS kept 2 of 5" in texts(ngk.screen(*linear, keep=2).plot())
    simulation = ngk.simulate("example2", runs=2, methods="lasso")
    assert {"lasso", "model size"} <= texts(simulation.plot())
    assert "x10" in texts(simulation.plot("frequencies"))
    assert {"log λ", "log λ0"} <= texts(ngk.incoherence(*linear, ["x1", "x3"]).plot())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"kind": "pie"}, "Unknown kind 'pie'"),
        ({"kind": "path", "variables": "a"}, "variables"),
        ({"kind": "surface", "variables": "a"}, "two variables"),
        ({"kind": "effects", "variables": "absent"}, "'absent'"),
    ],
)
def test_a_bad_request_for_a_plot_is_named(model, arguments, message):
    with pytest.raises(ValueError, match=message):
        model.plot(**arguments)


def test_a_factor_of_many_levels_crowds_no_variable_out_of_a_forest():
    rng = np.random.default_rng(0)
    codes = np.arange(180) % 45
    long = "a_dose_whose_name_is_far_too_long_for_any_plot"
    X = pd.DataFrame({"site": [f"site {code:02}" for code in codes], long: rng.normal(size=180)})
    y = codes / 10 + 2 * X[long] + rng.normal(scale=0.3, size=180)
    fit = ngk.NGKRegressor(kernel="linear").fit(X, y)
    table = fit.contrast()
    (ax,) = fit.plot("contrasts").axes
    labels = [tick.get_text() for tick in ax.get_yticklabels()]
    assert len(labels) == 40
    assert labels[0] == "site, vs site 00:"
    assert labels[-1].startswith("a_dose")
    largest = table.estimate[:-1].abs().nlargest(38).index.sort_values()
    assert labels[1:-1] == list(table["at"][largest])
    drawn = ax.lines[-1]
    np.testing.assert_allclose(drawn.get_xdata(), table.estimate[[*largest, 44]])
    np.testing.assert_array_equal(drawn.get_ydata(), np.arange(1, 40))
    assert "a_dose_whose_name_is_…r_any_plot = 0.5" in texts(
        fit.plot("explanation", X=X[:1].assign(**{long: 0.5}))
    )


def test_a_forest_of_subgroups_says_once_what_they_compare():
    rng = np.random.default_rng(0)
    X = pd.DataFrame({"dose": rng.normal(size=80), "arm": ["new", "old"] * 40})
    fit = ngk.NGKClassifier(kernel="linear").fit(X, X.dose + rng.normal(size=80) > 0)
    options = {"at": 1, "reference": 0, "by": "arm", "scale": "response"}
    (ax,) = fit.plot("contrasts", variables="dose", **options).axes
    labels = [tick.get_text() for tick in ax.get_yticklabels()]
    assert labels[:3] == ["dose, 1 vs 0:", "arm new", "arm old"]
    assert ax.get_xlabel() == "difference in probability of dose, with 95% interval"


def test_plots_name_the_response_if_it_has_a_name():
    X = pd.DataFrame({"dose": np.linspace(0, 1, 80)})
    y = pd.Series(X["dose"] + np.random.default_rng(0).normal(0, 0.2, 80), name="yield")
    labels = [
        model.fit(X, response).plot("effects").axes[0].get_ylabel()
        for model, response in [
            (ngk.NGKRegressor(), y),
            (ngk.NGKRegressor(), y.to_numpy()),
            (ngk.NGKClassifier(), y > 0.5),
        ]
    ]
    assert labels == ["yield", "response", "log odds of yield"]
