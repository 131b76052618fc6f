"""Build the wheel and the sdist, and fit a model after each way of installing.

Each install goes into a new environment outside the checkout. The git route installs the commit
that is checked out, without uncommitted changes.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import venv
import zipfile
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
NOTICE = "licenses/ngk-jar/NOTICE"
# As Git for Windows checks out.
NO_SYMLINKS = {"GIT_CONFIG_PARAMETERS": "'core.symlinks=false'"}
FIT = """
import pathlib, sys, ngk
home = pathlib.Path(ngk.__file__).parent
assert home.is_relative_to(sys.prefix) and (home / "py.typed").exists(), home
data = ngk.make_data("friedman1", p=10, random_state=0)
model = ngk.NGKRegressor().fit(data.X, data.y)
assert model.selected_ == data.relevant, model.selected_
model.plot().savefig("plot.png")
print(f"  fitted on Java {ngk.info().java_version}, vector path: {ngk.info().vector}")
"""


def run(*command: str | Path, cwd: Path, env: dict[str, str] | None = None) -> None:
    """Run a command, and stop if it fails."""
    if subprocess.run(command, cwd=cwd, env=env).returncode != 0:
        sys.exit(f"Failed: {' '.join(map(str, command))}")


def build(directory: Path, scratch: Path) -> tuple[Path, Path]:
    """Return the wheel, which is built from the sdist, and the sdist."""
    run(sys.executable, "-m", "build", "--quiet", "--outdir", scratch, PACKAGE, cwd=scratch)
    directory.mkdir(parents=True, exist_ok=True)
    wheel, sdist = (
        Path(shutil.copy(next(scratch.glob(pattern)), directory))
        for pattern in ("*.whl", "*.tar.gz")
    )
    run(sys.executable, "-m", "twine", "check", "--strict", wheel, sdist, cwd=scratch)
    return wheel, sdist


def check_notices(wheel: Path, sdist: Path) -> None:
    """Stop unless both carry the notice of the jar inside them."""
    with zipfile.ZipFile(wheel) as archive, tarfile.open(sdist) as sources:
        expected = zipfile.ZipFile(archive.open("ngk/ngk.jar")).read("META-INF/NOTICE")
        found = [archive.open(name) for name in archive.namelist() if name.endswith(NOTICE)]
        packed = [sources.extractfile(name) for name in sources.getnames() if name.endswith(NOTICE)]
        if [file.read() for file in (*found, *packed) if file] != [expected, expected]:
            sys.exit(f"The wheel or the sdist lacks {NOTICE}.")
        metadata = next(name for name in archive.namelist() if name.endswith("/METADATA"))
        if f"License-File: {NOTICE}" not in archive.read(metadata).decode():
            sys.exit(f"The wheel's metadata do not list {NOTICE}.")


def without_java() -> dict[str, str]:
    """Return an environment in which neither Java nor Maven can be found."""
    return {name: value for name, value in os.environ.items() if name != "JAVA_HOME"} | {"PATH": ""}


def check(requirement: str, install_env: dict[str, str] | None, env: dict[str, str] | None) -> None:
    """Install into a new environment, and fit a model there."""
    print(requirement, flush=True)
    with tempfile.TemporaryDirectory(prefix="ngk-dist-") as name:
        home = Path(name)
        venv.create(home / "env", symlinks=os.name != "nt")
        python = home / "env" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
        pip = (sys.executable, "-m", "pip", "--python", python, "--disable-pip-version-check")
        run(*pip, "install", "--quiet", "--no-compile", requirement, cwd=home, env=install_env)
        run(python, "-I", "-c", FIT, cwd=home, env=env)


def main() -> None:
    """Build into the given directory, and check every route."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("directory", type=Path, help="where the wheel and the sdist go")
    directory = parser.parse_args().directory.resolve()
    with tempfile.TemporaryDirectory(prefix="ngk-dist-") as scratch:
        wheel, sdist = build(directory, Path(scratch))
    check_notices(wheel, sdist)
    check(str(wheel), without_java(), None)
    check(str(sdist), without_java(), None)
    check(f"{wheel}[jdk]", without_java(), without_java())
    check(str(PACKAGE), None, None)
    from_git = f"git+{PACKAGE.parent.as_uri()}#subdirectory={PACKAGE.name}"
    check(from_git, os.environ | NO_SYMLINKS, None)
    print(f"Every route works. The distributions are in {directory}.")


if __name__ == "__main__":
    main()
