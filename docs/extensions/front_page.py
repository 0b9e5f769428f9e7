"""The README is the site's front page, and its table of pages is the navigation."""

import re
import shutil

from sphinx.application import Sphinx

PAGE_IN_TABLE = re.compile(r"^\| \[[^]]+\]\(([\w/-]+)\.md\) \|", re.MULTILINE)


def add_navigation(app: Sphinx, name: str, source: list[str]) -> None:
    if name == app.config.root_doc:
        source[0] += "\n".join(["", "```{toctree}", ":hidden:", *PAGE_IN_TABLE.findall(source[0]), "```"])


def copy_as_index(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.name == "html":
        shutil.copy(app.outdir / f"{app.config.root_doc}.html", app.outdir / "index.html")


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_navigation)
    app.connect("build-finished", copy_as_index)
