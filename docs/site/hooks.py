"""Adds the pages that are not in docs/: the README, and those generated from the source."""

import re
from pathlib import Path

from mkdocs.structure.files import File
from sklearn.base import BaseEstimator

import ngk

ROOT = Path(__file__).resolve().parents[2]
GENERATED = ROOT / ".build/pages"
# Files outside docs/ that a page may link to, with their places in the site.
OUTSIDE = {
    "README.md": "index.md",
    "LICENSE": "licence.txt",
    "r-package/vignettes/ngk.Rmd": "tutorial-r.md",
}


def python_reference():
    """Return each page's title with the public names that it documents."""
    values = {name: getattr(ngk, name) for name in ngk.__all__}
    classes = [name for name, value in values.items() if isinstance(value, type)]
    estimators = [name for name in classes if issubclass(values[name], BaseEstimator)]
    estimators.sort(key=lambda name: not name.startswith("NGK"))
    return {name: [name] for name in estimators} | {
        "Functions": [name for name in values if name not in classes],
        "Results": [name for name in classes if name not in estimators],
    }


def python_page(title):
    """Return the place of a page of the Python reference."""
    return f"reference/python/{title.lower()}.md"


def on_config(config):
    """List the Python reference in the navigation."""
    (reference,) = (section["Reference"] for section in config.nav if "Reference" in section)
    (python,) = (entry for entry in reference if "Python" in entry)
    python["Python"] = [{title: python_page(title)} for title in python_reference()]


def on_files(files, config):
    """Add the pages, and the files that they need."""
    sources = {
        "index.md": ROOT / "README.md",
        "licence.txt": ROOT / "LICENSE",
        "style.css": Path(__file__).with_name("style.css"),
    }
    for file in GENERATED.rglob("*"):
        if file.is_file() and "legal" not in file.parts[-2:]:
            sources[file.relative_to(GENERATED).as_posix()] = file
    for place, file in sources.items():
        files.append(File.generated(config, place, abs_src_path=str(file)))
    for title, names in python_reference().items():
        if names == [title]:
            text = f"::: ngk.{title}\n    options: {{heading_level: 1}}"
        else:
            text = "\n\n".join([f"# {title}", *(f"::: ngk.{name}" for name in names)])
        files.append(File.generated(config, python_page(title), content=text))


def on_page_markdown(markdown, page, **_):
    """Turn links that work in the repository into links within the site."""
    is_readme = page.file.src_uri == "index.md"
    for source, place in OUTSIDE.items():
        markdown = markdown.replace(f"]({source if is_readme else '../' + source}", f"]({place}")
    return re.sub(r"\]\(docs/", "](", markdown) if is_readme else markdown
