"""Tell MPS from CPLEX LP by content."""

import re
from typing import Literal, TypeAlias

Format: TypeAlias = Literal["mps", "lp"]

# A title can start with "Name" or "Maximize", so a later section's line decides.
_DECISIVE_LINE = re.compile(
    rb"^[ \t]*+(?:(?P<mps>rows|columns|endata)|subject[ \t]+to|such[ \t]+that|s\.t\.|st|end)[ \t]*$",
    re.IGNORECASE | re.MULTILINE,
)
_LP_OPENING = re.compile(
    rb"^[ \t]*+(?:\\|(?:min|max)(?:imi[sz]e|imum)?\b|subject[ \t]+to\b)", re.IGNORECASE | re.MULTILINE
)
_MPS_OPENING = re.compile(rb"\s*+(?:\*|(?:name|rows|objsense|objname)\s)", re.IGNORECASE)


def detect_format(content: bytes) -> Format:
    """Text that looks like neither counts as MPS."""
    if line := _DECISIVE_LINE.search(content):
        return "mps" if line["mps"] else "lp"
    return "lp" if not _MPS_OPENING.match(content) and _LP_OPENING.search(content) else "mps"
