"""Reads the manual's code blocks, and runs those in Python.

As a script, it rewrites each marked output, and each picture that a page both saves and shows.
"""

import contextlib
import io
import os
import re
import shutil
import sys
import tempfile
import textwrap
from pathlib import Path
from typing import NamedTuple

from support import ROOT

RUN = ("python", "r", "java", "js")
SHOWN = ("sh", "text", "xml", "json")
PRINTING = ((None, "python"), (None, "r"))
BLOCK = re.compile(
    r"(?:<!-- (not run|output) -->\n)?^ *```([^\n`]*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL
)


class Block(NamedTuple):
    mark: str | None
    language: str
    code: str
    span: tuple[int, int]


def pages():
    readmes = [*ROOT.glob("README.md"), *ROOT.glob("python-package/README.md")]
    return [*readmes, *sorted(ROOT.glob("docs/**/*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(text):
    return [Block(m[1], m[2], textwrap.dedent(m[3]), m.span(3)) for m in BLOCK.finditer(text)]


def faults(text):
    """Return the reasons why some code on a page would go unchecked."""
    found = blocks(text)
    unknown = {block.language for block in found} - {*RUN, *SHOWN}
    reasons = [f"unknown language {language!r}" for language in sorted(unknown)]
    if len(re.findall(r"^\s*(```|~~~)", text, re.MULTILINE)) != 2 * len(found):
        reasons.append("a fence is unclosed, or not three backticks")
    for language in RUN:
        if {block.mark for block in found if block.language == language} == {"not run"}:
            reasons.append(f"every {language} block is skipped")
    for before, block in zip([None, *found], found, strict=False):
        if block.mark == "output" and not (before and before[:2] in PRINTING):
            reasons.append("an output follows no Python or R block that runs")
    return reasons


def run(page):
    """Run a page as one program, and yield each block of Python's output with the real one."""
    namespace, found = {"__name__": "__main__"}, blocks(text_of(page))
    for number, (block, after) in enumerate(zip(found, [*found[1:], None], strict=False), start=1):
        if block.language == "python" and block.mark is None:
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(compile(block.code, f"{page.name}, block {number}", "exec"), namespace)
            if after and after.mark == "output":
                yield after, printed.getvalue()
            else:
                assert not printed.getvalue(), f"Block {number} of {page.name} needs an output."


def numbers(output):
    return sorted(map(float, re.findall(r"(?<![\w.])-?\d+(?:\.\d+)?", output)))


def words(output):
    return set(re.findall(r"\b[^\W\d]\w*", output))


def rewrite(page):
    text = text_of(page)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for block, printed in reversed(list(run(page))):
            lines = "".join(line.rstrip() + "\n" for line in printed.rstrip().splitlines())
            text = text[: block.span[0]] + lines + text[block.span[1] :]
        for picture in map(Path, re.findall(r"!\[[^]]*\]\((.+?)\)", text)):
            if Path(picture.name).is_file():
                shutil.copy(picture.name, page.parent / picture)
        os.chdir(ROOT)
    page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    os.environ["MPLBACKEND"] = "Agg"
    for one in [Path(name).resolve() for name in sys.argv[1:]] or pages():
        rewrite(one)
