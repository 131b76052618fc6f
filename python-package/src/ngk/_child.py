"""Reads a model file in a Java process of its own, which leaves this process free to fork."""

import json
import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from ngk import _flags, _guest, _jvm, _runtime
from ngk._fields import Fields

# The work is too brief for the optimising compiler to help.
_FLAGS = ("-XX:TieredStopAtLevel=1", "-XX:MaxRAMPercentage=50", "-XX:-UsePerfData")


def load(file: str) -> Fields | None:
    """Return the core's response to loading a file, or None if no Java process could give one."""
    launcher = _runtime.find().home / "bin/java"
    flags = [*_flags.essential(), *_FLAGS, f"-Xbootclasspath/a:{_jvm.JAR}", "-cp", str(_jvm.JAR)]
    try:
        with tempfile.TemporaryDirectory(prefix="ngk-") as folder:
            answer = Path(folder, "answer.json")
            subprocess.run(
                [str(launcher), *flags, "ngk.bridge.LoadOnce", file, str(answer)],
                env=os.environ | _guest.unicode_paths(),
                stdin=subprocess.DEVNULL,
                capture_output=True,
                check=True,
            )
            document = json.loads(answer.read_bytes())
    except (OSError, ValueError, subprocess.CalledProcessError):
        return None
    numbers = {name: np.array(list(map(float, own))) for name, own in document["numbers"].items()}
    return dict(document["strings"]) | numbers
