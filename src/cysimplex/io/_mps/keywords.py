"""The words that open a section."""

from .._spelling import Vocabulary

ROW_SECTIONS = frozenset({"ROWS", "LAZYCONS", "USERCUTS"})
LINEAR_SECTIONS = ROW_SECTIONS | {
    "NAME",
    "OBJSENSE",
    "OBJNAME",
    "COLUMNS",
    "RHS",
    "RANGES",
    "BOUNDS",
    "ENDATA",
}
QUADRATIC_SECTIONS = frozenset({"QUADOBJ", "QMATRIX", "QSECTION"})
SET_SECTIONS = frozenset({"SOS", "SETS", "REFROW"})

# Accepted only when empty; each with what it would hold.
REFUSED_SECTIONS = {
    "QCMATRIX": "quadratic constraints",
    "CSECTION": "conic constraints",
    "INDICATORS": "indicator constraints",
    "GENCONS": "general constraints",
    "PWLOBJ": "piecewise-linear objectives",
}

SECTIONS = LINEAR_SECTIONS.union(QUADRATIC_SECTIONS, SET_SECTIONS, REFUSED_SECTIONS)

_MISNOMERS = {"ROW": "ROWS", "COLS": "COLUMNS", "RHSS": "RHS", "END": "ENDATA"}
_VOCABULARY = Vocabulary({section: section for section in SECTIONS} | _MISNOMERS)


def suggest_section(text: str) -> str:
    """The end of a message about text that is nearly a keyword, or else nothing."""
    section = _VOCABULARY.nearest(text)
    return f" (did you mean {section}?)" if section else ""
