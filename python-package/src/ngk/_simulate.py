"""Compares methods on simulated data."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ngk import _cluster, _designs, _options
from ngk._fields import matrix, nested
from ngk._result import StudyResult, plot_of

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


class Simulation(StudyResult):
    """How several methods did on the same data sets.

    The statistics are ``fp`` and ``fn`` (the shares of irrelevant columns selected and of relevant
    ones missed), ``ms`` (model size), ``rss`` and ``se`` (mean squared distance of the fit from y
    and from f), ``exact`` (the set is right), ``seconds`` and ``converged``.
    """

    __module__ = "ngk"

    @property
    def methods(self) -> list[str]:
        """The methods, in the order in which they were asked for."""
        return list(self._fields["methods"])

    @property
    def relevant(self) -> list[str]:
        """The relevant columns of the first data set."""
        return list(self._fields["relevant"])

    @property
    def table(self) -> pd.DataFrame:
        """Each statistic's mean and, as ``fp_sd`` and so on, standard deviation, by method."""
        import pandas as pd

        table = pd.DataFrame(nested(self._fields, "table"), pd.Index(self.methods, name="method"))
        return table.astype({"completed": int})

    @property
    def runs(self) -> pd.DataFrame:
        """One row for each run and method that did not fail."""
        import pandas as pd

        columns = nested(self._fields, "runs")
        keys = {"run": columns.pop("run").astype(int), "method": columns.pop("method")}
        return pd.DataFrame(keys | columns)

    @property
    def frequencies(self) -> pd.DataFrame:
        """How often each method (rows) selected each column."""
        import pandas as pd

        values = matrix(self._fields, "frequencies", len(self.methods))
        return pd.DataFrame(values, pd.Index(self.methods, name="method"), self.names)

    def plot(self, kind: str = "statistics") -> Figure:
        """Draw the "statistics" by method, or each method's selection "frequencies"."""
        return plot_of("simulate", self._fields, kind)


def simulate(
    design: str | Callable[..., Any] | Iterable[Any],
    n: int | None = None,
    *,
    p: int | None = None,
    noise: float | None = None,
    runs: int | None = None,
    methods: str | Iterable[str] | None = None,
    max_selected: int | None = None,
    checkpoint: _options.FilePath | None = None,
    executor: Any = None,
    n_jobs: int | None = None,
    random_state: _options.RandomState = None,
    progress: bool | None = None,
) -> Simulation:
    """Run several methods on the same simulated data sets.

    Parameters
    ----------
    design : str, function or list
        A name in ``ngk.info().designs``, a function of ``(n, seed)`` or of ``n`` that returns a
        data set, or a list of data sets. A data set is a dict or tuple of ``X``, ``y``,
        ``relevant`` (names or positions) and optionally ``f``, or what `make_data` returns. The
        global generators are seeded while the function runs.
    n : int, optional
        The rows; by default the design's own, or 100 for a function.
    p, noise : optional
        A built-in design's columns, and its noise's standard deviation.
    runs : int, optional
        By default 100, or the length of a list.
    methods : list of str, optional
        By default "refined", "paper-gaussian", "paper-linear", "cosso" and "lasso". There are
        also "refined-linear", "refined-additive" and "paper-additive".
    max_selected : int, optional
        The most variables that NGK selects.
    checkpoint, executor, n_jobs, random_state, progress : optional
        As for `resample`.
    """
    if callable(design) and (p is not None or noise is not None):
        raise ValueError("p and noise apply only to a built-in design. Set them inside your own.")
    _cluster.prepare(executor)
    seed = _options.fresh_seed(random_state, checkpoint)
    options = _options.encode(
        n=None if callable(design) else n,
        p=p,
        noise=noise,
        runs=runs,
        methods=methods,
        max_selected=max_selected,
        checkpoint=None if checkpoint is None else _options.file_name(checkpoint),
        n_jobs=n_jobs,
        seed=seed,
    )
    if isinstance(design, str):
        data = {"design": [design]}
    elif callable(design):
        data = _designs.drawn(design, n, runs, seed)
    elif isinstance(design, Iterable) and not isinstance(design, Mapping):
        data = _designs.listed(design)
    else:
        raise TypeError("design must be a name, a function, or a list of data sets.")
    return Simulation(_cluster.run("simulate", data | options, executor, progress))
