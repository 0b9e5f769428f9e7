"""The words that open a section, and the signs that no name may hold."""

# A word processor's operators would otherwise pass for letters of a name.
TYPESET_OPERATORS = "\N{MINUS SIGN}\N{EN DASH}≤≥"

# Accepted only when empty; each is named for what it would hold.
_REFUSED = {
    "semi-continuous columns": ("semi-continuous", "semi", "semis", "semi-integer"),
    "SOS constraints": ("sos", "sos1", "sos2"),
    "lazy constraints": ("lazy constraints",),
    "user cuts": ("user cuts",),
    "general constraints": ("general constraints", "general constraint", "gencons"),
    "piecewise-linear objectives": ("pwlobj", "pwl"),
}
_LINEAR = {
    "Minimize": ("minimize", "minimise", "minimum", "min"),
    "Maximize": ("maximize", "maximise", "maximum", "max"),
    "Subject To": ("subject to", "such that", "st", "s.t.", "st."),
    "Bounds": ("bounds", "bound"),
    "General": ("general", "generals", "gen", "integer", "integers", "int"),
    "Binary": ("binary", "binaries", "bin"),
    "End": ("end",),
}

SENSES = frozenset({"Minimize", "Maximize"})
# From each spelling, in lower case, to its section.
SECTIONS = {word: section for section, words in (_LINEAR | _REFUSED).items() for word in words}
