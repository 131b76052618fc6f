"""The four panels of the incoherence check."""

import numpy as np
from matplotlib.figure import Figure

from ngk._fields import Fields, nested
from ngk._plots import canvas, paths


def figure(fields: Fields) -> Figure:
    """Draw the condition over λ and over λ0, then the lasso's path and NGK's."""
    result, axes = canvas.panels(4, across=2, size=(5.6, 4))
    for ax, name, symbol in zip(axes, ("lambda", "lambda0"), ("λ", "λ0"), strict=False):
        ax.plot(np.log(fields[f"{name}s"]), fields[f"over_{name}"], color=canvas.MAIN, label="NGK")
        ax.plot(np.log(fields[name]), fields["ngk"], "o", color=canvas.MAIN, label="as fitted")
        ax.axhline(fields["lasso"][0], color=canvas.ACCENT, linestyle="--", label="lasso")
        ax.axhline(1, color="black", linestyle=":", linewidth=1, label="holds up to 1")
        ax.set(xlabel=f"log {symbol}", ylabel="value of the condition")
        ax.legend(fontsize="small")
    paths.against_norm(axes[2], paths.of_lasso(nested(fields, "lasso_fit")))
    paths.against_norm(axes[3], paths.of_ngk(nested(fields, "ngk_fit")))
    for ax, name in zip(axes[2:], ("Lasso", "NGK"), strict=True):
        ax.set_title(f"{name} by BIC: {ax.get_title()}", fontsize="medium")
    return result
