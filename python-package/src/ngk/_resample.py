"""How often each variable is selected over many replicates."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ngk import _cluster, _options
from ngk._fields import floats, nested, numbers, under
from ngk._result import StudyResult, plot_of
from ngk._rows import training_data
from ngk._tables import Table

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FIT_OPTIONS = (
    *("kernel", "method", "criterion", "lambdas", "n_lambdas", "rho", "lambda0", "max_selected"),
    *("covariates", "groups", "screen", "screen_method", "approximate", "n_folds", "tolerance"),
    *("forced", "exposure", "background", "weight_type", "random_slopes", "coordinate_type"),
    *("max_iterations", "family", "quantile", "fdr", "monotone", "unusable"),
)


class Resampling(StudyResult):
    """Selection frequencies, which can be thresholded again without refitting."""

    __module__ = "ngk"

    @property
    def frequencies(self) -> pd.Series[float]:
        """Each column's share of the completed replicates, in the order of the columns."""
        return self._series("frequencies", "names")

    @property
    def standard_errors(self) -> pd.Series[float]:
        """The Monte Carlo standard error of each frequency."""
        return self._series("standard_errors", "names")

    @property
    def group_frequencies(self) -> pd.Series[float]:
        """Each group's share of the completed replicates."""
        return self._series("groups.frequencies", "groups.names")

    @property
    def group_standard_errors(self) -> pd.Series[float]:
        """The Monte Carlo standard error of each group's frequency."""
        return self._series("groups.standard_errors", "groups.names")

    @property
    def scheme(self) -> str:
        """The resampling scheme."""
        return str(self._fields["scheme"][0])

    @property
    def completed(self) -> int:
        """The number of replicates that did not fail."""
        return int(self._fields["completed"][0])

    @property
    def threshold(self) -> float:
        """The default threshold: the cutoff of stability selection, or the paper's 0.6."""
        return float(self._fields["threshold"][0])

    @property
    def cutoff(self) -> float | None:
        """Stability selection's cutoff; None for other schemes."""
        return float(self._fields["cutoff"][0]) if "cutoff" in self._fields else None

    @property
    def q(self) -> int | None:
        """The most variables that stability selection took from a half-sample."""
        return int(self._fields["q"][0]) if "q" in self._fields else None

    @property
    def expected_false(self) -> float | None:
        """Stability selection's bound on the mean number of false selections."""
        return float(self._fields["expected_false"][0]) if "q" in self._fields else None

    def selected(self, threshold: float | None = None) -> list[str]:
        """Return the variables whose frequency is at least the threshold."""
        least = self._checked(threshold)
        pairs = zip(self.names, self._fields["frequencies"], strict=True)
        return [name for name, frequency in pairs if frequency >= least]

    def plot(
        self, kind: str = "variables", *, threshold: float | None = None, ax: Axes | None = None
    ) -> Figure:
        """Draw the frequencies of the "variables" or "groups", with errors and the threshold."""
        if kind not in ("variables", "groups"):
            raise ValueError(f"Unknown kind {kind!r}. Use one of 'variables', 'groups'.")
        if kind == "groups" and not self._fields["groups.names"]:
            raise ValueError("This resampling has no groups. Give groups to resample().")
        shown = self._fields | (nested(self._fields, "groups") if kind == "groups" else {})
        return plot_of("resample", shown | {"threshold": numbers(self._checked(threshold))}, ax=ax)

    def _checked(self, threshold: float | None) -> float:
        if threshold is not None and not 0 <= threshold <= 1:
            raise ValueError(f"threshold must be from 0 to 1, not {threshold}.")
        return self.threshold if threshold is None else threshold

    def _series(self, values: str, names: str) -> pd.Series[float]:
        import pandas as pd

        return pd.Series(floats(self._fields, values), index=self._fields[names])


def resample(
    X: Any,
    y: Any,
    *,
    sample_weight: ArrayLike | None = None,
    offset: ArrayLike | None = None,
    subject: ArrayLike | None = None,
    strata: ArrayLike | None = None,
    entry: ArrayLike | None = None,
    serial: ArrayLike | None = None,
    coordinates: ArrayLike | None = None,
    scheme: str | None = None,
    replicates: int | None = None,
    size: int | None = None,
    window: int | None = None,
    cutoff: float | None = None,
    q: int | None = None,
    expected_false: float | None = None,
    checkpoint: _options.FilePath | None = None,
    executor: Any = None,
    n_jobs: int | None = None,
    random_state: _options.RandomState = None,
    progress: bool | None = None,
    **options: Any,
) -> Resampling:
    """Select variables on many resamples of the data.

    Parameters
    ----------
    X, y, sample_weight, offset, subject, serial, coordinates, strata, entry
        As for an estimator's ``fit``: a regressor's, a classifier's or a survival model's. Subjects
        are drawn whole, and a series in blocks.
    scheme : {"bootstrap", "permutation", "stability"}, optional
        The m-out-of-n bootstrap (the default), residual permutation, or complementary-pairs
        stability selection. Only the last controls false selections.
    replicates : int, optional
        By default 100.
    size : int, optional
        The bootstrap's m; by default the number of rows.
    window : int, optional
        The most variables that a replicate selects.
    cutoff, q, expected_false : optional
        For stability selection, give two and get the third.
    checkpoint : path, optional
        A file in which the run saves its work, and from which it resumes.
    executor : concurrent.futures executor, Dask client or "joblib", optional
        Where replicates run; "joblib" is the active joblib backend. Results do not depend on it.
    n_jobs : int, optional
        The threads; by default all cores, or one in each worker of an executor. With "joblib" it
        counts the workers, unless ``joblib.parallel_config`` or the backend does.
    random_state : int or NumPy generator, optional
        By default the seed of an existing checkpoint, or else one from NumPy's global generator.
    progress : bool, optional
        Whether to draw a bar; by default only for long interactive work.
    **options
        The options of `NGKRegressor`, whose ``family`` may here be "binomial" for two classes,
        "multinomial" or "ordinal" for more, or "cox", which a survival response implies.
    """
    if unknown := [name for name in options if name not in FIT_OPTIONS]:
        raise TypeError(
            f"resample() got an unknown option '{unknown[0]}'. Besides its own arguments, it "
            f"takes {', '.join(FIT_OPTIONS)}."
        )
    _cluster.prepare(executor)
    table = Table(X)
    _options.check_positions(
        table.names, covariates=options.get("covariates"), groups=options.get("groups")
    )
    data = training_data(
        table,
        y,
        strata,
        entry,
        sample_weight=sample_weight,
        offset=offset,
        subject=subject,
        serial=serial,
        coordinates=coordinates,
    )
    if "groupings.0.name" not in data:
        data.pop("subject_name", None)  # A checkpoint knows a lone grouping without its name.
    request = under("data", data) | _options.encode(
        scheme=scheme,
        replicates=replicates,
        size=size,
        window=window,
        cutoff=cutoff,
        q=q,
        expected_false=expected_false,
        checkpoint=None if checkpoint is None else _options.file_name(checkpoint),
        n_jobs=n_jobs,
        seed=_options.fresh_seed(random_state, checkpoint),
        **options,
    )
    return Resampling(_cluster.run("resample", request, executor, progress))
