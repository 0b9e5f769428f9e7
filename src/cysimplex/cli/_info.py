"""`cysimplex info FILE`."""

import argparse
import json
from collections.abc import Mapping
from dataclasses import asdict

from ..problem import Problem
from ._exit_codes import ExitCode
from ._model_files import add_model_arguments, read_model
from ._model_summary import ModelSummary, Range, summarise
from ._solution_report import discreteness_as_text, labelled, model_as_data, model_as_text

SUMMARY = "Describe a model: its sizes, the ranges of its numbers, and doubts about its scaling."

_JSON_FORMAT_VERSION = 1  # rises when a field is removed or changes its meaning


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print the description as one JSON object")


def run(arguments: argparse.Namespace) -> ExitCode:
    problem = read_model(arguments)
    describe = _as_json if arguments.json else _as_text
    print(describe(problem, summarise(problem)))
    return ExitCode.success


def _as_json(problem: Problem, summary: ModelSummary) -> str:
    document = {"format_version": _JSON_FORMAT_VERSION, "model": model_as_data(problem), **asdict(summary)}
    return json.dumps(document, indent=2, allow_nan=False)


def _as_text(problem: Problem, summary: ModelSummary) -> str:
    fields = {
        "Sense": summary.sense,
        "Offset": f"{summary.offset:.12g}" if summary.offset else None,
        "Rows": _counts_as_text(summary.row_kinds),
        "Columns": _counts_as_text(summary.column_kinds),
    }
    ranges = {
        "Matrix": _range_as_text(summary.ranges["matrix"]),
        "Costs": _range_as_text(summary.ranges["costs"]),
        "Q": _range_as_text(summary.ranges["quadratic_term"]) if problem._hessian is not None else None,
        "Row bounds": _range_as_text(summary.ranges["row_bounds"]),
        "Col bounds": _range_as_text(summary.ranges["column_bounds"]),
    }
    doubts = [labelled({"Warning": doubt}) for doubt in summary.warnings]
    parts = model_as_text(problem), labelled(fields), discreteness_as_text(problem), labelled(ranges), *doubts
    return "\n".join(filter(None, parts))


def _counts_as_text(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count} {kind.replace('_', ' ')}" for kind, count in counts.items() if count)


def _range_as_text(span: Range | None) -> str:
    return "none" if span is None else f"{span.smallest:g} to {span.largest:g}"
