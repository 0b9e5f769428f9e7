"""The sensitivity report: three tables, as text, HTML, data frames or plain data."""

import math
from html import escape
from typing import TYPE_CHECKING, Any, TypeAlias

from ..._api.extras import needs_extra
from ...basis import BasisStatus
from .._variables import labels
from .ranges import Ranges

if TYPE_CHECKING:
    from pandas import DataFrame

_Table: TypeAlias = dict[str, list[Any]]  # by heading

_TITLES = {"costs": "Costs", "rows": "Rows", "bounds": "Column bounds"}
_WORD_HEADINGS = ("name", "status")
_RANGE_HEADINGS = ("lower", "upper", "objective_at_lower", "objective_at_upper")
_HTML_LINES = 200  # of each table; a notebook is slow to draw many more


def as_text(result: Ranges) -> str:
    parts = [_summary(result)]
    for key, table in _tables(result).items():
        if table["name"]:
            columns = [_aligned(heading, cells) for heading, cells in table.items()]
            parts.append("\n".join([_TITLES[key], *map("  ".join, zip(*columns, strict=True))]))
    return "\n\n".join(parts)


def as_html(result: Ranges) -> str:
    lines = [f"<p>{escape(_summary(result))}</p>"]
    for key, table in _tables(result).items():
        count = len(table["name"])
        if count == 0:
            continue
        note = f" (the first {_HTML_LINES} of {count})" if count > _HTML_LINES else ""
        lines.append(f"<table><caption>{_TITLES[key]}{note}</caption>")
        lines.append(f"<thead>{_html_row('th', [_label(heading) for heading in table])}</thead><tbody>")
        for k in range(min(count, _HTML_LINES)):
            lines.append(_html_row("td", [_cell(cells[k]) for cells in table.values()]))
        lines.append("</tbody></table>")
    return "\n".join(lines)


def as_frames(result: Ranges) -> "dict[str, DataFrame]":
    with needs_extra("pandas"):
        from pandas import DataFrame
    return {key: DataFrame(table).set_index("name") for key, table in _tables(result).items()}


def as_dict(result: Ranges) -> dict[str, Any]:
    report: dict[str, Any] = {
        "objective": result._optimum.objective,
        "is_degenerate": result.is_degenerate,
        "is_unique": result.is_unique,
    }
    for key, table in _tables(result).items():
        lines = zip(*table.values(), strict=True)
        report[key] = [dict(zip(table, map(_for_json, line), strict=True)) for line in lines]
    return report


def _tables(r: Ranges) -> dict[str, _Table]:
    optimum = r._optimum
    problem, n = optimum.problem, optimum.problem.num_cols
    lower, upper = optimum.bounds
    status = [
        "fixed" if is_fixed and code != BasisStatus.basic else BasisStatus(code).name
        for code, is_fixed in zip(optimum.status.tolist(), (lower == upper).tolist(), strict=True)
    ]
    value, price = (optimum.value + 0.0).tolist(), (optimum.price + 0.0).tolist()
    cols = {
        "name": list(labels(problem.col_names, "C", n)),
        "status": status[:n],
        "value": value[:n],
        "reduced_cost": price[:n],
    }
    rows = {
        "name": list(labels(problem.row_names, "R", problem.num_rows)),
        "status": status[n:],
        "activity": value[n:],
        "dual": price[n:],
    }
    return {
        "costs": cols | {"cost": problem.c.tolist()} | _range_columns(r, "cost"),
        "rows": rows | {"rhs": r.rhs.tolist()} | _range_columns(r, "rhs"),
        "bounds": cols | {"bound": r.bound.tolist()} | _range_columns(r, "bound"),
    }


def _range_columns(result: Ranges, datum: str) -> _Table:
    fields = "lower", "upper", "lower_objective", "upper_objective"
    vectors = (getattr(result, f"{datum}_{field}").tolist() for field in fields)
    return dict(zip(_RANGE_HEADINGS, vectors, strict=True))


def _summary(result: Ranges) -> str:
    sense = "Maximum" if result._optimum.problem.maximize else "Minimum"
    unique = "unique" if result.is_unique else "not unique"
    degenerate = "degenerate" if result.is_degenerate else "not degenerate"
    relaxed = " of the LP relaxation" if result._optimum.problem.is_discrete else ""
    return f"{sense} {result._optimum.objective:.12g}{relaxed}: {unique}, {degenerate}"


def _label(heading: str) -> str:
    return heading.replace("objective_at", "obj at").replace("_", " ")


def _cell(item: str | float) -> str:
    if isinstance(item, str):
        return item if item.isprintable() else repr(item)
    return "-" if math.isnan(item) else f"{item:.7g}"


def _aligned(heading: str, items: list[Any]) -> list[str]:
    cells = [_label(heading), *map(_cell, items)]
    width = max(map(len, cells))
    return [cell.ljust(width) if heading in _WORD_HEADINGS else cell.rjust(width) for cell in cells]


def _html_row(tag: str, cells: list[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"


def _for_json(item: str | float) -> str | float | None:
    return item if isinstance(item, str) or math.isfinite(item) else None
