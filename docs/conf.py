"""Sphinx's settings. The source folder is the repository, so that a link means the same in both."""

import sys
from pathlib import Path

import cysimplex

sys.path.insert(0, str(Path(__file__).with_name("extensions")))

project = "cysimplex"
release = cysimplex.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "front_page", "api_reference"]

root_doc = "README"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs/*.md"]
exclude_patterns = [".*", "build", "src"]  # only saves the search through them
myst_heading_anchors = 3
highlight_language = "text"
smartquotes = False  # it would turn the two hyphens of a flag into a dash

default_role = "py:obj"
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # aliases such as VectorLike would be spelt out in full
add_module_names = False

html_theme = "furo"
html_show_copyright = html_copy_source = False
