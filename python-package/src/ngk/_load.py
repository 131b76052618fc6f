"""Reads a model file."""

from ngk import _bridge, _options
from ngk._classifier import NGKClassifier
from ngk._cosso import COSSORegressor
from ngk._lasso import LassoRegressor
from ngk._regressor import NGKRegressor


def load(path: _options.FilePath) -> NGKRegressor | NGKClassifier | COSSORegressor | LassoRegressor:
    """Return the fitted estimator in a model file that Python, R or Java saved."""
    fields = _bridge.call("load", {"file": [_options.file_name(path)]})
    parameters = _options.decode(fields)
    model: NGKRegressor | NGKClassifier | COSSORegressor | LassoRegressor
    if fields["kind"] == ["cosso"]:
        model = COSSORegressor(**parameters)
    elif fields["kind"] == ["lasso"]:
        model = LassoRegressor(**parameters)
    elif parameters.pop("family", None) == "binomial":
        model = NGKClassifier(**parameters)
    else:
        model = NGKRegressor(**parameters)
    return model._adopt(fields, bool(fields["columns.named"][0]))
