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


_SEARCH = "search/TermSearch"
_SUMS = "model/Structures"
_SMOOTH = "smooth(List.of(shared(Terms.SPLINE, 1), shared(Terms.TREND, 1)))"

PARTS = [
    Part("Products", "weak", _SEARCH, "proposers.add(new ProductProposer(workers));", ""),
    Part("Curved products", "checker", "propose/ProductProposer", "used.length : 1", "1 : 1"),
    Part("Rules", "rules", "propose/RuleProposer", "scan.best(found)", "List.of()"),
    Part("The joint kernel", "borehole", _SEARCH, "if (joint) {", "if (false) {"),
    Part("Rough curves and waves", "rapid", _SEARCH, "proposers.add(new DetailProposer());", ""),
    Part(
        "Odds that rise with k",
        "thirty_faint",
        "inclusion/VariablePrior",
        "ADDED_ODDS * unexplained * in",
        "0",
    ),
    Part("Twins and dilution", "near copies", "inclusion/Correlates", "TWIN = 0.85", "TWIN = 2"),
    Part("Exchange moves", "near copies", "inclusion/Chain", "move < exchanges", "move < 0"),
    Part(
        "Unequal noise",
        "noisy group",
        "search/WorkingModel",
        "NoiseWeights.of(found,",
        "NoiseWeights.of(VarianceFunction.CONSTANT,",
    ),
    Part("Outliers' weights", "heavy", "search/NoiseWeights", "> alarm * spread", "< 0"),
    Part("The log scale", "incomes", "problem/Problem", "free ? Warp.of", "false ? Warp.of"),
    Part(
        "The background",
        "thirty_faint",
        "model/BackgroundWeights",
        "!problem.settings().background()",
        "true",
    ),
    Part("The smooth sum", "borehole", _SUMS, f"{_SMOOTH}, rough()", "rough()"),
    Part("The rough sum", "pollutants", _SUMS, f"{_SMOOTH}, rough()", _SMOOTH),
    Part("Rules and products in it", "rules", _SUMS, "limit(MOST_RULES)", "limit(0)"),
    Part("Mixing the two sums", "weak", "model/KernelChoice", "share > LEAST_MIXED", "false"),
]
