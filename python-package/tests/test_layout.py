import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import ngk

SOURCE = Path(ngk.__file__).parent


def imports(file):
    """Yield what a file may import, inside functions and for type checking too."""
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{file} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_no_modules_import_each_other_in_a_circle():
    files = {
        ".".join(file.relative_to(SOURCE.parent).with_suffix("").parts).removesuffix(
            ".__init__"
        ): file
        for file in SOURCE.rglob("*.py")
    }
    graph = {
        module: {name if name in files else name.rpartition(".")[0] for name in imports(file)}
        for module, file in files.items()
    }
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("ngk._bridge") < order.index("ngk._estimator") < order.index("ngk")


@pytest.mark.parametrize(
    ("copy", "original"),
    [
        ("LICENSE", "LICENSE"),
        ("ngk-jar/LICENSE", "java-core/src/main/resources/META-INF/LICENSE"),
        ("ngk-jar/NOTICE", "java-core/src/main/resources/META-INF/NOTICE"),
    ],
)
def test_the_distributions_licences_are_current_copies(copy, original):
    package = Path(__file__).parents[1]
    assert (package / "licenses" / copy).read_bytes() == (package.parent / original).read_bytes()
