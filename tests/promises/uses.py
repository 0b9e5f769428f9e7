"""What a program sees of the package. record.py notes it of a release, and the tests look again."""

import argparse
import io
import json
import shutil
import warnings
from contextlib import chdir, redirect_stderr, redirect_stdout
from dataclasses import replace
from fractions import Fraction
from math import inf
from unittest import mock

import numpy as np

import cysimplex as cs
from cysimplex.cli import main
from tests.promises.recordings import differences, plain

# Any release may give these fields other values, of the same types.
_UNSTEADY = {"seconds", "stage_seconds", "iterations", "nodes", "message", "residuals", "steps", "warnings"}


def option_value(expression):
    return eval(expression, {"cs": cs, "np": np, "inf": inf, "Fraction": Fraction})


def status_with(problem, option, value):
    """Without presolve, which could finish a small model before any limit."""
    return cs.solve(problem, **{"presolve": False, option: value}).status


def is_default(problem, option, value):
    return not differences(plain(cs.Solver(problem, **{option: value})), plain(cs.Solver(problem)))


def read_file(path):
    """A model, or the basis of the MPS file beside it."""
    with warnings.catch_warnings(action="ignore", category=cs.ModelFileWarning):
        if ".bas" in path.suffixes:
            return cs.read_basis(path, cs.read(path.with_name(path.name.partition(".")[0] + ".mps")))
        return cs.read(path)


def put_to_use(name, value):
    """Results that need the parts of a pickle that its attributes do not show."""
    return plain(_USES.get(name, _USES.get(type(value).__name__, lambda _: None))(value))


def _outcome(solution):
    return solution.status, solution.objective


def _use_cvxpy(solver):
    import cvxpy

    x = cvxpy.Variable()
    optimum = cvxpy.Problem(cvxpy.Maximize(x), [2 * x <= 3]).solve(solver=solver)
    return optimum, solver == type(solver)(method="primal", seed=7)


def _use_pulp(solver):
    import pulp

    model = pulp.LpProblem(sense=pulp.LpMaximize)
    x = model.add_variable("x")
    model += x
    model += 2 * x <= 3
    return model.solve(solver), x.varValue, solver.msg, solver.timeLimit, solver.optionsDict


def _use_pyomo(solver):
    from pyomo import environ

    model = environ.ConcreteModel()
    model.x = environ.Var()
    model.goal = environ.Objective(expr=-model.x)
    model.row = environ.Constraint(expr=2 * model.x <= 3)
    solver.solve(model)
    return model.x.value, dict(solver.options), type(environ.SolverFactory("cysimplex")) is type(solver)


_USES = {
    "Problem": lambda problem: cs.solve(problem).status,
    "Solver": lambda solver: _outcome(solver.solve()),
    "ExactSolution": lambda solution: bool(cs.verify(solution.problem, solution, relax=True)),
    "Parametric": lambda curve: [
        (curve.status(t), curve.objective(t), curve.x(t)) for t in (-99, -30, 1, 50)
    ],
    "Ranging": lambda ranging: (ranging.to_dict(), ranging.hundred_percent_rule(rhs={"labour": -10})),
    "Trace": lambda trace: trace.to_dict(),
    "IIS": lambda iis: cs.solve(iis.problem).status,
    "FeasibilityRelaxation": lambda relaxation: cs.solve(relaxation.problem).status,
    **dict.fromkeys(["Check", "ExactResult", "Verification"], bool),
    **dict.fromkeys(["ModelFileError", "ModelFileWarning"], str),
    "CySimplex-cvxpy": _use_cvxpy,
    "CySimplex-pulp": _use_pulp,
    "CySimplex-pyomo": _use_pyomo,
}


def command_grammar():
    """For each subcommand, its positional arguments in order, and each flag and argument by name."""
    with mock.patch.object(argparse.ArgumentParser, "parse_args", autospec=True) as parse_args:
        parse_args.side_effect = SystemExit
        main([])
    (commands,) = (action.choices for action in parse_args.call_args.args[0]._actions if action.choices)
    return {name: _grammar(parser._actions) for name, parser in commands.items()}


def _grammar(actions):
    grammar, places = {}, iter(range(len(actions)))
    for action in actions:
        for name in action.option_strings or [f"argument {next(places)}"]:
            grammar[name] = {"nargs": action.nargs, "required": action.required}
            if action.default not in (None, argparse.SUPPRESS):
                grammar[name]["default"] = action.default
            if action.choices:
                grammar[name]["choices"] = dict.fromkeys(action.choices, True)
    return grammar


def run_command(line, files, folder):
    """Its exit code, the files that it made, and its JSON. `folder` gets a copy of `files` to run in."""
    shutil.copytree(files, folder, dirs_exist_ok=True)
    (folder / "netlib").mkdir()
    shutil.copy(files / "shapes.mps.bz2", folder / "netlib" / "afiro.mps.bz2")  # a wrong answer
    before, output = set(folder.iterdir()), io.StringIO()
    model = io.StringIO((files / "optimal.mps").read_text())
    with (
        chdir(folder),
        redirect_stdout(output),
        redirect_stderr(io.StringIO()),
        mock.patch("sys.stdin", model),
    ):
        seen = {"code": main(line.split())}
    seen["made"] = sorted(path.name for path in set(folder.iterdir()) - before)
    if "--json" in line:
        seen["json"] = _steady(json.loads(output.getvalue())) if output.getvalue() else None
    return seen


def _steady(document):
    if not isinstance(document, dict):
        return document
    return {key: _types(value) if key in _UNSTEADY else _steady(value) for key, value in document.items()}


def _types(value):
    if isinstance(value, dict):
        return {key: _types(item) for key, item in value.items()}
    return [_types(item) for item in value[:1]] if isinstance(value, list) else type(value).__name__


def exit_code_of(status, model):
    """The solve's result is replaced, since no model is sure to end in some of the statuses."""
    solution = replace(cs.solve(cs.read(model)), status=cs.Status(status))
    with mock.patch.object(cs.Solver, "solve", return_value=solution), redirect_stdout(io.StringIO()):
        return main(["solve", str(model)])


def cython_signatures():
    """A compiled client loads only if each function's capsule has the name that it was built with."""
    from cysimplex import capi

    return {name: repr(capsule).split('"')[1] for name, capsule in capi.__pyx_capi__.items()}
