"""Print the requirements of the tests, with each of the users' extras pinned to its lowest version."""

import tomllib
from pathlib import Path

DEVELOPERS_EXTRAS = {"docs", "fuzz", "lint", "peers", "test"}

if __name__ == "__main__":
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    needed = [
        *project["dependencies"],
        *extras["test"],
        "pyparsing<3.3",
    ]  # a later one warns of old Matplotlib
    for extra in extras.keys() - DEVELOPERS_EXTRAS:
        needed += [requirement.replace(">=", "==") for requirement in extras[extra]]
    print(*sorted(name for name in needed if not name.startswith("cysimplex")), sep="\n")
