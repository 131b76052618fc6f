import re
import runpy
import sys
import textwrap

import pytest

from support import ROOT, in_checkout

pytestmark = in_checkout

BLOCK = re.compile(r"(<!-- not run -->\s*)?^ *```python\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
PAGES = [*ROOT.glob("README.md"), *ROOT.glob("python-package/README.md"), *ROOT.glob("docs/*.md")]


def blocks(page):
    found = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [textwrap.dedent(code) for skipped, code in found if not skipped]


@pytest.mark.parametrize(
    "page", sorted(filter(blocks, PAGES)), ids=lambda p: str(p.relative_to(ROOT))
)
@pytest.mark.filterwarnings("default::ngk.NGKWarning")
def test_a_pages_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    namespace = {"__name__": "__main__"}
    for number, code in enumerate(blocks(page), start=1):
        exec(compile(code, f"{page.name}, block {number}", "exec"), namespace)


@pytest.fixture
def example(monkeypatch, capsys):
    def run(name, *arguments):
        monkeypatch.setattr(sys, "argv", [name, *map(str, arguments)])
        runpy.run_path(str(ROOT / "docs/examples" / name), run_name="__main__")
        return capsys.readouterr().out

    return run


def test_the_demo_selects_and_saves_plots(example, tmp_path):
    output = example("demo.py", tmp_path / "plots")
    assert re.search(r"Selected \d+: .*bmi", output)
    assert "vector path" in output
    assert len(list((tmp_path / "plots").glob("*.png"))) == 5


def test_the_key_is_recovered(example):
    assert "exactly the 16 true columns" in example("key_recovery.py", 60)


def test_the_pathway_example_completes_its_permutations(example):
    assert "50 of 50 replicates" in example("pathway.py", 50)


def test_the_s_box_has_its_published_values():
    box = runpy.run_path(str(ROOT / "docs/examples/key_recovery.py"))["s_box"]()
    assert list(box[[0x00, 0x01, 0x53, 0xFF]]) == [0x63, 0x7C, 0xED, 0x16]
    assert sorted(box) == list(range(256))
