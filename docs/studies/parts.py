"""The parts of the default method, each with the edit of the source that switches it off."""

from pathlib import Path
from typing import NamedTuple

CORE = Path(__file__).resolve().parents[2] / "java-core/src/main/java/ngk/internal"


class Part(NamedTuple):
    """A part, a design on which it matters, and the text to replace in one class."""

    name: str
    design: str
    java_class: str
    old: str
    new: str

    def source_without(self) -> str:
        """Return the class's source with the part switched off."""
        source = (CORE / f"{self.java_class}.java").read_text(encoding="utf-8")
        if source.count(self.old) != 1:
            raise ValueError(f"{self.java_class} must hold '{self.old}' once. Update this edit.")
        return source.replace(self.old, self.new)


_SEARCH = "selection/search/TermSearch"
_SUMS = "fit/estimation/Structures"
_SMOOTH = "smooth(List.of(shared(Terms.SPLINE, flexible, 1), shared(Terms.TREND, free, 1)))"
_BOTH = f"{_SMOOTH},\n            rough()"

PARTS = [
    Part("Products", "weak", _SEARCH, "proposers.add(new ProductProposer(workers));", ""),
    Part(
        "Curved products",
        "checker",
        "selection/propose/ProductProposer",
        "used.length : 1",
        "1 : 1",
    ),
    Part("Rules", "rules", "selection/propose/RuleProposer", "scan.best(found)", "List.of()"),
    Part("The joint kernel", "borehole", _SEARCH, "if (joint) {", "if (false) {"),
    Part("Rough curves and waves", "rapid", _SEARCH, "proposers.add(new DetailProposer());", ""),
    Part(
        "Odds that rise with k",
        "thirty_faint",
        "selection/inclusion/VariablePrior",
        "ADDED_ODDS * unexplained * in",
        "0",
    ),
    Part(
        "Near duplicates and dilution",
        "near copies",
        "selection/inclusion/Correlates",
        "NEAR_DUPLICATE = 0.85",
        "NEAR_DUPLICATE = 2",
    ),
    Part(
        "Exchange moves", "near copies", "selection/inclusion/Chain", "move < exchanges", "move < 0"
    ),
    Part(
        "Unequal noise",
        "noisy group",
        "model/noise/AdditiveNoise",
        "NoiseWeights.of(found,",
        "NoiseWeights.of(VarianceFunction.CONSTANT,",
    ),
    Part("Outliers' weights", "heavy", "model/noise/NoiseWeights", "> bound * sd", "< 0"),
    Part("The log scale", "incomes", "model/noise/AdditiveNoise", "mayTransform ?", "false ?"),
    Part(
        "The background",
        "thirty_faint",
        "fit/estimation/BackgroundWeights",
        "!problem.settings().background()",
        "true",
    ),
    Part("The smooth sum", "borehole", _SUMS, _BOTH, "rough()"),
    Part("The rough sum", "pollutants", _SUMS, _BOTH, _SMOOTH),
    Part("Rules and products in it", "rules", _SUMS, "limit(MOST_RULES)", "limit(0)"),
    Part(
        "Mixing the two sums",
        "weak",
        "fit/estimation/KernelChoice",
        "share > LEAST_MIXED ? best",
        "false ? best",
    ),
]
