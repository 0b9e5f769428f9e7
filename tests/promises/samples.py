"""What record.py asks of a release. Add to these as the package grows: the tests read only the recordings."""

import operator
from importlib import import_module
from math import inf

import cysimplex as cs
from cysimplex import analysis, methods, polyhedra, textbook

# Expressions for `uses.option_value`. The first of each is the default.
_SWITCH = ["'auto'", "True", "False", "np.True_"]
_TOLERANCE = ["1e-7", "1e-12", "1e-2", "np.float32(1e-6)"]
_FLAG = ["False", "True", "np.True_"]
OPTIONS = {
    "method": ["'auto'", "'dual'", "'primal'"],
    "pricing": ["'auto'", "'steepest-edge'", "'devex'", "'dantzig'", "'bland'"],
    "presolve": _SWITCH,
    "scale": _SWITCH,
    "crash": _SWITCH,
    "basis": ["None", "cs.Basis([1, 1], [1, 2, 2])"],
    "time_limit": ["None", "0", "600", "inf", "Fraction(1201, 2)"],
    "iteration_limit": ["None", "0", "2**63 - 1", "np.int32(1000)"],
    "objective_limit": ["None", "-5", "-inf", "inf", "1e6"],
    "primal_tolerance": _TOLERANCE,
    "dual_tolerance": _TOLERANCE,
    "threads": ["1", "2", "2**63 - 1", "np.int64(2)"],
    "seed": ["0", "2**63 - 1", "np.uint8(7)"],
    "relax": _FLAG,
    "gap": ["1e-4", "0", "inf"],
    "node_limit": ["None", "1", "2**63 - 1"],
    "callback": ["None", "lambda progress: None"],
    "verbose": _FLAG,
}

# They run in a copy of the release's files. A flag that ends a line is run with each of its choices.
# Every benchmark names its folder, so that none downloads.
COMMANDS = [
    "",
    "--version",
    "--help",
    *(f"{command} --help" for command in ("solve", "convert", "info", "benchmark")),
    *(f"solve {model}.mps --json" for model in ("optimal", "integer", "unbounded")),
    "solve optimal.mps",
    "solve missing.mps --json",
    "solve optimal.mps --method barrier",
    "solve - --json",
    "solve optimal.mps --json --ranging --trace",
    "solve infeasible.mps --json --iis",
    "solve integer.mps --json --relax",
    "solve integer.mps --trace",
    "solve integer.mps --gap 0.01 --node-limit 1000",
    *(f"solve optimal.mps --{flag}" for flag in ("method", "pricing", "presolve", "scale", "crash")),
    "solve optimal.mps --time-limit 0 --presolve=off",
    "solve optimal.mps --iteration-limit 0 --presolve=off",
    "solve optimal.mps --objective-limit=1e6 --method=dual --presolve=off",
    "solve optimal.mps --primal-tolerance 1e-9 --dual-tolerance 1e-9 --threads 2 --seed 3 --verbose",
    "solve optimal.mps --basis optimal.bas --iteration-limit 0 --write-basis out.bas",
    "solve optimal.mps --write-solution out.csv",
    "solve optimal.mps --write-solution out --solution-format",
    "solve optimal.mps --exact --json --values on",
    "solve optimal.mps --exact --binary --time-limit 600 --write-solution out.json",
    "solve integer.mps --exact",
    "solve optimal.mps --exact --method dual",
    "solve shapes.mps.gz --encoding utf-8 --max-expanded-bytes 1M",
    "info shapes.mps.xz --json --encoding latin-1 --max-expanded-bytes inf",
    "info shapes.mps.xz --max-expanded-bytes 10",
    "info optimal.mps",
    "convert shapes.mps.bz2 out.lp.gz --encoding utf-8 --max-expanded-bytes 5000000",
    "convert optimal.mps out --format",
    "convert optimal.mps -",
    "convert optimal.mps out",
    "benchmark netlib --data=. --only afiro --peers --limit 30 --under 1 --options {} --csv out.csv",
    "benchmark netlib --data=missing --plot out.png",
]


def _gadgets(row_lower=-inf, row_upper=(120, 70, 100), **more):
    names = {"name": "gadgets", "row_names": ["wood", "labour", "steel"], "col_names": ["x", "y"]}
    A = [[1, 2], [1, 1], [2, 1]]
    return cs.Problem([5, 4], A, row_lower, row_upper, offset=1, maximize=True, **names, **more)


def solved_models():
    """Each has a solution file, and a basis file if it has a basis."""
    return {
        "optimal": _gadgets(),
        "integer": _gadgets(row_upper=[120, 70.5, 100.25], integer=[True, False]),
        "infeasible": _gadgets(row_lower=[-inf, -inf, 90], col_upper=[20, 30]),
        "unbounded": cs.Problem([-1, 0], [[1, -1]], row_lower=1),
        # Every basis status, and names that a basis file or a spreadsheet must have changed.
        "statuses": cs.Problem(
            *([-1, -3, 1, 0, 1], [[1, 1, 0, 0, 0], [0, 0, 0, 0, 1], [1, 0, 1, 0, 0]]),
            *([-inf, 2, -inf], [5, 9, 50], [0, 0, 0, -inf, 0], [4, 4, 4, inf, inf]),
            col_names=["=x", "y y", "'z", "free", "caf\xe9"],
        ),
    }


def written_models():
    """Each is written in every format."""
    # Every kind of row and bound, an empty row and column, and numbers that need all their digits.
    shapes = cs.Problem(
        c=[1 / 3, -2, 0, 1e-9, 5, 1, 2, 0],
        A=[
            [1, 0.1, 0, 0, 1, 0, 0, 0],
            [0, -1, 2.5e7, 0, 0, 1, 0, 0],
            [1, 0, 0, 1, 0, 0, -1, 0],
            [0, 1, 1, 0, 0, 0, 1e-5, 0],
            [1, 1, 0, 0, 0, 0, 0, 0],
            [0, 0, 0, 0, 0, 0, 0, 0],
        ],
        row_lower=[-inf, -4, 2, -1.5, -inf, -inf],
        row_upper=[10, inf, 2, 8, inf, 1],
        col_lower=[0, -inf, -inf, 3, 0, -2, 0, 0],
        col_upper=[inf, inf, -1, 3, 1, 7, inf, inf],
        offset=-7.25,
        maximize=True,
        integer=[False, False, False, False, True, True, True, False],
        name="shapes",
    )
    names = ["end", "free", "e1", "inf", "2x", "a b", "x[1,2]", "a-b", "\xe9t\xe9", "RHS", "st", "$a", "int"]
    ones = [[float(i <= j <= i + 1) for j in range(len(names))] for i in range(len(names))]
    awkward = cs.Problem(1, ones, 1, col_upper=9, name="odd names", row_names=names, col_names=names)
    return {"shapes": shapes, "names": awkward}


def objects():
    """By name, each to be pickled."""
    models = solved_models()
    solutions = {name: cs.solve(model) for name, model in models.items()}
    lp, optimum, infeasible = models["optimal"], solutions["optimal"], models["infeasible"]
    tied = cs.Problem([1, 1], [[1, 1]], row_upper=4, maximize=True)
    blocks = cs.Problem([-1, -2], [[1, 1], [1, 0], [0, 1]], row_upper=[3, 2, 2])
    ranging, trace = cs.ranging(lp, optimum), analysis.trace(lp)
    verification = cs.verify(lp, optimum, exact=True)
    progress, rounds = [], []
    analysis.trace(lp, callback=progress.append)
    methods.dantzig_wolfe(blocks, [[1], [2]], callback=rounds.append)
    options = {"method": "primal", "pricing": "devex", "presolve": False, "scale": True, "crash": False}
    options |= {"time_limit": 600, "iteration_limit": 0, "objective_limit": -5, "threads": 2, "seed": 7}
    options |= {"primal_tolerance": 1e-8, "dual_tolerance": 1e-6, "relax": True, "gap": 0.01}
    options |= {"node_limit": 9, "callback": operator.not_, "verbose": True}
    edited = cs.Solver(lp)
    edited.solve()
    edited.add_rows([1, 0], None, 25, names=["demand"])
    return {
        **{f"Problem-{name}": model for name, model in models.items()},
        **{f"Solution-{name}": solution for name, solution in solutions.items()},
        "Problem-shapes": written_models()["shapes"],
        # With no iteration allowed, only the stored basis makes it optimal.
        "Solver-options": cs.Solver(lp, basis=optimum.basis, **options),
        "Solver-edited": edited,
        "Solver-integer": cs.Solver(models["integer"]),
        "Basis": optimum.basis,
        "BasisStatus": list(cs.BasisStatus),
        "Status": list(cs.Status),
        "Stats": optimum.stats,
        "Progress": progress[-1],
        "ModelFileError": cs.ModelFileError("model.mps", 3, "a cause"),
        "ModelFileWarning": cs.ModelFileWarning("model.lp", None, "a doubt"),
        "linprog": cs.linprog([-5, -4], [[1, 2], [1, 1], [2, 1]], [120, 70, 100]),
        "Alternative": cs.ranging(tied, cs.solve(tied)).alternative,
        "Check": next(iter(verification.checks.values())),
        "ExactResult": verification.exact,
        **{f"ExactSolution-{name}": cs.solve_exact(model, relax=True) for name, model in models.items()},
        "FeasibilityRelaxation": analysis.feasibility_relaxation(infeasible),
        "IIS": cs.iis(infeasible),
        "JointChange": ranging.hundred_percent_rule(costs={"x": 1.5}),
        "Parametric": cs.parametric(lp, rhs=[0, 1, 0]),
        "Ranging": ranging,
        "Step": trace.steps[1],
        "Trace": trace,
        "Verification": verification,
        "Verification-exact": cs.verify(lp, cs.solve_exact(lp)),
        "Verification-failed": cs.verify(lp, x=[60, 40]),
        "Assignment": methods.assignment([[4, 1], [2, 5]]),
        "Complementarity": methods.lemke([[2, 1], [1, 2]], [-4, -5]),
        "Complementarity-inconclusive": methods.lemke([[-1, 2], [2, -1]], [-1, -1]),
        "CuttingPlan": methods.cutting_stock([3, 4], [3, 4], 10),
        "DecompositionProgress": rounds[-1],
        "Equilibrium": methods.matrix_game([[2, -1], [-1, 1]]),
        "LemkeStatus": list(methods.LemkeStatus),
        "LexicographicOptimum": methods.lexicographic(lp, [[1, 1], [1, 0]]),
        "MaxFlow": methods.max_flow([0, 1], [1, 2], [3, 2], 0, 2),
        "MinCostFlow": methods.min_cost_flow([0, 1], [1, 2], [3, 4], [2, 0, -2]),
        "NashEquilibrium": methods.bimatrix_game([[3, 0], [1, 2]], [[0, 3], [2, 1]]),
        "ParetoFront": methods.pareto(lp, [[1, 0], [0, 1]]),
        "Transport": methods.transport([3, 2], [1, 4], [[1, 2], [5, 1]]),
        "Transport-infeasible": methods.transport([1, 1], [1, 4], [[1, 2], [5, 1]]),
        "Fit": methods.fit([[1, 1], [1, -1], [3, 2]], [2, 0, 4]),
        "FractionalOptimum": methods.fractional(lp, [1, 1], 50),
        "LagrangianBound": methods.lagrangian(lp, ["labour"]),
        "Packing": methods.knapsack([21, 11], [7, 4], 13, upper=None),
        "PiecewiseOptimum": methods.piecewise(lp, [[4, 1], [2, 3]], [0, 0]),
        "OptimalPartition": analysis.strictly_complementary(tied),
        "SearchCheck": analysis.check_search(models["integer"], solutions["integer"].x),
        "SOS": cs.SOS(2, [0, 1]),
        "StartWarning": cs.StartWarning("a doubt"),
        "Ball": polyhedra.inscribed_ball(lp),
        "Generators": polyhedra.vertices(lp),
        "Generators-exact": polyhedra.vertices(lp, exact=True),
        "LimitError": polyhedra.LimitError("a cause"),
        "Projection": polyhedra.eliminate(lp, "x"),
        "Unimodularity": polyhedra.total_unimodularity([[1, 1], [1, -1]]),
        "Run": textbook.path_following(lp),
        "CySimplex-cvxpy": _adapter("cvxpy")(method="primal", seed=7),
        "CySimplex-pulp": _adapter("pulp")(msg=False, timeLimit=600, method="primal"),
        "CySimplex-pyomo": _adapter("pyomo")(options={"method": "primal"}),
    }


def _adapter(library):
    return import_module(f"cysimplex.integrations.{library}").CySimplex
