"""Puts the Java core into every distribution.

A checkout always builds the jar afresh. An sdist carries the jar beside the sources that it was
built from, and so installs without Maven; delete that jar to have it built again.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

JAR = "src/ngk/ngk.jar"
CORE_SOURCES = ("pom.xml", "src/main")
REMEDY = (
    "Building ngk from source needs Maven and a JDK, version 17 or later. Install them (Debian: "
    "apt install maven default-jdk-headless; macOS: brew install maven), or install a wheel."
)


def build_jar(core: Path, scratch: Path) -> Path:
    """Build in a copy of the sources, so that no earlier output can reach the jar."""
    if not (core / "pom.xml").is_file():
        raise RuntimeError(f"{core} is missing. Install from a whole checkout, or from an sdist.")
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(f"mvn is not on the PATH. {REMEDY}")
    shutil.copy(core / "pom.xml", scratch)
    shutil.copytree(core / "src/main", scratch / "src/main")
    command = [maven, "-q", "-B", "-Dmaven.test.skip", "package"]
    done = subprocess.run(command, cwd=scratch, capture_output=True, text=True, errors="replace")
    if done.returncode != 0:
        raise RuntimeError(f"Maven failed:\n{done.stdout}{done.stderr}\n{REMEDY}")
    return scratch / "target/ngk.jar"


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    """Adds the jar, whose sources live outside this directory."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Find or build the jar, and place it where this kind of build needs it."""
        root = Path(self.root)
        in_sdist = (root / "PKG-INFO").is_file()
        top = root if in_sdist else root.parent
        self.scratch = tempfile.TemporaryDirectory(prefix="ngk-jar-")
        jar = root / JAR
        if not (in_sdist and jar.is_file()):
            jar = build_jar(top / "java-core", Path(self.scratch.name))

        include = build_data["force_include"]
        if self.target_name == "sdist":
            include[str(jar)] = JAR
            for source in CORE_SOURCES:
                include[str(top / "java-core" / source)] = f"java-core/{source}"
            return
        if version == "editable":
            # Renaming leaves the old jar whole for any process that has it open.
            Path(shutil.copy(jar, root / "src/ngk/new.jar")).replace(root / JAR)
        else:
            include[str(jar)] = "ngk/ngk.jar"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        """Remove Maven's output."""
        self.scratch.cleanup()
