"""Reads a model file."""

from ngk import _bridge, _child, _jvm, _options
from ngk._classifier import NGKClassifier
from ngk._cosso import COSSORegressor
from ngk._lasso import LassoRegressor
from ngk._regressor import NGKRegressor
from ngk._survival import NGKSurvival

Model = NGKRegressor | NGKClassifier | NGKSurvival | COSSORegressor | LassoRegressor

_COMPARATORS: dict[str, type[Model]] = {"cosso": COSSORegressor, "lasso": LassoRegressor}
_FAMILIES: dict[str, type[Model]] = {
    "binomial": NGKClassifier,
    "multinomial": NGKClassifier,
    "ordinal": NGKClassifier,
    "cox": NGKSurvival,
}


def load(path: _options.FilePath) -> Model:
    """Return the fitted estimator in a model file that Python, R or Java saved.

    This does not start Java in the calling process, so a server may load a model and then fork its
    workers. The first prediction starts it.
    """
    file = _options.file_name(path)
    answer = None if _jvm.is_usable() else _child.load(file)
    fields = _bridge.checked(answer) if answer else _bridge.call("load", {"file": [file]})
    parameters = _options.decode(fields)
    kind = _COMPARATORS.get(fields["kind"][0]) or _FAMILIES.get(fields["family"][0], NGKRegressor)
    if "model.trials" in fields:
        kind, parameters["family"] = NGKRegressor, fields["family"][0]
    if kind is not NGKRegressor and parameters.pop("family", None) == "ordinal":
        parameters["ordered"] = True
    return kind(**parameters)._adopt(fields, bool(fields["columns.named"][0]))
