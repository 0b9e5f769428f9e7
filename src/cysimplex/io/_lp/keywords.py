"""The words that open a section, and the signs that no name may hold."""

from .._spelling import Vocabulary

# A word processor's operators would otherwise pass for letters of a name.
TYPESET_OPERATORS = "\N{MINUS SIGN}\N{EN DASH}≤≥"

# Accepted only when empty; each is named for what it would hold.
_REFUSED = {
    "general constraints": ("general constraints", "general constraint", "gencons"),
    "piecewise-linear objectives": ("pwlobj", "pwl"),
}
_LINEAR = {
    "Minimize": ("minimize", "minimise", "minimum", "min"),
    "Maximize": ("maximize", "maximise", "maximum", "max"),
    "Subject To": ("subject to", "such that", "st", "s.t.", "st."),
    "Lazy Constraints": ("lazy constraints",),
    "User Cuts": ("user cuts",),
    "Bounds": ("bounds", "bound"),
    "General": ("general", "generals", "gen", "integer", "integers", "int"),
    "Binary": ("binary", "binaries", "bin"),
    "End": ("end",),
}
_DISCRETE = {
    "Semi-Continuous": ("semi-continuous", "semi continuous", "semi", "semis"),
    "Semi-Integer": ("semi-integer", "semi-integers", "semi integer", "semi integers"),
    "SOS": ("sos", "sos1", "sos2"),
}
# Headings from textbooks and other formats. "Free" is no section here, but some formats have one.
_MISNOMERS = {
    "Minimize or Maximize": ("objective", "objective function"),
    "Subject To": ("constraints", "subject", "subj to", "sub to", "subject to constraints", "restrictions"),
    "Bounds": ("boundaries", "variable bounds"),
    "General": ("integer variables", "general integers", "ints", "gin"),
    "Binary": ("binary variables",),
    "Semi-Continuous": ("semicontinuous", "semicont", "semicontinuous variables"),
    "Semi-Integer": ("semiinteger",),
    "SOS": ("special ordered sets", "sos constraints"),
    "End": ("endata",),
    "Free": ("free", "free variables"),
}

ROW_SECTIONS = frozenset({"Subject To", "Lazy Constraints", "User Cuts"})
# These hold a list of columns.
LIST_SECTIONS = frozenset({"General", "Binary", "Semi-Continuous", "Semi-Integer"})
SENSES = frozenset({"Minimize", "Maximize"})
# From each spelling, in lower case, to its section.
SECTIONS = {word: section for section, words in (_LINEAR | _DISCRETE | _REFUSED).items() for word in words}
VOCABULARY = Vocabulary(
    {word: section for table in (_LINEAR, _MISNOMERS) for section, words in table.items() for word in words}
)
