import re
import runpy
import subprocess
import sys

import pytest

import manual
from support import ROOT, in_checkout

pytestmark = in_checkout


def pages(keep):
    chosen = [page for page in manual.pages() if keep(manual.blocks(manual.text_of(page)))]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: str(page.relative_to(ROOT)))


def holding(language):
    return pages(lambda blocks: any(block.language == language for block in blocks))


@pages(lambda blocks: True)
def test_no_block_escapes_its_runner(page):
    assert manual.faults(manual.text_of(page)) == []
    assert page.name == "README.md" or page.parent == ROOT / "docs"


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("```py\nx\n```\n", "unknown language 'py'"),
        ("```\nx\n```\n", "unknown language ''"),
        ("``` python\nx\n```\n", "unknown language ' python'"),
        ("~~~python\nx\n~~~\n", "a fence is unclosed, or not three backticks"),
        ("```python\nx\n", "a fence is unclosed, or not three backticks"),
        ("```python\nx\n```\n<!-- not run -->\n```r\nx\n```\n", "every r block is skipped"),
        ("<!-- output -->\n```text\nx\n```\n", "an output follows no Python or R block that runs"),
    ],
)
def test_a_block_that_would_not_run_is_a_fault(text, fault):
    assert manual.faults(text) == [fault]


@holding("python")
def test_a_pages_python_runs_and_prints_what_the_page_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for shown, printed in manual.run(page):
        # Last digits, and so the order of near ties, can differ between processors.
        assert manual.words(printed) == manual.words(shown.code), "Run: make manual"
        expected = pytest.approx(manual.numbers(shown.code), rel=0.05, abs=0.05)
        assert manual.numbers(printed) == expected, "Run: make manual"


@holding("sh")
def test_a_pages_commands_parse_and_name_real_targets(page):
    targets = re.findall(r"^([a-z-]+):", manual.text_of(ROOT / "Makefile"), re.MULTILINE)
    for block in manual.blocks(manual.text_of(page)):
        if block.language == "sh":
            subprocess.run(["bash", "-n"], input=block.code, text=True, check=True)
            assert set(re.findall(r"^make ([a-z-]+)", block.code, re.MULTILINE)) <= set(targets)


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


def test_each_edit_of_the_ablation_study_finds_its_place():
    for part in runpy.run_path(str(ROOT / "docs/studies/parts.py"))["PARTS"]:
        assert part.source_without().count(part.old) == 0, part.name
