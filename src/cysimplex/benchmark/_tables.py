"""The results as a table for the terminal, a summary, and CSV."""

import csv
import io
from collections.abc import Sequence

from ._ratios import time_ratios
from ._results import OURS, Comparison

_MODEL_COLUMNS = "{:14}{:>7}{:>8}"
_SOLVER_COLUMNS = "{:>12}{:>8}{:>7}"
_RATIO_COLUMNS = "{:14} {:>7} {:>7} {:>7} {:>7}"
_CSV_MODEL_FIELDS = ("set", "model", "rows", "cols", "nonzeros")
_CSV_SOLVER_FIELDS = ("solver", "status", "seconds", "charged_seconds", "iterations", "objective", "error")


def header(solvers: Sequence[str]) -> str:
    width = len(_SOLVER_COLUMNS.format("", "", ""))
    names = _MODEL_COLUMNS.format("", "", "") + "".join(
        f" {solver} ".center(width - 3, "-").rjust(width) for solver in solvers
    )
    units = _SOLVER_COLUMNS.format("ms", "iters", "error") * len(solvers)
    return f"{names}\n{_MODEL_COLUMNS.format('model', 'rows', 'cols')}{units}"


def row(comparison: Comparison) -> str:
    entry = comparison.entry
    cells = _MODEL_COLUMNS.format(entry.name, entry.rows, entry.cols)
    notes = "" if comparison.is_right else f"  WRONG: {comparison.mistake(OURS)}"
    for solver, outcome in comparison.outcomes.items():
        cells += _SOLVER_COLUMNS.format(
            f"{1000 * outcome.seconds:.2f}",
            _or_dash(outcome.iterations, "d"),
            _or_dash(comparison.objective_error(solver), ".0e"),
        )
        if solver != OURS and not comparison.is_solved_by(solver):
            notes += f"  {solver}: {outcome.status}"
    return cells + notes


def summary(comparisons: Sequence[Comparison]) -> str:
    peers = [solver for solver in comparisons[0].outcomes if solver != OURS]
    lines = [_RATIO_COLUMNS.format("time over", "mean", "hard", "total", "worst")] if peers else []
    for peer in peers:
        ratios = time_ratios(comparisons, peer)
        figures = (_or_dash(ratio, ".2f") for ratio in (ratios.mean, ratios.hard, ratios.total, ratios.worst))
        lines.append(f"{_RATIO_COLUMNS.format(peer, *figures)} ({ratios.worst_model})")
    wrong = [each for each in comparisons if not each.is_right]
    lines += [f"wrong: {each.entry.name}: {each.mistake(OURS)}" for each in wrong]
    lines.append(f"{len(comparisons) - len(wrong)} of {len(comparisons)} right")
    return "\n".join(lines)


def as_csv(comparisons: Sequence[Comparison]) -> str:
    """One line for each model and solver."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(_CSV_MODEL_FIELDS + _CSV_SOLVER_FIELDS)
    for each in comparisons:
        model = (each.entry.set_name, each.entry.name, each.entry.rows, each.entry.cols, each.entry.nonzeros)
        for solver, outcome in each.outcomes.items():
            work = (outcome.seconds, each.charged_seconds(solver), outcome.iterations)
            answer = (outcome.objective, each.objective_error(solver))
            writer.writerow((*model, solver, outcome.status, *work, *answer))
    return text.getvalue()


def _or_dash(value: float | None, format_spec: str) -> str:
    return "-" if value is None else format(value, format_spec)
