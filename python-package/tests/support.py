"""Files outside the package, and child interpreters."""

import os
import subprocess
import sys
import textwrap
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
RESOURCES = ROOT / "java-core/src/test/resources"
PATIENCE = 120

in_checkout = pytest.mark.skipif(not RESOURCES.is_dir(), reason="needs the whole repository")
on_posix = pytest.mark.skipif(os.name != "posix", reason="needs fork and signals")


@contextmanager
def child(code, *arguments, **environment):
    """Start an interpreter, and make sure that it is gone afterwards."""
    command = [sys.executable, "-u", "-c", textwrap.dedent(code), *map(str, arguments)]
    pipe = subprocess.PIPE
    environment = os.environ | environment
    with subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True, env=environment) as process:
        try:
            yield process
        finally:
            process.kill()


def output_of(code, *arguments, **environment):
    """Run an interpreter, which must exit cleanly and in silence on standard error."""
    with child(code, *arguments, **environment) as process:
        output, errors = process.communicate(timeout=PATIENCE)
    assert (process.returncode, errors) == (0, ""), errors
    return output


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.02)
