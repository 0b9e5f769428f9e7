"""CPLEX's XML files of solutions and of starts."""

from xml.parsers import expat

from .listing import Entry, Listing
from .stated import Claim

# By solutionStatusValue. Those from 101 on are of integer programs.
_CLAIMS: dict[str, Claim] = {
    "1": "optimal",
    "2": "unbounded",
    "3": "infeasible",
    "101": "optimal",
    "102": "optimal",
    "103": "infeasible",
    "118": "unbounded",
}
_NONZERO_COLUMNS = "3"  # a writeLevel. The others list every column, or only integer ones.


def read_cplex(file: str, text: str) -> Listing:
    listing = Listing(file, "cplex")
    parser = expat.ParserCreate()
    solution_lines: list[int] = []
    # XML allows nothing before its declaration.
    document = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(document))

    def start(tag: str, attributes: dict[str, str]) -> None:
        line = skipped + parser.CurrentLineNumber
        if tag == "CPLEXSolution":
            solution_lines.append(line)
        elif len(solution_lines) == 1:
            _read_element(listing, line, tag, attributes)

    def refuse_entities(*_: object) -> None:
        raise listing.error(skipped + parser.CurrentLineNumber, "a CPLEX solution file has no DOCTYPE")

    parser.StartElementHandler, parser.StartDoctypeDeclHandler = start, refuse_entities
    try:
        parser.Parse(document, True)
    except expat.ExpatError as error:
        cause = f"this is not valid XML: {expat.ErrorString(error.code)}"
        raise listing.error(skipped + error.lineno, cause) from error
    if not solution_lines:
        raise listing.error(None, "the XML has no CPLEXSolution element")
    if len(solution_lines) > 1:
        cause = f"the file has {len(solution_lines)} solutions, and only the first is read"
        listing.doubts.append((solution_lines[1], cause))
    return listing


def _read_element(listing: Listing, line: int, tag: str, attributes: dict[str, str]) -> None:
    get = attributes.get
    if tag == "header":
        listing.claim = _CLAIMS.get(get("solutionStatusValue", ""), "feasible")
        listing.omits_zeros = get("writeLevel") == _NONZERO_COLUMNS
        listing.set_objective(line, get("objectiveValue"))
    elif tag == "variable":
        if "name" not in attributes or "value" not in attributes:
            raise listing.error(line, "a variable needs a name and a value")
        listing.columns.append(Entry(line, attributes["name"], get("value"), get("reducedCost")))
    elif tag == "constraint" and "dual" in attributes:
        if "name" not in attributes:
            raise listing.error(line, "a constraint needs a name")
        listing.rows.append(Entry(line, attributes["name"], None, get("dual")))
