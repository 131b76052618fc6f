"""Nonlinear variable selection by the nonnegative garrote on a kernel machine.

Java starts on the first call that needs it. ``NGK_HEAP=8g`` in the environment sets its heap.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ngk._errors import JavaError, NGKWarning
from ngk._incoherence import Incoherence, incoherence
from ngk._info import Info, info
from ngk._make_data import SimulatedData, make_data
from ngk._resample import Resampling, resample
from ngk._screen import Screening, screen
from ngk._simulate import Simulation, simulate
from ngk._validation import Validation

__version__ = "0.1.0"

__all__ = [
    "COSSORegressor",
    "Incoherence",
    "Info",
    "JavaError",
    "LassoRegressor",
    "NGKClassifier",
    "NGKRegressor",
    "NGKSurvival",
    "NGKWarning",
    "Resampling",
    "Screening",
    "SimulatedData",
    "Simulation",
    "Validation",
    "incoherence",
    "info",
    "load",
    "make_data",
    "resample",
    "screen",
    "simulate",
]

# These import scikit-learn, which takes a second that a cluster's workers need not spend.
_LAZY = {
    "COSSORegressor": "_cosso",
    "LassoRegressor": "_lasso",
    "NGKClassifier": "_classifier",
    "NGKRegressor": "_regressor",
    "NGKSurvival": "_survival",
    "load": "_load",
}

if TYPE_CHECKING:
    from ngk._classifier import NGKClassifier
    from ngk._cosso import COSSORegressor
    from ngk._lasso import LassoRegressor
    from ngk._load import load
    from ngk._regressor import NGKRegressor
    from ngk._survival import NGKSurvival
else:

    def __getattr__(name):
        if name not in _LAZY:
            raise AttributeError(f"module 'ngk' has no attribute '{name}'")
        return getattr(import_module(f"ngk.{_LAZY[name]}"), name)

    def __dir__():
        return [*__all__, "__version__"]
